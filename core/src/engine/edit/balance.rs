//! Keeping clusters and packs between a quarter of the bound and the bound.

use core::ops::Range;

use crate::Monoid;
use crate::arena::{NIL, StorageMut};
use crate::engine::Engine;
use crate::engine::blocks::contents::GUEST;
use crate::engine::blocks::layout::{Block, most_room};
use crate::parens::prefetch;

impl<S: StorageMut, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    /// Splits, merges or packs a block until it is within the bound. No other block is destroyed, save
    /// undersized clusters of the same tree.
    pub(in crate::engine) fn settle(&mut self, block: u32) {
        if self.blocks.records[block].first_run == NIL {
            self.settle_pack(block);
        } else if (self.least_steps()..=self.most_steps()).contains(&(self.len_of(block) - 2)) {
            self.blocks.fit(block);
        } else {
            self.rebalance(block);
        }
    }

    /// As [`Self::settle`] for a block that has lost parentheses, and mostly needs nothing.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub(in crate::engine) fn settle_shrunk(&mut self, block: u32) {
        let Block { len, room, .. } = self.blocks.records[block];
        let is_out_of_shape =
            usize::from(len) < self.least_steps() + 2 || usize::from(room) > most_room(len.into(), IDS);
        if block != self.state.open_pack && is_out_of_shape {
            self.settle(block);
        }
    }

    #[inline(never)]
    fn rebalance(&mut self, mut cluster: u32) {
        while self.len_of(cluster) - 2 < self.least_steps() {
            match self.merge(cluster) {
                Some(host) => cluster = host,
                None => return,
            }
        }
        while self.len_of(cluster) - 2 > self.most_steps() {
            let part = self.split(cluster);
            // A part is at most two thirds, and a cluster at most twice the bound unless that has just fallen.
            self.settle(part);
        }
        self.blocks.fit(cluster);
    }

    /// Dissolves a cluster into a neighbour, which it returns, or into a pack if it is a whole tree.
    fn merge(&mut self, small: u32) -> Option<u32> {
        let (first, len) = (self.blocks.records[small].first_run, self.len_of(small));
        let leaves = |&run: &u32| self.runs[self.runs[run].links.next].block != small;
        // Leaving by the last run needs no re-rooting.
        let last = self.earlier_sibling(small, NIL);
        let Some(exit) = core::iter::once(last).chain(self.runs_of(small)).find(leaves) else {
            // A cluster that is a whole tree has one run, or two if its sequence starts inside it.
            self.free_run(first);
            if last != first {
                self.free_run(last);
            }
            self.dissolve_into_pack(small);
            return None;
        };
        let entry = self.run_start(self.runs[exit].links.next);
        let host = entry.block;
        if IDS {
            self.prefetch(host);
            self.contents(small).ids.iter().for_each(|&id| prefetch(&self.homes, (id & !GUEST) as usize));
        }
        self.unindex_guest_edges(small);
        self.unindex_guest_edges(host);

        self.take(small, 0..len);
        self.blocks.destroy(small);
        let mut rotated_first = first;
        if exit != last {
            self.reroot(self.runs[exit].end());
            rotated_first = self.runs[exit].sibling;
            self.runs[last].sibling = first;
        }
        let ids = self.put_part(host, entry.start, 1..len - 1, 1..len / 2);
        self.claim(host, ids);

        self.set_sibling(host, self.earlier_sibling(host, entry.run), rotated_first);
        self.runs[exit].sibling = entry.run;
        self.lay_out_all(host);
        self.refold_runs(rotated_first, entry.run);
        if IDS && self.scratch.tree().ids[0] & GUEST == 0 {
            self.naturalise(host, entry.start);
        }
        self.coalesce(host);
        self.reindex(host);
        Some(host)
    }

    /// Moves between a third and two thirds of a cluster to a new one, which it returns.
    fn split(&mut self, cluster: u32) -> u32 {
        let part = self.middle_part(cluster);
        let root = if IDS { self.contents(cluster).vertex_at(part.start) | GUEST } else { 0 };
        self.unindex_guest_edges(cluster);
        let (before, last) = (self.run_ending_at(cluster, part.start), self.run_ending_at(cluster, part.end));
        let first =
            if before == NIL { self.blocks.records[cluster].first_run } else { self.runs[before].sibling };
        let after = core::mem::take(&mut self.runs[last].sibling);
        self.set_sibling(cluster, before, after);

        let new = self.split_off(cluster, part, Some(root));
        self.claim(new, 0..self.len_of(new) / 2);
        self.blocks.records[new].first_run = first;
        for block in [cluster, new] {
            self.lay_out_all(block);
            self.reindex(block);
        }
        if after == NIL {
            self.recount_vertex(self.contents(cluster).ids.first().copied(), last, before);
        }
        new
    }

    /// A range of sibling subtrees that holds between a third and two thirds of a cluster's steps.
    fn middle_part(&self, cluster: u32) -> Range<usize> {
        let contents = self.contents(cluster);
        let steps = contents.len - 2;
        let (low, high) = (1 + steps / 3, 1 + steps - steps / 3);
        let across = contents.unmatched(low..high);
        let (start, lowest) = match across.closes {
            0 => (low, low),
            closes => (contents.opener(low, closes), contents.closer(low, closes) + 1),
        };
        let end = if across.opens == 0 { high } else { contents.closer(high, across.opens) + 1 };
        if 3 * (end - start) <= 2 * steps {
            start..end
        } else if lowest - start > end - lowest {
            start..lowest
        } else {
            lowest..end
        }
    }

    /// The open pack, which is a new one if the old is too full for `len` more parentheses.
    #[inline]
    pub(in crate::engine) fn pack_with_room_for(&mut self, len: usize) -> u32 {
        // A pack is closed long before it is full, since every update of a small tree shifts much of it. Without ids,
        // the bound is far higher.
        let (open, most) = (self.state.open_pack, self.most_steps() / 8 * if IDS { 4 } else { 3 });
        let is_full = |held: usize| held >= self.least_steps() && held + len > most;
        if open == NIL || is_full(self.len_of(open)) {
            if open != NIL {
                self.blocks.fit(open);
            }
            self.state.open_pack = self.blocks.create(len);
        }
        self.state.open_pack
    }

    /// Appends the small trees in the scratch space to the open pack.
    pub(in crate::engine) fn pack(&mut self) {
        let pack = self.pack_with_room_for(self.scratch.len());
        let ids = self.put(pack, self.len_of(pack));
        self.claim(pack, ids);
    }

    fn dissolve_into_pack(&mut self, block: u32) {
        let len = self.len_of(block);
        self.take(block, 0..len);
        self.blocks.destroy(block);
        if len > 0 {
            self.pack();
        }
    }

    /// Moves one tree out of a pack: to a cluster of its own, or to the open pack if it is small.
    pub(in crate::engine) fn evict(&mut self, pack: u32, tree: Range<usize>) {
        let len = tree.len();
        if len - 2 < self.least_steps() {
            self.take(pack, tree);
            return self.pack();
        }
        let cluster = self.split_off(pack, tree, None);
        self.claim(cluster, 0..len / 2);
        self.start_tour(cluster);
        self.settle(cluster);
    }

    #[inline]
    fn settle_pack(&mut self, pack: u32) {
        while self.len_of(pack) > self.most_steps() {
            let contents = self.contents(pack);
            self.evict(pack, contents.partner(contents.len - 1)..contents.len);
        }
        if pack == self.state.open_pack {
            // It keeps its room, as most cuts and links pass a tree through it.
        } else if self.len_of(pack) < self.least_steps() {
            self.dissolve_into_pack(pack);
        } else {
            self.blocks.fit(pack);
        }
    }
}
