//! What the firmware and the host both do. No answer depends on the storage or the cluster bound.

use fastrand::Rng;
use succinct_ett::{
    Error, Finger, Forest, Graph, GraphStorageMut, LabeledForest, Reach, Storage, StorageMut, Sum,
    WeightedForest,
};

pub const VERTICES: usize = 100_000;
pub const LABELED_VERTICES: usize = 256;
pub const WEIGHTED_VERTICES: usize = 32;
pub const GRAPH_VERTICES: usize = 64;
pub const GRAPH_EDGES: usize = 96;
const MOVES: usize = 10_000;
const SEED: u64 = 2021;

/// FNV-1a, a word at a time.
struct Digest(u64);

impl Digest {
    fn new() -> Self {
        Self(0xcbf2_9ce4_8422_2325)
    }

    fn add(&mut self, answer: impl Into<u64>) {
        self.0 = (self.0 ^ answer.into()).wrapping_mul(0x100_0000_01b3);
    }
}

/// Builds a deep random tree, then cuts and links it 10,000 times each. Returns a finger on the last step made.
pub fn churn<S: StorageMut>(forest: &mut Forest<S>) -> Result<(u64, Finger), Error> {
    let (mut rng, mut digest) = (Rng::with_seed(SEED), Digest::new());
    let (mut tree, mut unopened, mut depth) = (forest.tree_builder(), VERTICES, 0);
    while unopened + depth > 0 {
        if unopened > 0 && (depth <= 1 || rng.bool()) {
            tree.open()?;
            (unopened, depth) = (unopened - 1, depth + 1);
        } else {
            tree.close()?;
            depth -= 1;
        }
    }
    let mut step = tree.finish()?;
    for _ in 0..MOVES {
        let (behind, ahead) = forest.cut(forest.advance(step, rng.i64(..))?)?;
        digest.add(forest.tree_size(ahead)?);
        digest.add(forest.connected(behind, ahead)?);
        step = forest.link(forest.advance(behind, rng.i64(..))?, forest.advance(ahead, rng.i64(..))?)?;
        digest.add(forest.side_sizes(step)?.0);
        digest.add(forest.steps_between(step, forest.next_around(step)?)?);
    }
    forest.check_invariants()?;
    Ok((digest.0, forest.add_step_finger(step)?))
}

/// The whole shape of the finger's tree, and some sides in it.
pub fn survey<S: Storage>(forest: &Forest<S>, finger: Finger) -> Result<u64, Error> {
    let (mut rng, mut digest, start) = (Rng::with_seed(SEED), Digest::new(), forest.locate(finger)?);
    forest.parens(start)?.for_each(|opens| digest.add(opens));
    for _ in 0..1_000 {
        let step = forest.advance(start, rng.i64(..))?;
        digest.add(forest.side_sizes(step)?.1);
        let halfway = forest.toward(start, step, forest.distance(start, step)? / 2)?;
        digest.add(forest.steps_between(start, halfway.unwrap_or(start))?);
    }
    Ok(digest.0)
}

pub fn labeled<S: StorageMut>(forest: &mut LabeledForest<Sum, S>) -> Result<u64, Error> {
    let (mut rng, mut digest) = (Rng::with_seed(SEED), Digest::new());
    for _ in 0..LABELED_VERTICES {
        let vertex = forest.add_vertex()?;
        forest.set_value(vertex, rng.i64(0..1_000))?;
    }
    for _ in 0..2_000 {
        let [u, v] = [(); 2].map(|()| rng.u32(..LABELED_VERTICES as u32));
        if !forest.connected(u, v)? {
            forest.link_with_length(u, v, f64::from(rng.i32(..)) / 1e3)?;
        } else if let Some(parent) = forest.parent(u, v)? {
            forest.set_length(u, parent, 0.1)?;
            digest.add(forest.path_length(u, v)?.to_bits());
            digest.add(forest.lca(u, v, parent)?);
            digest.add(forest.toward(u, v, forest.distance(u, v)? / 2)?.unwrap_or(u));
            digest.add(forest.side_aggregate(u, parent)? as u64);
            forest.cut(u, parent)?;
        }
        digest.add(forest.tree_size(v)?);
    }
    forest.check_invariants().map(|()| digest.0)
}

pub fn weighted<S: StorageMut>(forest: &mut WeightedForest<S>) -> Result<u64, Error> {
    let (mut rng, mut digest) = (Rng::with_seed(SEED), Digest::new());
    let mut step = forest.add_vertex(1)?;
    for _ in 0..500 {
        if forest.vertex_count() == WEIGHTED_VERTICES as u64 {
            (step, _) = forest.contract(step)?;
        }
        step = forest.split_vertex(step, forest.next_around(step)?, [(); 4].map(|()| rng.u64(..9)))?;
        digest.add(forest.side_weights(step)?.0);
        step = forest.advance_by_steps_and_weight(step, Reach::AtMost(rng.u64(..99)))?;
    }
    forest.check_invariants().map(|()| digest.0)
}

/// Inserts and removes edges between near ids, with the graph often full.
pub fn graph<S: GraphStorageMut>(graph: &mut Graph<Sum, S>) -> Result<u64, Error> {
    let (mut rng, mut digest) = (Rng::with_seed(SEED), Digest::new());
    for _ in 0..GRAPH_VERTICES {
        let vertex = graph.add_vertex()?;
        graph.set_value(vertex, rng.i64(0..1_000))?;
    }
    for _ in 0..4_000 {
        let u = rng.u32(..GRAPH_VERTICES as u32);
        let v = (u + rng.u32(1..4)) % GRAPH_VERTICES as u32;
        if graph.has_edge(u, v)? && rng.bool() {
            digest.add(graph.is_bridge(u, v)?);
            digest.add(graph.remove_edge(u, v)?);
        } else if graph.edge_count() < GRAPH_EDGES as u64 {
            digest.add(graph.insert_edge(u, v)?);
        }
        digest.add(graph.component_aggregate(u)? as u64);
    }
    graph.check_invariants().map(|()| digest.0)
}
