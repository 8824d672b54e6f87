//! Changing sequences, each change in O(log n) in the worst case.

use super::{LEFT, Links, RIGHT, Sequence};
use crate::arena::NIL;

/// Nodes whose sequences can change.
pub trait SequenceMut: Sequence {
    fn links_mut(&mut self, node: u32) -> &mut Links;
    /// Stores the node's height, and recomputes its sums from itself and its children.
    fn pull(&mut self, node: u32, children: [u32; 2], height: u32);

    /// Makes a new node a sequence of its own.
    fn start(&mut self, node: u32) {
        *self.links_mut(node) = Links { parent: NIL, children: [NIL; 2], next: node, prev: node };
        self.pull(node, [NIL; 2], 1);
    }

    /// Puts a new node after `anchor`, whose own measure may have changed too.
    fn insert_after(&mut self, anchor: u32, node: u32) {
        self.start(node);
        let Links { children, next, .. } = *self.links(anchor);
        chain(self, anchor, node);
        chain(self, node, next);
        let (parent, side) = if children[RIGHT] == NIL { (anchor, RIGHT) } else { (next, LEFT) };
        set_child(self, parent, side, node);
        rebalance_upward(self, parent);
    }

    /// Takes a node out of its sequence.
    fn remove(&mut self, node: u32) {
        let Links { parent, children: [left, right], next, prev } = *self.links(node);
        chain(self, prev, next);
        set_parent(self, left, NIL);
        set_parent(self, right, NIL);
        let rest = concatenate(self, left, right);
        if parent != NIL {
            replace_child(self, parent, node, rest);
            rebalance_upward(self, parent);
        }
    }

    /// Updates the sums after the node's own measure changed.
    fn repair(&mut self, mut node: u32) {
        while node != NIL {
            let Links { parent, children, .. } = *self.links(node);
            self.pull(node, children, self.height(node));
            node = parent;
        }
    }

    /// Exchanges the successors of two nodes of one sequence, which makes it two.
    /// The own measure of either node may have changed.
    fn divide(&mut self, a: u32, b: u32) {
        exchange_successors(self, a, b);
        let [before_a, after_a] = split(self, a);
        let b_is_later = self.root(b) == after_a;
        let [before_b, after_b] = split(self, b);
        if b_is_later {
            join(self, before_a, a, after_b);
            join(self, before_b, b, NIL);
        } else {
            join(self, before_b, b, after_a);
            join(self, after_b, a, NIL);
        }
    }

    /// Exchanges the successors of nodes of two sequences, which makes them one.
    /// The own measure of either node may have changed.
    fn unite(&mut self, a: u32, b: u32) {
        exchange_successors(self, a, b);
        let [before_a, after_a] = split(self, a);
        let [before_b, after_b] = split(self, b);
        let rotated = concatenate(self, after_b, before_b);
        let front = join(self, before_a, a, rotated);
        join(self, front, b, after_a);
    }

    /// Mends the links to a node whose record was moved from index `old`.
    fn renumber(&mut self, old: u32, node: u32) {
        let Links { parent, children, next, prev } = *self.links(node);
        let moved = |other: u32| if other == old { node } else { other };
        chain(self, moved(prev), node);
        chain(self, node, moved(next));
        children.into_iter().for_each(|child| set_parent(self, child, node));
        if parent != NIL {
            replace_child(self, parent, old, node);
        }
    }
}

fn chain<T: SequenceMut + ?Sized>(nodes: &mut T, first: u32, second: u32) {
    nodes.links_mut(first).next = second;
    nodes.links_mut(second).prev = first;
}

fn exchange_successors<T: SequenceMut + ?Sized>(nodes: &mut T, a: u32, b: u32) {
    let (after_a, after_b) = (nodes.links(a).next, nodes.links(b).next);
    chain(nodes, a, after_b);
    chain(nodes, b, after_a);
}

#[inline]
fn set_parent<T: SequenceMut + ?Sized>(nodes: &mut T, child: u32, parent: u32) {
    // The sentinel is written too, with the zero that it holds: a branch here is unpredictable.
    nodes.links_mut(child).parent = core::hint::select_unpredictable(child == NIL, NIL, parent);
}

#[inline]
fn set_child<T: SequenceMut + ?Sized>(nodes: &mut T, parent: u32, side: usize, child: u32) {
    nodes.links_mut(parent).children[side] = child;
    set_parent(nodes, child, parent);
}

#[inline]
fn replace_child<T: SequenceMut + ?Sized>(nodes: &mut T, parent: u32, old: u32, new: u32) {
    let side = usize::from(nodes.links(parent).children[RIGHT] == old);
    set_child(nodes, parent, side, new);
}

