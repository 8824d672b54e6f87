//! The class `Graph`.

use pyo3::prelude::*;
use pyo3::types::PyType;
use succinct_ett::Graph;

use super::networkx;
use crate::convert::{Count, EdgeList, Edges};
use crate::edited::Edited;
use crate::error::Result;
use crate::guarded::Guarded;
use crate::shared_methods::{common_methods, graph_methods, transaction_methods};
use crate::watch::abandonable;

/// An undirected graph on integer ids that knows its components while edges come and go. It starts with the isolated vertices
/// 0 to vertex_count - 1.
///
/// A large one takes under 14 bytes a vertex, and 9 to 16 for each edge outside a spanning forest. Edges may be parallel, but not loops.
///
/// >>> graph = ett.Graph(4)
/// >>> graph.insert_edges([(0, 1), (1, 2), (2, 0)])
/// 2
/// >>> graph.connected(0, [2, 3])
/// array([ True, False])
#[pyclass(name = "Graph", module = "succinct_ett", frozen)]
pub struct PyGraph(pub Guarded<Edited<Graph>>);

common_methods!(PyGraph);
graph_methods!(PyGraph);
transaction_methods!(PyGraph);

impl PyGraph {
    pub fn of(graph: Graph) -> Self {
        Self(Guarded::new(Edited::new(graph)))
    }
}

#[pymethods]
impl PyGraph {
    #[new]
    #[pyo3(signature = (vertex_count=Count(0)), text_signature = "(vertex_count=0)")]
    fn new(py: Python<'_>, vertex_count: Count) -> Result<Self> {
        Self::from_edges(&py.get_type::<Self>(), Edges::NONE, Some(vertex_count))
    }

    /// A graph with these edges, which are pairs of ids or an array with two columns. Its vertices are 0 to vertex_count - 1, or else to
    /// the highest id in an edge. Nearly linear.
    ///
    /// Raises UnknownVertexError, CycleError for a loop, and ArgumentError.
    ///
    /// >>> ett.Graph.from_edges([(0, 1), (1, 2), (2, 0)], vertex_count=5)
    /// <Graph of 5 vertices and 3 edges>
    #[classmethod]
    #[pyo3(signature = (edges, *, vertex_count=None))]
    fn from_edges(class: &Bound<'_, PyType>, edges: Edges, vertex_count: Option<Count>) -> Result<Self> {
        abandonable(class.py(), edges.0.len() as u64, move || {
            let list = EdgeList::of_ids(&edges, vertex_count)?;
            Ok(Self::of(Graph::from_edges(list.vertex_count, list.edges)?))
        })
    }

    /// The nodes and edges of an undirected NetworkX graph or multigraph, whose nodes are the ids. It warns of attributes, which it
    /// leaves out. Nearly linear in the edges and the highest id.
    ///
    /// Raises CycleError for a loop, and ArgumentError for a directed graph or a node that is no id.
    ///
    /// >>> ett.Graph.from_networkx(networkx.petersen_graph())
    /// <Graph of 10 vertices and 15 edges>
    #[classmethod]
    fn from_networkx<'py>(
        class: &Bound<'py, PyType>,
        graph: &Bound<'py, PyAny>,
    ) -> PyResult<Bound<'py, PyAny>> {
        networkx(class.py(), "graph_from")?.call1((graph,))
    }

    /// A networkx.Graph whose nodes are the ids, or a MultiGraph if there are parallel edges. It costs as much as edges.
    fn to_networkx<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        networkx(this.py(), "from_graph")?.call1((this,))
    }
}
