//! Changing sequences, each change in O(log n) in the worst case.
//!
//! Every change of shape is reported as a series of rotations, so that nodes can hold more than sums.

use core::hint::select_unpredictable;

use super::{LEFT, Links, RIGHT, Sequence};
use crate::arena::NIL;

/// Nodes whose sequences can change.
pub trait SequenceMut: Sequence {
    fn links_mut(&mut self, node: u32) -> &mut Links;

    #[inline]
    fn store_parent(&mut self, node: u32, parent: u32) {
        self.links_mut(node).parent = parent;
    }

    /// Stores the node's height, and recomputes its sums from itself and its children. Returns whether any changed.
    fn pull(&mut self, node: u32, children: [u32; 2], height: u32) -> bool;

    /// The `child` on `side` of `parent` rises above it. The links may lag behind.
    #[inline]
    fn note_rotation(&mut self, _child: u32, _parent: u32, _side: usize) {}

    /// `upper` and its child on `side`, which has none towards it, become the one node `kept`.
    #[inline]
    fn note_fusion(&mut self, _upper: u32, _lower: u32, _side: usize, _kept: u32) {}

    /// Makes a new node a sequence of its own.
    fn start(&mut self, node: u32) {
        *self.links_mut(node) = Links { parent: NIL, children: [NIL; 2], next: node, prev: node };
        self.store_parent(node, NIL);
        self.pull(node, [NIL; 2], 1);
    }

    /// Puts a new node after `anchor`, whose own measure may have changed too. The node starts as the anchor's
    /// right child, with none on its left, and sinks from there.
    fn insert_after(&mut self, anchor: u32, node: u32) {
        self.start(node);
        self.list_after(anchor, node);
        let (mut parent, mut side) = (anchor, RIGHT);
        while self.links(parent).children[side] != NIL {
            (parent, side) = (self.links(parent).children[side], LEFT);
            self.note_rotation(parent, node, RIGHT);
        }
        set_child(self, parent, side, node);
        rebalance_through(self, parent, anchor);
    }

    /// Takes `gone` out, in favour of its neighbour `kept`, whose own measure may have changed. `gone` is on `side`
    /// of it in the tree's order, so the two are not the ends of the sequence.
    fn absorb(&mut self, kept: u32, gone: u32, side: usize) {
        self.unlist(gone);
        let is_kept_above = self.links(kept).children[side] != NIL;
        let (upper, lower, side) = if is_kept_above { (kept, gone, side) } else { (gone, kept, side ^ 1) };
        let Links { parent, children, .. } = *self.links(lower);
        let mut above = parent;
        while above != upper {
            self.note_rotation(lower, above, side ^ 1);
            above = self.links(above).parent;
        }
        self.note_fusion(upper, lower, side, kept);
        set_child(self, parent, if parent == upper { side } else { side ^ 1 }, children[side]);
        if !is_kept_above {
            let Links { parent, children, .. } = *self.links(gone);
            self.store_parent(kept, parent);
            self.links_mut(kept).children = children;
            take_place(self, gone, kept);
        }
        rebalance_through(self, if parent == upper { kept } else { parent }, kept);
    }

    /// Takes a node that is not alone out of its sequence. Returns the neighbour that absorbed it.
    fn remove(&mut self, node: u32) -> u32 {
        let Links { next, prev, .. } = *self.links(node);
        let (kept, side) = if self.is_last(node) { (prev, RIGHT) } else { (next, LEFT) };
        self.absorb(kept, node, side);
        kept
    }

    /// Updates the sums after the node's own measure changed.
    fn repair(&mut self, mut node: u32) {
        while node != NIL {
            let Links { parent, children, .. } = *self.links(node);
            node = if self.pull(node, children, self.height(node)) { parent } else { NIL };
        }
    }

    /// The trees of the nodes before and after `node`, which rises to the top and is left out of both.
    fn split(&mut self, node: u32) -> [u32; 2] {
        let Links { mut parent, children: [mut before, mut after], .. } = *self.links(node);
        let mut below = node;
        while parent != NIL {
            let Links { parent: above, children: [left, right], .. } = *self.links(parent);
            let is_right = right == below;
            self.note_rotation(node, parent, usize::from(is_right));
            let [left, right] = select_unpredictable(is_right, [left, before], [after, right]);
            let joined = join(self, left, parent, right);
            [before, after] = select_unpredictable(is_right, [joined, after], [before, joined]);
            (below, parent) = (parent, above);
        }
        set_parent(self, before, NIL);
        set_parent(self, after, NIL);
        [before, after]
    }

    /// Joins two trees under `middle`, which sinks until they balance. Returns the root.
    /// Takes time in proportion to the difference of their heights.
    fn join(&mut self, left: u32, middle: u32, right: u32) -> u32 {
        join(self, left, middle, right)
    }

    /// Puts a node after `anchor` in the circular list alone.
    #[inline]
    fn list_after(&mut self, anchor: u32, node: u32) {
        chain(self, node, self.links(anchor).next);
        chain(self, anchor, node);
    }

    /// Takes a node out of the circular list alone.
    #[inline]
    fn unlist(&mut self, node: u32) {
        let Links { next, prev, .. } = *self.links(node);
        chain(self, prev, next);
    }

    /// Makes one circular list of two, or two of one. The trees are left as they are.
    #[inline]
    fn exchange_successors(&mut self, a: u32, b: u32) {
        let (after_a, after_b) = (self.links(a).next, self.links(b).next);
        chain(self, a, after_b);
        chain(self, b, after_a);
    }

