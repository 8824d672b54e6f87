//! Snapshots and journals that releases wrote. The files are never regenerated, and must open in every later release.

use std::fs;

use succinct_ett::{
    Edit, Error, Finger, Forest, Graph, GraphStorage, Handle, LabeledForest, Min, NoValues, PlaneGraph,
    Storage, Sum, WeightedForest, fixed,
};
use succinct_ett_snapshot::{
    ForestSnapshot, GraphSnapshot, LabeledSnapshot, PlaneSnapshot, Store, WeightedSnapshot, include_snapshot,
    to_bytes,
};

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

#[test]
fn version_1_is_read_without_the_index_and_gains_it_when_thawed() {
    let snapshot = LabeledSnapshot::<_, Sum>::open(include_snapshot!("data/labeled-v1.ett")).unwrap();
    let (view, thawed) = (snapshot.view(), snapshot.view().to_heap());
    assert_eq!((view.has_path_index(), thawed.has_path_index()), (false, true));
    assert_eq!([view.distance(57, 13), thawed.distance(57, 13)], [Ok(5); 2]);
    assert_eq!([view.toward(57, 13, 3), thawed.toward(57, 13, 3)], [Ok(Some(1)); 2]);
    assert_eq!((view.length(0, 1), view.path_length(57, 13)), (Ok(None), Ok(0.0)));
}

#[test]
fn version_2_forest_with_the_index_opens() {
    fn check<S: Storage>(forest: &Forest<S>, ends: [Finger; 2]) {
        let [from, to] = ends.map(|end| forest.locate(end).unwrap());
        let middle = forest.toward(from, to, 25).unwrap().unwrap();
        assert_eq!((forest.has_path_index(), forest.distance(from, to)), (true, Ok(59)));
        assert_eq!(forest.side_sizes(middle), Ok((26, 34)));
    }
    let snapshot = ForestSnapshot::open(include_snapshot!("data/indexed-forest-v2.ett")).unwrap();
    let fingers = stored(snapshot.user_bytes(), Finger::from_bytes);
    check(&snapshot.view(), fingers);
    check(&snapshot.view().to_heap(), fingers);
}

/// Both files hold a complete ternary tree of 60 vertices.
fn check_ternary<S: Storage>(forest: &LabeledForest<NoValues, S>, length: fn(u32) -> Option<f64>) {
    assert!(forest.has_path_index());
    for vertex in 1..60 {
        let parent = (vertex - 1) / 3;
        assert_eq!(
            (forest.parent(vertex, 0), forest.length(vertex, parent)),
            (Ok(Some(parent)), Ok(length(vertex)))
        );
    }
    assert_eq!(forest.path_length(57, 13), Ok([57, 18, 5, 4, 13].into_iter().filter_map(length).sum()));
}

#[test]
fn version_2_labeled_forests_open() {
    let snapshot = LabeledSnapshot::<_>::open(include_snapshot!("data/labeled-v2.ett")).unwrap();
    check_ternary(&snapshot.view(), |_| None);
    check_ternary(&snapshot.view().to_heap(), |_| None);

    let length = |vertex: u32| (!vertex.is_multiple_of(5)).then(|| f64::from(vertex) / 4.0 - 1.0);
    let snapshot = LabeledSnapshot::<_>::open(include_snapshot!("data/lengths-v2.ett")).unwrap();
    check_ternary(&snapshot.view(), length);
    check_ternary(&snapshot.view().to_heap(), length);
    let mut thawed = <fixed!(LabeledForest, vertices = 60, lengths = true)>::empty();
    thawed.copy_from(&snapshot.view()).unwrap();
    check_ternary(&thawed, length);
}

#[test]
fn version_2_graph_opens() {
    // A ring of 200 with a doubled edge and a tail, and a free id. Each value is minus its id.
    fn check<S: GraphStorage>(graph: &Graph<Min, S>) {
        assert_eq!((graph.vertex_count(), graph.edge_count(), graph.contains(201)), (202, 202, false));
        assert!((0..200).all(|vertex| graph.is_bridge(vertex, (vertex + 1) % 200) == Ok(false)));
        assert_eq!((graph.degree(7), graph.is_bridge(0, 200)), (Ok(3), Ok(true)));
        assert_eq!([graph.component_aggregate(5), graph.component_aggregate(202)], [Ok(-200), Ok(-202)]);
    }
    let bytes: &[u8] = include_snapshot!("data/graph-v2.ett");
    let snapshot = GraphSnapshot::<_, Min>::open(bytes).unwrap();
    check(&snapshot.view());
    check(&snapshot.view().to_heap());
    assert_eq!(*to_bytes(&snapshot.view(), snapshot.user_bytes()), *bytes);
}

