//! Questions about a graph, in any storage.

use core::fmt::Debug;

use super::parts::Parts;
use super::{Graph, GraphStorage};
use crate::items::{between, exactly};
use crate::{Error, MemoryReport, Monoid};

impl<M: Monoid, S: GraphStorage> Graph<M, S> {
    /// The number of vertices. O(1).
    #[must_use]
    pub fn vertex_count(&self) -> u64 {
        self.parts.forest().vertex_count()
    }

    /// The number of edges, each parallel one counted. O(1).
    #[must_use]
    pub fn edge_count(&self) -> u64 {
        self.parts.forest().edge_count() + u64::from(self.parts.spare_count())
    }

    /// The number of components, isolated vertices included. O(1).
    #[must_use]
    pub fn component_count(&self) -> u64 {
        self.parts.forest().tree_count()
    }

    /// Whether a vertex has this id. O(1).
    #[must_use]
    pub fn contains(&self, vertex: u32) -> bool {
        self.parts.forest().contains(vertex)
    }

    /// One more than the highest id given out so far, which is the length for an array indexed by id. O(1).
    #[must_use]
    pub fn id_bound(&self) -> u32 {
        self.parts.forest().id_bound()
    }

    /// The ids of all vertices, ascending. O([`id_bound`](Self::id_bound)).
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = u32> + Clone + Debug {
        self.parts.forest().vertices()
    }

