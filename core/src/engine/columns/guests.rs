//! Keeping the index of edges between two guests in step with the clusters.

use crate::arena::{EdgeIndex, GuestEdge, Storage, StorageMut};
use crate::engine::Engine;
use crate::engine::blocks::contents::{Contents, GUEST};
use crate::error::ensure;
use crate::{Error, Monoid};

impl Contents<'_> {
    /// The ends of the edge above the guest at `index`, which is not a root, if its parent is a guest too.
    fn guest_edge_above(&self, index: usize) -> Option<[u32; 2]> {
        let parent = self.ids[self.index_at(self.open_of(index))];
        let (a, b) = (parent & !GUEST, self.ids[index] & !GUEST);
        (parent & GUEST != 0).then_some([a.min(b), a.max(b)])
    }

    /// The first edge between guests whose lower end comes after index `after`, and that end's index.
    fn next_guest_edge(&self, mut after: usize) -> Option<(usize, [u32; 2])> {
        loop {
            after = self.next_guest(after + 1)?;
            if let Some(ends) = self.guest_edge_above(after) {
                return Some((after, ends));
            }
        }
    }

    /// A parent comes before its child, so the first guest is the lower end of no such edge.
    fn first_guest_edge(&self) -> Option<(usize, [u32; 2])> {
        self.next_guest_edge(self.next_guest(0)?)
    }
}

impl<S: Storage, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    /// Needs sound ids.
    pub(in crate::engine) fn check_guest_edges(&self) -> Result<(), Error> {
        const RULE: &str = "exactly the edges between two guests are indexed";
        let mut count = 0;
        for (block, _) in self.blocks.records.iter() {
            let contents = self.contents(block);
            let edges =
                core::iter::successors(contents.first_guest_edge(), |&(at, _)| contents.next_guest_edge(at));
            for (_, ends) in edges {
                ensure(self.guest_edges.get(ends) == Some(block), RULE)?;
                count += 1;
            }
        }
        ensure(count == self.guest_edges.len(), RULE)
    }
}

impl<S: StorageMut, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    #[inline]
    fn for_each_guest_edge(&mut self, block: u32, visit: impl Fn(&mut S::Edges, [u32; 2])) {
        let mut next = if IDS { self.contents(block).first_guest_edge() } else { None };
        while let Some((index, ends)) = next {
            visit(&mut self.guest_edges, ends);
            next = self.contents(block).next_guest_edge(index);
        }
    }

    /// To be called before a cluster's guests change.
    pub(in crate::engine) fn unindex_guest_edges(&mut self, block: u32) {
        self.for_each_guest_edge(block, |edges, ends| edges.remove(ends, S::PERMIT));
    }

    pub(in crate::engine) fn index_guest_edges(&mut self, block: u32) {
        self.for_each_guest_edge(block, |edges, ends| edges.insert(GuestEdge { ends, block }, S::PERMIT));
    }

    /// Indexes the edge above the new guest at `index`, if need be.
    pub(in crate::engine) fn index_guest_edge(&mut self, block: u32, index: usize) {
        if IDS && let Some(ends) = self.contents(block).guest_edge_above(index) {
            self.guest_edges.insert(GuestEdge { ends, block }, S::PERMIT);
        }
    }

    /// To be called after a cluster's guests and runs changed.
    pub(in crate::engine) fn reindex(&mut self, block: u32) {
        self.index_guest_edges(block);
        self.refold_if_ordered(block);
    }
}
