//! The path index: asking for it, checking it, and what it saves.

use succinct_ett::{Error, Forest, LabeledForest, fixed};
use succinct_ett_snapshot::{ForestSnapshot, to_bytes};
use succinct_ett_tests::Shape;
use succinct_ett_tests::altered::{Change, alter};

#[test]
fn a_forest_takes_the_index_on_request_and_keeps_it() {
    let mut forest = Forest::new();
    let mut path = forest.tree_builder();
    (0..9_000).try_for_each(|_| path.open()).and((0..9_000).try_for_each(|_| path.close())).unwrap();
    let start = path.finish().unwrap();
    let ends =
        [0, 8_999].map(|steps| forest.add_vertex_finger(forest.advance(start, steps).unwrap()).unwrap());
    assert_eq!((forest.has_path_index(), forest.memory().path_index), (false, 0));

    forest.add_path_index().unwrap();
    assert_eq!(forest.next(start), Err(Error::StaleHandle));
    let snapshot = ForestSnapshot::open(to_bytes(&forest, &[])).unwrap();
    let (view, thawed) = (snapshot.view(), snapshot.view().to_heap());
    let [a, b] = ends.map(|end| view.locate(end).unwrap());
    assert_eq!(
        (view.has_path_index(), thawed.has_path_index(), view.distance(a, b)),
        (true, true, Ok(8_999))
    );

    let mut plain = Forest::new();
    plain.copy_from(&view).unwrap();
    assert!(!plain.has_path_index());
}

#[test]
fn each_storage_has_the_index_where_it_is_promised() {
    assert!(LabeledForest::new().has_path_index());
    let bare = <fixed!(LabeledForest, vertices = 9)>::empty();
    assert_eq!((bare.has_path_index(), bare.to_heap().has_path_index()), (false, true));
    assert!(<fixed!(Forest, path_index = true, vertices = 9)>::empty().has_path_index());
    assert!(<fixed!(LabeledForest, vertices = 9, lengths = true)>::empty().has_path_index());
}

/// Flipped bits break a sum. These shares add up, and are those of another tree with the same runs.
#[test]
fn shares_that_pair_the_wrong_steps_are_refused() {
    let mut forest = Forest::with_cluster_bound(8).unwrap();
    forest.add_path_index().unwrap();
    forest.copy_from(&Forest::from_parens(&Shape::Binary.text(300)).unwrap()).unwrap();
    let bytes = to_bytes(&forest, &[]);
    let section =
        |index: usize| u64::from_le_bytes(bytes[64 + 8 * index..][..8].try_into().unwrap()) as usize;
    let runs = 144 + (0..3).map(|index| section(index).next_multiple_of(16)).sum::<usize>();
    let shares = bytes.len() - 8 - section(3) / 40 * 16;
    let field = |at: usize| u32::from_le_bytes(bytes[at..][..4].try_into().unwrap());

    let mut refusals = 0;
    for node in 1..section(3) / 40 {
        // An edge that the left subtree shares with the run becomes one that the run shares with the right subtree.
        let at = shares + 16 * node;
        let has_children = field(runs + 40 * node + 12) != 0 && field(runs + 40 * node + 16) != 0;
        if has_children && bytes[at + 12] > 0 && field(at + 4) > 0 {
            let edits = [(0, 1), (4, -1), (12, -1), (14, 1)].map(|(offset, by)| {
                Change::SetByte((at + offset) as u16, bytes[at + offset].wrapping_add_signed(by))
            });
            let error = ForestSnapshot::open(alter(&bytes, &edits)).unwrap_err();
            assert!(error.to_string().ends_with("shares pair the steps of each edge"), "{error}");
            refusals += 1;
        }
    }
    assert!(refusals > 0);
}

#[cfg(debug_assertions)]
mod cost {
    use fastrand::Rng;

    use super::*;
    use crate::work::cost_of;