    /// Each edge once, in an unspecified order and direction. O(log *n*) for each vertex and edge.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = (u32, u32)> + Clone + Debug {
        exactly(self.edge_count(), self.spanning_edges().chain(self.spare_edges()))
    }

    fn spare_edges(&self) -> impl Iterator<Item = (u32, u32)> + Clone {
        self.vertices().flat_map(|u| self.parts.spares_at(u).filter(move |&v| u < v).map(move |v| (u, v)))
    }

    /// The edges of a spanning forest. It changes only when an edge joins two components, or one of its own edges is
    /// removed. One scan an edge.
    ///
    /// ```
    /// let triangle = succinct_ett::Graph::from_edges(3, [(0, 1), (1, 2), (2, 0)])?;
    /// assert_eq!((triangle.edges().count(), triangle.spanning_edges().count()), (3, 2));
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    pub fn spanning_edges(&self) -> impl ExactSizeIterator<Item = (u32, u32)> + Clone + Debug {
        self.parts.forest().edges()
    }

    /// Whether some path joins `u` and `v`. O(log *n*), or a scan in a small component.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    #[inline]
    pub fn connected(&self, u: u32, v: u32) -> Result<bool, Error> {
        self.parts.forest().connected(u, v)
    }

    /// One vertex of each component. Which, and in which order, is unspecified. O(*n* / 32), and a scan for each.
    ///
    /// ```
    /// // 0 - 1   2
    /// let graph = succinct_ett::Graph::from_edges(3, [(0, 1)])?;
    /// let sizes: Result<Vec<u64>, _> = graph.components().map(|vertex| graph.component_size(vertex)).collect();
    /// assert_eq!(sizes?.iter().max(), Some(&2));
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    pub fn components(&self) -> impl ExactSizeIterator<Item = u32> + Clone + Debug {
        let engine = &self.parts.forest().engine;
        exactly(self.component_count(), engine.by_id().trees().map(|corner| engine.tours().vertex_at(corner)))
    }

    /// The number of vertices in the component of `vertex`. O(log *n*), or a scan in a small component.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn component_size(&self, vertex: u32) -> Result<u64, Error> {
        self.parts.forest().tree_size(vertex)
    }

    /// The vertices in the component of `vertex`, in an unspecified order. O(log *n*) and a scan, then O(1) each.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn component_vertices(
        &self,
        vertex: u32,
    ) -> Result<impl ExactSizeIterator<Item = u32> + Clone + Debug, Error> {
        self.parts.forest().tree_vertices(vertex)
    }

    /// The aggregate of the values in the component of `vertex`. O(log *n*), or O(*B*) in a small component.
    ///
    /// ```
    /// use succinct_ett::{Graph, Sum};
    ///
    /// // 0 - 1   2
    /// let loads = [30, 12, 7];
    /// let grid = Graph::from_edges(3, [(0, 1)])?.with_values::<Sum>(|id| loads[id as usize]);
    /// assert_eq!(grid.component_aggregate(1)?, 42);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn component_aggregate(&self, vertex: u32) -> Result<M::Aggregate, Error> {
        self.parts.forest().tree_aggregate(vertex).map(S::Parts::<M>::aggregate_in)
    }

    /// The value of a vertex. O(1).
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn value(&self, vertex: u32) -> Result<M::Value, Error> {
        self.parts.forest().value(vertex).map(S::Parts::<M>::value_in)
    }

    /// Whether an edge joins `u` and `v`. A few scans, and at worst O(log² *n*).
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn has_edge(&self, u: u32, v: u32) -> Result<bool, Error> {
        Ok(self.parts.forest().has_edge(u, v)? || self.parts.has_spare(u, v))
    }

    /// The far end of each edge at `vertex`, in an unspecified order. O(log *n*) and a few scans each.
    ///
    /// ```
    /// let doubled = succinct_ett::Graph::from_edges(2, [(0, 1), (1, 0)])?;
    /// assert_eq!(doubled.neighbors(0)?.collect::<Vec<_>>(), [1, 1]);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn neighbors(&self, vertex: u32) -> Result<impl Iterator<Item = u32> + Clone + Debug, Error> {
        let in_forest = self.parts.forest().neighbors(vertex)?;
        let least = in_forest.size_hint().0 as u64;
        Ok(between(least, self.edge_count(), in_forest.chain(self.parts.spares_at(vertex))))
    }

    /// The number of edges at `vertex`. It counts the [`neighbors`](Self::neighbors), and costs as much.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn degree(&self, vertex: u32) -> Result<u64, Error> {
        Ok(self.neighbors(vertex)?.count() as u64)
    }

    /// The vertices of some path from `u` to `v`, both included. It follows the spanning forest, so it need not be a
    /// shortest one. Costs as much as [`LabeledForest::path`](crate::LabeledForest::path) without the path index.
    ///
    /// ```
    /// let mut ring = succinct_ett::Graph::from_edges(4, [(0, 1), (1, 2), (2, 3), (3, 0)])?;
    /// ring.remove_edge(0, 1)?;
    /// assert_eq!(ring.path(0, 1)?.collect::<Vec<_>>(), [0, 3, 2, 1]);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::NotConnected`].
    pub fn path(&self, u: u32, v: u32) -> Result<impl ExactSizeIterator<Item = u32> + Clone + Debug, Error> {
        self.parts.forest().path(u, v)
    }

    /// Whether removing the edge `u`–`v` would split its component.
    ///
    /// For an edge of the spanning forest, it looks through the smaller side until an edge leads out: at worst
    /// O(log *n*) for each vertex and edge there. To test many edges, call `bridges` once; or between updates, remove
    /// the edge and insert it again.
    ///
    /// ```
    /// // 0 = 1 - 2
    /// let graph = succinct_ett::Graph::from_edges(3, [(0, 1), (0, 1), (1, 2)])?;
    /// assert!(!graph.is_bridge(0, 1)? && graph.is_bridge(1, 2)?);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::SelfLoop`], [`Error::NoSuchEdge`].
    pub fn is_bridge(&self, u: u32, v: u32) -> Result<bool, Error> {
        self.ensure_ends(u, v)?;
        if self.parts.has_spare(u, v) {
            return Ok(false);
        }
        let (_, steps, all) = self.parts.forest().side(u, v)?;
        Ok(!if 2 * steps <= all { self.parts.is_bypassed(u, v) } else { self.parts.is_bypassed(v, u) })
    }

    #[inline]
    pub(super) fn ensure_ends(&self, u: u32, v: u32) -> Result<(), Error> {
        let engine = &self.parts.forest().engine;
        engine.by_id().home(u).and(engine.by_id().home(v))?;
        if u == v { Err(Error::SelfLoop { vertex: u }) } else { Ok(()) }
    }

    /// The memory that the graph takes, spare capacity included. O(*n* / *B*) for each level.
    #[must_use]
    pub fn memory(&self) -> MemoryReport {
        self.parts.memory()
    }

    /// Checks every invariant, without allocating. O(log *n*) and a scan for each vertex and edge, in each level that
    /// holds it.
    ///
    /// # Errors
    /// [`Error::Corrupt`].
    pub fn check_invariants(&self) -> Result<(), Error> {
        self.parts.check()
    }
}
