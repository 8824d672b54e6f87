//! Inputs that once found a fault, as the fuzzer or proptest printed them.

use succinct_ett::{LabeledForest, Sum};
use succinct_ett_snapshot::{LabeledSnapshot, to_bytes};
use succinct_ett_tests::Shape::*;
use succinct_ett_tests::altered::{Edit, alter};
use succinct_ett_tests::{Case, check_labeled};

#[test]
fn a_block_that_grows_in_the_middle_of_a_batch_keeps_its_ids() {
    let forest = check_labeled(&Case { bound: Some(288), shape: Caterpillar, vertices: 267, ops: vec![] });
    assert_eq!(forest.tree_size(0), Ok(267));
}

#[test]
fn a_value_stored_for_a_free_id_is_not_given_to_a_new_vertex() {
    let mut forest = LabeledForest::<Sum>::empty();
    forest.add_vertex().and_then(|vertex| forest.remove_vertex(vertex)).unwrap();
    let bytes = to_bytes(&forest, &[]);
    // The values are the last section that has any bytes.
    let altered = alter(&bytes, &[Edit::SetByte(bytes.len() as u16 - 24, 83)]);
    let mut thawed = LabeledSnapshot::<Sum, _>::open(altered).unwrap().view().to_heap().unwrap();
    assert_eq!(thawed.add_vertex().and_then(|vertex| thawed.value(vertex)), Ok(0));
}
