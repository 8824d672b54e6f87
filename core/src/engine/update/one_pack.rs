//! Updates in storage without clusters, where all trees lie in one pack.
//!
//! That pack never moves and is never split, so such a forest links no code for runs, sequences, allocation or balancing. Trees move and
//! are re-rooted in place, since a scratch space for their ids would take half as much memory again.

use core::ops::Range;

use crate::Monoid;
use crate::arena::StorageMut;
use crate::engine::cursor::{Address, Cursor};
use crate::engine::parts::Engine;
use crate::engine::relocation::Relocation;

impl<S: StorageMut, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    /// Moves some parentheses to an earlier gap, with the fingers and bookmarks that are on them.
    fn bring_forward(&mut self, range: Range<usize>, to: Address) {
        self.blocks.exchange(to.block, to.offset, range.clone(), &mut self.scratch);
        self.relocate(to.block, Relocation::brought_forward(range, to));
    }

    /// Re-roots the tree of `moved` at that corner, and puts it in at `host`. Returns where its root, which is now the new edge, opens.
    pub(super) fn link_in_only_pack(&mut self, moved: Cursor, host: Address) -> Address {
        let tree = moved.whole_tree();
        if moved.offset != moved.start {
            self.blocks.reroot_in_place(host.block, tree.clone(), moved.offset, &mut self.scratch);
            self.relocate(host.block, Relocation::rerooted(host.at(tree.start), tree.len(), moved.offset));
        }
        let (forward, to, open) = match host.offset < tree.start {
            true => (tree, host.offset, host.offset),
            false => (tree.end..host.offset, tree.start, host.offset - tree.len()),
        };
        self.bring_forward(forward, host.at(to));
        host.at(open)
    }

    /// Makes a subtree a tree of its own, just before its `root`.
    pub(super) fn cut_in_only_pack(&mut self, root: Address, subtree: Range<usize>) {
        self.bring_forward(subtree, root);
        self.blocks.clear_root_length(root);
    }

    /// Drops a tree that has no fingers.
    pub(super) fn remove_from_only_pack(&mut self, tree: Cursor) {
        let (Range { start, end }, len) = (tree.whole_tree(), self.blocks[tree.block].len());
        self.bring_forward(end..len, tree.address().at(start));
        self.blocks.truncate(tree.block, len - (end - start));
    }
}
