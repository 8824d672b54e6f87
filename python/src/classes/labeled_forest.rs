//! The class `LabeledForest`.

use pyo3::prelude::*;
use pyo3::types::PyType;
use succinct_ett::{Edit, LabeledForest};

use super::networkx;
use crate::convert::{Count, EdgeList, Edges, Length, Lengths, OneOrMany, Parents, Vertex};
use crate::edited::Edited;
use crate::error::{Failure, Result};
use crate::guarded::Guarded;
use crate::shared_methods::{common_methods, forest_methods, transaction_methods};
use crate::watch::abandonable;

/// Unrooted trees on integer ids, which are linked and cut. It starts with the isolated vertices 0 to vertex_count - 1.
///
/// A large one takes about 9 bytes a vertex, and 9 more if edges have lengths.
///
/// >>> forest = ett.LabeledForest.from_edges([(0, 1), (1, 2), (1, 3), (3, 4)])
/// >>> forest.cut(1, 3)
/// >>> forest.link(4, 2)
/// >>> forest.path(0, 3)
/// [0, 1, 2, 4, 3]
#[pyclass(name = "LabeledForest", module = "succinct_ett", frozen)]
pub struct PyLabeledForest(pub Guarded<Edited<LabeledForest>>);

common_methods!(PyLabeledForest);
forest_methods!(PyLabeledForest);
transaction_methods!(PyLabeledForest);

impl PyLabeledForest {
    pub fn of(forest: LabeledForest) -> Self {
        Self(Guarded::new(Edited::new(forest)))
    }
}

#[pymethods]
impl PyLabeledForest {
    #[new]
    #[pyo3(signature = (vertex_count=Count(0)), text_signature = "(vertex_count=0)")]
    fn new(py: Python<'_>, vertex_count: Count) -> Result<Self> {
        Self::from_edges(&py.get_type::<Self>(), Edges::NONE, Some(vertex_count), None)
    }

    /// A forest with these edges, which are pairs of ids or an array with two columns. Its vertices are 0 to vertex_count - 1, or else to
    /// the highest id in an edge. `lengths` has one for each edge, with None or NaN for none. O(n).
    ///
    /// Raises UnknownVertexError, CycleError and ArgumentError.
    ///
    /// >>> ett.LabeledForest.from_edges([(0, 1), (1, 2)], lengths=[0.5, 2]).path_length(0, 2)
    /// 2.5
    #[classmethod]
    #[pyo3(signature = (edges, *, vertex_count=None, lengths=None))]
    fn from_edges(
        class: &Bound<'_, PyType>,
        edges: Edges,
        vertex_count: Option<Count>,
        lengths: Option<Lengths>,
    ) -> Result<Self> {
        abandonable(class.py(), edges.0.len() as u64, move || {
            let list = EdgeList::of_ids(&edges, vertex_count)?;
            let lengths = Lengths::for_each_of(lengths, list.edges.len(), "edges")?;
            let edges = list.edges.into_iter().zip(lengths).map(|((u, v), length)| (u, v, length));
            Ok(Self::of(LabeledForest::from_edges_with_lengths(list.vertex_count, edges)?))
        })
    }

    /// A forest in which vertex i has an edge to parents[i], unless that is -1 or None. `lengths` has the length of each such edge, with
    /// None or NaN for none. O(n). NamedForest.from_forest(forest).parents() gives parents back.
    ///
    /// Raises UnknownVertexError, CycleError, and ArgumentError, also for a root whose length is not 0.
    ///
    /// >>> ett.LabeledForest.from_parents([-1, 0, 0, -1])
    /// <LabeledForest of 4 vertices in 2 trees>
    #[classmethod]
    #[pyo3(signature = (parents, *, lengths=None))]
    fn from_parents(class: &Bound<'_, PyType>, parents: Parents, lengths: Option<Lengths>) -> Result<Self> {
        abandonable(class.py(), parents.0.len() as u64, move || {
            let (count, mut edges) = (parents.0.len(), Vec::new());
            for ((child, parent), length) in
                (0..).zip(parents.0).zip(Lengths::for_each_of(lengths, count, "vertices")?)
            {
                match parent {
                    Some(parent) => edges.push((child, parent, length)),
                    None if length.is_none_or(|length| length == 0.0) => {}
                    None => {
                        return Err(Failure::argument(format!(
                            "vertex {child} is a root, so it has no edge to take a length"
                        )));
                    }
                }
            }
            Ok(Self::of(LabeledForest::from_edges_with_lengths(count.try_into().unwrap_or(u32::MAX), edges)?))
        })
    }

