//! petgraph's own algorithms on forests, graphs and their views.

use std::collections::BTreeSet;

use petgraph::Direction::Incoming;
use petgraph::algo::{connected_components, dijkstra, is_cyclic_undirected};
use petgraph::dot::{Config, Dot};
use petgraph::stable_graph::StableUnGraph;
use petgraph::visit::{
    Bfs, Dfs, EdgeRef, GetAdjacencyMatrix, IntoEdgeReferences, IntoEdges, IntoEdgesDirected, IntoNeighbors,
    NodeIndexable, Walker,
};
use succinct_ett::{Error, Graph, LabeledForest, Sum};
use succinct_ett_snapshot::{GraphSnapshot, LabeledSnapshot, to_bytes};
use succinct_ett_tests::Shape;

use crate::graph::grid;

#[test]
fn dijkstra_agrees_with_path_lengths_in_a_view() {
    let edges = (0..)
        .zip(Shape::Random.parents(2_000))
        .filter_map(|(id, parent)| Some((id, parent?, (id % 3 > 0).then_some(f64::from(id) / 8.0))));
    let snapshot = LabeledSnapshot::<_>::open(to_bytes(
        &LabeledForest::from_edges_with_lengths(2_001, edges).unwrap(),
        &[],
    ))
    .unwrap();
    let view = snapshot.view();
    let distances = dijkstra(&view, 77, None, |edge| *edge.weight());
    assert_eq!(
        (distances.len(), connected_components(&view), is_cyclic_undirected(&view)),
        (2_000, 2, false)
    );
    assert!(distances.iter().all(|(&vertex, &distance)| view.path_length(77, vertex) == Ok(distance)));
    let total: f64 = view.edges_with_lengths().filter_map(|(_, _, length)| length).sum();
    assert_eq!(view.edge_references().map(|edge| *edge.weight()).sum::<f64>(), total);
}

#[test]
fn components_and_searches_are_right_when_ids_have_gaps() {
    let mut graph = Graph::from_edges(400, grid(20, 20).into_iter().take(330)).unwrap();
    let isolated: Vec<u32> = graph.vertices().filter(|&vertex| graph.degree(vertex) == Ok(0)).collect();
    isolated.iter().step_by(2).for_each(|&vertex| graph.remove_vertex(vertex).unwrap());
    let snapshot = GraphSnapshot::<_>::open(to_bytes(&graph, &[])).unwrap();
    assert!(isolated.len() > 20 && is_cyclic_undirected(&graph));
    assert_eq!(
        [connected_components(&graph), connected_components(&snapshot.view())],
        [graph.component_count() as usize; 2]
    );
    assert!(
        graph
            .vertices()
            .all(|id| graph.to_index(id) < graph.node_bound() && graph.from_index(graph.to_index(id)) == id)
    );
    for start in graph.components() {
        let component = BTreeSet::from_iter(graph.component_vertices(start).unwrap());
        assert_eq!(BTreeSet::from_iter(Bfs::new(&graph, start).iter(&graph)), component);
        assert_eq!(Dfs::new(&snapshot.view(), start).iter(&snapshot.view()).count(), component.len());
    }
    assert_eq!(
        IntoNeighbors::neighbors(&graph, isolated[0]).count() + IntoEdges::edges(&graph, 999).count(),
        0
    );
}

#[test]
fn dijkstra_takes_the_short_way_round_and_parallel_edges_differ() {
    let ring = Graph::from_edges(10, (0..10).map(|id| (id, (id + 1) % 10)).chain([(1, 0)])).unwrap();
    assert_eq!(dijkstra(&ring, 0, None, |_| 1)[&8], 2);
    assert_eq!(BTreeSet::from_iter(ring.edge_references().map(|edge| edge.id())).len(), 11);
    let incoming: Vec<_> =
        ring.edges_directed(0, Incoming).map(|edge| (edge.source(), edge.target(), edge.id())).collect();
    assert_eq!(incoming, [(1, 0, (0, 1, 0)), (1, 0, (0, 1, 1)), (9, 0, (0, 9, 0))]);
    assert!(ring.is_adjacent(&(), 9, 0) && !ring.is_adjacent(&(), 2, 0));
}

#[test]
fn dot_shows_values_and_lengths() {
    let pair = LabeledForest::from_edges_with_lengths(2, [(0, 1, 2.5)])
        .unwrap()
        .with_values::<Sum>(|id| 7 + i64::from(id));
    let text = Dot::new(&pair).to_string();
    assert!(
        text.starts_with("graph {")
            && text.contains("1 [ label = \"8\" ]")
            && text.contains("[ label = \"2.5\" ]"),
        "{text}"
    );
    let triangle = Graph::from_edges(3, [(0, 1), (1, 2), (2, 0)]).unwrap();
    assert_eq!(
        format!("{:?}", Dot::with_config(&triangle, &[Config::EdgeNoLabel])).matches(" -- ").count(),
        3
    );
}

#[test]
fn building_keeps_indices_and_refuses_what_does_not_fit() {
    let mut source =
        StableUnGraph::<(), f64>::from_edges([(0, 1, 1.0), (1, 2, 1.0), (2, 0, 4.0), (2, 3, 0.5)]);
    assert_eq!(LabeledForest::from_petgraph(&source, |_| None).err(), Some(Error::WouldCycle { u: 1, v: 2 }));
    assert_eq!(Graph::from_petgraph(&source).unwrap().edge_count(), 4);
    source.remove_node(1.into());
    let forest = LabeledForest::from_petgraph(&source, |edge| Some(*edge.weight())).unwrap();
    assert_eq!((forest.contains(1), forest.path_length(0, 3)), (false, Ok(4.5)));
    assert!(Graph::from_petgraph(&source).unwrap().vertices().eq([0, 2, 3]));
}

#[test]
fn each_edge_is_taken_once_from_any_source() {
    let mut both_ways = petgraph::csr::Csr::<(), (), petgraph::Undirected>::with_nodes(3);
    assert!(both_ways.add_edge(0, 1, ()) && both_ways.add_edge(2, 1, ()));
    assert_eq!(Graph::from_petgraph(&both_ways).unwrap().bridges().len(), 2);
    let directed = petgraph::graph::DiGraph::<(), ()>::from_edges([(1, 0), (0, 1), (2, 1)]);
    assert_eq!(Graph::from_petgraph(&directed).unwrap().edge_count(), 3);
}
