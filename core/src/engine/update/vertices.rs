//! Adding and removing isolated vertices.
//!
//! With ids, an isolated vertex is usually *lone*: it lies in no block. Half of all cuts and links in a bushy tree are of a leaf, which
//! then passes through no pack. An isolated vertex may still lie in a pack, as it must to carry a finger.

use super::lend::lend;
use crate::arena::{Features, StorageMut};
use crate::engine::cursor::{Address, Cursor};
use crate::engine::ids::IdSupply;
use crate::engine::parts::Engine;
use crate::engine::positions::Position;
use crate::engine::relocation::{Bookmark, Relocation};
use crate::{Error, Monoid};

impl<S: StorageMut, M: Monoid> Engine<S, M, true> {
    /// Adds a lone vertex, and returns its id.
    pub fn add_lone_vertex(&mut self) -> Result<u32, Error> {
        self.ensure_room_for(self.state.vertices + 1)?;
        let mut supply = self.ids.supply();
        let id = self.draw_id(&mut supply);
        self.commit_ids(supply);
        self.plant_lone(id);
        self.bookmarks.clear();
        self.finish_update(0);
        Ok(id)
    }

    /// Lowers the bound on ids, if the one that was just freed is the highest and no other is free.
    pub fn withdraw_freed_id(&mut self) {
        self.ids.withdraw_freed();
        self.values.fit_ids(self.ids.bound());
    }
}

impl<S: StorageMut, M: Monoid> Engine<S, M, false> {
    /// Adds an isolated vertex, and returns its corner.
    pub fn add_packed_vertex(&mut self) -> Result<Position, Error> {
        self.ensure_room_for(self.state.vertices + 1)?;
        self.plant(0);
        self.finish_update(0);
        Ok(self.position_at(self.bookmarks.get(Bookmark::RootCorner)))
    }
}

impl<S: StorageMut, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    /// An id for a new vertex, with the default value.
    #[inline]
    pub(super) fn draw_id(&mut self, supply: &mut IdSupply) -> u32 {
        let id = self.ids.draw(supply);
        // The value was reset when the id was freed, but a snapshot can hold anything for a free id.
        self.values.reset(id);
        id
    }

    /// Takes the ids that were drawn from the supply.
    #[inline]
    pub(super) fn commit_ids(&mut self, supply: IdSupply) {
        self.ids.commit(supply);
        self.values.fit_ids(self.ids.bound());
    }

    /// Makes the ids below `bound` known. Each has no vertex until it is planted or built into a tree.
    #[cfg(feature = "alloc")]
    pub fn extend_ids(&mut self, bound: u32) {
        self.ids.set_bound(bound);
        self.values.fit_ids(bound);
    }

    /// Makes a lone vertex of an id that is known and has no vertex.
    #[inline]
    pub fn plant_lone(&mut self, id: u32) {
        self.blocks.ensure_sentinel();
        self.ids.make_lone(id);
        self.count_new_tree();
    }

    /// Packs a tree of one vertex, and sets the bookmarks with which a builder starts.
    pub(super) fn plant(&mut self, id: u32) {
        self.count_new_tree();
        let corner = self.pack_vertex(id).address();
        self.bookmarks.set(Bookmark::RootCorner, corner);
        self.bookmarks.set(Bookmark::LastFinal, corner.at(corner.offset - 1));
    }

    #[inline]
    fn count_new_tree(&mut self) {
        self.state.vertices += 1;
        self.state.trees += 1;
        self.follow_size();
    }

    /// Puts a new or lone vertex at the end of the open pack, and returns its corner there. No position changes.
    pub(super) fn pack_vertex(&mut self, id: u32) -> Cursor {
        lend!(self.pack_vertex(id));
        let end = self.end_of_open_pack(2);
        self.blocks.append_vertex(end.block, id);
        if IDS {
            self.ids.set_home(id, end.block);
        }
        Cursor::isolated(end)
    }

    /// Puts a lone vertex at a gap, and returns its index in the columns. The bookmarks in that block are lost.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub(super) fn insert_leaf(&mut self, vertex: u32, gap: Address) -> usize {
        if gap.offset < self.blocks[gap.block].len() {
            self.relocate_fingers(gap.block, Relocation::inserted(gap.offset, 2));
        }
        self.ids.set_home(vertex, gap.block);
        self.blocks.insert_leaf(gap, vertex)
    }

    pub fn remove_vertex(&mut self, corner: Cursor) -> Result<(), Error> {
        if !corner.is_isolated() {
            return Err(Error::VertexHasEdges);
        }
        if let Some(fingers) = self.fingers_in(corner.block) {
            fingers.before_removal(corner.address());
        }
        if IDS {
            let id = self.tours().vertex_at(corner);
            self.ids.release(id);
            self.values.reset(id);
        }
        self.discard_packed(corner);
        self.follow_size();
        self.finish_update(corner.offset);
        Ok(())
    }

    /// Removes a packed tree or a lone vertex that has no fingers. Its ids are the caller's to free.
    pub(super) fn discard_packed(&mut self, tree: Cursor) {
        lend!(self.discard_packed(tree));
        self.bookmarks.clear();
        self.state.vertices -= (tree.end - tree.start) as u64 / 2 + 1;
        self.state.trees -= 1;
        if tree.is_lone() {
            // It lies in no block.
        } else if const { S::Features::CLUSTERS } {
            self.take(tree.block, tree.whole_tree());
            self.settle(tree.block);
        } else {
            self.remove_from_only_pack(tree);
        }
    }
}
