//! Paths: within a block by a scan, and between blocks by the path index or else one cluster at a time.

use core::ops::Range;

use super::climb::{Crossing, End};
use super::span::{Measure, Span};
use crate::arena::{NIL, Storage};
use crate::engine::blocks::contents::Contents;
use crate::engine::{Engine, Place, Spot};
use crate::{Monoid, work};

/// The part of a path that lies in one block: `up` edges from the gap `from`, then `down` to the gap `to`.
#[derive(Clone, Copy)]
pub(crate) struct Leg<'a> {
    block: u32,
    contents: Contents<'a>,
    from: usize,
    to: usize,
    up: usize,
    down: usize,
}

impl Leg<'_> {
    #[inline]
    pub fn edges(&self) -> usize {
        self.up + self.down
    }

    /// The step that has `skipped` others before it.
    #[inline]
    pub(super) fn step(&self, skipped: usize) -> Place {
        let offset = match skipped < self.up {
            true => self.contents.closer(self.from, skipped + 1),
            false => self.contents.opener(self.to, self.edges() - skipped),
        };
        Place { block: self.block, offset }
    }

    /// The vertex that `edges` edges lead to.
    pub fn vertex(&self, edges: usize) -> u32 {
        let (gap, above) =
            if edges <= self.up { (self.from, edges) } else { (self.to, self.edges() - edges) };
        self.contents.vertex_at(self.contents.opener(gap, above + 1) + 1)
    }
}

