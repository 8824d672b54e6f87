//! What a graph's queries and updates need from its storage.

#[cfg(feature = "alloc")]
use super::spare_lists::SpareLists;
use crate::arena::Storage;
use crate::{Error, LabeledForest, MemoryReport, Monoid};

/// Where a [`Graph`](crate::Graph) lies: on the `Heap`, in [`fixed!`](crate::fixed) storage, or in the
/// [`Borrowed`](crate::Borrowed) bytes of a snapshot. This trait is sealed.
pub trait GraphStorage: Storage + GraphBacking {}

impl<S: GraphBacking> GraphStorage for S {}

/// A [`GraphStorage`] that can be updated: the heap or fixed storage. This trait is sealed.
pub trait GraphStorageMut: GraphStorage + WritableGraph {}

impl<S: WritableGraph> GraphStorageMut for S {}

pub trait WritableGraph: GraphBacking {
    fn writable<M: Monoid>(parts: &mut Self::Parts<M>) -> &mut impl PartsMut<M>;
    fn with_values<M: Monoid, N: Monoid>(
        parts: Self::Parts<M>,
        value: impl FnMut(u32) -> N::Value,
    ) -> Self::Parts<N>;
}

pub trait GraphBacking: Storage {
    type Parts<M: Monoid>: Parts<M, Self>;
}

/// A spanning forest and the spare edges. Methods take only vertices that exist.
pub trait Parts<M: Monoid, S: Storage>: Clone {
    /// The monoid of the forest, which holds `M` and may hold more.
    type Held: Monoid;
    const EMPTY: Self;
    /// Whether [`Self::spares_at`] gives ascending ids.
    const ARE_LISTS_SORTED: bool;

    fn forest(&self) -> &LabeledForest<Self::Held, S>;
    fn value_in(held: <Self::Held as Monoid>::Value) -> M::Value;
    fn aggregate_in(held: <Self::Held as Monoid>::Aggregate) -> M::Aggregate;

    fn spare_count(&self) -> u32;
    /// The far end of each spare edge at the vertex.
    fn spares_at(&self, vertex: u32) -> impl Iterator<Item = u32> + Clone;
    /// In linear time.
    #[cfg(feature = "alloc")]
    fn for_each_spare(&self, visit: impl FnMut([u32; 2]));
    /// Lends the spare edges as lists, in linear time at most.
    #[cfg(feature = "alloc")]
    fn with_spare_lists<R>(&self, read: impl FnOnce(&SpareLists) -> R) -> R;
    /// Starts loading the spare edges of an id, which need not exist.
    fn prefetch_spares(&self, _vertex: u32) {}
    fn has_spare(&self, u: u32, v: u32) -> bool;
    /// Whether a spare edge leads out of `u`'s side of an edge of the forest.
    fn is_bypassed(&self, u: u32, v: u32) -> bool;

    fn memory(&self) -> MemoryReport;
    fn check(&self) -> Result<(), Error>;
}

/// The updates of a graph. An edge has two different ends, which exist.
pub trait PartsMut<M: Monoid> {
    fn add_vertex(&mut self) -> Result<u32, Error>;
    fn remove_vertex(&mut self, vertex: u32) -> Result<(), Error>;
    fn withdraw_freed_id(&mut self);
    fn set_value(&mut self, vertex: u32, value: M::Value) -> Result<(), Error>;
    /// Says whether the edge joined two components.
    fn insert(&mut self, edge: [u32; 2]) -> Result<bool, Error>;
    /// Says whether that split a component, unless there is no such edge.
    fn remove(&mut self, edge: [u32; 2]) -> Option<bool>;
    fn copy_from<T: Storage, P: Parts<M, T>>(&mut self, source: &P) -> Result<(), Error>;
    fn shrink_to_fit(&mut self);
}

/// The most spare edges, for which the offsets of their lists fit in 31 bits.
pub const MOST_SPARES: u32 = (1 << 30) - 1;
