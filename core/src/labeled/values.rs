//! Values on vertices, and their aggregates.

use crate::arena::{Storage, StorageMut};
use crate::{Error, LabeledForest, Monoid};

impl<M: Monoid, S: Storage> LabeledForest<M, S> {
    /// The value of a vertex. O(1).
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn value(&self, vertex: u32) -> Result<M::Value, Error> {
        self.engine.by_id().home(vertex).map(|_| self.engine.values().get(vertex))
    }

    /// The aggregate of the tree of `vertex`. O(log *n*), or O(*B*) in a small tree.
    ///
    /// ```
    /// // 0 - 1 - 2
    /// //     |
    /// //     3
    /// let tree = succinct_ett::LabeledForest::from_parens("((()()))")?.with_values::<succinct_ett::Sum>(|id| 10 * i64::from(id));
    /// assert_eq!(tree.tree_aggregate(0)?, 60);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn tree_aggregate(&self, vertex: u32) -> Result<M::Aggregate, Error> {
        Ok(self.engine.aggregates().of_tree(self.engine.by_id().tree_of(vertex)?))
    }

    /// The aggregate of `u`'s side of the edge `u`–`v`. O(log *n* + *B*).
    ///
    /// ```
    /// // 0 - 1 - 2
    /// //     |
    /// //     3
    /// let tree = succinct_ett::LabeledForest::from_parens("((()()))")?.with_values::<succinct_ett::Sum>(|id| 10 * i64::from(id));
    /// assert_eq!((tree.side_aggregate(1, 2)?, tree.side_aggregate(2, 1)?), (40, 20));
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::NoSuchEdge`].
    pub fn side_aggregate(&self, u: u32, v: u32) -> Result<M::Aggregate, Error> {
        let (inward, steps, all) = self.side(u, v)?;
        Ok(self.engine.aggregates().of_side(inward, [steps, all], self.cluster_bound().into()))
    }

    /// Searches the tree of `vertex`: the first of its [`tree_vertices`](Self::tree_vertices) at which `reached`
    /// holds of their aggregate so far. O(log *n* + *B*).
    ///
    /// The answer is right only if `reached` stays true once it is, as `min <= x` does, or `sum >= x` where no
    /// value is negative. The search skips each stretch at whose end `reached` is false, so otherwise it can return
    /// a later vertex at which `reached` holds, or `None`.
    ///
    /// ```
    /// use succinct_ett::{LabeledForest, Min};
    ///
    /// let costs = [7, 3, 9];
    /// let path = LabeledForest::from_parens("((()))")?.with_values::<Min>(|id| costs[id as usize]);
    /// let least = path.tree_aggregate(0)?;
    /// assert_eq!(path.tree_find(0, |min| min <= least)?, Some(1));
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn tree_find(
        &self,
        vertex: u32,
        reached: impl FnMut(M::Aggregate) -> bool,
    ) -> Result<Option<u32>, Error> {
        let corner = self.engine.by_id().tree_of(vertex)?;
        Ok(self.engine.aggregates().scan(corner, self.engine.tours().tour_len(corner), reached).1)
    }

    /// As [`tree_find`](Self::tree_find), among the [`side_vertices`](Self::side_vertices) of `u`. Here too,
    /// the answer is right only if `reached` stays true once it is.
    ///
    /// ```
    /// // 0 - 1 - 2
    /// //     |
    /// //     3
    /// let tree = succinct_ett::LabeledForest::from_parens("((()()))")?.with_values::<succinct_ett::Max>(|id| 10 * i64::from(id));
    /// let most = tree.side_aggregate(1, 3)?;
    /// assert_eq!(tree.side_find(1, 3, |max| max >= most)?, Some(2));
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::NoSuchEdge`].
    pub fn side_find(
        &self,
        u: u32,
        v: u32,
        reached: impl FnMut(M::Aggregate) -> bool,
    ) -> Result<Option<u32>, Error> {
        let (inward, steps, _) = self.side(u, v)?;
        Ok(self.engine.aggregates().scan(inward, steps, reached).1)
    }
}

impl<M: Monoid, S: StorageMut> LabeledForest<M, S> {
    /// Sets the value of a vertex. Positions stay valid. O(log *n*) and a scan where
    /// [`Monoid::uncombine`] succeeds, and otherwise O(log *n* + *B*).
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn set_value(&mut self, vertex: u32, value: M::Value) -> Result<(), Error> {
        self.engine.set_value(vertex, value)
    }

    /// The same forest with another monoid, and `value(id)` on each vertex. Positions and fingers stay valid.
    /// From then on, each update also reads the values of the vertices that it moves, or without
    /// [`Monoid::uncombine`], of the clusters that it changes. O(*n*).
    ///
    /// ```
    /// let costs = [7, 3];
    /// let pair = succinct_ett::LabeledForest::from_edges(2, [(0, 1)])?;
    /// assert_eq!(pair.with_values::<succinct_ett::Min>(|id| costs[id as usize]).tree_aggregate(0)?, 3);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    #[must_use]
    pub fn with_values<N: Monoid>(self, value: impl FnMut(u32) -> N::Value) -> LabeledForest<N, S> {
        LabeledForest { engine: self.engine.with_values(value) }
    }
}
