//! The part of a path that lies in one block.

use super::navigate::Tours;
use crate::engine::blocks::Parens;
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

    /// Fills `indices` with those in the columns of the vertices from the one that `edges` edges lead to, as far as the top of the segment
    /// or its end. Returns how many there are, which is at least two. There must be another edge.
    #[inline]
    pub fn vertices_from(&self, edges: usize, indices: &mut [u16]) -> usize {
        let (Parens { words, kernels, .. }, goes_up) = (self.parens, edges < self.up);
        let count = (if goes_up { self.up } else { self.edges() } - edges + 1).min(indices.len());
        let (gap, nth) =
            if goes_up { (self.from, edges + 1) } else { (self.to, self.edges() - edges + 2 - count) };
        kernels
            .ancestors(words, gap, nth, &mut indices[..count])
            .expect("a segment lies under its block's root");
        if !goes_up {
            indices[..count].reverse();
        }
        count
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
