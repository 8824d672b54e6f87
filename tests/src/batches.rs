//! Batches beside the single calls, which the drivers compare with the model.

use fastrand::Rng;
use succinct_ett::{Edit, Error, Graph, GraphStorageMut, LabeledForest, Storage, StorageMut, Sum};
use succinct_ett_snapshot::to_bytes;

type Pairs = Vec<(u32, u32)>;

/// Pairs of ids, of which a few are unknown.
fn pairs(id_bound: u32, count: usize, rng: &mut Rng) -> Pairs {
    (0..count).map(|_| (rng.u32(..=id_bound), rng.u32(..=id_bound))).collect()
}

/// Some of the edges, and in half the cases a stray pair among them.
fn some_of(mut edges: Pairs, id_bound: u32, count: u8, rng: &mut Rng) -> Pairs {
    rng.shuffle(&mut edges);
    edges.truncate(usize::from(count % 48));
    for stray in pairs(id_bound, rng.usize(..2), rng) {
        edges.insert(rng.usize(..=edges.len()), stray);
    }
    edges
}

/// How many calls said `true`, or the index and the error of the first refusal.
fn one_by_one(
    edges: &Pairs,
    mut call: impl FnMut(u32, u32) -> Result<bool, Error>,
) -> Result<u64, (usize, Error)> {
    edges
        .iter()
        .enumerate()
        .map(|(index, &(u, v))| call(u, v).map(u64::from).map_err(|error| (index, error)))
        .sum()
}

/// The batches run on clones, which must end up the same byte for byte.
pub fn compare_updates<S: StorageMut>(forest: &LabeledForest<Sum, S>, count: u8, seed: u8) {
    let (mut rng, [mut single, mut batched, mut edited]) =
        (Rng::with_seed(seed.into()), [(); 3].map(|()| Box::new(forest.clone())));
    let mut edges = some_of(forest.edges().collect(), forest.id_bound(), count, &mut rng);
    let as_single = |result: Result<(), succinct_ett::BatchError>| {
        result.map(|()| 0).map_err(|refusal| (refusal.index, refusal.error))
    };
    let expected = one_by_one(&edges, |u, v| single.cut(u, v).map(|()| false));
    assert_eq!(as_single(batched.cut_all(edges.clone())), expected);
    assert_eq!(as_single(edited.apply_all(edges.iter().map(|&(u, v)| Edit::Cut { u, v }))), expected);
    rng.shuffle(&mut edges);
    let expected = one_by_one(&edges, |u, v| single.link(u, v).map(|()| false));
    assert_eq!(as_single(batched.link_all(edges.clone())), expected);
    assert_eq!(as_single(edited.apply_all(edges.iter().map(|&(u, v)| Edit::link(u, v)))), expected);
    assert!([batched, edited].iter().all(|other| to_bytes(&**other, &[]) == to_bytes(&*single, &[])));
}

/// As [`compare_updates`], for a graph.
pub fn compare_graph_updates<S: GraphStorageMut>(graph: &Graph<Sum, S>, count: u8, seed: u8) {
    let (mut rng, [mut single, mut batched]) = (Rng::with_seed(seed.into()), [(); 2].map(|()| graph.clone()));
    let edges = some_of(graph.edges().collect(), graph.id_bound(), count, &mut rng);
    let parts = |refusal: succinct_ett::BatchError| (refusal.index, refusal.error);
    assert_eq!(
        batched.remove_edges(edges.clone()).map_err(parts),
        one_by_one(&edges, |u, v| single.remove_edge(u, v))
    );
    let asked = pairs(graph.id_bound(), 40, &mut rng);
    assert!(batched.connected_each(asked.clone()).eq(asked.iter().map(|&(u, v)| single.connected(u, v))));
    assert_eq!(
        batched.insert_edges(edges.clone()).map_err(parts),
        one_by_one(&edges, |u, v| single.insert_edge(u, v))
    );
    assert!(to_bytes(&batched, &[]) == to_bytes(&single, &[]));
}

pub fn compare_queries<S: Storage>(forest: &LabeledForest<Sum, S>, rng: &mut Rng) {
    let (asked, root) = (pairs(forest.id_bound(), rng.usize(..40), rng), rng.u32(..=forest.id_bound()));
    let asked = || asked.iter().copied();
    assert!(forest.connected_each(asked()).eq(asked().map(|(u, v)| forest.connected(u, v))));
    assert!(forest.distance_each(asked()).eq(asked().map(|(u, v)| forest.distance(u, v))));
    assert!(forest.path_length_each(asked()).eq(asked().map(|(u, v)| forest.path_length(u, v))));
    assert!(
        forest.lca_each(asked().map(|(u, v)| (u, v, root))).eq(asked().map(|(u, v)| forest.lca(u, v, root)))
    );
    let mut results = forest.distance_each(asked());
    let left = asked().len() - usize::from(results.next().is_some());
    assert_eq!(results.size_hint(), (left, Some(left)));
}
