//! Paths, and queries under a root that is given with them.

use core::fmt::Debug;
use core::mem::replace;

use crate::arena::Storage;
use crate::engine::Cursor;
use crate::items::counted_by;
use crate::parens::length_from;
use crate::{Error, LabeledForest, Monoid};

impl<M: Monoid, S: Storage> LabeledForest<M, S> {
    /// A corner of each of two vertices that are in one tree.
    #[inline]
    fn connected_corners(&self, u: u32, v: u32) -> Result<[Cursor; 2], Error> {
        let [from, to] = self.engine.corners([u, v])?;
        if self.engine.tours().connected(from, to) {
            Ok([from, to])
        } else {
            Err(Error::NotConnected { u, v })
        }
    }

    /// The edges on the path between `u` and `v`. O(log *n*) and a few scans.
    ///
    /// Without the [path index](Self::has_path_index), it takes a scan for each cluster that the path crosses, and
    /// O(log *n*) for each run of those. The clusters around a vertex of high degree can count as crossed.
    ///
    /// ```
    /// // 0 - 1 - 2
    /// //     |
    /// //     3
    /// let tree = succinct_ett::LabeledForest::from_parens("((()()))")?;
    /// assert_eq!(tree.distance(0, 3)?, 2);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::NotConnected`].
    pub fn distance(&self, u: u32, v: u32) -> Result<u64, Error> {
        let [from, to] = self.engine.corners([u, v])?;
        self.engine.paths().distance(from, to).ok_or(Error::NotConnected { u, v })
    }

    /// The vertex that lies `edges` edges from `u` on the way to `v`, or `None` if `v` is nearer than that.
    /// Costs as much as [`distance`](Self::distance).
    ///
    /// ```
    /// // 0 - 1 - 2 - 3
    /// let path = succinct_ett::LabeledForest::from_parens("(((())))")?;
    /// assert_eq!(path.toward(3, 0, 2)?, Some(1));
    /// assert_eq!(path.toward(3, 0, 4)?, None);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::NotConnected`].
    pub fn toward(&self, u: u32, v: u32, edges: u64) -> Result<Option<u32>, Error> {
        self.connected_corners(u, v).map(|[from, to]| self.engine.paths().vertex_toward(from, to, edges))
    }

    /// The vertices from `u` to `v`, both included. Takes O(log *n*) and a few scans, and then O(1) for each vertex. Each cluster on
    /// the way adds a scan, another for every 64 of the path's vertices in it, and at most O(log *n*) for each of its runs. Without the
    /// [path index](Self::has_path_index), the clusters around a vertex of high degree can count as on the way.
    ///
    /// Each call of `len` or `size_hint` takes a [`distance`](Self::distance), and `collect` makes such a call.
    ///
    /// ```
    /// // 0 - 1 - 2
    /// //     |
    /// //     3
    /// let tree = succinct_ett::LabeledForest::from_parens("((()()))")?;
    /// assert_eq!(tree.path(2, 3)?.collect::<Vec<_>>(), [2, 1, 3]);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::NotConnected`].
    pub fn path(&self, u: u32, v: u32) -> Result<impl ExactSizeIterator<Item = u32> + Clone + Debug, Error> {
        let ends @ [from, to] = self.connected_corners(u, v)?;
        let further = self.engine.paths().edges(from, to).map(|(vertex, _)| vertex);
        Ok(counted_by(move || self.edges_between(ends) + 1, core::iter::once(u).chain(further)))
    }

    /// The edges from `u` to `v`, each as the vertex that it leaves, the one that it enters, and its length. Costs as much as
    /// [`path`](Self::path).
    ///
    /// ```
    /// let tree = succinct_ett::LabeledForest::from_edges_with_lengths(3, [(0, 1, 0.5), (1, 2, 2.0)])?;
    /// assert_eq!(tree.path_edges(2, 0)?.collect::<Vec<_>>(), [(2, 1, Some(2.0)), (1, 0, Some(0.5))]);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::NotConnected`].
    pub fn path_edges(
        &self,
        u: u32,
        v: u32,
    ) -> Result<impl ExactSizeIterator<Item = (u32, u32, Option<f64>)> + Clone + Debug, Error> {
        let (ends @ [from, to], mut last) = (self.connected_corners(u, v)?, u);
        let edges = self
            .engine
            .paths()
            .edges(from, to)
            .map(move |(next, length)| (replace(&mut last, next), next, length_from(length)));
        Ok(counted_by(move || self.edges_between(ends), edges))
    }

    fn edges_between(&self, [from, to]: [Cursor; 2]) -> usize {
        self.engine.paths().distance(from, to).expect("the corners are connected") as usize
    }

    /// The edges between `vertex` and `root`. Costs as much as [`distance`](Self::distance).
    ///
    /// ```
    /// // 0 - 1 - 2
    /// //     |
    /// //     3
    /// let tree = succinct_ett::LabeledForest::from_parens("((()()))")?;
    /// assert_eq!((tree.depth(3, 0)?, tree.depth(3, 1)?), (2, 1));
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::NotConnected`].
    pub fn depth(&self, vertex: u32, root: u32) -> Result<u64, Error> {
        self.distance(vertex, root)
    }

    /// The neighbour of `vertex` on the way to `root`, or `None` for the root itself. O(log *n*) and a few scans.
    /// Without the path index, it costs as much as [`distance`](Self::distance) does for the clusters around `vertex`.
    ///
    /// ```
    /// // 0 - 1 - 2
    /// //     |
    /// //     3
    /// let tree = succinct_ett::LabeledForest::from_parens("((()()))")?;
    /// assert_eq!([tree.parent(1, 0)?, tree.parent(1, 3)?, tree.parent(1, 1)?], [Some(0), Some(3), None]);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::NotConnected`].
    pub fn parent(&self, vertex: u32, root: u32) -> Result<Option<u32>, Error> {
        self.toward(vertex, root, 1)
    }

    /// The lowest common ancestor of `u` and `v` under `root`, which is where the paths between all three meet.
    /// Costs as much as a few calls of [`distance`](Self::distance).
    ///
    /// ```
    /// // 0 - 1 - 2
    /// //     |
    /// //     3 - 4
    /// let tree = succinct_ett::LabeledForest::from_edges(5, [(0, 1), (1, 2), (1, 3), (3, 4)])?;
    /// assert_eq!(tree.lca(2, 3, 0)?, 1);
    /// assert_eq!(tree.lca(2, 3, 4)?, 3);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::NotConnected`].
    pub fn lca(&self, u: u32, v: u32, root: u32) -> Result<u32, Error> {
        self.lca_of([u, v, root], self.engine.corners([u, v, root]))
    }

    #[inline]
    pub(crate) fn lca_of(
        &self,
        vertices @ [u, v, _]: [u32; 3],
        corners: Result<[Cursor; 3], Error>,
    ) -> Result<u32, Error> {
        // What is wrong with `u` and `v` comes before an unknown root.
        let corners = corners.or_else(|error| self.connected_corners(u, v).and(Err(error)))?;
        self.engine
            .paths()
            .median(corners)
            .map_err(|[a, b]| Error::NotConnected { u: vertices[a], v: vertices[b] })
    }
}
