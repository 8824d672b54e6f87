//! Paths between clusters, by climbing the path index from both ends.
//!
//! A stretch of the tour leaves a path when its pairs of steps cancel. A corner in the stretch is known by its [`Projection`] on that
//! path. A climb starts with the corner's run as the stretch, and widens it to the subtree of each node above, until it holds both corners.

use core::hint::select_unpredictable;

use super::shares::Shares;
use super::span::{Measure, Span, span_around};
use super::store::IndexView;
use crate::engine::cursor::{Address, Cursor};
use crate::engine::tours::Tours;
use crate::parens::{Unmatched, prefetch};
use crate::sequence::{LEFT, RIGHT, Route, Sequence};
use crate::work;

/// Where a corner lies beside the path of a stretch that holds it.
#[derive(Clone, Copy, Default)]
pub struct Projection<L> {
    /// From the start of the path to the vertex on it that is nearest to the corner, and from there to its end.
    pub ends: [Span<L>; 2],
    /// From that vertex to the corner.
    pub height: Span<L>,
}

impl<L: Measure> Projection<L> {
    /// Each subtree of a node cancels some edges at its end of the run's path. For a projection on that run, this gives how many of
    /// those edges lie beyond it, on each side, which is 0 if it is not among them.
    #[inline]
    fn overhang(&self, shares: &Shares<L>) -> [Span<L>; 2] {
        [LEFT, RIGHT].map(|side| shares.shared[side] - shares.shared[side].min(self.ends[side]))
    }

    /// Widens the stretch from a node's run to its whole subtree.
    #[inline]
    fn out_of_run(self, shares: &Shares<L>) -> Self {
        let [left, right] = self.overhang(shares);
        let along = shares.outer[LEFT] + shares.own.min(self.ends[LEFT] + left - shares.shared[LEFT]);
        Self { ends: [along, shares.span() - along], height: self.height + left + right + shares.across }
    }

    /// Widens the stretch from the subtree on `side` of a node to the node's own subtree.
    #[inline]
    fn out_of_child(self, index: IndexView<'_>, node: u32, side: usize) -> Self {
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
pub struct PathEnd<L> {
    pub corner: Cursor,
    pub route: Route,
    /// Its projection on the path of its run.
    pub projection: Projection<L>,
}

/// Two ends, projected on the path of the lowest subtree that holds both.
struct Meeting<L> {
    node: u32,
    /// From the start of that path to where each joins it.
    along: [Span<L>; 2],
    /// From each of the two corners to that path. If their ways to it meet first, only as far as that.
    rise: [Span<L>; 2],
}

impl<L: Measure> Meeting<L> {
    #[inline]
    fn distance(&self) -> Span<L> {
        let nearer = self.along[0].min(self.along[1]);
        self.rise[0] + self.rise[1] + (self.along[0] - nearer) + (self.along[1] - nearer)
    }
}

/// An edge of a path, as one of its two parentheses.
#[derive(Clone, Copy)]
pub struct PathEdge {
    pub step: Address,
    /// Whether the path takes the reverse of that step.
    pub is_reversed: bool,
}

impl PathEdge {
    /// A gap at the vertex that the path leaves.
    #[inline]
    pub fn departure(self) -> Address {
        self.step.at(self.step.offset + usize::from(self.is_reversed))
    }

    /// A gap at the vertex that the path enters.
    #[inline]
    pub fn arrival(self) -> Address {
        self.step.at(self.step.offset + usize::from(!self.is_reversed))
    }
}

/// Queries on corners that lie in different clusters of a forest with the index.
#[derive(Clone, Copy)]
pub struct IndexedPaths<'a> {
    pub tours: Tours<'a>,
    pub index: IndexView<'a>,
}

impl IndexedPaths<'_> {
    /// The edges between two corners, if they are connected.
    pub fn distance(&self, corners: [Cursor; 2]) -> Option<u32> {
        self.span::<()>(corners).map(|span| span.edges)
    }

