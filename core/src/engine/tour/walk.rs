//! Iterating over tours, trees and parentheses.

use super::navigate::Rank;
use crate::Monoid;
use crate::arena::{NIL, Storage};
use crate::engine::blocks::contents::GUEST;
use crate::engine::{Engine, Spot};

/// The steps from `from.offset` up to `to`, within one run or packed tree.
#[derive(Clone, Copy)]
pub(crate) struct Stretch {
    pub from: Spot,
    pub to: usize,
}

impl Stretch {
    /// As many of `steps` steps as follow `from` without a break.
    #[inline]
    pub fn of(from: Spot, steps: u64) -> Self {
        Self { from, to: from.offset + steps.min((from.end - from.offset) as u64) as usize }
    }

    #[inline]
    pub fn len(&self) -> u64 {
        (self.to - self.from.offset) as u64
    }
}

/// Where a walk first entered some clusters: the latest with 1 to 3 runs, with 4 to 15, and so on.
///
/// Finding that again costs O(log n) for each run. Only a cluster with about as many runs, which lies between
/// two of them, can make it necessary, so a whole walk pays O(log n) a run.
#[derive(Clone, Default)]
struct Entries([(u32, u16); 8]);

impl<S: Storage, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    /// The next `steps` steps of the tour. An isolated vertex gives one empty stretch.
    pub fn stretches(&self, from: Spot, mut steps: u64) -> impl Iterator<Item = Stretch> + Clone {
        core::iter::successors(Some(Stretch::of(from, steps)), move |stretch| {
            steps -= stretch.len();
            (steps > 0).then(|| Stretch::of(self.after_run(stretch.from), steps))
        })
    }

    pub fn tour(&self, from: Spot, steps: u64) -> impl Iterator<Item = Spot> + Clone {
        self.stretches(from, steps)
            .flat_map(|Stretch { from, to }| (from.offset..to).map(move |offset| from.at(offset)))
    }

    /// The steps that leave the vertex of `first`.
    pub fn around(&self, first: Spot) -> impl Iterator<Item = Spot> + Clone {
        core::iter::successors(first.step().ok(), move |&step| {
            Some(self.next(self.reverse(step))).filter(|next| next.place() != first.place())
        })
    }

    /// A corner of each tree.
    pub fn trees(&self) -> impl Iterator<Item = Spot> + Clone {
        let roots =
            self.runs.iter().filter(|(_, run)| run.links.parent == NIL).map(|(run, _)| self.run_start(run));
        let packs = self.blocks.records.iter().filter(|(_, record)| record.first_run == NIL);
        let packed = packs.flat_map(|(block, _)| {
            let trees = self.contents(block).trees();
            trees.map(move |(open, end)| Spot { block, run: NIL, offset: open + 1, start: open + 1, end })
        });
        roots.chain(packed).chain(self.lone_vertices().map(Spot::lone))
    }

    /// The run of another cluster that the tour reaches first after `origin`.
    pub(in crate::engine) fn entry_run(&self, cluster: u32, origin: Rank) -> u32 {
        let first = self.blocks.records[cluster].first_run;
        if self.runs[first].sibling == NIL {
            return first;
        }
        self.runs_of(cluster).min_by_key(|&run| origin.until(self.rank(self.run_start(run)))).unwrap_or(first)
    }

    /// The start of the [`Self::entry_run`].
    fn recall_entry(&self, entries: &mut Entries, cluster: u32, origin: Rank) -> usize {
        if let Some(&(_, start)) = entries.0.iter().find(|&&(known, _)| known == cluster) {
            return start.into();
        }
        let start = self.runs[self.entry_run(cluster, origin)].start;
        entries.0[self.runs_of(cluster).count().ilog(4) as usize] = (cluster, start);
        start.into()
    }

    /// The tour from `origin` in pieces of up to 64 steps, each with a bit set for the steps that lead away
    /// from the vertex of `origin`.
    pub fn oriented_tour(&self, origin: Spot) -> impl Iterator<Item = (Stretch, u64)> + Clone {
        let rank = self.rank(origin);
        let mut entries = Entries::default();
        self.stretches(origin, rank.steps).filter(|stretch| stretch.len() > 0).flat_map(
            move |Stretch { from, to }| {
                let pivot = match from.block == origin.block {
                    true => origin.offset,
                    false => self.recall_entry(&mut entries, from.block, rank),
                };
                let contents = self.contents(from.block);
                let is_root = contents.depth(pivot) == 1;
                (from.offset..to).step_by(64).map(move |start| {
                    let end = to.min(start + 64);
                    let bits = match is_root {
                        true => crate::parens::read(contents.words, start),
                        false => self.kernels.read_rerooted(contents.words, start..end, pivot),
                    };
                    (Stretch { from: from.at(start), to: end }, bits)
                })
            },
        )
    }

    /// Each step of the tour from `origin`, and whether it leads away from that corner's vertex.
    pub fn oriented_steps(&self, origin: Spot) -> impl Iterator<Item = (Spot, bool)> + Clone {
        self.oriented_tour(origin).flat_map(|(Stretch { from, to }, bits)| {
            (from.offset..to).map(move |offset| (from.at(offset), bits >> (offset - from.offset) & 1 == 1))
        })
    }

    /// The vertices that count in a stretch. Each vertex counts in its home, at a step that arrives at it: its
    /// opening parenthesis, or for a root the last step under it.
    #[inline]
    pub fn counted_in(&self, Stretch { from, to }: Stretch) -> impl Iterator<Item = u32> + Clone {
        let (opened, root) = if from.is_lone() {
            (&[][..], Some(from.offset as u32))
        } else {
            let contents = self.contents(from.block);
            let (root, last_gap) =
                if from.is_packed() { (from.start - 1, from.end) } else { (0, contents.len - 1) };
            let root = (to == last_gap).then(|| contents.ids[contents.opens_before(root)]);
            (&contents.ids[contents.opens_before(from.offset)..contents.opens_before(to)], root)
        };
        opened.iter().copied().chain(root).filter(|id| id & GUEST == 0)
    }
}
