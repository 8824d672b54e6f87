//! Keeping the index of edges between two guests in step with the clusters.

use super::store::Ids;
use crate::arena::{EdgeIndex, GuestEdge, StorageMut};
use crate::engine::blocks::{BlocksView, Contents};
use crate::parens::GUEST;

/// The ends of the edge above the guest at `index`, which is not a root, if its parent is a guest too.
fn guest_edge_above(Contents { parens, ids }: &Contents, index: usize) -> Option<[u32; 2]> {
    let parent = ids[parens.index_at(parens.open_of(index))];
    let (a, b) = (parent & !GUEST, ids[index] & !GUEST);
    (parent & GUEST != 0).then_some([a.min(b), a.max(b)])
}

/// The ends of each edge between two guests in a block.
#[inline]
pub fn guest_edges_in(contents: Contents<'_>) -> impl Iterator<Item = [u32; 2]> {
    let guests = core::iter::successors(contents.next_guest(0), move |&index| contents.next_guest(index + 1));
    // A parent comes before its child, so the first guest is the lower end of no such edge.
    guests.skip(1).filter_map(move |index| guest_edge_above(&contents, index))
}

impl<S: StorageMut, const KEPT: bool> Ids<S, KEPT> {
    /// Takes a cluster's edges out of the index. This must come before any change to its guests or its number.
    pub fn unindex_guest_edges(&mut self, blocks: BlocksView, block: u32) {
        if KEPT && self.guest_edges.len() > 0 {
            guest_edges_in(blocks.contents(block)).for_each(|ends| self.guest_edges.remove(ends, S::PERMIT));
        }
    }

    /// Puts a cluster's edges in the index, which must have none of them.
    pub fn index_guest_edges(&mut self, blocks: BlocksView, block: u32) {
        if KEPT {
            for ends in guest_edges_in(blocks.contents(block)) {
                self.guest_edges.insert(GuestEdge { ends, block }, S::PERMIT);
            }
        }
    }

    /// Indexes the edge above the new guest at `index`, if its other end is a guest too.
    #[inline]
    pub fn index_guest_edge(&mut self, blocks: BlocksView, block: u32, index: usize) {
        if KEPT && let Some(ends) = guest_edge_above(&blocks.contents(block), index) {
            self.guest_edges.insert(GuestEdge { ends, block }, S::PERMIT);
        }
    }
}
