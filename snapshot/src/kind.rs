//! What a snapshot can hold.

use bytemuck::Pod;
use succinct_ett::raw::{FromSections, Sections};
use succinct_ett::{
    Borrowed, EulerTours, Forest, Graph, GraphStorage, LabeledForest, Max, Min, Monoid, NoValues, PlaneGraph,
    Storage, Sum, WeightedForest,
};

use crate::layout::ALIGNMENT;

pub const NAME_BYTES: usize = 32;

/// The kind of forest in a snapshot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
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
    /// A [`PlaneGraph`].
    Plane = 5,
}

impl core::fmt::Display for Kind {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str(match self {
            Self::Forest => "Forest",
            Self::Labeled => "LabeledForest",
            Self::Weighted => "WeightedForest",
            Self::Graph => "Graph",
            Self::Plane => "PlaneGraph",
        })
    }
}

/// A monoid whose values can be saved.
///
/// Values and aggregates are stored as they lie in memory. So they must be [`Pod`], have an alignment of at most 16, and
/// have the same layout on every target that reads them (no `usize`). The checked open calls the monoid on whatever the
/// file holds, so its methods should not panic on any input.
///
/// ```
/// use succinct_ett::{LabeledForest, Monoid};
/// use succinct_ett_snapshot::bytemuck::{Pod, Zeroable};
/// use succinct_ett_snapshot::{LabeledSnapshot, StoredMonoid, to_bytes};
///
/// #[derive(Clone, Copy, Default, PartialEq, Pod, Zeroable)]
/// #[bytemuck(crate = "succinct_ett_snapshot::bytemuck")]
/// #[repr(C)]
/// struct Alarms(u32);
///
/// impl Monoid for Alarms {
///     type Value = Self;
///     type Aggregate = Self;
///     const IDENTITY: Self = Self(0);
///
///     fn lift(alarms: Self) -> Self {
///         alarms
///     }
///
///     fn combine(left: Self, right: Self) -> Self {
///         Self(left.0 | right.0)
///     }
/// }
///
/// impl StoredMonoid for Alarms {
///     const NAME: &'static str = "alarms";
/// }
///
/// let forest = LabeledForest::from_parens("(())")?.with_values::<Alarms>(|id| Alarms(1 << id));
/// let snapshot = LabeledSnapshot::<_, Alarms>::open(to_bytes(&forest, &[]))?;
/// assert_eq!(snapshot.view().tree_aggregate(0)?.0, 0b11);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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

/// What can be saved: any of the three kinds of forest, or either kind of graph, in any storage. This trait is sealed.
///
/// ```
/// use succinct_ett::{EulerTours, Forest, Graph};
/// use succinct_ett_snapshot::{Archivable, Error, Snapshot, to_bytes};
///
/// fn trees_when_saved<F: Archivable>(forest: &F) -> Result<u64, Error> {
///     Ok(Snapshot::<F, _>::open(to_bytes(forest, &[]))?.view().tree_count())
/// }
///
/// assert_eq!(trees_when_saved(&Forest::from_parens("(()) ()")?)?, 2);
/// assert_eq!(trees_when_saved(&Graph::from_edges(3, [])?)?, 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Archivable: Described {
    /// The same kind in [`Borrowed`] storage, which reads a snapshot in place.
    type View<'a>: EulerTours + Archivable + Clone + core::fmt::Debug + FromSections<'a>;
}

impl<S: Storage> Archivable for Forest<S> {
    type View<'a> = Forest<Borrowed<'a>>;
}

impl<M: StoredMonoid, S: Storage> Archivable for LabeledForest<M, S> {
    type View<'a> = LabeledForest<M, Borrowed<'a>>;
}

impl<S: Storage> Archivable for WeightedForest<S> {
    type View<'a> = WeightedForest<Borrowed<'a>>;
}

impl<M: StoredMonoid, S: GraphStorage> Archivable for Graph<M, S> {
    type View<'a> = Graph<M, Borrowed<'a>>;
}

impl<S: Storage> Archivable for PlaneGraph<S> {
    type View<'a> = PlaneGraph<Borrowed<'a>>;
}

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

impl<S: Storage> Described for PlaneGraph<S> {
    const KIND: Kind = Kind::Plane;
}