    /// The length between two corners in fixed point, if they are connected. The forest must have lengths.
    pub fn length(&self, corners: [Cursor; 2]) -> Option<i128> {
        self.span(corners).map(|span| span.measure)
    }

    /// Both of these at once, or with `()` the edges alone.
    #[inline]
    pub fn span<L: Measure>(&self, corners: [Cursor; 2]) -> Option<Span<L>> {
        let [from, to] = &self.ends(corners);
        (from.route.root == to.route.root).then(|| self.meet([from, to]).distance())
    }

    /// The span between two gaps in different runs of one sequence, from what is unmatched in each run before its gap and after it.
    /// It reads no block.
    pub fn span_between(&self, runs: [u32; 2], sides: [[Unmatched; 2]; 2]) -> u32 {
        let routes = self.tours.runs.routes(runs, |_| ());
        let [from, to] = [0, 1].map(|end| {
            let [before, after] = sides[end];
            let height = before.opens.min(after.closes);
            let span = |edges: usize| Span::<()>::of(edges as u32, || 0);
            let ends = [before, after].map(|side| span(side.closes + side.opens - height));
            let corner = Cursor { run: runs[end], ..Cursor::default() };
            PathEnd { corner, route: routes[end], projection: Projection { ends, height: span(height) } }
        });
        self.meet([&from, &to]).distance().edges
    }

    /// The edge that has `skipped` others before it on the path between two connected corners, or else how many edges there are.
    pub fn edge(&self, corners: [Cursor; 2], skipped: u64) -> Result<PathEdge, u64> {
        let [from, to] = &self.ends(corners);
        let meeting = self.meet([from, to]);
        match u64::from(meeting.distance().edges) {
            edges if skipped < edges => Ok(self.edge_between([from, to], &meeting, skipped as u32)),
            edges => Err(edges),
        }
    }

    /// A gap at the one vertex that lies on the paths between all three corners, or else the first two corners that are apart.
    pub fn median(&self, corners: [Cursor; 3]) -> Result<Address, [usize; 2]> {
        let ends = self.ends::<(), 3>(corners);
        if let Some(other) = [1, 2].into_iter().find(|&other| ends[other].route.root != ends[0].route.root) {
            return Err([0, other]);
        }
        let [u, v, w] = &ends;
        let meeting = self.meet([u, v]);
        let above = meeting.distance().overlap(self.meet([u, w]).distance(), self.meet([v, w]).distance());
        Ok(match above.edges.checked_sub(1) {
            Some(skipped) => self.edge_between([u, v], &meeting, skipped).arrival(),
            None => u.corner.address(),
        })
    }

    /// Starts loading the lower nodes above some corners in clusters, and the lengths beside them. The higher nodes are in the cache.
    #[inline]
    pub fn prefetch<L: Measure, const N: usize>(&self, corners: [Cursor; N]) {
        const LEVELS: usize = 8;
        for Cursor { block, mut run, offset, .. } in corners {
            for _ in 0..LEVELS {
                self.tours.runs.prefetch(run);
                self.index.prefetch::<L>(run);
                run = self.tours.runs.parent(run);
            }
            if L::default().length().is_some() {
                let index = self.tours.blocks.parens(block).opens_before(offset);
                [0, 8, 16, 24]
                    .into_iter()
                    .for_each(|back| prefetch(self.tours.blocks.lengths(block), index.saturating_sub(back)));
            }
        }
    }

    /// Prepares some corners in clusters for climbing. They are taken together so that their cache misses overlap.
    #[inline]
    fn ends<L: Measure, const N: usize>(&self, corners: [Cursor; N]) -> [PathEnd<L>; N] {
        let sides = corners.map(|corner| self.unmatched_around::<L>(corner));
        let routes =
            self.tours.runs.routes(corners.map(|corner| corner.run), |node| self.index.prefetch::<L>(node));
        core::array::from_fn(|end| PathEnd {
            corner: corners[end],
            route: routes[end],
            projection: self.project_on_run(corners[end], sides[end]),
        })
    }

