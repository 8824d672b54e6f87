//! Questions about a named graph. Lists come in the order of ids.

use super::named::NamedGraph;
use crate::error::Result;
use crate::storage::GraphQueries;

fn ordered(mut edges: Vec<(u32, u32)>) -> Vec<(u32, u32)> {
    edges.iter_mut().for_each(|edge| *edge = (edge.0.min(edge.1), edge.0.max(edge.1)));
    edges.sort_unstable();
    edges
}

fn ascending(mut vertices: Vec<u32>) -> Vec<u32> {
    vertices.sort_unstable();
    vertices
}

impl NamedGraph {
    /// Runs a query on the core's graph. If it fails, the error gives the vertices by name.
    fn ask<T>(&self, query: impl FnOnce(&dyn GraphQueries) -> Result<T, succinct_ett::Error>) -> Result<T> {
        query(&*self.network.view()).map_err(|error| self.explain(error))
    }

    /// The number of vertices. O(1).
    ///
    /// ```
    /// let (graph, _) = succinct_ett_named::Reader::new().read_graph("a b\nb c\nc a\nc d\n".as_bytes())?;
    /// assert_eq!((graph.vertex_count(), graph.edge_count(), graph.component_count()), (4, 4, 1));
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    #[must_use]
    pub fn vertex_count(&self) -> u64 {
        self.network.view().vertex_count()
    }

    /// The number of edges, each parallel one counted. O(1). [`vertex_count`](Self::vertex_count) has an example.
    #[must_use]
    pub fn edge_count(&self) -> u64 {
        self.network.view().edge_count()
    }

    /// The number of components. O(1). [`vertex_count`](Self::vertex_count) has an example.
    #[must_use]
    pub fn component_count(&self) -> u64 {
        self.network.view().component_count()
    }

    /// Whether a vertex has this id. O(1).
    ///
    /// ```
    /// let (graph, _) = succinct_ett_named::Reader::new().read_graph("a b\nb c\nc a\nc d\n".as_bytes())?;
    /// assert!(graph.contains(3) && !graph.contains(4));
    /// assert!(graph.vertices().eq(0..graph.id_bound()));
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    #[must_use]
    pub fn contains(&self, vertex: u32) -> bool {
        self.network.view().contains(vertex)
    }

    /// The ids of all vertices, ascending. O([`id_bound`](Self::id_bound)). [`contains`](Self::contains) has an example.
    pub fn vertices(&self) -> impl Iterator<Item = u32> {
        self.network.ids()
    }

    /// Every id is below this. O(1). [`contains`](Self::contains) has an example.
    #[must_use]
    pub fn id_bound(&self) -> u32 {
        self.network.view().id_bound()
    }

