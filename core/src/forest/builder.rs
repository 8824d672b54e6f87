//! Building the trees of a `Forest` from parentheses.

use crate::arena::{DefaultStorageMut, StorageMut};
use crate::engine::Builder;
use crate::{Error, NoValues, Position};

/// Adds one tree to a [`Forest`](crate::Forest) from a stream of parentheses, the root's pair included.
///
/// A tree costs as much as one update, plus amortized O(1) a parenthesis, and the builder needs no memory of its own,
/// however deep the tree. A refused call changes nothing. A builder that is dropped unfinished takes its vertices
/// out again, but positions are stale from its first [`open`](Self::open).
///
/// ```
/// let mut forest = succinct_ett::Forest::new();
/// let mut star = forest.tree_builder();
/// star.open()?;
/// for _ in 0..1000 {
///     star.open()?;
///     star.close()?;
/// }
/// star.close()?;
/// let hub = star.finish()?;
/// assert_eq!(forest.around(hub)?.count(), 1000);
/// # Ok::<(), succinct_ett::Error>(())
/// ```
#[must_use = "the tree is removed again unless `finish` is called"]
pub struct TreeBuilder<'a, S: StorageMut = DefaultStorageMut>(pub(super) Builder<'a, S, NoValues, false>);

impl<S: StorageMut> TreeBuilder<'_, S> {
    /// Starts the root, or the next child of the innermost open vertex. Amortized O(1).
    ///
    /// # Errors
    /// [`Error::Unbalanced`] if the root is closed, [`Error::TooManyVertices`].
    #[inline]
    pub fn open(&mut self) -> Result<(), Error> {
        self.0.open(None).map(drop)
    }

    /// Ends the innermost open vertex. Amortized O(1).
    ///
    /// # Errors
    /// [`Error::Unbalanced`] if none is open.
    #[inline]
    pub fn close(&mut self) -> Result<(), Error> {
        self.0.close()
    }

    /// Keeps the tree, and returns the corner of its root that comes before the first child. Costs an update.
    ///
    /// # Errors
    /// [`Error::Unbalanced`] unless the root was opened and closed. The tree is then removed.
    pub fn finish(self) -> Result<Position, Error> {
        self.0.finish()
    }
}

impl<S: StorageMut> core::fmt::Debug for TreeBuilder<'_, S> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("TreeBuilder").finish_non_exhaustive()
    }
}

/// A forest on the heap with one tree for each outermost pair of `text`.
#[cfg(feature = "alloc")]
pub(crate) fn parse<const IDS: bool>(
    text: &str,
) -> Result<crate::engine::Engine<crate::Heap, NoValues, IDS>, Error> {
    let mut engine = crate::engine::Engine::EMPTY;
    let mut symbols = text.char_indices();
    let mut accepted = 0;
    while !symbols.as_str().trim_start().is_empty() {
        let (mut builder, mut depth) = (Builder::new(&mut engine), 0u64);
        loop {
            match symbols.next() {
                Some((_, '(')) => depth += builder.open(None).map(|_| 1)?,
                Some((_, ')')) if depth > 0 => depth -= builder.close().map(|()| 1)?,
                Some((_, ')')) | None => return Err(Error::Unbalanced { offset: accepted }),
                Some((_, symbol)) if symbol.is_whitespace() => continue,
                Some((offset, found)) => return Err(Error::NotAParenthesis { offset, found }),
            }
            accepted += 1;
            if depth == 0 {
                break;
            }
        }
        builder.finish()?;
    }
    engine.shrink_to_fit();
    Ok(engine)
}
