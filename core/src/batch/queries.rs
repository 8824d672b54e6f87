//! Batches of queries.

use core::fmt::Debug;

use super::chunks::Chunks;
use crate::engine::{Cursor, PAIRS_AT_ONCE, PathSum, Stage};
use crate::parens::units_to_f64;
use crate::{Error, Graph, GraphStorage, LabeledForest, Monoid, Storage};

/// The blocks of so many requests still fit in the first-level cache when their turn comes.
const PATHS_AT_ONCE: usize = 16;

impl<M: Monoid, S: Storage> LabeledForest<M, S> {
    /// The result of [`connected`](Self::connected) for each pair, in order. It overlaps the cache misses and the climbs of several
    /// pairs, and so takes up to 32 from the iterator before it gives their results. An error does not end the results.
    ///
    /// ```
    /// use succinct_ett::{Error, LabeledForest};
    ///
    /// // 0 - 1   2
    /// let forest = LabeledForest::from_edges(3, [(0, 1)])?;
    /// let results: Vec<_> = forest.connected_each([(0, 1), (0, 9), (1, 2)]).collect();
    /// assert_eq!(results, [Ok(true), Err(Error::UnknownVertex { vertex: 9 }), Ok(false)]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn connected_each(
        &self,
        pairs: impl IntoIterator<Item = (u32, u32)>,
    ) -> impl Iterator<Item = Result<bool, Error>> + Debug {
        Chunks::<_, _, _, PAIRS_AT_ONCE>::new(pairs.into_iter(), Ok(false), |pairs, results| {
            self.answer_connected(pairs, results)
        })
    }

    fn answer_connected(&self, pairs: &[(u32, u32)], results: &mut [Result<bool, Error>]) {
        let by_homes = self.engine.by_id().connected_by_homes_each(pairs);
        for ((result, &(u, v)), known) in results.iter_mut().zip(pairs).zip(by_homes) {
            *result = known.map_or_else(|| self.connected(u, v), Ok);
        }
    }

    /// The result of [`distance`](Self::distance) for each pair, as in [`connected_each`](Self::connected_each).
    ///
    /// ```
    /// // 0 - 1 - 2
    /// let path = succinct_ett::LabeledForest::from_parens("((()))")?;
    /// assert_eq!(path.distance_each([(0, 2), (2, 1)]).collect::<Result<Vec<_>, _>>()?, [2, 1]);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    pub fn distance_each(
        &self,
        pairs: impl IntoIterator<Item = (u32, u32)>,
    ) -> impl Iterator<Item = Result<u64, Error>> + Debug {
        Chunks::<_, _, _, PATHS_AT_ONCE>::new(pairs.into_iter().map(Into::into), Ok(0), |pairs, results| {
            self.answer_paths(pairs, results, false, &|[u, v], corners| {
                let [from, to] = corners?;
                self.engine.paths().distance(from, to).ok_or(Error::NotConnected { u, v })
            });
        })
    }

    /// The result of [`path_length`](Self::path_length) for each pair, as in [`connected_each`](Self::connected_each).
    ///
    /// ```
    /// let path = succinct_ett::LabeledForest::from_edges_with_lengths(3, [(0, 1, 0.5), (1, 2, 2.0)])?;
    /// assert_eq!(path.path_length_each([(0, 2), (2, 1)]).collect::<Result<Vec<_>, _>>()?, [2.5, 2.0]);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    pub fn path_length_each(
        &self,
        pairs: impl IntoIterator<Item = (u32, u32)>,
    ) -> impl Iterator<Item = Result<f64, Error>> + Debug {
        Chunks::<_, _, _, PATHS_AT_ONCE>::new(pairs.into_iter().map(Into::into), Ok(0.0), |pairs, results| {
            self.answer_paths(pairs, results, true, &|[u, v], corners| {
                let [from, to] = corners?;
                self.engine.paths().length(from, to).map(units_to_f64).ok_or(Error::NotConnected { u, v })
            });
        })
    }

    /// Writes the edges and the unrounded length between each pair to `sums`, which is as long.
    pub(crate) fn write_path_sums(&self, pairs: &[[u32; 2]], sums: &mut [Result<PathSum, Error>]) {
        for (pairs, sums) in pairs.chunks(PATHS_AT_ONCE).zip(sums.chunks_mut(PATHS_AT_ONCE)) {
            self.answer_paths(pairs, sums, true, &|ends, corners| self.path_sum_of(ends, corners));
        }
    }

    /// The result of [`lca`](Self::lca) for each `(u, v, root)`, as in [`connected_each`](Self::connected_each).
    ///
    /// ```
    /// // 0 - 1 - 2
    /// //     |
    /// //     3
    /// let tree = succinct_ett::LabeledForest::from_parens("((()()))")?;
    /// assert_eq!(tree.lca_each([(2, 3, 0), (2, 3, 3)]).collect::<Result<Vec<_>, _>>()?, [1, 3]);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    pub fn lca_each(
        &self,
        triples: impl IntoIterator<Item = (u32, u32, u32)>,
    ) -> impl Iterator<Item = Result<u32, Error>> + Debug {
        Chunks::<_, _, _, PATHS_AT_ONCE>::new(
            triples.into_iter().map(Into::into),
            Ok(0),
            |triples, results| {
                self.answer_paths(triples, results, false, &|vertices, corners| {
                    self.lca_of(vertices, corners)
                });
            },
        )
    }

    /// Takes all requests through each stage in turn, and starts loading what the next stage reads. `finish` gets what `Engine::corners` gives.
    fn answer_paths<const ENDS: usize, T>(
        &self,
        requests: &[[u32; ENDS]],
        results: &mut [Result<T, Error>],
        reads_lengths: bool,
        finish: &impl Fn([u32; ENDS], Result<[Cursor; ENDS], Error>) -> Result<T, Error>,
    ) {
        let (ids, paths) = (self.engine.by_id(), self.engine.paths());
        for stage in [Stage::Home, Stage::Header] {
            requests.as_flattened().iter().for_each(|&vertex| ids.prefetch(stage, vertex));
        }
        let mut corners = [Ok([Cursor::default(); ENDS]); PATHS_AT_ONCE];
        // Loading a block takes many of the few misses that can be under way at once, so those are spread between the computations.
        // A request's blocks start loading at its own step. Its corners are found two steps later, and its answer after two more.
        for step in 0..requests.len() + 4 {
            let at = |lag: usize| step.checked_sub(lag).filter(|&index| index < requests.len());
            if let Some(index) = at(0) {
                requests[index].into_iter().for_each(|vertex| ids.prefetch(Stage::Block, vertex));
            }
            if let Some(index) = at(2) {
                corners[index] = ids.corners_as_loaded(requests[index]);
                corners[index].iter().for_each(|&corners| paths.prefetch(corners, reads_lengths));
            }
            if let Some(index) = at(4) {
                results[index] = finish(requests[index], corners[index]);
            }
        }
    }
}

impl<M: Monoid, S: GraphStorage> Graph<M, S> {
    /// The result of [`connected`](Self::connected) for each pair, as in [`LabeledForest::connected_each`].
    pub fn connected_each(
        &self,
        pairs: impl IntoIterator<Item = (u32, u32)>,
    ) -> impl Iterator<Item = Result<bool, Error>> + Debug {
        self.spanning_forest().connected_each(pairs)
    }
}