    /// The nodes and edges of a NetworkX forest, whose nodes are the ids. Lengths come from the edge attribute that `length` names, or
    /// else from "length" or "weight". It warns of other attributes and of directions, which it leaves out. Linear in the highest id.
    ///
    /// Raises CycleError, and ArgumentError for a node that is no id.
    ///
    /// >>> ett.LabeledForest.from_networkx(networkx.path_graph(4)).distance(0, 3)
    /// 3
    #[classmethod]
    #[pyo3(signature = (graph, *, length=None))]
    fn from_networkx<'py>(
        class: &Bound<'py, PyType>,
        graph: &Bound<'py, PyAny>,
        length: Option<&str>,
    ) -> PyResult<Bound<'py, PyAny>> {
        networkx(class.py(), "labeled_forest_from")?.call1((graph, length))
    }

    /// A networkx.Graph whose nodes are the ids, with lengths in the edge attribute that `length` names. A lookup for each edge.
    #[pyo3(signature = (*, length="length"))]
    fn to_networkx<'py>(this: &Bound<'py, Self>, length: &str) -> PyResult<Bound<'py, PyAny>> {
        networkx(this.py(), "from_labeled_forest")?.call1((this, length))
    }

    /// The length of the edge between u and v, or None. Takes sequences, and then gives NaN for None. One lookup.
    ///
    /// Raises UnknownVertexError and NoEdgeError.
    fn length<'py>(&self, py: Python<'py>, u: OneOrMany, v: OneOrMany) -> Result<Bound<'py, PyAny>> {
        self.0.ask(py, [&u, &v], |forest, [u, v]| forest.length(u, v))
    }

    /// The neighbour of a vertex on the way to `root`, or None for the root itself. Takes sequences, and then gives -1 for None. One
    /// lookup.
    ///
    /// Raises UnknownVertexError and NotConnectedError.
    ///
    /// >>> forest = ett.LabeledForest.from_edges([(0, 1), (1, 2)])
    /// >>> forest.parent(forest.vertices(), root=2)
    /// array([ 1,  2, -1])
    fn parent<'py>(&self, py: Python<'py>, vertex: OneOrMany, root: OneOrMany) -> Result<Bound<'py, PyAny>> {
        self.0.ask(py, [&vertex, &root], |forest, [vertex, root]| forest.parent(vertex, root))
    }

    /// The neighbours of a vertex. At most a lookup each.
    ///
    /// Raises UnknownVertexError.
    fn neighbors(&self, vertex: Vertex) -> Result<Vec<u32>> {
        self.0.once([&vertex], |forest, [vertex]| forest.neighbors(vertex).map(Vec::from_iter))
    }

    /// The vertices in the tree of a vertex, in no promised order. One lookup, and about O(1) each.
    ///
    /// Raises UnknownVertexError.
    fn tree_vertices(&self, py: Python<'_>, vertex: Vertex) -> Result<Vec<u32>> {
        self.0.list(py, [&vertex], |forest, [vertex]| forest.tree_vertices(vertex).map(Vec::from_iter))
    }

    /// The vertices on u's side of the edge between u and v, as tree_vertices gives them.
    ///
    /// Raises UnknownVertexError and NoEdgeError.
    ///
    /// >>> sorted(ett.LabeledForest.from_edges([(0, 1), (1, 2), (2, 3)]).side_vertices(2, 1))
    /// [2, 3]
    fn side_vertices(&self, py: Python<'_>, u: Vertex, v: Vertex) -> Result<Vec<u32>> {
        self.0.list(py, [&u, &v], |forest, [u, v]| forest.side_vertices(u, v).map(Vec::from_iter))
    }

    /// Whether a vertex is on u's side of the edge between u and v. Takes sequences. One lookup.
    ///
    /// Raises UnknownVertexError and NoEdgeError.
    fn side_contains<'py>(
        &self,
        py: Python<'py>,
        u: OneOrMany,
        v: OneOrMany,
        vertex: OneOrMany,
    ) -> Result<Bound<'py, PyAny>> {
        self.0.ask(py, [&u, &v, &vertex], |forest, [u, v, vertex]| forest.side_contains(u, v, vertex))
    }

    /// Joins two trees by an edge between u and v. One lookup, amortized; a forest's first length takes O(n).
    ///
    /// Raises UnknownVertexError, CycleError, and ArgumentError for a length that set_length would refuse.
    #[pyo3(signature = (u, v, length=None))]
    fn link(&self, u: Vertex, v: Vertex, length: Option<Length>) -> Result<()> {
        let length = Length::get(length);
        self.0
            .edit([&u, &v], |forest, [u, v]| forest.apply(Edit::Link { u, v, before: [None; 2], length }))
            .map(drop)
    }

    /// Links each of these pairs in order, at the cost of link.
    ///
    /// Raises the first error of link. Its `index` says how many links were made, and those stand.
    fn link_all(&self, py: Python<'_>, edges: Edges) -> Result<()> {
        self.0.edit_all(py, &edges, Edited::link_all).map(drop)
    }
}
