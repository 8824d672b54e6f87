//! The queries of the paper's Lemma 1 that concern weights. `EulerTours` has the others.

use super::measure::{Measure, Reach};
use super::{Handle, WeightedForest};
use crate::arena::Storage;
use crate::{Error, EulerTours};

impl<S: Storage> WeightedForest<S> {
    /// The weight of a corner. For the corner after a step, ask for that of the [`next`](Self::next). O(1).
    ///
    /// ```
    /// // a - b - c, where the corners weigh 1 at a, 2 and 4 at b, and 8 at c
    /// let mut forest = succinct_ett::WeightedForest::new();
    /// let (a, b, c) = (forest.add_vertex(0)?, forest.add_vertex(0)?, forest.add_vertex(0)?);
    /// let a_to_b = forest.link(a, b, [1, 0, 0, 0])?;
    /// let b_to_c = forest.link(forest.next(a_to_b)?, c, [2, 8, 0, 4])?;
    /// assert_eq!((forest.weight(b_to_c)?, forest.weight(forest.next(b_to_c)?)?), (2, 8));
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    pub fn weight(&self, corner: Handle) -> Result<u64, Error> {
        Ok(self.steps.nodes[self.steps.resolve(corner)?].weight)
    }

    /// Advances by the weight of the corners passed. O(log *n*).
    ///
    /// In a tour that weighs nothing, every step is at most any distance away, and the last is taken to be the one
    /// before `step`. An isolated vertex's tour passes its one corner again and again.
    ///
    /// ```
    /// use succinct_ett::Reach;
    ///
    /// // a - b - c, where the corners weigh 1 at a, 2 and 4 at b, and 8 at c
    /// let mut forest = succinct_ett::WeightedForest::new();
    /// let (a, b, c) = (forest.add_vertex(0)?, forest.add_vertex(0)?, forest.add_vertex(0)?);
    /// let a_to_b = forest.link(a, b, [1, 0, 0, 0])?;
    /// let b_to_c = forest.link(forest.next(a_to_b)?, c, [2, 8, 0, 4])?;
    /// // From a_to_b, the next steps lie behind the weights 2, 2 + 8 and 2 + 8 + 4.
    /// assert_eq!(forest.advance_by_weight(a_to_b, Reach::AtMost(9))?, b_to_c);
    /// assert_eq!(forest.advance_by_weight(a_to_b, Reach::AtLeast(9))?, forest.reverse(b_to_c)?);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`]; [`Error::WeightlessTour`] for at least a positive weight in a tour that has none.
    pub fn advance_by_weight(&self, step: Handle, reach: Reach) -> Result<Handle, Error> {
        self.steps.reach(step, reach, Measure::WEIGHT)
    }

    /// Advances by the number of steps taken plus the weight of the corners passed. O(log *n*).
    ///
    /// ```
    /// use succinct_ett::Reach;
    ///
    /// // a - b - c, where the corners weigh 1 at a, 2 and 4 at b, and 8 at c
    /// let mut forest = succinct_ett::WeightedForest::new();
    /// let (a, b, c) = (forest.add_vertex(0)?, forest.add_vertex(0)?, forest.add_vertex(0)?);
    /// let a_to_b = forest.link(a, b, [1, 0, 0, 0])?;
    /// let b_to_c = forest.link(forest.next(a_to_b)?, c, [2, 8, 0, 4])?;
    /// // From a_to_b, the next steps are 1 + 2 and 2 + 10 away.
    /// assert_eq!(forest.advance_by_steps_and_weight(a_to_b, Reach::AtMost(11))?, b_to_c);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    pub fn advance_by_steps_and_weight(&self, step: Handle, reach: Reach) -> Result<Handle, Error> {
        self.steps.reach(step, reach, Measure::BOTH)
    }

    /// The weight of the corners from the one after `from` to the one before `to`; 0 if the steps are the same.
    /// O(log *n*).
    ///
    /// ```
    /// // a - b - c, where the corners weigh 1 at a, 2 and 4 at b, and 8 at c
    /// let mut forest = succinct_ett::WeightedForest::new();
    /// let (a, b, c) = (forest.add_vertex(0)?, forest.add_vertex(0)?, forest.add_vertex(0)?);
    /// let a_to_b = forest.link(a, b, [1, 0, 0, 0])?;
    /// let b_to_c = forest.link(forest.next(a_to_b)?, c, [2, 8, 0, 4])?;
    /// assert_eq!(forest.weight_between(a_to_b, forest.reverse(b_to_c)?)?, 2 + 8);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::DifferentTrees`].
    pub fn weight_between(&self, from: Handle, to: Handle) -> Result<u64, Error> {
        Ok(self.steps.between(self.steps.resolve(from)?, self.steps.resolve(to)?, Measure::WEIGHT)?.0)
    }

    /// The weight of all corners on the side of the edge that `step` leaves, and on the side that it enters.
    /// O(log *n*).
    ///
    /// ```
    /// // a - b - c, where the corners weigh 1 at a, 2 and 4 at b, and 8 at c
    /// let mut forest = succinct_ett::WeightedForest::new();
    /// let (a, b, c) = (forest.add_vertex(0)?, forest.add_vertex(0)?, forest.add_vertex(0)?);
    /// let a_to_b = forest.link(a, b, [1, 0, 0, 0])?;
    /// let b_to_c = forest.link(forest.next(a_to_b)?, c, [2, 8, 0, 4])?;
    /// assert_eq!(forest.side_weights(b_to_c)?, (1 + 2 + 4, 8));
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::IsolatedVertex`].
    pub fn side_weights(&self, step: Handle) -> Result<(u64, u64), Error> {
        let node = self.steps.resolve_step(step)?;
        let (ahead, total) = self.steps.between(node, self.steps.nodes[node].twin, Measure::WEIGHT)?;
        Ok((total - ahead, ahead))
    }

    /// Whether two corners are in the same tree. O(log *n*).
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    pub fn connected(&self, a: Handle, b: Handle) -> Result<bool, Error> {
        self.same_tree(a, b)
    }

    /// The vertices in the tree of `corner`. O(log *n*).
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    pub fn tree_size(&self, corner: Handle) -> Result<u64, Error> {
        self.tree_size_at(corner)
    }

    /// The weight of all corners in the tree of `corner`. O(log *n*).
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    pub fn tree_weight(&self, corner: Handle) -> Result<u64, Error> {
        Ok(self.steps.root(self.steps.resolve(corner)?).total_weight)
    }
}
