//! Many questions or updates of one kind at once.

use super::named::NamedForest;
use crate::batch::{BatchError, in_chunks};
use crate::error::Result;
use crate::note::Note;

impl NamedForest {
    /// The result of [`find`](Self::find) for each name, in order. O(log *n*) each, but in a large forest it is faster than the single
    /// calls, since it overlaps their cache misses. It takes up to 64 from the iterator before it gives their results, and an error
    /// does not end the results.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("(a,b)r;")?;
    /// assert!(tree.find_each(["b", "z", "a"]).map(Result::ok).eq([Some(2), None, Some(1)]));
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

    /// The result of [`connected`](Self::connected) for each pair, as in [`find_each`](Self::find_each). One lookup each.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("(a,b)r; c;")?;
    /// assert_eq!(tree.connected_each([(1, 2), (1, 3)]).collect::<Result<Vec<_>, _>>()?, [true, false]);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex).
    pub fn connected_each(
        &self,
        pairs: impl IntoIterator<Item = (u32, u32)>,
    ) -> impl Iterator<Item = Result<bool>> {
        in_chunks(pairs, |pairs| self.explained(self.trees.view().connected_each(pairs)))
    }

    /// The result of [`distance`](Self::distance) for each pair, as in [`find_each`](Self::find_each). One lookup each.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("(a,b)r;")?;
    /// assert_eq!(tree.distance_each([(1, 2), (1, 0)]).collect::<Result<Vec<_>, _>>()?, [2, 1]);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex), [`NotConnected`](crate::ErrorKind::NotConnected).
    pub fn distance_each(
        &self,
        pairs: impl IntoIterator<Item = (u32, u32)>,
    ) -> impl Iterator<Item = Result<u64>> {
        in_chunks(pairs, |pairs| self.explained(self.trees.view().distance_each(pairs)))
    }

    /// The result of [`path_length`](Self::path_length) for each pair, as in [`find_each`](Self::find_each). A few lookups each.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("(a:0.5,b:2)r;")?;
    /// assert_eq!(tree.path_length_each([(1, 2), (1, 0)]).collect::<Result<Vec<_>, _>>()?, [2.5, 0.5]);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex), [`NotConnected`](crate::ErrorKind::NotConnected).
    pub fn path_length_each(
        &self,
        pairs: impl IntoIterator<Item = (u32, u32)>,
    ) -> impl Iterator<Item = Result<f64>> {
        in_chunks(pairs.into_iter().map(Into::into), |pairs| self.path_lengths(pairs))
    }

    fn path_lengths(&self, pairs: &[[u32; 2]]) -> Vec<Result<f64>> {
        let sums = self.explained(self.trees.view().path_sums(pairs));
        sums.into_iter().zip(pairs).map(|(sum, &[u, v])| self.length_of(u, v, sum?)).collect()
    }

    /// The result of [`lca`](Self::lca) for each `(u, v, root)`, as in [`find_each`](Self::find_each). A few lookups each.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("(a,b)r;")?;
    /// assert_eq!(tree.lca_each([(1, 2, 0), (1, 2, 2)]).collect::<Result<Vec<_>, _>>()?, [0, 2]);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex), [`NotConnected`](crate::ErrorKind::NotConnected).
    pub fn lca_each(
        &self,
        triples: impl IntoIterator<Item = (u32, u32, u32)>,
    ) -> impl Iterator<Item = Result<u32>> {
        in_chunks(triples, |triples| self.explained(self.trees.view().lca_each(triples)))
    }

    /// The [`mrca`](Self::mrca) of each pair, as in [`find_each`](Self::find_each). A few lookups each.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("((a,b)c,d)r;")?;
    /// assert_eq!(tree.mrca_each([(2, 3), (2, 4)]).collect::<Result<Vec<_>, _>>()?, [1, 0]);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex), [`NotConnected`](crate::ErrorKind::NotConnected).
    pub fn mrca_each(
        &self,
        pairs: impl IntoIterator<Item = (u32, u32)>,
    ) -> impl Iterator<Item = Result<u32>> {
        // An unknown vertex has no root, and `lca` reports it.
        self.lca_each(pairs.into_iter().map(|(u, v)| (u, v, self.root(u).unwrap_or(u))))
    }

    /// Does [`link`](Self::link) for each `(child, parent)`, without a length and at its cost. Each note is given once.
    ///
    /// ```
    /// let mut tree = succinct_ett_named::NamedForest::from_newick("r; a; b;")?;
    /// let refusal = tree.link_all([(1, 0), (2, 0), (2, 1)]).unwrap_err();
    /// assert_eq!((refusal.index, tree.to_string().as_str()), (2, "(a,b)r;"));
    /// tree.cut_all([(0, 2), (1, 0)])?;
    /// assert_eq!(tree.to_string(), "r;\nb;\na;");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The first of [`link`](Self::link), with the index of its edge. The earlier links stand, and the error has their notes.
    pub fn link_all(&mut self, edges: impl IntoIterator<Item = (u32, u32)>) -> Result<Vec<Note>, BatchError> {
        let mut notes = Vec::new();
        for (index, (child, parent)) in edges.into_iter().enumerate() {
            match self.link(child, parent, None) {
                Ok(more) => notes.extend(more),
                Err(error) => return Err(BatchError { index, error, notes }),
            }
            notes.dedup();
        }
        Ok(notes)
    }

    /// Does [`cut`](Self::cut) for each edge, at its cost. [`link_all`](Self::link_all) has an example.
    ///
    /// # Errors
    /// The first of [`cut`](Self::cut), with the index of its edge. The earlier cuts stand.
    pub fn cut_all(&mut self, edges: impl IntoIterator<Item = (u32, u32)>) -> Result<(), BatchError> {
        let mut edges = edges.into_iter().enumerate();
        edges.try_for_each(|(index, (u, v))| self.cut(u, v).map_err(|error| BatchError::at(index, error)))
    }

    /// Makes the errors among the core's results give the vertices by name.
    fn explained<T>(&self, results: Vec<Result<T, succinct_ett::Error>>) -> Vec<Result<T>> {
        results.into_iter().map(|result| result.map_err(|error| self.names.explain(error))).collect()
    }
}
