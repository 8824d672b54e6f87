//! The steps of one block, and the questions that a scan of them answers.
//!
//! A block's words are its [`Counts`], and then five arrays that each start at a word and end with zeros:
//!
//! | Array | Has |
//! | --- | --- |
//! | Kinds | A bit for each step, which is set if its edge is in the tree |
//! | Tree parentheses | A bit for each step of the tree, which is set if it opens |
//! | Cotree parentheses | The same for the cotree |
//! | Marks | A bit for each step, which is set if it carries an id; or nothing, if none does |
//! | Ids | One for each mark |

use core::ops::Range;

use crate::engine::blocks::Parens;
use crate::parens::{Kernels, Unmatched, bit, low_bits, set_bit};
use crate::work;

/// Which of the two spanning trees an edge is in: that of the vertices, or that of the faces.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Tree = 0,
    Cotree = 1,
}

pub const KINDS: [Kind; 2] = [Kind::Tree, Kind::Cotree];

impl Kind {
    /// A pair by kind, with `own` for this kind and `other` for the other.
    #[inline]
    pub fn pair<T>(self, own: T, other: T) -> [T; 2] {
        if self == Self::Tree { [own, other] } else { [other, own] }
    }
}

/// How many steps of each kind some part of a tour has, and how many of them carry an id.
#[derive(Clone, Copy, Default)]
pub struct Counts {
    pub steps: [usize; 2],
    pub ids: usize,
}

impl Counts {
    #[inline]
    pub fn from_word(word: u64) -> Self {
        let field = |index: u32| usize::from((word >> (16 * index)) as u16);
        Self { steps: [field(0), field(1)], ids: field(2) }
    }

    #[inline]
    pub fn to_word(self) -> u64 {
        self.steps[0] as u64 | (self.steps[1] as u64) << 16 | (self.ids as u64) << 32
    }

    #[inline]
    pub fn len(self) -> usize {
        self.steps[0] + self.steps[1]
    }

    /// The words of each of the five arrays.
    #[inline]
    pub fn array_words(self) -> [usize; 5] {
        let for_steps = self.len().div_ceil(64);
        let marks = if self.ids == 0 { 0 } else { for_steps };
        [for_steps, self.steps[0].div_ceil(64), self.steps[1].div_ceil(64), marks, self.ids.div_ceil(2)]
    }

    /// The words of a block with these counts.
    #[inline]
    pub fn words(self) -> usize {
        1 + self.array_words().into_iter().sum::<usize>()
    }
}

impl core::ops::Add for Counts {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self {
            steps: [self.steps[0] + other.steps[0], self.steps[1] + other.steps[1]],
            ids: self.ids + other.ids,
        }
    }
}

impl core::ops::Sub for Counts {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self {
            steps: [self.steps[0] - other.steps[0], self.steps[1] - other.steps[1]],
            ids: self.ids - other.ids,
        }
    }
}

/// Some consecutive steps of a tour. A step has an *offset* among them all, and an *index* among those of its kind.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    pub counts: Counts,
    pub kinds: &'a [u64],
    pub parens: [&'a [u64]; 2],
    pub marks: &'a [u64],
    pub ids: &'a [u32],
    pub kernels: Kernels,
}

impl<'a> Text<'a> {
    /// The text in a block's words.
    #[inline]
    pub fn of(words: &'a [u64], kernels: Kernels) -> Self {
        let counts = Counts::from_word(words[0]);
        let [kinds, tree, cotree, marks, _] = counts.array_words();
        let (kinds, rest) = words[1..].split_at(kinds);
        let (tree, rest) = rest.split_at(tree);
        let (cotree, rest) = rest.split_at(cotree);
        let (marks, ids) = rest.split_at(marks);
        Self {
            counts,
            kinds,
            parens: [tree, cotree],
            marks,
            ids: &bytemuck::cast_slice(ids)[..counts.ids],
            kernels,
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.counts.len()
    }

    #[inline]
    pub fn parens(&self, kind: Kind) -> Parens<'a> {
        Parens {
            words: self.parens[kind as usize],
            len: self.counts.steps[kind as usize],
            kernels: self.kernels,
        }
    }

    #[inline]
    pub fn kind_at(&self, offset: usize) -> Kind {
        if bit(self.kinds, offset) { Kind::Tree } else { Kind::Cotree }
    }

    /// How many steps of a kind lie before a gap, which is the index of the next.
    #[inline]
    pub fn index_at(&self, kind: Kind, gap: usize) -> usize {
        let in_tree = self.kernels.rank(self.kinds, gap);
        if kind == Kind::Tree { in_tree } else { gap - in_tree }
    }

    #[inline]
    pub fn offset_of(&self, kind: Kind, index: usize) -> usize {
        self.kernels
            .select_after(self.kinds, kind == Kind::Tree, 0, index)
            .expect("each parenthesis is a step")
    }

    #[inline]
    pub fn counts_before(&self, gap: usize) -> Counts {
        match gap {
            0 => Counts::default(),
            _ if gap == self.len() => self.counts,
            _ => {
                let in_tree = self.index_at(Kind::Tree, gap);
                let ids = if self.ids.is_empty() { 0 } else { self.kernels.rank(self.marks, gap) };
                Counts { steps: [in_tree, gap - in_tree], ids }
            }
        }
    }

    pub fn counts_in(&self, range: Range<usize>) -> Counts {
        self.counts_before(range.end) - self.counts_before(range.start)
    }

