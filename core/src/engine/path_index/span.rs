//! The size of a set of edges: their number, and with lengths their total length too.

use core::hint::select_unpredictable;
use core::ops::{Add, Range, Sub};

use crate::engine::tours::Tours;

/// What is added up beside the number of edges: nothing, or lengths in fixed point.
pub trait Measure: Copy + Default + PartialEq {
    fn of(length: impl FnOnce() -> i128) -> Self;
    fn length(self) -> Option<i128>;
}

impl Measure for () {
    #[inline]
    fn of(_: impl FnOnce() -> i128) {}

    #[inline]
    fn length(self) -> Option<i128> {
        None
    }
}

impl Measure for i128 {
    #[inline]
    fn of(length: impl FnOnce() -> i128) -> Self {
        length()
    }

    #[inline]
    fn length(self) -> Option<i128> {
        Some(self)
    }
}

/// Its arithmetic wraps, because the invariant check runs it on any bytes.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Span<L = ()> {
    pub edges: u32,
    pub measure: L,
}

impl<L: Measure> Span<L> {
    #[inline]
    pub fn of(edges: u32, length: impl FnOnce() -> i128) -> Self {
        Self { edges, measure: L::of(length) }
    }

    #[inline]
    pub fn length(self) -> i128 {
        self.measure.length().unwrap_or(0)
    }

    /// The smaller of two sets, one of which holds the other. Lengths may be negative, so they do not decide.
    #[inline]
    pub fn min(self, other: Self) -> Self {
        select_unpredictable(self.edges <= other.edges, self, other)
    }

    /// The edges that two stretches share, from their spans and that of both together.
    #[inline]
    pub fn overlap(self, other: Self, both: Self) -> Self {
        let twice = self + other - both;
        Self::of(twice.edges / 2, || twice.length() >> 1)
    }
}

impl<L: Measure> Add for Span<L> {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self::of(self.edges.wrapping_add(other.edges), || self.length().wrapping_add(other.length()))
    }
}

impl<L: Measure> Sub for Span<L> {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::of(self.edges.wrapping_sub(other.edges), || self.length().wrapping_sub(other.length()))
    }
}

/// The edges of the innermost `pairs` around a gap of a block.
#[inline]
pub fn span_around<L: Measure>(
    Tours { blocks, .. }: &Tours,
    block: u32,
    gap: usize,
    pairs: usize,
) -> Span<L> {
    Span::of(pairs as u32, || match pairs > 0 && blocks.columns.lengths {
        true => blocks.kernels.length_around(blocks.parens(block).words, blocks.lengths(block), gap, pairs),
        false => 0,
    })
}

/// The path between two gaps of a block, found by a scan.
pub fn span_in<L: Measure>(tours: &Tours, block: u32, Range { start, end }: Range<usize>) -> Span<L> {
    let segment = tours.segment(block, start, end);
    span_around(tours, block, start, segment.up) + span_around(tours, block, end, segment.down)
}
