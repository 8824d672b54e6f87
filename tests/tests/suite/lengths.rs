//! Lengths, with literal answers.

use fastrand::Rng;
use succinct_ett::{Error, LabeledForest, MAX_LENGTH, Sum, fixed};
use succinct_ett_snapshot::{LabeledSnapshot, to_bytes};
use succinct_ett_tests::Shape;

fn edges(shape: Shape, vertices: u32) -> impl Iterator<Item = (u32, u32)> {
    (0..).zip(shape.parents(vertices)).filter_map(|(child, parent)| Some((child, parent?)))
}

#[test]
fn a_length_reads_back_bit_for_bit_and_none_is_not_zero() {
    let given = [Some(0.0), Some(-0.0), None, Some(5e-324), Some(0.1), Some(-MAX_LENGTH), None];
    let edges = (0..).zip(given).map(|(vertex, length)| (vertex, vertex + 1, length));
    let forest = LabeledForest::from_edges_with_lengths(8, edges).unwrap().with_values::<Sum>(|_| 0);
    let snapshot = LabeledSnapshot::<_, Sum>::open(to_bytes(&forest, &[])).unwrap();
    for (vertex, length) in (0..).zip(given) {
        let found = [forest.length(vertex + 1, vertex), snapshot.view().length(vertex, vertex + 1)];
        assert_eq!(found.map(|found| found.unwrap().map(f64::to_bits)), [length.map(f64::to_bits); 2]);
    }
    assert_eq!(forest.path_length(0, 5), Ok(0.1));
}

#[test]
fn bad_lengths_are_refused_by_cause() {
    let build = |length: f64| LabeledForest::from_edges_with_lengths(3, [(0, 1, 1.0), (1, 2, length)]).err();
    assert_eq!([f64::NAN, f64::NEG_INFINITY].map(build), [Some(Error::LengthNotFinite); 2]);
    assert_eq!([MAX_LENGTH.next_up(), -2e12].map(build), [Some(Error::LengthTooLarge); 2]);
    assert_eq!(build(MAX_LENGTH), None);
}

#[test]
fn sums_do_not_drift() {
    let (mut rng, vertices) = (Rng::with_seed(9), 5_000);
    let length = |vertex: u32| 1e-9 * f64::from(vertex);
    let measured = edges(Shape::Path, vertices).map(|(u, v)| (u, v, length(u)));
    let fresh = LabeledForest::from_edges_with_lengths(vertices, measured).unwrap();
    let mut worn = fresh.clone();
    for _ in 0..2_000 {
        let u = rng.u32(1..vertices);
        worn.set_length(u, u - 1, MAX_LENGTH * (rng.f64() - 0.5)).unwrap();
        worn.cut(u, u - 1).unwrap();
        // Turns the far part round, and back.
        worn.link_with_length(0, vertices - 1, -MAX_LENGTH).unwrap();
        worn.cut(0, vertices - 1).unwrap();
        worn.link_with_length(u, u - 1, length(u)).unwrap();
    }
    for [u, v] in (0..500).map(|_| [(); 2].map(|()| rng.u32(..vertices))) {
        assert_eq!(worn.path_length(u, v), fresh.path_length(v, u));
    }
    assert!((worn.path_length(0, vertices - 1).unwrap() - 0.012_497_5).abs() < 1e-14);
    assert_eq!(worn.check_invariants(), Ok(()));
}

#[test]
fn the_longest_cluster_adds_up_exactly() {
    let mut forest = LabeledForest::with_cluster_bound(32_768).unwrap();
    for length in [MAX_LENGTH, -MAX_LENGTH, 1.0 / 512.0] {
        let path = edges(Shape::Path, 16_385).map(|(u, v)| (u, v, length));
        forest.copy_from(&LabeledForest::from_edges_with_lengths(16_385, path).unwrap()).unwrap();
        assert_eq!(forest.path_length(0, 16_384), Ok(16_384.0 * length));
    }
}

#[test]
fn a_copy_drops_no_length_in_silence_and_keeps_no_room_for_none() {
    let mut source = LabeledForest::from_edges_with_lengths(2, [(0, 1, 0.0)]).unwrap();
    let mut bare = <fixed!(LabeledForest, vertices = 2, path_index = true)>::empty();
    assert_eq!((bare.copy_from(&source), bare.vertex_count()), (Err(Error::NoRoomForLengths), 0));
    let mut measured = <fixed!(LabeledForest, vertices = 2, lengths = true)>::empty();
    assert_eq!((measured.copy_from(&source), measured.length(0, 1)), (Ok(()), Ok(Some(0.0))));

    source.clear_length(0, 1).unwrap();
    assert_eq!((bare.copy_from(&source), bare.path_length(0, 1)), (Ok(()), Ok(0.0)));
    assert_eq!(source.to_heap().memory().lengths, 0);
}

#[test]
fn lengths_and_the_index_stay_within_their_space() {
    for shape in Shape::ALL {
        let bare = LabeledForest::from_edges(50_000, edges(shape, 50_000)).unwrap().memory();
        let measured = edges(shape, 50_000).map(|(u, v)| (u, v, 1.0));
        let measured = LabeledForest::from_edges_with_lengths(50_000, measured).unwrap().memory();
        assert!(bare.lengths == 0 && bare.path_index < 15_000, "{shape:?}: {bare:?}");
        assert!(measured.total() - bare.total() < 500_000, "{shape:?}: {measured:?}");
    }
}

#[test]
fn the_room_for_lengths_is_given_back() {
    let mut forest = LabeledForest::from_edges(3_000, edges(Shape::Random, 3_000)).unwrap();
    let mut builder = forest.tree_builder();
    builder.open().and_then(|_| builder.open_with_length(1.0)).unwrap();
    assert_eq!(builder.finish(), Err(Error::Unbalanced { offset: 2 }));
    assert_eq!((forest.memory().lengths, forest.check_invariants()), (0, Ok(())));

    forest.set_length(0, 1, 1.0).unwrap();
    forest.shrink_to_fit();
    assert_eq!(forest.length(0, 1), Ok(Some(1.0)));
    forest.clear_length(0, 1).unwrap();
    forest.shrink_to_fit();
    assert_eq!((forest.memory().lengths, forest.check_invariants()), (0, Ok(())));
    assert!(edges(Shape::Random, 3_000).all(|(u, v)| forest.length(u, v) == Ok(None)));
}
