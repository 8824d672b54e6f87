//! Checking the path index against the clusters. The runs and the lengths must have been checked.

use super::climb::{IndexedPaths, PathEnd, Projection};
use super::span::{Measure, Span, span_in};
use crate::arena::NIL;
use crate::engine::cursor::Cursor;
use crate::error::{Error, ensure};
use crate::parens::{MAX_LENGTH, units_of};
use crate::sequence::{LEFT, RIGHT, Sequence};

impl IndexedPaths<'_> {
    /// Checks that the arrays are there exactly if they should be.
    pub fn check_sizes(&self, is_kept: bool) -> Result<(), Error> {
        let has_lengths = self.tours.blocks.columns.lengths;
        let slots_if = |is_kept: bool| if is_kept { self.tours.runs.slot_count() } else { 0 };
        ensure(is_kept || !has_lengths, "lengths come with the path index")?;
        ensure(self.index.counts.len() == slots_if(is_kept), "each run has shares")?;
        ensure(self.index.lengths.len() == slots_if(has_lengths), "shares have lengths")
    }

    /// Checks an index without lengths, in a forest of so many vertices.
    pub fn check_counts(&self, vertices: u64) -> Result<(), Error> {
        self.check_shares::<()>(vertices)
    }

    /// Checks an index with lengths.
    pub fn check_counts_and_lengths(&self, vertices: u64) -> Result<(), Error> {
        self.check_shares::<i128>(vertices)
    }

    fn check_shares<L: Measure>(&self, vertices: u64) -> Result<(), Error> {
        let longest = units_of(MAX_LENGTH.to_bits());
        let is_possible = |span: &Span<L>| {
            u64::from(span.edges) < vertices
                && (span.measure.length())
                    .is_none_or(|sum| sum.unsigned_abs() <= u128::from(span.edges) * longest as u128)
        };
        for node in 0..self.index.counts.len() as u32 {
            let shares = self.index.get::<L>(node);
            let Some(run) = self.tours.runs.get(node) else {
                ensure(shares == Default::default(), "a vacant run has no shares")?;
                continue;
            };
            let spans = [shares.outer, shares.shared, [shares.own, shares.across]];
            let children = [LEFT, RIGHT].map(|side| shares.child_span(side));
            let do_not_wrap =
                (children.iter().zip(shares.outer)).all(|(all, outer)| all.edges >= outer.edges);
            ensure(spans.as_flattened().iter().all(is_possible) && do_not_wrap, "shares are in range")?;
            ensure(
                shares.own_span() == span_in(&self.tours, run.block, run.start.into()..run.end())
                    && children == run.links.children.map(|child| self.index.get(child).span())
                    && (run.links.parent != NIL || shares.span() == Span::default()),
                "shares add up to the spans",
            )?;
        }
        self.tours.blocks.clusters().try_for_each(|cluster| self.check_depths::<L>(cluster))
    }

    /// Shares that add up may still pair the wrong steps. Then the depth that some run gains by the index differs from the depth
    /// that it gains in its cluster.
    fn check_depths<L: Measure>(&self, cluster: u32) -> Result<(), Error> {
        let entry = self.tours.run_start(self.tours.extent_of(cluster)?[0]).start;
        self.tours.runs_of(cluster).try_for_each(|run| {
            let (corner @ Cursor { start, end, .. }, [route]) =
                (self.tours.run_start(run), self.tours.runs.routes([run], |_| ()));
            let (none, all) = (Span::<L>::default(), self.index.get(run).own_span());
            let depth = |ends| {
                self.climb(&PathEnd { corner, route, projection: Projection { ends, height: none } }, 0).1[1]
                    .height
            };
            let gain =
                span_in(&self.tours, cluster, entry..end) - span_in(&self.tours, cluster, entry..start);
            ensure(depth([all, none]) - depth([none, all]) == gain, "shares pair the steps of each edge")
        })
    }
}
