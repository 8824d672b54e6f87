//! The public tour queries, which check their positions first.

use core::fmt::Debug;

use crate::arena::Storage;
use crate::engine::Engine;
use crate::items::between;
use crate::tours::Sealed;
use crate::{Error, EulerTours, MemoryReport, Monoid, Position};

impl<S: Storage, M: Monoid, const IDS: bool> Sealed for Engine<S, M, IDS> {}

/// The engine's own methods of the same names take checked positions.
impl<S: Storage, M: Monoid, const IDS: bool> EulerTours for Engine<S, M, IDS> {
    type Step = Position;

    fn vertex_count(&self) -> u64 {
        self.vertex_count()
    }

    fn edge_count(&self) -> u64 {
        self.vertex_count() - self.tree_count()
    }

    fn tree_count(&self) -> u64 {
        self.tree_count()
    }

    fn trees(&self) -> impl Iterator<Item = Position> + Clone + Debug {
        between(self.tree_count(), self.tree_count(), self.trees().map(|corner| self.position(corner)))
    }

    fn is_isolated(&self, corner: Position) -> Result<bool, Error> {
        Ok(self.resolve(corner)?.is_isolated())
    }

    #[inline]
    fn same_tree(&self, a: Position, b: Position) -> Result<bool, Error> {
        Ok(self.connected(self.resolve(a)?, self.resolve(b)?))
    }

    #[inline]
    fn tree_size_at(&self, corner: Position) -> Result<u64, Error> {
        Ok(self.tour_len(self.resolve(corner)?) / 2 + 1)
    }

    #[inline]
    fn next(&self, step: Position) -> Result<Position, Error> {
        Ok(self.position(self.next(self.resolve(step)?)))
    }

    #[inline]
    fn prev(&self, step: Position) -> Result<Position, Error> {
        Ok(self.position(self.prev(self.resolve(step)?)))
    }

    #[inline]
    fn reverse(&self, step: Position) -> Result<Position, Error> {
        Ok(self.position(self.reverse(self.resolve(step)?.step()?)))
    }

    #[inline]
    fn next_around(&self, step: Position) -> Result<Position, Error> {
        Ok(self.position(self.next(self.reverse(self.resolve(step)?))))
    }

    #[inline]
    fn prev_around(&self, step: Position) -> Result<Position, Error> {
        Ok(self.position(self.reverse(self.prev(self.resolve(step)?))))
    }

    #[inline]
    fn advance(&self, step: Position, by: i64) -> Result<Position, Error> {
        Ok(self.position(self.advance(self.resolve(step)?, by)))
    }

    #[inline]
    fn steps_between(&self, from: Position, to: Position) -> Result<u64, Error> {
        let (from, to) = (self.resolve(from)?, self.resolve(to)?);
        self.rank(from).until(self.rank(to)).ok_or(Error::DifferentTrees)
    }

    #[inline]
    fn side_sizes(&self, step: Position) -> Result<(u64, u64), Error> {
        Ok(self.side_sizes(self.resolve(step)?.step()?).into())
    }

    fn tour(&self, first: Position) -> Result<impl Iterator<Item = Position> + Clone + Debug, Error> {
        let first = self.resolve(first)?;
        let steps = self.tour_len(first);
        Ok(between(steps, steps, self.tour(first, steps).map(|step| self.position(step))))
    }

    fn around(&self, first: Position) -> Result<impl Iterator<Item = Position> + Clone + Debug, Error> {
        let first = self.resolve(first)?;
        let steps = self.around(first).map(|step| self.position(step));
        Ok(between((!first.is_isolated()).into(), self.edge_count(), steps))
    }

    fn memory(&self) -> MemoryReport {
        self.memory()
    }

    fn check_invariants(&self) -> Result<(), Error> {
        self.check()
    }
}
