//! The class `NamedGraph`.

use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyType};
use succinct_ett::Graph;
use succinct_ett_named::NamedGraph;

use super::{PyGraph, networkx};
use crate::convert::{EdgeList, Edges, Names, OneOrMany};
use crate::error::{Result, warn};
use crate::guarded::Guarded;
use crate::shared_methods::{common_methods, graph_methods, name_methods};
use crate::watch::abandonable;
use crate::{files, reading, writing};

/// An undirected network that knows its components while edges come and go. Its vertices have ids, and may have names and integer values.
///
/// Edges may be parallel, but not loops. Lists of vertices are ascending.
///
/// >>> grid = ett.NamedGraph.from_edges([("plant", "mill"), ("mill", "town"), ("town", "plant"), ("town", "farm")])
/// >>> grid.remove_edge("plant", "town")
/// False
/// >>> grid.name(grid.path("plant", "farm"))
/// ['plant', 'mill', 'town', 'farm']
#[pyclass(name = "NamedGraph", module = "succinct_ett", frozen)]
pub struct PyNamedGraph(Guarded<NamedGraph>);

common_methods!(PyNamedGraph);
graph_methods!(PyNamedGraph);
name_methods!(PyNamedGraph);

impl PyNamedGraph {
    fn named(graph: Graph, names: Vec<String>) -> Result<Self> {
        Ok(Self(Guarded::new(NamedGraph::from_graph(graph).with_names(names)?)))
    }
}

#[pymethods]
impl PyNamedGraph {
    #[new]
    fn new() -> Self {
        Self(Guarded::new(NamedGraph::new()))
    }

    /// Reads all vertices and edges from a path or a file object, as NamedForest.read does. Nearly linear.
    ///
    /// It takes the same keywords, except for `spanning`. A repeated edge counts once, with a warning, unless one of these is given:
    ///
    /// parallel: keep each repeat as an edge of its own.
    /// both_ways: the same, where a two-way edge is listed from both ends.
    /// count_column: the column that says how many parallel edges a row stands for.
    ///
    /// Raises FileError, FormatError and ArgumentError.
    ///
    /// >>> ett.NamedGraph.read(io.StringIO("source,target\na,b\nb,c\nc,a\n"))
    /// <NamedGraph of 3 vertices and 3 edges>
    #[classmethod]
    #[pyo3(signature = (source, **options))]
    fn read(
        _class: &Bound<'_, PyType>,
        source: &Bound<'_, PyAny>,
        options: Option<&Bound<'_, PyDict>>,
    ) -> Result<Self> {
        let graph = reading::read(source, options, reading::FOREST_KEYWORDS, |reader, input| {
            reader.read_graph(input)
        })?;
        Ok(Self(Guarded::new(graph)))
    }

    /// Writes a file as NamedForest.write does, in the format "edges", "dot" or "snapshot". A lookup for each vertex and edge.
    ///
    /// Raises FileError, ArgumentError for an unknown format, and FormatError for one that holds only trees.
    ///
    /// >>> ett.NamedGraph.from_edges([("a", "b")]).write("pair.csv")
    /// >>> pathlib.Path("pair.csv").read_text()
    /// 'source,target\na,b\n'
    #[pyo3(signature = (path, *, format=None))]
    fn write(&self, py: Python<'_>, path: PathBuf, format: Option<&str>) -> Result<()> {
        let Some(writer) = writing::writer_for(&path, format, None, None)? else {
            return self.save(py, path);
        };
        let notes = self.0.work(py, |graph, watch| {
            files::replace(&path, watch, |out| Ok(writer.write_graph(graph, out)?))
        })?;
        warn(py, &notes, Some(&path))
    }

    /// A graph with these edges, which are pairs of names, pairs of ids, or an array with two columns. Nearly linear.
    ///
    /// `names` lists all vertices by id, with None for one without a name. Otherwise names get ids in the order in which they first
    /// appear, and ids run to the highest one in an edge.
    ///
    /// Raises UnknownVertexError, CycleError for a loop, and ArgumentError.
    ///
    /// >>> ett.NamedGraph.from_edges([("b", "c")], names=["a", "b", "c"]).edges()
    /// array([[1, 2]])
    #[classmethod]
    #[pyo3(signature = (edges, *, names=None))]
    fn from_edges(class: &Bound<'_, PyType>, edges: Edges, names: Option<Names>) -> Result<Self> {
        abandonable(class.py(), edges.0.len() as u64, move || {
            let list = EdgeList::with_names(&edges, names)?;
            let graph = Graph::from_edges(list.vertex_count, list.edges)
                .map_err(|error| EdgeList::explain(&list.names, error))?;
            Self::named(graph, list.names)
        })
    }

    /// A copy of a Graph with the same ids. `names` has a name or None for each id below its id_bound. Linear.
    ///
    /// Raises ArgumentError.
    #[classmethod]
    #[pyo3(signature = (graph, *, names=None))]
    fn from_graph(class: &Bound<'_, PyType>, graph: &PyGraph, names: Option<Names>) -> Result<Self> {
        graph.0.work(class.py(), |graph, _| {
            Self::named(Graph::clone(graph), Names::for_ids(names, graph.id_bound() as usize)?)
        })
    }

    /// A copy as a Graph with the same ids, and without names or values. That has transactions. Nearly linear.
    fn to_graph(&self, py: Python<'_>) -> Result<PyGraph> {
        self.0.work(py, |graph, _| Ok(PyGraph::of(graph.clone().into_graph())))
    }

    /// The nodes and edges of an undirected NetworkX graph or multigraph, with names and values as in NamedForest.from_networkx. Nearly
    /// linear.
    ///
    /// Raises CycleError for a loop, and ArgumentError for a directed graph or for two nodes that would get one name.
    ///
    /// >>> ett.NamedGraph.from_networkx(networkx.Graph([("a", "b"), ("b", "c")])).degree("b")
    /// 2
    #[classmethod]
    fn from_networkx<'py>(
        class: &Bound<'py, PyType>,
        graph: &Bound<'py, PyAny>,
    ) -> PyResult<Bound<'py, PyAny>> {
        networkx(class.py(), "named_graph_from")?.call1((graph,))
    }

    /// A networkx.Graph, or a MultiGraph if there are parallel edges, with nodes as in NamedForest.to_networkx. It costs as much as edges.
    fn to_networkx<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        networkx(this.py(), "from_graph")?.call1((this,))
    }

    /// The sum of the values in the component of a vertex. Takes a sequence. One lookup. set_value has an example.
    ///
    /// Raises UnknownVertexError.
    fn component_sum<'py>(&self, py: Python<'py>, vertex: OneOrMany) -> Result<Bound<'py, PyAny>> {
        self.0.ask(py, [&vertex], |graph, [vertex]| graph.component_sum(vertex))
    }
}
