//! Moving parentheses between blocks, with the fingers and bookmarks that are on them. The runs are the caller's to mend, and so
//! are the homes unless a function says otherwise.
//!
//! A tiny tree, and a part that becomes a block, go straight to their place. All else goes through the scratch space, where it can be
//! re-rooted, and which lets the source and the target be one block.

use core::ops::Range;

use crate::Monoid;
use crate::arena::StorageMut;
use crate::engine::cursor::{Address, SCRATCH};
use crate::engine::fingers::{Fingers, FingersMut};
use crate::engine::parts::Engine;
use crate::engine::relocation::Relocation;
use crate::parens::IS_MICROCONTROLLER;

impl<S: StorageMut, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    #[inline]
    pub(super) fn has_fingers(&self, block: u32) -> bool {
        Fingers::<S>::are_in(&self.blocks[block])
    }

    /// The fingers, for changing those of a block, unless it has none.
    #[inline]
    pub(super) fn fingers_in(&mut self, block: u32) -> Option<FingersMut<'_>> {
        self.has_fingers(block).then(|| self.fingers.edit(self.blocks.headers_mut()))
    }

    /// Sends the fingers of a block to where their parentheses went.
    #[inline]
    pub(super) fn relocate_fingers(&mut self, block: u32, relocation: Relocation) {
        if let Some(fingers) = self.fingers_in(block) {
            fingers.relocate(block, relocation);
        }
    }

    /// Sends the bookmarks and the fingers of a block to where their parentheses went.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub(super) fn relocate(&mut self, block: u32, relocation: Relocation) {
        self.bookmarks.relocate(block, &relocation);
        self.relocate_fingers(block, relocation);
    }

    /// Moves a balanced range of a block to the scratch space.
    pub(super) fn take(&mut self, block: u32, Range { start, end }: Range<usize>) {
        self.blocks.extract(block, start..end, &mut self.scratch);
        self.relocate(block, Relocation::removed(start..end, Address { block: SCRATCH, offset: 0 }));
    }

    /// Moves a balanced range of a block to a new block, which it returns. If a `root` is given, the range is wrapped in a new pair
    /// with that id.
    pub(super) fn split_off(
        &mut self,
        block: u32,
        Range { start, end }: Range<usize>,
        root: Option<u32>,
    ) -> u32 {
        let to = self.blocks.split_off(block, start..end, root);
        self.relocate(block, Relocation::removed(start..end, to));
        to.block
    }

    /// Removes closing parentheses that no finger or bookmark is on.
    pub(super) fn remove_closes(&mut self, block: u32, Range { start, end }: Range<usize>) {
        self.blocks.remove_closes(block, start..end);
        self.relocate(block, Relocation::removed(start..end, Address::NOWHERE));
    }

    /// Inserts all that the scratch space holds at a gap. Returns its indices in the block's columns.
    #[inline]
    pub(super) fn put(&mut self, gap: Address) -> Range<usize> {
        let len = self.scratch.len();
        self.put_part(gap, 0..len, 0..len / 2)
    }

    /// Inserts `part` of the scratch space's parentheses at a gap, with its entries at `indices` in the columns. Returns their new indices.
    pub(super) fn put_part(
        &mut self,
        gap: Address,
        Range { start, end }: Range<usize>,
        indices: Range<usize>,
    ) -> Range<usize> {
        let indices = self.blocks.insert(gap, &mut self.scratch, start..end, indices);
        self.relocate(gap.block, Relocation::inserted(gap.offset, end - start));
        self.relocate(SCRATCH, Relocation::moved(start, gap));
        indices
    }

    /// Makes the tree in the scratch space start from the gap `pivot`.
    #[inline]
    pub(super) fn reroot(&mut self, pivot: usize) {
        if pivot != 1 {
            self.scratch.reroot(pivot, self.blocks.movers());
            self.relocate(
                SCRATCH,
                Relocation::rerooted(Address { block: SCRATCH, offset: 0 }, self.scratch.len(), pivot),
            );
        }
    }

    /// Moves a subtree to a gap of another block, re-rooted to start from its gap `pivot`, and gives its vertices that home. Returns
    /// its indices in the columns there. The bookmarks in the two blocks are lost.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub(super) fn transplant(
        &mut self,
        source: u32,
        tree: Range<usize>,
        pivot: usize,
        to: Address,
    ) -> Range<usize> {
        let has_fingers = self.has_fingers(source) | self.has_fingers(to.block);
        let indices = match self.blocks.fits_one_word(tree.len()) && !has_fingers {
            true => self.blocks.move_in_one_word(source, tree, pivot, to),
            false => self.transplant_by_scratch(source, tree, pivot, to),
        };
        self.ids.claim(self.blocks.view(), to.block, indices.clone());
        indices
    }

    /// As [`Self::transplant`], but it keeps the bookmarks and changes no home. If the target is the source, `to` is a gap of the
    /// block as it is once the tree has left.
    #[inline(never)]
    pub(super) fn transplant_by_scratch(
        &mut self,
        source: u32,
        tree: Range<usize>,
        pivot: usize,
        to: Address,
    ) -> Range<usize> {
        self.take(source, tree);
        self.reroot(pivot);
        self.put(to)
    }

    /// Makes a subtree in a pack a tree of its own, just before its `root`.
    #[inline]
    pub(super) fn separate(&mut self, pack: u32, root: usize, Range { start, end }: Range<usize>) {
        let front = Address { block: pack, offset: root };
        if IS_MICROCONTROLLER || end - root > 64 {
            self.transplant_by_scratch(pack, start..end, 1, front);
        } else {
            self.blocks.bring_before_root(pack, root, start..end);
            self.relocate(pack, Relocation::brought_forward(start..end, front));
        }
    }

    /// Exchanges the indices of two clusters, and tells their runs, fingers and bookmarks.
    pub(super) fn swap_blocks(&mut self, a: u32, b: u32) {
        self.blocks.swap(a, b);
        self.bookmarks.swap_blocks(a, b);
        self.tell_new_index(a);
        self.tell_new_index(b);
    }

    /// Tells the runs and the fingers of a block whose header has moved to this index.
    pub(super) fn tell_new_index(&mut self, block: u32) {
        self.lay_out_runs(block);
        self.relocate_fingers(block, Relocation::renumbered(block));
    }
}
