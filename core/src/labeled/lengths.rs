//! Lengths on edges, and their sums along paths.

use core::fmt::Debug;

use crate::arena::{Storage, StorageMut};
use crate::engine::{Cursor, PathSum};
use crate::items::exactly;
use crate::parens::{NO_LENGTH, length_from, units_to_f64};
use crate::{Error, LabeledForest, Monoid};

impl<M: Monoid, S: Storage> LabeledForest<M, S> {
    /// The length of the edge `u`–`v`, bit for bit as it was given, or `None` if it has none. A few scans.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::NoSuchEdge`].
    pub fn length(&self, u: u32, v: u32) -> Result<Option<f64>, Error> {
        Ok(length_from(self.engine.tours().blocks.length_at(self.edge(u, v)?.step())))
    }

    /// The [`edges`](Self::edges), each with its length. One scan an edge.
    ///
    /// ```
    /// let pair = succinct_ett::LabeledForest::from_edges_with_lengths(2, [(0, 1, 0.5)])?;
    /// assert!(matches!(pair.edges_with_lengths().next(), Some((_, _, Some(0.5)))));
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    pub fn edges_with_lengths(
        &self,
    ) -> impl ExactSizeIterator<Item = (u32, u32, Option<f64>)> + Clone + Debug {
        exactly(
            self.edge_count(),
            self.engine.tours().blocks.edges().map(|(u, v, length)| (u, v, length_from(length))),
        )
    }

    /// The sum of the lengths on the path between `u` and `v`. An edge without one counts as 0.
    /// O(log *n*) and a few scans.
    ///
    /// Each length is rounded to a multiple of 2⁻⁵⁷ (about 7 × 10⁻¹⁸), which changes none of 1/32 or more. These are
    /// added exactly, and the sum is rounded once. So a path has one answer, whatever its direction and history.
    ///
    /// ```
    /// use succinct_ett::LabeledForest;
    ///
    /// // 0 -1.5- 1 -0.25- 2 --- 3
    /// let mut forest = LabeledForest::from_edges(4, [(2, 3)])?;
    /// forest.link_with_length(0, 1, 1.5)?;
    /// forest.link_with_length(1, 2, 0.25)?;
    /// assert_eq!(forest.path_length(3, 0)?, 1.75);
    /// forest.set_length(2, 3, -1.0)?;
    /// forest.clear_length(0, 1)?;
    /// assert_eq!((forest.length(0, 1)?, forest.path_length(3, 0)?), (None, -0.75));
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::NotConnected`].
    pub fn path_length(&self, u: u32, v: u32) -> Result<f64, Error> {
        let [from, to] = self.engine.corners([u, v])?;
        self.engine.paths().length(from, to).map(units_to_f64).ok_or(Error::NotConnected { u, v })
    }

    pub(crate) fn path_sum_of(
        &self,
        [u, v]: [u32; 2],
        corners: Result<[Cursor; 2], Error>,
    ) -> Result<PathSum, Error> {
        let [from, to] = corners?;
        self.engine.paths().sum(from, to).ok_or(Error::NotConnected { u, v })
    }
}

impl<M: Monoid, S: StorageMut> LabeledForest<M, S> {
    /// Gives the edge `u`–`v` a length, which stays with it until it is cut. Positions stay valid.
    /// O(log *n*) and a few scans.
    ///
    /// The first length of a forest on the heap makes room for all in O(*n*), about 9 bytes a vertex. From then on,
    /// the forest holds a quarter as many vertices: at most 2²⁹ − 1. Once no edge has a length,
    /// [`shrink_to_fit`](Self::shrink_to_fit) undoes that.
    ///
    /// ```
    /// let mut pair = succinct_ett::LabeledForest::from_edges(2, [(0, 1)])?;
    /// pair.set_length(0, 1, 0.0)?;
    /// assert_eq!(pair.length(1, 0)?, Some(0.0));
    /// pair.clear_length(0, 1)?;
    /// assert_eq!(pair.length(1, 0)?, None);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::NoSuchEdge`], [`Error::LengthNotFinite`], [`Error::LengthTooLarge`],
    /// [`Error::NoRoomForLengths`], [`Error::TooManyVertices`].
    pub fn set_length(&mut self, u: u32, v: u32, length: f64) -> Result<(), Error> {
        let (edge, length) = (self.edge(u, v)?, self.engine.accept_length(length)?);
        self.engine.set_length(edge.step(), length);
        Ok(())
    }

    /// Leaves the edge `u`–`v` without a length. Positions stay valid. O(log *n*) and a few scans.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::NoSuchEdge`].
    pub fn clear_length(&mut self, u: u32, v: u32) -> Result<(), Error> {
        self.engine.set_length(self.edge(u, v)?.step(), NO_LENGTH);
        Ok(())
    }

    /// Does [`link`](Self::link) and [`set_length`](Self::set_length) at their costs, or neither.
    ///
    /// ```
    /// let mut forest = succinct_ett::LabeledForest::from_edges(2, [])?;
    /// assert!(forest.link_with_length(0, 1, f64::NAN).is_err());
    /// forest.link_with_length(0, 1, 2.5)?;
    /// assert_eq!(forest.length(1, 0)?, Some(2.5));
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`link`](Self::link), and those of [`set_length`](Self::set_length) about the length.
    pub fn link_with_length(&mut self, u: u32, v: u32, length: f64) -> Result<(), Error> {
        let length = self.engine.accept_length(length)?;
        let step = self.engine.link_vertices(u, v)?;
        self.engine.set_length(step, length);
        Ok(())
    }
}
