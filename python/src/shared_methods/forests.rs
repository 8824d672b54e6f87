//! The methods of `NamedForest` and `LabeledForest`.

macro_rules! forest_methods {
    ($class:ident) => {
        const _: () = {
            use pyo3::prelude::*;
            use succinct_ett_named::raw::counted;

            use crate::convert::{Count, Edges, Length, OneOrMany, Vertex};
            use crate::error::Result;
            use crate::requests::pairs;

            #[pymethods]
            impl $class {
                /// The number of trees, isolated vertices included. O(1).
                #[getter]
                fn tree_count(&self) -> Result<u64> {
                    Ok(self.0.read()?.tree_count())
                }

                /// The number of edges. O(1).
                #[getter]
                fn edge_count(&self) -> Result<u64> {
                    self.0.read().map(|forest| forest.vertex_count() - forest.tree_count())
                }

                /// The number of edges between u and v; path_length adds up their lengths. Takes sequences. One lookup.
                ///
                /// Raises UnknownVertexError and NotConnectedError.
                ///
                /// >>> ett.NamedForest.from_newick("((a:1,b:2):0.5,c:4);").distance("a", "c")
                /// 3
                fn distance<'py>(
                    &self,
                    py: Python<'py>,
                    u: OneOrMany,
                    v: OneOrMany,
                ) -> Result<Bound<'py, PyAny>> {
                    self.0.ask_about_paths(
                        py,
                        [&u, &v],
                        |forest, [u, v]| forest.distance(u, v),
                        |forest, rows| forest.distance_each(pairs(rows)).collect(),
                        |table, u, v| table.distance(u, v),
                    )
                }

                /// The sum of the lengths between u and v. An edge without one counts as 0. Takes sequences. A few lookups.
                ///
                /// Raises UnknownVertexError and NotConnectedError.
                ///
                /// >>> tree = ett.NamedForest.from_newick("((a:1,b:2):0.5,c:4);")
                /// >>> tree.path_length("a", "c")
                /// 5.5
                /// >>> tree.path_length(["a", "b"], ["b", "c"])
                /// array([3. , 6.5])
                fn path_length<'py>(
                    &self,
                    py: Python<'py>,
                    u: OneOrMany,
                    v: OneOrMany,
                ) -> Result<Bound<'py, PyAny>> {
                    self.0.ask_about_paths(
                        py,
                        [&u, &v],
                        |forest, [u, v]| forest.path_length(u, v),
                        |forest, rows| forest.path_length_each(pairs(rows)).collect(),
                        |table, u, v| table.path_length(u, v),
                    )
                }

                /// The lowest common ancestor that u and v would have under any root: the vertex where the paths between all
                /// three meet. Takes sequences. A few lookups.
                ///
                /// Raises UnknownVertexError and NotConnectedError.
                ///
                /// >>> ett.LabeledForest.from_edges([(0, 1), (1, 2), (1, 3)]).lca(0, 2, root=3)
                /// 1
                fn lca<'py>(
                    &self,
                    py: Python<'py>,
                    u: OneOrMany,
                    v: OneOrMany,
                    root: OneOrMany,
                ) -> Result<Bound<'py, PyAny>> {
                    self.0.ask_in_batches(
                        py,
                        [&u, &v, &root],
                        |forest, [u, v, root]| forest.lca(u, v, root),
                        |forest, rows| forest.lca_each(rows.iter().map(|&row| row.into())).collect(),
                    )
                }

                /// The vertex that lies so many edges from u on the way to v, or None if v is nearer. Takes sequences for u
                /// and v, and then gives -1 for None. One lookup.
                ///
                /// Raises UnknownVertexError and NotConnectedError.
                ///
                /// >>> ett.LabeledForest.from_edges([(0, 1), (1, 2), (2, 3)]).toward(3, 0, 2)
                /// 1
                fn toward<'py>(
                    &self,
                    py: Python<'py>,
                    u: OneOrMany,
                    v: OneOrMany,
                    edges: Count,
                ) -> Result<Bound<'py, PyAny>> {
                    self.0.ask(py, [&u, &v], |forest, [u, v]| forest.toward(u, v, edges.0))
                }

                /// The number of vertices in the tree of a vertex. Takes a sequence. One lookup.
                ///
                /// Raises UnknownVertexError.
                fn tree_size<'py>(&self, py: Python<'py>, vertex: OneOrMany) -> Result<Bound<'py, PyAny>> {
                    self.0.ask(py, [&vertex], |forest, [vertex]| forest.tree_size(vertex))
                }

                /// The number of vertices on u's side of the edge between u and v. Takes sequences. One lookup.
                ///
                /// Raises UnknownVertexError and NoEdgeError.
                ///
                /// >>> ett.NamedForest.from_newick("((a,b)c,d)r;").side_size("c", "r")
                /// 3
                fn side_size<'py>(
                    &self,
                    py: Python<'py>,
                    u: OneOrMany,
                    v: OneOrMany,
                ) -> Result<Bound<'py, PyAny>> {
                    self.0.ask(py, [&u, &v], |forest, [u, v]| forest.side_size(u, v))
                }

                /// Removes the edge between u and v, with its length. In a NamedForest, the part without the root becomes the
                /// last tree. A few lookups, amortized.
                ///
                /// Raises UnknownVertexError and NoEdgeError.
                ///
                /// >>> tree = ett.NamedForest.from_newick("((a,b)c,d)r;")
                /// >>> tree.cut("r", "c")
                /// >>> print(tree.to_newick())
                /// (d)r;
                /// (a,b)c;
                fn cut(&self, u: Vertex, v: Vertex) -> Result<()> {
                    self.0.edit([&u, &v], |forest, [u, v]| forest.cut(u, v))
                }

                /// Cuts each of these pairs in order, at the cost of cut.
                ///
                /// Raises the first error of cut. Its `index` says how many cuts were made, and those stand.
                fn cut_all(&self, py: Python<'_>, edges: Edges) -> Result<()> {
                    self.0.edit_all(py, &edges, |forest, edges| forest.cut_all(edges)).map(drop)
                }

                /// Gives the edge between u and v a length, or None. One lookup; a forest's first length takes O(n).
                ///
                /// Raises UnknownVertexError, NoEdgeError, and ArgumentError for NaN or a magnitude over 1e12.
                fn set_length(&self, u: Vertex, v: Vertex, length: Option<Length>) -> Result<()> {
                    self.0.edit([&u, &v], |forest, [u, v]| forest.set_length(u, v, Length::get(length)))
                }

                fn __repr__(&self) -> String {
                    let counts = self.0.read().map(|forest| {
                        [
                            counted(forest.vertex_count(), "vertex", "vertices"),
                            counted(forest.tree_count(), "tree", "trees"),
                        ]
                        .join(" in ")
                    });
                    crate::classes::describe::<Self>(counts)
                }
            }
        };
    };
}

pub(crate) use forest_methods;
