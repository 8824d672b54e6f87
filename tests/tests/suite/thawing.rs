//! Thawing a view copies its bytes where it can, and rebuilds it where it must.

use succinct_ett::raw::Internals;
use succinct_ett::{Forest, Graph, LabeledForest, Sum};
use succinct_ett_snapshot::{ForestSnapshot, GraphSnapshot, LabeledSnapshot, to_bytes};
use succinct_ett_tests::Shape;
use succinct_ett_tests::edits::Subject;

/// A forest whose edits have left it with other clusters than a rebuilt one would have.
fn edited(vertices: u32) -> LabeledForest<Sum> {
    let mut forest =
        LabeledForest::from_parents(&Shape::Random.parents(vertices)).unwrap().with_values(i64::from);
    for (u, v) in Vec::from_iter(forest.edges().step_by(7)) {
        forest.cut(u, v).and_then(|()| forest.link_with_length(v, u, 0.5)).unwrap();
    }
    forest
}

#[test]
fn a_thawed_forest_has_the_views_clusters_and_goes_on() {
    let forest = edited(3_000);
    let snapshot = LabeledSnapshot::<_, Sum>::open(to_bytes(&forest, &[])).unwrap();
    let mut thawed = snapshot.view().to_heap();
    let clusters = |forest: &LabeledForest<Sum>| {
        Vec::from_iter(forest.vertices().map(|id| forest.cluster_of(forest.corner(id).unwrap())))
    };
    assert_eq!((thawed.observed(), clusters(&thawed)), (forest.observed(), clusters(&forest)));
    assert_ne!(clusters(&forest.to_heap()), clusters(&forest));
    assert!(thawed.memory().total() <= forest.memory().total());
    assert!(thawed.vertex_at(snapshot.view().corner(0).unwrap()).is_err(), "the view's positions are stale");

    // The bound goes on following the size, from where it was.
    let bound = thawed.cluster_bound();
    (3_000..4_096).for_each(|id| assert_eq!((thawed.add_vertex(), thawed.cluster_bound()), (Ok(id), bound)));
    thawed.add_vertex().unwrap();
    assert!(thawed.cluster_bound() > bound && thawed.check_invariants().is_ok());
}

#[test]
fn a_forest_that_was_saved_in_the_middle_of_a_sweep_finishes_it() {
    let mut forest = edited(2_048);
    forest.add_vertex().unwrap();
    let mut thawed = LabeledSnapshot::<_, Sum>::open(to_bytes(&forest, &[])).unwrap().view().to_heap();
    for _ in 0..40 {
        thawed.add_vertex().unwrap();
        assert_eq!(thawed.check_invariants(), Ok(()));
    }
}

#[test]
fn a_forest_from_fixed_storage_gets_the_heaps_bound() {
    let mut on_board = <succinct_ett::fixed!(Forest, vertices = 1, fingers = 1)>::empty();
    on_board.add_vertex().unwrap();
    let thawed = ForestSnapshot::open(to_bytes(&on_board, &[])).unwrap().view().to_heap();
    assert_ne!(on_board.cluster_bound(), Forest::new().cluster_bound());
    assert_eq!((thawed.cluster_bound(), thawed.vertex_count()), (Forest::new().cluster_bound(), 1));
}

#[test]
fn a_thawed_graph_has_its_hubs_values_and_free_ids() {
    let spokes =
        (1..1_500).flat_map(|id| [(id, id + 1), (0, id), (id, 1 + id % 7 * 200)]).filter(|(u, v)| u != v);
    let mut graph = Graph::from_edges(1_503, spokes).unwrap().with_values::<Sum>(i64::from);
    graph.remove_vertex(1_501).unwrap();
    let mut thawed = GraphSnapshot::<_, Sum>::open(to_bytes(&graph, &[])).unwrap().view().to_heap();
    assert_eq!(
        (thawed.observed(), thawed.component_aggregate(0)),
        (graph.observed(), graph.component_aggregate(0))
    );
    assert_eq!(graph.to_heap().observed(), graph.observed());
    (1..1_500).for_each(|id| assert_eq!(thawed.remove_edge(0, id), Ok(id == 1_499)));
    assert_eq!(thawed.check_invariants(), Ok(()));
}

#[test]
#[cfg(debug_assertions)]
fn thawing_a_view_builds_no_tree() {
    let bytes = to_bytes(&edited(3_000), &[]);
    let snapshot = LabeledSnapshot::<_, Sum>::open(&bytes).unwrap();
    assert_eq!(crate::work::cost_of(|| drop(snapshot.view().to_heap())), 0);
}