/// Gives `node` the child `near` on `side` and `far` on the other.
#[inline(always)]
fn attach<T: SequenceMut + ?Sized>(nodes: &mut T, node: u32, side: usize, near: u32, far: u32) {
    let children = core::hint::select_unpredictable(side == LEFT, [near, far], [far, near]);
    let height = 1 + nodes.height(near).max(nodes.height(far));
    nodes.pull(node, children, height);
    nodes.links_mut(node).children = children;
    set_parent(nodes, near, node);
    set_parent(nodes, far, node);
}

/// Rotates at a node whose child on the `tall` side is two higher than the other. Returns the new top.
fn rotate<T: SequenceMut + ?Sized>(nodes: &mut T, node: u32, tall: usize) -> u32 {
    let short = tall ^ 1;
    let Links { parent, children, .. } = *nodes.links(node);
    let child = children[tall];
    let (outer, inner) = (nodes.links(child).children[tall], nodes.links(child).children[short]);
    let top = if nodes.height(inner) > nodes.height(outer) {
        let grandchildren = nodes.links(inner).children;
        attach(nodes, child, tall, outer, grandchildren[tall]);
        attach(nodes, node, tall, grandchildren[short], children[short]);
        attach(nodes, inner, tall, child, node);
        inner
    } else {
        attach(nodes, node, tall, inner, children[short]);
        attach(nodes, child, tall, outer, node);
        child
    };
    match parent {
        NIL => nodes.links_mut(top).parent = NIL,
        _ => replace_child(nodes, parent, node, top),
    }
    top
}

/// Restores heights, balance and sums from `node` up. Returns the root.
fn rebalance_upward<T: SequenceMut + ?Sized>(nodes: &mut T, mut node: u32) -> u32 {
    loop {
        let Links { parent, children, .. } = *nodes.links(node);
        let (left, right) = (nodes.height(children[LEFT]), nodes.height(children[RIGHT]));
        if left.abs_diff(right) > 1 {
            node = rotate(nodes, node, usize::from(right > left));
        } else {
            nodes.pull(node, children, 1 + left.max(right));
        }
        if parent == NIL {
            return node;
        }
        node = parent;
    }
}

/// Joins two trees around `middle`, in time proportional to the difference of their heights.
#[inline]
fn join<T: SequenceMut + ?Sized>(nodes: &mut T, left: u32, middle: u32, right: u32) -> u32 {
    let (left_height, right_height) = (nodes.height(left), nodes.height(right));
    if left_height.abs_diff(right_height) <= 1 {
        attach(nodes, middle, LEFT, left, right);
        nodes.links_mut(middle).parent = NIL;
        return middle;
    }
    let (tall, short, side) =
        if left_height > right_height { (left, right, RIGHT) } else { (right, left, LEFT) };
    nodes.links_mut(tall).parent = NIL;
    let fitting_height = left_height.min(right_height) + 1;
    let (mut parent, mut child) = (tall, nodes.links(tall).children[side]);
    while nodes.height(child) > fitting_height {
        (parent, child) = (child, nodes.links(child).children[side]);
    }
    attach(nodes, middle, side, short, child);
    set_child(nodes, parent, side, middle);
    rebalance_upward(nodes, parent)
}

/// Joins two whole trees, either of which may be empty.
fn concatenate<T: SequenceMut + ?Sized>(nodes: &mut T, left: u32, right: u32) -> u32 {
    if left == NIL || right == NIL {
        return left | right;
    }
    let last = nodes.extreme(left, RIGHT);
    let Links { parent, children: [mut rest, _], .. } = *nodes.links(last);
    if parent != NIL {
        set_child(nodes, parent, RIGHT, rest);
        rest = rebalance_upward(nodes, parent);
    }
    join(nodes, rest, last, right)
}

/// The trees of the nodes before and after `node`, which is left out of both.
fn split<T: SequenceMut + ?Sized>(nodes: &mut T, mut node: u32) -> [u32; 2] {
    let Links { mut parent, children: [mut before, mut after], .. } = *nodes.links(node);
    while parent != NIL {
        let Links { parent: above, children: [left, right], .. } = *nodes.links(parent);
        if right == node {
            before = join(nodes, left, parent, before);
        } else {
            after = join(nodes, after, parent, right);
        }
        (node, parent) = (parent, above);
    }
    set_parent(nodes, before, NIL);
    set_parent(nodes, after, NIL);
    [before, after]
}
