//! Distances, common ancestors and lengths beside the baseline, and the space that they take.

use std::hint::black_box;

use fastrand::Rng;
use succinct_ett::LabeledForest;

use crate::by_id::{link_cut, put_back};
use crate::edges::Edges;
use crate::timing::{medians, timed};

type ParentOf = fn(u32, &mut Rng) -> u32;

const QUERIES: usize = 100_000;
const MOVES: usize = 500_000;

const SHAPES: [(&str, ParentOf); 6] = [
    ("random", |vertex, rng| rng.u32(..vertex)),
    ("binary", |vertex, _| (vertex - 1) / 2),
    ("path", |vertex, _| vertex - 1),
    ("deep", |vertex, rng| rng.u32(vertex.saturating_sub(20)..vertex)),
    ("star", |_, _| 0),
    ("30 hubs", |vertex, rng| rng.u32(..vertex.min(30))),
];

/// The sum of the answers, and the nanoseconds of one.
fn ask(queries: &[[u32; 3]], mut query: impl FnMut([u32; 3]) -> u64) -> (u64, f64) {
    timed(queries.len(), || queries.iter().map(|&vertices| query(vertices)).sum())
}

pub fn compare(vertices: u32) {
    println!("\n### Paths, {vertices} vertices\n");
    println!(
        "| shape | distance, ns | ÷ link-cut | lca, ns | ÷ link-cut | path_length ÷ distance | index, bytes | lengths, bytes |"
    );
    println!("| --- | --: | --: | --: | --: | --: | --: | --: |");
    for (name, parent) in SHAPES {
        let mut edges = Edges::of_rule(vertices, parent);
        let mut ours = LabeledForest::from_edges(vertices, edges.list.iter().copied()).unwrap();
        let with_lengths = edges.list.iter().map(|&(u, v)| (u, v, f64::from(u % 1_000) / 7.0));
        let mut measured = LabeledForest::from_edges_with_lengths(vertices, with_lengths).unwrap();
        let mut theirs = link_cut::<true>(vertices, &edges.list);
        let [distance, their_distance, lca, their_lca, length, measured_distance] = medians(|| {
            let queries = edges.random_vertices(QUERIES);
            let results = [
                ask(&queries, |[u, v, _]| ours.distance(u, v).unwrap()),
                ask(&queries, |[u, v, _]| theirs.distance(u, v)),
                ask(&queries, |[u, v, root]| ours.lca(u, v, root).unwrap().into()),
                ask(&queries, |[u, v, root]| theirs.lca(u, v, root).into()),
                ask(&queries, |[u, v, _]| black_box(measured.path_length(u, v).unwrap()) as u64),
                ask(&queries, |[u, v, _]| measured.distance(u, v).unwrap()),
            ];
            assert_eq!([results[0].0, results[2].0], [results[1].0, results[3].0], "an answer differs");
            results.map(|(_, nanos)| nanos)
        });

        let moves = edges.sample(MOVES);
        [&mut ours, &mut measured].into_iter().for_each(|forest| _ = put_back(forest, &moves));
        let (plain, all) = (ours.memory(), measured.memory());
        let [index, lengths] =
            [plain.path_index, all.total() - plain.total()].map(|bytes| bytes as f64 / f64::from(vertices));
        let (ratios, length) = ([distance / their_distance, lca / their_lca], length / measured_distance);
        println!(
            "| {name} | {distance:.0} | {:.2} | {lca:.0} | {:.2} | {length:.2} | {index:.2} | {lengths:.2} |",
            ratios[0], ratios[1]
        );
    }
}
