//! The cost of a graph's updates on the sequences that defeat a plain search, by counting work.

use succinct_ett::Graph;
use succinct_ett::raw::levels;

use crate::graph::grid;
use crate::work::cost_of;

/// The work of an update, where each of `rounds` rounds removes some edges and puts them back.
fn cost<const N: usize>(
    graph: &mut Graph,
    rounds: u32,
    mut edges: impl FnMut(u32) -> [(u32, u32); N],
) -> u64 {
    let work = cost_of(|| {
        for edges in (0..rounds).map(&mut edges) {
            edges.iter().for_each(|&(u, v)| _ = graph.remove_edge(u, v).unwrap());
            edges.iter().for_each(|&(u, v)| _ = graph.insert_edge(u, v).unwrap());
        }
    });
    assert_eq!(graph.check_invariants(), Ok(()));
    work / (2 * N as u64 * u64::from(rounds))
}

fn assert_polylogarithmic(small: u64, large: u64) {
    assert!(small > 0 && large < 4 * small, "a far larger graph took {large} in place of {small}");
}

#[test]
fn a_ring() {
    let [small, large] = [500, 50_000].map(|len: u32| {
        let edge = |from: u32| (from % len, (from + 1) % len);
        cost(&mut Graph::from_edges(len, (0..len).map(edge)).unwrap(), 300, |round| [edge(round * 7_919)])
    });
    assert_polylogarithmic(small, large);
}

#[test]
fn a_ladder_that_is_cut_through() {
    let [small, large] = [100, 5_000].map(|rungs: u32| {
        let mut ladder = Graph::from_edges(2 * rungs, grid(2, rungs)).unwrap();
        // The bound is amortized, so the rounds are as many as the edges that were inserted.
        let mut rng = fastrand::Rng::with_seed(1);
        cost(&mut ladder, rungs, |_| {
            let left = 2 * rng.u32(0..rungs - 1);
            [(left, left + 2), (left + 1, left + 3)]
        })
    });
    assert!(small > 0 && large < 10 * small, "50 times the rungs took {large} in place of {small}");
}

#[test]
fn two_cliques_and_their_bridge() {
    let [small, large] = [16, 160].map(|size: u32| {
        let clique = |first: u32| (first..first + size).flat_map(move |u| (first..u).map(move |v| (u, v)));
        let mut graph =
            Graph::from_edges(2 * size, clique(0).chain(clique(size)).chain([(0, size)])).unwrap();
        let work = cost(&mut graph, size * size / 4, |_| [(0, size)]);
        assert!(levels(&graph) > 1, "cliques of {size} are too small to need levels");
        work
    });
    assert_polylogarithmic(small, large);
}

#[test]
fn a_hub_with_many_and_parallel_edges() {
    let [small, large] = [300, 30_000].map(|spokes: u32| {
        let (rim, hub) = ((1..spokes).map(|id| (id, id + 1)), (1..=spokes).map(|id| (0, id)));
        let edges = rim.chain(hub).chain((0..spokes).map(|_| (0, 1)));
        let mut wheel = Graph::from_edges(spokes + 1, edges).unwrap();
        cost(&mut wheel, 200, |round| [(0, 1 + round * 7_919 % spokes), (1, 0)])
    });
    assert_polylogarithmic(small, large);
}

#[test]
fn is_bridge_looks_only_at_the_smaller_side_in_every_level() {
    // Parallel edges 0 = 1, with a short tail at 1 and a long one at 0.
    let tails = (1..6).chain(10..99).map(|id| (id, id + 1)).chain([(0, 10)]);
    let mut graph = Graph::from_edges(100, tails.chain(std::iter::repeat_n((0, 1), 3_000))).unwrap();
    cost(&mut graph, 30, |_| [(0, 10)]);
    assert!(levels(&graph) > 1);
    assert!(cost_of(|| assert_eq!(graph.is_bridge(1, 2), Ok(true))) < 100);
}
