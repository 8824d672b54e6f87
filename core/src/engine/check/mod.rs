//! The invariant check. It allocates nothing, and neither panics nor loops whatever the arenas hold:
//! each stage relies only on those before it.

mod ids;
mod index;

use super::Engine;
use super::blocks::layout::most_room;
use super::edit::bound::{VALID_BOUNDS, least_of};
use crate::arena::{EdgeIndex, NIL, Storage};
use crate::error::ensure;
use crate::parens::Unmatched;
use crate::sequence::Sequence;
use crate::{Error, Monoid};

impl<S: Storage, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    pub fn check(&self) -> Result<(), Error> {
        self.blocks.check()?;
        self.runs.check()?;
        self.check_state()?;
        let lone = self.count_lone()?;
        self.check_blocks(lone)?;
        self.check_parents()?;
        self.check_runs()?;
        self.check_nesting()?;
        self.check_fingers()?;
        self.check_lengths()?;
        self.check_index()?;
        if !IDS {
            return ensure(self.homes.is_empty() && self.guest_edges.len() == 0, "a Forest has no ids");
        }
        self.check_ids(lone)?;
        self.check_guest_edges()?;
        self.check_values()
    }

    fn check_state(&self) -> Result<(), Error> {
        let (bound, open_pack) = (self.state.bound, self.state.open_pack);
        let is_valid = |steps: u32| steps == 0 || VALID_BOUNDS.contains(&steps);
        ensure(is_valid(bound.chosen) && is_valid(bound.steps), "the cluster bound is in range")?;
        ensure(bound.steps != 0 || self.blocks.records.len() == 0, "a forest with vertices has a bound")?;
        ensure(bound.chosen == 0 || [0, bound.chosen].contains(&bound.steps), "a chosen bound is kept")?;
        ensure(bound.has_possible_past(IDS), "earlier bounds are ones that followed the size")?;
        ensure(
            self.ensure_room_for(self.state.vertices.max(self.homes.len() as u64)).is_ok(),
            "the vertices fit",
        )?;
        let is_pack = self.blocks.records.get(open_pack).is_some_and(|block| block.first_run == NIL);
        ensure(open_pack == NIL || is_pack, "the open pack is a pack")
    }

    /// Sizes and balance, and the counts that follow from them.
    fn check_blocks(&self, lone: u64) -> Result<(), Error> {
        const BALANCED: &str = "a block's parentheses are balanced";
        let bound = self.state.bound;
        let mut steps = 0;
        let mut trees = lone + self.runs.iter().filter(|(_, run)| run.links.parent == NIL).count() as u64;
        for (block, record) in self.blocks.records.iter() {
            let (len, is_open_pack) = (usize::from(record.len), block == self.state.open_pack);
            ensure(record.len <= record.room, "a block fits its room")?;
            ensure(
                is_open_pack || usize::from(record.room) <= most_room(len, IDS),
                "blocks waste little room",
            )?;
            let contents = self.contents(block);
            ensure(contents.unmatched(0..len) == Unmatched::default(), BALANCED)?;
            let size = if record.first_run == NIL {
                let packed = contents.trees().count();
                (steps, trees) = (steps + (len - 2 * packed) as u64, trees + packed as u64);
                len
            } else {
                ensure(len > 2 && contents.partner(0) == len - 1, "a cluster is one tree with an edge")?;
                steps += len as u64 - 2;
                len - 2
            };
            let [lowest, highest] = if block < bound.unswept { bound.earlier } else { [bound.steps; 2] };
            ensure(size <= highest as usize, "blocks are within the bound")?;
            ensure(is_open_pack || size >= least_of(lowest as usize), "blocks hold a quarter of the bound")?;
        }
        ensure(trees == self.state.trees, "the trees are counted")?;
        ensure(steps / 2 + trees == self.state.vertices, "the vertices are counted")
    }

    fn check_runs(&self) -> Result<(), Error> {
        const TILED: &str = "a cluster's runs tile its steps";
        let mut listed = 0;
        for (block, record) in self.blocks.records.iter().filter(|(_, record)| record.first_run != NIL) {
            let (mut next, mut start) = (record.first_run, 1);
            while next != NIL {
                let run = self.runs.get(next).ok_or(Error::Corrupt { rule: TILED })?;
                ensure(run.block == block && usize::from(run.start) == start && run.len > 0, TILED)?;
                (next, start, listed) = (run.sibling, run.end(), listed + 1);
            }
            ensure(start + 1 == record.len.into(), TILED)?;
        }
        ensure(listed == self.runs.len(), "each run is in a cluster")?;
        self.tours().check(|| self.runs.iter().map(|(run, _)| run), |run| self.runs.get(run).is_some())?;
        self.runs.iter().try_for_each(|(node, run)| {
            ensure(run.sibling != run.links.next || self.tours().is_last(node), "runs that meet are joined")?;
            let [left, right] = run.links.children.map(|child| self.runs[child].total());
            ensure(run.total() == left + u64::from(run.len) + right, "sequences sum their steps")
        })
    }

    /// The first and last run of a cluster in its sequence, if its runs go round one tour in order.
    fn extent_of(&self, cluster: u32) -> Result<[u32; 2], Error> {
        const RULE: &str = "a cluster's runs go once round one tour";
        let first = self.blocks.records[cluster].first_run;
        let origin = self.rank(self.run_start(first));
        let (mut extent, mut previous, mut travelled) = (None, (first, origin), 0);
        for run in self.runs_of(cluster).skip(1) {
            let rank = self.rank(self.run_start(run));
            travelled += previous.1.until(rank).ok_or(Error::Corrupt { rule: RULE })?;
            ensure(travelled < origin.steps, RULE)?;
            if rank.index < previous.1.index {
                extent = Some([run, previous.0]);
            }
            previous = (run, rank);
        }
        Ok(extent.unwrap_or([first, previous.0]))
    }

    /// Clusters do not cross: between two runs of a cluster lie whole extents of others, end to end.
    fn check_nesting(&self) -> Result<(), Error> {
        for (cluster, record) in self.blocks.records.iter().filter(|(_, record)| record.first_run != NIL) {
            let [_, last] = self.extent_of(cluster)?;
            for run in self.runs_of(cluster).filter(|&run| run != last) {
                let sibling = self.runs[run].sibling;
                let resumes = if sibling == NIL { record.first_run } else { sibling };
                let limit = self.rank(self.run_start(resumes)).index;
                let mut next = self.runs[run].links.next;
                while next != resumes {
                    let [start, end] = self.extent_of(self.runs[next].block)?;
                    ensure(
                        start == next && self.rank(self.run_start(end)).index < limit,
                        "clusters do not cross",
                    )?;
                    next = self.runs[end].links.next;
                }
            }
        }
        Ok(())
    }
}
