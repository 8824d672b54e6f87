//! Moving parentheses, with their columns, into and out of blocks. Whatever points at them is the caller's to mend.

use core::ops::Range;

use super::allocator::Blocks;
use super::layout::{Columns, Header, tree_in, words_for};
use super::scratch::Scratch;
use crate::arena::{Features, StorageMut};
use crate::engine::cursor::Address;
use crate::parens::{GUEST, IS_MICROCONTROLLER, Kernels, Length, NO_LENGTH, Tree, set_bit};
use crate::work;

impl<S: StorageMut, const IDS: bool> Blocks<S, IDS> {
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    fn tree_mut(&mut self, block: u32) -> Tree<'_> {
        let (columns, Header { at, len, room, .. }) = (self.columns(), self.headers[block]);
        tree_in(&mut self.words[at as usize..], columns, room.into(), len.into())
    }

    /// The kernels, told which columns the storage can have.
    #[inline]
    pub fn movers(&self) -> Kernels {
        self.kernels.may_have(Columns { ids: IDS, lengths: IDS && S::Features::LENGTHS })
    }

    /// The contents of two different blocks.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    fn both_mut(&mut self, blocks: [u32; 2]) -> [Tree<'_>; 2] {
        let (columns, [a, b]) = (self.columns(), [self.headers[blocks[0]], self.headers[blocks[1]]]);
        let (low, high) = self.words.split_at_mut(a.at.max(b.at) as usize);
        let low = &mut low[a.at.min(b.at) as usize..];
        let (first, second) = if a.at < b.at { (low, high) } else { (high, low) };
        [tree_in(first, columns, a.room.into(), a.len()), tree_in(second, columns, b.room.into(), b.len())]
    }

    /// Makes the block `count` parentheses longer, ahead of an insertion at `gap`.
    #[inline]
    fn grow(&mut self, block: u32, gap: usize, count: usize) {
        let len = self.headers[block].len() + count;
        self.reserve(block, len);
        self.headers[block].len = len as u16;
        work::count(words_for(len - gap, self.columns()));
    }

    /// Makes the block shorter, after the parentheses in `range` have been removed.
    #[inline]
    fn shrink(&mut self, block: u32, range: Range<usize>) {
        work::count(words_for(self.headers[block].len() - range.start, self.columns()));
        self.headers[block].len -= (range.end - range.start) as u16;
    }

    /// Moves a balanced range of a block to the scratch space.
    #[inline]
    pub fn extract(&mut self, block: u32, range: Range<usize>, scratch: &mut Scratch<S, IDS>) {
        let piece = scratch.prepare(range.len(), self.columns());
        self.movers().extract(self.tree_mut(block), range.clone(), piece, 0);
        self.shrink(block, range);
    }

    /// Moves a balanced range of a block to a new block, and returns where it now starts. If a `root` is given, the range is
    /// wrapped in a new pair with that id.
    pub fn split_off(&mut self, block: u32, range: Range<usize>, root: Option<u32>) -> Address {
        let margin = usize::from(root.is_some());
        let len = range.len() + 2 * margin;
        let (new, kernels) = (self.create(len), self.movers());
        self.headers[new].len = len as u16;
        let [source, target] = self.both_mut([block, new]);
        set_bit(target.words, 0, true);
        set_bit(target.words, len - 1, false);
        if let Some((slot, root)) = target.ids.first_mut().zip(root) {
            *slot = root;
        }
        kernels.extract(source, range.clone(), target, margin);
        self.shrink(block, range);
        Address { block: new, offset: margin }
    }

    /// Removes a range of closing parentheses, which have nothing in the columns.
    pub fn remove_closes(&mut self, block: u32, range: Range<usize>) {
        self.kernels.close_gap(self.tree_mut(block).words, range.start, range.len());
        self.shrink(block, range);
    }

    /// Inserts `part` of the scratch space's parentheses, with its entries at `indices` in the columns. Returns their new indices.
    #[inline]
    pub fn insert(
        &mut self,
        gap: Address,
        scratch: &mut Scratch<S, IDS>,
        part: Range<usize>,
        indices: Range<usize>,
    ) -> Range<usize> {
        self.grow(gap.block, gap.offset, part.len());
        let first =
            self.movers().insert(self.tree_mut(gap.block), gap.offset, scratch.tree(), part, indices.clone());
        first..if IDS { first + indices.len() } else { first }
    }

    /// Whether [`Self::move_in_one_word`] can move so many parentheses.
    #[inline]
    pub fn fits_one_word(&self, len: usize) -> bool {
        !IS_MICROCONTROLLER && len <= 64 && !self.columns().lengths
    }

    /// Moves a tiny subtree straight to a gap of another block, re-rooted to start from its gap `pivot`. Returns its new indices in the columns.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub fn move_in_one_word(
        &mut self,
        source: u32,
        tree: Range<usize>,
        pivot: usize,
        to: Address,
    ) -> Range<usize> {
        let (len, kernels) = (tree.end - tree.start, self.kernels);
        self.grow(to.block, to.offset, len);
        let [from, target] = self.both_mut([source, to.block]);
        let first = kernels.transplant(from, tree.clone(), pivot, target, to.offset);
        self.shrink(source, tree);
        first..if IDS { first + len / 2 } else { 0 }
    }

    /// Makes a subtree in a pack a tree of its own, just before its `root`. It must end within 64 parentheses of that root.
    #[inline]
    pub fn bring_before_root(&mut self, pack: u32, root: usize, subtree: Range<usize>) {
        self.kernels.bring_before(self.tree_mut(pack), root, subtree);
    }

    /// Makes the parentheses in `later` change places with those from `start` up to there, with their columns.
    pub fn exchange(&mut self, block: u32, start: usize, later: Range<usize>, scratch: &mut Scratch<S, IDS>) {
        work::count(words_for(later.end - start, self.columns()));
        let spare = scratch.spare_words(later.end - start);
        self.movers().exchange(self.tree_mut(block), start, later, spare);
    }

    /// Makes a packed tree start from the gap `pivot`, without moving it. Its ids must be under 2¹⁶.
    pub fn reroot_in_place(
        &mut self,
        pack: u32,
        tree: Range<usize>,
        pivot: usize,
        scratch: &mut Scratch<S, IDS>,
    ) {
        work::count(tree.len());
        let spare = scratch.spare_words(tree.len());
        self.movers().reroot_in_place(self.tree_mut(pack), tree, pivot, spare);
    }

    /// Adds a tree of one vertex at the end of a pack.
    pub fn append_vertex(&mut self, pack: u32, id: u32) {
        let end = self.headers[pack].len();
        self.grow(pack, end, 2);
        let Tree { words, ids, lengths } = self.tree_mut(pack);
        set_bit(words, end, true);
        set_bit(words, end + 1, false);
        ids.last_mut().into_iter().for_each(|last| *last = id);
        lengths.last_mut().into_iter().for_each(|last| *last = NO_LENGTH);
    }

    /// Drops the trees of a pack from the gap `end` on.
    pub fn truncate(&mut self, pack: u32, end: usize) {
        self.shrink(pack, end..self.headers[pack].len());
    }

    /// Takes away the length of the root that opens at this address, which had an edge above it until now.
    pub fn clear_root_length(&mut self, Address { block, offset }: Address) {
        // Half of the parentheses before a root open, so its index in the columns is half its offset.
        self.tree_mut(block).lengths.get_mut(offset / 2).into_iter().for_each(|length| *length = NO_LENGTH);
    }

    /// Inserts one vertex without a length, and returns its index in the columns. The forest must have ids.
    #[inline]
    pub fn insert_leaf(&mut self, gap: Address, id: u32) -> usize {
        self.grow(gap.block, gap.offset, 2);
        self.kernels.insert_leaf(self.tree_mut(gap.block), gap.offset, id)
    }

    /// Removes the leaf that opens at this address, and returns its id. The forest must have ids.
    #[inline]
    pub fn remove_leaf(&mut self, Address { block, offset }: Address) -> u32 {
        let id = self.kernels.extract_leaf(self.tree_mut(block), offset);
        self.shrink(block, offset..offset + 2);
        id
    }

    /// Takes the guest's mark off the vertex at `gap`, and returns its index in the columns.
    pub fn unmark_guest(&mut self, gap: Address) -> usize {
        let index = self.view().parens(gap.block).index_at(gap.offset);
        self.tree_mut(gap.block).ids[index] &= !GUEST;
        index
    }

    /// Gives a step's edge a length, and returns the one that it had. There must be a column of lengths.
    pub fn replace_length(&mut self, step: Address, length: Length) -> Length {
        let index = self.view().parens(step.block).lower_end(step.offset);
        core::mem::replace(&mut self.tree_mut(step.block).lengths[index], length)
    }
}
