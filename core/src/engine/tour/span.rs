//! The size of a set of edges: their number, and with lengths their total length too.

use core::hint::select_unpredictable;
use core::ops::{Add, Sub};

/// What is added up beside the number of edges: nothing, or lengths in fixed point.
pub trait Measure: Copy + Default + PartialEq {
    fn of(length: impl FnOnce() -> i128) -> Self;
    fn length(self) -> Option<i128>;
}

impl Measure for () {
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    fn of(_: impl FnOnce() -> i128) {}

    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    fn length(self) -> Option<i128> {
        None
    }
}

impl Measure for i128 {
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    fn of(length: impl FnOnce() -> i128) -> Self {
        length()
    }

    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    fn length(self) -> Option<i128> {
        Some(self)
    }
}

/// Arithmetic wraps, since the check runs it on any bytes.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Span<L = ()> {
    pub edges: u32,
    pub measure: L,
}

impl<L: Measure> Span<L> {
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub fn of(edges: u32, length: impl FnOnce() -> i128) -> Self {
        Self { edges, measure: L::of(length) }
    }

    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub fn length(self) -> i128 {
        self.measure.length().unwrap_or(0)
    }

    /// The smaller of two sets, one of which holds the other. Lengths may be negative, so they do not decide.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub fn min(self, other: Self) -> Self {
        select_unpredictable(self.edges <= other.edges, self, other)
    }

    /// The edges that two stretches share, from their spans and that of both together.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub fn overlap(self, other: Self, both: Self) -> Self {
        let twice = self + other - both;
        Self::of(twice.edges / 2, || twice.length() >> 1)
    }
}

impl<L: Measure> Add for Span<L> {
    type Output = Self;

    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    fn add(self, other: Self) -> Self {
        Self::of(self.edges.wrapping_add(other.edges), || self.length().wrapping_add(other.length()))
    }
}

impl<L: Measure> Sub for Span<L> {
    type Output = Self;

    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    fn sub(self, other: Self) -> Self {
        Self::of(self.edges.wrapping_sub(other.edges), || self.length().wrapping_sub(other.length()))
    }
}
