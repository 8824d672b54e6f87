//! Checks that a stored list of roots has one for each tree of a forest.

use succinct_ett::{LabeledForest, Monoid, Storage};

use super::root_index::Root;
use crate::work;

/// About how many edges can be read in the time that looking up one root takes.
const EDGES_PER_LOOKUP: u64 = 32;

/// Whether `roots`, which are as many as the trees, lie in different trees, and each has the first child that it states.
pub fn roots_each_tree_once<M: Monoid, S: Storage>(
    forest: &LabeledForest<M, S>,
    roots: &mut dyn Iterator<Item = Root>,
) -> bool {
    if forest.tree_count() * EDGES_PER_LOOKUP <= forest.vertex_count() {
        return check_by_lookups(forest, roots);
    }
    let Some(mut check) = EdgeCheck::new(forest.id_bound(), roots, &|id| forest.contains(id)) else {
        return false;
    };
    forest.edges().all(|(u, v)| check.accepts(u, v)) && check.unconfirmed_children == 0
}

/// The way for a few large trees.
fn check_by_lookups<M: Monoid, S: Storage>(
    forest: &LabeledForest<M, S>,
    roots: &mut dyn Iterator<Item = Root>,
) -> bool {
    let mut is_rooted = vec![false; forest.id_bound() as usize];
    for root in roots {
        work::count();
        let Ok(vertices) = forest.tree_vertices(root.vertex) else { return false };
        let has_first_child =
            if root.is_isolated() { vertices.len() == 1 } else { root.corner(forest).is_ok() };
        if !has_first_child || is_rooted[root.vertex as usize] {
            return false;
        }
        if forest.tree_count() > 1 {
            vertices.for_each(|vertex| is_rooted[vertex as usize] = true);
        }
    }
    true
}

/// The way for many small trees: one pass over the edges, which joins the vertices in a union-find structure.
struct EdgeCheck {
    /// By id, the next vertex on the way to the leader of its set. A root always leads its set.
    above: Vec<u32>,
    /// By id, the first child of a root, or `NO_ROOT`.
    first_children: Vec<u32>,
    /// How many roots have a first child whose edge has not been seen yet.
    unconfirmed_children: u64,
}

const NO_ROOT: u32 = u32::MAX;

impl EdgeCheck {
    /// `None` if a root is no vertex, or is listed twice.
    fn new(
        id_bound: u32,
        roots: &mut dyn Iterator<Item = Root>,
        has_vertex: &dyn Fn(u32) -> bool,
    ) -> Option<Self> {
        let (mut first_children, mut unconfirmed_children) = (vec![NO_ROOT; id_bound as usize], 0);
        for root in roots {
            let first_child = first_children.get_mut(root.vertex as usize)?;
            if *first_child != NO_ROOT || root.first_child == NO_ROOT || !has_vertex(root.vertex) {
                return None;
            }
            *first_child = root.first_child;
            unconfirmed_children += u64::from(!root.is_isolated());
        }
        Some(Self { above: (0..id_bound).collect(), first_children, unconfirmed_children })
    }

    /// Takes the next edge. It is refused if it joins two roots' sets, or touches a root that is said to be isolated.
    #[inline]
    fn accepts(&mut self, u: u32, v: u32) -> bool {
        for (end, other) in [(u, v), (v, u)] {
            let first_child = self.first_children[end as usize];
            if first_child == end {
                return false;
            }
            self.unconfirmed_children -= u64::from(first_child == other);
        }
        let (u, v) = (self.leader(u), self.leader(v));
        let is_root = |leader: u32| self.first_children[leader as usize] != NO_ROOT;
        let (leader, follower) = if is_root(v) { (v, u) } else { (u, v) };
        let joins_roots = is_root(follower);
        self.above[follower as usize] = leader;
        !joins_roots
    }

    #[inline]
    fn leader(&mut self, mut vertex: u32) -> u32 {
        while self.above[vertex as usize] != vertex {
            let two_up = self.above[self.above[vertex as usize] as usize];
            self.above[vertex as usize] = two_up;
            vertex = two_up;
        }
        vertex
    }
}

#[test]
fn both_ways_accept_exactly_the_right_lists() {
    // The trees are 0-1-2, 3-4 and 5, and the id 6 is free.
    let mut forest = LabeledForest::from_edges(7, [(0, 1), (1, 2), (3, 4)]).unwrap();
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
