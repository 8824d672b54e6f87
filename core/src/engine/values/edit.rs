//! Keeping the aggregates in step with updates.
//!
//! An update reports what it did, and the monoid decides which reports matter. If it can subtract, each report of a move adjusts the
//! aggregates by the vertices that moved. Otherwise the order of combining may matter, so each cluster that changed is folded anew.

use core::mem::replace;
use core::ops::Range;

use super::view::{Fold, OWN, RunSums, SUBTREE, can_subtract, combined, has_aggregates};
use crate::arena::NIL;
use crate::engine::cursor::Address;
use crate::sequence::Sequence;
use crate::{Monoid, work};

/// The aggregates, for use while the shape of a sequence changes.
pub struct SubtreeSums<'a, M: Monoid>(pub(super) &'a mut [RunSums<M>]);

impl<M: Monoid> SubtreeSums<'_, M> {
    /// Recomputes the aggregate of a node's subtree from its children's. Returns whether it changed.
    #[inline]
    pub fn pull(&mut self, node: u32, children: [u32; 2]) -> bool {
        has_aggregates::<M>() && {
            let total = combined::<M>(self.0, node, children);
            replace(&mut self.0[node as usize][SUBTREE], total) != total
        }
    }

    #[inline]
    pub fn copy(&mut self, from: u32, to: u32) {
        if has_aggregates::<M>() {
            self.0[to as usize] = self.0[from as usize];
        }
    }

    /// Empties the aggregates of a slot that has become vacant.
    #[inline]
    pub fn clear(&mut self, run: u32) {
        if has_aggregates::<M>() {
            self.0[run as usize] = [M::IDENTITY; 2];
        }
    }

    /// Gives `run` the vertices of `rest` too. Its subtree's aggregate is the caller's to mend.
    #[inline]
    pub fn fuse(&mut self, run: u32, rest: u32) {
        if can_subtract::<M>() {
            self.0[run as usize][OWN] = M::combine(self.0[run as usize][OWN], self.0[rest as usize][OWN]);
        }
    }
}

/// The aggregates, with the tours and values that they follow.
pub struct ValuesMut<'a, M: Monoid> {
    pub(super) fold: Fold<'a, M>,
    pub(super) sums: &'a mut [RunSums<M>],
}

