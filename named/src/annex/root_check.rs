//! Checks that a stored list of roots has one for each tree of a forest.

use succinct_ett::raw::DisjointSets;

use super::ids::Ids;
use super::root_index::Root;
use crate::storage::ForestQueries;
use crate::work;

/// About how many edges can be read in the time that looking up one root takes.
const EDGES_PER_LOOKUP: u64 = 32;

/// Whether `roots`, which are as many as the trees, lie in different trees, and each has the first child that it states.
pub fn roots_each_tree_once(forest: &dyn ForestQueries, roots: &mut dyn Iterator<Item = Root>) -> bool {
    if forest.tree_count() * EDGES_PER_LOOKUP <= forest.vertex_count() {
        check_by_lookups(forest, roots)
    } else {
        check_by_edges(forest, roots)
    }
}

/// The way for a few large trees.
fn check_by_lookups(forest: &dyn ForestQueries, roots: &mut dyn Iterator<Item = Root>) -> bool {
    let mut is_rooted = vec![false; forest.id_bound() as usize];
    for root in roots {
        work::count();
        let has_first_child = if root.is_isolated() {
            forest.tree_size(root.vertex) == Ok(1)
        } else {
            root.corner(forest).is_ok()
        };
        if !has_first_child || is_rooted[root.vertex as usize] {
            return false;
        }
        if forest.tree_count() > 1 && forest.mark_tree(root.vertex, &mut is_rooted).is_err() {
            return false;
        }
    }
    true
}

/// The way for many small trees: one pass over the edges, which joins their ends in a union-find structure.
fn check_by_edges(forest: &dyn ForestQueries, roots: &mut dyn Iterator<Item = Root>) -> bool {
    const NO_ROOT: u32 = u32::MAX;
    let (ids, mut first_children) = (Ids::of(forest), vec![NO_ROOT; forest.id_bound() as usize]);
    // All roots with children start in one set. An edge within a set then shows that two of them share a tree.
    let (mut sets, mut first_parent) = (DisjointSets::new(forest.id_bound()), None);
    let mut unseen_children = 0u64;
    for root in roots {
        if !ids.has(root.vertex)
            || root.first_child == NO_ROOT
            || first_children[root.vertex as usize] != NO_ROOT
        {
            return false;
        }
        first_children[root.vertex as usize] = root.first_child;
        if !root.is_isolated() {
            sets.unite(*first_parent.get_or_insert(root.vertex), root.vertex);
            unseen_children += 1;
        }
    }
    let mut is_sound = true;
    forest.visit_edges(&mut |edges| {
        for &(u, v) in edges {
            let (child_of_u, child_of_v) = (first_children[u as usize], first_children[v as usize]);
            unseen_children -= u64::from(child_of_u == v) + u64::from(child_of_v == u);
            let touches_isolated_root = child_of_u == u || child_of_v == v;
            is_sound &= !touches_isolated_root && sets.unite(u, v);
        }
    });
    is_sound && unseen_children == 0
}

#[test]
fn both_ways_accept_exactly_the_right_lists() {
    // The trees are 0-1-2, 3-4 and 5, and the id 6 is free.
    let mut forest = succinct_ett::LabeledForest::from_edges(7, [(0, 1), (1, 2), (3, 4)]).unwrap();
    forest.remove_vertex(6).unwrap();
    let sound = [(0, 1), (1, 0), (1, 2), (2, 1), (3, 4), (4, 3), (5, 5)];
    let unsound = [(0, 0), (0, 2), (3, 5), (5, 0), (6, 6), (9, 9), (0, u32::MAX)];
    let candidates = [sound, unsound].concat();
    for number in 0..candidates.len().pow(3) {
        let list = [0, 1, 2].map(|digit| candidates[number / candidates.len().pow(digit) % candidates.len()]);
        let mut trees = list.map(|pair| sound.contains(&pair).then(|| [0, 0, 0, 1, 1, 2][pair.0 as usize]));
        trees.sort_unstable();
        let roots = || list.into_iter().map(|(vertex, first_child)| Root { vertex, first_child });
        let verdicts = [roots_each_tree_once(&forest, &mut roots()), check_by_lookups(&forest, &mut roots())];
        assert_eq!(verdicts, [trees == [0, 1, 2].map(Some); 2], "{list:?}");
    }
}
