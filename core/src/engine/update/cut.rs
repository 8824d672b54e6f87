//! Cutting an edge. Its *upper* end is the one that is nearer to the root of its block.

use super::lend::lend;
use super::splice::Division;
use crate::arena::{Features, StorageMut};
use crate::engine::cursor::{Address, Cursor, Edge};
use crate::engine::parts::Engine;
use crate::engine::positions::Position;
use crate::engine::relocation::Bookmark;
use crate::parens::IS_MICROCONTROLLER;
use crate::sequence::Sequence;
use crate::{Error, Monoid};

impl<S: StorageMut, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    /// Cuts the edge of a step. Returns the corners that this leaves behind the step and ahead of it.
    #[inline]
    pub fn cut_at(&mut self, step: Position) -> Result<(Position, Position), Error> {
        lend!(self.cut_at(step));
        let (tours, step) = (self.tours(), self.resolve(step)?.step()?);
        let back = tours.reverse(step);
        let leads_down = step.offset < back.offset;
        let (open, close) = if leads_down { (step, back) } else { (back, step) };
        let (mut upper, lower) = (tours.next(close).address(), tours.next(open).address());
        // If the upper end has no other edge, its corner will be the gap that the pair leaves.
        if upper == open.address() {
            upper.offset = close.offset + 1;
        }
        self.bookmarks.set(Bookmark::UpperCorner, upper);
        self.bookmarks.set(Bookmark::LowerCorner, lower);
        match const { !S::Features::CLUSTERS } || open.is_packed() {
            true => self.cut_in_pack(open.block, open.start - 1, open.offset, close.offset),
            false => self.cut_in_cluster(open, close.offset),
        }
        self.finish_cut(open.offset);
        let upper = self.position_at(self.bookmarks.get(Bookmark::UpperCorner));
        let lower = self.position_at(self.bookmarks.get(Bookmark::LowerCorner));
        Ok(if leads_down { (upper, lower) } else { (lower, upper) })
    }

    /// Cuts an edge of a forest with ids, where the caller needs no corners.
    #[inline]
    pub fn cut_edge(&mut self, edge @ Edge { block, open, close, root, .. }: Edge) {
        lend!(self.cut_edge(edge));
        self.bookmarks.clear();
        if const { !S::Features::CLUSTERS } || self.blocks[block].is_pack() {
            self.cut_in_pack(block, root, open, close);
            return self.finish_cut(open);
        }
        let open = self.tours().locate_in_cluster(Address { block, offset: open });
        let is_leaf_in_longer_run = close == open.offset + 1 && close < open.end && open.end - open.start > 2;
        if !IS_MICROCONTROLLER && is_leaf_in_longer_run && !self.has_fingers(block) {
            self.cut_leaf(open);
        } else {
            self.cut_in_cluster(open, close);
        }
        self.finish_cut(open.offset);
    }

    #[inline]
    fn finish_cut(&mut self, offset: usize) {
        self.state.trees += 1;
        self.finish_update(offset);
    }

    #[inline]
    fn prepare_fingers_for_cut(&mut self, block: u32, open: usize, close: usize) {
        if let Some(fingers) = self.fingers_in(block) {
            fingers.before_cut(block, open, close);
        }
    }

    /// A packed tree is wrapped in one pair of parentheses. The cut edge's own pair can be that wrapper, so the subtree only has to move.
    #[inline]
    fn cut_in_pack(&mut self, pack: u32, root: usize, open: usize, close: usize) {
        self.prepare_fingers_for_cut(pack, open, close);
        if const { S::Features::CLUSTERS } {
            self.separate(pack, root, open..close + 1);
        } else {
            self.cut_in_only_pack(Address { block: pack, offset: root }, open..close + 1);
        }
    }

    /// Makes a lone vertex of a leaf whose two steps lie in one longer run, in a cluster without fingers. The bookmarks are lost.
    #[inline]
    fn cut_leaf(&mut self, open: Cursor) {
        let leaf = self.blocks.remove_leaf(open.address());
        self.ids.make_lone(leaf);
        self.runs.edit().lengthen(open.run, -2);
        self.report().ids_left(open.run, &[leaf]);
        self.settle_shrunk(open.block);
    }

    #[inline]
    fn cut_in_cluster(&mut self, open: Cursor, close: usize) {
        self.prepare_fingers_for_cut(open.block, open.offset, close);
        let len = close + 1 - open.offset;
        let lies_in_longer_run = close < open.end && len < open.end - open.start;
        if lies_in_longer_run && len - 2 < self.state.bound.least_steps() {
            self.cut_to_pack(open, len);
        } else {
            self.cut_to_cluster(open, self.tours().locate_in_cluster(open.address().at(close)));
        }
    }

    /// Moves a small subtree of `len` parentheses from within one run to the open pack. This is nearly every cut in a bushy tree.
    #[inline]
    fn cut_to_pack(&mut self, open: Cursor, len: usize) {
        let (cluster, subtree) = (open.block, open.offset..open.offset + len);
        let upper = self.bookmarks.get(Bookmark::UpperCorner);
        let to = self.end_of_open_pack(len);
        let indices = self.transplant(cluster, subtree.clone(), 1, to);
        let shift = if upper.block == cluster && upper.offset >= subtree.end { len } else { 0 };
        self.bookmarks.set(Bookmark::UpperCorner, upper.at(upper.offset - shift));
        self.bookmarks.set(Bookmark::LowerCorner, to.at(to.offset + 1));
        self.runs.edit().lengthen(open.run, -(len as isize));
        self.report().left(open.run, to.block, indices);
        self.settle_shrunk(cluster);
    }

    /// The general cut, in which the part of the cluster under the edge becomes a cluster of its own.
    #[inline(never)]
    fn cut_to_cluster(&mut self, open: Cursor, close: Cursor) {
        let old = open.block;
        self.ids.unindex_guest_edges(self.blocks.view(), old);
        let new = self.divide_cluster(open, close);
        // Now there are two clusters in two tours. The homes of both still name the old one, their guest edges are not in the index,
        // and they may have empty runs and any size.
        debug_assert!(self.tours().runs_tile(old) && self.tours().runs_tile(new));
        debug_assert!(!self.runs.view().together(self.blocks[old].first_run, self.blocks[new].first_run));

        // Each vertex of the new block costs a write to its home, so the smaller part gets the new index.
        if IDS && !IS_MICROCONTROLLER && self.blocks[new].len() > self.blocks[old].len() {
            self.swap_blocks(old, new);
        }
        for part in [old, new] {
            self.coalesce(part);
            // An undersized part is about to be merged, which gives its vertices their homes and indexes its edges anyway.
            if self.steps_in(part) >= self.state.bound.least_steps() {
                if part == new {
                    self.ids.claim_all(self.blocks.view(), new);
                }
                self.finish_cluster(part);
            }
            self.settle(part);
        }
    }

    /// Moves an edge's pair and all under it to a new cluster, which it returns, and divides the tour.
    #[inline]
    fn divide_cluster(&mut self, open: Cursor, close: Cursor) -> u32 {
        let (upper, len) = (open.block, close.offset + 1 - open.offset);
        // The tour is divided first, because the shares of the divided runs come from scans of the parentheses where they lie.
        let division = (open.run != close.run).then(|| self.divide_tour(open, close));
        let lower = self.split_off(upper, open.offset..close.offset + 1, None);
        if let Some(Division { first_lower, entered }) = division {
            self.blocks.set_first_run(lower, first_lower);
            self.lay_out_runs(upper);
            self.lay_out_runs(lower);
            self.report().root_moved(lower, entered, close.run);
        } else {
            self.runs.edit().lengthen(open.run, -(len as isize));
            self.report().left(open.run, lower, 0..len / 2);
            self.start_tour(lower);
        }
        lower
    }
}
