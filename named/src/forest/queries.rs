//! Questions about roots, relatives, trees and sides.

use super::named::NamedForest;
use crate::annex::Roots;
use crate::error::{Cause, Result};

impl NamedForest {
    /// The root of each tree, in order. O(*t*) for *t* trees.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("(a,b)r; (c)s;")?;
    /// assert!(tree.roots().eq([0, 3]));
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    pub fn roots(&self) -> impl Iterator<Item = u32> + use<> {
        self.roots.iter().map(|(root, _)| root.vertex)
    }

    /// The root of the tree of `vertex`. One lookup.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("(a,b)r; (c)s;")?;
    /// assert_eq!(tree.root(tree.find("c")?)?, tree.find("s")?);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex).
    pub fn root(&self, vertex: u32) -> Result<u32> {
        self.root_of(vertex).map(|root| root.vertex)
    }

    /// The parent of a vertex, or `None` for a root. One lookup.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("(a,b)r;")?;
    /// assert_eq!((tree.parent(1)?, tree.parent(0)?), (Some(0), None));
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex).
    pub fn parent(&self, vertex: u32) -> Result<Option<u32>> {
        self.toward(vertex, self.root(vertex)?, 1)
    }

    /// The children of a vertex, in order. One lookup, and a few scans each.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("((a,b)c,d)r;")?;
    /// assert_eq!(tree.children(tree.find("r")?)?, tree.select(["c", "d"])?);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex).
    pub fn children(&self, vertex: u32) -> Result<Vec<u32>> {
        let root = self.root_of(vertex)?;
        let forest = self.trees.view();
        let mut neighbors = forest.neighbors_from(Roots::last_corner(&*forest, vertex, root)?)?;
        if vertex != root.vertex {
            // The first step leads to the parent.
            neighbors.remove(0);
        }
        Ok(neighbors)
    }

    /// Whether a vertex has no children. One lookup.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("(a)r;")?;
    /// assert!(tree.is_leaf(1)? && !tree.is_leaf(0)?);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex).
    pub fn is_leaf(&self, vertex: u32) -> Result<bool> {
        let mut degree = 0;
        self.ask(|forest| {
            forest.find_neighbor(vertex, &mut |_| {
                degree += 1;
                degree == 2
            })
        })?;
        Ok(degree == 0 || degree == 1 && self.root(vertex)? != vertex)
    }

    /// A vertex and all below it, in preorder. One lookup, and a scan each.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("((a,b)c,d)r;")?;
    /// assert_eq!(tree.subtree(tree.find("c")?)?, tree.select(["c", "a", "b"])?);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex).
    pub fn subtree(&self, vertex: u32) -> Result<Vec<u32>> {
        self.list_under(vertex, false)
    }

    /// The leaves in the [`subtree`](Self::subtree) of a vertex, in order and at its cost.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("((a,b)c,d)r;")?;
    /// assert_eq!(tree.leaves(tree.find("r")?)?, tree.select(["a", "b", "d"])?);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex).
    pub fn leaves(&self, vertex: u32) -> Result<Vec<u32>> {
        self.list_under(vertex, true)
    }

    /// The edges between a vertex and its root. One lookup.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("((a:9,b)c,d)r;")?;
    /// assert_eq!(tree.depth(tree.find("a")?)?, 2);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex).
    pub fn depth(&self, vertex: u32) -> Result<u64> {
        self.distance(vertex, self.root(vertex)?)
    }

    /// The most recent common ancestor of some vertices: the lowest vertex whose subtree has them all. A few lookups each, amortized.
    ///
    /// If ids are in preorder and the trees have not been edited, then after about *n*/32 calls one of them builds a small table in O(*n*). That
    /// answers for most vertices that lie far apart in O(1).
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("(((a,b)c,d)e,f)r;")?;
    /// assert_eq!(tree.mrca(tree.select(["a", "b", "d"])?)?, tree.find("e")?);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex), [`NotConnected`](crate::ErrorKind::NotConnected);
    /// [`NoTree`](crate::ErrorKind::NoTree) if there is no vertex.
    pub fn mrca(&self, vertices: impl IntoIterator<Item = u32>) -> Result<u32> {
        let mut vertices = vertices.into_iter();
        let first = vertices.next().ok_or(Cause::NoVertices)?;
        let mut root = None;
        let ancestor = vertices.try_fold(first, |ancestor, vertex| {
            if let Some(fork) = self.forks.find(self, ancestor, vertex) {
                return Ok(fork);
            }
            let root = *root.insert(root.map_or_else(|| self.root(first), Ok)?);
            // The error should name a vertex that the caller gave.
            self.lca(ancestor, vertex, root).or_else(|_| self.lca(first, vertex, root))
        })?;
        self.ensure(ancestor).map(|()| ancestor)
    }

    /// Whether two vertices are in the same tree. One lookup.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("(a,b)r; c;")?;
    /// assert!(tree.connected(1, 2)? && !tree.connected(1, 3)?);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex).
    pub fn connected(&self, u: u32, v: u32) -> Result<bool> {
        self.ask(|forest| forest.connected(u, v))
    }

    /// The vertices in the tree of `vertex`. One lookup.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("(a,b)r; c;")?;
    /// assert_eq!(tree.tree_size(tree.find("a")?)?, 3);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex).
    pub fn tree_size(&self, vertex: u32) -> Result<u64> {
        self.ask(|forest| forest.tree_size(vertex))
    }

    /// The vertices on `u`'s side of the edge `u`–`v`. One lookup.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("((a,b)c,d)r;")?;
    /// assert_eq!(tree.side_size(tree.find("c")?, tree.find("r")?)?, 3);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex), [`NoEdge`](crate::ErrorKind::NoEdge).
    pub fn side_size(&self, u: u32, v: u32) -> Result<u64> {
        self.ask(|forest| forest.side_size(u, v))
    }

    /// The sum of the values in the tree of `vertex`. One lookup. [`set_value`](Self::set_value) has an example.
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex).
    pub fn tree_sum(&self, vertex: u32) -> Result<i128> {
        self.ask(|forest| forest.tree_sum(vertex))
    }

    /// The sum of the values on `u`'s side of the edge `u`–`v`. One lookup. [`set_value`](Self::set_value) has an example.
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex), [`NoEdge`](crate::ErrorKind::NoEdge).
    pub fn side_sum(&self, u: u32, v: u32) -> Result<i128> {
        self.ask(|forest| forest.side_sum(u, v))
    }

    fn list_under(&self, vertex: u32, only_leaves: bool) -> Result<Vec<u32>> {
        let mut ids = Vec::new();
        self.visit_under(vertex, &mut |visit| {
            // In preorder, a vertex that has children comes just before the first of them.
            if only_leaves && ids.last() == visit.parent.as_ref() {
                ids.pop();
            }
            ids.push(visit.vertex);
        })?;
        Ok(ids)
    }
}
