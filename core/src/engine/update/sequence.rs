//! The runs as sequences to edit, with the aggregates and the shares that each change must keep right.

use crate::Monoid;
use crate::arena::{Features, NIL, StorageMut};
use crate::engine::parts::Engine;
use crate::engine::path_index::IndexMut;
use crate::engine::runs::RunsMut;
use crate::engine::tours::Tours;
use crate::engine::values::{SubtreeSums, ValuesMut};
use crate::sequence::{Links, Route, Sequence, SequenceMut};

/// It borrows plain slices, so the code that balances sequences is compiled once for all storages with the same features.
pub struct SequenceEditor<'a, M: Monoid, F> {
    runs: RunsMut<'a>,
    sums: SubtreeSums<'a, M>,
    pub index: IndexMut<'a, F>,
}

impl<M: Monoid, F> Sequence for SequenceEditor<'_, M, F> {
    #[inline]
    fn links(&self, node: u32) -> &Links {
        self.runs.links(node)
    }

    #[inline]
    fn height(&self, node: u32) -> u32 {
        self.runs.view().height(node)
    }

    #[inline]
    fn parent(&self, node: u32) -> u32 {
        self.runs.view().parent(node)
    }
}

impl<M: Monoid, F: Features> SequenceMut for SequenceEditor<'_, M, F> {
    #[inline]
    fn links_mut(&mut self, node: u32) -> &mut Links {
        self.runs.links_mut(node)
    }

    #[inline]
    fn store_parent(&mut self, node: u32, parent: u32) {
        self.runs.store_parent(node, parent);
    }

    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    fn pull(&mut self, node: u32, children: [u32; 2], height: u32) -> bool {
        self.runs.pull(node, children, height) | self.sums.pull(node, children)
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

impl<S: StorageMut, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    #[inline]
    pub(super) fn sequence(&mut self) -> SequenceEditor<'_, M, S::Features> {
        SequenceEditor { runs: self.runs.edit(), sums: self.values.subtree_sums(), index: self.index.edit() }
    }

    /// The aggregates, to which an update reports what it has moved. In firmware without values, inlining this leaves nothing of a report.
    #[cfg_attr(target_os = "none", inline(always))]
    #[cfg_attr(not(target_os = "none"), inline)]
    pub(super) fn report(&mut self) -> ValuesMut<'_, M> {
        self.values.edit(Tours::of(&self.blocks, &self.runs))
    }

    /// Starts loading what splitting the sequence at these runs will touch, which is the children of their ancestors.
    pub(super) fn prefetch_splits<const N: usize>(&self, runs: [u32; N]) -> [Route; N] {
        let sequence = self.runs.view();
        let load = |node: u32| {
            sequence.prefetch(node);
            self.index.view().prefetch::<()>(node);
            self.values.prefetch_run(node);
        };
        match self.blocks.view().outgrow_cache() {
            true => sequence.routes(runs, |node| sequence[node].links.children.into_iter().for_each(load)),
            false => sequence.routes(runs, |_| ()),
        }
    }

    /// Makes a run that is in neither list yet.
    pub(super) fn new_run(&mut self, block: u32, start: usize, len: usize) -> u32 {
        let run = self.runs.insert(block, start, len);
        if run as usize + 1 == self.runs.slot_count() {
            self.fit_to_runs();
        }
        run
    }

    /// Frees a run that is in neither list any more.
    pub(super) fn free_run(&mut self, run: u32) {
        self.runs.remove(run);
        self.values.subtree_sums().clear(run);
        self.index.edit().clear(run);
    }

    /// Makes each array that goes by run as long as the runs have slots.
    pub(super) fn fit_to_runs(&mut self) {
        self.values.fit_runs(self.runs.slot_count());
        self.index.fit(self.runs.slot_count(), self.blocks.columns().lengths);
        // The array of parents makes `connected` faster even without the path index. Fixed storage has room for it only with that index.
        if self.has_path_index() || IDS && !S::INLINE {
            self.runs.fit_parents();
        }
    }

    /// Makes `run` follow `previous` in the cluster, or come first if that is `NIL`.
    pub(super) fn set_sibling(&mut self, cluster: u32, previous: u32, run: u32) {
        match previous {
            NIL => self.blocks.set_first_run(cluster, run),
            _ => self.runs[previous].sibling = run,
        }
    }

    /// Tells the runs in a cluster's list which cluster they are in, and where they start.
    pub(super) fn lay_out_runs(&mut self, cluster: u32) {
        self.runs.edit().lay_out(cluster, self.blocks[cluster].first_run, 1);
    }

    /// Mends all that points to a run whose record was moved from index `old`, and moves its aggregates and shares.
    pub(super) fn renumber_run(&mut self, old: u32, run: u32) {
        let (cluster, parent) = (self.runs[run].block, self.runs[run].links.parent);
        self.set_sibling(cluster, self.tours().previous_sibling(cluster, old), run);
        let mut sequence = self.sequence();
        sequence.store_parent(run, parent);
        sequence.renumber(old, run);
        sequence.index.copy(old, run);
        sequence.sums.copy(old, run);
    }
}
