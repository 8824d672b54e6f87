//! Iterating over tours, trees and parentheses.

use super::navigate::{Rank, Tours};
use crate::arena::NIL;
use crate::engine::blocks::Contents;
use crate::engine::cursor::Cursor;
use crate::parens::{self, GUEST, IS_MICROCONTROLLER};

/// The steps from `from.offset` up to `to`, within one run or packed tree.
#[derive(Clone, Copy)]
pub struct Stretch {
    pub from: Cursor,
    pub to: usize,
}

impl Stretch {
    /// As many of the next `steps` steps as lie in the run or packed tree of `from`.
    #[inline]
    pub fn of(from: Cursor, steps: u64) -> Self {
        Self { from, to: from.offset + steps.min((from.end - from.offset) as u64) as usize }
    }

    #[inline]
    pub fn len(&self) -> u64 {
        (self.to - self.from.offset) as u64
    }
}

/// Remembers the offset at which a walk first entered some clusters.
///
/// Finding that offset again costs O(log n) for each run of the cluster. Slot `i` holds the latest cluster with about `4^i` runs. So a
/// cluster is forgotten only when the walk passes another with about as many runs, and a whole walk pays O(log n) a run.
#[derive(Clone, Default)]
struct EntryCache([(u32, u16); 8]);

impl<'a> Tours<'a> {
    /// The next `steps` steps of the tour. An isolated vertex gives one empty stretch.
    #[inline]
    pub fn stretches(self, from: Cursor, mut steps: u64) -> impl Iterator<Item = Stretch> + Clone {
        core::iter::successors(Some(Stretch::of(from, steps)), move |stretch| {
            steps -= stretch.len();
            (steps > 0).then(|| Stretch::of(self.after_run(stretch.from), steps))
        })
    }

    #[inline]
    pub fn tour(self, from: Cursor, steps: u64) -> impl Iterator<Item = Cursor> + Clone {
        self.stretches(from, steps)
            .flat_map(|Stretch { from, to }| (from.offset..to).map(move |offset| from.at(offset)))
    }

    /// The steps that leave the vertex of `first`.
    #[inline]
    pub fn around(self, first: Cursor) -> impl Iterator<Item = Cursor> + Clone {
        core::iter::successors(first.step().ok(), move |&step| {
            Some(self.next(self.reverse(step))).filter(|next| next.address() != first.address())
        })
    }

    /// A corner of each tree that lies in blocks, which is every tree but the lone vertices.
    #[inline]
    pub fn trees(self) -> impl Iterator<Item = Cursor> + Clone {
        let roots = self.runs.iter().filter(|(_, run)| run.links.parent == NIL);
        let packs = self.blocks.iter().filter(|(_, header)| header.is_pack());
        let packed = packs.flat_map(move |(block, _)| {
            let trees = self.blocks.parens(block).trees();
            trees.map(move |(open, end)| Cursor { block, run: NIL, offset: open + 1, start: open + 1, end })
        });
        roots.map(move |(run, _)| self.run_start(run)).chain(packed)
    }

    /// The run of a cluster that the tour reaches first after `origin`, which lies in another cluster.
    pub fn entry_run(&self, cluster: u32, origin: Rank) -> u32 {
        let first = self.blocks[cluster].first_run;
        if self.runs[first].sibling == NIL {
            return first;
        }
        self.runs_of(cluster).min_by_key(|&run| origin.until(self.rank(self.run_start(run)))).unwrap_or(first)
    }

