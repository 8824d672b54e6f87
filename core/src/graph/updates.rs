//! Updating a graph, on the heap or in fixed storage. The costs are those on the heap; [`fixed!`](crate::fixed) has the others.

use super::parts::{Parts, PartsMut};
use super::{Graph, GraphStorage, GraphStorageMut};
use crate::{Error, Monoid};

impl<M: Monoid, S: GraphStorageMut> Graph<M, S> {
    /// An empty graph with any monoid, on the heap or in fixed storage. O(1), and allocates nothing.
    #[must_use]
    pub const fn empty() -> Self {
        Self { parts: S::Parts::<M>::EMPTY }
    }

    /// Adds an isolated vertex with the default value. Its id is the one most recently freed, or else
    /// [`id_bound`](Self::id_bound). Amortized O(log *n*) and a few scans.
    ///
    /// # Errors
    /// [`Error::TooManyVertices`].
    pub fn add_vertex(&mut self) -> Result<u32, Error> {
        S::writable::<M>(&mut self.parts).add_vertex()
    }

    /// Removes an isolated vertex, and frees its id. Amortized O(log² *n*).
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::VertexHasEdges`].
    pub fn remove_vertex(&mut self, vertex: u32) -> Result<(), Error> {
        S::writable::<M>(&mut self.parts).remove_vertex(vertex)
    }

    /// Removes a vertex with all its edges, and frees its id. Returns how many edges it had. It costs as much as removing each.
    ///
    /// ```
    /// let mut graph = succinct_ett::Graph::from_edges(3, [(0, 1), (1, 2), (2, 0)])?;
    /// assert_eq!(graph.remove_vertex_with_edges(2)?, 2);
    /// assert_eq!((graph.vertex_count(), graph.edge_count()), (2, 1));
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn remove_vertex_with_edges(&mut self, vertex: u32) -> Result<u64, Error> {
        let edges = self.edge_count();
        // The spare edges go first, so that none of them is chosen as a replacement only to be removed next.
        while let Some(far) = self.any_neighbor(vertex)? {
            self.remove_edge(vertex, far)?;
        }
        self.remove_vertex(vertex).map(|()| edges - self.edge_count())
    }

    /// The far end of a spare edge at the vertex, or else of one in the forest.
    fn any_neighbor(&self, vertex: u32) -> Result<Option<u32>, Error> {
        let forest = self.parts.forest();
        forest.engine.by_id().home(vertex)?;
        self.parts
            .spares_at(vertex)
            .next()
            .map_or_else(|| Ok(forest.neighbors(vertex)?.next()), |far| Ok(Some(far)))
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
        S::writable::<M>(&mut self.parts).insert([u, v])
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
        S::writable::<M>(&mut self.parts).remove([u, v]).ok_or(Error::NoSuchEdge { u, v })
    }

    /// Sets the value of a vertex, at the cost of [`LabeledForest::set_value`](crate::LabeledForest::set_value).
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn set_value(&mut self, vertex: u32, value: M::Value) -> Result<(), Error> {
        S::writable::<M>(&mut self.parts).set_value(vertex, value)
    }

    /// The same graph with another monoid, and `value(id)` on each vertex. O(*n*).
    /// [`component_aggregate`](Self::component_aggregate) has an example.
    #[must_use]
    pub fn with_values<N: Monoid>(self, value: impl FnMut(u32) -> N::Value) -> Graph<N, S> {
        Graph { parts: S::with_values::<M, N>(self.parts, value) }
    }

    /// Drops the [levels](crate::MemoryReport::levels), which updates do by themselves in time, and gives back spare
    /// capacity.
    /// O(log² *n*) for each vertex and edge, which includes making the levels again.
    pub fn shrink_to_fit(&mut self) {
        S::writable::<M>(&mut self.parts).shrink_to_fit();
    }

    /// Replaces the contents with the ids, values, edges and spanning forest of `source`, in any storage. A scan for each vertex,
    /// and O(log *n*) for each edge.
    ///
    /// ```
    /// let mut on_board = <succinct_ett::fixed!(Graph, vertices = 10, edges = 20)>::empty();
    /// on_board.copy_from(&succinct_ett::Graph::from_edges(3, [(0, 1), (1, 2), (2, 0)])?)?;
    /// assert!(!on_board.remove_edge(2, 0)?);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooManyVertices`] if this graph cannot hold the [`id_bound`](Self::id_bound) of `source`; [`Error::TooManyEdges`].
    pub fn copy_from<T: GraphStorage>(&mut self, source: &Graph<M, T>) -> Result<(), Error> {
        S::writable::<M>(&mut self.parts).copy_from(&source.parts)
    }

    pub(crate) fn withdraw_freed_id(&mut self) {
        S::writable::<M>(&mut self.parts).withdraw_freed_id();
    }
}

impl<M: Monoid, S: GraphStorageMut> Default for Graph<M, S> {
    fn default() -> Self {
        Self::empty()
    }
}
