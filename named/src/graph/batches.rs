//! Many questions of one kind at once.

use super::named::NamedGraph;
use crate::chunks::in_chunks;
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
}
