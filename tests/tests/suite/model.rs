//! Random histories against the naive model.

use proptest::prelude::*;
use succinct_ett_tests::graph::{check_fixed_graph, check_graph, graph_cases};
use succinct_ett_tests::kernels::{KernelCase, check_kernels};
use succinct_ett_tests::plane::{check_plane, plane_cases};
use succinct_ett_tests::strategy::{cases, for_all};
use succinct_ett_tests::{
    check_bare, check_fixed, check_forest, check_labeled, check_monoids, check_weighted,
};

const DEFAULT_BOUND: std::ops::Range<u32> = 0..0;

#[test]
fn forest_at_tiny_bounds() {
    for_all(32, cases(8..24, 0..80, 80), |case| drop(check_forest(case)));
}

#[test]
fn forest_at_bounds_of_several_words() {
    for_all(6, cases(60..700, 100..900, 60), |case| drop(check_forest(case)));
}

#[test]
fn forest_at_the_default_bound() {
    for_all(3, cases(DEFAULT_BOUND, 0..4_500, 40), |case| drop(check_forest(case)));
}

#[test]
fn labeled_at_tiny_bounds() {
    for_all(16, cases(8..40, 0..100, 80), |case| drop(check_labeled(case)));
}

#[test]
fn labeled_at_the_default_bound() {
    for_all(3, cases(DEFAULT_BOUND, 0..1_000, 60), |case| drop(check_labeled(case)));
}

#[test]
fn labeled_without_fingers() {
    for_all(16, cases(8..60, 0..100, 100), check_bare);
    for_all(2, cases(100..600, 200..700, 100), check_bare);
}

#[test]
fn minima_float_sums_and_sets() {
    for_all(20, cases(8..60, 0..200, 200), check_monoids);
}

#[test]
fn weighted_on_small_forests() {
    for_all(30, cases(DEFAULT_BOUND, 0..12, 120), |case| drop(check_weighted(case)));
}

#[test]
fn weighted_on_larger_forests() {
    for_all(6, cases(DEFAULT_BOUND, 12..120, 120), |case| drop(check_weighted(case)));
}

#[test]
fn fixed_storage_in_clusters() {
    for_all(5, cases(8..24, 100..200, 60), check_fixed);
}

#[test]
fn fixed_storage_in_one_pack() {
    for_all(8, cases(DEFAULT_BOUND, 0..200, 80), check_fixed);
}

#[test]
fn graphs_in_fixed_storage() {
    for_all(12, graph_cases(60, 80), check_fixed_graph);
}

#[test]
fn graphs_reach_high_levels() {
    let most_levels = std::cell::Cell::new(0);
    for_all(16, graph_cases(100, 80), |case| {
        most_levels.set(most_levels.get().max(check_graph(case).most_levels))
    });
    assert!(most_levels.get() >= 4, "{most_levels:?}");
}

#[test]
fn small_graphs() {
    for_all(24, graph_cases(12, 120), |case| drop(check_graph(case)));
}

#[test]
fn kernels_agree_with_the_reference() {
    // Long runs of one parenthesis, and zigzags, take other paths than random words do.
    let word = prop_oneof![
        any::<u64>(),
        Just(0),
        Just(u64::MAX),
        Just(u64::MAX / 3),
        any::<(u64, u64)>().prop_map(|(a, b)| a & b)
    ];
    let words = proptest::collection::vec((word, 1..6usize), 0..10)
        .prop_map(|runs| runs.into_iter().flat_map(|(word, count)| vec![word; count]).collect());
    for_all(
        280,
        (any::<[u16; 4]>(), words).prop_map(|(numbers, words)| KernelCase { numbers, words }),
        check_kernels,
    );
}

#[test]
fn plane_graphs_at_tiny_bounds() {
    for_all(10, plane_cases(), |case| drop(check_plane(case)));
}
