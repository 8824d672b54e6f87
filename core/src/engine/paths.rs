//! Paths between any two corners: within a block by a scan, and between blocks by the path index or else one cluster at a time.

use core::marker::PhantomData;

use super::cursor::{Address, Cursor};
use super::path_edges::PathEdges;
use super::path_index::{IndexedPaths, PathEdge, span_in};
use super::tours::{Rank, Segment, Tours};
use crate::arena::Features;
use crate::parens::Length;

/// A walk passes this many clusters around one vertex before it asks the index, which costs about as much as passing that many.
const MOST_PASSED: u32 = 4;

/// The size of a path, before any rounding.
#[derive(Clone, Copy, Debug, Default)]
pub struct PathSum {
    /// The number of its edges.
    pub edges: u64,
    /// The sum of their lengths, in units of 2⁻⁵⁷.
    pub units: i128,
}

/// `F` says what the storage can hold, so that a forest without room for the index links none of its code.
#[derive(Clone, Copy)]
pub struct Paths<'a, F> {
    indexed: IndexedPaths<'a>,
    has_index: bool,
    features: PhantomData<F>,
}

impl<'a, F: Features> Paths<'a, F> {
    #[inline]
    pub fn new(indexed: IndexedPaths<'a>, has_index: bool) -> Self {
        Self { indexed, has_index, features: PhantomData }
    }