    /// Whether an edge joins `u` and `v`. A few scans, and at worst O(log² *n*). [`degree`](Self::degree) has an example.
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex).
    pub fn has_edge(&self, u: u32, v: u32) -> Result<bool> {
        self.ask(|graph| graph.has_edge(u, v))
    }

    /// The number of edges at `vertex`. It counts the [`neighbors`](Self::neighbors), and costs as much.
    ///
    /// ```
    /// let (graph, _) = succinct_ett_named::Reader::new().read_graph("a b\nb c\nc a\nc d\n".as_bytes())?;
    /// assert!(graph.degree(2)? == 3 && graph.has_edge(3, 2)? && !graph.has_edge(3, 0)?);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex).
    pub fn degree(&self, vertex: u32) -> Result<u64> {
        self.ask(|graph| graph.degree(vertex))
    }

    /// The vertices whose removal would split their component, ascending. Linear, and then sorted.
    ///
    /// ```
    /// let (graph, _) = succinct_ett_named::Reader::new().read_graph("a b\nb c\nc a\nc d\n".as_bytes())?;
    /// assert_eq!(graph.articulation_points(), [graph.find("c")?]);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    #[must_use]
    pub fn articulation_points(&self) -> Vec<u32> {
        ascending(self.network.view().articulation_points())
    }

    /// One vertex of each component, ascending. O(*n*).
    ///
    /// ```
    /// let (mut graph, _) = succinct_ett_named::Reader::new().read_graph("a b\nb c\nc a\nc d\n".as_bytes())?;
    /// let alone = graph.add_vertex("e")?;
    /// assert_eq!(graph.components()[1], alone);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    #[must_use]
    pub fn components(&self) -> Vec<u32> {
        ascending(self.network.view().list_components())
    }

    /// Each edge with its lower id first, ascending. O(log *n*) for each vertex and edge.
    ///
    /// ```
    /// let (graph, _) = succinct_ett_named::Reader::new().read_graph("a b\nb c\nc a\nc d\n".as_bytes())?;
    /// assert_eq!(graph.edges(), [(0, 1), (0, 2), (1, 2), (2, 3)]);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    #[must_use]
    pub fn edges(&self) -> Vec<(u32, u32)> {
        ordered(self.network.view().list_edges())
    }

    /// The [`edges`](Self::edges) whose removal would split their component. Linear, and then sorted.
    ///
    /// ```
    /// let (graph, _) = succinct_ett_named::Reader::new().read_graph("a b\nb c\nc a\nc d\n".as_bytes())?;
    /// assert_eq!(graph.bridges(), [(graph.find("c")?, graph.find("d")?)]);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    #[must_use]
    pub fn bridges(&self) -> Vec<(u32, u32)> {
        ordered(self.network.view().bridges())
    }

    /// Whether removing the edge `u`–`v` would split its component. At worst it looks through the smaller side.
    ///
    /// ```
    /// let (graph, _) = succinct_ett_named::Reader::new().read_graph("a b\nb c\nc a\nc d\n".as_bytes())?;
    /// assert!(!graph.is_bridge(graph.find("a")?, graph.find("b")?)?);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex), [`Cycle`](crate::ErrorKind::Cycle), [`NoEdge`](crate::ErrorKind::NoEdge).
    pub fn is_bridge(&self, u: u32, v: u32) -> Result<bool> {
        self.ask(|graph| graph.is_bridge(u, v))
    }

    /// Whether some path joins `u` and `v`. O(log *n*). [`NamedGraph`] has an example.
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex).
    pub fn connected(&self, u: u32, v: u32) -> Result<bool> {
        self.ask(|graph| graph.connected(u, v))
    }

    /// The number of vertices in the component of `vertex`. O(log *n*).
    ///
    /// ```
    /// let (graph, _) = succinct_ett_named::Reader::new().read_graph("a b\nb c\nc a\nc d\n".as_bytes())?;
    /// assert_eq!((graph.component_size(3)?, graph.component_vertices(3)?), (4, vec![0, 1, 2, 3]));
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex).
    pub fn component_size(&self, vertex: u32) -> Result<u64> {
        self.ask(|graph| graph.component_size(vertex))
    }

    /// Those vertices, ascending. O(log *n*) each. [`component_size`](Self::component_size) has an example.
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex).
    pub fn component_vertices(&self, vertex: u32) -> Result<Vec<u32>> {
        self.ask(|graph| graph.list_component(vertex)).map(ascending)
    }

    /// The sum of their values. O(log *n*). [`set_value`](Self::set_value) has an example.
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex).
    pub fn component_sum(&self, vertex: u32) -> Result<i128> {
        self.ask(|graph| graph.component_sum(vertex))
    }

    /// The value of a vertex, which is 0 at first. O(1). [`set_value`](Self::set_value) has an example.
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex).
    pub fn value(&self, vertex: u32) -> Result<i64> {
        self.ensure(vertex).map(|()| self.network.view().value_or_zero(vertex))
    }

    /// The far end of each edge at `vertex`, ascending. O(log *n*) and a few scans each.
    ///
    /// ```
    /// let (graph, _) = succinct_ett_named::Reader::new().read_graph("a b\nb c\nc a\nc d\n".as_bytes())?;
    /// assert_eq!(graph.neighbors(graph.find("c")?)?, [0, 1, 3]);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex).
    pub fn neighbors(&self, vertex: u32) -> Result<Vec<u32>> {
        self.ask(|graph| graph.list_neighbors(vertex)).map(ascending)
    }

    /// The vertices of some path from `u` to `v`, which need not be a shortest one. About a scan for each.
    ///
    /// ```
    /// let (mut graph, _) = succinct_ett_named::Reader::new().read_graph("a b\nb c\nc a\nc d\n".as_bytes())?;
    /// graph.remove_edge(0, 1)?;
    /// assert_eq!(graph.path(0, 1)?, [0, 2, 1]);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex), [`NotConnected`](crate::ErrorKind::NotConnected).
    pub fn path(&self, u: u32, v: u32) -> Result<Vec<u32>> {
        self.ask(|graph| graph.path_vertices(u, v))
    }
}
