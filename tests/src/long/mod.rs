//! Long histories of large forests and graphs. A fast model checks each answer, and all of it at checkpoints.

mod case;
mod components;
mod forests;
mod graphs;
mod subjects;
mod tours;

pub use case::{Kind, LongCase, Phase, Work, long_cases};
use fastrand::Rng;
use succinct_ett::{Forest, LabeledForest, Sum, WeightedForest};

/// A structure with its model.
trait Pair {
    fn vertex_count(&self) -> u32;
    /// Does one step of a phase, and returns how many operations that was.
    fn step(&mut self, work: Work, rng: &mut Rng) -> u64;
    /// Saves, checks the view, and goes on with a thawed copy.
    fn thaw(&mut self);
    fn compare_all(&self, rng: &mut Rng);
}

/// Returns the number of operations: updates, and rounds of questions. Building the first trees does not count.
pub fn check_long(case: &LongCase) -> u64 {
    let bound = case.bound.unwrap_or_default();
    match case.kind {
        Kind::Forest | Kind::IndexedForest => {
            let mut forest = Forest::with_cluster_bound(bound).unwrap_or_default();
            if case.kind == Kind::IndexedForest {
                forest.add_path_index().unwrap();
            }
            run(forests::ForestPair::new(forest, case), case)
        }
        Kind::Labeled | Kind::LabeledWithLengths => {
            let forest = LabeledForest::<Sum>::empty_with_cluster_bound(bound).unwrap_or_default();
            run(forests::ForestPair::new(forest, case), case)
        }
        Kind::Weighted => run(forests::ForestPair::new(WeightedForest::new(), case), case),
        Kind::Graph => run(graphs::GraphPair::new(case), case),
    }
}

fn run(mut pair: impl Pair, case: &LongCase) -> u64 {
    let (mut operations, mut unchecked) = (0, 0);
    for &Phase(work, wanted, seed) in &case.phases {
        let (mut rng, mut done) = (Rng::with_seed(seed.into()), 0);
        while done < wanted.into() {
            let is_full = work == Work::Grow && pair.vertex_count() >= LongCase::MOST_VERTICES;
            let is_empty = pair.vertex_count() < 2;
            done += pair.step(
                if is_empty {
                    Work::Grow
                } else if is_full {
                    Work::Churn
                } else {
                    work
                },
                &mut rng,
            );
        }
        (operations, unchecked) = (operations + done, unchecked + done);
        if work == Work::Thaw {
            pair.thaw();
        }
        // The comparison is linear, so it waits until the operations have paid for it.
        if unchecked > 2 * u64::from(pair.vertex_count()) {
            pair.compare_all(&mut rng);
            unchecked = 0;
        }
    }
    pair.compare_all(&mut Rng::with_seed(0));
    operations
}
