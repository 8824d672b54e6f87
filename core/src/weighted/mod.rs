//! The paper's macro-trees: a forest with a node for every step and a weight on every corner.

mod measure;
mod queries;
mod steps;
mod tours;
mod updates;

pub use measure::Reach;
pub(crate) use steps::Steps;

use crate::Error;
#[cfg(feature = "alloc")]
use crate::Heap;
use crate::arena::{Borrowed, DefaultStorage, Storage, StorageMut};
use crate::ticket::Ticket;

/// Two nodes a vertex fit in `u32` indices.
pub(crate) const VERTEX_LIMIT: u64 = (1 << 31) - 1;

/// A step of a [`WeightedForest`], which also names the corner before it; or the one corner of an isolated vertex.
///
/// A step's handle is valid until its edge is cut or contracted, and an isolated vertex's until the vertex gets an
/// edge or is removed. After that it gives [`Error::StaleHandle`], even when its slot is used again.
///
/// A handle also works in clones, copies and snapshots of its forest, so one that went stale after a copy was made
/// works again once that copy is restored. It carries a 24-bit count of handles and 24 bits of a hash of the
/// forest's history. So a handle of another forest, or one that is a multiple of 2²⁴ handles old, is refused with
/// near certainty, but forests that were made by the same calls give out the same handles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Handle(Ticket);

crate::ticket::stored_as_bytes!(Handle);

/// A forest of unrooted plane trees with a `u64` weight on every corner.
///
/// Moving along a tour or around a vertex takes O(1), and everything else O(log *n*) in the worst case, but for the
/// growth of the arena on the heap. [`Handle`]s survive updates elsewhere. An isolated vertex has one corner, and
/// so one weight. Handles keep their slots, so a removal frees one for reuse but gives no memory back, and in a
/// cost of O(*n*), *n* is the most vertices that there have been. The weights of a tree never add up to more than `u64::MAX`.
///
/// ```
/// use succinct_ett::{Reach, WeightedForest};
///
/// // a - b - c, where the corners weigh 1 at a, 2 and 4 at b, and 8 at c
/// let mut forest = WeightedForest::new();
/// let (a, b, c) = (forest.add_vertex(0)?, forest.add_vertex(0)?, forest.add_vertex(0)?);
/// let a_to_b = forest.link(a, b, [1, 0, 0, 0])?;
/// let b_to_c = forest.link(forest.next(a_to_b)?, c, [2, 8, 0, 4])?;
/// assert_eq!(forest.side_weights(b_to_c)?, (7, 8));
/// assert_eq!(forest.advance_by_weight(a_to_b, Reach::AtMost(9))?, b_to_c);
///
/// forest.contract(b_to_c)?;
/// assert_eq!(forest.weight(forest.next(a_to_b)?)?, 14);
/// # Ok::<(), succinct_ett::Error>(())
/// ```
#[derive(Clone)]
pub struct WeightedForest<S: Storage = DefaultStorage> {
    pub(crate) steps: Steps<S>,
}

#[cfg(feature = "alloc")]
impl WeightedForest<Heap> {
    /// An empty forest on the heap. O(1), and allocates nothing.
    #[must_use]
    pub const fn new() -> Self {
        Self::empty()
    }
}

impl<S: Storage> WeightedForest<S> {
    /// An empty forest in any storage. O(1), and allocates nothing.
    #[must_use]
    pub const fn empty() -> Self {
        Self { steps: Steps::EMPTY }
    }

    /// A copy on the heap, as by [`copy_from`](Self::copy_from).
    #[cfg(feature = "alloc")]
    #[must_use]
    pub fn to_heap(&self) -> WeightedForest<Heap> {
        let mut copy = WeightedForest::new();
        copy.copy_from(self).expect("the heap holds any valid forest");
        copy
    }
}

impl<S: StorageMut> WeightedForest<S> {
    /// Replaces the contents with those of `source`, in any storage. Its handles are valid here too, and this
    /// forest's own are stale unless `source` has them as well. O(*n*).
    ///
    /// ```
    /// let mut source = succinct_ett::WeightedForest::new();
    /// let vertex = source.add_vertex(5)?;
    /// let mut on_board = <succinct_ett::fixed!(WeightedForest, vertices = 10)>::empty();
    /// on_board.copy_from(&source)?;
    /// assert_eq!(on_board.weight(vertex)?, 5);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooManyVertices`]. Handles keep their slots, so this can also happen if `source` once had more
    /// vertices than this forest can hold.
    pub fn copy_from<T: Storage>(&mut self, source: &WeightedForest<T>) -> Result<(), Error> {
        Self::ensure_room_for(source.vertex_count().max(source.steps.nodes.highest().div_ceil(2).into()))?;
        self.steps.nodes.assign(&source.steps.nodes);
        let serials = self.steps.counts.serials.followed_by(source.steps.counts.serials);
        self.steps.counts = source.steps.counts;
        self.steps.counts.serials = serials;
        Ok(())
    }

    /// Gives back the spare capacity after the last slot in use. Handles stay valid. O(*n*).
    pub fn shrink_to_fit(&mut self) {
        self.steps.nodes.trim();
        self.steps.nodes.slots.shrink_to_fit();
    }

    fn ensure_room_for(vertices: u64) -> Result<(), Error> {
        let limit = S::LIMITS.vertices.min(VERTEX_LIMIT);
        if vertices <= limit { Ok(()) } else { Err(Error::TooManyVertices { limit }) }
    }
}

impl<'a> WeightedForest<Borrowed<'a>> {
    /// The same view with a shorter lifetime, so that it and a view of other bytes have one type. O(1).
    /// `succinct_ett_snapshot::Snapshot::view` has an example.
    #[must_use]
    pub fn reborrow<'b>(&self) -> WeightedForest<Borrowed<'b>>
    where
        'a: 'b,
    {
        let Steps { nodes, counts } = &self.steps;
        WeightedForest { steps: Steps { nodes: nodes.reborrow(), counts: *counts } }
    }
}

impl<S: Storage> Default for WeightedForest<S> {
    fn default() -> Self {
        Self::empty()
    }
}

impl<S: Storage> core::fmt::Debug for WeightedForest<S> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let (vertices, trees) = (self.vertex_count(), self.tree_count());
        f.debug_struct("WeightedForest")
            .field("vertices", &vertices)
            .field("trees", &trees)
            .finish_non_exhaustive()
    }
}
