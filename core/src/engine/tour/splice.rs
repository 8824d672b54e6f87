//! Dividing and joining runs and tours, with their shares of the path index.
//!
//! Two runs that follow each other both in their cluster and in the tour are one, unless their sequence starts
//! between them. A cut leaves one sequence starting at the cut, so that a link there need not rotate it.

use crate::Monoid;
use crate::arena::{NIL, StorageMut};
use crate::engine::{Engine, Run, Spot};
use crate::sequence::{LEFT, RIGHT, Sequence, SequenceMut};

/// What is left to do for the clusters after [`Engine::divide_tour`].
pub struct Division {
    /// The first of the runs under the edge.
    pub first_inner: u32,
    /// The run that had the step down the edge.
    pub entered: u32,
}

impl<S: StorageMut, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    /// Makes the one run of a cluster that is a whole tree.
    pub(in crate::engine) fn start_tour(&mut self, cluster: u32) {
        let run = self.new_run(cluster, 1, self.len_of(cluster) - 2);
        self.blocks.records[cluster].first_run = run;
        self.tours_mut().start(run);
        self.refold_runs(run, NIL);
    }

    /// Ends `run` at `gap`, and returns a new run for the rest. That is not yet in the sequence, but has the shares
    /// of a right child.
    fn detach_rest(&mut self, run: u32, gap: usize) -> u32 {
        let whole = self.runs[run];
        let rest = self.new_run(whole.block, gap, whole.end() - gap);
        self.runs[rest].sibling = whole.sibling;
        (self.runs[run].len, self.runs[run].sibling) = (gap as u16 - whole.start, rest);
        self.divide_aggregate(run, rest);
        if self.has_path_index() {
            let spans =
                [whole.start.into()..gap, gap..whole.end()].map(|steps| self.span_in(whole.block, steps));
            self.tours_mut().index.divide(run, rest, spans);
        }
        rest
    }

    /// Ends `run` at `gap`, and returns a new run for the rest. Either may be empty.
    fn divide_run(&mut self, run: u32, gap: usize) -> u32 {
        let rest = self.detach_rest(run, gap);
        self.tours_mut().insert_after(run, rest);
        rest
    }

    /// The cluster's run that ends at `gap`, made if need be. At the cluster's start there is none.
    pub(in crate::engine) fn run_ending_at(&mut self, block: u32, gap: usize) -> u32 {
        let Some(run) = self.runs_of(block).find(|&run| self.runs[run].end() >= gap).filter(|_| gap > 1)
        else {
            return NIL;
        };
        if self.runs[run].end() > gap {
            self.divide_run(run, gap);
        }
        run
    }

    /// Joins `run` to the next run of its sequence, if that is its next sibling too.
    fn absorb_successor(&mut self, run: u32) -> bool {
        let Run { sibling, links, .. } = self.runs[run];
        if sibling != links.next || self.tours().is_last(run) {
            return false;
        }
        self.extend_run(run, sibling);
        self.tours_mut().absorb(run, sibling, RIGHT);
        self.free_run(sibling);
        true
    }

    /// Gives `run` the steps of its next sibling.
    fn extend_run(&mut self, run: u32, sibling: u32) {
        self.fuse_aggregates(run, sibling);
        let Run { len, sibling, .. } = self.runs[sibling];
        self.runs[run].sibling = sibling;
        self.runs[run].len += len;
    }

    /// Joins the cluster's runs that meet, and drops empty ones. A cluster without steps keeps one empty
    /// run, which marks its vertex in the tour until it is merged.
    pub(in crate::engine) fn coalesce(&mut self, block: u32) {
        let (mut earlier, mut run) = (NIL, self.blocks.records[block].first_run);
        while run != NIL {
            while self.absorb_successor(run) {}
            let Run { len, sibling, links, .. } = self.runs[run];
            if len == 0 && earlier | sibling != NIL {
                self.set_sibling(block, earlier, sibling);
                if sibling == NIL {
                    self.count_root_in(earlier);
                }
                self.tours_mut().remove(run);
                self.free_run(run);
                self.close_seam(links.prev);
            } else {
                earlier = run;
            }
            run = sibling;
        }
    }

    /// To be called when the run after `run` has changed, in a cluster that the update does not otherwise touch.
    fn close_seam(&mut self, run: u32) {
        if self.absorb_successor(run) {
            self.refold_if_ordered(self.runs[run].block);
        }
    }

    /// Divides the tour at a pair of steps in two runs of a cluster, and drops both steps. The runs between them
    /// leave the cluster's list. The parentheses are the caller's to move.
    pub(in crate::engine) fn divide_tour(&mut self, open: Spot, close: Spot) -> Division {
        // One part lies in the middle of the sequence, and stays whole. The two steps go with the other.
        let [to_open, to_close] = self.prefetch_splits([open.run, close.run]);
        let inner_wraps = to_close.precedes(to_open);
        let (head, last_inner) = (open.run, close.run);
        let first_inner = self.divide_run(head, open.offset + usize::from(!inner_wraps));
        let tail = self.divide_run(last_inner, close.offset + usize::from(inner_wraps));
        let [first, second] = if inner_wraps { [last_inner, first_inner] } else { [head, tail] };
        self.runs[head].sibling = tail;
        self.runs[last_inner].sibling = NIL;
        self.runs[first].len -= 1;
        self.runs[second].len -= 1;
        if !inner_wraps {
            self.extend_run(head, tail);
        }

        let edge = self.has_path_index().then(|| self.span_in(open.block, open.offset..open.offset + 1));
        let mut tours = self.tours_mut();
        tours.exchange_successors(head, last_inner);
        tours.unlist(second);
        let ([before, _], [_, after]) = (tours.split(first), tours.split(second));
        let spans = edge.map(|edge| [first, second].map(|run| tours.index.own_span(run) - edge));
        tours.index.fuse(first, second, RIGHT, first);
        tours.join(before, first, after);
        if inner_wraps {
            // The new cluster's root lies between the two, so they stay two runs.
            spans.into_iter().for_each(|spans| tours.index.divide(first, second, spans));
            tours.insert_after(first, second);
        } else {
            self.free_run(second);
        }
        Division { first_inner, entered: if inner_wraps { first_inner } else { head } }
    }

    /// Whether a corner in a cluster comes first in its sequence.
    #[inline]
    pub(in crate::engine) fn starts_sequence(&self, corner: Spot) -> bool {
        corner.offset == corner.start && self.tours().is_last(self.runs[corner.run].links.prev)
    }

    /// Splices the tour of `guest` in between the two steps that were just put in at `host`.
    pub(in crate::engine) fn unite_tours(&mut self, host: Spot, guest: Spot) {
        if self.has_path_index() {
            self.prefetch_splits([host.run]);
        }
        let (first, seam) = match self.starts_sequence(guest) {
            true => (guest.run, None),
            false => {
                let first = match guest.offset == guest.start {
                    true => guest.run,
                    false => self.divide_run(guest.run, guest.offset),
                };
                (first, Some(self.start_sequence_at(first)))
            }
        };
        self.runs[host.run].len += 2;
        self.lay_out(host.block, host.run, host.start);
        let [before, after] = self.tours_mut().split(host.run);
        let rest = self.detach_rest(host.run, host.offset + 1);

        let mut tours = self.tours_mut();
        tours.list_after(host.run, rest);
        tours.exchange_successors(host.run, tours.links(first).prev);
        // A whole tour cancels, so the shares are as if nothing lay between the two runs.
        let after = tours.join(tours.root(first), rest, after);
        tours.join(before, host.run, after);
        seam.into_iter().for_each(|last| self.close_seam(last));
    }

    /// Rotates a sequence to start at a run that is not its first. Returns the run that was last.
    fn start_sequence_at(&mut self, run: u32) -> u32 {
        let mut tours = self.tours_mut();
        let [before, after] = tours.split(run);
        let old_first = tours.extreme(before, LEFT);
        let [_, before] = tours.split(old_first);
        tours.index.restart(run, after, old_first);
        let rest = tours.join(after, old_first, before);
        tours.join(NIL, run, rest);
        tours.links(old_first).prev
    }
}
