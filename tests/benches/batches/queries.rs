//! Batches of queries, and walking paths.

use succinct_ett::{Error, LabeledForest};

use crate::Shape;
use crate::edges::Edges;
use crate::timing::{medians, timed};

const QUERIES: usize = 200_000;

fn with_lengths(edges: &Edges) -> LabeledForest {
    let list = edges.list.iter().map(|&(u, v)| (u, v, f64::from(u % 1_000) / 7.0));
    LabeledForest::from_edges_with_lengths(edges.vertices, list).unwrap()
}

/// The nanoseconds of a single call, and the batch's time divided by that. Both must give the same answers.
fn compare<T: Into<f64>>(
    single: impl Iterator<Item = Result<T, Error>>,
    batch: impl Iterator<Item = Result<T, Error>>,
) -> [f64; 2] {
    let number = |answer: Result<T, Error>| answer.unwrap().into();
    let (expected, single) = timed(QUERIES, || single.map(number).sum::<f64>());
    let (found, batch) = timed(QUERIES, || batch.map(number).sum::<f64>());
    assert_eq!(found, expected);
    [single, batch / single]
}

pub fn each((_, parent): Shape, vertices: u32) -> Vec<f64> {
    let mut edges = Edges::of_rule(vertices, parent);
    let (mut plain, measured) =
        (LabeledForest::from_edges(vertices, edges.list.iter().copied()).unwrap(), with_lengths(&edges));
    let figures = medians(|| {
        let triples: Vec<(u32, u32, u32)> =
            edges.random_vertices::<3>(QUERIES).into_iter().map(Into::into).collect();
        let (pairs, narrow) = (
            || triples.iter().map(|&(u, v, _)| (u, v)),
            |edges: Result<u64, Error>| edges.map(|edges| edges as u32),
        );
        // One edge is cut for a while, so that the answers differ.
        let (u, v) = edges.list[0];
        plain.cut(u, v).unwrap();
        let connected = compare(pairs().map(|(u, v)| plain.connected(u, v)), plain.connected_each(pairs()));
        plain.link(u, v).unwrap();
        let all = [
            connected,
            compare(
                pairs().map(|(u, v)| narrow(plain.distance(u, v))),
                plain.distance_each(pairs()).map(narrow),
            ),
            compare(pairs().map(|(u, v)| measured.path_length(u, v)), measured.path_length_each(pairs())),
            compare(
                triples.iter().map(|&(u, v, root)| plain.lca(u, v, root)),
                plain.lca_each(triples.iter().copied()),
            ),
        ];
        <[f64; 8]>::try_from(all.as_flattened()).unwrap()
    });
    figures.into()
}

/// Walks the paths between random pairs, to find the highest id and the longest edge.
pub fn paths((_, parent): Shape, vertices: u32) -> Vec<f64> {
    let mut edges = Edges::of_rule(vertices, parent);
    let (plain, measured) =
        (LabeledForest::from_edges(vertices, edges.list.iter().copied()).unwrap(), with_lengths(&edges));
    let figures = medians(|| {
        let (mut pairs, mut walked) = (Vec::new(), 0);
        while walked < 2_000_000 || pairs.len() < 20 {
            pairs.extend(edges.random_vertices::<2>(1));
            walked += pairs.last().map_or(0, |&[u, v]| plain.distance(u, v).unwrap() as usize + 1);
        }
        let longest = |&[u, v]: &[u32; 2]| {
            measured.path_edges(u, v).unwrap().filter_map(|edge| edge.2).fold(0.0, f64::max)
        };
        [
            walked as f64 / pairs.len() as f64,
            timed(walked, || pairs.iter().filter_map(|&[u, v]| plain.path(u, v).unwrap().max()).min()).1,
            timed(walked, || pairs.iter().map(longest).sum::<f64>()).1,
        ]
    });
    figures.into()
}
