//! Ropes: stretches of a tour as sequences of whole blocks, which are split and joined with the shares of both kinds.
//!
//! A rope is named by its root, or is `NIL` if it is empty. Its nodes are linked in a ring, as those of a whole tour are.

use super::Update;
use crate::arena::{Features, NIL, StorageMut};
use crate::engine::path_index::{IndexMut, Measure, Shares, Span};
use crate::engine::runs::RunsMut;
use crate::plane::text::Kind;
use crate::sequence::{LEFT, Links, RIGHT, Sequence, SequenceMut};

/// A number for each kind of step.
pub type Pair = [u32; 2];

fn span<L: Measure>(edges: u32) -> Span<L> {
    Span::of(edges, || 0)
}

pub struct Ropes<'a, F> {
    nodes: RunsMut<'a>,
    shares: [IndexMut<'a, F>; 2],
    tree_steps: &'a mut [[u32; 2]],
    /// After two neighbours were fused, how many loose steps of the one were mates of the other's.
    pub fused: Pair,
}

impl<F> Sequence for Ropes<'_, F> {
    #[inline]
    fn links(&self, node: u32) -> &Links {
        self.nodes.links(node)
    }

    #[inline]
    fn height(&self, node: u32) -> u32 {
        self.nodes.view().height(node)
    }
}

impl<F: Features> SequenceMut for Ropes<'_, F> {
    #[inline]
    fn links_mut(&mut self, node: u32) -> &mut Links {
        self.nodes.links_mut(node)
    }

    #[inline]
    fn store_parent(&mut self, node: u32, parent: u32) {
        self.nodes.store_parent(node, parent);
    }

    #[inline]
    fn pull(&mut self, node: u32, children: [u32; 2], height: u32) -> bool {
        let below =
            self.tree_steps[children[LEFT] as usize][1] + self.tree_steps[children[RIGHT] as usize][1];
        let [own, total] = &mut self.tree_steps[node as usize];
        self.nodes.pull(node, children, height) | (core::mem::replace(total, *own + below) != *own + below)
    }

    #[inline]
    fn note_rotation(&mut self, child: u32, parent: u32, side: usize) {
        self.shares.iter_mut().for_each(|shares| shares.rotate(child, parent, side));
    }

    fn note_fusion(&mut self, upper: u32, lower: u32, side: usize, kept: u32) {
        for (shares, fused) in self.shares.iter_mut().zip(&mut self.fused) {
            *fused = shares.counts(lower, LEFT).own.min(shares.counts(upper, LEFT).shared[side]).edges;
            shares.fuse(upper, lower, side, kept);
        }
    }
}

