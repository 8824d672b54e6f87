//! `Forest` beside the static `BpTree` of `vers-vecs`, on the largest tree of a forest.

use std::hint::black_box;

use fastrand::Rng;
use succinct_ett::{Forest, Position};
use vers_vecs::trees::bp::{BpBuilder, BpTree};
use vers_vecs::trees::{SubtreeSize, Tree, TreeBuilder};

use crate::timing::{ROUNDS, median, timed};
use crate::{SEED, heap};

const QUERIES: usize = 100_000;

fn bp_tree(forest: &Forest, root: Position) -> BpTree {
    let mut builder = BpBuilder::with_capacity(forest.tree_size(root).unwrap());
    for opens in forest.parens(root).unwrap() {
        if opens { builder.enter_node() } else { builder.leave_node() }
    }
    builder.build().unwrap()
}

/// Prints one row, after seeing that both give the same answer.
fn race<T: PartialEq>(name: &str, count: usize, ours: impl Fn() -> T, theirs: impl Fn() -> T) {
    let round = |_| {
        let ((our_answer, our_time), (their_answer, their_time)) =
            (timed(count, &ours), timed(count, &theirs));
        assert!(our_answer == their_answer, "{name}: the answer differs from BpTree's");
        (our_time, their_time)
    };
    let (ours, theirs) = (0..ROUNDS).map(round).unzip();
    print_row(name, median(ours), median(theirs));
}

fn print_row(name: &str, ours: f64, theirs: f64) {
    println!("| {name:<32} | {ours:6.2} | {theirs:6.2} | {:5.2} |", ours / theirs);
}

pub fn compare(forest: &Forest) {
    if forest.tree_count() > 1 {
        return println!("\nBpTree holds one tree, and this forest has more.");
    }
    let (root, vertices, before) = (forest.trees().next().unwrap(), forest.vertex_count() as usize, heap());
    let tree = bp_tree(forest, root);
    let bits = |bytes: usize| 8.0 * bytes as f64 / vertices as f64;
    let their_bits = bits(heap() - before);
    println!("\n| | Forest | BpTree | ratio |\n| --- | --: | --: | --: |");
    print_row("bits a vertex, as built", bits(forest.memory().total()), their_bits);

    let their_walk = || tree.dfs_iter().map(black_box).count();
    race(
        "whole tour, ns a vertex",
        vertices,
        || forest.tour(root).unwrap().map(black_box).count() / 2 + 1,
        their_walk,
    );
    race(
        "parentheses, ns a vertex",
        vertices,
        || forest.parens(root).unwrap().map(black_box).filter(|&opens| opens).count(),
        their_walk,
    );

    let mut rng = Rng::with_seed(SEED);
    let nodes: Vec<usize> = (0..QUERIES).map(|_| tree.node_handle(rng.usize(1..vertices))).collect();
    let step_at = |index: usize| forest.advance(root, index as i64 - 1).unwrap();
    let steps: Vec<Position> = nodes.iter().map(|&node| step_at(node)).collect();
    race(
        "subtree size, ns",
        QUERIES,
        || steps.iter().map(|&step| forest.side_sizes(step).unwrap().1 as usize).collect::<Vec<_>>(),
        || nodes.iter().map(|&node| tree.subtree_size(node).unwrap()).collect(),
    );
    for (&step, &node) in steps.iter().zip(&nodes) {
        assert_eq!(forest.reverse(step), Ok(step_at(tree.close(node).unwrap())));
        assert!(
            tree.next_sibling(node).is_none_or(|sibling| forest.next_around(step) == Ok(step_at(sibling)))
        );
    }
    race(
        "next sibling, ns",
        QUERIES,
        || steps.iter().map(|&step| black_box(forest.next_around(step))).fold(0, |count, _| count + 1),
        || nodes.iter().map(|&node| black_box(tree.next_sibling(node))).fold(0, |count, _| count + 1),
    );
}
