//! A save that was found in flash, and the forests that can take one.

use succinct_ett::raw::CheckedCopy;
use succinct_ett::{Forest, Graph, GraphStorageMut, LabeledForest, PlaneGraph, StorageMut, WeightedForest};

use super::FlashError;
use super::choice::{Choice, Slot};
use crate::open::user_bytes_in;
use crate::{Archivable, Error, Snapshot, StoredMonoid};

/// A forest or graph that can take the contents of a snapshot: any that can be updated. This trait is sealed.
pub trait Loadable: Archivable {
    /// As its `copy_from`, after checking all that this reads of the view.
    #[doc(hidden)]
    fn copy_from_view(&mut self, view: &Self::View<'_>) -> Result<(), succinct_ett::Error>;
}

macro_rules! loadable {
    ([$($generics:tt)*] $forest:ty) => {
        impl<$($generics)*> Loadable for $forest {
            fn copy_from_view(&mut self, view: &Self::View<'_>) -> Result<(), succinct_ett::Error> {
                self.check_and_copy(view)
            }
        }
    };
}

loadable!([S: StorageMut] Forest<S>);
loadable!([M: StoredMonoid, S: StorageMut] LabeledForest<M, S>);
loadable!([S: StorageMut] WeightedForest<S>);
loadable!([M: StoredMonoid, S: GraphStorageMut] Graph<M, S>);
loadable!([S: StorageMut] PlaneGraph<S>);

/// The latest save. Its bytes lie in the caller's buffer, or in mapped flash.
#[derive(Clone, Copy)]
pub struct Saved<'a> {
    bytes: &'a [u8],
    user_bytes: &'a [u8],
    generation: u64,
    is_fallback: bool,
}

impl<'a> Saved<'a> {
    /// The save in a slot that was found whole, and whose snapshot now lies in `bytes`.
    pub(super) fn new(bytes: &'a [u8], slot: Slot, choice: &Choice) -> Result<Self, Error> {
        let generation = slot.record.generation;
        Ok(Self {
            bytes,
            user_bytes: user_bytes_in(bytes)?,
            generation,
            is_fallback: generation < choice.highest_generation,
        })
    }

    pub(super) fn copy_into<T: Loadable, E>(self, forest: &mut T) -> Result<Self, FlashError<E>> {
        match forest.copy_from_view(&Snapshot::<T, _>::open_trusted(self.bytes)?.view()) {
            Ok(()) => Ok(self),
            Err(succinct_ett::Error::Corrupt { rule }) => Err(Error::Malformed { rule }.into()),
            Err(error) => Err(error.into()),
        }
    }

    /// The whole snapshot, at a multiple of 16. [`Snapshot::open`] takes it, to answer queries where it lies. O(1).
    #[must_use]
    pub fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// The caller's bytes that were saved with the forest. O(1).
    #[must_use]
    pub fn user_bytes(&self) -> &'a [u8] {
        self.user_bytes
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

#[cfg(feature = "defmt")]
impl defmt::Format for Saved<'_> {
    fn format(&self, f: defmt::Formatter<'_>) {
        let Self { bytes, generation, is_fallback, .. } = *self;
        defmt::write!(
            f,
            "Saved {{ length: {}, generation: {}, is_fallback: {} }}",
            bytes.len(),
            generation,
            is_fallback
        );
    }
}

impl core::fmt::Debug for Saved<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Saved")
            .field("length", &self.bytes.len())
            .field("generation", &self.generation)
            .field("is_fallback", &self.is_fallback)
            .finish()
    }
}
