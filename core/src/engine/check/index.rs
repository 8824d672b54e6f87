//! Checking the lengths and the path index against the clusters.

use crate::arena::{NIL, Storage};
use crate::engine::columns::lengths::checked_length;
use crate::engine::tour::climb::{End, Point};
use crate::engine::tour::span::{Measure, Span};
use crate::engine::{Engine, Spot};
use crate::error::ensure;
use crate::parens::{MAX_LENGTH, NO_LENGTH, units_of};
use crate::sequence::{LEFT, RIGHT, Sequence};
use crate::{Error, Monoid};

impl<S: Storage, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    /// Needs sound blocks.
    pub(super) fn check_lengths(&self) -> Result<(), Error> {
        let is_valid = |&length: &u64| length == NO_LENGTH || checked_length(f64::from_bits(length)).is_ok();
        for (block, _) in self.blocks.records.iter().filter(|_| self.has_lengths()) {
            let (contents, lengths) = (self.contents(block), self.lengths_of(block));
            ensure(lengths.iter().all(is_valid), "lengths are in range")?;
            // As many pairs open as close before a root.
            ensure(contents.trees().all(|(root, _)| lengths[root / 2] == NO_LENGTH), "a root has no length")?;
        }
        Ok(())
    }

    /// Comes before any climb.
    pub(super) fn check_parents(&self) -> Result<(), Error> {
        let is_kept = self.has_path_index() || IDS && !self.parents.is_empty();
        let parents = self.runs.slots.iter().map(|run| run.links.parent).filter(|_| is_kept);
        ensure(parents.eq(self.parents.iter().copied()), "the column of parents repeats each run's")
    }

    /// Needs sound runs and lengths.
    pub(super) fn check_index(&self) -> Result<(), Error> {
        let slots_if = |is_kept: bool| if is_kept { self.runs.slots.len() } else { 0 };
        ensure(self.has_path_index() || !self.has_lengths(), "lengths come with the path index")?;
        ensure(self.shares.len() == slots_if(self.has_path_index()), "each run has shares")?;
        ensure(self.shared_lengths.len() == slots_if(self.has_lengths()), "shares have lengths")?;
        // The constants keep code that a type cannot need out of it.
        if const { IDS && S::LIMITS.lengths } && self.has_lengths() {
            self.check_shares::<i128>()
        } else if const { S::LIMITS.path_index } {
            self.check_shares::<()>()
        } else {
            Ok(())
        }
    }

    fn check_shares<L: Measure>(&self) -> Result<(), Error> {
        let longest = units_of(MAX_LENGTH.to_bits());
        let is_possible = |span: &Span<L>| {
            u64::from(span.edges) < self.state.vertices
                && (span.measure.length())
                    .is_none_or(|sum| sum.unsigned_abs() <= u128::from(span.edges) * longest as u128)
        };
        for node in 0..self.shares.len() as u32 {
            let shares = self.index().get::<L>(node);
            let Some(run) = self.runs.get(node) else {
                ensure(shares == Default::default(), "a vacant run has no shares")?;
                continue;
            };
            let spans = [shares.outer, shares.shared, [shares.own, shares.across]];
            let children = [LEFT, RIGHT].map(|side| shares.child_span(side));
            let do_not_wrap =
                (children.iter().zip(shares.outer)).all(|(all, outer)| all.edges >= outer.edges);
            ensure(spans.as_flattened().iter().all(is_possible) && do_not_wrap, "shares are in range")?;
            ensure(
                shares.own_span() == self.span_in(run.block, run.start.into()..run.end())
                    && children == run.links.children.map(|child| self.index().get(child).span())
                    && (run.links.parent != NIL || shares.span() == Span::default()),
                "shares add up to the spans",
            )?;
        }
        let clusters = self.blocks.records.iter().filter(|(_, record)| record.first_run != NIL);
        clusters
            .filter(|_| self.has_path_index())
            .try_for_each(|(cluster, _)| self.check_depths::<L>(cluster))
    }

    /// Shares that add up may still pair the wrong steps. Then some run gains a depth that its cluster denies.
    fn check_depths<L: Measure>(&self, cluster: u32) -> Result<(), Error> {
        let entry = self.run_start(self.extent_of(cluster)?[0]).start;
        self.runs_of(cluster).try_for_each(|run| {
            let (spot @ Spot { start, end, .. }, [route]) =
                (self.run_start(run), self.tours().routes([run], |_| ()));
            let (none, all) = (Span::<L>::default(), self.index().get(run).own_span());
            let depth =
                |ends| self.climb(&End { spot, route, point: Point { ends, height: none } }, 0).1[1].height;
            let gain = self.span_in(cluster, entry..end) - self.span_in(cluster, entry..start);
            ensure(depth([all, none]) - depth([none, all]) == gain, "shares pair the steps of each edge")
        })
    }
}