    #[inline]
    pub fn opens_at(&self, offset: usize) -> bool {
        let kind = self.kind_at(offset);
        self.parens(kind).is_open(self.index_at(kind, offset))
    }

    /// The steps of a kind between two gaps whose mates lie elsewhere.
    #[inline]
    pub fn unmatched(&self, kind: Kind, range: Range<usize>) -> Unmatched {
        self.parens(kind).unmatched(self.index_at(kind, range.start)..self.index_at(kind, range.end))
    }

    #[inline]
    pub fn span(&self, kind: Kind, range: Range<usize>) -> u32 {
        let Unmatched { closes, opens } = self.unmatched(kind, range);
        (closes + opens) as u32
    }

    /// The offset of a step's mate. For a loose step it is instead how many loose steps of its kind come before it.
    #[inline]
    pub fn mate(&self, offset: usize) -> Result<usize, u32> {
        work::count(1);
        let parens = self.parens(self.kind_at(offset));
        self.kernels.interleaved_partner(self.kinds, parens.words, parens.len, offset).map_err(|index| {
            let Unmatched { closes, opens } = parens.unmatched(0..index);
            (closes + opens) as u32
        })
    }

    /// The offset of the loose step that has `rank` others of its kind before it, of `span` in all.
    pub fn loose(&self, kind: Kind, rank: u32, span: u32) -> usize {
        let Parens { words, len, kernels } = self.parens(kind);
        let close = kernels.close_after(words, 0, rank as usize + 1).filter(|&close| close < len);
        self.offset_of(kind, close.unwrap_or_else(|| self.parens(kind).opener(len, (span - rank) as usize)))
    }

    #[inline]
    pub fn id_at(&self, offset: usize) -> Option<u32> {
        (!self.ids.is_empty() && bit(self.marks, offset))
            .then(|| self.ids[self.kernels.rank(self.marks, offset)])
    }

    /// The step after the last one of the tree that comes before `offset`, but no earlier than the start of its word. Both leave the same vertex.
    #[inline]
    pub fn start_at_vertex(&self, offset: usize) -> usize {
        (offset | 63) + 1 - (self.kinds[offset / 64] & low_bits(offset % 64)).leading_zeros() as usize
    }

    /// The first marked step from `offset` up to the next step of the tree, within one word and this text. If there is none, it is instead the last
    /// step that was looked at.
    #[inline]
    pub fn mark_at_vertex(&self, offset: usize) -> Result<usize, usize> {
        let first_set = |words: &[u64]| {
            offset + (words.get(offset / 64).unwrap_or(&0) >> (offset % 64)).trailing_zeros() as usize
        };
        let (last, marked) =
            (first_set(self.kinds).min(offset | 63).min(self.len() - 1), first_set(self.marks));
        if marked <= last { Ok(marked) } else { Err(last) }
    }

    /// The offset of the step that carries an id, which must be here.
    #[inline]
    pub fn offset_of_id(&self, id: u32) -> usize {
        let index = self.kernels.find_id(self.ids, u32::MAX, id);
        index.and_then(|index| self.kernels.select(self.marks, index)).expect("an id is in its home")
    }

    /// In a pack, how many pairs of the tree lie around a gap. That is 0 between two components.
    #[inline]
    pub fn depth(&self, gap: usize) -> usize {
        self.parens(Kind::Tree).depth(self.index_at(Kind::Tree, gap))
    }

    /// In a pack, the steps inside the wrapper around a gap. The wrapper's closing parenthesis is at the end of the range.
    pub fn component_at(&self, gap: usize) -> Range<usize> {
        let inside = self.parens(Kind::Tree).steps_of_tree_at(self.index_at(Kind::Tree, gap));
        let Range { start, end } = inside.expect("the gap is inside a component");
        self.offset_of(Kind::Tree, start - 1) + 1..self.offset_of(Kind::Tree, end)
    }
}

/// Up to `N` new steps on their way into a block, where `N` is at most 64.
pub struct NewSteps<const N: usize> {
    pub counts: Counts,
    /// One word for each of the first four arrays.
    words: [[u64; 1]; 4],
    ids: [u32; N],
}

impl<const N: usize> NewSteps<N> {
    pub const EMPTY: Self = Self { counts: Counts { steps: [0; 2], ids: 0 }, words: [[0]; 4], ids: [0; N] };

    #[inline]
    pub fn push(&mut self, kind: Kind, opens: bool, id: Option<u32>) {
        let offset = self.counts.len();
        set_bit(&mut self.words[0], offset, kind == Kind::Tree);
        set_bit(&mut self.words[1 + kind as usize], self.counts.steps[kind as usize], opens);
        set_bit(&mut self.words[3], offset, id.is_some());
        self.ids[self.counts.ids] = id.unwrap_or(0);
        self.counts = self.counts + Counts { steps: kind.pair(1, 0), ids: id.is_some().into() };
    }

    pub fn text(&self, kernels: Kernels) -> Text<'_> {
        let [kinds, tree, cotree, marks] = &self.words;
        Text {
            counts: self.counts,
            kinds,
            parens: [tree, cotree],
            marks,
            ids: &self.ids[..self.counts.ids],
            kernels,
        }
    }
}

impl NewSteps<1> {
    pub fn one(kind: Kind, opens: bool, id: Option<u32>) -> Self {
        let mut step = Self::EMPTY;
        step.push(kind, opens, id);
        step
    }
}
