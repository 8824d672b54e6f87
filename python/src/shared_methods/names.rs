//! The methods of `NamedForest` and `NamedGraph`.

macro_rules! name_methods {
    ($class:ident) => {
        const _: () = {
            use pyo3::IntoPyObjectExt;
            use pyo3::prelude::*;

            use crate::convert::{OneOrMany, Text, Value, Vertex};
            use crate::error::{Failure, Result};

            #[pymethods]
            impl $class {
                /// The id of the one vertex with this name. Takes a sequence, and passes on the id of a vertex as it is. Names
                /// are compared exactly. O(log n), and O(n) to suggest a near name for an unknown one.
                ///
                /// Raises UnknownVertexError, and ArgumentError if several vertices have the name.
                ///
                /// >>> ett.NamedForest.from_newick("(a,b)r;").find(["b", "a"])
                /// array([2, 1])
                fn find<'py>(&self, py: Python<'py>, name: OneOrMany) -> Result<Bound<'py, PyAny>> {
                    self.0.ask(py, [&name], |this, [vertex]| this.name(vertex).map(|_| vertex))
                }

                /// Every vertex with this name. O(log n) each.
                ///
                /// >>> ett.NamedForest.from_newick("(a,b); (b,c);").find_all("b")
                /// [2, 4]
                fn find_all(&self, name: Text) -> Result<Vec<u32>> {
                    Ok(self.0.read()?.find_all(&name.0).collect())
                }

                /// The name of a vertex, or None. Takes a sequence, and then gives a list. O(1) each.
                ///
                /// Raises UnknownVertexError.
                ///
                /// >>> ett.NamedForest.from_newick("(a,b);").name([0, 1])
                /// [None, 'a']
                fn name<'py>(&self, py: Python<'py>, vertex: OneOrMany) -> Result<Bound<'py, PyAny>> {
                    let owned = |name: Option<&str>| name.map(str::to_owned);
                    Ok(match &vertex {
                        OneOrMany::One(vertex) => self
                            .0
                            .once([vertex], |this, [id]| this.name(id).map(owned))?
                            .into_bound_py_any(py),
                        OneOrMany::Many(vertices) => {
                            let names: Vec<_> = self.0.work(py, |this, watch| {
                                vertices
                                    .ids(this, watch)?
                                    .into_iter()
                                    .map(|id| Ok(owned(this.name(id)?)))
                                    .collect()
                            })?;
                            names.into_bound_py_any(py)
                        }
                    }?)
                }

                /// Gives a vertex a name that no other has. O(log n), amortized.
                ///
                /// Raises UnknownVertexError, and ArgumentError for a name that is in use, is empty or has a line break.
                ///
                /// >>> tree = ett.NamedForest.from_newick("(a,b)r;")
                /// >>> tree.rename("a", "ant")
                /// >>> tree.to_newick()
                /// '(ant,b)r;'
                fn rename(&self, vertex: Vertex, name: Text) -> Result<()> {
                    self.0.edit([&vertex], |this, [vertex]| this.rename(vertex, &name.0))
                }

                /// As rename, but others may have the same label, and None leaves the vertex without a name. That suits a
                /// support value.
                ///
                /// >>> tree = ett.NamedForest.from_newick("((a,b)90,(c,d)85)r;")
                /// >>> tree.set_label("85", "90")
                /// >>> tree.set_label("r", None)
                /// >>> tree.to_newick()
                /// '((a,b)90,(c,d)90);'
                fn set_label(&self, vertex: Vertex, label: Option<Text>) -> Result<()> {
                    self.0.edit([&vertex], |this, [vertex]| {
                        this.set_label(vertex, label.as_ref().map(|label| &*label.0))
                    })
                }

                /// Adds an isolated vertex, and returns its id, which may be one that was freed. One lookup, amortized.
                ///
                /// Raises ArgumentError for a name that rename would refuse.
                #[pyo3(signature = (name=None))]
                fn add_vertex(&self, name: Option<Text>) -> Result<u32> {
                    let mut this = self.0.write()?;
                    match name {
                        Some(name) => this.add_vertex(&name.0),
                        None => this.add_unnamed_vertex(),
                    }
                    .map_err(Failure::from)
                }

                /// The value of a vertex: an int, which is 0 until it is set. Takes a sequence. O(1).
                ///
                /// Raises UnknownVertexError.
                fn value<'py>(&self, py: Python<'py>, vertex: OneOrMany) -> Result<Bound<'py, PyAny>> {
                    self.0.ask(py, [&vertex], |this, [vertex]| this.value(vertex))
                }

                /// Sets the value of a vertex. One lookup; the first value of all takes O(n), and 8 bytes a vertex.
                ///
                /// Raises UnknownVertexError, and ArgumentError unless it is an int of 64 bits.
                ///
                /// >>> grid = ett.NamedGraph.from_edges([("plant", "mill"), ("mill", "town")])
                /// >>> grid.set_value("mill", 5)
                /// >>> grid.set_value("town", 2)
                /// >>> grid.component_sum("plant")
                /// 7
                fn set_value(&self, vertex: Vertex, value: Value) -> Result<()> {
                    self.0.edit([&vertex], |this, [vertex]| this.set_value(vertex, value.0))
                }
            }
        };
    };
}

pub(crate) use name_methods;