#[test]
fn version_2_plane_graph_opens() {
    // A grid of 8 by 8, in many blocks, has lost the edges of its corner 0 and the edge 9-10. The id 0 is free, and 64 is isolated.
    // The pack also has a vertex without an id, with a loop.
    fn check<S: Storage>(graph: &PlaneGraph<S>) {
        let counts = [graph.vertex_count(), graph.edge_count(), graph.component_count(), graph.face_count()];
        assert_eq!(counts, [65, 110, 3, 51]);
        assert_eq!((graph.contains(0), graph.degree(64), graph.component_size(63)), (false, Ok(0), Ok(63)));
        assert!(graph.face(1, 2).unwrap().eq([1, 2, 10, 18, 17, 9]));
        for corner in (2..7).flat_map(|row| (0..7).map(move |column| 8 * row + column)) {
            assert!(graph.face(corner, corner + 1).unwrap().eq([corner, corner + 1, corner + 9, corner + 8]));
        }
    }
    let bytes: &[u8] = include_snapshot!("data/plane-v2.ett");
    let snapshot = PlaneSnapshot::open(bytes).unwrap();
    check(&snapshot.view());
    check(&snapshot.view().to_heap());
    assert_eq!(*to_bytes(&snapshot.view(), snapshot.user_bytes()), *bytes);
}

/// With rkyv's features on, this shows that they change nothing that is written.
#[test]
fn the_current_version_is_written_byte_for_byte() {
    let bytes: &[u8] = include_snapshot!("data/lengths-v2.ett");
    let snapshot = LabeledSnapshot::<_>::open(bytes).unwrap();
    assert_eq!(*to_bytes(&snapshot.view(), snapshot.user_bytes()), *bytes);
}

/// The commits of the frozen journal, which have every kind of edit. The snapshot is a star of 0 with 1, 2 and 3, and a lone 4.
const COMMITS: [&[Edit<i64>]; 3] = [
    &[Edit::Cut { u: 0, v: 1 }, Edit::Link { u: 0, v: 1, before: [Some(3), None], length: Some(2.5) }],
    &[Edit::RemoveVertex { vertex: 4 }, Edit::AddVertex { value: 40 }, Edit::AddVertex { value: 50 }],
    &[
        Edit::WithdrawVertex { vertex: 5 },
        Edit::SetLength { u: 2, v: 0, length: Some(-1.0) },
        Edit::SetLength { u: 0, v: 1, length: None },
        Edit::SetValue { vertex: 3, value: -7 },
    ],
];

#[test]
fn version_1_journal_opens_and_is_written_byte_for_byte() {
    type Sums = Store<LabeledForest<Sum>>;
    let (first, folded) = (include_bytes!("data/store-v1.ett"), include_bytes!("data/store-v1-folded.ett"));
    let (journal, folder) = (include_bytes!("data/store-v1.ett-journal"), tempfile::tempdir().unwrap());
    let [path, journal_path] = ["a.ett", "a.ett-journal"].map(|name| folder.path().join(name));

    // The journal ends with a checkpoint's record, so it fits the snapshots from before and from after that.
    for snapshot in [&folded[..], first] {
        fs::write(&path, snapshot).unwrap();
        fs::write(&journal_path, journal).unwrap();
        let store = Sums::open(&path).unwrap();
        let forest = store.forest();
        assert_eq!((store.latest_commit(), store.torn_tail(), store.user_bytes()), (3, None, &b"mine"[..]));
        assert_eq!(forest.preorder(forest.step(0, 2).unwrap()).unwrap().collect::<Vec<_>>(), [0, 2, 1, 3]);
        assert_eq!((forest.length(0, 1), forest.length(0, 2)), (Ok(None), Ok(Some(-1.0))));
        assert_eq!((forest.id_bound(), forest.tree_aggregate(0), forest.value(4)), (5, Ok(-4), Ok(40)));
    }
    let second = Sums::load_at(&path, 2).unwrap().forest;
    assert_eq!((second.length(0, 1), second.value(5)), (Ok(Some(2.5)), Ok(50)));

    fs::remove_file(&journal_path).unwrap();
    let mut store = Sums::open(&path).unwrap();
    for edits in COMMITS {
        let mut change = store.begin();
        edits.iter().for_each(|&edit| _ = change.apply(edit).unwrap());
        change.commit().unwrap();
    }
    assert_eq!(fs::read(&journal_path).unwrap(), journal[..journal.len() - 49]);
}
