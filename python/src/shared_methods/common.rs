//! The methods of all four classes.

macro_rules! common_methods {
    ($class:ident) => {
        const _: () = {
            use std::path::PathBuf;

            use pyo3::prelude::*;
            use pyo3::pybacked::PyBackedBytes;
            use pyo3::types::{PyBytes, PyType};

            use crate::contents::Contents;
            use crate::convert::{IdIterator, OneOrMany, Vertex, array, edge_array};
            use crate::error::{Result, warn};
            use crate::files;
            use crate::guarded::Guarded;
            use crate::requests::pairs;
            use crate::watch::detached;

            #[pymethods]
            impl $class {
                /// The number of vertices, which `len` gives too. O(1).
                #[getter]
                fn vertex_count(&self) -> Result<u64> {
                    Ok(self.0.read()?.vertex_count())
                }

                /// One more than the highest id given out so far, which is the length for an array indexed by id. O(1).
                #[getter]
                fn id_bound(&self) -> Result<u32> {
                    Ok(self.0.read()?.id_bound())
                }

                /// The ids of all vertices, ascending, as an array. Iterating over the object gives the same. O(n).
                ///
                /// >>> ett.NamedForest.from_newick("(a,b)r;").vertices()
                /// array([0, 1, 2])
                fn vertices<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyAny>> {
                    array(py, self.0.work(py, |this, _| Ok(this.vertices().map(i64::from).collect()))?)
                }

                /// All edges, as an array with a row of two ids for each. At most a lookup each.
                ///
                /// A NamedForest gives (parent, child), with the children in preorder. A NamedGraph gives the lower id first,
                /// in ascending rows. The other two classes promise no order.
                ///
                /// >>> ett.NamedForest.from_newick("((a)b,c)r;").edges().tolist()
                /// [[0, 1], [1, 2], [0, 3]]
                fn edges<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyAny>> {
                    edge_array(py, self.0.work(py, |this, _| Ok(Vec::from_iter(this.edges())))?)
                }

                /// Whether an edge joins u and v. Takes sequences. One lookup.
                ///
                /// Raises UnknownVertexError.
                fn has_edge<'py>(
                    &self,
                    py: Python<'py>,
                    u: OneOrMany,
                    v: OneOrMany,
                ) -> Result<Bound<'py, PyAny>> {
                    self.0.ask(py, [&u, &v], |this, [u, v]| this.has_edge(u, v))
                }

                /// Whether some path joins u and v. Takes sequences. One lookup.
                ///
                /// Raises UnknownVertexError.
                ///
                /// >>> ett.NamedForest.from_newick("(a,b); c;").connected("a", ["b", "c"])
                /// array([ True, False])
                fn connected<'py>(
                    &self,
                    py: Python<'py>,
                    u: OneOrMany,
                    v: OneOrMany,
                ) -> Result<Bound<'py, PyAny>> {
                    self.0.ask_in_batches(
                        py,
                        [&u, &v],
                        |this, [u, v]| this.connected(u, v),
                        |this, rows| this.connected_each(pairs(rows)).collect(),
                    )
                }

                /// The vertices from u to v, both included. In a graph, the path need not be a shortest one. At most a lookup
                /// for each.
                ///
                /// Raises UnknownVertexError and NotConnectedError.
                ///
                /// >>> tree = ett.NamedForest.from_newick("((a,b)c,d)r;")
                /// >>> tree.name(tree.path("a", "d"))
                /// ['a', 'c', 'r', 'd']
                fn path(&self, py: Python<'_>, u: Vertex, v: Vertex) -> Result<Vec<u32>> {
                    self.0.list(py, [&u, &v], |this, [u, v]| this.path(u, v).map(Vec::from_iter))
                }

                /// Removes a vertex that has no edges, and frees its id for the next new vertex. One lookup, amortized.
                ///
                /// Raises UnknownVertexError, and ArgumentError if it has edges.
                fn remove_vertex(&self, vertex: Vertex) -> Result<()> {
                    self.0.edit([&vertex], |this, [vertex]| this.remove_vertex(vertex))
                }

                /// The bytes that it takes, including those of a mapped file. At most O(n).
                fn memory(&self) -> Result<usize> {
                    Ok(self.0.read()?.memory().total())
                }

                /// A copy that can be edited apart from this one, and belongs to no store or transaction. O(n).
                fn copy(&self, py: Python<'_>) -> Result<Self> {
                    self.0.work(py, |this, _| Ok(Self(Guarded::new(this.duplicate()))))
                }

                /// Saves a snapshot, which every later release opens. The file is replaced whole or not at all. O(n).
                ///
                /// Raises FileError, also for a file that a Store has open or whose journal has commits.
                ///
                /// >>> ett.NamedForest.from_newick("(a,b)r;").save("tree.ett")
                /// >>> ett.NamedForest.read("tree.ett").to_newick()
                /// '(a,b)r;'
                fn save(&self, py: Python<'_>, path: PathBuf) -> Result<()> {
                    let notes = self
                        .0
                        .work(py, |this, watch| files::replace(&path, watch, |out| this.to_snapshot(out)))?;
                    warn(py, &notes, Some(&path))
                }

                /// Pickles hold this name, so it must stay.
                #[classmethod]
                fn _from_snapshot(class: &Bound<'_, PyType>, snapshot: PyBackedBytes) -> Result<Self> {
                    let (contents, notes) = detached(class.py(), |_| Contents::from_snapshot(&snapshot))?;
                    warn(class.py(), &notes, None).map(|()| Self(Guarded::new(contents)))
                }

                fn __reduce__<'py>(
                    &self,
                    py: Python<'py>,
                ) -> Result<(Bound<'py, PyAny>, (Bound<'py, PyBytes>,))> {
                    let mut snapshot = Vec::new();
                    let notes =
                        self.0.work(py, |this, watch| this.to_snapshot(&mut watch.over(&mut snapshot)))?;
                    warn(py, &notes, None)?;
                    Ok((py.get_type::<Self>().getattr("_from_snapshot")?, (PyBytes::new(py, &snapshot),)))
                }

                fn __copy__(&self, py: Python<'_>) -> Result<Self> {
                    self.copy(py)
                }

                #[pyo3(signature = (_memo, /))]
                fn __deepcopy__(&self, _memo: &Bound<'_, PyAny>) -> Result<Self> {
                    self.copy(_memo.py())
                }

                fn __len__(&self) -> Result<usize> {
                    Ok(self.vertex_count()? as usize)
                }

                fn __contains__(&self, vertex: &Bound<'_, PyAny>) -> Result<bool> {
                    let (vertex, this) = (Vertex::of(vertex), self.0.read()?);
                    Ok(match vertex {
                        Ok(Vertex::Id(id)) => this.contains(id),
                        Ok(Vertex::Name(name)) => this.has_name(&name),
                        Err(_) => false,
                    })
                }

                fn __iter__(&self) -> Result<IdIterator> {
                    Ok(IdIterator(Vec::from_iter(self.0.read()?.vertices()).into_iter()))
                }
            }
        };
    };
}

pub(crate) use common_methods;
