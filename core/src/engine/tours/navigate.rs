//! Moving along a tour.

use core::ops::Range;

use crate::arena::{NIL, Storage};
use crate::engine::blocks::{Blocks, BlocksView};
use crate::engine::cursor::{Address, Cursor};
use crate::engine::runs::{Runs, RunsView};
use crate::sequence::Sequence;

/// The shape of a forest, in any storage.
#[derive(Clone, Copy)]
pub struct Tours<'a> {
    pub blocks: BlocksView<'a>,
    pub runs: RunsView<'a>,
}

/// Where a step lies in its tour, counted from a start that only updates move.
#[derive(Clone, Copy)]
pub struct Rank {
    /// This tells the tree from all others. It is the root of the sequence, or else the pack and the tree's start in it.
    tree: (u32, usize),
    pub index: u64,
    /// The steps of the whole tour.
    pub steps: u64,
}

impl Rank {
    /// The steps from here forward to `other`, if that is in the same tree.
    #[inline]
    pub fn until(self, other: Self) -> Option<u64> {
        let lap = if other.index < self.index { self.steps } else { 0 };
        (self.tree == other.tree).then(|| other.index + lap - self.index)
    }
}

impl<'a> Tours<'a> {
    #[inline]
    pub fn of<S: Storage, const IDS: bool>(blocks: &'a Blocks<S, IDS>, runs: &'a Runs<S>) -> Self {
        Self { blocks: blocks.view(), runs: runs.view() }
    }

