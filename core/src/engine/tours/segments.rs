//! The part of a path that lies in one block.

use super::navigate::Tours;
use crate::engine::blocks::{Contents, Parens};
use crate::engine::cursor::Address;
use crate::work;

/// A path within one block. It goes `up` edges from the gap `from`, and then `down` edges to the gap `to`.
#[derive(Clone, Copy)]
pub struct Segment<'a> {
    pub block: u32,
    parens: Parens<'a>,
    from: usize,
    to: usize,
    pub up: usize,
    pub down: usize,
}

impl Segment<'_> {
    #[inline]
    pub fn edges(&self) -> usize {
        self.up + self.down
    }

    /// The step that has `skipped` others before it.
    #[inline]
    pub fn step(&self, skipped: usize) -> Address {
        let offset = match skipped < self.up {
            true => self.parens.closer(self.from, skipped + 1),
            false => self.parens.opener(self.to, self.edges() - skipped),
        };
        Address { block: self.block, offset }
    }

    /// The vertex that `edges` edges lead to, given the block's ids.
    #[inline]
    pub fn vertex(&self, edges: usize, ids: &[u32]) -> u32 {
        let (gap, above) =
            if edges <= self.up { (self.from, edges) } else { (self.to, self.edges() - edges) };
        Contents { parens: self.parens, ids }.vertex_at(self.parens.opener(gap, above + 1) + 1)
    }
}

impl<'a> Tours<'a> {
    /// The path between two gaps of a block. Its edges are the parentheses between them that have no partner there.
    #[inline]
    pub fn segment(&self, block: u32, from: usize, to: usize) -> Segment<'a> {
        work::count(1);
        let parens = self.blocks.parens(block);
        let between = parens.unmatched(from.min(to)..from.max(to));
        let (up, down) =
            if from < to { (between.closes, between.opens) } else { (between.opens, between.closes) };
        Segment { block, parens, from, to, up, down }
    }
}
