//! Reading a sequence: rank, select and search, each in O(log n).

use core::hint::select_unpredictable;
use core::ops::{Add, Sub};

use super::{LEFT, Links, RIGHT};
use crate::arena::NIL;
use crate::error::{Error, ensure};
use crate::work;

/// What [`Sequence::skip_after`] offers to skip.
#[derive(Clone, Copy)]
pub enum Extent {
    Node = 0,
    Subtree = 1,
}

/// The way from a node up to its root.
#[derive(Clone, Copy)]
pub struct Route {
    pub root: u32,
    /// How many nodes lie above the node.
    pub depth: u32,
    /// The side that the way down takes at each of them, the root's in the lowest bit.
    sides: u64,
}

impl Route {
    /// The depth of the lowest node that is on both routes, which have one root.
    #[inline]
    pub fn shared_depth(self, other: Self) -> u32 {
        (self.sides ^ other.sides).trailing_zeros().min(self.depth).min(other.depth)
    }

    /// Whether this route's node comes before that of another, which has the same root.
    #[inline]
    pub fn precedes(self, other: Self) -> bool {
        let depth = self.shared_depth(other);
        if depth < self.depth { self.side_at(depth) == LEFT } else { other.side_at(depth) == RIGHT }
    }

    /// The side that the way down takes at this depth.
    #[inline]
    pub fn side_at(self, depth: u32) -> usize {
        (self.sides >> depth & 1) as usize
    }
}

/// Climbs from both nodes at once, so that their cache misses overlap.
#[inline]
pub fn have_same_root(mut a: u32, mut b: u32, parent: impl Fn(u32) -> u32) -> bool {
    loop {
        let (above_a, above_b) = (parent(a), parent(b));
        if above_a | above_b == NIL {
            return a == b;
        }
        a = if above_a == NIL { a } else { above_a };
        b = if above_b == NIL { b } else { above_b };
    }
}

/// Nodes that form sequences. `NIL` is a node too, with height 0 and nothing to sum.
pub trait Sequence {
    fn links(&self, node: u32) -> &Links;
    fn height(&self, node: u32) -> u32;

    /// A climb reads nothing else to find its way, so nodes may keep this where the cache holds it.
    #[inline]
    fn parent(&self, node: u32) -> u32 {
        self.links(node).parent
    }

    #[inline]
    fn root(&self, mut node: u32) -> u32 {
        while self.parent(node) != NIL {
            node = self.parent(node);
        }
        node
    }

    /// Whether two nodes are in one sequence.
    #[inline]
    fn together(&self, a: u32, b: u32) -> bool {
        have_same_root(a, b, |node| self.parent(node))
    }

    /// Climbs from all the nodes at once, and shows each node on the way to `visit`.
    #[inline]
    fn routes<const N: usize>(&self, nodes: [u32; N], visit: impl Fn(u32)) -> [Route; N] {
        let mut routes = nodes.map(|root| Route { root, depth: 0, sides: 0 });
        loop {
            let mut parents = NIL;
            for route in &mut routes {
                visit(route.root);
                let parent = self.parent(route.root);
                let (climbs, is_right) = (parent != NIL, self.links(parent).children[RIGHT] == route.root);
                route.sides = route.sides << u32::from(climbs) | u64::from(is_right);
                route.depth += u32::from(climbs);
                route.root = select_unpredictable(climbs, parent, route.root);
                parents |= parent;
            }
            work::count(N);
            if parents == NIL {
                return routes;
            }
        }
    }

    /// Whether the node ends its tree's order. Otherwise either it or its successor lies under the other. O(1).
    #[inline]
    fn is_last(&self, node: u32) -> bool {
        let Links { children, next, .. } = *self.links(node);
        children[RIGHT] | self.links(next).children[LEFT] == NIL
    }

