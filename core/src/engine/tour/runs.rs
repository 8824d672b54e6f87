//! Runs: the stretches of a tour that stay in one cluster, and their two lists.
//!
//! A run is in its tree's sequence, in tour order, and in its cluster's list of siblings, in order of start.

use core::mem::replace;

use bytemuck::{Pod, Zeroable};

use super::index::{IndexMut, StoredLengths, StoredShares};
use crate::arena::{NIL, Slot, Storage, StorageMut};
use crate::engine::Engine;
use crate::parens::prefetch;
use crate::sequence::{Extent, Links, Route, Sequence, SequenceMut};
use crate::{Monoid, work};

const HEIGHT_BITS: u32 = 8;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Run {
    /// The steps in its subtree, above its height in the low byte.
    summary: u64,
    pub links: Links,
    pub start: u16,
    pub len: u16,
    pub block: u32,
    pub sibling: u32,
}

impl Run {
    #[inline]
    pub fn total(&self) -> u64 {
        self.summary >> HEIGHT_BITS
    }

    #[inline]
    fn height(&self) -> u32 {
        (self.summary as u8).into()
    }

    #[inline]
    pub fn end(&self) -> usize {
        usize::from(self.start) + usize::from(self.len)
    }
}

impl Slot for Run {
    fn is_vacant(&self) -> bool {
        self.block == NIL
    }

    fn vacancy_links(&mut self) -> [&mut u32; 2] {
        [&mut self.links.prev, &mut self.links.next]
    }
}

/// The runs, as sequences to read.
#[derive(Clone, Copy)]
pub struct ToursView<'a> {
    runs: &'a [Run],
    /// With the path index, or with ids on the heap, each run's parent once more. These fit in the cache where the runs do not, so a climb
    /// knows its whole way early, and its misses overlap.
    parents: &'a [u32],
}

impl Sequence for ToursView<'_> {
    #[inline]
    fn links(&self, node: u32) -> &Links {
        &self.runs[node as usize].links
    }

    #[inline]
    fn height(&self, node: u32) -> u32 {
        self.runs[node as usize].height()
    }

    #[inline]
    fn parent(&self, node: u32) -> u32 {
        self.parents.get(node as usize).copied().unwrap_or_else(|| self.links(node).parent)
    }
}

/// The runs, their aggregates and their shares, as sequences to edit.
pub struct Tours<'a, M: Monoid> {
    runs: &'a mut [Run],
    parents: &'a mut [u32],
    aggregates: &'a mut [[M::Aggregate; 2]],
    pub index: IndexMut<'a>,
}

/// The aggregate of a subtree. One order of combining serves updates and the check alike.
pub fn combined<M: Monoid>(aggregates: &[[M::Aggregate; 2]], node: u32, children: [u32; 2]) -> M::Aggregate {
    let [left, right] = children.map(|child| aggregates[child as usize][Extent::Subtree as usize]);
    M::combine(M::combine(left, aggregates[node as usize][Extent::Node as usize]), right)
}

impl<M: Monoid> Sequence for Tours<'_, M> {
    #[inline]
    fn links(&self, node: u32) -> &Links {
        &self.runs[node as usize].links
    }

    #[inline]
    fn height(&self, node: u32) -> u32 {
        self.runs[node as usize].height()
    }

    #[inline]
    fn parent(&self, node: u32) -> u32 {
        ToursView { runs: self.runs, parents: self.parents }.parent(node)
    }
}

impl<M: Monoid> SequenceMut for Tours<'_, M> {
    #[inline]
    fn links_mut(&mut self, node: u32) -> &mut Links {
        &mut self.runs[node as usize].links
    }

    #[inline]
    fn store_parent(&mut self, node: u32, parent: u32) {
        self.links_mut(node).parent = parent;
        if let Some(copy) = self.parents.get_mut(node as usize) {
            *copy = parent;
        }
    }

    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    fn pull(&mut self, node: u32, children: [u32; 2], height: u32) -> bool {
        work::count(1);
        let below = self.runs[children[0] as usize].total() + self.runs[children[1] as usize].total();
        let run = &mut self.runs[node as usize];
        let summary = (below + u64::from(run.len)) << HEIGHT_BITS | u64::from(height);
        let mut has_changed = replace(&mut run.summary, summary) != summary;
        if size_of::<M::Aggregate>() != 0 {
            let total = combined::<M>(self.aggregates, node, children);
            has_changed |=
                replace(&mut self.aggregates[node as usize][Extent::Subtree as usize], total) != total;
        }
        has_changed
    }

    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    fn note_rotation(&mut self, child: u32, parent: u32, side: usize) {
        self.index.rotate(child, parent, side);
    }

    #[inline]
    fn note_fusion(&mut self, upper: u32, lower: u32, side: usize, kept: u32) {
        self.index.fuse(upper, lower, side, kept);
    }
}

