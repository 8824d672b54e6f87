//! Operations (i) to (vii) of the paper's Lemma 1.

use super::steps::{Node, RING, TOUR};
use super::{Handle, WeightedForest};
use crate::Error;
use crate::arena::Storage;
use crate::sequence::Sequence;

/// How far to advance along a tour, which goes round as often as it takes.
///
/// Zero weights make several steps equally far. Each variant says which of them it picks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reach {
    /// The last step that is at most this far.
    AtMost(u64),
    /// The first step that is at least this far. For 0, that is the starting step.
    AtLeast(u64),
}

/// What a corner and its step count for: so much for the step, plus the weight if `weight` is 1.
#[derive(Clone, Copy)]
struct Measure {
    step: u64,
    weight: u64,
}

impl Measure {
    const STEPS: Self = Self { step: 1, weight: 0 };
    const WEIGHT: Self = Self { step: 0, weight: 1 };
    const BOTH: Self = Self { step: 1, weight: 1 };

    fn own(self, node: &Node) -> u128 {
        u128::from(self.step) + u128::from(self.weight * node.weight)
    }

    fn total(self, node: &Node) -> u128 {
        u128::from(self.step * u64::from(node.count)) + u128::from(self.weight * node.total_weight)
    }
}

impl<S: Storage> WeightedForest<S> {
    fn follow(&self, handle: Handle, link: impl Fn(&Node) -> u32) -> Result<Handle, Error> {
        Ok(self.steps.handle(link(&self.steps.nodes[self.steps.resolve(handle)?])))
    }

    /// The root of the node's tour, and the measure up to and including the node.
    #[inline]
    fn through(&self, node: u32, measure: Measure) -> (u32, u128) {
        let nodes = &self.steps.nodes;
        let (root, before) = self.steps.along::<TOUR>().rank(node, |other| measure.total(&nodes[other]));
        (root, before + measure.own(&nodes[node]))
    }

    /// The measure after `from` up to and including `to`, and that of the whole tour.
    #[inline]
    fn between(&self, from: u32, to: u32, measure: Measure) -> Result<(u64, u64), Error> {
        let ((root, start), (other_root, end)) = (self.through(from, measure), self.through(to, measure));
        if root != other_root {
            return Err(Error::DifferentTrees);
        }
        let total = measure.total(&self.steps.nodes[root]);
        // Weights can tie, so only the steps tell whether the way leads past the sequence's end.
        let wraps = end < start
            || (end == start && self.through(to, Measure::STEPS) < self.through(from, Measure::STEPS));
        Ok(((end + if wraps { total } else { 0 } - start) as u64, total as u64))
    }

    #[inline]
    fn reach(&self, step: Handle, reach: Reach, measure: Measure) -> Result<Handle, Error> {
        let (nodes, node) = (&self.steps.nodes, self.steps.resolve(step)?);
        let (root, start) = self.through(node, measure);
        let first_beyond = |distance: u64| {
            let target = (start + u128::from(distance)).checked_rem(measure.total(&nodes[root]))?;

            Some(self.steps.along::<TOUR>().select(root, target, |other| measure.total(&nodes[other])).0)
        };
        Ok(self.steps.handle(match reach {
            Reach::AtMost(distance) => nodes[first_beyond(distance).unwrap_or(node)].links[TOUR].prev,
            Reach::AtLeast(0) => node,
            Reach::AtLeast(distance) => first_beyond(distance - 1).ok_or(Error::WeightlessTour)?,
        }))
    }

    /// Whether this is the corner of an isolated vertex. O(1).
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    pub fn is_isolated(&self, corner: Handle) -> Result<bool, Error> {
        Ok(self.steps.is_isolated(self.steps.resolve(corner)?))
    }

    /// The next step of the tour. An isolated vertex's corner follows itself. O(1).
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    pub fn next(&self, step: Handle) -> Result<Handle, Error> {
        self.follow(step, |node| node.links[TOUR].next)
    }

    /// The previous step of the tour. O(1).
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    pub fn prev(&self, step: Handle) -> Result<Handle, Error> {
        self.follow(step, |node| node.links[TOUR].prev)
    }

