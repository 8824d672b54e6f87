//! What is allocated, and what must not be. It is a program of its own, with no harness, so that no other thread is counted.

use std::alloc::System;

use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};
use succinct_ett::raw::{levels, strained_graph};
use succinct_ett::{Edit, Forest, Graph, LabeledForest, Sum, fixed};
use succinct_ett_snapshot::{AsSnapshot, LabeledSnapshot, to_bytes, write_to_sink};
use succinct_ett_tests::Shape;

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

fn allocations(work: impl FnOnce()) -> usize {
    let region = Region::new(ALLOCATOR);
    work();
    region.change().allocations + region.change().reallocations
}

/// The report is the heap that the allocator sees, with every arena in use.
fn the_report_is_exact() {
    let parents = Shape::Hubs.parents(5_000);
    let (region, mut rng) = (Region::new(ALLOCATOR), fastrand::Rng::with_seed(1));
    let mut forest = LabeledForest::from_parents(&parents).unwrap().with_values::<Sum>(|_| 1);
    let mut step = forest.corner(0).unwrap();
    for _ in 0..500 {
        let (from, to) = forest.cut_at(forest.advance(step, rng.i64(..)).unwrap()).unwrap();
        step = forest
            .link_at(forest.advance(from, rng.i64(..)).unwrap(), forest.advance(to, rng.i64(..)).unwrap())
            .unwrap();
    }
    forest.add_step_finger(step).unwrap();
    forest.endpoints(step).and_then(|(u, v)| forest.set_length(u, v, 1.0)).unwrap();
    let heap = region.change().bytes_allocated - region.change().bytes_deallocated;
    assert_eq!(forest.memory().total(), heap + size_of_val(&forest));
}

/// So is a graph's, with levels.
fn the_report_of_a_graph_is_exact() {
    let region = Region::new(ALLOCATOR);
    let mut graph: Graph = strained_graph(16).unwrap();
    (0..600).for_each(|_| _ = graph.add_vertex().unwrap());
    (0..598).flat_map(|u| [(u, u + 1), (u, u + 2)]).for_each(|(u, v)| _ = graph.insert_edge(u, v).unwrap());
    for (u, v) in [(299, 300), (299, 301), (298, 300), (149, 150), (149, 151), (148, 150)] {
        graph.remove_edge(u, v).unwrap();
    }
    let heap = region.change().bytes_allocated - region.change().bytes_deallocated;
    assert_eq!((graph.memory().total(), levels(&graph) > 2), (heap + size_of_val(&graph), true));
}

/// Edges that come without a count take no more memory than those with one.
fn a_list_of_edges_does_not_outgrow_a_tree() {
    let allocated = |edges: &mut dyn Iterator<Item = (u32, u32)>| {
        let region = Region::new(ALLOCATOR);
        LabeledForest::from_edges(4_200, edges).unwrap();
        region.change().bytes_allocated
    };
    let path = || (1..4_200).map(|vertex| (vertex - 1, vertex));
    assert_eq!(allocated(&mut path().filter(|_| true)), allocated(&mut path()));
}

/// A forest goes into another archive without a copy, and is checked and queried there without the heap.
fn a_field_of_an_archive_streams() {
    use rkyv::rancor::Failure;

    #[derive(rkyv::Archive, rkyv::Serialize)]
    struct Site {
        #[rkyv(with = AsSnapshot)]
        shape: Forest,
        #[rkyv(with = AsSnapshot)]
        ring: Graph,
    }

    let ring = Graph::from_edges(500, (0..500).map(|id| (id, (id + 1) % 500))).unwrap();
    let site = Site { shape: Forest::from_parens(&Shape::Random.text(50_000)).unwrap(), ring };
    let (mut flash, region) = (rkyv::util::Align([0; 30_000]), Region::new(ALLOCATOR));
    let buffer = rkyv::ser::writer::Buffer::from(&mut *flash);
    let bytes = rkyv::api::low::to_bytes_in_with_alloc::<_, _, Failure>(
        &site,
        buffer,
        rkyv::ser::allocator::SubAllocator::empty(),
    )
    .unwrap();
    assert!(region.change().bytes_allocated < 200, "{:?}", region.change());
    let viewing = allocations(|| {
        let site = rkyv::api::low::access::<ArchivedSite, Failure>(&bytes).unwrap();
        assert_eq!((site.shape.view().vertex_count(), site.ring.view().is_bridge(7, 8)), (50_000, Ok(false)));
    });
    assert_eq!(viewing, 0, "checking and querying an archive");
}

/// An edit and its inverse need no allocator.
fn edits_allocate_nothing() {
    let mut forest = <fixed!(LabeledForest<Sum>, vertices = 3, lengths = true)>::empty();
    let link = |u, v| Edit::Link { u, v, before: [None; 2], length: Some(1.5) };
    let add = Edit::AddVertex { value: 4 };
    let edits = [add, add, add, link(0, 1), link(1, 2), Edit::Cut { u: 0, v: 1 }];
    let editing = allocations(|| {
        let inverses = edits.map(|edit| forest.apply(edit).unwrap());
        assert_eq!((forest.tree_aggregate(1), forest.length(1, 2)), (Ok(8), Ok(Some(1.5))));
        inverses.into_iter().rev().for_each(|inverse| _ = forest.apply(inverse).unwrap());
    });
    assert_eq!((editing, forest.id_bound()), (0, 0));
}

fn main() {
    // The answer that nextest needs from a program with no harness.
    let is_given = |flag: &str| std::env::args().any(|argument| argument == flag);
    if is_given("--list") || is_given("--ignored") {
        return if !is_given("--ignored") {
            println!("allocation: test")
        };
    }
    the_report_is_exact();
    the_report_of_a_graph_is_exact();
    a_list_of_edges_does_not_outgrow_a_tree();
    a_field_of_an_archive_streams();
    edits_allocate_nothing();
    let mut labeled =
        LabeledForest::from_parents(&Shape::Random.parents(50_000)).unwrap().with_values::<Sum>(|_| 1);
    labeled.set_length(0, 1, 2.5).unwrap();
    let bytes = to_bytes(&labeled, &[]);
    let viewing = allocations(|| {
        let snapshot = LabeledSnapshot::<_, Sum>::open(&bytes).unwrap();
        let view = snapshot.view();
        assert_eq!(
            (view.tree_aggregate(9), view.preorder(view.corner(9).unwrap()).unwrap().count()),
            (Ok(50_000), 50_000)
        );
        assert_eq!(view.path(49_999, 7).unwrap().count() as u64, view.distance(7, 49_999).unwrap() + 1);
        assert_eq!((view.path_length(0, 1), view.lca(49_999, 7, 7)), (Ok(2.5), Ok(7)));
    });
    assert_eq!(viewing, 0, "opening and querying a view");

    let mut forest = Forest::from_parens(&Shape::Random.text(500_000)).unwrap();
    assert_eq!(allocations(|| write_to_sink(&forest, &[], |_| Ok::<(), ()>(())).unwrap()), 0, "saving");
    let (mut step, mut rng) = (forest.trees().next().unwrap(), fastrand::Rng::with_seed(1));
    let updating = allocations(|| {
        for _ in 0..20_000 {
            let (from, to) = forest.cut(forest.advance(step, rng.i64(..)).unwrap()).unwrap();
            step = forest.link(forest.advance(from, rng.i64(..)).unwrap(), to).unwrap();
        }
    });
    assert!(updating < 400, "40,000 updates resized arenas {updating} times");
}
