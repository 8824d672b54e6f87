//! The invariant check. It allocates nothing, and neither panics nor loops whatever the arenas hold, because each stage relies only on
//! those before it. Each part checks itself; this file gives the order.

use super::parts::{Engine, State};
use super::path_index::IndexedPaths;
use crate::arena::{Features, NIL, Storage};
use crate::error::ensure;
use crate::{Error, Monoid};

impl<S: Storage, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    pub fn check(&self) -> Result<(), Error> {
        self.check_for::<S::Features>()
    }

    /// Checks all that a copy into storage with the features `F` reads. Such a copy leaves out the path index, and refuses lengths and fingers that
    /// it has no room for. So firmware needs no code to check what its forest was declared without.
    pub fn check_for<F: Features>(&self) -> Result<(), Error> {
        let (tours, State { vertices, trees, open_pack, bound, .. }) = (self.tours(), self.state);
        self.blocks.check_layout()?;
        self.runs.check_slots()?;
        bound.check(self.blocks.count() > 0, IDS)?;
        ensure(self.ensure_room_for(vertices.max(self.id_bound().into())).is_ok(), "the vertices fit")?;
        let is_pack = tours.blocks.get(open_pack).is_some_and(|header| header.is_pack());
        ensure(open_pack == NIL || is_pack, "the open pack is a pack")?;

        let lone = self.by_id().count_lone();
        ensure(lone == 0 || self.blocks.slot_count() > 0, "a forest with vertices has block 0")?;
        let [vertices_in_blocks, trees_in_blocks] = tours.check_blocks(&bound, open_pack)?;
        ensure(trees_in_blocks + lone == trees, "the trees are counted")?;
        ensure(vertices_in_blocks + lone == vertices, "the vertices are counted")?;

        tours.runs.check_parents(self.has_path_index(), IDS)?;
        tours.check_runs()?;
        tours.check_nesting()?;
        if const { F::FINGERS } {
            self.fingers.check(tours.blocks)?;
        }
        if const { F::PATH_INDEX } {
            self.check_lengths_and_index::<F>()?;
        }
        self.ids.check(tours, [vertices, lone])?;
        self.aggregates().check(self.id_bound())
    }

    fn check_lengths_and_index<F: Features>(&self) -> Result<(), Error> {
        let paths = IndexedPaths { tours: self.tours(), index: self.index.view() };
        paths.check_sizes(self.has_path_index())?;
        // The constants keep code that a type cannot need from being linked.
        if const { IDS && F::LENGTHS } && self.has_lengths() {
            paths.tours.blocks.check_lengths()?;
            paths.check_counts_and_lengths(self.state.vertices)
        } else if self.has_path_index() {
            paths.check_counts(self.state.vertices)
        } else {
            Ok(())
        }
    }
}