    /// A cluster's runs, in the order of their parentheses.
    #[inline]
    pub fn runs_of(&self, cluster: u32) -> impl Iterator<Item = u32> + use<'a> {
        self.runs.siblings_from(self.blocks[cluster].first_run)
    }

    /// The run before `run` in its cluster, or `NIL` if it is the first.
    #[inline]
    pub fn previous_sibling(&self, cluster: u32, run: u32) -> u32 {
        let (mut previous, mut next) = (NIL, self.blocks[cluster].first_run);
        while next != run {
            (previous, next) = (next, self.runs[next].sibling);
            crate::work::count(1);
        }
        previous
    }

    #[inline]
    pub fn last_run(&self, cluster: u32) -> u32 {
        self.previous_sibling(cluster, NIL)
    }

    /// The run that holds the step at this address, or `NIL` in a pack and for the closing parenthesis of a cluster's root.
    #[inline]
    pub fn run_at(&self, Address { block, offset }: Address) -> u32 {
        self.runs_of(block).find(|&run| offset < self.runs[run].end()).unwrap_or(NIL)
    }

    #[inline]
    pub fn run_start(&self, run: u32) -> Cursor {
        let record = &self.runs[run];
        let start = record.start.into();
        Cursor { block: record.block, run, offset: start, start, end: record.end() }
    }

    /// Starts loading a block that is about to be searched for an id, and its first run.
    #[inline]
    pub fn prefetch(&self, block: u32) {
        if self.blocks.outgrow_cache() {
            self.runs.prefetch(self.blocks[block].first_run);
            self.blocks.prefetch(block);
        }
    }

    /// The cursor at a gap of a pack, unless that gap lies between two trees.
    #[inline]
    fn cursor_in_pack(&self, Address { block, offset }: Address) -> Option<Cursor> {
        let Range { start, end } = self.blocks.parens(block).steps_of_tree_at(offset)?;
        Some(Cursor { block, run: NIL, offset, start, end })
    }

    /// The cursor at any address, if that is inside a packed tree.
    #[inline]
    pub fn checked_cursor_in_pack(&self, address: Address) -> Option<Cursor> {
        self.blocks.get(address.block).filter(|header| header.is_pack() && address.offset < header.len())?;
        self.cursor_in_pack(address)
    }

    /// The step at an address. For the closing parenthesis of a root, which is no step, it gives a corner of that root.
    #[inline]
    pub fn locate(&self, address: Address) -> Cursor {
        if !self.blocks[address.block].is_pack() {
            return self.locate_in_cluster(address);
        }
        let cursor = self.cursor_in_pack(address).expect("an address is inside a tree");
        if cursor.offset == cursor.end { cursor.at(cursor.start) } else { cursor }
    }

    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub fn locate_in_cluster(&self, address: Address) -> Cursor {
        match self.run_at(address) {
            NIL => self.run_start(self.blocks[address.block].first_run),
            run => self.run_start(run).at(address.offset),
        }
    }

    /// The first step after the cursor's run, or the first of its packed tree.
    #[inline]
    pub fn after_run(&self, cursor: Cursor) -> Cursor {
        if cursor.is_packed() {
            cursor.at(cursor.start)
        } else {
            self.run_start(self.runs[cursor.run].links.next)
        }
    }

    #[inline]
    pub fn next(&self, step: Cursor) -> Cursor {
        if step.offset + 1 < step.end { step.at(step.offset + 1) } else { self.after_run(step) }
    }

    #[inline]
    pub fn prev(&self, step: Cursor) -> Cursor {
        if step.offset > step.start {
            return step.at(step.offset - 1);
        }
        let run = if step.is_packed() { step } else { self.run_start(self.runs[step.run].links.prev) };
        run.at(run.start.max(run.end.saturating_sub(1)))
    }

    /// The reverse of a step. The corner of an isolated vertex is its own reverse.
    #[inline]
    pub fn reverse(&self, step: Cursor) -> Cursor {
        if step.is_isolated() {
            return step;
        }
        self.in_same_tree(step, self.blocks.parens(step.block).partner(step.offset))
    }

    /// The step at another offset of the same cluster or packed tree.
    #[inline]
    fn in_same_tree(&self, step: Cursor, offset: usize) -> Cursor {
        let other = step.at(offset);
        if (step.start..step.end).contains(&offset) { other } else { self.locate_in_cluster(other.address()) }
    }

    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub fn rank(&self, step: Cursor) -> Rank {
        let within = (step.offset - step.start) as u64;
        if step.is_packed() {
            return Rank {
                tree: (step.block, step.start),
                index: within,
                steps: (step.end - step.start) as u64,
            };
        }
        let (root, before) = self.runs.steps_before(step.run);
        Rank { tree: (root, 0), index: before + within, steps: self.runs[root].total() }
    }

    /// The steps of the whole tour.
    #[inline]
    pub fn tour_len(&self, corner: Cursor) -> u64 {
        match corner.is_packed() {
            true => (corner.end - corner.start) as u64,
            false => self.runs[self.runs.root(corner.run)].total(),
        }
    }

    #[inline]
    pub fn connected(&self, a: Cursor, b: Cursor) -> bool {
        match a.is_packed() || b.is_packed() {
            true => a.block == b.block && a.start == b.start,
            false => self.runs.together(a.run, b.run),
        }
    }

    /// Whether a corner in a cluster comes first in its sequence.
    #[inline]
    pub fn starts_sequence(&self, corner: Cursor) -> bool {
        corner.offset == corner.start && self.runs.is_last(self.runs[corner.run].links.prev)
    }

    #[inline]
    pub fn advance(&self, step: Cursor, by: i64) -> Cursor {
        let near = (step.offset as i64).saturating_add(by);
        if (step.start as i64..step.end as i64).contains(&near) {
            return step.at(near as usize);
        }
        if step.is_isolated() { step } else { self.advance_out_of_run(step, by) }
    }

    #[inline]
    fn advance_out_of_run(&self, step: Cursor, by: i64) -> Cursor {
        let Rank { tree: (root, _), index, steps } = self.rank(step);
        let forward = if (by as u64) < steps { by as u64 } else { by.rem_euclid(steps as i64) as u64 };
        let target = index + forward - if index + forward >= steps { steps } else { 0 };
        if step.is_packed() {
            return step.at(step.start + target as usize);
        }
        let (run, within) = self.runs.select(root, target, |run| self.runs[run].total());
        let found = self.run_start(run);
        found.at(found.start + within as usize)
    }

    /// The steps from `step` forward to its reverse, which is at the offset `partner`, and the steps of the whole tour.
    pub fn excursion_to(&self, step: Cursor, partner: usize) -> (u64, u64) {
        let (back, rank) = (self.in_same_tree(step, partner), self.rank(step));
        let back_rank = match back.run == step.run {
            true => Rank { index: rank.index + back.offset as u64 - step.offset as u64, ..rank },
            false => self.rank(back),
        };
        (rank.until(back_rank).expect("a step and its reverse share a tree"), rank.steps)
    }

    /// How many vertices lie behind a step, and how many ahead of it.
    #[inline]
    pub fn side_sizes(&self, step: Cursor) -> [u64; 2] {
        let (excursion, steps) = self.excursion_to(step, self.blocks.parens(step.block).partner(step.offset));
        let ahead = excursion.div_ceil(2);
        [steps / 2 + 1 - ahead, ahead]
    }

    /// The id of a corner's vertex. The forest must have ids.
    #[inline]
    pub fn vertex_at(&self, corner: Cursor) -> u32 {
        corner.lone_vertex().unwrap_or_else(|| self.blocks.vertex_at(corner.address()))
    }

    /// The id of the vertex that a step arrives at. The forest must have ids.
    #[inline]
    pub fn vertex_after(&self, step: Cursor) -> u32 {
        self.blocks.vertex_at(step.address().at(step.offset + 1))
    }
}
