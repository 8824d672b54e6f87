//! Paths between clusters, by climbing the path index from both ends.

use core::hint::select_unpredictable;

use super::index::Index;
use super::shares::Shares;
use super::span::{Measure, Span};
use crate::arena::Storage;
use crate::engine::{Engine, Place, Spot};
use crate::parens::{Unmatched, prefetch};
use crate::sequence::{LEFT, RIGHT, Route, Sequence};
use crate::{Monoid, work};

/// Where a corner lies beside the path that is left of a stretch around it.
#[derive(Clone, Copy, Default)]
pub struct Point<L> {
    /// From the start of the path to the vertex on it that is nearest to the corner, and from there to its end.
    pub ends: [Span<L>; 2],
    /// From that vertex to the corner.
    pub height: Span<L>,
}

impl<L: Measure> Point<L> {
    /// For a point in the run of a node: the way along the run's path to where it stops sharing with each subtree.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    fn overhang(&self, shares: &Shares<L>) -> [Span<L>; 2] {
        [LEFT, RIGHT].map(|side| shares.shared[side] - shares.shared[side].min(self.ends[side]))
    }

    /// From a node's run to its whole subtree.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    fn out_of_run(self, shares: &Shares<L>) -> Self {
        let [left, right] = self.overhang(shares);
        let along = shares.outer[LEFT] + shares.own.min(self.ends[LEFT] + left - shares.shared[LEFT]);
        Self { ends: [along, shares.span() - along], height: self.height + left + right + shares.across }
    }

    /// From the subtree on `side` of a node to the node's.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    fn out_of_child(self, index: Index<'_>, node: u32, side: usize) -> Self {
        let (shares, is_left) = (index.facing(node, side), side == LEFT);
        let outward = select_unpredictable(is_left, self.ends[LEFT], self.ends[RIGHT]);
        let kept = outward.min(shares.outer[0]);
        let rest = shares.span() - kept;
        let ends = [select_unpredictable(is_left, kept, rest), select_unpredictable(is_left, rest, kept)];
        Self { ends, height: self.height + outward - kept }
    }
}

/// One end of a path.
#[derive(Clone, Copy)]
pub struct End<L> {
    pub spot: Spot,
    pub route: Route,
    /// Beside the path of its run.
    pub point: Point<L>,
}

/// Two ends beside the path of the lowest subtree that holds both.
pub struct Meeting<L> {
    node: u32,
    /// From the start of that path to where each joins it.
    along: [Span<L>; 2],
    /// From each to that path, or to where their ways to it meet.
    rise: [Span<L>; 2],
}

impl<L: Measure> Meeting<L> {
    #[inline]
    pub fn distance(&self) -> Span<L> {
        let nearer = self.along[0].min(self.along[1]);
        self.rise[0] + self.rise[1] + (self.along[0] - nearer) + (self.along[1] - nearer)
    }
}

/// An edge of a path, as one of its two parentheses.
#[derive(Clone, Copy)]
pub struct Crossing {
    pub place: Place,
    /// Whether the path takes the reverse of that step.
    pub is_reversed: bool,
}

impl Crossing {
    /// The gap at the vertex that the path leaves, or with `far`, enters.
    #[inline]
    pub fn end(self, far: bool) -> Place {
        Place { offset: self.place.offset + usize::from(far != self.is_reversed), ..self.place }
    }
}