impl<S: Storage, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    #[inline]
    pub(in crate::engine) fn tours(&self) -> ToursView<'_> {
        ToursView { runs: &self.runs.slots, parents: &self.parents }
    }

    /// Starts loading what splitting the sequence at these runs will touch: their ancestors, and then the children
    /// of those.
    pub(super) fn prefetch_splits<const N: usize>(&self, runs: [u32; N]) -> [Route; N] {
        let load = |node: u32| {
            prefetch(&self.runs.slots, node as usize);
            prefetch(&self.shares, node as usize);
            if Self::HAS_AGGREGATES {
                prefetch(&self.aggregates, node as usize);
            }
        };
        self.tours().routes(runs, |node| self.runs[node].links.children.into_iter().for_each(load))
    }

    /// A cluster's runs, in order of start.
    #[inline]
    pub(in crate::engine) fn runs_of(&self, block: u32) -> impl Iterator<Item = u32> {
        let mut next = self.blocks.records[block].first_run;
        core::iter::from_fn(move || {
            let run = (next != NIL).then_some(next)?;
            next = self.runs[run].sibling;
            work::count(1);
            Some(run)
        })
    }

    /// The run before `run` in its cluster, or `NIL`.
    pub(in crate::engine) fn earlier_sibling(&self, block: u32, run: u32) -> u32 {
        let (mut earlier, mut next) = (NIL, self.blocks.records[block].first_run);
        while next != run {
            (earlier, next) = (next, self.runs[next].sibling);
            work::count(1);
        }
        earlier
    }
}

impl<S: StorageMut, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    #[inline]
    pub(in crate::engine) fn tours_mut(&mut self) -> Tours<'_, M> {
        let lengths = if IDS { &mut self.shared_lengths[..] } else { &mut [] };
        let index = IndexMut { counts: &mut self.shares, lengths };
        Tours {
            runs: &mut self.runs.slots,
            parents: &mut self.parents,
            aggregates: &mut self.aggregates,
            index,
        }
    }

    /// A run that is in no list yet.
    pub(in crate::engine) fn new_run(&mut self, block: u32, start: usize, len: usize) -> u32 {
        let run = self.runs.insert(Run { block, start: start as u16, len: len as u16, ..Run::zeroed() });
        if run as usize + 1 == self.runs.slots.len() {
            self.fit_run_columns();
        }
        run
    }

    pub(in crate::engine) fn free_run(&mut self, run: u32) {
        self.tours_mut().store_parent(run, NIL);
        self.runs.remove(run);
        if Self::HAS_AGGREGATES {
            self.aggregates[run as usize] = [M::IDENTITY; 2];
        }
        self.tours_mut().index.copy(NIL, run);
    }

    pub(in crate::engine) fn fit_run_columns(&mut self) {
        if Self::HAS_AGGREGATES {
            self.aggregates.set_len(self.runs.slots.len(), [M::IDENTITY; 2]);
        }
        if self.has_path_index() {
            self.shares.set_len(self.runs.slots.len(), StoredShares::zeroed());
        }
        if self.has_path_index() || IDS && !S::INLINE {
            self.parents.set_len(self.runs.slots.len(), NIL);
        }
        if self.has_lengths() {
            self.shared_lengths.set_len(self.runs.slots.len(), StoredLengths::zeroed());
        }
    }

    /// Makes `run` follow `earlier` in the cluster, or come first if that is `NIL`.
    pub(in crate::engine) fn set_sibling(&mut self, block: u32, earlier: u32, run: u32) {
        match earlier {
            NIL => self.blocks.records[block].first_run = run,
            _ => self.runs[earlier].sibling = run,
        }
    }

    /// Gives `run` and its later siblings their cluster, and starts that follow on from `start`.
    #[inline]
    pub(in crate::engine) fn lay_out(&mut self, block: u32, mut run: u32, mut start: usize) {
        while run != NIL {
            let record = &mut self.runs[run];
            (record.block, record.start) = (block, start as u16);
            (run, start) = (record.sibling, record.end());
            work::count(1);
        }
    }

    /// Lays out all the runs of a cluster.
    pub(in crate::engine) fn lay_out_all(&mut self, block: u32) {
        self.lay_out(block, self.blocks.records[block].first_run, 1);
    }

    /// Accounts for steps that were put into, or taken from, the middle of a run.
    #[inline]
    pub(in crate::engine) fn lengthen(&mut self, run: u32, by: isize) {
        let record = &mut self.runs[run];
        record.len = record.len.wrapping_add_signed(by as i16);
        let (block, sibling, end) = (record.block, record.sibling, record.end());
        self.lay_out(block, sibling, end);
        let (runs, parents) = (&mut self.runs.slots[..], &self.parents[..]);
        let mut node = run;
        while node != NIL {
            let record = &mut runs[node as usize];
            record.summary = record.summary.wrapping_add_signed((by as i64) << HEIGHT_BITS);
            node = if parents.is_empty() { record.links.parent } else { parents[node as usize] };
            work::count(1);
        }
    }

    /// Mends the links to a run whose record was moved from index `old`.
    pub(in crate::engine) fn renumber_run(&mut self, old: u32, run: u32) {
        let block = self.runs[run].block;
        self.set_sibling(block, self.earlier_sibling(block, old), run);
        let parent = self.runs[run].links.parent;
        self.tours_mut().store_parent(run, parent);
        self.tours_mut().renumber(old, run);
        self.tours_mut().index.copy(old, run);
        if Self::HAS_AGGREGATES {
            self.aggregates[run as usize] = self.aggregates[old as usize];
        }
    }
}
