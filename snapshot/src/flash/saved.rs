//! A save that was found in flash, and the forests that can take one.

use succinct_ett::{Forest, Graph, GraphStorageMut, LabeledForest, StorageMut, WeightedForest};

use super::choice::{Choice, Slot};
use crate::{Archivable, Error, Snapshot, StoredMonoid};

/// A forest or graph that can take the contents of a snapshot: any that can be updated. This trait is sealed.
pub trait Loadable: Archivable {
    /// As its `copy_from`.
    #[doc(hidden)]
    fn copy_from_view(&mut self, view: &Self::View<'_>) -> Result<(), succinct_ett::Error>;
}

macro_rules! loadable {
    ([$($generics:tt)*] $forest:ty) => {
        impl<$($generics)*> Loadable for $forest {
            fn copy_from_view(&mut self, view: &Self::View<'_>) -> Result<(), succinct_ett::Error> {
                self.copy_from(view)
            }
        }
    };
}

loadable!([S: StorageMut] Forest<S>);
loadable!([M: StoredMonoid, S: StorageMut] LabeledForest<M, S>);
loadable!([S: StorageMut] WeightedForest<S>);
loadable!([M: StoredMonoid, S: GraphStorageMut] Graph<M, S>);

/// The latest save of a forest or graph `T`, checked as by [`Snapshot::open`].
pub struct Saved<'a, T> {
    snapshot: Snapshot<T, &'a [u8]>,
    generation: u64,
    is_fallback: bool,
}

impl<'a, T: Archivable> Saved<'a, T> {
    pub(super) fn open(bytes: &'a [u8], slot: Slot, choice: &Choice) -> Result<Self, Error> {
        let generation = slot.record.generation;
        Ok(Self {
            snapshot: Snapshot::open(bytes)?,
            generation,
            is_fallback: generation < choice.highest_generation,
        })
    }

    /// The snapshot, with its view and the caller's bytes. O(1).
    #[must_use]
    pub fn snapshot(&self) -> &Snapshot<T, &'a [u8]> {
        &self.snapshot
    }

    /// What [`FlashSlots::save`](super::FlashSlots::save) returned for it. O(1).
    #[must_use]
    pub fn generation(&self) -> u64 {
        self.generation
    }

    /// Whether the other slot has the record of a later save, which was not sealed or is damaged. A save that was cut short before its
    /// record leaves no such trace. O(1).
    #[must_use]
    pub fn is_fallback(&self) -> bool {
        self.is_fallback
    }
}

impl<T: Archivable> core::fmt::Debug for Saved<'_, T> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Saved")
            .field("snapshot", &self.snapshot)
            .field("generation", &self.generation)
            .field("is_fallback", &self.is_fallback)
            .finish()
    }
}
