//! A named forest from and to arrays, a `LabeledForest` and NetworkX.

use pyo3::prelude::*;
use pyo3::types::PyType;
use succinct_ett::LabeledForest;
use succinct_ett_named::NamedForest;

use super::PyNamedForest;
use crate::classes::{PyLabeledForest, networkx};
use crate::convert::{Answer, EdgeList, Edges, Lengths, Names, Parents, array};
use crate::error::Result;
use crate::watch::abandonable;

#[pymethods]
impl PyNamedForest {
    #[new]
    fn new() -> Self {
        Self::of(NamedForest::new())
    }

    /// A forest in which vertex i hangs from parents[i], or is a root if that is -1 or None. Trees and children are in the order of their
    /// ids. `lengths` and `names` have an entry for each vertex, with None for none, or NaN for no length. O(n log n).
    ///
    /// Raises UnknownVertexError, CycleError and ArgumentError.
    ///
    /// >>> ett.NamedForest.from_parents([2, 2, -1], lengths=[1, 2.5, None], names=["a", "b", None]).to_newick()
    /// '(a:1,b:2.5);'
    #[classmethod]
    #[pyo3(signature = (parents, *, lengths=None, names=None))]
    fn from_parents(
        class: &Bound<'_, PyType>,
        parents: Parents,
        lengths: Option<Lengths>,
        names: Option<Names>,
    ) -> Result<Self> {
        abandonable(class.py(), parents.0.len() as u64, move || {
            let count = parents.0.len();
            let (lengths, names) =
                (Lengths::for_each_of(lengths, count, "vertices")?, Names::for_ids(names, count)?);
            Ok(Self::of(NamedForest::from_parents(parents.0.into_iter().zip(lengths))?.with_names(names)?))
        })
    }

    /// A forest with these edges, each as (parent, child). They are pairs of names, pairs of ids, or an array with two columns. Trees and
    /// children are in the order of their ids. `lengths` has one for each edge, with None or NaN for none. O(n log n).
    ///
    /// `names` lists all vertices by id, with None for one without a name. Otherwise names get ids in the order in which they first
    /// appear, and ids run to the highest one in an edge.
    ///
    /// Raises UnknownVertexError, CycleError, and ArgumentError, also for a child with two parents.
    ///
    /// >>> ett.NamedForest.from_edges([("r", "a"), ("r", "b")], lengths=[1, 2]).to_newick()
    /// '(a:1,b:2)r;'
    #[classmethod]
    #[pyo3(signature = (edges, *, lengths=None, names=None))]
    fn from_edges(
        class: &Bound<'_, PyType>,
        edges: Edges,
        lengths: Option<Lengths>,
        names: Option<Names>,
    ) -> Result<Self> {
        abandonable(class.py(), edges.0.len() as u64, move || {
            let list = EdgeList::with_names(&edges, names)?;
            let parents = list.parents(Lengths::for_each_of(lengths, list.edges.len(), "edges")?)?;
            let forest = NamedForest::from_parents(parents).map_err(|error| {
                // Only the core's error tells which edge closes a cycle.
                match LabeledForest::from_edges(list.vertex_count, list.edges) {
                    Err(cause) => EdgeList::explain(&list.names, cause),
                    Ok(_) => error.into(),
                }
            })?;
            Ok(Self::of(forest.with_names(list.names)?))
        })
    }

    /// The parent of each id below id_bound, as an array. A root has -1, and so has an id that is free. O(n).
    ///
    /// >>> ett.NamedForest.from_newick("((a)b,c)r;").parents()
    /// array([-1,  0,  1,  0])
    fn parents<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyAny>> {
        array(
            py,
            self.0.work(py, |forest, _| {
                forest.parents().into_iter().map(|(parent, _)| parent.element()).collect()
            })?,
        )
    }

    /// The length above each id below id_bound, as an array with NaN for none. O(n).
    ///
    /// >>> ett.NamedForest.from_newick("(a:1,b)r;").lengths()
    /// array([nan,  1., nan])
    fn lengths<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyAny>> {
        array(
            py,
            self.0.work(py, |forest, _| {
                forest.parents().into_iter().map(|(_, length)| length.element()).collect()
            })?,
        )
    }

    /// A copy of a LabeledForest with the same ids and lengths, where each tree is rooted at its lowest id. `names` has a name or None for
    /// each id below its id_bound. O(n).
    ///
    /// Raises ArgumentError.
    ///
    /// >>> ett.NamedForest.from_forest(ett.LabeledForest.from_edges([(2, 1), (1, 0)]), names=["r", "a", "b"]).to_newick()
    /// '((b)a)r;'
    #[classmethod]
    #[pyo3(signature = (forest, *, names=None))]
    fn from_forest(
        class: &Bound<'_, PyType>,
        forest: &PyLabeledForest,
        names: Option<Names>,
    ) -> Result<Self> {
        forest.0.work(class.py(), |forest, _| {
            let names = Names::for_ids(names, forest.id_bound() as usize)?;
            Ok(Self::of(NamedForest::from_forest(LabeledForest::clone(forest)).with_names(names)?))
        })
    }

    /// A copy as a LabeledForest with the same ids and lengths, and without roots, names, comments or values. That has transactions. O(n).
    fn to_forest(&self, py: Python<'_>) -> Result<PyLabeledForest> {
        self.0.work(py, |forest, _| Ok(PyLabeledForest::of(forest.clone().into_forest())))
    }

    /// The nodes and edges of a NetworkX forest. Directed edges lead from parent to child, and an undirected tree is rooted at its lowest
    /// id. O(n log n).
    ///
    /// Each node is named str(node), or by its attribute "ett_name", and its attribute "value" is its value. Ids follow the order of the
    /// nodes, unless those are the integers 0 to n - 1. Lengths come from the edge attribute that `length` names, or else from "length"
    /// or "weight". It warns of other attributes, which it leaves out.
    ///
    /// Raises CycleError, and ArgumentError for a child with two parents or for two nodes that would get one name.
    ///
    /// >>> ett.NamedForest.from_networkx(networkx.DiGraph([("r", "a", {"weight": 2}), ("r", "b")])).to_newick()
    /// '(a:2,b)r;'
    #[classmethod]
    #[pyo3(signature = (graph, *, length=None))]
    fn from_networkx<'py>(
        class: &Bound<'py, PyType>,
        graph: &Bound<'py, PyAny>,
        length: Option<&str>,
    ) -> PyResult<Bound<'py, PyAny>> {
        networkx(class.py(), "named_forest_from")?.call1((graph, length))
    }

    /// A networkx.DiGraph with an edge from each parent to each child, and lengths in the edge attribute that `length` names. A lookup for
    /// each vertex.
    ///
    /// A node is the vertex's name if no other has that. Otherwise it is the id, and has the name or None as its attribute "ett_name".
    /// A value other than 0 is its attribute "value". It warns of comments, names of trees and lengths of roots, which it leaves out.
    ///
    /// >>> list(ett.NamedForest.from_newick("(a:1,b);").to_networkx().edges(data=True))
    /// [(0, 'a', {'length': 1.0}), (0, 'b', {})]
    #[pyo3(signature = (*, length="length"))]
    fn to_networkx<'py>(this: &Bound<'py, Self>, length: &str) -> PyResult<Bound<'py, PyAny>> {
        networkx(this.py(), "from_named_forest")?.call1((this, length))
    }
}