    /// The run at whose end the tour leaves a cluster for the last time on its way from `origin` to a `target` outside the cluster.
    /// `entry` is the first run of the cluster on that way. It ranks at most five of every 16 runs that it passes, in O(log *n*) each.
    pub fn exit_run(&self, entry: u32, origin: Rank, target: Rank) -> u32 {
        let cluster = self.runs[entry].block;
        if IS_MICROCONTROLLER {
            // Ranking every run takes less code. The tour comes back from the target with the run after the one that is wanted.
            let previous = self.previous_sibling(cluster, self.entry_run(cluster, target));
            return if previous == NIL { self.last_run(cluster) } else { previous };
        }
        let (first, limit) = (self.blocks[cluster].first_run, origin.until(target));
        let following = |run: u32| {
            let sibling = self.runs[run].sibling;
            Some(if sibling == NIL { first } else { sibling }).filter(|&next| next != entry)
        };
        // The runs follow each other round the tour, so those before the target come first.
        let (mut exit, mut runs) = (entry, [NIL; 16]);
        loop {
            let later = core::iter::successors(following(exit), |&run| following(run));
            let len = runs.iter_mut().zip(later).map(|(slot, run)| *slot = run).count();
            let (mut before, mut unknown) = (0, len);
            while unknown > 0 {
                let middle = before + unknown / 2;
                let is_before = origin.until(self.rank(self.run_start(runs[middle]))) < limit;
                (before, unknown) =
                    if is_before { (middle + 1, (unknown - 1) / 2) } else { (before, unknown / 2) };
            }
            exit = before.checked_sub(1).map_or(exit, |last| runs[last]);
            crate::work::count(len);
            if before < runs.len() {
                return exit;
            }
        }
    }

    /// The start of the [`Self::entry_run`].
    fn recall_entry(&self, cache: &mut EntryCache, cluster: u32, origin: Rank) -> usize {
        if let Some(&(_, start)) = cache.0.iter().find(|&&(known, _)| known == cluster) {
            return start.into();
        }
        let start = self.runs[self.entry_run(cluster, origin)].start;
        cache.0[self.runs_of(cluster).count().ilog(4) as usize] = (cluster, start);
        start.into()
    }

    /// The tour from `origin` in pieces of up to 64 steps, each with a bit set for the steps that lead away from the vertex of `origin`.
    /// A cluster's parentheses point away from its own root, so they are read as if it were re-rooted where the walk enters it.
    #[inline]
    fn oriented_tour(self, origin: Cursor) -> impl Iterator<Item = (Stretch, u64)> + Clone {
        let rank = self.rank(origin);
        let mut cache = EntryCache::default();
        let stretches = self.stretches(origin, rank.steps).filter(|stretch| stretch.len() > 0);
        stretches.flat_map(move |Stretch { from, to }| {
            let pivot = match from.block == origin.block {
                true => origin.offset,
                false => self.recall_entry(&mut cache, from.block, rank),
            };
            let block = self.blocks.parens(from.block);
            let is_root = block.depth(pivot) == 1;
            (from.offset..to).step_by(64).map(move |start| {
                let end = to.min(start + 64);
                let bits = match is_root {
                    true => parens::read(block.words, start),
                    false => block.kernels.read_rerooted(block.words, start..end, pivot),
                };
                (Stretch { from: from.at(start), to: end }, bits)
            })
        })
    }

    /// Each step of the tour from `origin`, and whether it leads away from that corner's vertex.
    #[inline]
    pub fn oriented_steps(self, origin: Cursor) -> impl Iterator<Item = (Cursor, bool)> + Clone {
        self.oriented_tour(origin).flat_map(|(Stretch { from, to }, bits)| {
            (from.offset..to).map(move |offset| (from.at(offset), bits >> (offset - from.offset) & 1 == 1))
        })
    }

    /// The ids of the vertices that count in a stretch. Each vertex counts once in a tour: in its home, at a step that arrives at it.
    /// That step is its opening parenthesis, or for the root of a block's tree the last step under it.
    #[inline]
    pub fn counted_in(&self, Stretch { from, to }: Stretch) -> impl Iterator<Item = u32> + Clone + use<'a> {
        let (opened, root) = if from.is_lone() {
            (&[][..], from.lone_vertex())
        } else {
            let Contents { parens, ids } = self.blocks.contents(from.block);
            let (root, last_gap) =
                if from.is_packed() { (from.start - 1, from.end) } else { (0, parens.len - 1) };
            let root = (to == last_gap).then(|| ids[parens.opens_before(root)]);
            (&ids[parens.opens_before(from.offset)..parens.opens_before(to)], root)
        };
        opened.iter().copied().chain(root).filter(|id| id & GUEST == 0)
    }
}