impl<S: Storage, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    #[inline]
    pub(in crate::engine) fn leg(&self, block: u32, from: usize, to: usize) -> Leg<'_> {
        work::count(1);
        let contents = self.contents(block);
        let between = contents.unmatched(from.min(to)..from.max(to));
        let (up, down) =
            if from < to { (between.closes, between.opens) } else { (between.opens, between.closes) };
        Leg { block, contents, from, to, up, down }
    }

    /// The edges of the innermost `pairs` around `gap`.
    #[inline]
    pub(super) fn span_around<L: Measure>(&self, block: u32, gap: usize, pairs: usize) -> Span<L> {
        Span::of(pairs as u32, || match pairs > 0 && self.has_lengths() {
            true => {
                self.kernels.length_around(self.contents(block).words, self.lengths_of(block), gap, pairs)
            }
            false => 0,
        })
    }

    /// The path between two gaps of a block.
    #[inline]
    pub(in crate::engine) fn span_in<L: Measure>(
        &self,
        block: u32,
        Range { start, end }: Range<usize>,
    ) -> Span<L> {
        let Leg { up, down, .. } = self.leg(block, start, end);
        self.span_around(block, start, up) + self.span_around(block, end, down)
    }

    /// Whether the index answers for these corners. Where it does not, a walk costs a scan or is all there is.
    #[inline]
    fn is_indexed_between(&self, from: Spot, to: Spot) -> bool {
        self.has_path_index() && from.block != to.block && !from.is_packed() && !to.is_packed()
    }

    /// The legs of the path between two connected corners. Without the index, a cluster that only shares a vertex
    /// of the path may give an empty leg.
    pub fn legs(&self, source: Spot, target: Spot) -> impl Iterator<Item = Leg<'_>> + Clone {
        let target_rank = self.rank(target);
        // Knowing where the path enters the last cluster saves going round that vertex, which may be a hub.
        let last_entry = (IDS && !self.has_path_index() && source.block != target.block).then(|| {
            let entry = self.run_start(self.entry_run(target.block, self.rank(source)));
            (entry, self.vertex_at(entry))
        });
        let mut next = Some(source);
        core::iter::from_fn(move || {
            let corner = next.take()?;
            let from = match self.is_indexed_between(corner, target) {
                true => self.indexed_crossing(&self.ends([corner, target]), 0).ok()?.end(false),
                false => corner.place(),
            };
            if from.block == target.block {
                return Some(self.leg(from.block, from.offset, target.offset));
            }
            // The tour comes back from the target at the vertex where it left for it.
            let exit = match self.earlier_sibling(from.block, self.entry_run(from.block, target_rank)) {
                NIL => self.earlier_sibling(from.block, NIL),
                earlier => earlier,
            };
            let exit = self.run_start(exit);
            let shortcut = last_entry.filter(|&(_, vertex)| vertex == self.vertex_at(exit.at(exit.end)));
            next = Some(shortcut.map_or_else(|| self.after_run(exit), |(entry, _)| entry));
            Some(self.leg(from.block, from.offset, exit.end))
        })
    }

    /// The edges between two corners, if they are connected.
    #[inline]
    pub fn distance(&self, from: Spot, to: Spot) -> Option<u64> {
        if self.is_indexed_between(from, to) {
            return self.indexed_span::<()>(from, to).map(|span| span.edges.into());
        }
        self.connected(from, to).then(|| match from.block == to.block {
            true => self.leg(from.block, from.offset, to.offset).edges() as u64,
            false => self.legs(from, to).map(|leg| leg.edges() as u64).sum(),
        })
    }

    /// The length between two corners in fixed point, if they are connected.
    #[inline]
    pub fn path_length(&self, from: Spot, to: Spot) -> Option<i128> {
        if self.has_lengths() && self.is_indexed_between(from, to) {
            return self.indexed_span(from, to).map(|span| span.measure);
        }
        let within = || self.span_in(from.block, from.offset..to.offset).measure;
        self.connected(from, to).then(|| if self.has_lengths() { within() } else { 0 })
    }

    #[inline]
    fn indexed_span<L: Measure>(&self, from: Spot, to: Spot) -> Option<Span<L>> {
        let [from, to] = self.ends([from, to]);
        (from.route.root == to.route.root).then(|| self.meet([&from, &to]).distance())
    }

    /// The edge that has `skipped` others before it on the path between two connected corners, or else the number
    /// of edges that there are.
    pub(in crate::engine) fn crossing(&self, from: Spot, to: Spot, skipped: u64) -> Result<Crossing, u64> {
        if self.is_indexed_between(from, to) {
            return self.indexed_crossing(&self.ends([from, to]), skipped);
        }
        let mut passed = 0;
        for leg in self.legs(from, to) {
            if skipped - passed < leg.edges() as u64 {
                return Ok(Crossing { place: leg.step((skipped - passed) as usize), is_reversed: false });
            }
            passed += leg.edges() as u64;
        }
        Err(passed)
    }

    fn indexed_crossing(&self, [from, to]: &[End<()>; 2], skipped: u64) -> Result<Crossing, u64> {
        let meeting = self.meet([from, to]);
        match u64::from(meeting.distance().edges) {
            edges if skipped < edges => Ok(self.crossing_between([from, to], &meeting, skipped as u32)),
            edges => Err(edges),
        }
    }

    /// The step that leads on after `edges` edges of the path between two connected corners, or `to` at its end.
    pub fn step_toward(&self, from: Spot, to: Spot, edges: u64) -> Option<Spot> {
        match self.crossing(from, to, edges) {
            Ok(Crossing { place, is_reversed: true }) => Some(self.reverse(self.locate(place))),
            Ok(Crossing { place, .. }) => Some(self.locate(place)),
            Err(distance) => (distance == edges).then_some(to),
        }
    }

    /// The vertex that `edges` edges lead to on the path between two connected corners.
    pub fn vertex_toward(&self, from: Spot, to: Spot, edges: u64) -> Option<u32> {
        match edges.checked_sub(1) {
            Some(skipped) => {
                self.crossing(from, to, skipped).ok().map(|crossing| self.vertex_beyond(crossing))
            }
            None => Some(self.vertex_at(from)),
        }
    }

    #[inline]
    fn vertex_beyond(&self, crossing: Crossing) -> u32 {
        let Place { block, offset } = crossing.end(true);
        self.contents(block).vertex_at(offset)
    }

    /// The one vertex that lies on the paths between all three corners, or else the first two that are apart.
    pub fn median(&self, corners: [Spot; 3]) -> Result<u32, [usize; 2]> {
        let is_indexed = |[a, b]: [usize; 2]| self.is_indexed_between(corners[a], corners[b]);
        if !is_indexed([0, 1]) || !is_indexed([0, 2]) || !is_indexed([1, 2]) {
            let between = |[a, b]: [usize; 2]| self.distance(corners[a], corners[b]).ok_or([a, b]);
            let above = (between([0, 1])? + between([0, 2])? - between([1, 2])?) / 2;
            return Ok(self.vertex_toward(corners[0], corners[1], above).expect("the median is on the path"));
        }
        let ends = self.ends::<(), 3>(corners);
        if let Some(other) = [1, 2].into_iter().find(|&other| ends[other].route.root != ends[0].route.root) {
            return Err([0, other]);
        }
        let [u, v, w] = &ends;
        let meeting = self.meet([u, v]);
        let above = meeting.distance().overlap(self.meet([u, w]).distance(), self.meet([v, w]).distance());
        Ok(match above.edges.checked_sub(1) {
            Some(skipped) => self.vertex_beyond(self.crossing_between([u, v], &meeting, skipped)),
            None => self.vertex_at(u.spot),
        })
    }
}