    /// The unmatched parentheses of a corner's run, before the corner and after it. Also starts loading the lengths that will most
    /// likely be added up.
    #[inline]
    fn unmatched_around<L: Measure>(
        &self,
        Cursor { block, offset, start, end, .. }: Cursor,
    ) -> [Unmatched; 2] {
        let parens = self.tours.blocks.parens(block);
        let [before, after] = [parens.unmatched(start..offset), parens.unmatched(offset..end)];
        if L::default().length().is_some() {
            let (lengths, index) = (self.tours.blocks.lengths(block), parens.opens_before(offset));
            let near = match before.closes + before.opens <= after.closes + after.opens {
                true => index.saturating_sub(before.opens + 16)..index + 7,
                false => index.saturating_sub(16)..index + after.opens + 7,
            };
            near.step_by(8).for_each(|index| prefetch(lengths, index));
        }
        [before, after]
    }

    #[inline]
    fn project_on_run<L: Measure>(&self, corner: Cursor, [before, after]: [Unmatched; 2]) -> Projection<L> {
        let Cursor { block, run, offset, start, end } = corner;
        let around = |gap: usize, pairs: usize| span_around::<L>(&self.tours, block, gap, pairs);
        let height = around(offset, before.opens.min(after.closes));
        let rising = |pairs: usize| match pairs == height.edges as usize {
            true => Span::default(),
            false => around(offset, pairs) - height,
        };
        let whole = self.index.get(run).own_span();
        // Only the shorter side's lengths are added up.
        let along = match before.closes + before.opens <= after.closes + after.opens {
            true => around(start, before.closes) + rising(before.opens),
            false => whole - rising(after.closes) - around(end, after.opens),
        };
        Projection { ends: [along, whole - along], height }
    }

