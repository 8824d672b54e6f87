//! Snapshots that releases wrote. The files are never regenerated, and must open in every later release.

use succinct_ett::{Error, Finger, Forest, Handle, LabeledForest, Storage, Sum, WeightedForest, fixed};
use succinct_ett_snapshot::{ForestSnapshot, LabeledSnapshot, WeightedSnapshot, include_snapshot, to_bytes};

fn stored<T, const N: usize>(user_bytes: &[u8], from_bytes: fn([u8; 12]) -> T) -> [T; N] {
    std::array::from_fn(|index| from_bytes(user_bytes.as_chunks().0[index]))
}

#[test]
fn version_1_forest_opens() {
    fn check<S: Storage>(forest: &Forest<S>, [step, vertex, cut]: [Finger; 3]) {
        let text = |finger| -> String {
            forest
                .parens(forest.locate(finger).unwrap())
                .unwrap()
                .map(|opens| if opens { '(' } else { ')' })
                .collect()
        };
        assert_eq!((forest.vertex_count(), forest.tree_count()), (43, 3));
        assert_eq!(text(step), format!("({})", "((())())".repeat(10)));
        assert_eq!((&*text(vertex), forest.locate(cut)), ("()", Err(Error::EdgeGone)));
    }
    let snapshot = ForestSnapshot::open(include_snapshot!("data/forest-v1.ett")).unwrap();
    let fingers = stored(snapshot.user_bytes(), Finger::from_bytes);
    check(&snapshot.view(), fingers);
    check(&snapshot.view().to_heap(), fingers);
    let mut thawed = <fixed!(Forest, vertices = 43, fingers = 3)>::empty();
    thawed.copy_from(&snapshot.view()).unwrap();
    check(&thawed, fingers);
}

#[test]
fn version_1_labeled_forest_opens() {
    fn check<S: Storage>(forest: &LabeledForest<Sum, S>, [step]: [Finger; 1]) {
        assert_eq!(forest.vertices().collect::<Vec<_>>(), (0..59).collect::<Vec<_>>());
        assert_eq!((forest.tree_count(), forest.endpoints(forest.locate(step).unwrap())), (2, Ok((1, 4))));
        for vertex in 1..58 {
            assert_eq!(
                (forest.parent(vertex, 0), forest.value(vertex)),
                (Ok(Some((vertex - 1) / 3)), Ok(vertex.into()))
            );
        }
        assert_eq!(
            (forest.tree_aggregate(0), forest.side_aggregate(5, 1), forest.tree_aggregate(58)),
            (Ok(1_653), Ok(533), Ok(58))
        );
    }
    let snapshot = LabeledSnapshot::<_, Sum>::open(include_snapshot!("data/labeled-v1.ett")).unwrap();
    let (fingers, mut thawed) =
        (stored(snapshot.user_bytes(), Finger::from_bytes), snapshot.view().to_heap());
    check(&snapshot.view(), fingers);
    check(&thawed, fingers);
    assert_eq!(thawed.add_vertex(), Ok(59));
}

#[test]
fn version_1_weighted_forest_opens() {
    fn check<S: Storage>(forest: &WeightedForest<S>, [step, lone, removed]: [Handle; 3]) {
        let weights: Vec<u64> = forest.tour(step).unwrap().map(|step| forest.weight(step).unwrap()).collect();
        assert_eq!((weights, forest.side_sizes(step)), (vec![10, 50, 40, 5], Ok((2, 1))));
        assert_eq!((forest.weight(lone), forest.weight(removed)), (Ok(u64::MAX), Err(Error::StaleHandle)));
    }
    let snapshot = WeightedSnapshot::open(include_snapshot!("data/weighted-v1.ett")).unwrap();
    let handles = stored(snapshot.user_bytes(), Handle::from_bytes);
    check(&snapshot.view(), handles);
    check(&snapshot.view().to_heap(), handles);
}

/// With rkyv's features on, this shows that they change nothing that is written.
#[test]
fn the_current_version_is_written_byte_for_byte() {
    let bytes: &[u8] = include_snapshot!("data/labeled-v1.ett");
    let snapshot = LabeledSnapshot::<_, Sum>::open(bytes).unwrap();
    assert_eq!(*to_bytes(&snapshot.view(), snapshot.user_bytes()), *bytes);
}
