//! Keeping the aggregates of runs in step with updates.
//!
//! If the monoid can take a part from a total, only the vertices that moved are read. Otherwise its order of
//! combining may matter, so each cluster that changed is folded anew.

use core::ops::Range;

use crate::arena::{NIL, StorageMut};
use crate::engine::tour::runs::combined;
use crate::engine::{Engine, Place};
use crate::sequence::{Extent, Sequence, SequenceMut};
use crate::{Error, Monoid, work};

const OWN: usize = Extent::Node as usize;
const SUBTREE: usize = Extent::Subtree as usize;

impl<S: StorageMut, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    pub fn set_value(&mut self, vertex: u32, value: M::Value) -> Result<(), Error> {
        let home = self.home(vertex)?;
        if !Self::HAS_VALUES {
            return Ok(());
        }
        let old = core::mem::replace(&mut self.values[vertex as usize], value);
        let first = self.blocks.records[home].first_run;
        if Self::is_exact() && first != NIL {
            self.prefetch(home);
            let run = match self.runs[first].sibling {
                NIL => first,
                _ => self.run_counting(
                    home,
                    self.contents(home).index_of(vertex).expect("a vertex is in its home"),
                ),
            };
            self.adjust(run, M::lift(old), M::lift(value));
        }
        self.refold_if_ordered(home);
        Ok(())
    }

    /// The run in which the vertex at this index of a cluster counts.
    fn run_counting(&self, block: u32, index: usize) -> u32 {
        match index {
            0 => self.earlier_sibling(block, NIL),
            _ => self.locate_in_cluster(Place { block, offset: self.contents(block).open_of(index) }).run,
        }
    }

    /// Recomputes the aggregates of `run` and its later siblings before `end`, and of the subtrees above those that
    /// changed.
    pub(in crate::engine) fn refold_runs(&mut self, mut run: u32, end: u32) {
        while Self::HAS_AGGREGATES && run != end {
            let own = self.aggregate_of_run(run);
            if core::mem::replace(&mut self.aggregates[run as usize][OWN], own) != own {
                self.tours_mut().repair(run);
            }
            run = self.runs[run].sibling;
        }
    }

    /// To be called when a block has changed. It does for other monoids what the methods below do for exact ones.
    #[inline]
    pub(in crate::engine) fn refold_if_ordered(&mut self, block: u32) {
        if Self::HAS_AGGREGATES && !Self::is_exact() {
            self.refold_runs(self.blocks.records[block].first_run, NIL);
        }
    }

    /// Accounts for vertices that have left a run and others that have entered it.
    #[inline]
    fn adjust(&mut self, run: u32, removed: M::Aggregate, added: M::Aggregate) {
        let adjusted = |total: M::Aggregate| M::uncombine(total, removed).map(|rest| M::combine(rest, added));
        let own = adjusted(self.aggregates[run as usize][OWN]).unwrap_or_else(|| self.aggregate_of_run(run));
        self.aggregates[run as usize][OWN] = own;
        let mut node = run;
        while node != NIL {
            let from_children = || combined::<M>(&self.aggregates, node, self.runs[node].links.children);
            let total = adjusted(self.aggregates[node as usize][SUBTREE]).unwrap_or_else(from_children);
            self.aggregates[node as usize][SUBTREE] = total;
            node = self.tours().parent(node);
            work::count(1);
        }
    }

    /// Accounts for the vertices at these indices, which were put into the run.
    #[inline]
    pub(in crate::engine) fn count_in(&mut self, run: u32, ids: Range<usize>) {
        let block = self.runs[run].block;
        if Self::is_exact() {
            self.adjust(run, M::IDENTITY, self.fold(&self.contents(block).ids[ids]));
        }
        self.refold_if_ordered(block);
    }

    /// Accounts for the vertices at these indices of another block, which were taken from the run.
    #[inline]
    pub(in crate::engine) fn uncount(&mut self, run: u32, block: u32, ids: Range<usize>) {
        if Self::is_exact() {
            self.adjust(run, self.fold(&self.contents(block).ids[ids]), M::IDENTITY);
        }
        self.refold_if_ordered(self.runs[run].block);
    }

    /// The same for one vertex.
    #[inline]
    pub(in crate::engine) fn uncount_vertex(&mut self, run: u32, vertex: u32) {
        if Self::is_exact() {
            self.adjust(run, M::lift(self.value(vertex)), M::IDENTITY);
        }
        self.refold_if_ordered(self.runs[run].block);
    }

    /// Accounts for a vertex that was a guest at this index.
    pub(super) fn count_newcomer(&mut self, block: u32, index: usize) {
        if Self::is_exact() {
            self.count_in(self.run_counting(block, index), index..index + 1);
        }
    }

    /// Accounts for the root of a cluster, whose last run this has become.
    pub(in crate::engine) fn count_root_in(&mut self, run: u32) {
        if Self::is_exact() {
            self.count_in(run, 0..1);
        }
    }

    /// Accounts for a vertex, or a guest, that counted in one run and now counts in another.
    pub(in crate::engine) fn recount_vertex(&mut self, id: Option<u32>, from: u32, to: u32) {
        if Self::is_exact() {
            let value = self.fold(&id);
            // In this order, since no aggregate above both runs may hold the vertex twice.
            self.adjust(from, value, M::IDENTITY);
            self.adjust(to, M::IDENTITY, value);
        }
    }

    /// Gives the two halves of a run their own aggregates, from the smaller. The sequence is the caller's to mend.
    pub(in crate::engine) fn divide_aggregate(&mut self, run: u32, rest: u32) {
        if Self::is_exact() {
            let is_shorter = self.ids_of_run(run)[0].len() < self.ids_of_run(rest)[0].len();
            let [small, large] = if is_shorter { [run, rest] } else { [rest, run] };
            let (whole, part) = (self.aggregates[run as usize][OWN], self.aggregate_of_run(small));
            self.aggregates[large as usize][OWN] =
                M::uncombine(whole, part).unwrap_or_else(|| self.aggregate_of_run(large));
            self.aggregates[small as usize][OWN] = part;
        }
    }

    /// The reverse of [`Self::divide_aggregate`].
    pub(in crate::engine) fn fuse_aggregates(&mut self, run: u32, rest: u32) {
        if Self::is_exact() {
            let [first, second] = [run, rest].map(|run| self.aggregates[run as usize][OWN]);
            self.aggregates[run as usize][OWN] = M::combine(first, second);
        }
    }
}
