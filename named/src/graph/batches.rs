//! Many questions or updates of one kind at once.

use super::named::NamedGraph;
use crate::batch::{BatchError, in_chunks};
use crate::error::Result;

impl NamedGraph {
    /// The result of [`find`](Self::find) for each name, as in [`NamedForest::find_each`](crate::NamedForest::find_each). O(log *n*) each.
    ///
    /// ```
    /// let (graph, _) = succinct_ett_named::Reader::new().read_graph("a b\nb c\nc a\nd e\n".as_bytes())?;
    /// assert!(graph.find_each(["c", "z", "a"]).map(Result::ok).eq([Some(2), None, Some(0)]));
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownName`](crate::ErrorKind::UnknownName), [`RepeatedName`](crate::ErrorKind::RepeatedName).
    pub fn find_each<'a>(
        &self,
        names: impl IntoIterator<Item = &'a str>,
    ) -> impl Iterator<Item = Result<u32>> {
        in_chunks(names, |names| self.names.find_each(names))
    }

    /// The result of [`connected`](Self::connected) for each pair, as in [`find_each`](Self::find_each). O(log *n*) each.
    ///
    /// ```
    /// let (graph, _) = succinct_ett_named::Reader::new().read_graph("a b\nb c\nc a\nd e\n".as_bytes())?;
    /// assert_eq!(graph.connected_each([(0, 2), (0, 3)]).collect::<Result<Vec<_>, _>>()?, [true, false]);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex).
    pub fn connected_each(
        &self,
        pairs: impl IntoIterator<Item = (u32, u32)>,
    ) -> impl Iterator<Item = Result<bool>> {
        in_chunks(pairs, |pairs| {
            let results = self.network.view().connected_each(pairs);
            results.into_iter().map(|result| result.map_err(|error| self.explain(error))).collect()
        })
    }

    /// Does [`insert_edge`](Self::insert_edge) for each edge, as [`Graph::insert_edges`](succinct_ett::Graph::insert_edges) does and
    /// at its cost. Returns how many joined two components.
    ///
    /// ```
    /// let (mut graph, _) = succinct_ett_named::Reader::new().read_graph("a b\nb c\nc a\nd e\n".as_bytes())?;
    /// assert_eq!(graph.insert_edges([(0, 3), (1, 4)])?, 1);
    /// assert_eq!(graph.remove_edges([(0, 3), (0, 1)])?, 0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The first of [`insert_edge`](Self::insert_edge), with the index of its edge. The earlier insertions stand.
    pub fn insert_edges(&mut self, edges: impl IntoIterator<Item = (u32, u32)>) -> Result<u64, BatchError> {
        let joined = self.network.edit().insert_edges(&mut edges.into_iter());
        joined.map_err(|refusal| BatchError::at(refusal.index, self.names.explain(refusal.error)))
    }

    /// Does [`remove_edge`](Self::remove_edge) for each edge, as [`insert_edges`](Self::insert_edges) inserts them. Returns how many
    /// split a component.
    ///
    /// # Errors
    /// The first of [`remove_edge`](Self::remove_edge), with the index of its edge. The earlier removals stand.
    pub fn remove_edges(&mut self, edges: impl IntoIterator<Item = (u32, u32)>) -> Result<u64, BatchError> {
        let split = self.network.edit().remove_edges(&mut edges.into_iter());
        split.map_err(|refusal| BatchError::at(refusal.index, self.explain(refusal.error)))
    }
}
