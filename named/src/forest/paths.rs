//! Paths and their lengths.

use super::named::NamedForest;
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
            Some(parent) => self.ask(|forest| forest.length(vertex, parent)),
            None => Ok(self.preambles.root_length(self.tree_of(vertex)?.1)),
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
        self.corrected_length(u, v, self.ask(|forest| forest.path_length(u, v))?)
    }

    /// Takes the core's rounding out of its `sum` from `u` to `v`.
    pub(super) fn corrected_length(&self, u: u32, v: u32, sum: f64) -> Result<f64> {
        // Counting the edges takes nearly as long as the sum did, and seldom changes it.
        if needs_no_correction(sum) {
            return Ok(sum);
        }
        match self.distance(u, v)? {
            1 => self.ask(|forest| forest.length(u, v)).map(Option::unwrap_or_default),
            edges => Ok(without_noise(sum, edges)),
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
        if !self.may_have_lengths() {
            return Ok(None);
        }
        let (sum, edges) = (self.path_length(u, v)?, self.distance(u, v)?);
        if sum.abs() > 1e13 * rounding_error(edges) {
            return Ok(Some(sum));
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

/// The most by which the core's sum over this many edges can be off, since it rounds each length to a multiple of 2⁻⁵⁷.
fn rounding_error(edges: u64) -> f64 {
    edges as f64 / 2f64.powi(58)
}

/// Neumaier's summation, whose error does not grow with the number of terms.
fn compensated_sum(terms: &[f64]) -> f64 {
    let (mut sum, mut lost) = (0.0f64, 0.0);
    for &term in terms {
        let next = sum + term;
        lost += if sum.abs() >= term.abs() { (sum - next) + term } else { (term - next) + sum };
        sum = next;
    }
    sum + lost
}

/// A sum of short decimals is seldom the `f64` nearest to their true sum. Rounding it to 15 digits makes it so.
fn to_15_digits(number: f64) -> f64 {
    format!("{number:.14e}").parse().unwrap_or(number)
}

/// The core's rounding shows in the last digits of a small sum. This gives a short decimal instead, if one lies within
/// the rounding error.
fn without_noise(sum: f64, edges: u64) -> f64 {
    let noise = rounding_error(edges);
    short_decimals(sum).find(|rounded| (rounded - sum).abs() <= noise).unwrap_or(sum)
}

/// A sum rounded to 15, 16 and 17 decimal places.
fn short_decimals(sum: f64) -> impl Iterator<Item = f64> {
    [1e15, 1e16, 1e17].into_iter().map(move |scale| (sum * scale).round() / scale + 0.0)
}

/// Whether a sum stays as it is, however many edges it has. A single length of 2⁻⁴ or more is a multiple of 2⁻⁵⁷, so the
/// core has not rounded it.
fn needs_no_correction(sum: f64) -> bool {
    sum.abs() >= 0.0625 && short_decimals(sum).next() == Some(sum)
}
