//! Keeping clusters and packs between a quarter of the bound and the bound.

use core::ops::Range;

use crate::Monoid;
use crate::arena::{Features, NIL, StorageMut};
use crate::engine::cursor::{Address, Cursor};
use crate::engine::ids::Ids;
use crate::engine::parts::Engine;
use crate::parens::GUEST;

impl<S: StorageMut, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    /// The steps of a cluster, which are all its parentheses but those of its root.
    #[inline]
    pub(super) fn steps_in(&self, cluster: u32) -> usize {
        self.blocks[cluster].len() - 2
    }

    /// Splits, merges or packs a block until it is within the bound. The only other blocks that this can destroy are undersized
    /// clusters of the same tree.
    pub(super) fn settle(&mut self, block: u32) {
        let bound = &self.state.bound;
        if self.blocks[block].is_pack() {
            self.settle_pack(block);
        } else if (bound.least_steps()..=bound.most_steps()).contains(&self.steps_in(block)) {
            self.blocks.fit(block);
        } else {
            self.rebalance(block);
        }
    }

    /// Settles a block that has lost parentheses. It mostly needs nothing, which is found without a call.
    #[inline]
    pub(super) fn settle_shrunk(&mut self, block: u32) {
        let header = &self.blocks[block];
        let needs_work = header.len() < self.state.bound.least_steps() + 2 || header.wastes_room(IDS);
        if (S::INLINE || block != self.state.open_pack) && needs_work {
            self.settle(block);
        }
    }

    /// Accounts for `count` steps that were put into the run or packed tree of `at`, with these indices in the columns, and splits
    /// what has become too large.
    #[inline]
    pub(super) fn settle_grown(&mut self, at: Cursor, count: usize, indices: Range<usize>) {
        if const { !S::Features::CLUSTERS } {
            return;
        }
        if !at.is_packed() {
            self.runs.edit().lengthen(at.run, count as isize);
            self.report().entered(at.run, indices);
        } else if at.end + count - at.start >= self.state.bound.least_steps() {
            self.evict(at.block, at.start - 1..at.end + count + 1);
            return self.settle(at.block);
        }
        // A cluster that a rising bound has left undersized waits for the sweep. Merging it here could re-root it under a builder,
        // whose provisional parentheses must stay at the end.
        if self.blocks[at.block].len() > self.state.bound.most_steps() {
            self.settle(at.block);
        }
    }

    #[inline(never)]
    fn rebalance(&mut self, mut cluster: u32) {
        while self.steps_in(cluster) < self.state.bound.least_steps() {
            match self.merge(cluster) {
                Some(host) => cluster = host,
                None => return,
            }
        }
        while self.steps_in(cluster) > self.state.bound.most_steps() {
            let part = self.split(cluster);
            // This recursion is shallow. A part has at most two thirds of the steps, and a cluster has at most twice the bound
            // unless that has just fallen.
            self.settle(part);
        }
        self.blocks.fit(cluster);
    }

    /// Brings what is kept about a cluster up to date, once its runs and homes are. Its guest edges must not be in the index.
    pub(super) fn finish_cluster(&mut self, cluster: u32) {
        self.ids.index_guest_edges(self.blocks.view(), cluster);
        self.report().block_changed(cluster);
        debug_assert!(self.tours().runs_tile(cluster) && self.ids.is_up_to_date_on(self.tours(), cluster));
    }

    /// Dissolves a cluster into a neighbour, which it returns, or into a pack if it is a whole tree.
    fn merge(&mut self, small: u32) -> Option<u32> {
        let tours = self.tours();
        let (first, last, len) =
            (self.blocks[small].first_run, tours.last_run(small), self.blocks[small].len());
        // Some run is followed in the tour by a run of another cluster, and this cluster is put in just before that one. If it is the last
        // run, the cluster needs no re-rooting.
        let leads_out = |&run: &u32| self.runs[self.runs[run].links.next].block != small;
        let Some(exit) = core::iter::once(last).chain(tours.runs_of(small)).find(leads_out) else {
            // A cluster that is a whole tree has one run, or two if its sequence starts inside it.
            self.free_run(first);
            if last != first {
                self.free_run(last);
            }
            self.dissolve_into_pack(small);
            return None;
        };
        let entry = tours.run_start(self.runs[exit].links.next);
        let host = entry.block;
        self.ids.prefetch_move(tours, small, host);
        self.ids.unindex_guest_edges(self.blocks.view(), small);
        self.ids.unindex_guest_edges(self.blocks.view(), host);

        // The parentheses move without the root's pair, since the host has that vertex already.
        self.take(small, 0..len);
        self.blocks.destroy(small);
        let mut rotated_first = first;
        if exit != last {
            self.reroot(self.runs[exit].end());
            rotated_first = self.runs[exit].sibling;
            self.runs[last].sibling = first;
        }
        let indices = self.put_part(entry.address(), 1..len - 1, 1..len / 2);
        self.ids.claim(self.blocks.view(), host, indices);

        // The runs follow, and keep their places in the sequence.
        self.set_sibling(host, self.tours().previous_sibling(host, entry.run), rotated_first);
        self.runs[exit].sibling = entry.run;
        self.lay_out_runs(host);
        debug_assert!(self.tours().runs_tile(host));
        self.report().refold_runs(rotated_first, entry.run);

        // If the shared vertex had its home in the small cluster, the host becomes its home.
        if self.scratch.tree().ids.first().is_some_and(|root| root & GUEST == 0) {
            let index = self.blocks.unmark_guest(entry.address());
            self.ids.claim(self.blocks.view(), host, index..index + 1);
            self.report().guest_came_home(host, index);
        }
        self.coalesce(host);
        self.finish_cluster(host);
        Some(host)
    }

    /// Moves between a third and two thirds of a cluster to a new one, which it returns.
    fn split(&mut self, cluster: u32) -> u32 {
        let part = self.blocks.view().parens(cluster).middle_part();
        let root =
            Ids::<S, IDS>::as_guest(self.blocks.view(), Address { block: cluster, offset: part.start });
        self.ids.unindex_guest_edges(self.blocks.view(), cluster);

        // The part gets runs of its own, from `first` to `last`, which leave the cluster's list.
        let (before, last) = (self.run_ending_at(cluster, part.start), self.run_ending_at(cluster, part.end));
        let first = if before == NIL { self.blocks[cluster].first_run } else { self.runs[before].sibling };
        let after = core::mem::take(&mut self.runs[last].sibling);
        self.set_sibling(cluster, before, after);

        let new = self.split_off(cluster, part, Some(root));
        self.ids.claim_all(self.blocks.view(), new);
        self.blocks.set_first_run(new, first);
        for block in [cluster, new] {
            self.lay_out_runs(block);
            self.finish_cluster(block);
        }
        // A root counts in the last run of its cluster, which may just have left.
        if after == NIL {
            self.report().root_moved(cluster, last, before);
        }
        new
    }

    /// The gap at the end of the open pack, which is a new one if the old is too full for `len` more parentheses.
    #[inline]
    pub(super) fn end_of_open_pack(&mut self, len: usize) -> Address {
        // A pack is closed long before it is full, since every update of a small tree shifts much of it. Without ids the bound
        // is far higher, so it is closed at three eighths of that and not at half.
        let (open, bound) = (self.state.open_pack, &self.state.bound);
        let most = bound.most_steps() / 8 * if IDS { 4 } else { 3 };
        let is_full = |held: usize| held >= bound.least_steps() && held + len > most;
        if open == NIL || S::Features::CLUSTERS && is_full(self.blocks[open].len()) {
            self.open_new_pack(len);
        }
        let block = self.state.open_pack;
        Address { block, offset: self.blocks[block].len() }
    }

    fn open_new_pack(&mut self, len: usize) {
        if const { !S::Features::CLUSTERS } {
            self.state.open_pack = self.blocks.create_only_pack();
            return;
        }
        if self.state.open_pack != NIL {
            self.blocks.fit(self.state.open_pack);
        }
        self.state.open_pack = self.blocks.create(len);
    }

    /// Appends the small trees in the scratch space to the open pack, and gives their vertices that home.
    fn pack(&mut self) {
        let end = self.end_of_open_pack(self.scratch.len());
        let indices = self.put(end);
        self.ids.claim(self.blocks.view(), end.block, indices);
    }

    fn dissolve_into_pack(&mut self, block: u32) {
        let len = self.blocks[block].len();
        self.take(block, 0..len);
        self.blocks.destroy(block);
        if len > 0 {
            self.pack();
        }
    }

    /// Moves one tree out of a pack: to a cluster of its own, or to the open pack if it is small.
    fn evict(&mut self, pack: u32, tree: Range<usize>) {
        if tree.len() - 2 < self.state.bound.least_steps() {
            self.take(pack, tree);
            return self.pack();
        }
        let cluster = self.split_off(pack, tree, None);
        self.ids.claim_all(self.blocks.view(), cluster);
        self.start_tour(cluster);
        self.settle(cluster);
    }

    #[inline]
    fn settle_pack(&mut self, pack: u32) {
        while self.blocks[pack].len() > self.state.bound.most_steps() {
            let parens = self.blocks.view().parens(pack);
            self.evict(pack, parens.partner(parens.len - 1)..parens.len);
        }
        if pack == self.state.open_pack {
            // The open pack keeps its room, because most cuts and links pass a tree through it. Fixed storage has only so much to spare.
            if S::INLINE && self.blocks[pack].spare_room() > self.state.bound.most_steps() / 2 {
                self.blocks.fit(pack);
            }
        } else if self.blocks[pack].len() < self.state.bound.least_steps() {
            self.dissolve_into_pack(pack);
        } else {
            self.blocks.fit(pack);
        }
    }
}
