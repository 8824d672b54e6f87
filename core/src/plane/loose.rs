//! Finds the mate of a loose step through the shares of the sequence.

use super::text::Kind;
use super::tours::Tours;
use crate::engine::cursor::Address;
use crate::sequence::{LEFT, RIGHT, Sequence};
use crate::work;

impl Tours<'_> {
    /// Climbs from a loose step to the node at which it cancels, and descends to its mate. [`Shares`](crate::engine::path_index::Shares) lists
    /// the order in which the loose steps of a node's three parts lie.
    pub(super) fn mate_of_loose(&self, kind: Kind, mut node: u32, rank: u32) -> Address {
        let child = |node: u32, side: usize| self.nodes[node].links.children[side];
        let shares = self.shares[kind as usize].get::<()>(node);
        let from_end = shares.own_span().edges - 1 - rank;
        if rank < shares.shared[LEFT].edges {
            return self.loose_under(kind, child(node, LEFT), shares.child_span(LEFT).edges - 1 - rank);
        } else if from_end < shares.shared[RIGHT].edges {
            return self.loose_under(kind, child(node, RIGHT), from_end);
        }
        let mut rank = shares.outer[LEFT].edges + rank - shares.shared[LEFT].edges;
        loop {
            let parent = self.nodes.parent(node);
            let (shares, side) =
                (self.shares[kind as usize].get::<()>(parent), usize::from(child(parent, RIGHT) == node));
            // This counts the child's loose steps from the parent's block outwards.
            let outward = if side == LEFT { shares.child_span(LEFT).edges - 1 - rank } else { rank };
            let from_side =
                |side: usize, span: u32, count: u32| if side == LEFT { count } else { span - 1 - count };
            if outward < shares.shared[side].edges {
                return self.loose_in(kind, parent, from_side(side, shares.own_span().edges, outward));
            }
            let (beyond, other) = (outward - shares.shared[side].edges, side ^ 1);
            if beyond < shares.across.edges {
                let rank =
                    from_side(side, shares.child_span(other).edges, shares.shared[other].edges + beyond);
                return self.loose_under(kind, child(parent, other), rank);
            }
            if side == RIGHT {
                rank = (shares.outer[LEFT] + shares.own).edges + beyond - shares.across.edges;
            }
            node = parent;
            work::count(1);
        }
    }

    /// The step of this rank among those of its kind that have no mate in the subtree of `node`.
    pub fn loose_under(&self, kind: Kind, mut node: u32, mut rank: u32) -> Address {
        loop {
            let (shares, [left, right]) =
                (self.shares[kind as usize].get::<()>(node), self.nodes[node].links.children);
            (node, rank) = match rank.checked_sub(shares.outer[LEFT].edges) {
                None => (left, rank),
                Some(own) if own < shares.own.edges => {
                    return self.loose_in(kind, node, shares.shared[LEFT].edges + own);
                }
                Some(later) => {
                    (right, later - shares.own.edges + (shares.shared[RIGHT] + shares.across).edges)
                }
            };
            work::count(1);
        }
    }

    fn loose_in(&self, kind: Kind, node: u32, rank: u32) -> Address {
        let (block, span) =
            (self.nodes[node].block, self.shares[kind as usize].get::<()>(node).own_span().edges);
        self.prefetch(block);
        Address { block, offset: self.text(block).loose(kind, rank, span) }
    }
}
