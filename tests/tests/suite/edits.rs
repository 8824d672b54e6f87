//! Edits and transactions in memory.

use std::panic::{AssertUnwindSafe, catch_unwind};

use succinct_ett::{Edit, Error, Graph, LabeledForest, Monoid, Sum};
use succinct_ett_tests::edits::{Subject, check_edits, edit_cases};
use succinct_ett_tests::strategy::for_all;

fn path(vertices: u32) -> LabeledForest<Sum> {
    LabeledForest::from_edges(vertices, (1..vertices).map(|id| (id - 1, id))).unwrap().with_values(|_| 0)
}

#[test]
fn edits_and_nested_transactions_agree_with_the_model() {
    for_all(120, edit_cases(), check_edits);
}

#[test]
fn each_method_of_a_forests_transaction_does_its_update_and_is_undone() {
    let mut forest = path(4);
    forest.set_length(0, 1, 1.5).unwrap();
    let before = forest.observed();
    let mut change = forest.begin();
    assert_eq!((change.add_vertex(), change.add_vertex()), (Ok(4), Ok(5)));
    change.link_with_length(4, 1, 2.0).unwrap();
    change.link(5, 4).unwrap();
    change.set_length(5, 4, 0.25).unwrap();
    change.clear_length(0, 1).unwrap();
    change.set_value(5, 7).unwrap();
    change.cut(2, 3).unwrap();
    change.remove_vertex(3).unwrap();
    assert_eq!(change.link(0, 5), Err(Error::WouldCycle { u: 0, v: 5 }));
    assert_eq!(
        (change.path_length(0, 5), change.tree_aggregate(0), change.contains(3)),
        (Ok(2.25), Ok(7), false)
    );
    change.rollback();
    assert_eq!((forest.observed(), forest.id_bound()), (before, 4));
}

#[test]
fn a_graphs_transaction_says_what_joins_and_splits() {
    let mut graph = Graph::from_edges(3, [(0, 1)]).unwrap().with_values::<Sum>(|_| 0);
    let mut change = graph.begin();
    assert_eq!([change.insert_edge(1, 2), change.insert_edge(2, 0)], [Ok(true), Ok(false)]);
    assert_eq!([change.remove_edge(0, 1), change.remove_edge(0, 2)], [Ok(false), Ok(true)]);
    assert_eq!(change.apply(Edit::SetLength { u: 1, v: 2, length: None }), Err(Error::NotForGraphs));
    change.commit();
    assert_eq!(graph.observed().edges(), [(1, 2), (2, 1)]);
}

#[test]
fn fingers_survive_a_rollback_unless_their_edge_or_vertex_went() {
    let mut forest = path(4);
    let [cut, kept] =
        [(0, 1), (1, 2)].map(|(u, v)| forest.add_step_finger(forest.step(u, v).unwrap()).unwrap());
    let [removed, moved] =
        [0, 3].map(|vertex| forest.add_vertex_finger(forest.corner(vertex).unwrap()).unwrap());
    let mut change = forest.begin();
    change.cut(0, 1).and_then(|()| change.remove_vertex(0)).and_then(|()| change.cut(2, 3)).unwrap();
    drop(change);
    assert_eq!([forest.locate(cut), forest.locate(removed)], [Err(Error::EdgeGone), Err(Error::VertexGone)]);
    assert_eq!(
        (forest.locate(kept), forest.vertex_at(forest.locate(moved).unwrap())),
        (forest.step(1, 2), Ok(3))
    );
}

#[test]
fn a_panic_undoes_a_transaction() {
    let mut forest = path(3);
    let outcome = catch_unwind(AssertUnwindSafe(|| {
        let mut change = forest.begin();
        change.cut(0, 1).unwrap();
        std::panic::resume_unwind(Box::new(()))
    }));
    assert!(outcome.is_err() && forest.has_edge(0, 1) == Ok(true));
}

/// Undoing would call the monoid again while it unwinds, which aborts.
#[test]
fn a_monoid_that_panics_in_a_transaction_unwinds() {
    struct Fragile;
    impl Monoid for Fragile {
        type Value = bool;
        type Aggregate = u8;
        const IDENTITY: u8 = 0;
        fn lift(is_bad: bool) -> u8 {
            if is_bad { std::panic::resume_unwind(Box::new(())) } else { 0 }
        }
        fn combine(_: u8, _: u8) -> u8 {
            0
        }
    }
    let mut forest = path(400).with_values::<Fragile>(|_| false);
    let outcome = catch_unwind(AssertUnwindSafe(|| {
        let mut change = forest.begin();
        change.set_value(199, false).and_then(|()| change.begin().set_value(200, true))
    }));
    assert!(outcome.is_err());
}
