//! Building from petgraph's graphs.

use alloc::vec;

use petgraph::visit::{EdgeRef, GraphProp, IntoEdges, IntoNodeIdentifiers, NodeIndexable};

use crate::{Error, Graph, LabeledForest};

/// The builders refuse so many vertices.
fn id(index: usize) -> u32 {
    u32::try_from(index).unwrap_or(u32::MAX)
}

/// Each edge once, with its ends. `edge_references` will not do, since an undirected `Csr` gives each twice there.
fn edges<G>(source: G) -> impl Iterator<Item = (u32, u32, G::EdgeRef)>
where
    G: IntoEdges + IntoNodeIdentifiers + NodeIndexable + GraphProp,
{
    let all = source.node_identifiers().flat_map(move |node| source.edges(node));
    all.map(move |edge| (id(source.to_index(edge.source())), id(source.to_index(edge.target())), edge))
        .filter(move |&(u, v, _)| source.is_directed() || u <= v)
}

/// The indices of no node, as a `StableGraph` has them.
fn vacant<G: IntoNodeIdentifiers + NodeIndexable>(source: G) -> impl Iterator<Item = u32> {
    let mut is_vacant = vec![true; source.node_bound()];
    source.node_identifiers().for_each(|node| is_vacant[source.to_index(node)] = false);
    (0..).zip(is_vacant).filter_map(|(index, is_vacant)| is_vacant.then_some(index))
}

impl LabeledForest {
    /// A forest on the node indices of one of petgraph's graphs, where each edge has the `length` given for it.
    /// Directions are ignored. Costs as much as [`from_edges_with_lengths`](Self::from_edges_with_lengths).
    ///
    /// ```
    /// let source = petgraph::graph::UnGraph::<(), f64>::from_edges([(0, 1, 0.5), (1, 2, 2.0)]);
    /// let forest = succinct_ett::LabeledForest::from_petgraph(&source, |edge| Some(*edge.weight()))?;
    /// let distances = petgraph::algo::dijkstra(&forest, 0, None, |edge| *petgraph::visit::EdgeRef::weight(&edge));
    /// assert_eq!((distances[&2], forest.path_length(0, 2)?), (2.5, 2.5));
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`from_edges_with_lengths`](Self::from_edges_with_lengths).
    pub fn from_petgraph<G>(
        source: G,
        mut length: impl FnMut(G::EdgeRef) -> Option<f64>,
    ) -> Result<Self, Error>
    where
        G: IntoEdges + IntoNodeIdentifiers + NodeIndexable + GraphProp,
    {
        let edges = edges(source).map(|(u, v, edge)| (u, v, length(edge)));
        let mut forest = Self::from_edges_with_lengths(id(source.node_bound()), edges)?;
        vacant(source).try_for_each(|vertex| forest.remove_vertex(vertex)).map(|()| forest)
    }
}

impl Graph {
    /// A graph on the node indices of one of petgraph's, which for a `GraphMap` are not its keys. Directions and
    /// weights are ignored. Costs as much as [`from_edges`](Self::from_edges).
    ///
    /// ```
    /// let source = petgraph::graph::UnGraph::<(), ()>::from_edges([(0, 1), (1, 2), (2, 0), (2, 3)]);
    /// let mut graph = succinct_ett::Graph::from_petgraph(&source)?;
    /// graph.remove_edge(2, 3)?;
    /// assert_eq!(petgraph::algo::connected_components(&graph), 2);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`from_edges`](Self::from_edges).
    pub fn from_petgraph<G>(source: G) -> Result<Self, Error>
    where
        G: IntoEdges + IntoNodeIdentifiers + NodeIndexable + GraphProp,
    {
        let edges = edges(source).map(|(u, v, _)| (u, v));
        let mut graph = Self::from_edges(id(source.node_bound()), edges)?;
        vacant(source).try_for_each(|vertex| graph.remove_vertex(vertex)).map(|()| graph)
    }
}
