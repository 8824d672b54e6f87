//! Dividing and joining runs and tours, with their shares of the path index. No parenthesis moves here.
//!
//! Two runs that follow each other both in their cluster and in the tour are one, unless their sequence starts between them. A cut
//! leaves one sequence starting at the cut, so that a link there need not rotate it.

use crate::Monoid;
use crate::arena::{NIL, StorageMut};
use crate::engine::cursor::Cursor;
use crate::engine::parts::Engine;
use crate::engine::path_index::Span;
use crate::engine::runs::Run;
use crate::engine::tours::Tours;
use crate::sequence::{LEFT, RIGHT, Sequence, SequenceMut};

/// What the caller of [`Engine::divide_tour`] needs to finish the two clusters.
pub struct Division {
    /// The first of the runs under the edge.
    pub first_lower: u32,
    /// The run that had the step down the edge, and so had the lower end's value in its aggregate.
    pub entered: u32,
}

impl<S: StorageMut, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    /// Makes the one run of a cluster that is a whole tree.
    pub(super) fn start_tour(&mut self, cluster: u32) {
        let run = self.new_run(cluster, 1, self.blocks[cluster].len() - 2);
        self.blocks.set_first_run(cluster, run);
        self.sequence().start(run);
        self.report().refold_runs(run, NIL);
    }

    /// The span of some steps of a block, if there is a path index to need it.
    #[inline]
    fn span_for_index(&mut self, block: u32, steps: core::ops::Range<usize>) -> Option<Span<i128>> {
        self.index.edit().scan(&Tours::of(&self.blocks, &self.runs), block, steps)
    }

    /// Ends `run` at `gap`, and returns a new run for the rest. That is not yet in the sequence, but has the shares of a right child.
    fn detach_rest(&mut self, run: u32, gap: usize) -> u32 {
        let whole = self.runs[run];
        let rest = self.new_run(whole.block, gap, whole.end() - gap);
        self.runs[rest].sibling = whole.sibling;
        (self.runs[run].len, self.runs[run].sibling) = (gap as u16 - whole.start, rest);
        self.report().run_divided(run, rest);
        if let Some(first) = self.span_for_index(whole.block, whole.start.into()..gap)
            && let Some(second) = self.span_for_index(whole.block, gap..whole.end())
        {
            self.index.edit().divide(run, rest, [first, second]);
        }
        rest
    }

    /// Ends `run` at `gap`, and returns a new run for the rest. Either may be empty.
    fn divide_run(&mut self, run: u32, gap: usize) -> u32 {
        let rest = self.detach_rest(run, gap);
        self.sequence().insert_after(run, rest);
        rest
    }

    /// The cluster's run that ends at `gap`, which is made if need be. At the cluster's start there is none, and it returns `NIL`.
    pub(super) fn run_ending_at(&mut self, cluster: u32, gap: usize) -> u32 {
        let found = self.tours().runs_of(cluster).find(|&run| self.runs[run].end() >= gap);
        let Some(run) = found.filter(|_| gap > 1) else { return NIL };
        if self.runs[run].end() > gap {
            self.divide_run(run, gap);
        }
        run
    }

    /// Joins `run` to the next run of its sequence, if that is its next sibling too. Returns whether it did.
    fn absorb_successor(&mut self, run: u32) -> bool {
        let meets = self.tours().meets_sibling(run);
        if meets {
            let sibling = self.runs[run].sibling;
            self.extend_run(run, sibling);
            self.sequence().absorb(run, sibling, RIGHT);
            self.free_run(sibling);
        }
        meets
    }

    /// Gives `run` the steps of its next sibling, which leaves the cluster's list.
    fn extend_run(&mut self, run: u32, sibling: u32) {
        self.values.subtree_sums().fuse(run, sibling);
        let Run { len, sibling, .. } = self.runs[sibling];
        self.runs[run].sibling = sibling;
        self.runs[run].len += len;
    }

    /// Joins the cluster's runs that meet, and drops empty ones. A cluster without steps keeps one empty run, which marks its vertex
    /// in the tour until it is merged.
    pub(super) fn coalesce(&mut self, cluster: u32) {
        let (mut previous, mut run) = (NIL, self.blocks[cluster].first_run);
        while run != NIL {
            while self.absorb_successor(run) {}
            let Run { len, sibling, links, .. } = self.runs[run];
            let has_siblings = previous != NIL || sibling != NIL;
            if len == 0 && has_siblings {
                self.set_sibling(cluster, previous, sibling);
                if sibling == NIL {
                    self.report().became_last(previous);
                }
                self.sequence().remove(run);
                self.free_run(run);
                self.close_seam(links.prev);
            } else {
                previous = run;
            }
            run = sibling;
        }
        debug_assert!(self.tours().runs_are_maximal(cluster));
    }

    /// Joins `run` to its sibling if the two have come to meet, in a cluster that the update does not otherwise touch.
    fn close_seam(&mut self, run: u32) {
        if self.absorb_successor(run) {
            let cluster = self.runs[run].block;
            self.report().block_changed(cluster);
        }
    }

    /// Divides a tour at a pair of steps that lie in two runs of one cluster, and drops both steps. Afterwards there are two sound
    /// sequences, and the runs between the steps form a list of their own. No run has been told its new cluster or start.
    pub(super) fn divide_tour(&mut self, open: Cursor, close: Cursor) -> Division {
        // One of the two new tours lies in the middle of the sequence, and comes out in one piece. The other is made of the two ends,
        // and is the lower one if the sequence starts under the edge.
        let [to_open, to_close] = self.prefetch_splits([open.run, close.run]);
        let lower_wraps = to_close.precedes(to_open);
        //
        //     ... first, ending in one step | the middle | second, starting with the other step ...
        //
        // Both runs are divided so that neither step lies in the middle. The steps are then dropped from `first` and `second`.
        let (head, last_lower) = (open.run, close.run);
        let first_lower = self.divide_run(head, open.offset + usize::from(!lower_wraps));
        let tail = self.divide_run(last_lower, close.offset + usize::from(lower_wraps));
        let [first, second] = if lower_wraps { [last_lower, first_lower] } else { [head, tail] };
        self.runs[head].sibling = tail;
        self.runs[last_lower].sibling = NIL;
        self.runs[first].len -= 1;
        self.runs[second].len -= 1;
        if !lower_wraps {
            self.extend_run(head, tail);
        }

        // The middle is a whole tour, so it cancels. The two steps cancel as well once their runs are fused into one node.
        let edge = self.span_for_index(open.block, open.offset..open.offset + 1);
        let mut sequence = self.sequence();
        sequence.exchange_successors(head, last_lower);
        sequence.unlist(second);
        let ([before, _], [_, after]) = (sequence.split(first), sequence.split(second));
        let spans = edge.map(|edge| [first, second].map(|run| sequence.index.own_span(run) - edge));
        sequence.index.fuse(first, second, RIGHT, first);
        sequence.join(before, first, after);
        if lower_wraps {
            // Here the two are the new cluster's last run and its first. A run cannot pass its cluster's root, so the node is divided again.
            spans.into_iter().for_each(|spans| sequence.index.divide(first, second, spans));
            sequence.insert_after(first, second);
        } else {
            self.free_run(second);
        }
        Division { first_lower, entered: if lower_wraps { first_lower } else { head } }
    }

    /// Splices the tour of `other` in between the two steps of a leaf that was just put in at `host`, and accounts for those steps.
    pub(super) fn unite_tours(&mut self, host: Cursor, other: Cursor) {
        if self.has_path_index() && self.blocks.view().outgrow_cache() {
            self.prefetch_splits([host.run]);
        }
        // The other sequence must start at its corner. If it is rotated for that, its old last run may come to meet its old first.
        let (first, seam) = match self.tours().starts_sequence(other) {
            true => (other.run, None),
            false => {
                let first = if other.offset == other.start {
                    other.run
                } else {
                    self.divide_run(other.run, other.offset)
                };
                (first, Some(self.start_sequence_at(first)))
            }
        };
        self.runs[host.run].len += 2;
        self.runs.edit().lay_out(host.block, host.run, host.start);
        let [before, after] = self.sequence().split(host.run);
        let rest = self.detach_rest(host.run, host.offset + 1);

        let mut sequence = self.sequence();
        sequence.list_after(host.run, rest);
        sequence.exchange_successors(host.run, sequence.links(first).prev);
        // A whole tour cancels, so the shares are as if nothing lay between the two runs.
        let after = sequence.join(sequence.root(first), rest, after);
        sequence.join(before, host.run, after);
        seam.into_iter().for_each(|last| self.close_seam(last));
    }

    /// Rotates a sequence to start at a run that is not its first. Returns the run that was last.
    fn start_sequence_at(&mut self, run: u32) -> u32 {
        let mut sequence = self.sequence();
        let [before, after] = sequence.split(run);
        let old_first = sequence.extreme(before, LEFT);
        let [_, before] = sequence.split(old_first);
        sequence.index.restart(run, after, old_first);
        let rest = sequence.join(after, old_first, before);
        sequence.join(NIL, run, rest);
        sequence.links(old_first).prev
    }
}