impl<M: Monoid> ValuesMut<'_, M> {
    /// Recomputes the aggregates of `run` and of its later siblings before `end`, and of the subtrees that hold them.
    #[inline]
    pub fn refold_runs(&mut self, mut run: u32, end: u32) {
        while has_aggregates::<M>() && run != end {
            self.set_own(run, self.fold.of_run(run));
            run = self.fold.tours.runs[run].sibling;
        }
    }

    /// Sets the aggregate of a run's own vertices, and recomputes those of the subtrees that hold it.
    pub fn set_own(&mut self, mut node: u32, own: M::Aggregate) {
        let mut has_changed = replace(&mut self.sums[node as usize][OWN], own) != own;
        while has_changed && node != NIL {
            let links = self.fold.tours.runs[node].links;
            has_changed = SubtreeSums::<M>(self.sums).pull(node, links.children);
            node = links.parent;
            work::count(1);
        }
    }

    /// Reports that a block's runs or vertices have changed. The reports below that name a single block include this one.
    #[inline]
    pub fn block_changed(&mut self, block: u32) {
        if has_aggregates::<M>() && !can_subtract::<M>() {
            self.refold_runs(self.fold.tours.blocks[block].first_run, NIL);
        }
    }

    /// Takes `removed` from a run and from the subtrees that hold it, and puts `added` in. Where the monoid cannot tell what is left, as
    /// when a minimum goes, that one aggregate is recomputed.
    #[inline]
    fn adjust(&mut self, run: u32, removed: M::Aggregate, added: M::Aggregate) {
        let (runs, sums) = (self.fold.tours.runs, &mut *self.sums);
        let adjusted = |total: M::Aggregate| M::uncombine(total, removed).map(|rest| M::combine(rest, added));
        sums[run as usize][OWN] = adjusted(sums[run as usize][OWN]).unwrap_or_else(|| self.fold.of_run(run));
        let mut node = run;
        while node != NIL {
            let from_children = || combined::<M>(sums, node, runs[node].links.children);
            sums[node as usize][SUBTREE] =
                adjusted(sums[node as usize][SUBTREE]).unwrap_or_else(from_children);
            node = runs.parent(node);
            work::count(1);
        }
    }

    /// The run in which the vertex at this index of a cluster's columns counts.
    fn run_counting(&self, block: u32, index: usize) -> u32 {
        let tours = &self.fold.tours;
        match index {
            0 => tours.last_run(block),
            _ => tours.run_at(Address { block, offset: tours.blocks.parens(block).open_of(index) }),
        }
    }

    /// Reports that a vertex with this home had the value `old` until now.
    #[inline]
    pub fn value_changed(&mut self, home: u32, vertex: u32, old: M::Value) {
        let tours = &self.fold.tours;
        if can_subtract::<M>() && !tours.blocks[home].is_pack() {
            tours.prefetch(home);
            let first = tours.blocks[home].first_run;
            let index = || tours.blocks.contents(home).index_of(vertex).expect("a vertex is in its home");
            let run = if tours.runs[first].sibling == NIL { first } else { self.run_counting(home, index()) };
            self.adjust(run, M::lift(old), M::lift(self.fold.value(vertex)));
        }
        self.block_changed(home);
    }

    /// Reports that the vertices at these indices of its cluster's columns were put into a run.
    #[inline]
    pub fn entered(&mut self, run: u32, indices: Range<usize>) {
        if has_aggregates::<M>() {
            let block = self.fold.tours.runs[run].block;
            if can_subtract::<M>() {
                self.adjust(run, M::IDENTITY, self.fold.of_ids(&self.fold.tours.blocks.ids(block)[indices]));
            }
            self.block_changed(block);
        }
    }

    /// Reports that the vertices now at these indices of another block were taken from a run.
    #[inline]
    pub fn left(&mut self, run: u32, block: u32, indices: Range<usize>) {
        if has_aggregates::<M>() {
            self.ids_left(run, &self.fold.tours.blocks.ids(block)[indices]);
        }
    }

    /// Reports that these vertices were taken from a run.
    #[inline]
    pub fn ids_left(&mut self, run: u32, ids: &[u32]) {
        if can_subtract::<M>() {
            self.adjust(run, self.fold.of_ids(ids), M::IDENTITY);
        } else if has_aggregates::<M>() {
            self.block_changed(self.fold.tours.runs[run].block);
        }
    }

    /// Reports that the guest at this index of a cluster's columns is now at home there. The caller reports the block later.
    #[inline]
    pub fn guest_came_home(&mut self, block: u32, index: usize) {
        if can_subtract::<M>() {
            self.entered(self.run_counting(block, index), index..index + 1);
        }
    }

    /// Reports that a run has become the last of its cluster, and so counts the root. The caller reports the block later.
    #[inline]
    pub fn became_last(&mut self, run: u32) {
        if can_subtract::<M>() {
            self.entered(run, 0..1);
        }
    }

    /// Reports that the root of a block counted in the run `from`, and now counts in `to`. The caller reports the blocks later.
    #[inline]
    pub fn root_moved(&mut self, block: u32, from: u32, to: u32) {
        if can_subtract::<M>() {
            let root = self.fold.of_ids(&self.fold.tours.blocks.ids(block)[..1]);
            // It leaves before it enters, so that no aggregate above both runs ever holds it twice.
            self.adjust(from, root, M::IDENTITY);
            self.adjust(to, M::IDENTITY, root);
        }
    }

    /// Reports that `rest` was cut off the end of `run`. Only the smaller of the two is read. The aggregates of subtrees are the caller's to mend.
    #[inline]
    pub fn run_divided(&mut self, run: u32, rest: u32) {
        if can_subtract::<M>() {
            let is_shorter = self.fold.ids_of_run(run)[0].len() < self.fold.ids_of_run(rest)[0].len();
            let [small, large] = if is_shorter { [run, rest] } else { [rest, run] };
            let (whole, part) = (self.sums[run as usize][OWN], self.fold.of_run(small));
            self.sums[large as usize][OWN] =
                M::uncombine(whole, part).unwrap_or_else(|| self.fold.of_run(large));
            self.sums[small as usize][OWN] = part;
        }
    }
}
