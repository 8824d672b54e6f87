//! The cost bounds, by counting the words and nodes that operations touch.

use succinct_ett::raw::work;
use succinct_ett::{Forest, LabeledForest};
use succinct_ett_tests::Shape;

const ROUNDS: u64 = 100;

pub fn cost_of(operation: impl FnOnce()) -> u64 {
    let before = work();
    operation();
    work() - before
}

/// The paper's hard case: cut one arm off, join its far end to another arm's, and undo that.
fn three_arms(arm: u32) -> u64 {
    let mut forest = Forest::from_parens(&Shape::ThreeArms.text(3 * arm + 1)).unwrap();
    let root = forest.trees().next().unwrap();
    let into_arm =
        forest.tour(root).unwrap().find(|&step| forest.around(step).unwrap().count() == 3).unwrap();
    let [centre, near_end, far_end, other_end] = [0, 1, arm, 3 * arm].map(|steps| {
        let corner = forest.advance(into_arm, steps.into()).unwrap();
        forest.add_vertex_finger(corner).unwrap()
    });
    let (before, mut edge) = (work(), into_arm);
    for [from, to] in (0..ROUNDS).flat_map(|_| [[other_end, far_end], [centre, near_end]]) {
        forest.cut(edge).unwrap();
        edge = forest.link(forest.locate(from).unwrap(), forest.locate(to).unwrap()).unwrap();
        assert_eq!(forest.side_sizes(edge), Ok((2 * u64::from(arm) + 1, arm.into())));
    }
    assert_eq!(forest.check_invariants(), Ok(()));
    (work() - before) / (4 * ROUNDS)
}

#[test]
fn the_three_armed_hard_case_does_not_grow_linearly() {
    let (small, large) = (three_arms(5_000), three_arms(500_000));
    assert!(small > 0 && large < 4 * small, "100 times the vertices took {large} in place of {small}");
}

#[test]
fn an_edge_between_hubs_costs_no_more_as_they_grow() {
    let cost = |degree: u32| {
        let leaves = (2..2 * degree).map(|leaf| (leaf, leaf % 2));
        let mut forest = LabeledForest::from_edges(2 * degree, leaves.chain([(0, 1)])).unwrap();
        let before = work();
        for _ in 0..ROUNDS {
            forest.cut(0, 1).unwrap();
            assert_eq!(forest.tree_size(0), Ok(degree.into()));
            forest.link(1, 0).unwrap();
        }
        (work() - before) / (2 * ROUNDS)
    };
    let (small, large) = (cost(2_000), cost(200_000));
    assert!(small > 0 && large < 4 * small, "100 times the degree took {large} in place of {small}");
}

#[test]
fn fingers_elsewhere_cost_an_update_nothing() {
    let cost = |fingers: i64| {
        let mut forest = Forest::from_parens(&Shape::Path.text(100_000).repeat(2)).unwrap();
        let [here, elsewhere] = [0, 1].map(|tree| forest.trees().nth(tree).unwrap());
        for index in 0..fingers {
            forest.add_step_finger(forest.advance(elsewhere, 37 * index).unwrap()).unwrap();
        }
        let (before, mut step) = (work(), here);
        for _ in 0..10 {
            let (from, to) = forest.cut(forest.advance(step, 12_345).unwrap()).unwrap();
            step = forest.link(from, to).unwrap();
        }
        work() - before
    };
    assert_eq!(cost(5_000), cost(0));
}

#[test]
fn building_writes_less_than_a_word_a_vertex() {
    for shape in Shape::ALL.into_iter().filter(|&shape| shape != Shape::Tiny) {
        let work = cost_of(|| drop(Forest::from_parens(&shape.text(30_000)).unwrap()));
        assert!(work < 30_000, "{shape:?}: {work}");
    }
}

#[test]
fn a_cluster_with_many_runs_is_walked_in_linear_time() {
    let cost_a_run = |bound: u32| {
        // A star that is one cluster, with a cluster under each of its leaves.
        let (mut forest, leaves) = (LabeledForest::with_cluster_bound(bound).unwrap(), bound / 5);
        let mut add_star = |leaves: u32| {
            let hub = forest.add_vertex().unwrap();
            (0..leaves).for_each(|_| forest.add_vertex().and_then(|leaf| forest.link(hub, leaf)).unwrap());
            hub
        };
        let hubs: Vec<u32> = (0..=leaves).map(|_| add_star(leaves)).collect();
        (1..=leaves).for_each(|leaf| forest.link(leaf, hubs[leaf as usize]).unwrap());
        let walk = || forest.parens(forest.corner(hubs[1]).unwrap()).unwrap().count() as u64;
        cost_of(|| assert_eq!(walk(), 2 * forest.vertex_count())) / u64::from(leaves)
    };
    let (small, large) = (cost_a_run(100), cost_a_run(1_600));
    assert!(small > 0 && large < 3 * small, "16 times the runs took {large} each in place of {small}");
}

#[test]
fn fingers_on_small_trees_are_thawed_in_linear_time() {
    let mut forest = Forest::with_cluster_bound(32_768).unwrap();
    let fingers: Vec<_> = (0..2_000)
        .map(|_| forest.add_vertex().and_then(|corner| forest.add_vertex_finger(corner)).unwrap())
        .collect();
    let mut copy = Forest::new();
    let cost = cost_of(|| copy = forest.to_heap());
    assert!(cost < 10 * 2_000, "{cost}");
    let corners: std::collections::HashSet<_> = fingers.iter().map(|&at| copy.locate(at).unwrap()).collect();
    assert_eq!(corners.len(), 2_000);
}

#[test]
fn a_sum_reads_only_the_values_that_move() {
    thread_local!(static LIFTS: std::cell::Cell<u32> = const { std::cell::Cell::new(0) });
    enum Counted {}
    impl succinct_ett::Monoid for Counted {
        type Value = u8;
        type Aggregate = u64;
        const IDENTITY: u64 = 0;
        fn lift(value: u8) -> u64 {
            LIFTS.set(LIFTS.get() + 1);
            value.into()
        }
        fn combine(left: u64, right: u64) -> u64 {
            left + right
        }
        fn uncombine(total: u64, part: u64) -> Option<u64> {
            Some(total - part)
        }
    }
    let mut star =
        LabeledForest::from_parents(&Shape::Star.parents(20_000)).unwrap().with_values::<Counted>(|_| 1);
    LIFTS.set(0);
    for leaf in (1..=100).map(|index| 197 * index) {
        star.cut(leaf, 0).and_then(|()| star.link(leaf, 0)).and_then(|()| star.set_value(leaf, 2)).unwrap();
        assert_eq!(star.side_aggregate(0, leaf), Ok(19_998 + u64::from(leaf / 197)));
    }
    assert!(LIFTS.get() < 2_000, "{}", LIFTS.get());
}
