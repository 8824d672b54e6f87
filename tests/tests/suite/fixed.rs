//! Attacks on the sizes of fixed storage. Running out of room would be a panic.

use fastrand::Rng;
use succinct_ett::{
    Edit, Error, Forest, Graph, LabeledForest, NoValues, Position, StorageMut, WeightedForest, fixed,
};
use succinct_ett_tests::Shape;
use succinct_ett_tests::subject::Editable;

const VERTICES: usize = 3_000;
const SHAPES: [Shape; 3] = [Shape::Star, Shape::Path, Shape::Random];

/// Cuts and removes every vertex of a tree that has no fingers.
fn remove_tree<F: Editable>(forest: &mut F, root: Position) {
    let mut corner = root;
    while forest.is_isolated(corner) == Ok(false) {
        let from_leaf =
            forest.tour(corner).unwrap().into_iter().find(|&step| forest.adjacent(step)[2] == Ok(step));
        let (leaf, rest) = forest.cut(from_leaf.unwrap()).unwrap();
        let rest = forest.add_finger(rest, false).unwrap();
        forest.remove_vertex(leaf).unwrap();
        corner = forest.locate(rest).unwrap();
        forest.remove_finger(rest).unwrap();
    }
    forest.remove_vertex(corner).unwrap();
}

fn fill<F: Editable>(forest: &mut F, tree: &[bool]) {
    while forest.build(tree).is_ok() {}
    while forest.add_vertex().is_ok() {}
    assert_eq!((forest.counts()[0], forest.check_invariants()), (VERTICES as u64, Ok(())));
}

fn link_all<F: Editable>(forest: &mut F, rng: &mut Rng) {
    while let [first, .., last] = forest.trees()[..] {
        let [from, to] = [first, last].map(|root| forest.advance(root, rng.i64(..)).unwrap());
        forest.link(from, to).unwrap();
    }
}

/// Returns the most clusters and packs that it reached, given a way to count them.
fn attack<F: Editable>(mut forest: F, shapes: &[Shape], blocks: impl Fn(&F) -> usize) -> usize {
    let (mut rng, least) = (Rng::with_seed(6), forest.cluster_bound() / 4);
    let mut most = 0;
    for shape in shapes {
        // Trees of just the size to be clusters, and then linked so that each has the most runs.
        fill(&mut forest, &shape.trees(least.div_ceil(2) + 1)[0]);
        link_all(&mut forest, &mut rng);
        most = most.max(blocks(&forest));
        // Blocks that grow and shrink at random fragment the arena.
        for _ in 0..1_500 {
            let (from, to) = forest
                .cut(forest.advance(forest.find_tree(&mut |_| true).unwrap(), rng.i64(..)).unwrap())
                .unwrap();
            let [from, to] = [from, to].map(|corner| forest.advance(corner, rng.i64(..)).unwrap());
            forest.link(from, to).unwrap();
        }
        // Cutting everything must work in a full forest.
        while let Some(step) = forest.find_tree(&mut |root| forest.is_isolated(root) == Ok(false)) {
            // Going on with a part that still has edges spares most searches among the isolated vertices.
            let mut part = Some(step);
            while let Some(step) = part {
                let (from, to) = forest.cut(forest.advance(step, rng.i64(..)).unwrap()).unwrap();
                part = [from, to].into_iter().find(|&corner| forest.is_isolated(corner) == Ok(false));
            }
        }
        // Packs thinned at random sink to their least fill, while new vertices take up the room.
        for _ in 0..1_500 {
            let mut earlier = 0..rng.usize(..VERTICES);
            forest.remove_vertex(forest.find_tree(&mut |_| earlier.next().is_none()).unwrap()).unwrap();
            forest.add_vertex().unwrap();
        }
        most = most.max(blocks(&forest));
        assert_eq!(forest.check_invariants(), Ok(()));
        while let Some(root) = forest.find_tree(&mut |_| true) {
            remove_tree(&mut forest, root);
        }
    }
    most
}

#[test]
fn the_emptiest_clusters_and_packs_still_fit() {
    let forest = <fixed!(Forest, vertices = VERTICES, fingers = 1, cluster_bound = 160)>::empty();
    assert_eq!(forest.memory().total(), size_of_val(&forest));
    let (most, provided) =
        (attack(forest, &SHAPES, |forest| forest.memory().clusters / 16), 2 * VERTICES / 40 + 3);
    assert!(most * 10 >= provided * 9, "the attack reached only {most} of {provided} blocks");
}

#[test]
fn the_emptiest_clusters_and_packs_still_fit_with_ids() {
    let forest = <fixed!(
        LabeledForest<succinct_ett::Sum>,
        vertices = VERTICES,
        fingers = 1,
        cluster_bound = 160
    )>::empty();
    assert!(
        attack(forest, &SHAPES, |forest| forest.memory().clusters / 16) * 10 >= (2 * VERTICES / 40 + 3) * 9
    );
}

/// The default bound leaves less to spare, and its arena has no free lists.
#[test]
fn the_emptiest_clusters_and_packs_still_fit_at_the_default_bound() {
    let forest = <fixed!(LabeledForest<succinct_ett::Sum>, vertices = VERTICES, fingers = 1)>::empty();
    assert!(attack(forest, &[Shape::Path], |forest| forest.memory().clusters / 16) >= 2 * VERTICES / 240 - 1);
}

