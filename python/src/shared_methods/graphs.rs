//! The methods of `NamedGraph` and `Graph`.

macro_rules! graph_methods {
    ($class:ident) => {
        const _: () = {
            use pyo3::prelude::*;
            use succinct_ett_named::raw::counted;

            use crate::convert::{Edges, OneOrMany, Vertex, edge_array};
            use crate::error::Result;

            #[pymethods]
            impl $class {
                /// The number of edges, each parallel one counted. O(1).
                #[getter]
                fn edge_count(&self) -> Result<u64> {
                    Ok(self.0.read()?.edge_count())
                }

                /// The number of components, isolated vertices included. O(1).
                #[getter]
                fn component_count(&self) -> Result<u64> {
                    Ok(self.0.read()?.component_count())
                }

                /// One vertex of each component. O(n).
                fn components(&self, py: Python<'_>) -> Result<Vec<u32>> {
                    self.0.work(py, |graph, _| Ok(Vec::from_iter(graph.components())))
                }

                /// The number of vertices in the component of a vertex. Takes a sequence. One lookup.
                ///
                /// Raises UnknownVertexError.
                fn component_size<'py>(
                    &self,
                    py: Python<'py>,
                    vertex: OneOrMany,
                ) -> Result<Bound<'py, PyAny>> {
                    self.0.ask(py, [&vertex], |graph, [vertex]| graph.component_size(vertex))
                }

                /// The vertices in the component of a vertex. At most a lookup each.
                ///
                /// Raises UnknownVertexError.
                ///
                /// >>> graph = ett.NamedGraph.from_edges([("a", "b"), ("c", "d")])
                /// >>> graph.name(graph.component_vertices("d"))
                /// ['c', 'd']
                fn component_vertices(&self, py: Python<'_>, vertex: Vertex) -> Result<Vec<u32>> {
                    self.0.list(py, [&vertex], |graph, [vertex]| {
                        graph.component_vertices(vertex).map(Vec::from_iter)
                    })
                }

                /// The far end of each edge at a vertex. A lookup each.
                ///
                /// Raises UnknownVertexError.
                fn neighbors(&self, vertex: Vertex) -> Result<Vec<u32>> {
                    self.0.once([&vertex], |graph, [vertex]| graph.neighbors(vertex).map(Vec::from_iter))
                }

                /// The number of edges at a vertex. Takes a sequence. It costs as much as neighbors.
                ///
                /// Raises UnknownVertexError.
                fn degree<'py>(&self, py: Python<'py>, vertex: OneOrMany) -> Result<Bound<'py, PyAny>> {
                    self.0.ask(py, [&vertex], |graph, [vertex]| graph.degree(vertex))
                }

                /// Whether removing the edge between u and v would split its component. Takes sequences. At worst it looks
                /// through the smaller side, so call bridges to test many edges.
                ///
                /// Raises UnknownVertexError, NoEdgeError, and CycleError if u is v.
                fn is_bridge<'py>(
                    &self,
                    py: Python<'py>,
                    u: OneOrMany,
                    v: OneOrMany,
                ) -> Result<Bound<'py, PyAny>> {
                    self.0.ask(py, [&u, &v], |graph, [u, v]| graph.is_bridge(u, v))
                }

                /// The edges whose removal would split their component, as an array like that of edges. Nearly linear.
                ///
                /// >>> ett.NamedGraph.from_edges([(0, 1), (1, 2), (2, 0), (2, 3)]).bridges()
                /// array([[2, 3]])
                fn bridges<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyAny>> {
                    edge_array(py, self.0.survey(py, |graph| Ok(graph.bridges()))?)
                }

                /// The vertices whose removal would split the rest of their component, ascending. Nearly linear.
                ///
                /// >>> ett.Graph.from_edges([(0, 1), (1, 2), (2, 0), (2, 3)]).articulation_points()
                /// [2]
                fn articulation_points(&self, py: Python<'_>) -> Result<Vec<u32>> {
                    self.0.survey(py, |graph| Ok(graph.articulation_points()))
                }

                /// Adds an edge, even beside another, and says whether it joined two components. O(log² n), amortized.
                ///
                /// Raises UnknownVertexError, and CycleError if u is v.
                ///
                /// >>> graph = ett.Graph(2)
                /// >>> graph.insert_edge(0, 1), graph.insert_edge(0, 1)
                /// (True, False)
                fn insert_edge(&self, u: Vertex, v: Vertex) -> Result<bool> {
                    self.0.edit([&u, &v], |graph, [u, v]| graph.insert_edge(u, v))
                }

                /// Removes one edge between u and v, and says whether that split their component. O(log² n), amortized.
                ///
                /// Raises UnknownVertexError, NoEdgeError, and CycleError if u is v.
                ///
                /// >>> ring = ett.Graph.from_edges([(0, 1), (1, 2), (2, 0)])
                /// >>> ring.remove_edge(0, 1), ring.remove_edge(1, 2)
                /// (False, True)
                fn remove_edge(&self, u: Vertex, v: Vertex) -> Result<bool> {
                    self.0.edit([&u, &v], |graph, [u, v]| graph.remove_edge(u, v))
                }

                /// Inserts each of these pairs in order, at the cost of insert_edge. Returns how many joined two components.
                ///
                /// Raises the first error of insert_edge. Its `index` says how many edges were inserted, and those stand.
                fn insert_edges(&self, py: Python<'_>, edges: Edges) -> Result<u64> {
                    Ok(self.0.edit_all(py, &edges, |graph, edges| graph.insert_edges(edges))?.iter().sum())
                }

                /// Removes each of these pairs in order, at the cost of remove_edge. Returns how many split a component.
                ///
                /// Raises the first error of remove_edge. Its `index` says how many edges were removed, and they stay so.
                fn remove_edges(&self, py: Python<'_>, edges: Edges) -> Result<u64> {
                    Ok(self.0.edit_all(py, &edges, |graph, edges| graph.remove_edges(edges))?.iter().sum())
                }

                fn __repr__(&self) -> String {
                    let counts = self.0.read().map(|graph| {
                        [
                            counted(graph.vertex_count(), "vertex", "vertices"),
                            counted(graph.edge_count(), "edge", "edges"),
                        ]
                        .join(" and ")
                    });
                    crate::classes::describe::<Self>(counts)
                }
            }
        };
    };
}

pub(crate) use graph_methods;