    /// The step that crosses the same edge the other way. O(1).
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::IsolatedVertex`].
    pub fn reverse(&self, step: Handle) -> Result<Handle, Error> {
        Ok(self.steps.handle(self.steps.nodes[self.steps.resolve_step(step)?].twin))
    }

    /// The next step that leaves the same vertex, which is also its next corner. O(1).
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    pub fn next_around(&self, step: Handle) -> Result<Handle, Error> {
        self.follow(step, |node| node.links[RING].next)
    }

    /// The previous step that leaves the same vertex. O(1).
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    pub fn prev_around(&self, step: Handle) -> Result<Handle, Error> {
        self.follow(step, |node| node.links[RING].prev)
    }

    /// The weight of a corner. For the corner after a step, ask for that of the [`next`](Self::next). O(1).
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    pub fn weight(&self, corner: Handle) -> Result<u64, Error> {
        Ok(self.steps.nodes[self.steps.resolve(corner)?].weight)
    }

    /// The step that lies `by` steps further on, or back if `by` is negative, going round the tour as often as it
    /// takes. O(log *n*).
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    pub fn advance(&self, step: Handle, by: i64) -> Result<Handle, Error> {
        let steps = self.steps.root(self.steps.resolve(step)?).count;
        self.reach(step, Reach::AtLeast(by.rem_euclid(steps.into()) as u64), Measure::STEPS)
    }

    /// Advances by the weight of the corners passed. O(log *n*).
    ///
    /// In a tour that weighs nothing, every step is at most any distance away, and the last is taken to be the one
    /// before `step`. An isolated vertex's tour passes its one corner again and again.
    ///
    /// # Errors
    /// [`Error::StaleHandle`]; [`Error::WeightlessTour`] for at least a positive weight in a tour that has none.
    pub fn advance_by_weight(&self, step: Handle, reach: Reach) -> Result<Handle, Error> {
        self.reach(step, reach, Measure::WEIGHT)
    }

    /// Advances by the number of steps taken plus the weight of the corners passed. O(log *n*).
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    pub fn advance_by_steps_and_weight(&self, step: Handle, reach: Reach) -> Result<Handle, Error> {
        self.reach(step, reach, Measure::BOTH)
    }

    /// The least `t` for which `advance(from, t)` is `to`. O(log *n*).
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::DifferentTrees`].
    pub fn steps_between(&self, from: Handle, to: Handle) -> Result<u64, Error> {
        Ok(self.between(self.steps.resolve(from)?, self.steps.resolve(to)?, Measure::STEPS)?.0)
    }

    /// The weight of the corners from the one after `from` to the one before `to`; 0 if the steps are the same.
    /// O(log *n*).
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::DifferentTrees`].
    pub fn weight_between(&self, from: Handle, to: Handle) -> Result<u64, Error> {
        Ok(self.between(self.steps.resolve(from)?, self.steps.resolve(to)?, Measure::WEIGHT)?.0)
    }

    /// The vertices on the side of the edge that `step` leaves, and on the side that it enters. O(log *n*).
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::IsolatedVertex`].
    pub fn side_sizes(&self, step: Handle) -> Result<(u64, u64), Error> {
        let node = self.steps.resolve_step(step)?;
        let (ahead, steps) = self.between(node, self.steps.nodes[node].twin, Measure::STEPS)?;
        Ok(((steps - ahead).div_ceil(2), ahead.div_ceil(2)))
    }

    /// The weight of all corners on the side of the edge that `step` leaves, and on the side that it enters.
    /// O(log *n*).
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::IsolatedVertex`].
    pub fn side_weights(&self, step: Handle) -> Result<(u64, u64), Error> {
        let node = self.steps.resolve_step(step)?;
        let (ahead, total) = self.between(node, self.steps.nodes[node].twin, Measure::WEIGHT)?;
        Ok((total - ahead, ahead))
    }

    /// Whether two corners are in the same tree. O(log *n*).
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    pub fn connected(&self, a: Handle, b: Handle) -> Result<bool, Error> {
        Ok(self.steps.along::<TOUR>().together(self.steps.resolve(a)?, self.steps.resolve(b)?))
    }

    /// The vertices in the tree of `corner`. O(log *n*).
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    pub fn tree_size(&self, corner: Handle) -> Result<u64, Error> {
        Ok(u64::from(self.steps.root(self.steps.resolve(corner)?).count) / 2 + 1)
    }

    /// The weight of all corners in the tree of `corner`. O(log *n*).
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    pub fn tree_weight(&self, corner: Handle) -> Result<u64, Error> {
        Ok(self.steps.root(self.steps.resolve(corner)?).total_weight)
    }

    /// Each step of the tour once, starting with `first`. An isolated vertex has none. O(1) a step.
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    pub fn tour(&self, first: Handle) -> Result<impl Iterator<Item = Handle>, Error> {
        self.cycle::<TOUR>(first)
    }

    /// Each step that leaves the vertex of `first`, in embedding order from `first`. O(1) a step.
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    pub fn around(&self, first: Handle) -> Result<impl Iterator<Item = Handle>, Error> {
        self.cycle::<RING>(first)
    }

    fn cycle<const ORDER: usize>(&self, first: Handle) -> Result<impl Iterator<Item = Handle>, Error> {
        let first = self.steps.resolve(first)?;
        let next =
            move |&node: &u32| Some(self.steps.nodes[node].links[ORDER].next).filter(|&next| next != first);
        let start = (!self.steps.is_isolated(first)).then_some(first);
        Ok(core::iter::successors(start, next).map(|node| self.steps.handle(node)))
    }

    /// One corner of each tree. Which corner, and in which order, is unspecified. O(*n*).
    pub fn trees(&self) -> impl Iterator<Item = Handle> {
        self.steps.roots::<TOUR>().map(|node| self.steps.handle(node))
    }
}
