//! What a snapshot can hold.

use bytemuck::Pod;
use succinct_ett::raw::Sections;
use succinct_ett::{
    Forest, Graph, GraphStorage, LabeledForest, Max, Min, Monoid, NoValues, Storage, Sum, WeightedForest,
};

use crate::layout::ALIGNMENT;

pub const NAME_BYTES: usize = 32;

/// The kind of forest in a snapshot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// A [`Forest`].
    Forest = 1,
    /// A [`LabeledForest`].
    Labeled = 2,
    /// A [`WeightedForest`].
    Weighted = 3,
    /// A [`Graph`].
    Graph = 4,
}

impl core::fmt::Display for Kind {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str(match self {
            Self::Forest => "Forest",
            Self::Labeled => "LabeledForest",
            Self::Weighted => "WeightedForest",
            Self::Graph => "Graph",
        })
    }
}

/// A monoid whose values can be saved.
///
/// Values and aggregates are stored as they lie in memory, so they must be `bytemuck::Pod`, and have
/// the same layout on every target that
/// reads them (no `usize`), with an alignment of at most 16. The checked open calls the monoid on whatever the file
/// holds, so `lift` and `combine` should not panic on any input.
pub trait StoredMonoid: Monoid<Value: Pod, Aggregate: Pod> {
    /// Up to 32 bytes that tell this monoid from others. Change it when the meaning changes.
    const NAME: &'static str;
}

impl StoredMonoid for NoValues {
    const NAME: &'static str = "";
}

impl StoredMonoid for Sum {
    const NAME: &'static str = "sum<i64>";
}

impl StoredMonoid for Min {
    const NAME: &'static str = "min<i64>";
}

impl StoredMonoid for Max {
    const NAME: &'static str = "max<i64>";
}

/// A forest that can be saved: any of the three kinds, in any storage; or a graph. This trait is sealed.
pub trait Archivable: Described {}

impl<F: Described> Archivable for F {}

pub trait Described: Sections {
    const KIND: Kind;
    const VALUE_TYPE: ValueType = ValueType::of::<NoValues>();
}

pub struct ValueType {
    pub name: &'static str,
    /// The bytes of a value and of an aggregate.
    pub sizes: [u32; 2],
}

impl ValueType {
    const fn of<M: StoredMonoid>() -> Self {
        assert!(M::NAME.len() <= NAME_BYTES, "a monoid's name has at most 32 bytes");
        assert!(align_of::<(M::Value, M::Aggregate)>() <= ALIGNMENT, "values are aligned to at most 16");
        Self { name: M::NAME, sizes: [size_of::<M::Value>() as u32, size_of::<M::Aggregate>() as u32] }
    }
}

impl<S: Storage> Described for Forest<S> {
    const KIND: Kind = Kind::Forest;
}

impl<M: StoredMonoid, S: Storage> Described for LabeledForest<M, S> {
    const KIND: Kind = Kind::Labeled;
    const VALUE_TYPE: ValueType = ValueType::of::<M>();
}

impl<S: Storage> Described for WeightedForest<S> {
    const KIND: Kind = Kind::Weighted;
}

impl<M: StoredMonoid, S: GraphStorage> Described for Graph<M, S> {
    const KIND: Kind = Kind::Graph;
    const VALUE_TYPE: ValueType = ValueType::of::<M>();
}
