//! Building the trees of a `LabeledForest` from parentheses.

use crate::arena::{DefaultStorageMut, StorageMut};
use crate::engine::Builder;
use crate::{Error, Monoid, NoValues, Position};

/// Adds one tree to a [`LabeledForest`](crate::LabeledForest), as a [`TreeBuilder`](crate::TreeBuilder) does and
/// at its cost. If the tree is removed again, the ids to come are as they were before.
#[must_use = "the tree is removed again unless `finish` is called"]
pub struct LabeledTreeBuilder<'a, M: Monoid = NoValues, S: StorageMut = DefaultStorageMut>(
    pub(super) Builder<'a, S, M, true>,
);

impl<M: Monoid, S: StorageMut> LabeledTreeBuilder<'_, M, S> {
    /// Starts the root, or the next child of the innermost open vertex, and returns its id. Ids are chosen as by
    /// [`add_vertex`](crate::LabeledForest::add_vertex), so they count up unless some were freed. Amortized O(1).
    ///
    /// # Errors
    /// [`Error::Unbalanced`] if the root is closed, [`Error::TooManyVertices`].
    #[inline]
    pub fn open(&mut self) -> Result<u32, Error> {
        self.0.open(None)
    }

    /// Starts the next child as [`open`](Self::open) does, with a length on the edge to its parent. A forest's
    /// first length costs as much here as in [`set_length`](crate::LabeledForest::set_length).
    ///
    /// ```
    /// // (a:0.5, b:2)root
    /// let mut forest = succinct_ett::LabeledForest::new();
    /// let mut tree = forest.tree_builder();
    /// tree.open()?;
    /// let a = tree.open_with_length(0.5)?;
    /// tree.close()?;
    /// let b = tree.open_with_length(2.0)?;
    /// tree.close()?;
    /// tree.close()?;
    /// tree.finish()?;
    /// assert_eq!(forest.path_length(a, b)?, 2.5);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`open`](Self::open); [`Error::RootWithLength`], [`Error::LengthNotFinite`],
    /// [`Error::LengthTooLarge`], [`Error::NoRoomForLengths`].
    #[inline]
    pub fn open_with_length(&mut self, length: f64) -> Result<u32, Error> {
        self.0.open_with_length(None, length)
    }

    /// As [`TreeBuilder::close`](crate::TreeBuilder::close).
    ///
    /// # Errors
    /// [`Error::Unbalanced`] if no vertex is open.
    #[inline]
    pub fn close(&mut self) -> Result<(), Error> {
        self.0.close()
    }

    /// As [`TreeBuilder::finish`](crate::TreeBuilder::finish).
    ///
    /// # Errors
    /// [`Error::Unbalanced`] unless the root was opened and closed. The tree is then removed.
    pub fn finish(self) -> Result<Position, Error> {
        self.0.finish()
    }
}

impl<M: Monoid, S: StorageMut> core::fmt::Debug for LabeledTreeBuilder<'_, M, S> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("LabeledTreeBuilder").finish_non_exhaustive()
    }
}