#[test]
fn one_more_is_refused_and_changes_nothing() {
    let mut forest = <fixed!(Forest, vertices = 1, fingers = 1)>::empty();
    let corner = forest.add_vertex().unwrap();
    assert_eq!(forest.add_vertex(), Err(Error::TooManyVertices { limit: 1 }));
    assert_eq!(forest.tree_builder().open(), Err(Error::TooManyVertices { limit: 1 }));
    let finger = forest.add_vertex_finger(corner).unwrap();
    assert_eq!(forest.add_vertex_finger(corner), Err(Error::TooManyFingers { limit: 1 }));

    let mut source = Forest::from_parens("(())").unwrap();
    assert_eq!(forest.copy_from(&source), Err(Error::TooManyVertices { limit: 1 }));
    source = forest.to_heap();
    source.add_vertex_finger(source.locate(finger).unwrap()).unwrap();
    assert_eq!(forest.copy_from(&source), Err(Error::TooManyFingers { limit: 1 }));
    assert_eq!(forest.locate(finger), Ok(corner));
}

#[test]
fn the_smallest_capacities_work() {
    fn fill_and_link<S: StorageMut>(mut forest: LabeledForest<NoValues, S>, vertices: u32) {
        (0..vertices).for_each(|id| assert_eq!(forest.add_vertex(), Ok(id)));
        (1..vertices).for_each(|id| forest.link(id, id / 2).unwrap());
        (1..vertices).for_each(|id| forest.cut(id, id / 2).unwrap());
        assert_eq!(forest.add_vertex(), Err(Error::TooManyVertices { limit: vertices.into() }));
        assert_eq!(forest.check_invariants(), Ok(()));
    }
    fill_and_link(<fixed!(LabeledForest, vertices = 0)>::empty(), 0);
    fill_and_link(<fixed!(LabeledForest, vertices = 3, cluster_bound = 32_768)>::empty(), 3);
}

#[test]
fn weighted_copies_keep_their_handles_or_are_refused() {
    let mut source = WeightedForest::new();
    let corners = [1, 2, 3].map(|weight| source.add_vertex(weight).unwrap());
    let mut forest = <fixed!(WeightedForest, vertices = 2)>::empty();
    assert_eq!(forest.copy_from(&source), Err(Error::TooManyVertices { limit: 2 }));
    source.remove_vertex(corners[0]).unwrap();
    forest.copy_from(&source).unwrap();
    assert_eq!(corners.map(|corner| forest.weight(corner)), [Err(Error::StaleHandle), Ok(2), Ok(3)]);
    assert_eq!(forest.split_vertex(corners[1], corners[1], [0; 4]), Err(Error::TooManyVertices { limit: 2 }));
    assert_eq!(forest.memory().total(), size_of_val(&forest));
}

#[test]
fn a_graph_holds_any_edges_up_to_its_limit_and_refuses_a_larger_copy() {
    let mut graph = <fixed!(Graph, vertices = 3, edges = 4)>::empty();
    graph.copy_from(&Graph::from_edges(3, [(0, 1); 4]).unwrap()).unwrap();
    let full = Error::TooManyEdges { limit: 4 };
    assert_eq!((graph.insert_edge(1, 2), graph.apply(Edit::link(0, 1))), (Err(full), Err(full)));
    assert_eq!(graph.copy_from(&Graph::from_edges(2, [(0, 1); 5]).unwrap()), Err(full));
    assert_eq!(graph.copy_from(&Graph::from_edges(4, []).unwrap()), Err(Error::TooManyVertices { limit: 3 }));

    let mut change = graph.begin();
    change.remove_vertex(2).unwrap();
    assert_eq!([(); 4].map(|()| change.remove_edge(1, 0).unwrap()), [false, false, false, true]);
    change.rollback();
    assert_eq!((graph.id_bound(), graph.degree(0), graph.check_invariants()), (3, Ok(4), Ok(())));
}

#[test]
fn a_small_forest_takes_nine_bytes_or_half_a_byte_a_vertex() {
    macro_rules! check {
        ($($vertices:literal)*) => {$(
            assert!(size_of::<fixed!(LabeledForest, vertices = $vertices)>() <= 9 * $vertices + 512);
            assert!(size_of::<fixed!(Forest, vertices = $vertices)>() <= $vertices / 2 + 512);
        )*};
    }
    check!(2 3 17 33 100 256 513 993 1_000 1_024);
}

/// Firmware is budgeted by the figures in `docs/embedded.md`. They may fall, and never rise.
#[test]
#[cfg(target_pointer_width = "64")]
fn the_sizes_are_as_documented() {
    macro_rules! sizes {
        ($vertices:literal) => {
            [
                size_of::<fixed!(Forest, vertices = $vertices)>(),
                size_of::<fixed!(LabeledForest, vertices = $vertices)>(),
                size_of::<fixed!(LabeledForest<succinct_ett::Sum>, vertices = $vertices)>(),
                size_of::<fixed!(Graph, vertices = $vertices, edges = 2 * $vertices)>(),
                size_of::<fixed!(WeightedForest, vertices = $vertices)>(),
            ]
        };
    }
    let documented = [
        [312, 1_152, 1_952, 3_168, 14_512],
        [760, 8_760, 16_760, 28_776, 144_112],
        [9_120, 116_632, 204_944, 316_648, 1_440_112],
        [46_832, 1_087_320, 1_967_632, 3_087_336, 14_400_112],
    ];
    assert_eq!([sizes!(100), sizes!(1_000), sizes!(10_000), sizes!(100_000)], documented);
}
