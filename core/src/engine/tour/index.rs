//! The path index: the shares of each run, as two columns.

use bytemuck::{Pod, Zeroable};

use super::shares::Shares;
use super::span::{Measure, Span};
use crate::parens::prefetch;
use crate::sequence::LEFT;

/// The numbers of edges in some [`Shares`].
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct StoredShares {
    outer: [u32; 2],
    /// `own` less `across`.
    middle: i32,
    shared: [u16; 2],
}

/// Their lengths, in the same way.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct StoredLengths {
    pub outer: [i128; 2],
    pub middle: i128,
    pub shared: [i128; 2],
}

/// Either column is empty in a forest that lacks it.
#[derive(Clone, Copy)]
pub struct Index<'a> {
    pub counts: &'a [StoredShares],
    pub lengths: &'a [StoredLengths],
}

impl Index<'_> {
    /// The shares of a node, mirrored if `side` is the right.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub fn facing<L: Measure>(self, node: u32, side: usize) -> Shares<L> {
        let counts = &self.counts[node as usize];
        let lengths = || &self.lengths[node as usize];
        let outer = |side: usize| Span::of(counts.outer[side & 1], || lengths().outer[side & 1]);
        let shared = |side: usize| Span::of(counts.shared[side & 1].into(), || lengths().shared[side & 1]);
        let middle = Span::of(counts.middle as u32, || lengths().middle);
        let own = core::hint::select_unpredictable(counts.middle > 0, middle, Span::default());
        Shares {
            outer: [outer(side), outer(side ^ 1)],
            own,
            shared: [shared(side), shared(side ^ 1)],
            across: own - middle,
        }
    }

    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub fn get<L: Measure>(self, node: u32) -> Shares<L> {
        self.facing(node, LEFT)
    }

    /// Starts loading what a climb reads of a node.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub fn prefetch<L: Measure>(self, node: u32) {
        prefetch(self.counts, node as usize);
        if L::default().length().is_some() {
            let lengths: &[i128] = bytemuck::cast_slice(self.lengths);
            [0, 2].into_iter().for_each(|field| prefetch(lengths, 5 * node as usize + field));
        }
    }
}

pub struct IndexMut<'a> {
    pub counts: &'a mut [StoredShares],
    pub lengths: &'a mut [StoredLengths],
}

/// Calls a method for the columns that there are.
macro_rules! by_measure {
    ($index:expr, $method:ident($($argument:expr),*)) => {
        if !$index.lengths.is_empty() {
            $index.cold(|index| index.$method::<i128>($($argument),*));
        } else if !$index.counts.is_empty() {
            $index.$method::<()>($($argument),*);
        }
    };
}

impl IndexMut<'_> {
    /// Keeps the arithmetic on lengths out of the loops that forests without them run.
    #[inline(never)]
    fn cold(&mut self, change: impl FnOnce(&mut Self)) {
        change(self);
    }

    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    fn facing<L: Measure>(&self, node: u32, side: usize) -> Shares<L> {
        Index { counts: self.counts, lengths: self.lengths }.facing(node, side)
    }

    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    fn store<L: Measure>(&mut self, node: u32, side: usize, shares: Shares<L>) {
        let (counts, middle) = (&mut self.counts[node as usize], shares.own - shares.across);
        counts.middle = middle.edges as i32;
        for end in 0..2 {
            counts.outer[(side ^ end) & 1] = shares.outer[end].edges;
            counts.shared[(side ^ end) & 1] = shares.shared[end].edges as u16;
        }
        if let Some(length) = middle.measure.length() {
            let lengths = &mut self.lengths[node as usize];
            lengths.middle = length;
            for end in 0..2 {
                lengths.outer[(side ^ end) & 1] = shares.outer[end].length();
                lengths.shared[(side ^ end) & 1] = shares.shared[end].length();
            }
        }
    }

    /// The span of a node's run, which has no length in a forest without them.
    pub fn own_span(&self, node: u32) -> Span<i128> {
        match self.lengths.is_empty() {
            true => Span::of(self.facing::<()>(node, LEFT).own_span().edges, || 0),
            false => self.facing(node, LEFT).own_span(),
        }
    }

    pub fn copy(&mut self, from: u32, to: u32) {
        if !self.counts.is_empty() {
            self.counts[to as usize] = self.counts[from as usize];
        }
        if !self.lengths.is_empty() {
            self.lengths[to as usize] = self.lengths[from as usize];
        }
    }

    /// The `child` on `side` of `parent` rises above it.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub fn rotate(&mut self, child: u32, parent: u32, side: usize) {
        by_measure!(self, rotate_as(child, parent, side));
    }

    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    fn rotate_as<L: Measure>(&mut self, child: u32, parent: u32, side: usize) {
        let [risen, sunk] = self.facing::<L>(child, side).rotated(self.facing(parent, side));
        self.store(child, side, risen);
        self.store(parent, side, sunk);
    }

    /// The run of `node` becomes two with these spans, and `rest` its right child.
    pub fn divide(&mut self, node: u32, rest: u32, spans: [Span<i128>; 2]) {
        by_measure!(self, divide_as(node, rest, spans));
    }

    fn divide_as<L: Measure>(&mut self, node: u32, rest: u32, spans: [Span<i128>; 2]) {
        let spans = spans.map(|span| Span::<L>::of(span.edges, || span.measure));
        let [upper, lower] = self.facing(node, LEFT).divided(spans);
        self.store(node, LEFT, upper);
        self.store(rest, LEFT, lower);
    }

    /// `upper` and its child on `side` become the node `kept`. Whatever lies between their runs cancels.
    pub fn fuse(&mut self, upper: u32, lower: u32, side: usize, kept: u32) {
        by_measure!(self, fuse_as(upper, lower, side ^ 1, kept));
    }

    fn fuse_as<L: Measure>(&mut self, upper: u32, lower: u32, facing: usize, kept: u32) {
        self.store(kept, facing, self.facing::<L>(upper, facing).fused(self.facing(lower, facing)));
    }

    /// A tour is to start at `run`, which is at the top. Its right subtree, `after`, becomes the left one of
    /// `old_first`, which is at the top of what came before.
    pub fn restart(&mut self, run: u32, after: u32, old_first: u32) {
        by_measure!(self, restart_as(run, after, old_first));
    }

    fn restart_as<L: Measure>(&mut self, run: u32, after: u32, old_first: u32) {
        let [top, after, rest] = [run, after, old_first].map(|node| self.facing::<L>(node, LEFT));
        self.store(old_first, LEFT, rest.with_left(after.span(), top.own_span()));
        self.store(run, LEFT, Shares::cancelled_by_right(top.own_span()));
    }
}