    /// Exchanges the successors of two nodes of one sequence, which makes it two. The own measure of either node
    /// may have changed. Only for nodes that hold nothing but sums.
    fn divide(&mut self, a: u32, b: u32) {
        self.exchange_successors(a, b);
        let [before_a, after_a] = self.split(a);
        let b_is_later = self.root(b) == after_a;
        let [before_b, after_b] = self.split(b);
        if b_is_later {
            self.join(before_a, a, after_b);
            self.join(before_b, b, NIL);
        } else {
            self.join(before_b, b, after_a);
            self.join(after_b, a, NIL);
        }
    }

    /// As [`Self::divide`] for nodes of two sequences, which makes them one.
    fn unite(&mut self, a: u32, b: u32) {
        self.exchange_successors(a, b);
        let [before_a, after_a] = self.split(a);
        let [before_b, after_b] = self.split(b);
        let mut rotated = after_b | before_b;
        if after_b != NIL && before_b != NIL {
            let first = self.extreme(before_b, LEFT);
            let [_, rest] = self.split(first);
            rotated = self.join(after_b, first, rest);
        }
        let front = self.join(before_a, a, rotated);
        self.join(front, b, after_a);
    }

    /// Mends the links to a node whose record was moved from index `old`.
    fn renumber(&mut self, old: u32, node: u32) {
        let Links { next, prev, .. } = *self.links(node);
        let moved = |other: u32| if other == old { node } else { other };
        chain(self, moved(prev), node);
        chain(self, node, moved(next));
        take_place(self, old, node);
    }
}

#[inline]
fn chain<T: SequenceMut + ?Sized>(nodes: &mut T, first: u32, second: u32) {
    nodes.links_mut(first).next = second;
    nodes.links_mut(second).prev = first;
}

/// Tells the parent and children of `node`, which were those of `old`.
fn take_place<T: SequenceMut + ?Sized>(nodes: &mut T, old: u32, node: u32) {
    let Links { parent, children, .. } = *nodes.links(node);
    children.into_iter().for_each(|child| set_parent(nodes, child, node));
    if parent != NIL {
        replace_child(nodes, parent, old, node);
    }
}

#[inline]
fn set_parent<T: SequenceMut + ?Sized>(nodes: &mut T, child: u32, parent: u32) {
    // A branch on `NIL` would be unpredictable. So the sentinel is written too, with the zero that it holds already.
    nodes.store_parent(child, select_unpredictable(child == NIL, NIL, parent));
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
#[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
fn attach<T: SequenceMut + ?Sized>(nodes: &mut T, node: u32, side: usize, near: u32, far: u32) {
    let children = select_unpredictable(side == LEFT, [near, far], [far, near]);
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
        nodes.note_rotation(inner, child, short);
        attach(nodes, child, tall, outer, grandchildren[tall]);
        attach(nodes, node, tall, grandchildren[short], children[short]);
        attach(nodes, inner, tall, child, node);
        inner
    } else {
        attach(nodes, node, tall, inner, children[short]);
        attach(nodes, child, tall, outer, node);
        child
    };
    nodes.note_rotation(top, node, tall);
    match parent {
        NIL => nodes.store_parent(top, NIL),
        _ => replace_child(nodes, parent, node, top),
    }
    top
}

/// Restores the height, balance and sums at `node`. Returns what stands in its place, and whether that may differ.
#[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
fn rebalance<T: SequenceMut + ?Sized>(nodes: &mut T, node: u32) -> (u32, bool) {
    let children = nodes.links(node).children;
    let (left, right) = (nodes.height(children[LEFT]), nodes.height(children[RIGHT]));
    if left.abs_diff(right) > 1 {
        (rotate(nodes, node, usize::from(right > left)), true)
    } else {
        (node, nodes.pull(node, children, 1 + left.max(right)))
    }
}

/// Rebalances from `node` up past its ancestor `last`, and on until nothing changes.
fn rebalance_through<T: SequenceMut + ?Sized>(nodes: &mut T, mut node: u32, last: u32) {
    let mut is_past = false;
    while node != NIL {
        let parent = nodes.links(node).parent;
        if !rebalance(nodes, node).1 && is_past {
            return;
        }
        is_past |= node == last;
        node = parent;
    }
}

#[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
fn join<T: SequenceMut + ?Sized>(nodes: &mut T, left: u32, middle: u32, right: u32) -> u32 {
    let (left_height, right_height) = (nodes.height(left), nodes.height(right));
    if left_height.abs_diff(right_height) <= 1 {
        attach(nodes, middle, LEFT, left, right);
        nodes.store_parent(middle, NIL);
        return middle;
    }
    let (tall, short, side) =
        select_unpredictable(left_height > right_height, (left, right, RIGHT), (right, left, LEFT));
    sink(nodes, middle, tall, short, side)
}

/// Joins a tree to the `side` of one that is at least two higher.
fn sink<T: SequenceMut + ?Sized>(nodes: &mut T, middle: u32, tall: u32, short: u32, side: usize) -> u32 {
    nodes.store_parent(tall, NIL);
    let fitting_height = nodes.height(short) + 1;
    let mut node = tall;
    let child = loop {
        nodes.note_rotation(node, middle, side ^ 1);
        let child = nodes.links(node).children[side];
        if nodes.height(child) <= fitting_height {
            break child;
        }
        node = child;
    };
    attach(nodes, middle, side, short, child);
    set_child(nodes, node, side, middle);
    loop {
        let parent = nodes.links(node).parent;
        let (top, _) = rebalance(nodes, node);
        if parent == NIL {
            return top;
        }
        node = parent;
    }
}