    /// Climbs from an end to the node at `depth`. Returns that node, and the projection in its subtree before and after
    /// the last move.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub(super) fn climb<L: Measure>(&self, end: &PathEnd<L>, depth: u32) -> (u32, [Projection<L>; 2]) {
        let (index, mut node) = (self.index, end.corner.run);
        let projection = end.projection.out_of_run(&index.get(node));
        if depth == end.route.depth {
            return (node, [end.projection, projection]);
        }
        // This loop does what `out_of_child` does. It names the two ends by the side of the last move, and not as left and
        // right, which saves two selections at each level.
        let Projection { ends: [mut kept, mut rest], mut height } = projection;
        let mut last_side = LEFT;
        for depth in (depth + 1..end.route.depth).rev() {
            node = self.tours.runs.parent(node);
            let side = end.route.side_at(depth);
            let (shares, outward) =
                (index.facing(node, side), select_unpredictable(side == last_side, kept, rest));
            kept = outward.min(shares.outer[0]);
            (rest, height, last_side) = (shares.span() - kept, height + outward - kept, side);
            work::count(1);
        }
        let below = Projection { ends: if last_side == LEFT { [kept, rest] } else { [rest, kept] }, height };
        node = self.tours.runs.parent(node);
        (node, [below, below.out_of_child(index, node, end.route.side_at(depth))])
    }

    /// Climbs from two ends in different runs of one tour to the lowest node that holds both.
    #[inline]
    fn meet<L: Measure>(&self, ends: [&PathEnd<L>; 2]) -> Meeting<L> {
        let depth = ends[0].route.shared_depth(ends[1].route);
        let (node, first) = self.climb(ends[0], depth);
        let (_, second) = self.climb(ends[1], depth);
        let shares = self.index.get(node);
        // The ways from both ends to the node's path may share edges, which the path between the ends does not cross. Those are
        // among the edges that cancel at this node, and `descent` says how many of them the way from an end crosses.
        let descent =
            |[below, projection]: [Projection<L>; 2], end: &PathEnd<L>, other: &PathEnd<L>| match end
                .route
                .depth
            {
                own if own == depth => shares.across + below.overhang(&shares)[other.route.side_at(depth)],
                _ => projection.height - below.height,
            };
        let mut common = descent(first, ends[0], ends[1]).min(descent(second, ends[1], ends[0]));
        if ends[0].route.depth.min(ends[1].route.depth) > depth {
            common = common.min(shares.across);
        }
        let projections = [first[1], second[1]];
        Meeting {
            node,
            along: projections.map(|projection| projection.ends[LEFT]),
            rise: projections.map(|projection| projection.height - common),
        }
    }

    /// The edge that has `skipped` others before it on the path between two ends, which is longer than that.
    fn edge_between(&self, ends: [&PathEnd<()>; 2], meeting: &Meeting<()>, skipped: u32) -> PathEdge {
        let ([from, to], [rise, _]) =
            (meeting.along.map(|span| span.edges), meeting.rise.map(|span| span.edges));
        match skipped.checked_sub(rise) {
            None => self.edge_above(ends[0], skipped),
            Some(skipped) if skipped < from.abs_diff(to) => {
                self.edge_along(meeting.node, from, skipped, to < from)
            }
            Some(_) => {
                let back = self.edge_above(ends[1], meeting.distance().edges - 1 - skipped);
                PathEdge { is_reversed: !back.is_reversed, ..back }
            }
        }
    }

    /// An edge on the way from an end to where its sequence starts.
    fn edge_above(&self, &PathEnd { corner, route, projection }: &PathEnd<()>, skipped: u32) -> PathEdge {
        let Some(in_node) = skipped.checked_sub(projection.height.edges) else {
            let offset = self.tours.blocks.parens(corner.block).closer(corner.offset, skipped as usize + 1);
            return PathEdge { step: corner.at(offset).address(), is_reversed: false };
        };
        let (index, mut node) = (self.index, corner.run);
        let shares = index.get(node);
        let ([left, right], along) = (projection.overhang(&shares), projection.ends[LEFT].edges);
        match in_node.checked_sub(left.edges + right.edges) {
            None if left.edges > 0 => return self.edge_in_run(node, along + in_node, false),
            None => return self.edge_in_run(node, along - 1 - in_node, true),
            Some(across) if across < shares.across.edges => {
                let right = self.tours.runs[node].links.children[RIGHT];
                return self.edge_along(right, shares.shared[RIGHT].edges, across, false);
            }
            Some(_) => {}
        }
        let (mut projection, mut depth) = (projection.out_of_run(&shares), route.depth);
        loop {
            let (parent, side) = (self.tours.runs.parent(node), route.side_at(depth - 1));
            let above = projection.out_of_child(index, parent, side);
            if skipped < above.height.edges {
                return self.edge_along(
                    node,
                    projection.ends[LEFT].edges,
                    skipped - projection.height.edges,
                    side == LEFT,
                );
            }
            (node, projection, depth) = (parent, above, depth - 1);
            work::count(1);
        }
    }

    /// An edge on the path of a subtree, going forwards or backwards from `along` edges after its start.
    fn edge_along(&self, mut node: u32, along: u32, skipped: u32, is_reversed: bool) -> PathEdge {
        let mut before = if is_reversed { along - 1 - skipped } else { along + skipped };
        loop {
            let (shares, [left, right]) = (self.index.get::<()>(node), self.tours.runs[node].links.children);
            let in_run = before.wrapping_sub(shares.outer[LEFT].edges);
            if in_run < shares.own.edges {
                return self.edge_in_run(node, shares.shared[LEFT].edges + in_run, is_reversed);
            }
            let in_right = in_run.wrapping_add((shares.shared[RIGHT] + shares.across - shares.own).edges);
            (node, before) =
                select_unpredictable(before < shares.outer[LEFT].edges, (left, before), (right, in_right));
            work::count(1);
        }
    }

    /// The edge that has `before` others before it on the path of a run.
    fn edge_in_run(&self, run: u32, before: u32, is_reversed: bool) -> PathEdge {
        let Cursor { block, start, end, .. } = self.tours.run_start(run);
        self.tours.prefetch(block);
        PathEdge { step: self.tours.segment(block, start, end).step(before as usize), is_reversed }
    }
}