    /// A forest with lengths, in which long paths were turned round.
    fn reversed(shape: Shape, vertices: u32) -> LabeledForest {
        let parents = match shape {
            // A chain of hubs, so that paths go through them.
            Shape::Hubs => {
                (0..vertices).map(|v| if v < 8 { v.checked_sub(1) } else { Some(v % 8) }).collect()
            }
            _ => shape.parents(vertices),
        };
        let edges = (0..).zip(&parents).filter_map(|(child, &parent)| Some((child, parent?, 1.0)));
        let mut forest = LabeledForest::from_edges_with_lengths(vertices, edges).unwrap();
        let mut rng = Rng::with_seed(3);
        for _ in 0..20 {
            let (u, far) = (rng.u32(..vertices / 2), vertices - 1 - rng.u32(..3));
            let Some(v) = forest.toward(u, far, forest.distance(u, far).unwrap() / 4 + 1).unwrap() else {
                continue;
            };
            forest.cut(forest.parent(v, u).unwrap().unwrap(), v).unwrap();
            forest.link_with_length(u, far, 1.0).unwrap();
        }
        forest
    }

    /// The most work of `distance`, `parent`, `lca`, `toward`, `path_length` and `set_length`.
    fn costs(shape: Shape, vertices: u32) -> [u64; 6] {
        let (mut forest, mut rng, mut most) = (reversed(shape, vertices), Rng::with_seed(4), [0; 6]);
        for _ in 0..100 {
            let [u, v, w] = [(); 3].map(|()| rng.u32(..vertices));
            let (edges, Some(parent)) = (forest.distance(u, v).unwrap(), forest.parent(u, v).unwrap()) else {
                continue;
            };
            let costs = [
                cost_of(|| assert_eq!(forest.depth(v, u), Ok(edges))),
                cost_of(|| assert_eq!(forest.parent(u, v), Ok(Some(parent)))),
                cost_of(|| assert!(forest.lca(u, v, w).is_ok())),
                cost_of(|| assert_eq!(forest.toward(u, v, edges), Ok(Some(v)))),
                cost_of(|| assert_eq!(forest.path_length(u, v), Ok(edges as f64))),
                cost_of(|| forest.set_length(u, parent, 1.0).unwrap()),
            ];
            most = std::array::from_fn(|query| costs[query].max(most[query]));
        }
        most
    }

    #[test]
    fn queries_do_not_grow_linearly() {
        for shape in [Shape::Path, Shape::Caterpillar, Shape::Hubs, Shape::ThreeArms] {
            let (small, large) = (costs(shape, 4_000), costs(shape, 200_000));
            let is_logarithmic =
                small.iter().zip(large).all(|(&small, large)| 0 < small && large < 4 * small);
            assert!(is_logarithmic, "{shape:?}: 50 times the vertices took {large:?} in place of {small:?}");
        }
    }

    #[test]
    fn a_path_through_hubs_pays_nothing_for_the_clusters_around_them() {
        let cost = |vertices: u32| {
            // With this bound, each hub has more clusters around it than a walk passes before it asks the index.
            let mut forest = LabeledForest::with_cluster_bound(64).unwrap();
            forest.copy_from(&reversed(Shape::Hubs, vertices)).unwrap();
            let list = |u: u32| {
                cost_of(|| assert_eq!(forest.path(u, vertices - u).unwrap().last(), Some(vertices - u)))
            };
            (1..40).map(|part| list(vertices / 41 * part + part)).sum::<u64>()
        };
        let (small, large) = (cost(4_000), cost(100_000));
        assert!(large < 3 * small, "25 times the vertices took {large} in place of {small}");
    }

    /// Shows that the count would notice a walk.
    #[test]
    fn without_the_index_a_distance_grows_with_the_path() {
        let cost = |vertices: u32| {
            let forest = Forest::from_parens(&Shape::Path.text(vertices)).unwrap();
            let end = forest
                .tour(forest.trees().next().unwrap())
                .unwrap()
                .find(|&at| forest.next_around(at) == Ok(at));
            let far = forest.advance(end.unwrap(), i64::from(vertices) - 1).unwrap();
            cost_of(|| assert_eq!(forest.distance(end.unwrap(), far), Ok(u64::from(vertices) - 1)))
        };
        assert!(cost(200_000) > 10 * cost(4_000));
    }
}
