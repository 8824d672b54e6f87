//! Paths and their lengths.

use super::named::{NamedForest, ask};
use crate::error::Result;

impl NamedForest {
    /// The length of the edge above a vertex, or a root's own, bit for bit as it was given. One lookup.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("(a:0.5,b)r:2;")?;
    /// assert_eq!([tree.length(0)?, tree.length(1)?, tree.length(2)?], [Some(2.0), Some(0.5), None]);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex).
    pub fn length(&self, vertex: u32) -> Result<Option<f64>> {
        match self.parent(vertex)? {
            Some(parent) => ask!(self, |forest| forest.length(vertex, parent)),
            None => Ok(self.preambles.root_length(self.roots.rank_of(self.root_of(vertex)?))),
        }
    }

    /// The sum of the lengths between two vertices. An edge without one counts as 0. A few lookups.
    ///
    /// Before its last rounding, the sum is within 7 × 10⁻¹⁸ of the true one for each edge. That of one edge is exact.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("((a:1,b:2):0.5,c:4);")?;
    /// assert_eq!(tree.path_length(tree.find("a")?, tree.find("c")?)?, 5.5);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex), [`NotConnected`](crate::ErrorKind::NotConnected).
    pub fn path_length(&self, u: u32, v: u32) -> Result<f64> {
        match self.distance(u, v)? {
            1 => ask!(self, |forest| forest.length(u, v)).map(Option::unwrap_or_default),
            edges => ask!(self, |forest| forest.path_length(u, v)).map(|sum| without_noise(sum, edges)),
        }
    }

    /// The number of edges between two vertices; [`path_length`](Self::path_length) adds up their lengths. One lookup.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("((a:1,b:2):0.5,c:4);")?;
    /// assert_eq!(tree.distance(tree.find("a")?, tree.find("c")?)?, 3);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex), [`NotConnected`](crate::ErrorKind::NotConnected).
    pub fn distance(&self, u: u32, v: u32) -> Result<u64> {
        ask!(self, |forest| forest.distance(u, v))
    }

    /// The vertices from `u` to `v`, both included. At most one lookup each.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("((a,b)c,d)r;")?;
    /// assert_eq!(tree.path(tree.find("a")?, tree.find("d")?)?, tree.select(["a", "c", "r", "d"])?);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex), [`NotConnected`](crate::ErrorKind::NotConnected).
    pub fn path(&self, u: u32, v: u32) -> Result<Vec<u32>> {
        ask!(self, |forest| forest.path(u, v).map(Iterator::collect))
    }

    /// The vertex that lies `edges` edges from `u` on the way to `v`, or `None` if `v` is nearer. One lookup.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("((a,b)c,d)r;")?;
    /// assert_eq!(tree.toward(tree.find("d")?, tree.find("a")?, 2)?, Some(tree.find("c")?));
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex), [`NotConnected`](crate::ErrorKind::NotConnected).
    pub fn toward(&self, u: u32, v: u32, edges: u64) -> Result<Option<u32>> {
        ask!(self, |forest| forest.toward(u, v, edges))
    }

    /// The lowest common ancestor that `u` and `v` would have under any `root`; [`mrca`](Self::mrca) uses the tree's own.
    /// A few lookups.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("((a,b)c,d)r;")?;
    /// assert_eq!(tree.lca(tree.find("b")?, tree.find("d")?, tree.find("a")?)?, tree.find("c")?);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex), [`NotConnected`](crate::ErrorKind::NotConnected).
    pub fn lca(&self, u: u32, v: u32, root: u32) -> Result<u32> {
        ask!(self, |forest| forest.lca(u, v, root))
    }

    /// The length of one edge that stands for a path: `None` if no edge of the path has one.
    pub(crate) fn joined_length(&self, u: u32, v: u32) -> Result<Option<f64>> {
        if !self.may_have_lengths() {
            return Ok(None);
        }
        let sum = self.path_length(u, v)?;
        let has_length = sum != 0.0
            || ask!(self, |forest| forest.path(u, v).map(|path| {
                let mut edges = path.scan(u, |last, next| Some((std::mem::replace(last, next), next)));
                edges.any(|(u, v)| matches!(forest.length(u, v), Ok(Some(_))))
            }))?;
        Ok(has_length.then_some(sum))
    }
}

/// The core rounds each length to a multiple of 2⁻⁵⁷, which shows in the last digits of a small sum. This gives a short
/// decimal instead, if one is as near as that rounding allows.
fn without_noise(sum: f64, edges: u64) -> f64 {
    let noise = edges as f64 / 2f64.powi(58);
    let mut rounded = [1e15, 1e16, 1e17].into_iter().map(|scale| (sum * scale).round() / scale + 0.0);
    rounded.find(|rounded| (rounded - sum).abs() <= noise).unwrap_or(sum)
}
