//! Thawing: a copy of a forest in storage that can be updated.
//!
//! Saved blocks differ from live ones only in their tags and their spare room. So a view is thawed to the heap by copying its arenas,
//! if it has the bound and the index that the heap would give it. Any other forest is rebuilt.

use crate::arena::{Storage, StorageMut};
use crate::engine::parts::{Engine, State};
use crate::{Error, Monoid, NoValues};

impl<S: Storage, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    /// A copy in any storage. The heap keeps the choice of bound and index, and fixed storage has its own.
    pub fn thawed<T: StorageMut>(&self) -> Result<Engine<T, M, IDS>, Error> {
        if const { T::INLINE } {
            let mut copy = Engine::EMPTY;
            copy.set_kernels(self.kernels());
            return copy.copy_from(self).map(|()| copy);
        }
        let has_path_index = IDS || self.has_path_index();
        match self.copied_shape(has_path_index) {
            Some(mut copy) => {
                copy.values.copy_from(&self.values);
                Ok(copy)
            }
            None => Ok(self.rebuilt_shape(has_path_index)?.with_values(|id| self.values.get(id))),
        }
    }

    /// A copy on the heap, with the same choice of bound and index.
    #[cfg(feature = "alloc")]
    pub fn to_heap(&self) -> Engine<crate::Heap, M, IDS> {
        self.thawed().expect("the heap holds any valid forest")
    }

    /// A copy on the heap without the path index and with another monoid. `value` gets the ids in ascending order, each with its old value.
    /// `of_run` gives a run's new aggregate from its old one and from its ids, in which guests are marked. Those are the ids that open in
    /// the run, and then the cluster's root if that counts there.
    #[cfg(feature = "alloc")]
    pub fn to_heap_with<N: Monoid>(
        &self,
        mut value: impl FnMut(u32, M::Value) -> N::Value,
        of_run: impl Fn(M::Aggregate, [&[u32]; 2]) -> N::Aggregate,
    ) -> Engine<crate::Heap, N, IDS> {
        let mut new_value = |id| value(id, self.values.get(id));
        let Some(mut copy) = self.copied_shape::<crate::Heap, N>(false) else {
            return self
                .rebuilt_shape(false)
                .expect("the heap holds any valid forest")
                .with_values(new_value);
        };
        copy.values.collect((0..self.id_bound()).map(&mut new_value), self.runs.slot_count());
        let (old, mut new) = (self.aggregates(), copy.report());
        for (run, _) in self.runs.view().iter() {
            new.set_own(run, of_run(old.of_own_vertices(run), old.ids_of_run(run)));
        }
        copy
    }

    /// A copy of all but the values, if this is a view that needs no rebuilding.
    fn copied_shape<T: StorageMut, N: Monoid>(&self, has_path_index: bool) -> Option<Engine<T, N, IDS>> {
        // A forest that can be updated is always rebuilt, which also rids it of what its updates have left behind.
        if const { !S::IS_READ_ONLY } {
            return None;
        }
        let has_arrays = self.has_path_index() == has_path_index && (!IDS || self.runs.has_parents());
        let bound = self
            .state
            .bound
            .resumed(self.state.vertices, self.blocks.slot_count(), IDS)
            .filter(|_| has_arrays)?;
        let mut copy = Engine::empty(has_path_index);
        copy.blocks.copy_from(&self.blocks);
        copy.runs.copy_from(&self.runs);
        copy.index.copy_from(&self.index);
        copy.ids.copy_from(&self.ids);
        copy.fingers.assign(&self.fingers);
        copy.state = State { bound, ..self.state };
        copy.state.restamp(0);
        Some(copy)
    }

    /// A rebuilt copy of all but the values. Leaving those for later means that the builder is compiled once, and not for each monoid.
    pub fn rebuilt_shape<T: StorageMut>(
        &self,
        has_path_index: bool,
    ) -> Result<Engine<T, NoValues, IDS>, Error> {
        let mut copy = Engine::empty(has_path_index);
        copy.set_kernels(self.kernels());
        copy.state.bound = self.state.bound.emptied();
        copy.start_copy(self)?;
        copy.copy_trees(self.by_id(), self.state.vertices).map(|()| copy)
    }
}
