//! Questions about roots, relatives and what they carry.

use std::path::PathBuf;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use succinct_ett_named::{LengthMatrix, NamedForest};

use super::PyNamedForest;
use crate::convert::{OneOrMany, Vertex, Vertices, matrix_room, to_matrix};
use crate::error::{Result, warn};
use crate::files;
use crate::requests::pairs;
use crate::watch::Watch;

#[pymethods]
impl PyNamedForest {
    /// The root of each tree, in order. O(1) each.
    fn roots(&self) -> Result<Vec<u32>> {
        Ok(self.0.read()?.roots().collect())
    }

    /// The root of the tree of a vertex. Takes a sequence. One lookup.
    ///
    /// Raises UnknownVertexError.
    fn root<'py>(&self, py: Python<'py>, vertex: OneOrMany) -> Result<Bound<'py, PyAny>> {
        self.0.ask(py, [&vertex], |forest, [vertex]| forest.root(vertex))
    }

    /// The parent of a vertex, or None for a root. Takes a sequence, and then gives -1 for None. One lookup.
    ///
    /// Raises UnknownVertexError.
    ///
    /// >>> ett.NamedForest.from_newick("(a,b)r;").parent(["a", "r"])
    /// array([ 0, -1])
    fn parent<'py>(&self, py: Python<'py>, vertex: OneOrMany) -> Result<Bound<'py, PyAny>> {
        self.0.ask(py, [&vertex], |forest, [vertex]| forest.parent(vertex))
    }

    /// The children of a vertex, in order. At most a lookup each.
    ///
    /// Raises UnknownVertexError.
    fn children(&self, vertex: Vertex) -> Result<Vec<u32>> {
        self.0.once([&vertex], |forest, [vertex]| forest.children(vertex))
    }

    /// Whether a vertex has no children. Takes a sequence. One lookup.
    ///
    /// Raises UnknownVertexError.
    fn is_leaf<'py>(&self, py: Python<'py>, vertex: OneOrMany) -> Result<Bound<'py, PyAny>> {
        self.0.ask(py, [&vertex], |forest, [vertex]| forest.is_leaf(vertex))
    }

    /// The number of edges between a vertex and its root. Takes a sequence. One lookup.
    ///
    /// Raises UnknownVertexError.
    fn depth<'py>(&self, py: Python<'py>, vertex: OneOrMany) -> Result<Bound<'py, PyAny>> {
        self.0.ask(py, [&vertex], |forest, [vertex]| forest.depth(vertex))
    }

    /// The length of the edge above a vertex, or a root's own, or None. Takes a sequence, and then gives NaN for None. One lookup.
    ///
    /// Raises UnknownVertexError.
    fn length<'py>(&self, py: Python<'py>, vertex: OneOrMany) -> Result<Bound<'py, PyAny>> {
        self.0.ask(py, [&vertex], |forest, [vertex]| forest.length(vertex))
    }

    /// A vertex and all below it, in preorder. At most a lookup each.
    ///
    /// Raises UnknownVertexError.
    ///
    /// >>> tree = ett.NamedForest.from_newick("((a,b)c,d)r;")
    /// >>> tree.name(tree.subtree("c"))
    /// ['c', 'a', 'b']
    fn subtree(&self, py: Python<'_>, vertex: Vertex) -> Result<Vec<u32>> {
        self.0.list(py, [&vertex], |forest, [vertex]| forest.subtree(vertex))
    }

    /// The leaves in the subtree of a vertex, or without one, those of all trees. They are in order, and cost as much as subtree.
    ///
    /// Raises UnknownVertexError.
    ///
    /// >>> tree = ett.NamedForest.from_newick("((a,b)c,d)r;")
    /// >>> tree.name(tree.leaves())
    /// ['a', 'b', 'd']
    #[pyo3(signature = (vertex=None))]
    fn leaves(&self, py: Python<'_>, vertex: Option<Vertex>) -> Result<Vec<u32>> {
        self.0.work(py, |forest, watch| match &vertex {
            Some(vertex) => Ok(forest.leaves(vertex.id(forest)?)?),
            None => forest.roots().try_fold(Vec::new(), |mut leaves, root| {
                watch.check()?;
                leaves.append(&mut forest.leaves(root)?);
                Ok(leaves)
            }),
        })
    }

    /// The most recent common ancestor of some vertices, which are given one by one or as one sequence. With two arguments, it takes
    /// sequences as other queries do, and gives the ancestor of each pair. A few lookups for each vertex.
    ///
    /// Raises UnknownVertexError, NotConnectedError, and ArgumentError if there is no vertex.
    ///
    /// >>> tree = ett.NamedForest.from_newick("(((a,b)c,d)e,f)r;")
    /// >>> tree.name(tree.mrca("a", "b", "d")), tree.name(tree.mrca(["a", "b"]))
    /// ('e', 'c')
    /// >>> tree.name(tree.mrca("a", ["b", "f"]))
    /// ['c', 'r']
    #[pyo3(signature = (*vertices))]
    fn mrca<'py>(&self, vertices: &Bound<'py, PyTuple>) -> Result<Bound<'py, PyAny>> {
        let py = vertices.py();
        let all: Vertices = match vertices.len() {
            2 => {
                let (u, v) =
                    (vertices.get_borrowed_item(0)?.extract()?, vertices.get_borrowed_item(1)?.extract()?);
                return self.0.ask_about_paths(
                    py,
                    [&u, &v],
                    NamedForest::mrca,
                    |forest, rows| forest.mrca_each(pairs(rows)).collect(),
                    |table, u, v| table.mrca(u, v),
                );
            }
            1 => vertices.get_borrowed_item(0)?.extract()?,
            _ => vertices.as_any().extract()?,
        };
        let ancestor = self.0.work(py, |forest, watch| {
            let ids = all.ids(forest, watch)?;
            let mut checked = Ok(());
            let ancestor = forest.mrca(ids.into_iter().take_while(|_| {
                checked = watch.check();
                checked.is_ok()
            }));
            checked?;
            Ok(ancestor?)
        })?;
        Ok(ancestor.into_bound_py_any(py)?)
    }

    /// The path_length between each two of k vertices of one tree, as a k by k array in their order. With count_edges=True, each edge
    /// counts as 1. O(k log n + k²).
    ///
    /// Raises UnknownVertexError, NotConnectedError, and MemoryError if the matrix does not fit.
    ///
    /// >>> ett.NamedForest.from_newick("((a:1,b:2):0.5,c:4);").length_matrix(["a", "b", "c"])
    /// array([[0. , 3. , 5.5],
    ///        [3. , 0. , 6.5],
    ///        [5.5, 6.5, 0. ]])
    #[pyo3(signature = (vertices, *, count_edges=false))]
    fn length_matrix<'py>(
        &self,
        py: Python<'py>,
        vertices: Vertices,
        count_edges: bool,
    ) -> Result<Bound<'py, PyAny>> {
        let mut elements = matrix_room(vertices.len())?;
        self.0.work(py, |forest, watch| {
            for row in matrix(forest, &vertices, count_edges, watch)?.rows() {
                watch.check()?;
                elements.extend_from_slice(&row);
            }
            Ok(())
        })?;
        to_matrix(py, elements, [vertices.len(); 2])
    }

    /// Writes the length_matrix as CSV, with the names in the header and the first column. It holds only one row at a time, and replaces
    /// the file whole or not at all.
    ///
    /// Raises UnknownVertexError, NotConnectedError and FileError.
    ///
    /// >>> ett.NamedForest.from_newick("(a:1,b:2);").write_length_matrix("pairs.csv", ["a", "b"])
    /// >>> pathlib.Path("pairs.csv").read_text().splitlines()[1:]
    /// ['a,0,3', 'b,3,0']
    #[pyo3(signature = (path, vertices, *, count_edges=false))]
    fn write_length_matrix(
        &self,
        py: Python<'_>,
        path: PathBuf,
        vertices: Vertices,
        count_edges: bool,
    ) -> Result<()> {
        let notes = self.0.work(py, |forest, watch| {
            let matrix = matrix(forest, &vertices, count_edges, watch)?;
            files::replace(&path, watch, |out| Ok(matrix.write_csv(forest, out)?))
        })?;
        warn(py, &notes, Some(&path))
    }

    /// The comments on a vertex and on its length, in order and without their brackets. Linear in their text.
    ///
    /// Raises UnknownVertexError.
    ///
    /// >>> ett.NamedForest.from_newick("(a[&height=0]:1[&&NHX:S=human],b);").comments("a")
    /// ['&height=0', '&&NHX:S=human']
    fn comments(&self, vertex: Vertex) -> Result<Vec<String>> {
        self.0.once([&vertex], |forest, [vertex]| {
            forest.comments(vertex).map(|all| all.map(str::to_owned).collect())
        })
    }

    /// The name that NEXUS gave to the tree of a vertex, or None. One lookup.
    ///
    /// Raises UnknownVertexError.
    fn tree_name(&self, vertex: Vertex) -> Result<Option<String>> {
        self.0
            .once([&vertex], |forest, [vertex]| forest.tree_name(vertex).map(|name| name.map(str::to_owned)))
    }

    /// The comments before the tree of a vertex, without their brackets. One lookup.
    ///
    /// Raises UnknownVertexError.
    ///
    /// >>> ett.NamedForest.from_newick("[&R] (a,b);").tree_comments("a")
    /// ['&R']
    fn tree_comments(&self, vertex: Vertex) -> Result<Vec<String>> {
        self.0.once([&vertex], |forest, [vertex]| {
            forest.tree_comments(vertex).map(|all| all.map(str::to_owned).collect())
        })
    }

    /// The sum of the values in the tree of a vertex. Takes a sequence. One lookup.
    ///
    /// Raises UnknownVertexError.
    fn tree_sum<'py>(&self, py: Python<'py>, vertex: OneOrMany) -> Result<Bound<'py, PyAny>> {
        self.0.ask(py, [&vertex], |forest, [vertex]| forest.tree_sum(vertex))
    }

    /// The sum of the values on u's side of the edge between u and v. Takes sequences. One lookup.
    ///
    /// Raises UnknownVertexError and NoEdgeError.
    ///
    /// >>> tree = ett.NamedForest.from_newick("((a,b)c,d)r;")
    /// >>> tree.set_value("a", 5)
    /// >>> tree.set_value("d", 2)
    /// >>> tree.side_sum("c", "r"), tree.tree_sum("c")
    /// (5, 7)
    fn side_sum<'py>(&self, py: Python<'py>, u: OneOrMany, v: OneOrMany) -> Result<Bound<'py, PyAny>> {
        self.0.ask(py, [&u, &v], |forest, [u, v]| forest.side_sum(u, v))
    }
}

fn matrix(
    forest: &NamedForest,
    vertices: &Vertices,
    counts_edges: bool,
    watch: &Watch,
) -> Result<LengthMatrix> {
    let matrix = forest.length_matrix(&vertices.ids(forest, watch)?)?;
    Ok(if counts_edges { matrix.counting_edges() } else { matrix })
}
