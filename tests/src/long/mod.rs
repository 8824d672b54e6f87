//! Long histories of large forests and graphs. A fast model checks each answer, and all of it at checkpoints.

mod answers;
mod case;
mod checkpoint;
mod components;
mod forests;
mod graphs;
mod parked;
mod plane;
mod subjects;
mod tours;

pub use case::{Kind, LongCase, Phase, Work, long_cases};
use fastrand::Rng;
use forests::ForestPair;
use succinct_ett::{Forest, LabeledForest, Min, Monoid, Sum, WeightedForest};

/// A structure with its model.
trait Pair {
    fn vertex_count(&self) -> u32;
    /// Does one step of a phase, and returns how many operations that was.
    fn step(&mut self, work: Work, rng: &mut Rng) -> u64;
    fn shrink_to_fit(&mut self);
    /// Saves, compares all of the view, and goes on with a thawed copy.
    fn thaw(&mut self, rng: &mut Rng);
    fn compare_all(&self, rng: &mut Rng);
}

/// Returns the number of operations: updates, and rounds of questions. Building the first trees does not count.
pub fn check_long(case: &LongCase) -> u64 {
    fn labeled<M: Monoid>(bound: Option<u32>) -> LabeledForest<M> {
        bound.map_or(Ok(LabeledForest::empty()), LabeledForest::empty_with_cluster_bound).unwrap()
    }
    match case.kind {
        Kind::Forest | Kind::IndexedForest => {
            let mut forest = case.bound.map_or(Ok(Forest::new()), Forest::with_cluster_bound).unwrap();
            let is_indexed = case.kind == Kind::IndexedForest;
            if is_indexed && case.vertices.is_multiple_of(2) {
                forest.add_path_index().unwrap();
            }
            let mut pair = ForestPair::new(forest, case);
            if is_indexed {
                pair.forest.add_path_index().unwrap();
            }
            run(pair, case)
        }
        Kind::Labeled | Kind::LabeledWithLengths => {
            run(ForestPair::new(labeled::<Sum>(case.bound), case), case)
        }
        Kind::LabeledWithMin => run(ForestPair::new(labeled::<Min>(case.bound), case), case),
        Kind::Weighted => run(ForestPair::new(WeightedForest::new(), case), case),
        Kind::Graph => run(graphs::GraphPair::new(case), case),
        Kind::Plane => run(plane::PlanePair::new(case), case),
    }
}

fn run(mut pair: impl Pair, case: &LongCase) -> u64 {
    let (mut operations, mut checked) = (0, 0);
    for &Phase(work, wanted, seed) in &case.phases {
        let (mut rng, start) = (Rng::with_seed(seed.into()), operations);
        // A small forest soon has no new state to show.
        while operations - start < wanted.min(2_000 + 500 * pair.vertex_count()).into() {
            let work = match (work, pair.vertex_count()) {
                (Work::Shrink, 0) => break,
                (Work::Shrink, _) => work,
                (_, ..2) => Work::Grow,
                (Work::Grow, LongCase::MOST_VERTICES..) => Work::Churn,
                _ => work,
            };
            operations += pair.step(work, &mut rng);
            // The comparison is linear, so it waits until the operations have paid for it.
            if operations - checked > 3 * u64::from(pair.vertex_count()) + 500 {
                pair.compare_all(&mut rng);
                checked = operations;
            }
        }
        if work == Work::Thaw {
            if rng.bool() {
                pair.shrink_to_fit();
            }
            pair.thaw(&mut rng);
        }
    }
    pair.compare_all(&mut Rng::with_seed(0));
    operations
}
