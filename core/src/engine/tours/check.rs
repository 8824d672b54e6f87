//! The invariants of blocks and runs. Each check relies on those above it.

use super::navigate::Tours;
use crate::arena::NIL;
use crate::engine::bound::Bound;
use crate::error::{Error, ensure};
use crate::parens::Unmatched;
use crate::sequence::Sequence;

impl Tours<'_> {
    /// Checks the size and the balance of each block. Returns how many vertices and trees lie in blocks.
    pub fn check_blocks(&self, bound: &Bound, open_pack: u32) -> Result<[u64; 2], Error> {
        let mut steps = 0;
        let mut trees = self.runs.iter().filter(|(_, run)| run.links.parent == NIL).count() as u64;
        for (block, header) in self.blocks.iter() {
            self.blocks.check_room(block, block == open_pack)?;
            let (len, parens) = (header.len(), self.blocks.parens(block));
            ensure(parens.unmatched(0..len) == Unmatched::default(), "a block's parentheses are balanced")?;
            let size = if header.is_pack() {
                let packed = parens.trees().count();
                (steps, trees) = (steps + (len - 2 * packed) as u64, trees + packed as u64);
                len
            } else {
                ensure(len > 2 && parens.partner(0) == len - 1, "a cluster is one tree with an edge")?;
                steps += len as u64 - 2;
                len - 2
            };
            let sizes = bound.sizes_of(block);
            ensure(size <= *sizes.end(), "blocks are within the bound")?;
            ensure(block == open_pack || size >= *sizes.start(), "blocks hold a quarter of the bound")?;
        }
        Ok([steps / 2 + trees, trees])
    }

    /// How many runs a cluster has, if they name it and cover its steps one after the other.
    fn count_tiling_runs(&self, cluster: u32, may_be_empty: bool) -> Option<usize> {
        let (mut next, mut start, mut count) = (self.blocks[cluster].first_run, 1, 0);
        while next != NIL {
            let run =
                self.runs.get(next).filter(|run| run.block == cluster && usize::from(run.start) == start);
            let run = run.filter(|run| may_be_empty || run.len > 0)?;
            (next, start, count) = (run.sibling, run.end(), count + 1);
        }
        (start + 1 == self.blocks[cluster].len()).then_some(count)
    }

    /// Whether a cluster's runs cover its steps, for assertions in the middle of an update. Some of them may be empty.
    pub fn runs_tile(&self, cluster: u32) -> bool {
        self.count_tiling_runs(cluster, true).is_some()
    }

    /// Whether a run is followed by its sibling in the tour too, so that the two should be one.
    #[inline]
    pub fn meets_sibling(&self, run: u32) -> bool {
        self.runs[run].sibling == self.runs[run].links.next && !self.runs.is_last(run)
    }

    /// Whether a cluster has no runs that should be joined or dropped, for assertions.
    pub fn runs_are_maximal(&self, cluster: u32) -> bool {
        let sibling = |&run: &u32| Some(self.runs[run].sibling).filter(|&next| next != NIL);
        let mut runs = core::iter::successors(Some(self.blocks[cluster].first_run), sibling);
        self.count_tiling_runs(cluster, self.blocks[cluster].len() == 2).is_some()
            && runs.all(|run| !self.meets_sibling(run))
    }

    pub fn check_runs(&self) -> Result<(), Error> {
        let mut listed = 0;
        for cluster in self.blocks.clusters() {
            let untiled = Error::Corrupt { rule: "a cluster's runs tile its steps" };
            listed += self.count_tiling_runs(cluster, false).ok_or(untiled)?;
        }
        ensure(listed == self.runs.iter().count(), "each run is in a cluster")?;
        self.runs.check(|| self.runs.iter().map(|(run, _)| run), |run| self.runs.get(run).is_some())?;
        self.runs.iter().try_for_each(|(node, run)| {
            ensure(!self.meets_sibling(node), "runs that meet are joined")?;
            let [left, right] = run.links.children.map(|child| self.runs[child].total());
            ensure(run.total() == left + u64::from(run.len) + right, "sequences sum their steps")
        })
    }

    /// The first and the last run of a cluster in its sequence, if its runs go round one tour in order.
    pub fn extent_of(&self, cluster: u32) -> Result<[u32; 2], Error> {
        const RULE: &str = "a cluster's runs go once round one tour";
        let first = self.blocks[cluster].first_run;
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

    /// Checks that clusters do not cross: between two runs of a cluster lie the whole extents of others, end to end.
    pub fn check_nesting(&self) -> Result<(), Error> {
        for cluster in self.blocks.clusters() {
            let [_, last] = self.extent_of(cluster)?;
            for run in self.runs_of(cluster).filter(|&run| run != last) {
                let sibling = self.runs[run].sibling;
                let resumes = if sibling == NIL { self.blocks[cluster].first_run } else { sibling };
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
