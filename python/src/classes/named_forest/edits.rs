//! Updates of a named forest.

use pyo3::prelude::*;

use super::PyNamedForest;
use crate::convert::{Comments, Edges, Length, Vertex};
use crate::error::{Result, warn};

#[pymethods]
impl PyNamedForest {
    /// Hangs the tree of `child` under `parent`, with `child` as the last child. If it had a parent, that becomes its own last child; to
    /// leave the rest of its tree behind, use move_subtree. A few lookups, amortized.
    ///
    /// Without a `length`, the edge takes that of `child`, if it is a root that has one.
    ///
    /// Raises UnknownVertexError, CycleError, and ArgumentError for a length that set_length would refuse.
    ///
    /// >>> tree = ett.NamedForest.from_newick("(a:1)r; (x,y)z;")
    /// >>> tree.link("z", "r", 2.5)
    /// >>> tree.to_newick()
    /// '(a:1,(x,y)z:2.5)r;'
    #[pyo3(signature = (child, parent, length=None))]
    fn link(&self, py: Python<'_>, child: Vertex, parent: Vertex, length: Option<Length>) -> Result<()> {
        let notes = self.0.edit([&child, &parent], |forest, [child, parent]| {
            forest.link(child, parent, Length::get(length))
        })?;
        warn(py, &notes, None)
    }

    /// Links each pair in order, at the cost of link. A pair is (child, parent) as in link, which is the reverse of a row of edges.
    ///
    /// Raises the first error of link. Its `index` says how many links were made, and those stand.
    fn link_all(&self, py: Python<'_>, edges: Edges) -> Result<()> {
        let mut notes = Vec::new();
        let linked = self.0.edit_all(py, &edges, |forest, edges| {
            let outcome = forest.link_all(edges);
            notes.extend_from_slice(outcome.as_ref().unwrap_or_else(|refusal| &refusal.notes));
            outcome
        });
        notes.dedup();
        linked.and(warn(py, &notes, None))
    }

    /// Contracts the edge between u and v. Its lower end is removed, and the children of that take its place. The edge's length is added
    /// to theirs. A few lookups for each of those children, so contract many edges in the order of edges, which moves no vertex twice.
    ///
    /// Raises UnknownVertexError and NoEdgeError.
    ///
    /// >>> tree = ett.NamedForest.from_newick("((a:1,b:2)c:3,d:1)r;")
    /// >>> tree.contract("r", "c")
    /// >>> tree.to_newick()
    /// '(a:4,b:5,d:1)r;'
    fn contract(&self, u: Vertex, v: Vertex) -> Result<()> {
        self.0.edit([&u, &v], |forest, [u, v]| forest.contract(u, v))
    }

    /// Makes a vertex, with all below it, the last child of `parent`. It keeps the length above it. A few lookups, amortized.
    ///
    /// Raises UnknownVertexError, and CycleError if `parent` is in the subtree.
    ///
    /// >>> tree = ett.NamedForest.from_newick("((a,b)c,d)r;")
    /// >>> tree.move_subtree("b", "d")
    /// >>> tree.to_newick()
    /// '((a)c,(b)d)r;'
    fn move_subtree(&self, py: Python<'_>, vertex: Vertex, parent: Vertex) -> Result<()> {
        let notes = self
            .0
            .edit([&vertex, &parent], |forest, [vertex, parent]| forest.move_subtree(vertex, parent))?;
        warn(py, &notes, None)
    }

    /// Adds a copy of the subtree of a vertex of `source` as the last tree, and returns the id of its root. The source may be this forest.
    /// A few lookups for each vertex of the copy, amortized.
    ///
    /// Raises UnknownVertexError.
    ///
    /// >>> tree = ett.NamedForest.from_newick("(a,b)r;")
    /// >>> tree.link(tree.copy_tree(ett.NamedForest.from_newick("((x,y)z,w);"), "z"), "r")
    /// >>> tree.to_newick()
    /// '(a,b,(x,y)z)r;'
    fn copy_tree(&self, py: Python<'_>, source: &Self, vertex: Vertex) -> Result<u32> {
        if std::ptr::eq(self, source) {
            // A forest cannot be read while it is edited, so the subtree is taken out first.
            let (clade, _) = self.0.work(py, |forest, _| Ok(forest.clade(&[vertex.id(forest)?])?))?;
            return self.copy_tree(py, &Self::of(clade), Vertex::Id(0));
        }
        let (root, notes) = {
            let forest = &mut *self.0.write()?;
            source.0.work(py, |source, _| Ok(forest.copy_tree(source, vertex.id(source)?)?))?
        };
        warn(py, &notes, None).map(|()| root)
    }

    /// Makes a vertex the root of its tree, with its former parent as its last child. Every vertex keeps its id and label. To root a
    /// phylogeny, whose support values must move, use reroot. A few lookups.
    ///
    /// Raises UnknownVertexError.
    ///
    /// >>> tree = ett.NamedForest.from_newick("((a,b)c:3,d)r;")
    /// >>> tree.set_root("c")
    /// >>> tree.to_newick()
    /// '(a,b,(d)r:3)c;'
    fn set_root(&self, vertex: Vertex) -> Result<()> {
        self.0.edit([&vertex], |forest, [vertex]| forest.set_root(vertex))
    }

    /// Replaces the comments of a vertex by a sequence of texts, which are given without their brackets. Linear in those.
    ///
    /// Raises UnknownVertexError, and ArgumentError for a text that could not be read back as one comment.
    ///
    /// >>> tree = ett.NamedForest.from_newick("(a:1,b:2);")
    /// >>> tree.set_comments("a", ["&colour=red"])
    /// >>> tree.to_newick()
    /// '(a[&colour=red]:1,b:2);'
    fn set_comments(&self, vertex: Vertex, comments: Comments) -> Result<()> {
        self.0.edit([&vertex], |forest, [vertex]| {
            forest.set_comments(vertex, comments.0.iter().map(|comment| &*comment.0))
        })
    }
}
