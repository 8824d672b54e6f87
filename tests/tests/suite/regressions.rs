//! Inputs that once found a fault.

use succinct_ett::{Error, Forest, LabeledForest, Monoid, Sum, WeightedForest, fixed};
use succinct_ett_snapshot::{LabeledSnapshot, StoredMonoid, to_bytes};
use succinct_ett_tests::Shape::*;
use succinct_ett_tests::altered::{Change, alter};
use succinct_ett_tests::formats::check_formats;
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
    let altered = alter(&bytes, &[Change::SetByte(bytes.len() as u16 - 24, 83)]);
    let mut thawed = LabeledSnapshot::<_, Sum>::open(altered).unwrap().view().to_heap();
    assert_eq!(thawed.add_vertex().and_then(|vertex| thawed.value(vertex)), Ok(0));
}

#[test]
fn a_rising_bound_merges_no_cluster_under_a_builder() {
    let spine = |depth: usize, leaves: usize| "(".repeat(depth) + &"()".repeat(leaves);
    let text = spine(42, 700) + &spine(74, 152) + &spine(600, 600_000) + &")".repeat(716);
    let forest = Forest::from_parens(&text).unwrap();
    assert_eq!((forest.check_invariants(), forest.vertex_count()), (Ok(()), 601_568));
}

#[test]
fn a_forgotten_builder_loses_no_id() {
    let mut forest = <fixed!(LabeledForest, vertices = 3)>::empty();
    let mut builder = forest.tree_builder();
    assert_eq!([builder.open(), builder.open()], [Ok(0), Ok(1)]);
    std::mem::forget(builder);
    assert_eq!([forest.add_vertex(), forest.add_vertex()], [Ok(1), Ok(2)]);
    assert_eq!(forest.check_invariants(), Ok(()));
}

#[test]
fn a_monoid_with_one_zero_sized_type_can_be_saved() {
    macro_rules! monoid {
        ($name:ident, $value:ty, $aggregate:ty, $identity:expr, $one:expr, $combine:expr) => {
            struct $name;
            impl Monoid for $name {
                type Value = $value;
                type Aggregate = $aggregate;
                const IDENTITY: $aggregate = $identity;
                fn lift(_: $value) -> $aggregate {
                    $one
                }
                fn combine(left: $aggregate, right: $aggregate) -> $aggregate {
                    $combine(left, right)
                }
            }
            impl StoredMonoid for $name {
                const NAME: &'static str = stringify!($name);
            }
        };
    }
    monoid!(Payload, u32, (), (), (), |(), ()| ());
    monoid!(Count, (), u32, 0, 1, u32::wrapping_add);
    let tree = || LabeledForest::from_parents(&Random.parents(500)).unwrap();
    let payloads =
        LabeledSnapshot::<_, Payload>::open(to_bytes(&tree().with_values::<Payload>(|id| id + 1), &[]));
    assert_eq!(payloads.unwrap().view().to_heap().value(7), Ok(8));
    let counts =
        LabeledSnapshot::<_, Count>::open(to_bytes(&tree().with_values::<Count>(|_| ()), &[])).unwrap();
    assert_eq!([counts.view().tree_aggregate(7), counts.view().to_heap().tree_aggregate(7)], [Ok(500); 2]);
}

#[test]
fn restoring_a_backup_revives_no_later_handle_or_finger() {
    let mut weighted = WeightedForest::new();
    let handle = weighted.add_vertex(1).unwrap();
    weighted.copy_from(&WeightedForest::new()).unwrap();
    weighted.add_vertex(7).unwrap();
    assert_eq!(weighted.weight(handle), Err(Error::StaleHandle));

    let mut forest = Forest::new();
    let [old, _] = [(); 2].map(|()| {
        forest.copy_from(&Forest::new()).unwrap();
        forest.add_vertex().and_then(|corner| forest.add_vertex_finger(corner)).unwrap()
    });
    assert_eq!(forest.locate(old), Err(Error::UnknownFinger));
}

#[test]
fn a_name_is_not_taken_for_a_file_signature() {
    assert!(check_formats(10, b"\n\nBZh9\n\n\xf9\n\nparent 45\n\n"));
    assert!(check_formats(0, b"BZh9,x\n"));
    assert!(!check_formats(0, b"BZh91AY&SY,x\n"));
}
