//! Lone vertices: isolated ones with ids that lie in no block, and have `NIL` for a home.
//!
//! Half of all cuts and links in a bushy tree are of a leaf, which then passes through no pack. An isolated vertex
//! may still lie in a pack, as it must to carry a finger.

use crate::arena::{NIL, StorageMut};
use crate::engine::blocks::layout::words_for;
use crate::engine::{Engine, Place, Spot};
use crate::{Monoid, work};

impl<S: StorageMut, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    /// Makes a lone vertex of an id that is known and has no vertex.
    #[inline]
    pub fn plant_lone(&mut self, id: u32) {
        // Queries read the sentinel as its home, and find it empty.
        self.blocks.records.ensure_sentinel();
        self.homes[id as usize] = NIL;
        self.count_new_tree();
    }

    /// Puts a lone vertex at the end of the open pack, and returns its corner there. No position changes.
    #[inline]
    pub(in crate::engine) fn pack_lone(&mut self, lone: Spot) -> Spot {
        let block = self.pack_with_room_for(2);
        let offset = self.len_of(block) + 1;
        self.insert_leaf(lone, Place { block, offset: offset - 1 });
        Spot { block, run: NIL, offset, start: offset, end: offset }
    }

    /// Returns the index of its id. The pins are the caller's to set afterwards.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    fn insert_leaf(&mut self, lone: Spot, Place { block, offset: gap }: Place) -> usize {
        let len = self.len_of(block);
        self.blocks.reserve(block, len + 2);
        self.blocks.records[block].len += 2;
        self.homes[lone.offset] = block;
        work::count(words_for(len - gap, self.blocks.riders()));
        if gap < len && self.blocks.records[block].first_finger != NIL {
            self.move_fingers(block, |_, offset| {
                Some(Place { block, offset: offset + if offset < gap { 0 } else { 2 } })
            });
        }
        self.kernels.insert_leaf(self.blocks.contents_mut(block), gap, lone.offset as u32)
    }

    /// Hangs a lone vertex from the corner `host`.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub(super) fn graft_lone(&mut self, lone: Spot, mut host: Spot, pin_step_back: bool) {
        if host.is_lone() {
            host = self.pack_lone(host);
        }
        let index = self.insert_leaf(lone, host.place());
        self.pins = [host.at(host.offset + usize::from(pin_step_back)).place(); 2];
        self.record_growth(host, 2, index..index + 1);
    }

    /// Cuts off a leaf that has its steps in one longer run, in a cluster without fingers. The pins are not kept.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub(super) fn cut_leaf(&mut self, open: Spot) {
        work::count(words_for(self.len_of(open.block) - open.offset, self.blocks.riders()));
        let leaf = self.kernels.extract_leaf(self.blocks.contents_mut(open.block), open.offset);
        self.blocks.records[open.block].len -= 2;
        self.homes[leaf as usize] = NIL;
        self.lengthen(open.run, -2);
        self.uncount_vertex(open.run, leaf);
        self.settle_shrunk(open.block);
    }
}
