//! Comparing the embedding and the tour queries of any forest with the model.

use std::fmt::Debug;
use std::hash::Hash;

use fastrand::Rng;
use hashbrown::{HashMap, HashSet};
use succinct_ett::Error;

use crate::model::{Corner, Model};
use crate::subject::Tours;

/// How many corners get the queries that cost the model O(n) each.
pub const SAMPLES: usize = 3;

/// Compares everything, given one corner of each tree. Returns the handle of every corner.
pub fn compare_tours<H: Copy + Eq + Hash + Debug>(
    forest: &(impl Tours<H> + ?Sized),
    model: &Model,
    anchors: &[(Corner, H)],
    rng: &mut Rng,
) -> HashMap<Corner, H> {
    assert_eq!(forest.check_invariants(), Ok(()));
    let (vertices, trees) = (model.len() as u64, anchors.len() as u64);
    assert_eq!(forest.counts(), [vertices, vertices - trees, trees]);

    let (mut corners, mut tree_of) = (Vec::new(), HashMap::new());
    for (tree, &(anchor, handle)) in anchors.iter().enumerate() {
        let tour = forest.tour(handle).unwrap();
        assert_eq!(tour.len(), model.tour(anchor).len());
        for (corner, handle) in model.tree_corners(anchor).into_iter().zip(tour.into_iter().chain([handle])) {
            assert_eq!(tree_of.insert(handle, tree), None, "two corners share a handle");
            corners.push((corner, handle));
        }
    }
    let listed = forest.trees();
    assert_eq!(listed.iter().map(|root| tree_of[root]).collect::<HashSet<_>>().len(), anchors.len());
    assert_eq!(listed.len(), anchors.len());

    let handles: HashMap<Corner, H> = corners.iter().copied().collect();
    for &(corner, handle) in &corners {
        compare_adjacent(forest, model, &handles, corner, handle);
    }
    for _ in 0..SAMPLES.min(corners.len()) {
        let [(corner, handle), (other, other_handle)] = [(); 2].map(|()| corners[rng.usize(..corners.len())]);
        let tour = model.tree_corners(corner);
        let distance = tour.iter().position(|&corner| corner == other).map(|distance| distance as u64);
        assert_eq!(forest.steps_between(handle, other_handle), distance.ok_or(Error::DifferentTrees));
        assert_eq!(forest.same_tree(handle, other_handle), Ok(distance.is_some()));
        compare_distant(forest, model, &handles, &tour, rng);
    }
    handles
}

fn compare_adjacent<H: Copy + Eq + Debug>(
    forest: &(impl Tours<H> + ?Sized),
    model: &Model,
    handles: &HashMap<Corner, H>,
    corner: Corner,
    handle: H,
) {
    assert_eq!(forest.is_isolated(handle), Ok(matches!(corner, Corner::Isolated(_))));
    let Corner::Before(step) = corner else {
        assert_eq!(forest.adjacent(handle), [Ok(handle); 4]);
        assert_eq!(forest.reverse(handle), Err(Error::IsolatedVertex));
        assert_eq!(forest.side_sizes(handle), Err(Error::IsolatedVertex));
        assert_eq!(forest.around(handle), Ok(Vec::new()));
        return;
    };
    let [next, around, reverse] =
        [model.next(step), model.next_around(step), step ^ 1].map(|step| handles[&Corner::Before(step)]);
    let [found_next, _, found_around, _] = forest.adjacent(handle);
    assert_eq!([found_next, found_around, forest.reverse(handle)], [Ok(next), Ok(around), Ok(reverse)]);
    assert_eq!([forest.adjacent(next)[1], forest.adjacent(around)[3]], [Ok(handle); 2]);
}

fn compare_distant<H: Copy + Eq + Debug>(
    forest: &(impl Tours<H> + ?Sized),
    model: &Model,
    handles: &HashMap<Corner, H>,
    tour: &[Corner],
    rng: &mut Rng,
) {
    let (handle, len) = (handles[&tour[0]], tour.len() as i64);
    assert_eq!(forest.size_of_tree(handle), Ok(tour.len() as u64 / 2 + 1));
    for by in [0, 1, -1, len, len - 1, -len, rng.i64(0..len), rng.i64(-3 * len..3 * len), i64::MAX, i64::MIN]
    {
        let (found, index) = (forest.advance(handle, by).unwrap(), by.rem_euclid(len));
        assert_eq!(found, handles[&tour[index as usize]], "advancing by {by}");
        assert_eq!(forest.steps_between(handle, found), Ok(index as u64));
    }
    if let Corner::Before(step) = tour[0] {
        let behind = model.side(step).len() as u64;
        assert_eq!(forest.side_sizes(handle), Ok((behind, len as u64 / 2 + 1 - behind)));
        let leaving = tour.iter().filter(|&&corner| model.vertex(corner) == model.vertex(tour[0]));
        assert_eq!(forest.around(handle), Ok(leaving.map(|corner| handles[corner]).collect()));
    }
}

/// The parentheses and the preorder of the tree, rooted at `corner`.
pub fn rooted(model: &Model, corner: Corner) -> (Vec<bool>, Vec<u32>) {
    let (mut parens, mut preorder, mut taken) = (vec![true], vec![model.vertex(corner)], HashSet::new());
    for step in model.tour(corner) {
        let opens = taken.insert(step / 2);
        parens.push(opens);
        preorder.extend(opens.then(|| model.ends(step).1));
    }
    parens.push(false);
    (parens, preorder)
}
