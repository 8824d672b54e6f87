//! Fingers and handles that are dead or foreign.

use succinct_ett::{Error, Finger, Forest, LabeledForest, WeightedForest};
use succinct_ett_snapshot::{ForestSnapshot, WeightedSnapshot, to_bytes};
use succinct_ett_tests::altered::{Change, alter};

fn first_finger(forest: &mut Forest) -> Finger {
    let corner = forest.trees().next().unwrap();
    forest.add_vertex_finger(corner).unwrap()
}

#[test]
fn the_first_finger_or_handle_of_another_forest_is_refused() {
    let [mut ours, mut theirs] = ["(())", "(()())"].map(|text| Forest::from_parens(text).unwrap());
    let [_, foreign] = [&mut ours, &mut theirs].map(first_finger);
    assert_eq!(ours.locate(foreign), Err(Error::UnknownFinger));

    let [mut ours, mut theirs] = [1, 2].map(|v| LabeledForest::from_edges(3, [(0, v), (1, 2)]).unwrap());
    let [_, foreign] = [&mut ours, &mut theirs].map(|path| path.add_vertex_finger(path.corner(0).unwrap()));
    assert_eq!(ours.locate(foreign.unwrap()), Err(Error::UnknownFinger));

    let (mut ours, mut theirs) = (WeightedForest::new(), WeightedForest::new());
    ours.add_vertex(1).unwrap();
    assert_eq!(ours.weight(theirs.add_vertex(2).unwrap()), Err(Error::StaleHandle));
}

#[test]
fn a_copy_revives_nothing_that_its_source_lacks() {
    let mut ours = Forest::from_parens("(())").unwrap();
    let mut theirs = ours.clone();
    theirs.add_vertex().unwrap();
    let [dead, saved] = [&mut ours, &mut theirs].map(first_finger);
    ours.remove_finger(dead).unwrap();
    ours.copy_from(&theirs).unwrap();
    assert_eq!((ours.locate(dead), ours.locate(saved).is_ok()), (Err(Error::UnknownFinger), true));

    let mut ours = WeightedForest::new();
    let shared = ours.add_vertex(1).unwrap();
    let mut theirs = ours.clone();
    let (dead, saved) = (ours.add_vertex(2).unwrap(), theirs.add_vertex(3).unwrap());
    ours.remove_vertex(dead).unwrap();
    ours.copy_from(&theirs).unwrap();
    let weights = [shared, dead, saved].map(|handle| ours.weight(handle));
    assert_eq!(weights, [Ok(1), Err(Error::StaleHandle), Ok(3)]);
}

/// The snapshot with the last serial number, which is at `offset` in its state, just under each power of two.
fn with_high_serials(bytes: &[u8], offset: u16) -> impl Iterator<Item = succinct_ett_snapshot::AlignedBytes> {
    [24, 47, 48, 63, 64].into_iter().map(move |bits| {
        let serial = (u64::MAX >> (64 - bits)).to_le_bytes();
        let edits = (144 + offset..).zip(serial).map(|(at, byte)| Change::SetByte(at, byte));
        alter(bytes, &edits.collect::<Vec<_>>())
    })
}

#[test]
fn no_serial_number_overflows() {
    let mut forest = WeightedForest::new();
    let dead = forest.add_vertex(0).unwrap();
    forest.remove_vertex(dead).unwrap();
    for bytes in with_high_serials(&to_bytes(&forest, &[]), 16) {
        let mut thawed = WeightedSnapshot::open(bytes).unwrap().view().to_heap();
        for _ in 0..3 {
            let new = thawed.add_vertex(0).unwrap();
            let reopened = WeightedSnapshot::open(to_bytes(&thawed, &[])).unwrap();
            assert_eq!([dead, new].map(|at| reopened.view().weight(at)), [Err(Error::StaleHandle), Ok(0)]);
            thawed.remove_vertex(new).unwrap();
        }
    }

    let mut forest = Forest::from_parens("()").unwrap();
    let dead = first_finger(&mut forest);
    forest.remove_finger(dead).unwrap();
    for bytes in with_high_serials(&to_bytes(&forest, &[]), 24) {
        let mut thawed = ForestSnapshot::open(bytes).unwrap().view().to_heap();
        for _ in 0..3 {
            let new = first_finger(&mut thawed);
            let reopened = ForestSnapshot::open(to_bytes(&thawed, &[])).unwrap();
            assert_eq!([dead, new].map(|at| reopened.view().locate(at).is_ok()), [false, true]);
            thawed.remove_finger(new).unwrap();
        }
    }
}
