//! Tours in a `WeightedForest`.

use core::fmt::Debug;

use super::measure::{Measure, Reach};
use super::steps::{RING, Steps, TOUR};
use crate::arena::Storage;
use crate::items::between;
use crate::sequence::Sequence;
use crate::tours::Sealed;
use crate::{Error, EulerTours, Handle, MemoryReport};

impl<S: Storage> Steps<S> {
    fn cycle<const ORDER: usize>(&self, first: u32) -> impl Iterator<Item = Handle> + Clone {
        let next = move |&node: &u32| Some(self.nodes[node].links[ORDER].next).filter(|&next| next != first);
        let start = (!self.is_isolated(first)).then_some(first);
        core::iter::successors(start, next).map(|node| self.handle(node))
    }
}

impl<S: Storage> Sealed for Steps<S> {}

impl<S: Storage> EulerTours for Steps<S> {
    type Step = Handle;

    fn vertex_count(&self) -> u64 {
        self.counts.vertices
    }

    fn edge_count(&self) -> u64 {
        self.counts.vertices - self.counts.trees
    }

    fn tree_count(&self) -> u64 {
        self.counts.trees
    }

    fn trees(&self) -> impl Iterator<Item = Handle> + Clone + Debug {
        between(self.counts.trees, self.counts.trees, self.roots::<TOUR>().map(|node| self.handle(node)))
    }

    fn same_tree(&self, a: Handle, b: Handle) -> Result<bool, Error> {
        Ok(self.along::<TOUR>().together(self.resolve(a)?, self.resolve(b)?))
    }

    fn tree_size_at(&self, corner: Handle) -> Result<u64, Error> {
        Ok(u64::from(self.root(self.resolve(corner)?).count) / 2 + 1)
    }

    fn is_isolated(&self, corner: Handle) -> Result<bool, Error> {
        Ok(self.is_isolated(self.resolve(corner)?))
    }

    fn next(&self, step: Handle) -> Result<Handle, Error> {
        self.follow(step, |node| node.links[TOUR].next)
    }

    fn prev(&self, step: Handle) -> Result<Handle, Error> {
        self.follow(step, |node| node.links[TOUR].prev)
    }

    fn reverse(&self, step: Handle) -> Result<Handle, Error> {
        Ok(self.handle(self.nodes[self.resolve_step(step)?].twin))
    }

    fn next_around(&self, step: Handle) -> Result<Handle, Error> {
        self.follow(step, |node| node.links[RING].next)
    }

    fn prev_around(&self, step: Handle) -> Result<Handle, Error> {
        self.follow(step, |node| node.links[RING].prev)
    }

    fn advance(&self, step: Handle, by: i64) -> Result<Handle, Error> {
        let steps = self.root(self.resolve(step)?).count;
        self.reach(step, Reach::AtLeast(by.rem_euclid(steps.into()) as u64), Measure::STEPS)
    }

    fn steps_between(&self, from: Handle, to: Handle) -> Result<u64, Error> {
        Ok(self.between(self.resolve(from)?, self.resolve(to)?, Measure::STEPS)?.0)
    }

    fn side_sizes(&self, step: Handle) -> Result<(u64, u64), Error> {
        let node = self.resolve_step(step)?;
        let (ahead, steps) = self.between(node, self.nodes[node].twin, Measure::STEPS)?;
        Ok(((steps - ahead).div_ceil(2), ahead.div_ceil(2)))
    }

    fn tour(&self, first: Handle) -> Result<impl Iterator<Item = Handle> + Clone + Debug, Error> {
        let steps = 2 * (self.tree_size_at(first)? - 1);
        Ok(between(steps, steps, self.cycle::<TOUR>(self.resolve(first)?)))
    }

    fn around(&self, first: Handle) -> Result<impl Iterator<Item = Handle> + Clone + Debug, Error> {
        let first = self.resolve(first)?;
        Ok(between((!self.is_isolated(first)).into(), self.edge_count(), self.cycle::<RING>(first)))
    }

    fn memory(&self) -> MemoryReport {
        let outside = if S::INLINE { 0 } else { self.nodes.slots.reserved_bytes() };
        MemoryReport { sequence: self.nodes.used_bytes(), ..MemoryReport::default() }
            .out_of(size_of::<Self>() + outside)
    }

    fn check_invariants(&self) -> Result<(), Error> {
        self.check()
    }
}