    /// The root above `node`, and the sum over the nodes before it. `total` is the sum over a subtree.
    #[inline]
    fn rank<W>(&self, mut node: u32, total: impl Fn(u32) -> W) -> (u32, W)
    where
        W: Copy + Default + Add<Output = W> + Sub<Output = W>,
    {
        let mut before = total(self.links(node).children[LEFT]);
        let mut below = total(node);
        while let parent @ 1.. = self.parent(node) {
            let above = total(parent);
            let from_right = self.links(parent).children[RIGHT] == node;
            before = before + select_unpredictable(from_right, above - below, W::default());
            (node, below) = (parent, above);
            work::count(1);
        }
        (node, before)
    }

    /// The first node at which the running sum exceeds `target`, and what is left of `target` before it.
    /// `target` must be less than the total under `root`.
    #[inline]
    fn select<W>(&self, root: u32, mut target: W, total: impl Fn(u32) -> W) -> (u32, W)
    where
        W: Copy + Ord + Sub<Output = W>,
    {
        let mut node = root;
        loop {
            // Both children are read at once, so whichever comes next is in the cache.
            let [left, right] = self.links(node).children;
            let (before, through) = (total(left), total(node) - total(right));
            if (before <= target) & (target < through) {
                return (node, target - before);
            }
            let goes_right = target >= through;
            node = select_unpredictable(goes_right, right, left);
            target = select_unpredictable(goes_right, target.max(through) - through, target);
            assert!(node != NIL, "the target is less than the total");
        }
    }

    /// Offers what follows `node`, in order and in O(log n) pieces, to `skip`. Returns the first single node
    /// that it refuses. `skip` must refuse one before the sequence has gone all the way round.
    fn skip_after(&self, mut node: u32, mut skip: impl FnMut(u32, Extent) -> bool) -> u32 {
        let mut subtree = 'climb: loop {
            let right = self.links(node).children[RIGHT];
            if right != NIL && !skip(right, Extent::Subtree) {
                break right;
            }
            loop {
                let child = node;
                node = self.links(child).parent;
                if node == NIL {
                    break 'climb child;
                }
                if self.links(node).children[LEFT] == child {
                    break;
                }
            }
            if !skip(node, Extent::Node) {
                return node;
            }
        };
        loop {
            let &Links { children: [left, right], next, .. } = self.links(subtree);
            if left != NIL && !skip(left, Extent::Subtree) {
                subtree = left;
            } else if !skip(subtree, Extent::Node) {
                return subtree;
            } else if right == NIL {
                return next;
            } else {
                subtree = right;
            }
        }
    }

    /// The first (`LEFT`) or last (`RIGHT`) node under `node`.
    #[inline]
    fn extreme(&self, mut node: u32, side: usize) -> u32 {
        while self.links(node).children[side] != NIL {
            node = self.links(node).children[side];
        }
        node
    }

    /// Checks links and balance, whatever the nodes hold. `nodes` lists the nodes for which `is_live` holds.
    fn check<I>(&self, nodes: impl Fn() -> I, is_live: impl Fn(u32) -> bool) -> Result<(), Error>
    where
        I: Iterator<Item = u32>,
    {
        for node in nodes() {
            let &Links { parent, children: [left, right], next, prev } = self.links(node);
            let linked = [parent, left, right].iter().all(|&other| other == NIL || is_live(other));
            ensure(linked && is_live(next) && is_live(prev), "sequence nodes link to live nodes")?;
            let owns = |child: u32| child == NIL || self.links(child).parent == node;
            let is_owned = parent == NIL || self.links(parent).children.contains(&node);
            let distinct = left != right || left == NIL;
            ensure(owns(left) && owns(right) && is_owned && distinct, "parents and children agree")?;
            let (left, right) = (self.height(left), self.height(right));
            ensure(self.height(node) == 1 + left.max(right), "a node is one higher than its children")?;
            ensure(left.abs_diff(right) <= 1, "sequences are balanced")?;
            ensure(self.links(next).prev == node, "next and previous agree")?;
        }
        // Heights rise towards the root, so from here on every climb and descent ends.
        for node in nodes() {
            let successor = self.skip_after(node, |_, _| false);
            ensure(self.links(node).next == successor, "the list follows the tree's order")?;
        }
        Ok(())
    }
}
