//! Paths and their lengths.

use succinct_ett::raw::PathSum;

use super::named::NamedForest;
use crate::error::Result;
use crate::sums::{compensated_sum, rounding_error, to_15_digits, without_noise};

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
            Some(parent) => self.ask(|forest| forest.length(vertex, parent)),
            None => Ok(self.root_length(self.tree_of(vertex)?.1)),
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
        self.length_of(u, v, self.ask(|forest| forest.path_sum(u, v))?)
    }

    /// The length of the path from `u` to `v`, whose size the core gave as `sum`.
    pub(super) fn length_of(&self, u: u32, v: u32, sum: PathSum) -> Result<f64> {
        match sum.edges {
            1 => self.ask(|forest| forest.length(u, v)).map(Option::unwrap_or_default),
            _ => Ok(without_noise(sum)),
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
        self.ask(|forest| forest.distance(u, v))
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
        self.ask(|forest| forest.path_vertices(u, v))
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
        self.ask(|forest| forest.toward(u, v, edges))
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
        self.ask(|forest| forest.lca(u, v, root))
    }

    /// The length of one edge that replaces the path from `u` to `v`, or `None` if no edge of the path has a length.
    /// It is right to 12 digits.
    pub(crate) fn merged_length(&self, u: u32, v: u32) -> Result<Option<f64>> {
        if !self.has_lengths() {
            return Ok(None);
        }
        let sum = self.ask(|forest| forest.path_sum(u, v))?;
        let length = self.length_of(u, v, sum)?;
        if length.abs() > 1e13 * rounding_error(sum.edges) {
            return Ok(Some(length));
        }
        // The core's rounding could show in so small a sum, so the lengths are read one by one.
        let (path, mut lengths) = (self.path(u, v)?, Vec::new());
        for edge in path.windows(2) {
            lengths.extend(self.ask(|forest| forest.length(edge[0], edge[1]))?);
        }
        Ok(match lengths[..] {
            [] => None,
            [length] => Some(length),
            _ => Some(to_15_digits(compensated_sum(&lengths))),
        })
    }
}
