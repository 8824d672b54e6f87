//! Operations (viii) to (xii) of the paper's Lemma 1.

use super::steps::{RING, TOUR};
use super::{Handle, WeightedForest};
use crate::Error;
use crate::arena::{NIL, StorageMut};
use crate::sequence::{Sequence, SequenceMut};

fn ensure_fits(weights: impl IntoIterator<Item = u64>) -> Result<(), Error> {
    weights.into_iter().try_fold(0, u64::checked_add).map(drop).ok_or(Error::WeightOverflow)
}

impl<S: StorageMut> WeightedForest<S> {
    /// Adds an isolated vertex whose corner has this weight, and returns that corner. O(1).
    ///
    /// # Errors
    /// [`Error::TooManyVertices`].
    pub fn add_vertex(&mut self, weight: u64) -> Result<Handle, Error> {
        Self::ensure_room_for(self.vertex_count() + 1)?;
        self.steps.note([NIL; 2], [weight]);
        let node = self.steps.create();
        self.steps.set_weight(node, weight);
        self.steps.counts.vertices += 1;
        self.steps.counts.trees += 1;
        Ok(self.steps.handle(node))
    }

    /// Removes an isolated vertex. O(1).
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::VertexHasEdges`].
    pub fn remove_vertex(&mut self, corner: Handle) -> Result<(), Error> {
        let node = self.steps.resolve(corner)?;
        if !self.steps.is_isolated(node) {
            return Err(Error::VertexHasEdges);
        }
        self.steps.nodes.remove(node);
        self.steps.counts.vertices -= 1;
        self.steps.counts.trees -= 1;
        Ok(())
    }

    /// Sets the weight of a corner. O(log *n*).
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::WeightOverflow`].
    pub fn set_weight(&mut self, corner: Handle, weight: u64) -> Result<(), Error> {
        let node = self.steps.resolve(corner)?;
        ensure_fits([self.weight_elsewhere(node), weight])?;
        self.steps.set_weight(node, weight);
        Ok(())
    }

    /// Removes the edge of `step`. Returns the corners where it was, at the vertex that `step` left and at the one
    /// that it entered, which get the two `weights`. O(log *n*).
    ///
    /// ```
    /// // a - b - c, where the corners weigh 1 at a, 2 and 4 at b, and 8 at c
    /// let mut forest = succinct_ett::WeightedForest::new();
    /// let (a, b, c) = (forest.add_vertex(0)?, forest.add_vertex(0)?, forest.add_vertex(0)?);
    /// let a_to_b = forest.link(a, b, [1, 0, 0, 0])?;
    /// let b_to_c = forest.link(forest.next(a_to_b)?, c, [2, 8, 0, 4])?;
    /// let (b, c) = forest.cut(b_to_c, [20, 30])?;
    /// assert_eq!((forest.tree_weight(b)?, forest.tree_weight(c)?), (1 + 20, 30));
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::IsolatedVertex`], [`Error::WeightOverflow`].
    pub fn cut(&mut self, step: Handle, weights: [u64; 2]) -> Result<(Handle, Handle), Error> {
        let forth = self.steps.resolve_step(step)?;
        let back = self.steps.nodes[forth].twin;
        let sides: [u64; 2] = self.side_weights(step)?.into();
        for (index, (leaving, arriving)) in [(forth, back), (back, forth)].into_iter().enumerate() {
            let replaced = self.weight_of_both(leaving, self.steps.next(arriving));
            ensure_fits([sides[index] - replaced, weights[index]])?;
        }
        self.steps.note([forth, back], weights);
        // Each step stays with the vertex that it leaves, just before the corner that remains there.
        self.steps.along_mut::<TOUR>().divide(forth, back);
        self.steps.counts.trees += 1;
        let corners = [(forth, weights[0]), (back, weights[1])].map(|(node, weight)| {
            let corner = self.steps.remove(node);
            self.steps.set_weight(corner, weight);
            self.steps.handle(corner)
        });
        Ok(corners.into())
    }

    /// Joins two trees with an edge between the given corners, and returns the step from `from` to `to`.
    ///
    /// The two corners become four, which get the `weights`: before the new step, after it, before its reverse,
    /// and after that. At a vertex that was isolated two of these are one corner, which gets their sum.
    /// O(log *n*).
    ///
    /// ```
    /// // a - b   c - d
    /// let mut forest = succinct_ett::WeightedForest::new();
    /// let mut edge = || {
    ///     let (u, v) = (forest.add_vertex(0)?, forest.add_vertex(0)?);
    ///     forest.link(u, v, [0; 4])
    /// };
    /// let (b_to_a, c_to_d) = (edge()?, edge()?);
    ///
    /// // The tour passes the new corners in the order of their weights:
    /// //       1   2
    /// // a --- b - c --- d
    /// //       4   3
    /// let b_to_c = forest.link(b_to_a, c_to_d, [1, 2, 3, 4])?;
    /// let corners = [b_to_c, c_to_d, forest.reverse(b_to_c)?, b_to_a];
    /// assert_eq!(corners.map(|corner| forest.weight(corner)), [Ok(1), Ok(2), Ok(3), Ok(4)]);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::SameTree`], [`Error::WeightOverflow`].
    pub fn link(&mut self, from: Handle, to: Handle, weights: [u64; 4]) -> Result<Handle, Error> {
        let corners = [self.steps.resolve(from)?, self.steps.resolve(to)?];
        if self.steps.along::<TOUR>().together(corners[0], corners[1]) {
            return Err(Error::SameTree);
        }
        ensure_fits(corners.map(|corner| self.weight_elsewhere(corner)).into_iter().chain(weights))?;
        self.steps.note(corners, weights);
        let [forth, back] = corners.map(|corner| {
            self.steps.set_weight(corner, 0);
            self.steps.insert_before(corner)
        });
        self.steps.along_mut::<TOUR>().unite(forth, back);
        self.steps.counts.trees -= 1;
        Ok(self.pair_up(forth, back, weights))
    }

    /// Fuses the two ends of the edge of `step` into one vertex, adding up the weights of corners that fuse.
    /// Returns the corners where the step and its reverse were, so splitting the vertex at them undoes the
    /// contraction. If either end was a leaf they are one corner, and a split there returns the step towards the
    /// leaf: the reverse of `step`, if that left the leaf. O(log *n*).
    ///
    /// ```
    /// // a - b - c, where the corners weigh 1 at a, 2 and 4 at b, and 8 at c
    /// let mut forest = succinct_ett::WeightedForest::new();
    /// let (a, b, c) = (forest.add_vertex(0)?, forest.add_vertex(0)?, forest.add_vertex(0)?);
    /// let a_to_b = forest.link(a, b, [1, 0, 0, 0])?;
    /// let b_to_c = forest.link(forest.next(a_to_b)?, c, [2, 8, 0, 4])?;
    /// // a - bc
    /// forest.contract(b_to_c)?;
    /// assert_eq!((forest.vertex_count(), forest.side_weights(a_to_b)?), (2, (1, 2 + 8 + 4)));
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::IsolatedVertex`].
    pub fn contract(&mut self, step: Handle) -> Result<(Handle, Handle), Error> {
        let forth = self.steps.resolve_step(step)?;
        let back = self.steps.nodes[forth].twin;
        self.steps.note([forth, back], []);
        self.steps.along_mut::<RING>().unite(forth, back);
        self.steps.counts.vertices -= 1;
        let [first, second] = [forth, back].map(|node| {
            let weight = self.steps.nodes[node].weight;
            let corner = self.steps.remove(node);
            self.steps.add_weight(corner, weight);
            corner
        });
        let first = if first == back { second } else { first };
        Ok((self.steps.handle(first), self.steps.handle(second)))
    }

    /// Splits a vertex at two of its corners into two vertices that an edge joins. The edges from `first` up to
    /// `second` go to the new vertex, and the step towards it is returned. One corner given twice takes no edge, so
    /// the new vertex is a leaf.
    ///
    /// The corners get the `weights` as in [`link`](Self::link). O(log *n*).
    ///
    /// ```
    /// // a - b - c, where the corners weigh 1 at a, 2 and 4 at b, and 8 at c
    /// let mut forest = succinct_ett::WeightedForest::new();
    /// let (a, b, c) = (forest.add_vertex(0)?, forest.add_vertex(0)?, forest.add_vertex(0)?);
    /// let a_to_b = forest.link(a, b, [1, 0, 0, 0])?;
    /// let b_to_c = forest.link(forest.next(a_to_b)?, c, [2, 8, 0, 4])?;
    ///
    /// // The edges of b from that to c up to that to a, so only the first, go to a new vertex:
    /// //       10   20
    /// // a --- b - new --- c
    /// //       40   30
    /// let b_to_new = forest.split_vertex(b_to_c, forest.reverse(a_to_b)?, [10, 20, 30, 40])?;
    /// assert_eq!(forest.next(b_to_new)?, b_to_c);
    /// assert_eq!(forest.side_weights(b_to_new)?, (1 + 10 + 40, 20 + 8 + 30));
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::DifferentVertices`], [`Error::WeightOverflow`], [`Error::TooManyVertices`].
    pub fn split_vertex(
        &mut self,
        first: Handle,
        second: Handle,
        weights: [u64; 4],
    ) -> Result<Handle, Error> {
        let (first, second) = (self.steps.resolve(first)?, self.steps.resolve(second)?);
        if !self.steps.along::<RING>().together(first, second) {
            return Err(Error::DifferentVertices);
        }
        let elsewhere = self.steps.root(first).total_weight - self.weight_of_both(first, second);
        ensure_fits(weights.into_iter().chain([elsewhere]))?;
        Self::ensure_room_for(self.vertex_count() + 1)?;

        self.steps.note([first, second], weights);
        self.steps.set_weight(first, 0);
        self.steps.set_weight(second, 0);
        let forth = self.steps.insert_before(first);
        // It is a step from here on, even if it stands in for an isolated vertex.
        self.steps.nodes[forth].twin = u32::MAX;
        let back = self.steps.insert_before(second);
        self.steps.along_mut::<RING>().divide(forth, back);
        self.steps.counts.vertices += 1;
        Ok(self.pair_up(forth, back, weights))
    }

    /// The weight of a tree without one of its corners.
    fn weight_elsewhere(&self, corner: u32) -> u64 {
        self.steps.root(corner).total_weight - self.steps.nodes[corner].weight
    }

    /// The weight of two corners of a tree, which may be the same.
    fn weight_of_both(&self, a: u32, b: u32) -> u64 {
        self.steps.nodes[a].weight + if a == b { 0 } else { self.steps.nodes[b].weight }
    }

    /// Makes two nodes an edge, and adds the weights to the corners on either side of each.
    fn pair_up(&mut self, forth: u32, back: u32, weights: [u64; 4]) -> Handle {
        (self.steps.nodes[forth].twin, self.steps.nodes[back].twin) = (back, forth);
        let corners = [forth, self.steps.next(forth), back, self.steps.next(back)];
        corners.into_iter().zip(weights).for_each(|(corner, weight)| self.steps.add_weight(corner, weight));
        self.steps.handle(forth)
    }
}
