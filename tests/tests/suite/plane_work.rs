//! No single update of a plane graph is slow, on the graphs where one of a static structure or of a plain search is. This counts work.

use succinct_ett::{EulerTours, PlaneGraph};
use succinct_ett_tests::plane::shapes::{grid, wheel};

use crate::work::cost_of;

/// A graph with small blocks, so that their number matters, and the work of its costliest update so far.
struct Metered {
    graph: PlaneGraph,
    worst: u64,
}

impl Metered {
    fn of(source: &PlaneGraph) -> Self {
        let mut graph = PlaneGraph::with_cluster_bound(128).unwrap();
        graph.copy_from(source).unwrap();
        Self { graph, worst: 0 }
    }

    fn update<T>(&mut self, update: impl FnOnce(&mut PlaneGraph) -> Result<T, succinct_ett::Error>) -> T {
        let mut result = None;
        self.worst = self.worst.max(cost_of(|| result = Some(update(&mut self.graph))));
        result.unwrap().unwrap()
    }
}

/// `history` takes a size. At 64 times the size, a search or a walk would cost 64 times as much.
fn assert_logarithmic(history: impl Fn(u32) -> Metered) {
    let [small, large] = [1_200, 76_800].map(|size| {
        let Metered { graph, worst } = history(size);
        assert_eq!(graph.check_invariants(), Ok(()));
        worst
    });
    assert!(small > 0 && large < 3 * small, "a far larger graph took {large} in place of {small}");
}

/// The paper's Figure 2: one arm is cut off, its far end is joined to another arm's, and that is undone.
#[test]
fn three_arms() {
    assert_logarithmic(|arm| {
        let neighbors = |id: u32| match id {
            0 => vec![1, arm + 1, 2 * arm + 1],
            _ => Vec::from_iter(
                [if id % arm == 1 { 0 } else { id - 1 }]
                    .into_iter()
                    .chain((!id.is_multiple_of(arm)).then_some(id + 1)),
            ),
        };
        let mut metered = Metered::of(&PlaneGraph::from_neighbors((0..=3 * arm).map(neighbors)).unwrap());
        for [old, new] in [[(0, 1), (arm, 2 * arm)], [(arm, 2 * arm), (0, 1)]].repeat(20) {
            assert!(metered.update(|graph| graph.remove_edge(old.0, old.1)));
            metered.update(|graph| graph.insert_edge(graph.corner(new.0)?, graph.corner(new.1)?));
        }
        metered
    });
}

#[test]
fn a_ladder_that_is_cut_through() {
    assert_logarithmic(|rungs| {
        let mut metered = Metered::of(&grid(2, rungs));
        for low in (0..40).map(|round| 2 * (rungs / 4 + round * 7_919 % (rungs / 2))) {
            assert!(!metered.update(|graph| graph.remove_edge(low, low + 2)));
            let removal = metered.update(|graph| graph.remove_edge_at(graph.step(low + 1, low + 3)?));
            assert!(removal.is_split);
            metered.update(|graph| graph.insert_edge(removal.behind, removal.ahead));
            metered
                .update(|graph| graph.insert_edge(graph.step(low, low - 2)?, graph.step(low + 2, low + 3)?));
        }
        metered
    });
}

#[test]
fn a_wheel_by_ids() {
    assert_logarithmic(|spokes| {
        let mut metered = Metered::of(&wheel(spokes));
        for rim in (0..40).map(|round| 1 + round * 7_919 % (spokes - 1)) {
            for other in [0, rim + 1] {
                let removal = metered.update(|graph| graph.remove_edge_at(graph.step(other, rim)?));
                metered.update(|graph| graph.insert_edge(removal.behind, removal.ahead));
            }
        }
        metered
    });
}

#[test]
fn the_hub_of_a_wheel_is_split_and_contracted() {
    assert_logarithmic(|spokes| {
        let mut metered = Metered::of(&wheel(spokes));
        metered.graph.drop_ids();
        let graph = &metered.graph;
        let steps = graph.tour(graph.components().next().unwrap()).unwrap();
        let mut corner = steps.take(20).find(|&step| graph.around(step).unwrap().nth(3).is_some()).unwrap();
        // The hub is split in many ways, and a spoke is put back in between, so that at both sizes some updates split and merge blocks.
        for round in 0..60 {
            let moved = spokes / 4 + round * 7_919 % (spokes / 2);
            let other = metered.graph.around(corner).unwrap().nth(moved as usize).unwrap();
            let step = metered.update(|graph| graph.split_vertex(corner, other));
            let spoke = metered.graph.next_around(step).unwrap();
            let removal = metered.update(|graph| graph.remove_edge_at(spoke));
            let spoke = metered.update(|graph| graph.insert_edge(removal.behind, removal.ahead));
            let step = metered.graph.prev_around(spoke).unwrap();
            corner = metered.update(|graph| graph.contract(step));
            corner = metered.graph.around(corner).unwrap().nth(moved as usize).unwrap();
        }
        metered
    });
}

#[test]
fn listing_the_edges_of_a_wheel_is_linear() {
    let [small, large] = [300, 9_600].map(|spokes| {
        let graph = wheel(spokes);
        cost_of(|| assert_eq!(graph.edges().unwrap().count(), 2 * spokes as usize)) / u64::from(spokes)
    });
    assert!(large < 3 * small, "a spoke of the larger took {large} in place of {small}");
}
