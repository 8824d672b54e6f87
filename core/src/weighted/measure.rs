//! Measuring along a tour, in steps, in weight or in both.

use super::Handle;
use super::steps::{Node, Steps, TOUR};
use crate::Error;
use crate::arena::Storage;
use crate::sequence::Sequence;

/// How far to advance along a tour, which goes round as often as it takes.
///
/// Zero weights make several steps equally far. Each variant says which of them it picks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Reach {
    /// The last step that is at most this far.
    AtMost(u64),
    /// The first step that is at least this far. For 0, that is the starting step.
    AtLeast(u64),
}

/// What a corner and its step count for: so much for the step, plus the weight if `weight` is 1.
#[derive(Clone, Copy)]
pub struct Measure {
    step: u64,
    weight: u64,
}

impl Measure {
    pub const STEPS: Self = Self { step: 1, weight: 0 };
    pub const WEIGHT: Self = Self { step: 0, weight: 1 };
    pub const BOTH: Self = Self { step: 1, weight: 1 };

    fn own(self, node: &Node) -> u128 {
        u128::from(self.step) + u128::from(self.weight * node.weight)
    }

    fn total(self, node: &Node) -> u128 {
        u128::from(self.step * u64::from(node.count)) + u128::from(self.weight * node.total_weight)
    }
}

impl<S: Storage> Steps<S> {
    pub fn follow(&self, handle: Handle, link: impl Fn(&Node) -> u32) -> Result<Handle, Error> {
        Ok(self.handle(link(&self.nodes[self.resolve(handle)?])))
    }

    /// The root of the node's tour, and the measure up to and including the node.
    #[inline]
    fn through(&self, node: u32, measure: Measure) -> (u32, u128) {
        let nodes = &self.nodes;
        let (root, before) = self.along::<TOUR>().rank(node, |other| measure.total(&nodes[other]));
        (root, before + measure.own(&nodes[node]))
    }

    /// The measure after `from` up to and including `to`, and that of the whole tour.
    #[inline]
    pub fn between(&self, from: u32, to: u32, measure: Measure) -> Result<(u64, u64), Error> {
        let ((root, start), (other_root, end)) = (self.through(from, measure), self.through(to, measure));
        if root != other_root {
            return Err(Error::DifferentTrees);
        }
        let total = measure.total(&self.nodes[root]);
        // Weights can tie, so only the steps tell whether the way leads past the sequence's end.
        let wraps = end < start
            || (end == start && self.through(to, Measure::STEPS) < self.through(from, Measure::STEPS));
        Ok(((end + if wraps { total } else { 0 } - start) as u64, total as u64))
    }

    #[inline]
    pub fn reach(&self, step: Handle, reach: Reach, measure: Measure) -> Result<Handle, Error> {
        let (nodes, node) = (&self.nodes, self.resolve(step)?);
        let (root, start) = self.through(node, measure);
        let first_beyond = |distance: u64| {
            let target = (start + u128::from(distance)).checked_rem(measure.total(&nodes[root]))?;

            Some(self.along::<TOUR>().select(root, target, |other| measure.total(&nodes[other])).0)
        };
        Ok(self.handle(match reach {
            Reach::AtMost(distance) => nodes[first_beyond(distance).unwrap_or(node)].links[TOUR].prev,
            Reach::AtLeast(0) => node,
            Reach::AtLeast(distance) => first_beyond(distance - 1).ok_or(Error::WeightlessTour)?,
        }))
    }
}
