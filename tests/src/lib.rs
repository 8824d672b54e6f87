//! The naive model and the operation language that the property tests and the fuzz targets share.
//!
//! A [`Case`] is a starting forest and a list of operations. Each `check_*` function runs one against the model,
//! and panics at the first difference.
#![allow(missing_docs)]

pub mod altered;
mod bare;
mod batches;
mod case;
mod compare;
pub mod driver;
pub mod edits;
pub mod flash;
pub mod formats;
pub mod graph;
pub mod kernels;
mod labeled;
pub mod long;
pub mod model;
mod monoids;
pub mod named;
mod paths;
pub mod plane;
pub mod shapes;
pub mod strategy;
pub mod subject;
mod tally;
pub mod weighted;

pub use bare::check_bare;
pub use case::{Case, Length, Op, Pick};
use driver::Driver;
pub use monoids::check_monoids;
pub use shapes::Shape;
use succinct_ett::{Forest, LabeledForest, Sum, WeightedForest, fixed};
pub use tally::operations_in;
use weighted::WeightedDriver;

/// Runs the README's example.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../../docs/plane-graphs.md")]
struct PlaneGraphs;

#[cfg(doctest)]
#[doc = include_str!("../../docs/guide.md")]
struct Guide;

/// It has the path index if the case starts with an odd number of vertices.
pub fn forest_for(case: &Case) -> Forest {
    let mut forest = case.bound.map_or_else(Forest::new, |bound| Forest::with_cluster_bound(bound).unwrap());
    if case.vertices % 2 == 1 {
        forest.add_path_index().unwrap();
    }
    forest
}

pub fn labeled_for(case: &Case) -> LabeledForest<Sum> {
    let forest =
        case.bound.map_or_else(LabeledForest::new, |bound| LabeledForest::with_cluster_bound(bound).unwrap());
    forest.with_values(|_| 0)
}

pub fn check_forest(case: &Case) -> Forest {
    Driver::run(forest_for(case), case, Case::MOST_VERTICES).forest
}

pub fn check_labeled(case: &Case) -> LabeledForest<Sum> {
    Driver::run(labeled_for(case), case, Case::MOST_VERTICES).forest
}

pub fn check_weighted(case: &Case) -> WeightedForest {
    WeightedDriver::run(WeightedForest::new(), case, Case::MOST_VERTICES).forest
}

/// Runs the case on fixed storage that it can fill.
pub fn check_fixed(case: &Case) {
    const VERTICES: usize = 150;
    const FINGERS: usize = VERTICES + driver::MOST_FINGERS;

    macro_rules! with_options {
        ($columns:literal $(, $bound:literal)?) => {{
            type Bare = fixed!(Forest, vertices = VERTICES, fingers = FINGERS, path_index = $columns $(, cluster_bound = $bound)?);
            Driver::run(Bare::empty(), case, VERTICES);
            type Labeled = fixed!(LabeledForest<Sum>, lengths = $columns, vertices = VERTICES, fingers = FINGERS $(, cluster_bound = $bound)?);
            Driver::run(Labeled::empty(), case, VERTICES);
        }};
    }
    match case.bound {
        Some(..16) => with_options!(false, 8),
        Some(..24) => with_options!(true, 20),
        // With the default bound, they lie in one pack.
        _ => with_options!(true),
    }
    WeightedDriver::run(<fixed!(WeightedForest, vertices = VERTICES)>::empty(), case, VERTICES);
}