impl<F: Features> Ropes<'_, F> {
    /// How many steps of each kind have no mate in a rope.
    pub fn spans(&self, rope: u32) -> Pair {
        self.shares.each_ref().map(|shares| shares.counts(rope, LEFT).span().edges)
    }

    /// Makes a rope of one node, whose block has these spans.
    pub fn start_with(&mut self, node: u32, spans: Pair) {
        self.start(node);
        for (shares, own) in self.shares.iter_mut().zip(spans) {
            shares.set_counts(node, Shares { own: span(own), ..Shares::default() });
        }
    }

    /// Puts a new node after one whose block it has taken the end of. The spans are those of the two blocks.
    pub fn divide_node(&mut self, node: u32, rest: u32, [first, second]: [Pair; 2]) {
        for (kind, shares) in self.shares.iter_mut().enumerate() {
            shares.divide(node, rest, [span(first[kind]), span(second[kind])]);
        }
        self.insert_after(node, rest);
    }

    /// Counts a pair of loose steps in two nodes, or with a `change` of −1 counts it no longer. Each step is without a mate in
    /// the subtrees above it, up to the node where the two meet, or in different ropes up to the root.
    pub fn count_pair(&mut self, kind: Kind, nodes: [u32; 2], change: i32) {
        let count = |shares: &mut IndexMut<F>, node: u32, sides: &[Option<usize>]| {
            let mut counts = shares.counts(node, LEFT);
            let share = match *sides {
                [None] => &mut counts.own,
                [Some(side)] => &mut counts.outer[side],
                [Some(side), None] | [None, Some(side)] => &mut counts.shared[side],
                _ => &mut counts.across,
            };
            *share = span(share.edges.wrapping_add_signed(change));
            shares.set_counts(node, counts);
        };
        // A climb has reached its node from the child on some side, or it has not left its first node yet.
        let (mut nodes, mut sides) = (nodes, [None; 2]);
        while nodes[0] != nodes[1] {
            // A climb that has left its root waits for the other.
            let height = |end: usize| if nodes[end] == NIL { u32::MAX } else { self.height(nodes[end]) };
            let lower = usize::from(height(1) < height(0));
            count(&mut self.shares[kind as usize], nodes[lower], &[sides[lower]]);
            let parent = self.links(nodes[lower]).parent;
            sides[lower] = Some(usize::from(self.links(parent).children[RIGHT] == nodes[lower]));
            nodes[lower] = parent;
            crate::work::count(1);
        }
        if nodes[0] != NIL {
            count(&mut self.shares[kind as usize], nodes[0], &sides);
        }
    }

    /// Links the last node of a rope to its first, and returns the rope.
    fn close_ring(&mut self, rope: u32) -> u32 {
        if rope != NIL {
            let [first, last] = [LEFT, RIGHT].map(|side| self.extreme(rope, side));
            (self.links_mut(last).next, self.links_mut(first).prev) = (first, last);
        }
        rope
    }

    /// The rope before a node, and the one that starts with it.
    pub fn split_before(&mut self, node: u32) -> [u32; 2] {
        let [before, after] = self.split(node);
        for shares in &mut self.shares {
            let old = shares.counts(node, LEFT);
            let (none, shared) = (Span::default(), old.shared[RIGHT]);
            let outer = [none, old.child_span(RIGHT) - shared];
            shares.set_counts(
                node,
                Shares { outer, own: old.own_span() - shared, shared: [none, shared], across: none },
            );
        }
        let rest = self.join(NIL, node, after);
        [before, rest].map(|rope| self.close_ring(rope))
    }

    /// Joins two ropes. For each kind, the last `shared` steps without a mate in the first are the mates of the first such steps in the second.
    pub fn concat(&mut self, left: u32, right: u32, shared: Pair) -> u32 {
        if left == NIL || right == NIL {
            return left | right;
        }
        let (middle, left_spans) = (self.extreme(right, LEFT), self.spans(left));
        self.exchange_successors(self.extreme(left, RIGHT), self.links(middle).prev);
        let [_, rest] = self.split(middle);
        for (kind, shares) in self.shares.iter_mut().enumerate() {
            let (old, left) = (shares.counts(middle, LEFT), span(left_spans[kind]));
            shares.set_counts(middle, old.with_left(left, left + old.span() - span(2 * shared[kind])));
        }
        self.join(left, middle, rest)
    }

    /// Joins two ropes that make a whole tour.
    pub fn close_tour(&mut self, left: u32, right: u32) -> u32 {
        self.concat(left, right, self.spans(left))
    }
}

impl<S: StorageMut> Update<'_, S> {
    pub(super) fn ropes(&mut self) -> Ropes<'_, S::Features> {
        let parts = &mut *self.parts;
        let shares = parts.shares.each_mut().map(|shares| shares.edit());
        Ropes { nodes: parts.nodes.edit(), shares, tree_steps: &mut parts.tree_steps, fused: [0; 2] }
    }

    /// Makes a node for a block. It is in no rope yet.
    pub(super) fn new_node(&mut self, block: u32) -> u32 {
        let node = self.parts.nodes.insert(block, 0, 0);
        self.fit_to_nodes();
        self.attach(node, block);
        node
    }

    /// Makes each array that goes by node as long as the nodes have slots.
    pub(super) fn fit_to_nodes(&mut self) {
        let (slots, parts) = (self.parts.nodes.slot_count(), &mut *self.parts);
        if parts.tree_steps.len() != slots {
            parts.nodes.fit_parents();
            parts.shares.iter_mut().for_each(|shares| shares.fit(slots, false));
            parts.tree_steps.set_len(slots, [0; 2]);
        }
    }

    /// Makes a rope of one block.
    pub(super) fn rope_of(&mut self, block: u32) -> u32 {
        let (node, spans) = (self.new_node(block), self.spans_of(block));
        self.ropes().start_with(node, spans);
        node
    }

    /// Frees a node that is in no rope any more, and a block.
    pub(super) fn free(&mut self, node: u32, block: u32) {
        let parts = &mut *self.parts;
        parts.blocks.destroy(block);
        parts.nodes.remove(node);
        parts.shares.iter_mut().for_each(|shares| shares.edit().clear(node));
        parts.tree_steps[node as usize] = [0; 2];
    }
}
