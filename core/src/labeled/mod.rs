//! The forest whose vertices have ids and values.

mod builder;
#[cfg(feature = "alloc")]
mod from_edges;
mod lengths;
mod paths;
mod queries;
#[cfg(feature = "alloc")]
mod tours;
mod values;

pub use builder::LabeledTreeBuilder;

#[cfg(feature = "alloc")]
use crate::Heap;
use crate::arena::{DefaultStorage, Storage, StorageMut};
use crate::engine::{Draft, Engine};
use crate::forest::shared::{shared_queries, shared_updates};
use crate::{Error, Finger, MemoryReport, Monoid, NoValues, Position};

/// A forest of unrooted plane trees on stable `u32` vertex ids, in under 10 bytes a vertex.
///
/// Updates and most queries take O(log *n*) and a few [scans](crate#costs), whatever the degrees; the cluster
/// bound *B* follows 55 lg *n*. Vertices can carry values, which the [`Monoid`] `M` aggregates, and edges can
/// have [lengths](Self::path_length). The tour methods
/// of [`Forest`](crate::Forest) work here too: [`corner`](Self::corner) and [`step`](Self::step) lead from ids to
/// positions, and [`vertex_at`](Self::vertex_at) leads back. There can be up to 2³¹ − 1 vertices.
///
/// ```
/// use succinct_ett::{LabeledForest, Sum};
///
/// // 0 - 1 - 2 - 3, where vertex i carries 10 i
/// let mut forest = LabeledForest::from_edges(4, [(0, 1), (1, 2), (2, 3)])?
///     .with_values::<Sum>(|id| 10 * i64::from(id));
/// assert_eq!(forest.side_aggregate(2, 1)?, 50);
/// forest.cut(1, 2)?;
/// forest.link(3, 0)?;
/// assert_eq!(forest.path(1, 2)?.collect::<Vec<_>>(), [1, 0, 3, 2]);
/// # Ok::<(), succinct_ett::Error>(())
/// ```
pub struct LabeledForest<M: Monoid = NoValues, S: Storage = DefaultStorage> {
    pub(crate) engine: Engine<S, M, true>,
}

#[cfg(feature = "alloc")]
impl LabeledForest<NoValues, Heap> {
    /// An empty forest on the heap, without values. For values, use `LabeledForest::<Sum>::empty()` or
    /// [`with_values`](Self::with_values). O(1), and allocates nothing.
    #[must_use]
    pub const fn new() -> Self {
        Self::empty()
    }

    /// An empty forest whose clusters hold at most `bound` steps, however large it grows. It holds up to
    /// 2²⁴ · `bound` vertices, and never more than 2³¹ − 1. O(1).
    ///
    /// # Errors
    /// [`Error::InvalidClusterBound`].
    pub fn with_cluster_bound(bound: u32) -> Result<Self, Error> {
        Ok(Self { engine: Engine::with_cluster_bound(bound)? })
    }

    /// A forest with one vertex for each pair of parentheses, numbered from 0 in the order that they open.
    /// White space is ignored. O(*n*), and an update for each tree.
    ///
    /// # Errors
    /// [`Error::Unbalanced`], [`Error::NotAParenthesis`], [`Error::TooManyVertices`].
    pub fn from_parens(text: &str) -> Result<Self, Error> {
        Ok(Self { engine: crate::forest::builder::parse(text)? })
    }
}

impl<M: Monoid, S: Storage> LabeledForest<M, S> {
    shared_queries!();

    /// A copy on the heap, as by [`copy_from`](Self::copy_from), that keeps a chosen cluster bound.
    #[cfg(feature = "alloc")]
    #[must_use]
    pub fn to_heap(&self) -> LabeledForest<M, Heap> {
        LabeledForest { engine: self.engine.to_heap() }
    }
}

impl<M: Monoid, S: StorageMut> LabeledForest<M, S> {
    shared_updates!();

    /// Adds an isolated vertex with the default value. Its id is the one most recently freed, or else
    /// [`id_bound`](Self::id_bound). Amortized O(log *n*) and a few scans.
    ///
    /// # Errors
    /// [`Error::TooManyVertices`].
    pub fn add_vertex(&mut self) -> Result<u32, Error> {
        Ok(self.engine.add_vertex()?.1)
    }

    /// Removes an isolated vertex, and frees its id. A free id keeps 4 bytes and the room for a value.
    /// Amortized O(log *n*) and a few scans.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::VertexHasEdges`].
    pub fn remove_vertex(&mut self, vertex: u32) -> Result<(), Error> {
        self.engine.remove_vertex(self.engine.corner(vertex)?)
    }

    /// Joins two trees with the edge `u`–`v`, at unspecified corners; [`link_at`](Self::link_at) chooses them.
    /// Amortized O(log *n*) and a few scans.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::SelfLoop`], [`Error::WouldCycle`].
    pub fn link(&mut self, u: u32, v: u32) -> Result<(), Error> {
        let [from, to] = self.engine.corners([u, v])?;
        if self.engine.connected(from, to) {
            return Err(if u == v { Error::SelfLoop { vertex: u } } else { Error::WouldCycle { u, v } });
        }
        self.engine.link(from, to);
        Ok(())
    }

    /// Removes the edge `u`–`v`. Amortized O(log *n*) and a few scans.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::NoSuchEdge`].
    pub fn cut(&mut self, u: u32, v: u32) -> Result<(), Error> {
        self.engine.cut_edge(self.edge(u, v)?);
        Ok(())
    }

    /// Links two corners, as [`Forest::link`](crate::Forest::link) does and at its cost.
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::SameTree`].
    pub fn link_at(&mut self, from: Position, to: Position) -> Result<Position, Error> {
        self.engine.link_at(from, to)
    }

    /// Cuts the edge of a step, as [`Forest::cut`](crate::Forest::cut) does and at its cost.
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::IsolatedVertex`].
    pub fn cut_at(&mut self, step: Position) -> Result<(Position, Position), Error> {
        self.engine.cut_at(step)
    }

    /// Starts adding a whole tree from parentheses, in linear time. O(1).
    pub fn tree_builder(&mut self) -> LabeledTreeBuilder<'_, M, S> {
        LabeledTreeBuilder(Draft::new(&mut self.engine))
    }

    /// Replaces the contents with the trees, ids, values, lengths and fingers of `source`, as
    /// [`Forest::copy_from`](crate::Forest::copy_from) does, with one more scan a vertex.
    ///
    /// # Errors
    /// [`Error::TooManyVertices`] if this forest cannot hold the [`id_bound`](Self::id_bound) of `source`;
    /// [`Error::TooManyFingers`], [`Error::NoRoomForLengths`].
    pub fn copy_from<T: Storage>(&mut self, source: &LabeledForest<M, T>) -> Result<(), Error> {
        self.engine.copy_from(&source.engine)
    }
}

impl<M: Monoid, S: Storage> Clone for LabeledForest<M, S> {
    fn clone(&self) -> Self {
        Self { engine: self.engine.clone() }
    }
}

impl<M: Monoid, S: Storage> Default for LabeledForest<M, S> {
    fn default() -> Self {
        Self::empty()
    }
}

impl<M: Monoid, S: Storage> core::fmt::Debug for LabeledForest<M, S> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.describe("LabeledForest", f)
    }
}
