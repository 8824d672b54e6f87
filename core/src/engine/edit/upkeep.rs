//! The share of housekeeping that each update does, so that none pauses for long.

use crate::Monoid;
use crate::arena::{NIL, StorageMut};
use crate::engine::{Engine, Place};

/// More slots than one update frees, on average.
const SLOTS_PER_UPDATE: usize = 4;

impl<S: StorageMut, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    /// Ends an update. `salt` sets its positions apart from those of a clone that was updated differently.
    #[inline]
    pub(in crate::engine) fn finish_update(&mut self, salt: usize) {
        if self.state.bound.unswept > 0
            || self.blocks.needs_tidying()
            || self.runs.is_sparse()
            || self.blocks.records.is_sparse()
        {
            self.sweep_one();
            self.reclaim();
        }
        self.restamp(salt as u64);
    }

    /// The low half of the stamp counts updates, and the high half hashes them.
    #[inline]
    pub(in crate::engine) fn restamp(&mut self, salt: u64) {
        let stamp = self.state.stamp;
        let hash = (stamp.rotate_left(32) ^ salt).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        self.state.stamp = hash & !u64::from(u32::MAX) | u64::from((stamp as u32).wrapping_add(1));
    }

    #[inline(never)]
    pub(in crate::engine) fn reclaim(&mut self) {
        self.blocks.tidy();
        for _ in 0..SLOTS_PER_UPDATE {
            if self.runs.is_sparse() {
                self.drop_run_slot();
            } else if self.blocks.records.is_sparse() {
                self.drop_block_slot();
            } else {
                break;
            }
        }
    }

    fn drop_run_slot(&mut self) {
        if let Some((old, run)) = self.runs.drop_last() {
            self.renumber_run(old, run);
        }
        self.fit_run_columns();
    }

    fn drop_block_slot(&mut self) {
        let Some((old, block)) = self.blocks.records.drop_last() else { return };
        self.adopt(block);
        for pin in self.pins.iter_mut().filter(|pin| pin.block == old) {
            pin.block = block;
        }
        if self.state.open_pack == old {
            self.state.open_pack = block;
        }
        self.claim(block, 0..self.len_of(block) / 2);
        self.unindex_guest_edges(block);
        self.index_guest_edges(block);
    }

    /// Exchanges the indices of two clusters. Their vertices' homes are the caller's to mend.
    pub(in crate::engine) fn swap_blocks(&mut self, a: u32, b: u32) {
        self.blocks.records.slots.swap(a as usize, b as usize);
        for pin in self.pins.iter_mut().filter(|pin| pin.block == a || pin.block == b) {
            pin.block ^= a ^ b;
        }
        self.adopt(a);
        self.adopt(b);
    }

    /// Tells a block's words, runs and fingers its new index.
    fn adopt(&mut self, block: u32) {
        self.blocks.retag(block);
        self.lay_out_all(block);
        if self.blocks.records[block].first_finger != NIL {
            self.move_fingers(block, |_, offset| Some(Place { block, offset }));
        }
    }

    /// Gives back all spare capacity. The pins keep their steps.
    pub fn shrink_to_fit(&mut self) {
        while self.state.bound.unswept > 0 {
            self.sweep_one();
        }
        self.release_spare();
    }

    /// As [`Self::shrink_to_fit`], but splits and merges nothing.
    pub(in crate::engine) fn release_spare(&mut self) {
        while self.runs.has_vacancy() {
            self.drop_run_slot();
        }
        while self.blocks.records.has_vacancy() {
            self.drop_block_slot();
        }
        if self.state.open_pack != NIL {
            self.blocks.fit(self.state.open_pack);
        }
        self.blocks.compact();
        self.blocks.words.shrink_to_fit();
        self.blocks.records.slots.shrink_to_fit();
        self.runs.slots.shrink_to_fit();
        self.fingers.slots.shrink_to_fit();
        self.homes.shrink_to_fit();
        self.values.shrink_to_fit();
        self.aggregates.shrink_to_fit();
        self.parents.shrink_to_fit();
        self.shares.shrink_to_fit();
        self.shared_lengths.shrink_to_fit();
        self.scratch.release();
        self.restamp(0);
    }
}
