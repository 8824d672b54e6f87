//! Questions about one block. Each takes at most one pass over its words.

use core::ops::Range;

use super::layout::{Block, Riders, starts_in};
use crate::Monoid;
use crate::arena::{NIL, Storage, StorageMut};
use crate::engine::Engine;
pub(crate) use crate::parens::GUEST;
use crate::parens::{self, Kernels, Length, Tree, Unmatched};

const BALANCED: &str = "a block's parentheses are balanced";

/// The contents of a block. A vertex is named by its opening parenthesis, or by any gap directly under it.
#[derive(Clone, Copy)]
pub struct Contents<'a> {
    pub words: &'a [u64],
    pub ids: &'a [u32],
    pub len: usize,
    pub kernels: Kernels,
}

impl Contents<'_> {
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

    /// The opening parenthesis of the vertex whose id has this index.
    #[inline]
    pub fn open_of(&self, index: usize) -> usize {
        self.kernels.select(self.words, index).expect("each id has a parenthesis")
    }

    /// The index of the id of the vertex at `gap`.
    #[inline]
    pub fn index_at(&self, gap: usize) -> usize {
        self.opens_before(self.opener(gap, 1))
    }

    /// The id of the vertex at `gap`.
    #[inline]
    pub fn vertex_at(&self, gap: usize) -> u32 {
        self.ids[self.index_at(gap)] & !GUEST
    }

    #[inline]
    pub fn index_of(&self, vertex: u32) -> Option<usize> {
        self.kernels.find_id(self.ids, !GUEST, vertex)
    }

    /// The index of the first guest's id from `start` on.
    #[inline]
    pub fn next_guest(&self, start: usize) -> Option<usize> {
        self.kernels.find_id(&self.ids[start..], GUEST, GUEST).map(|index| start + index)
    }

    /// The opening and closing parenthesis of each tree's root.
    pub fn trees(self) -> impl Iterator<Item = (usize, usize)> + Clone {
        let tree_at = move |open: usize| (open < self.len).then(|| (open, self.closer(open + 1, 1)));
        core::iter::successors(tree_at(0), move |&(_, close)| tree_at(close + 1))
    }
}

impl<S: Storage, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub(in crate::engine) fn contents(&self, block: u32) -> Contents<'_> {
        let Block { at, len, room, .. } = self.blocks.records[block];
        let (words, len) = (&self.blocks.words[at as usize..], usize::from(len));
        let ids = if IDS {
            &bytemuck::cast_slice(&words[usize::from(room).div_ceil(64)..])[..len / 2]
        } else {
            &[]
        };
        Contents { words: &words[..len.div_ceil(64)], ids, len, kernels: self.kernels }
    }

    /// Starts loading the first run and the first 2 KiB of a block that is about to be searched for an id.
    #[inline]
    pub(in crate::engine) fn prefetch(&self, block: u32) {
        let Block { at, len, room, first_run, .. } = self.blocks.records[block];
        parens::prefetch(&self.runs.slots, first_run as usize);
        let words = (usize::from(room).div_ceil(64) + usize::from(len) / 4).min(256);
        let mut word = at as usize;
        while word < at as usize + words + 7 {
            [0, 8, 16, 24].into_iter().for_each(|line| parens::prefetch(&self.blocks.words, word + line));
            word += 32;
        }
    }

    /// The length of the edge above each opening parenthesis, or nothing in a forest without lengths.
    #[inline]
    pub(in crate::engine) fn lengths_of(&self, block: u32) -> &[Length] {
        if !self.has_lengths() {
            return &[];
        }
        let Block { at, len, room, .. } = self.blocks.records[block];
        &self.blocks.words[at as usize + starts_in(room.into())[1]..][..usize::from(len) / 2]
    }

    #[inline]
    pub(in crate::engine) fn is_pack(&self, block: u32) -> bool {
        self.blocks.records[block].first_run == NIL
    }

    #[inline]
    pub(in crate::engine) fn len_of(&self, block: u32) -> usize {
        self.blocks.records[block].len.into()
    }
}

/// The first `len` parentheses and their riders, in words that have `room` for more.
#[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
pub fn tree_in(words: &mut [u64], riders: Riders, room: usize, len: usize) -> Tree<'_> {
    let (words, ids) = words.split_at_mut(room.div_ceil(64));
    let (ids, lengths) = match riders.lengths {
        true => {
            let (ids, lengths) = ids.split_at_mut(room.div_ceil(4));
            (ids, &mut lengths[..len / 2])
        }
        false => (ids, &mut [][..]),
    };
    let ids = if riders.ids { &mut bytemuck::cast_slice_mut(ids)[..len / 2] } else { &mut [] };
    Tree { words: &mut words[..len.div_ceil(64)], ids, lengths }
}

impl<S: StorageMut, const IDS: bool> crate::engine::BlockHeap<S, IDS> {
    /// The contents of two different blocks.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub fn both_mut(&mut self, blocks: [u32; 2]) -> [Tree<'_>; 2] {
        let (riders, [a, b]) = (self.riders(), [self.records[blocks[0]], self.records[blocks[1]]]);
        let (low, high) = self.words.split_at_mut(a.at.max(b.at) as usize);
        let low = &mut low[a.at.min(b.at) as usize..];
        let (first, second) = if a.at < b.at { (low, high) } else { (high, low) };
        [
            tree_in(first, riders, a.room.into(), a.len.into()),
            tree_in(second, riders, b.room.into(), b.len.into()),
        ]
    }

    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub fn contents_mut(&mut self, block: u32) -> Tree<'_> {
        let Block { at, len, room, .. } = self.records[block];
        let riders = self.riders();
        tree_in(&mut self.words[at as usize..], riders, room.into(), len.into())
    }
}
