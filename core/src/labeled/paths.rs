//! Paths, and queries under a root that is given with them.

use crate::arena::Storage;
use crate::{Error, LabeledForest, Monoid};

impl<M: Monoid, S: Storage> LabeledForest<M, S> {
    /// The edges on the path between `u` and `v`.
    ///
    /// Takes time in proportion to the clusters that the path crosses: a scan for each, and O(log *n*) for each of
    /// its runs. Where the path passes through a vertex of high degree, the clusters around that vertex can count
    /// as crossed.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::NotConnected`].
    pub fn distance(&self, u: u32, v: u32) -> Result<u64, Error> {
        self.engine.distance(u, v)
    }

    /// The vertices from `u` to `v`, both included. Costs as much as [`distance`](Self::distance), and a scan
    /// for each vertex.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::NotConnected`].
    pub fn path(&self, u: u32, v: u32) -> Result<impl Iterator<Item = u32>, Error> {
        let rest =
            self.engine.legs(u, v)?.flat_map(|leg| (1..=leg.edges()).map(move |edges| leg.vertex(edges)));
        Ok(core::iter::once(u).chain(rest))
    }

    /// The edges between `vertex` and `root`. Costs as much as [`distance`](Self::distance).
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::NotConnected`].
    pub fn depth(&self, vertex: u32, root: u32) -> Result<u64, Error> {
        self.distance(vertex, root)
    }

    /// The neighbour of `vertex` on the way to `root`, or `None` for the root itself. Costs as much as
    /// [`distance`](Self::distance) does for the clusters around `vertex`.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::NotConnected`].
    pub fn parent(&self, vertex: u32, root: u32) -> Result<Option<u32>, Error> {
        self.engine.toward(vertex, root, 1)
    }

    /// The lowest common ancestor of `u` and `v` under `root`. Costs as much as four calls of
    /// [`distance`](Self::distance).
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::NotConnected`].
    pub fn lca(&self, u: u32, v: u32, root: u32) -> Result<u32, Error> {
        let above_u = (self.distance(u, v)? + self.distance(u, root)? - self.distance(v, root)?) / 2;
        Ok(self.engine.toward(u, v, above_u)?.unwrap_or(v))
    }
}