    #[inline]
    fn tours(&self) -> &Tours<'a> {
        &self.indexed.tours
    }

    /// Whether two places in one tree lie in different blocks. In storage without clusters they never do.
    #[inline]
    fn are_apart(from: Address, to: Cursor) -> bool {
        F::CLUSTERS && from.block != to.block
    }

    /// Whether the index answers for these corners. Within one block, a scan is faster.
    #[inline]
    fn is_indexed_between(&self, from: Cursor, to: Cursor) -> bool {
        let is_apart = Self::are_apart(from.address(), to) && !from.is_packed() && !to.is_packed();
        F::PATH_INDEX && self.has_index && is_apart
    }

    /// The segments of the path between two connected corners. A cluster that only shares a vertex with the path may give an empty one.
    #[inline]
    fn segments(self, source: Cursor, target: Cursor) -> impl Iterator<Item = Segment<'a>> + Clone {
        let (walk, mut next, mut empty_in_a_row) = (self.walk(source, target), Some(source), 0);
        core::iter::from_fn(move || {
            let (segment, rest) = self.next_segment(next.take()?, &walk, empty_in_a_row >= MOST_PASSED);
            (next, empty_in_a_row) = (rest, if segment.edges() == 0 { empty_in_a_row + 1 } else { 0 });
            Some(segment)
        })
    }

    /// For each edge of the path between two connected corners, the vertex that it leads to, and its length. The forest must have ids.
    #[inline]
    pub fn edges(self, source: Cursor, target: Cursor) -> impl Iterator<Item = (u32, Length)> + Clone {
        PathEdges::new(self.tours().blocks, self.segments(source, target))
    }

    fn walk(&self, source: Cursor, target: Cursor) -> Walk {
        let tours = self.tours();
        let ranks =
            Self::are_apart(source.address(), target).then(|| [source, target].map(|end| tours.rank(end)));
        let shortcut = ranks.filter(|_| tours.blocks.columns.ids && !self.has_index).map(|[origin, _]| {
            let entry = tours.run_start(tours.entry_run(target.block, origin));
            (entry, tours.vertex_at(entry))
        });
        Walk { target, ranks, shortcut }
    }

    /// The segment of the path from `corner` on, and the corner from which the rest goes on if there is more.
    fn next_segment(
        &self,
        mut corner: Cursor,
        walk: &Walk,
        is_at_hub: bool,
    ) -> (Segment<'a>, Option<Cursor>) {
        let (tours, target) = (self.tours(), walk.target);
        let (mut from, mut ranks) = (corner.address(), walk.ranks);
        if is_at_hub && self.is_indexed_between(corner, target) {
            // The index skips the clusters around the vertex. If the path has no edge left, it ends with an empty segment.
            from = self.indexed.edge([corner, target], 0).map_or(target.address(), PathEdge::departure);
            corner = tours.locate_in_cluster(from);
            // The tour may have been in this cluster before that edge, and `exit_run` must not count from before such a visit.
            ranks = ranks.map(|[_, end]| [tours.rank(corner), end]);
        }
        let Some([origin, end]) = ranks.filter(|_| Self::are_apart(from, target)) else {
            return (tours.segment(from.block, from.offset, target.offset), None);
        };
        // The tour leaves this cluster towards the target at the vertex where the path does.
        let exit = tours.run_start(tours.exit_run(corner.run, origin, end));
        let shortcut = walk.shortcut.filter(|&(_, vertex)| vertex == tours.vertex_at(exit.at(exit.end)));
        let next = shortcut.map_or_else(|| tours.after_run(exit), |(entry, _)| entry);
        (tours.segment(from.block, from.offset, exit.end), Some(next))
    }

    /// Starts loading what a query about the path between some corners reads of the index, and of the lengths if it adds those.
    #[inline]
    pub fn prefetch<const N: usize>(&self, corners: [Cursor; N], reads_lengths: bool) {
        let blocks = self.tours().blocks;
        if F::PATH_INDEX && self.has_index && blocks.outgrow_cache() && !corners.iter().any(Cursor::is_packed)
        {
            match F::LENGTHS && reads_lengths && blocks.columns.lengths {
                true => self.indexed.prefetch::<i128, N>(corners),
                false => self.indexed.prefetch::<(), N>(corners),
            }
        }
    }

    /// The edges between two corners, if they are connected.
    #[inline]
    pub fn distance(&self, from: Cursor, to: Cursor) -> Option<u64> {
        match self.is_indexed_between(from, to) {
            true => self.indexed.distance([from, to]).map(u64::from),
            false => self.tours().connected(from, to).then(|| self.distance_by_scans(from, to)),
        }
    }

    fn distance_by_scans(&self, from: Cursor, to: Cursor) -> u64 {
        match Self::are_apart(from.address(), to) {
            true => self.segments(from, to).map(|segment| segment.edges() as u64).sum(),
            false => self.tours().segment(from.block, from.offset, to.offset).edges() as u64,
        }
    }

    /// The length between two corners in fixed point, if they are connected.
    #[inline]
    pub fn length(&self, from: Cursor, to: Cursor) -> Option<i128> {
        let has_lengths = F::LENGTHS && self.tours().blocks.columns.lengths;
        if has_lengths && self.is_indexed_between(from, to) {
            return self.indexed.length([from, to]);
        }
        // A forest with lengths has the index, so connected corners that get here share a block.
        let within = || span_in(self.tours(), from.block, from.offset..to.offset).measure;
        self.tours().connected(from, to).then(|| if has_lengths { within() } else { 0 })
    }

    /// The [`distance`](Self::distance) and the [`length`](Self::length) at once.
    #[inline]
    pub fn sum(&self, from: Cursor, to: Cursor) -> Option<PathSum> {
        if F::LENGTHS && self.tours().blocks.columns.lengths && self.is_indexed_between(from, to) {
            let span = self.indexed.span([from, to])?;
            return Some(PathSum { edges: span.edges.into(), units: span.measure });
        }
        Some(PathSum { edges: self.distance(from, to)?, units: self.length(from, to)? })
    }

    /// The edge that has `skipped` others before it on the path between two connected corners, or else how many edges there are.
    #[inline]
    fn edge(&self, from: Cursor, to: Cursor, skipped: u64) -> Result<PathEdge, u64> {
        match self.is_indexed_between(from, to) {
            true => self.indexed.edge([from, to], skipped),
            false => self.edge_by_scans(from, to, skipped),
        }
    }

    fn edge_by_scans(&self, from: Cursor, to: Cursor, skipped: u64) -> Result<PathEdge, u64> {
        let mut passed = 0;
        for segment in self.segments(from, to) {
            if skipped - passed < segment.edges() as u64 {
                return Ok(PathEdge { step: segment.step((skipped - passed) as usize), is_reversed: false });
            }
            passed += segment.edges() as u64;
        }
        Err(passed)
    }

    /// The step that leads on after `edges` edges of the path between two connected corners, or `to` at its end.
    pub fn step_toward(&self, from: Cursor, to: Cursor, edges: u64) -> Option<Cursor> {
        match self.edge(from, to, edges) {
            Ok(PathEdge { step, is_reversed: true }) => Some(self.tours().reverse(self.tours().locate(step))),
            Ok(PathEdge { step, .. }) => Some(self.tours().locate(step)),
            Err(distance) => (distance == edges).then_some(to),
        }
    }

    /// The vertex that `edges` edges lead to on the path between two connected corners.
    #[inline]
    pub fn vertex_toward(&self, from: Cursor, to: Cursor, edges: u64) -> Option<u32> {
        match edges.checked_sub(1) {
            Some(skipped) => self.edge(from, to, skipped).ok().map(|edge| self.vertex_at(edge.arrival())),
            None => Some(self.tours().vertex_at(from)),
        }
    }

    #[inline]
    fn vertex_at(&self, gap: Address) -> u32 {
        self.tours().blocks.vertex_at(gap)
    }

    /// The one vertex that lies on the paths between all three corners, or else the first two corners that are apart.
    pub fn median(&self, corners: [Cursor; 3]) -> Result<u32, [usize; 2]> {
        let is_indexed = |[a, b]: [usize; 2]| self.is_indexed_between(corners[a], corners[b]);
        if is_indexed([0, 1]) && is_indexed([0, 2]) && is_indexed([1, 2]) {
            return self.indexed.median(corners).map(|gap| self.vertex_at(gap));
        }
        let between = |[a, b]: [usize; 2]| self.distance(corners[a], corners[b]).ok_or([a, b]);
        let above = (between([0, 1])? + between([0, 2])? - between([1, 2])?) / 2;
        Ok(self.vertex_toward(corners[0], corners[1], above).expect("the median is on the path"))
    }
}

/// What stays the same while a path is walked one cluster at a time.
#[derive(Clone, Copy)]
struct Walk {
    target: Cursor,
    /// Where the two ends lie in their tour, unless they share a block.
    ranks: Option<[Rank; 2]>,
    /// Where the path enters the target's cluster, and the vertex there. That vertex may be a hub, so once the walk has reached it,
    /// the walk jumps there and does not go through all the clusters around it.
    shortcut: Option<(Cursor, u32)>,
}
