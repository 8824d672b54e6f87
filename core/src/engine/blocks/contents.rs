//! Questions about one block. Each takes at most a few passes over its words.

use core::ops::Range;

use crate::parens::{self, GUEST, Kernels, Unmatched};

const BALANCED: &str = "a block's parentheses are balanced";

/// The parentheses of a block. A vertex is named by its opening parenthesis, or by any gap directly under it.
#[derive(Clone, Copy)]
pub struct Parens<'a> {
    pub words: &'a [u64],
    pub len: usize,
    pub kernels: Kernels,
}

impl Parens<'_> {
    #[inline]
    pub fn is_open(&self, offset: usize) -> bool {
        parens::bit(self.words, offset)
    }

    #[inline]
    pub fn partner(&self, offset: usize) -> usize {
        if self.is_open(offset) { self.closer(offset + 1, 1) } else { self.opener(offset, 1) }
    }

    /// The opening parenthesis of the `nth` pair around `gap`, counting outwards from 1.
    #[inline]
    pub fn opener(&self, gap: usize, nth: usize) -> usize {
        self.kernels.open_before(self.words, gap, nth).expect(BALANCED)
    }

    /// The closing parenthesis of the `nth` pair around `gap`, counting outwards from 1.
    #[inline]
    pub fn closer(&self, gap: usize, nth: usize) -> usize {
        self.kernels.close_after(self.words, gap, nth).expect(BALANCED)
    }

    #[inline]
    pub fn opens_before(&self, gap: usize) -> usize {
        self.kernels.rank(self.words, gap)
    }

    /// How many pairs lie around `gap`.
    #[inline]
    pub fn depth(&self, gap: usize) -> usize {
        2 * self.opens_before(gap) - gap
    }

    #[inline]
    pub fn unmatched(&self, range: Range<usize>) -> Unmatched {
        self.kernels.unmatched(self.words, range)
    }

    /// The opening parenthesis of the vertex that has this index in the columns.
    #[inline]
    pub fn open_of(&self, index: usize) -> usize {
        self.kernels.select(self.words, index).expect("each id has a parenthesis")
    }

    /// The index in the columns of the vertex at `gap`.
    #[inline]
    pub fn index_at(&self, gap: usize) -> usize {
        self.opens_before(self.opener(gap, 1))
    }

    /// The index in the columns of the lower end of a step's edge, which is where the edge's length lies.
    #[inline]
    pub fn lower_end(&self, step: usize) -> usize {
        self.opens_before(if self.is_open(step) { step } else { self.partner(step) })
    }

    /// The parentheses between those of the root around `gap`, unless that gap lies between two trees.
    pub fn steps_of_tree_at(self, gap: usize) -> Option<Range<usize>> {
        let depth = self.depth(gap);
        (depth > 0).then(|| self.opener(gap, depth) + 1..self.closer(gap, depth))
    }

    /// The opening and closing parenthesis of each tree's root.
    #[inline]
    pub fn trees(self) -> impl Iterator<Item = (usize, usize)> + Clone {
        let tree_at = move |open: usize| (open < self.len).then(|| (open, self.closer(open + 1, 1)));
        core::iter::successors(tree_at(0), move |&(_, close)| tree_at(close + 1))
    }

    /// A range of sibling subtrees that holds between a third and two thirds of a cluster's steps.
    pub fn middle_part(&self) -> Range<usize> {
        let steps = self.len - 2;
        let (low, high) = (1 + steps / 3, 1 + steps - steps / 3);
        // The middle third is widened to whole subtrees at its least depth, which it reaches at the gap `lowest`.
        let across = self.unmatched(low..high);
        let (start, lowest) = match across.closes {
            0 => (low, low),
            closes => (self.opener(low, closes), self.closer(low, closes) + 1),
        };
        let end = if across.opens == 0 { high } else { self.closer(high, across.opens) + 1 };
        if 3 * (end - start) <= 2 * steps {
            start..end
        } else if lowest - start > end - lowest {
            start..lowest
        } else {
            lowest..end
        }
    }
}

/// The parentheses of a block with their ids, in which [`GUEST`] marks the guests.
#[derive(Clone, Copy)]
pub struct Contents<'a> {
    pub parens: Parens<'a>,
    pub ids: &'a [u32],
}

impl Contents<'_> {
    /// The id of the vertex at `gap`.
    #[inline]
    pub fn vertex_at(&self, gap: usize) -> u32 {
        self.ids[self.parens.index_at(gap)] & !GUEST
    }

    #[inline]
    pub fn index_of(&self, vertex: u32) -> Option<usize> {
        self.parens.kernels.find_id(self.ids, !GUEST, vertex)
    }

    /// The index of the first guest from `start` on.
    #[inline]
    pub fn next_guest(&self, start: usize) -> Option<usize> {
        self.parens.kernels.find_id(&self.ids[start..], GUEST, GUEST).map(|index| start + index)
    }
}