impl<S: Storage, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    #[inline]
    pub(in crate::engine) fn index(&self) -> Index<'_> {
        Index { counts: &self.shares, lengths: &self.shared_lengths }
    }

    /// The ends at some corners in clusters.
    #[inline]
    pub(super) fn ends<L: Measure, const N: usize>(&self, corners: [Spot; N]) -> [End<L>; N] {
        let sides = corners.map(|corner| self.unmatched_around::<L>(corner));
        let routes =
            self.tours().routes(corners.map(|spot| spot.run), |node| self.index().prefetch::<L>(node));
        core::array::from_fn(|end| End {
            spot: corners[end],
            route: routes[end],
            point: self.point_in_run(corners[end], sides[end]),
        })
    }

    /// What is left of a corner's run before it and after it. Starts loading the lengths that most likely count.
    #[inline]
    fn unmatched_around<L: Measure>(&self, Spot { block, offset, start, end, .. }: Spot) -> [Unmatched; 2] {
        let contents = self.contents(block);
        let [before, after] = [contents.unmatched(start..offset), contents.unmatched(offset..end)];
        if L::default().length().is_some() {
            let (lengths, index) = (self.lengths_of(block), contents.opens_before(offset));
            let near = match before.closes + before.opens <= after.closes + after.opens {
                true => index.saturating_sub(before.opens + 16)..index + 7,
                false => index.saturating_sub(16)..index + after.opens + 7,
            };
            near.step_by(8).for_each(|index| prefetch(lengths, index));
        }
        [before, after]
    }

    #[inline]
    fn point_in_run<L: Measure>(&self, corner: Spot, [before, after]: [Unmatched; 2]) -> Point<L> {
        let Spot { block, run, offset, start, end } = corner;
        let around = |gap: usize, pairs: usize| self.span_around::<L>(block, gap, pairs);
        let height = around(offset, before.opens.min(after.closes));
        let rising = |pairs: usize| match pairs == height.edges as usize {
            true => Span::default(),
            false => around(offset, pairs) - height,
        };
        let whole = self.index().get(run).own_span();
        // Only the shorter side's lengths are added up.
        let along = match before.closes + before.opens <= after.closes + after.opens {
            true => around(start, before.closes) + rising(before.opens),
            false => whole - rising(after.closes) - around(end, after.opens),
        };
        Point { ends: [along, whole - along], height }
    }

    /// Climbs from an end to the node at `depth`. Returns that node, and the point in its subtree before and after
    /// the last move.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub(in crate::engine) fn climb<L: Measure>(&self, end: &End<L>, depth: u32) -> (u32, [Point<L>; 2]) {
        let (index, mut node) = (self.index(), end.spot.run);
        let point = end.point.out_of_run(&index.get(node));
        if depth == end.route.depth {
            return (node, [end.point, point]);
        }
        // As `out_of_child`, with the ends named by the side of the last move, which saves two choices a level.
        let Point { ends: [mut kept, mut rest], mut height } = point;
        let mut last_side = LEFT;
        for depth in (depth + 1..end.route.depth).rev() {
            node = self.tours().parent(node);
            let side = end.route.side_at(depth);
            let (shares, outward) =
                (index.facing(node, side), select_unpredictable(side == last_side, kept, rest));
            kept = outward.min(shares.outer[0]);
            (rest, height, last_side) = (shares.span() - kept, height + outward - kept, side);
            work::count(1);
        }
        let below = Point { ends: if last_side == LEFT { [kept, rest] } else { [rest, kept] }, height };
        node = self.tours().parent(node);
        (node, [below, below.out_of_child(index, node, end.route.side_at(depth))])
    }

    /// For two ends in different runs of one tour.
    #[inline]
    pub(super) fn meet<L: Measure>(&self, ends: [&End<L>; 2]) -> Meeting<L> {
        let depth = ends[0].route.shared_depth(ends[1].route);
        let (node, first) = self.climb(ends[0], depth);
        let (_, second) = self.climb(ends[1], depth);
        let shares = self.index().get(node);
        // Seen from the other end, how far each has come down the edges that the node's three parts share.
        let descent = |[below, point]: [Point<L>; 2], end: &End<L>, other: &End<L>| match end.route.depth {
            own if own == depth => shares.across + below.overhang(&shares)[other.route.side_at(depth)],
            _ => point.height - below.height,
        };
        let mut common = descent(first, ends[0], ends[1]).min(descent(second, ends[1], ends[0]));
        if ends[0].route.depth.min(ends[1].route.depth) > depth {
            common = common.min(shares.across);
        }
        let points = [first[1], second[1]];
        Meeting {
            node,
            along: points.map(|point| point.ends[LEFT]),
            rise: points.map(|point| point.height - common),
        }
    }

    /// The edge that has `skipped` others before it on the path between two ends, which is longer than that.
    pub(super) fn crossing_between(
        &self,
        ends: [&End<()>; 2],
        meeting: &Meeting<()>,
        skipped: u32,
    ) -> Crossing {
        let ([from, to], [rise, _]) =
            (meeting.along.map(|span| span.edges), meeting.rise.map(|span| span.edges));
        match skipped.checked_sub(rise) {
            None => self.crossing_above(ends[0], skipped),
            Some(skipped) if skipped < from.abs_diff(to) => {
                self.crossing_along(meeting.node, from, skipped, to < from)
            }
            Some(_) => {
                let back = self.crossing_above(ends[1], meeting.distance().edges - 1 - skipped);
                Crossing { is_reversed: !back.is_reversed, ..back }
            }
        }
    }

    /// An edge on the way from an end to where its sequence starts.
    fn crossing_above(&self, &End { spot, route, point }: &End<()>, skipped: u32) -> Crossing {
        let Some(in_node) = skipped.checked_sub(point.height.edges) else {
            let offset = self.contents(spot.block).closer(spot.offset, skipped as usize + 1);
            return Crossing { place: spot.at(offset).place(), is_reversed: false };
        };
        let (index, mut node) = (self.index(), spot.run);
        let shares = index.get(node);
        let ([left, right], along) = (point.overhang(&shares), point.ends[LEFT].edges);
        match in_node.checked_sub(left.edges + right.edges) {
            None if left.edges > 0 => return self.crossing_in_run(node, along + in_node, false),
            None => return self.crossing_in_run(node, along - 1 - in_node, true),
            Some(across) if across < shares.across.edges => {
                let right = self.runs[node].links.children[RIGHT];
                return self.crossing_along(right, shares.shared[RIGHT].edges, across, false);
            }
            Some(_) => {}
        }
        let (mut point, mut depth) = (point.out_of_run(&shares), route.depth);
        loop {
            let (parent, side) = (self.tours().parent(node), route.side_at(depth - 1));
            let above = point.out_of_child(index, parent, side);
            if skipped < above.height.edges {
                return self.crossing_along(
                    node,
                    point.ends[LEFT].edges,
                    skipped - point.height.edges,
                    side == LEFT,
                );
            }
            (node, point, depth) = (parent, above, depth - 1);
            work::count(1);
        }
    }

    /// An edge on the path of a subtree, going forwards or backwards from `along` edges after its start.
    fn crossing_along(&self, mut node: u32, along: u32, skipped: u32, is_reversed: bool) -> Crossing {
        let mut before = if is_reversed { along - 1 - skipped } else { along + skipped };
        loop {
            let (shares, [left, right]) = (self.index().get::<()>(node), self.runs[node].links.children);
            let in_run = before.wrapping_sub(shares.outer[LEFT].edges);
            if in_run < shares.own.edges {
                return self.crossing_in_run(node, shares.shared[LEFT].edges + in_run, is_reversed);
            }
            let in_right = in_run.wrapping_add((shares.shared[RIGHT] + shares.across - shares.own).edges);
            (node, before) =
                select_unpredictable(before < shares.outer[LEFT].edges, (left, before), (right, in_right));
            work::count(1);
        }
    }

    /// The edge that has `before` others before it on the path of a run.
    fn crossing_in_run(&self, run: u32, before: u32, is_reversed: bool) -> Crossing {
        let Spot { block, start, end, .. } = self.run_start(run);
        self.prefetch(block);
        Crossing { place: self.leg(block, start, end).step(before as usize), is_reversed }
    }
}
