//! What the model does not reach of `Graph`: building, memory, other monoids and the levels' end.

use succinct_ett::raw::{levels, strained_graph};
use succinct_ett::{Error, Graph, LabeledForest, Min, NoValues, Sum};
use succinct_ett_snapshot::{GraphSnapshot, Kind, LabeledSnapshot, to_bytes};

pub fn grid(width: u32, height: u32) -> Vec<(u32, u32)> {
    let across = (0..width * height).filter(|id| id % width != 0).map(|id| (id - 1, id));
    let mut edges: Vec<_> = across.chain((width..width * height).map(|id| (id - width, id))).collect();
    fastrand::Rng::with_seed(1).shuffle(&mut edges);
    edges
}

#[test]
fn building_refuses_the_first_bad_edge() {
    let build =
        |edges: &[(u32, u32)]| Graph::from_edges(3, edges.iter().copied()).map(|graph| graph.edge_count());
    assert_eq!(build(&[(0, 1), (1, 0), (0, 1)]), Ok(3));
    assert_eq!(build(&[(0, 1), (2, 2), (0, 3)]), Err(Error::SelfLoop { vertex: 2 }));
    assert_eq!(build(&[(0, 1), (0, 3), (2, 2)]), Err(Error::UnknownVertex { vertex: 3 }));
    assert!(matches!(Graph::from_edges(u32::MAX, []), Err(Error::TooManyVertices { .. })));
    assert_eq!(format!("{:?}", Graph::new()), "Graph { vertices: 0, edges: 0, components: 0, .. }");
}

#[test]
fn a_grid_keeps_to_its_memory_and_gives_it_back() {
    let (vertices, edges) = (40_000, grid(200, 200));
    let allowed = 14 * vertices + 16 * (edges.len() + 1 - vertices);
    let mut graph = Graph::from_edges(vertices as u32, edges.iter().copied()).unwrap();
    let report = graph.memory();
    assert!(
        report.total() <= allowed && report.edges > 4 * vertices + 8 * (edges.len() + 1 - vertices),
        "{report:?}"
    );
    assert_eq!((report.values, report.levels, report.path_index), (0, 0, 0));
    for &(u, v) in &edges[..10_000] {
        assert_eq!([graph.remove_edge(u, v), graph.insert_edge(u, v)], [Ok(false); 2]);
    }
    assert!(graph.memory().total() <= allowed * 11 / 10, "{:?}", graph.memory());
    let splits = edges.iter().filter(|&&(u, v)| graph.remove_edge(u, v).unwrap()).count();
    assert!(splits == vertices - 1 && graph.memory().total() < 16 * vertices, "{:?}", graph.memory());
}

#[test]
fn levels_are_counted_and_dropped_once_they_have_been_paid_for() {
    // Two triangles and a bridge.
    let mut graph = strained_graph::<NoValues>(8).unwrap();
    (0..6).for_each(|_| _ = graph.add_vertex().unwrap());
    for (u, v) in [(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3), (0, 3)] {
        graph.insert_edge(u, v).unwrap();
    }
    assert_eq!((graph.remove_edge(0, 3), levels(&graph)), (Ok(true), 2));
    assert!(graph.memory().levels > 0);
    (0..8).for_each(|_| _ = graph.insert_edge(0, 1).and_then(|_| graph.remove_edge(0, 1)).unwrap());
    assert_eq!((levels(&graph), graph.memory().levels, graph.edge_count()), (1, 0, 6));
    assert_eq!(graph.check_invariants(), Ok(()));
}

#[test]
fn minima_follow_their_components_into_a_snapshot() {
    let edges = grid(30, 30);
    let value = |id: u32| i64::from(id * 37 % 611);
    let mut graph = Graph::from_edges(900, edges.iter().copied()).unwrap().with_values::<Min>(value);
    edges[..850].iter().for_each(|&(u, v)| _ = graph.remove_edge(u, v).unwrap());
    let snapshot = GraphSnapshot::<_, Min>::open(to_bytes(&graph, b"mine")).unwrap();
    assert!(graph.component_count() > 50 && snapshot.user_bytes() == b"mine");
    for vertex in graph.components() {
        let least = graph.component_vertices(vertex).unwrap().map(value).min().unwrap();
        assert_eq!(
            [graph.component_aggregate(vertex), snapshot.view().component_aggregate(vertex)],
            [Ok(least); 2]
        );
    }
}

#[test]
fn a_graph_and_a_forest_do_not_open_as_each_other() {
    let wrong = |expected, found| Some(succinct_ett_snapshot::Error::WrongKind { expected, found });
    assert_eq!(
        LabeledSnapshot::<_>::open(to_bytes(&Graph::new(), &[])).err(),
        wrong(Kind::Labeled, Kind::Graph)
    );
    let forest = to_bytes(&LabeledForest::<Sum>::empty(), &[]);
    assert_eq!(GraphSnapshot::<_, Sum>::open(forest).err(), wrong(Kind::Graph, Kind::Labeled));
}

#[test]
fn a_graph_gives_back_its_spare_capacity_and_a_view_takes_its_sections() {
    let mut graph = Graph::from_edges(2, [(0, 1)]).unwrap();
    (0..899).for_each(|_| assert_eq!(graph.insert_edge(0, 1), Ok(false)));
    graph.shrink_to_fit();
    assert_eq!(graph.memory().total(), graph.to_heap().memory().total());
    let snapshot = GraphSnapshot::<_>::open(to_bytes(&graph, &[])).unwrap();
    assert_eq!(snapshot.view().memory().edges, 4 * 2 + 8 * 899);
}
