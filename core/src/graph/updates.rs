//! Building and updating a graph on the heap.

use alloc::vec::Vec;

use super::live::Live;
use super::parts::{MOST_SPARES, Parts};
use super::spare_lists::SpareLists;
use super::{Graph, GraphStorage};
use crate::engine::Engine;
use crate::sets::DisjointSets;
use crate::{Error, Heap, LabeledForest, Monoid, NoValues};

const TOO_MANY_EDGES: Error = Error::TooManyEdges { limit: MOST_SPARES };

impl Graph<NoValues, Heap> {
    /// An empty graph without values. For values, use `Graph::<Sum>::empty()` or [`with_values`](Self::with_values).
    /// O(1), and allocates nothing.
    #[must_use]
    pub const fn new() -> Self {
        Self::empty()
    }

    /// A graph on the ids `0..vertices`. Each edge that joins two components of those before it is in the spanning
    /// forest. Nearly linear, and at worst O(log *n*) an edge. For the amortized cost of updates, each edge counts as one.
    ///
    /// ```
    /// // 0 - 1   3
    /// //  \ /
    /// //   2
    /// let graph = succinct_ett::Graph::from_edges(4, [(0, 1), (1, 2), (2, 0)])?;
    /// assert_eq!(graph.component_count(), 2);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooManyVertices`], [`Error::UnknownVertex`], [`Error::SelfLoop`], [`Error::TooManyEdges`].
    pub fn from_edges(vertices: u32, edges: impl IntoIterator<Item = (u32, u32)>) -> Result<Self, Error> {
        let empty = LabeledForest { engine: Engine::empty(false) };
        empty.engine.ensure_room_for(vertices.into())?;
        let (mut sets, mut spanning, mut spares) = (DisjointSets::new(vertices), Vec::new(), Vec::new());
        for (u, v) in edges {
            if let Some(vertex) = [u, v].into_iter().find(|&vertex| vertex >= vertices) {
                return Err(Error::UnknownVertex { vertex });
            } else if u == v {
                return Err(Error::SelfLoop { vertex: u });
            } else if sets.unite(u, v) {
                spanning.push((u, v));
            } else if spares.len() < MOST_SPARES as usize {
                spares.push([u, v]);
            } else {
                return Err(TOO_MANY_EDGES);
            }
        }
        drop(sets);
        let forest = empty.filled(vertices, spanning.into_iter().map(|(u, v)| (u, v, None)))?;
        Ok(Self { parts: SpareLists::with_edges(vertices, spares, |lists| Live::with_spares(forest, lists)) })
    }
}

impl<M: Monoid> Graph<M, Heap> {
    /// An empty graph with any monoid. O(1), and allocates nothing.
    #[must_use]
    pub const fn empty() -> Self {
        Self { parts: Live::EMPTY }
    }

    /// Adds an isolated vertex with the default value. Its id is the one most recently freed, or else
    /// [`id_bound`](Self::id_bound). Amortized O(log *n*) and a few scans.
    ///
    /// # Errors
    /// [`Error::TooManyVertices`].
    pub fn add_vertex(&mut self) -> Result<u32, Error> {
        self.parts.add_vertex()
    }

    /// Removes an isolated vertex, and frees its id. Amortized O(log² *n*).
    ///
    /// ```
    /// let mut graph = succinct_ett::Graph::from_edges(3, [(0, 1), (1, 2), (2, 0)])?;
    /// let neighbors: Vec<u32> = graph.neighbors(2)?.collect();
    /// for neighbor in neighbors {
    ///     graph.remove_edge(2, neighbor)?;
    /// }
    /// graph.remove_vertex(2)?;
    /// assert_eq!((graph.vertex_count(), graph.edge_count()), (2, 1));
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::VertexHasEdges`].
    pub fn remove_vertex(&mut self, vertex: u32) -> Result<(), Error> {
        self.parts.remove_vertex(vertex)
    }

    /// Adds an edge, even beside another between `u` and `v`. Says whether it joined two components.
    /// Amortized O(log² *n*).
    ///
    /// ```
    /// let mut graph = succinct_ett::Graph::from_edges(2, [])?;
    /// assert!(graph.insert_edge(0, 1)?);
    /// assert!(!graph.insert_edge(0, 1)?);
    /// assert_eq!(graph.edge_count(), 2);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::SelfLoop`], [`Error::TooManyEdges`].
    pub fn insert_edge(&mut self, u: u32, v: u32) -> Result<bool, Error> {
        self.ensure_ends(u, v)?;
        if self.parts.spare_count() == MOST_SPARES && self.connected(u, v)? {
            return Err(TOO_MANY_EDGES);
        }
        Ok(self.parts.insert([u, v]))
    }

    /// Removes one edge between `u` and `v`. Says whether that split their component. Amortized O(log² *n*).
    ///
    /// ```
    /// let mut doubled = succinct_ett::Graph::from_edges(2, [(0, 1), (0, 1)])?;
    /// assert!(!doubled.remove_edge(0, 1)?);
    /// assert!(doubled.remove_edge(1, 0)?);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::SelfLoop`], [`Error::NoSuchEdge`].
    pub fn remove_edge(&mut self, u: u32, v: u32) -> Result<bool, Error> {
        self.ensure_ends(u, v)?;
        self.parts.remove([u, v]).ok_or(Error::NoSuchEdge { u, v })
    }

    /// Sets the value of a vertex, at the cost of [`LabeledForest::set_value`].
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn set_value(&mut self, vertex: u32, value: M::Value) -> Result<(), Error> {
        self.parts.set_value(vertex, value)
    }

    /// The same graph with another monoid, and `value(id)` on each vertex. O(*n*).
    /// [`component_aggregate`](Self::component_aggregate) has an example.
    #[must_use]
    pub fn with_values<N: Monoid>(self, value: impl FnMut(u32) -> N::Value) -> Graph<N> {
        Graph { parts: self.parts.with_values(value) }
    }

    /// Drops the [levels](crate::MemoryReport::levels), which updates do by themselves in time, and gives back spare
    /// capacity.
    /// O(log² *n*) for each vertex and edge, which includes making the levels again.
    pub fn shrink_to_fit(&mut self) {
        self.parts.shrink_to_fit();
    }

    pub(crate) fn with_cluster_bound(bound: u32) -> Result<Self, Error> {
        Live::with_cluster_bound(bound).map(|parts| Self { parts })
    }

    pub(crate) fn withdraw_freed_id(&mut self) {
        self.parts.withdraw_freed_id();
    }

    pub(crate) fn withhold_credit(&mut self) {
        self.parts.withhold_credit();
    }

    pub(crate) fn levels(&self) -> usize {
        self.parts.levels()
    }
}

impl<M: Monoid, S: GraphStorage> Graph<M, S> {
    /// A copy on the heap with the same ids, values and spanning forest, and with no levels and no spare capacity. It thaws the view
    /// of a snapshot, which costs little more than a clone. A graph on the heap is rebuilt, at a scan for each vertex.
    #[must_use]
    pub fn to_heap(&self) -> Graph<M> {
        Graph { parts: self.parts.with_spare_lists(|lists| Live::copy_of(&self.parts, lists)) }
    }
}

impl<M: Monoid> Default for Graph<M, Heap> {
    fn default() -> Self {
        Self::empty()
    }
}
