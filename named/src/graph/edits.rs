//! Updates of a named graph. Each is refused before anything changes.

use super::named::NamedGraph;
use crate::error::{Cause, Result};

impl NamedGraph {
    /// Adds an isolated vertex with a name that is not in use. It takes a freed id if there is one. Amortized O(log *n*).
    ///
    /// ```
    /// let mut graph = succinct_ett_named::NamedGraph::new();
    /// let (a, b) = (graph.add_vertex("a")?, graph.add_vertex("b")?);
    /// graph.remove_vertex(a)?;
    /// assert_eq!((graph.vertex_count(), graph.find("b")?), (1, b));
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`InvalidName`](crate::ErrorKind::InvalidName), [`RepeatedName`](crate::ErrorKind::RepeatedName), [`Limit`](crate::ErrorKind::Limit).
    pub fn add_vertex(&mut self, name: &str) -> Result<u32> {
        self.names.ensure_free(name)?;
        let added = self.network.edit().add_vertex();
        Ok(added.inspect(|&vertex| self.names.rename(vertex, name))?)
    }

    /// Removes an isolated vertex, and frees its id and name. Amortized O(log² *n*). [`add_vertex`](Self::add_vertex) has an
    /// example.
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex), [`HasEdges`](crate::ErrorKind::HasEdges).
    pub fn remove_vertex(&mut self, vertex: u32) -> Result<()> {
        match self.component_size(vertex)? {
            1 => self.network.edit().remove_vertex(vertex)?,
            _ => return Err(Cause::HasEdges(self.names.mention(vertex)).into()),
        }
        self.names.rename(vertex, "");
        Ok(())
    }

    /// Adds an edge, even beside another, and says whether it joined two components. Amortized O(log² *n*).
    ///
    /// ```
    /// let (mut graph, _) = succinct_ett_named::Reader::new().read_graph("a b\nb c\nc a\nc d\n".as_bytes())?;
    /// assert!(!graph.insert_edge(graph.find("d")?, graph.find("a")?)?);
    /// assert_eq!(graph.bridges(), []);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex), [`Cycle`](crate::ErrorKind::Cycle), [`Limit`](crate::ErrorKind::Limit).
    pub fn insert_edge(&mut self, u: u32, v: u32) -> Result<bool> {
        self.network.edit().insert_edge(u, v).map_err(|error| self.names.explain(error))
    }

    /// Removes one edge between `u` and `v`, and says whether that split their component. Amortized O(log² *n*).
    ///
    /// ```
    /// let (mut graph, _) = succinct_ett_named::Reader::new().read_graph("a b\nb c\nc a\nc d\n".as_bytes())?;
    /// assert!(graph.remove_edge(graph.find("c")?, graph.find("d")?)?);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex), [`Cycle`](crate::ErrorKind::Cycle), [`NoEdge`](crate::ErrorKind::NoEdge).
    pub fn remove_edge(&mut self, u: u32, v: u32) -> Result<bool> {
        self.network.edit().remove_edge(u, v).map_err(|error| self.explain(error))
    }

    /// Sets the value of a vertex. O(log *n*) and a scan; a graph's first value takes O(*n*), and 8 bytes a vertex.
    ///
    /// ```
    /// let (mut graph, _) = succinct_ett_named::Reader::new().read_graph("a b\nb c\nc a\nc d\n".as_bytes())?;
    /// graph.set_value(0, 5)?;
    /// graph.set_value(3, 2)?;
    /// assert_eq!((graph.value(0)?, graph.component_sum(1)?), (5, 7));
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex).
    pub fn set_value(&mut self, vertex: u32, value: i64) -> Result<()> {
        self.ensure(vertex)?;
        Ok(self.network.thaw_with_values().set_value(vertex, value)?)
    }
}
