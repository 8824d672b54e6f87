//! The share of housekeeping that each update does, so that none pauses for long.

use super::lend::lend;
use crate::Monoid;
use crate::arena::{Features, NIL, StorageMut};
use crate::engine::parts::Engine;
use crate::engine::relocation::Relocation;

/// How many vacant slots an update drops, which is more than it frees on average.
const SLOTS_PER_UPDATE: usize = 4;

impl<S: StorageMut, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    /// Ends an update. `salt` should say something about what it did, for the stamp.
    #[inline]
    pub(super) fn finish_update(&mut self, salt: usize) {
        if const { S::INLINE } {
            self.reclaim();
        } else if self.state.bound.is_sweeping()
            || self.blocks.needs_tidying()
            || self.runs.is_sparse()
            || self.blocks.is_sparse()
        {
            self.sweep_one();
            self.reclaim();
        }
        self.state.restamp(salt as u64);
    }

    /// Sets the bound for the number of vertices that there now are.
    #[inline]
    pub(super) fn follow_size(&mut self) {
        if const { !S::INLINE } {
            self.state.bound.follow(self.state.vertices, self.blocks.slot_count(), Self::POLICY);
        } else if const { S::LIMITS.cluster_bound != 0 } {
            // A lent engine has none of its own, and has its lender's already.
            self.state.bound.keep_at(S::LIMITS.cluster_bound);
        }
    }

    /// Fills an empty forest under the bound for its final size, so that no block needs mending afterwards.
    pub fn with_bound_for<T>(&mut self, vertices: u64, fill: impl FnOnce(&mut Self) -> T) -> T {
        let held = self.state.bound.hold_for(vertices, Self::POLICY);
        let result = fill(self);
        self.state.bound.release(held);
        result
    }

    /// Brings one more block within the current bound.
    fn sweep_one(&mut self) {
        if let Some(block) = self.state.bound.next_unswept()
            && self.blocks.view().get(block).is_some()
        {
            self.settle(block);
        }
    }

    /// Gives back some of the words and slots that updates have freed.
    #[inline(never)]
    pub(super) fn reclaim(&mut self) {
        if const { !S::Features::FREE_LISTS } {
            return;
        }
        lend!(self.reclaim());
        self.blocks.tidy();
        // Fixed storage has nothing to gain from dropping a vacant slot.
        if const { S::INLINE } {
            return;
        }
        for _ in 0..SLOTS_PER_UPDATE {
            if self.runs.is_sparse() {
                self.drop_run_slot();
            } else if self.blocks.is_sparse() {
                self.drop_block_slot();
            } else {
                break;
            }
        }
    }

    fn drop_run_slot(&mut self) {
        if let Some((old, run)) = self.runs.drop_last_slot() {
            self.renumber_run(old, run);
        }
        self.fit_to_runs();
    }

    fn drop_block_slot(&mut self) {
        let Some((old, block)) = self.blocks.drop_last_slot() else { return };
        self.tell_new_index(block);
        self.bookmarks.relocate(old, &Relocation::renumbered(block));
        if self.state.open_pack == old {
            self.state.open_pack = block;
        }
        self.ids.claim_all(self.blocks.view(), block);
        self.ids.unindex_guest_edges(self.blocks.view(), block);
        self.ids.index_guest_edges(self.blocks.view(), block);
    }

    /// Finishes the sweep, and gives back all spare capacity. The bookmarks are kept.
    pub fn shrink_to_fit(&mut self) {
        while const { !S::INLINE } && self.state.bound.is_sweeping() {
            self.sweep_one();
        }
        self.release_spare();
    }

    /// Gives back all spare capacity, but splits and merges nothing, and so never calls the monoid.
    pub(super) fn release_spare(&mut self) {
        lend!(self.release_spare());
        while const { S::Features::CLUSTERS } && self.runs.has_vacancy() {
            self.drop_run_slot();
        }
        while const { S::Features::CLUSTERS } && self.blocks.has_vacancy() {
            self.drop_block_slot();
        }
        if self.state.open_pack != NIL {
            self.blocks.fit(self.state.open_pack);
        }
        self.blocks.shrink_to_fit();
        self.runs.shrink_to_fit();
        self.index.shrink_to_fit();
        self.ids.shrink_to_fit();
        self.values.shrink_to_fit();
        self.fingers.shrink_to_fit();
        self.scratch.shrink_to_fit();
        self.state.restamp(0);
    }
}
