//! What a graph's queries need from its storage.

#[cfg(feature = "alloc")]
use super::spare_lists::SpareLists;
use crate::arena::Storage;
use crate::{Error, LabeledForest, MemoryReport, Monoid};

/// Where a [`Graph`](crate::Graph) lies: on the `Heap`, or in the [`Borrowed`](crate::Borrowed) bytes of a snapshot.
/// This trait is sealed.
pub trait GraphStorage: Storage + GraphBacking {}

impl<S: GraphBacking> GraphStorage for S {}

pub trait GraphBacking: Storage {
    type Parts<M: Monoid>: Parts<M, Self>;
}

/// A spanning forest and the spare edges. Methods take only vertices that exist.
pub trait Parts<M: Monoid, S: Storage>: Clone {
    /// The monoid of the forest, which holds `M` and may hold more.
    type Held: Monoid;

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
    fn has_spare(&self, u: u32, v: u32) -> bool;
    /// Whether a spare edge leads out of `u`'s side of an edge of the forest.
    fn is_bypassed(&self, u: u32, v: u32) -> bool;

    fn memory(&self) -> MemoryReport;
    fn check(&self) -> Result<(), Error>;
}

/// The most spare edges, for which the offsets of their lists fit in 31 bits.
pub const MOST_SPARES: u32 = (1 << 30) - 1;
