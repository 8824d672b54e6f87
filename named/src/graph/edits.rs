//! Updates of a named graph. Each is refused before anything changes.

use super::named::NamedGraph;
use crate::error::{Cause, Result};
use crate::sink::Label;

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
        self.names.ensure_free(name, None)?;
        self.add_unnamed_vertex().inspect(|&vertex| self.names.set(vertex, Label::literal(name)))
    }

    /// As [`add_vertex`](Self::add_vertex), without a name. [`rename`](Self::rename) has an example.
    ///
    /// # Errors
    /// [`Limit`](crate::ErrorKind::Limit).
    pub fn add_unnamed_vertex(&mut self) -> Result<u32> {
        Ok(self.network.edit().add_vertex()?)
    }

    /// Gives a vertex a name that no other has. Amortized O(log *n*).
    ///
    /// ```
    /// let mut graph = succinct_ett_named::NamedGraph::new();
    /// let vertex = graph.add_unnamed_vertex()?;
    /// graph.rename(vertex, "mill")?;
    /// assert_eq!(graph.find("mill")?, vertex);
    /// graph.set_label(vertex, None)?;
    /// assert_eq!(graph.name(vertex)?, None);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`NamedForest::rename`](crate::NamedForest::rename).
    pub fn rename(&mut self, vertex: u32, name: &str) -> Result<()> {
        self.ensure(vertex)?;
        Ok(self.names.rename(vertex, name)?)
    }

    /// As [`rename`](Self::rename), which has an example, but the vertex may be left without a name, or share one with others.
    ///
    /// # Errors
    /// Those of [`NamedForest::set_label`](crate::NamedForest::set_label).
    pub fn set_label(&mut self, vertex: u32, label: Option<&str>) -> Result<()> {
        self.ensure(vertex)?;
        Ok(self.names.set_label(vertex, label)?)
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
        self.names.clear(vertex);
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
