//! The parts of a named graph, and its names.

use std::fmt;

use succinct_ett::Graph;

use crate::annex::Names;
use crate::annex::layout::Unread;
use crate::error::{Cause, Error, ErrorKind, Result};
use crate::storage::Network;

/// A network that may have cycles and parallel edges, whose vertices have `u32` ids and may have names and `i64` values.
///
/// [`Reader::read_graph`](crate::Reader::read_graph) makes one. Each method costs as much as that of [`Graph`] with the same name.
/// If it was read [in place](crate::Input::in_place), its first update copies the edges to the heap. Names stay where they are, so it
/// holds those bytes until [`into_owned`](Self::into_owned).
///
/// ```
/// let lines = "from,to\nplant,mill\nmill,town\ntown,plant\ntown,farm\n";
/// let (mut grid, _) = succinct_ett_named::Reader::new().read_graph(lines.as_bytes())?;
/// let [plant, town, farm] = [grid.find("plant")?, grid.find("town")?, grid.find("farm")?];
/// assert_eq!(grid.bridges(), [(town, farm)]);
/// assert!(!grid.remove_edge(plant, town)?);
/// assert!(grid.connected(plant, farm)?);
/// # Ok::<(), succinct_ett_named::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct NamedGraph {
    pub(crate) network: Network,
    pub(crate) names: Names,
    pub(crate) unread: Option<Unread>,
}

impl NamedGraph {
    /// A graph without vertices. O(1).
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// The one vertex with this name, as by [`NamedForest::find`](crate::NamedForest::find) and at its cost.
    ///
    /// ```
    /// let (graph, _) = succinct_ett_named::Reader::new().read_graph("a b\nb c\nc a\nc d\n".as_bytes())?;
    /// assert_eq!(graph.name(graph.find("c")?)?, Some("c"));
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownName`](crate::ErrorKind::UnknownName), [`RepeatedName`](crate::ErrorKind::RepeatedName).
    pub fn find(&self, name: &str) -> Result<u32> {
        Ok(self.names.find(name)?)
    }

    /// Every vertex with this name. O(log *n*), and O(1) each.
    ///
    /// ```
    /// let (graph, _) = succinct_ett_named::Reader::new().read_graph("(a,b,a);".as_bytes())?;
    /// assert!(graph.find_all("a").eq([1, 3]));
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    pub fn find_all(&self, name: &str) -> impl Iterator<Item = u32> + use<'_> {
        self.names.ids_named(name)
    }

    /// The name of a vertex, if it has one. O(1). [`find`](Self::find) has an example.
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex).
    pub fn name(&self, vertex: u32) -> Result<Option<&str>> {
        self.ensure(vertex).map(|()| Some(self.names.get(vertex)).filter(|name| !name.is_empty()))
    }

    /// The core's graph on the same ids, without names or values. Linear, but for a logarithm.
    ///
    /// ```
    /// let (graph, _) = succinct_ett_named::Reader::new().read_graph("a b\nb c\nc a\nc d\n".as_bytes())?;
    /// assert_eq!(graph.into_graph().degree(2)?, 3);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    #[must_use]
    pub fn into_graph(self) -> Graph {
        self.network.into_plain()
    }

    pub(crate) fn ensure(&self, vertex: u32) -> Result<()> {
        Ok(self.contains(vertex).then_some(()).ok_or(Cause::UnknownId(vertex))?)
    }

    /// Puts names into an error of the core, which knows vertices only by id. It is for operations on existing edges.
    pub(super) fn explain(&self, error: succinct_ett::Error) -> Error {
        match error {
            succinct_ett::Error::NotConnected { u, v } => {
                Cause::NoPath(self.names.mention(u), self.names.mention(v)).into()
            }
            succinct_ett::Error::SelfLoop { vertex } => {
                let message = format!("there is no edge from {} to itself", self.names.mention(vertex));
                ErrorKind::Cycle.cause(message).into()
            }
            error => self.names.explain(error),
        }
    }
}

impl fmt::Debug for NamedGraph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Named").and_then(|()| self.network.view().fmt(f))
    }
}
