//! The forest whose vertices have ids and values.

mod builder;
#[cfg(feature = "alloc")]
mod edge_tours;
#[cfg(feature = "alloc")]
mod from_edges;
mod lengths;
mod paths;
mod queries;
mod values;

pub use builder::LabeledTreeBuilder;

#[cfg(feature = "alloc")]
use crate::Heap;
use crate::arena::{Borrowed, DefaultStorage, Storage, StorageMut};
use crate::engine::{Builder, Engine};
use crate::forest::shared::{cluster_queries, cluster_updates};
use crate::{Error, Finger, Monoid, NoValues, Position};

/// A forest of unrooted plane trees on stable `u32` vertex ids, in under 10 bytes a vertex.
///
/// Updates and most queries take O(log *n*) and a few [scans](crate#costs), whatever the degrees; the cluster
/// bound *B* follows 55 lg *n*. Vertices can carry values, which the [`Monoid`] `M` aggregates, and edges can
/// have [lengths](Self::path_length). The tour methods
/// of [`Forest`](crate::Forest) work here too: [`corner`](Self::corner) and [`step`](Self::step) lead from ids to
/// positions, and [`vertex_at`](Self::vertex_at) leads back. There can be up to 2³¹ − 1 vertices.
///
/// ```
/// use succinct_ett::{LabeledForest, Sum};
///
/// // 0 - 1 - 2 - 3, where vertex i carries 10 i
/// let mut forest = LabeledForest::from_edges(4, [(0, 1), (1, 2), (2, 3)])?
///     .with_values::<Sum>(|id| 10 * i64::from(id));
/// assert_eq!(forest.side_aggregate(2, 1)?, 50);
/// forest.cut(1, 2)?;
/// forest.link(3, 0)?;
/// assert_eq!(forest.path(1, 2)?.collect::<Vec<_>>(), [1, 0, 3, 2]);
/// # Ok::<(), succinct_ett::Error>(())
/// ```
pub struct LabeledForest<M: Monoid = NoValues, S: Storage = DefaultStorage> {
    pub(crate) engine: Engine<S, M, true>,
}

#[cfg(feature = "alloc")]
impl LabeledForest<NoValues, Heap> {
    /// An empty forest on the heap, without values. For values, use `LabeledForest::<Sum>::empty()` or
    /// [`with_values`](Self::with_values). O(1), and allocates nothing.
    #[must_use]
    pub const fn new() -> Self {
        Self::empty()
    }

    /// An empty forest whose clusters hold at most `bound` steps, however large it grows. It holds up to
    /// 2²⁴ · `bound` vertices, and never more than 2³¹ − 1. O(1).
    ///
    /// ```
    /// assert_eq!(succinct_ett::LabeledForest::with_cluster_bound(64)?.cluster_bound(), 64);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidClusterBound`].
    pub fn with_cluster_bound(bound: u32) -> Result<Self, Error> {
        Self::empty_with_cluster_bound(bound)
    }

    /// A forest with one vertex for each pair of parentheses, numbered from 0 in the order that they open.
    /// White space is ignored. O(*n*), and an update for each tree.
    ///
    /// ```
    /// // 0 - 1 - 2   4
    /// //     |
    /// //     3
    /// let forest = succinct_ett::LabeledForest::from_parens("((()())) ()")?;
    /// assert!(forest.has_edge(1, 3)? && !forest.connected(0, 4)?);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Unbalanced`], [`Error::NotAParenthesis`], [`Error::TooManyVertices`].
    #[inline]
    pub fn from_parens(text: &str) -> Result<Self, Error> {
        Ok(Self { engine: crate::forest::builder::parse(text)? })
    }
}

#[cfg(feature = "alloc")]
impl<M: Monoid> LabeledForest<M, Heap> {
    /// As [`with_cluster_bound`](LabeledForest::with_cluster_bound), with any monoid. O(1).
    ///
    /// ```
    /// use succinct_ett::{LabeledForest, Sum};
    ///
    /// assert_eq!(LabeledForest::<Sum>::empty_with_cluster_bound(64)?.cluster_bound(), 64);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidClusterBound`].
    pub fn empty_with_cluster_bound(bound: u32) -> Result<Self, Error> {
        Ok(Self { engine: Engine::EMPTY.with_cluster_bound(bound)? })
    }
}

impl<M: Monoid, S: Storage> LabeledForest<M, S> {
    cluster_queries!();

    /// A copy on the heap with the same trees, ids, values, lengths and fingers, which keeps a chosen cluster bound. It costs what
    /// [`Forest::to_heap`](crate::Forest::to_heap) does: for the view of a snapshot, little more than a clone.
    #[cfg(feature = "alloc")]
    #[must_use]
    pub fn to_heap(&self) -> LabeledForest<M, Heap> {
        LabeledForest { engine: self.engine.to_heap() }
    }
}

impl<M: Monoid, S: StorageMut> LabeledForest<M, S> {
    cluster_updates!();

    /// Adds an isolated vertex with the default value. Its id is the one most recently freed, or else
    /// [`id_bound`](Self::id_bound). Amortized O(log *n*) and a few scans.
    ///
    /// ```
    /// let mut forest = succinct_ett::LabeledForest::from_edges(3, [])?;
    /// forest.remove_vertex(1)?;
    /// assert_eq!((forest.add_vertex()?, forest.add_vertex()?), (1, 3));
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooManyVertices`].
    pub fn add_vertex(&mut self) -> Result<u32, Error> {
        self.engine.add_lone_vertex()
    }

    /// Removes an isolated vertex, and frees its id. A free id keeps 4 bytes and the room for a value.
    /// Amortized O(log *n*) and a few scans.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::VertexHasEdges`].
    pub fn remove_vertex(&mut self, vertex: u32) -> Result<(), Error> {
        self.engine.remove_vertex(self.engine.by_id().corner(vertex)?)
    }

    /// Joins two trees with the edge `u`–`v`, at unspecified corners; [`link_at`](Self::link_at) chooses them.
    /// Amortized O(log *n*) and a few scans.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::SelfLoop`], [`Error::WouldCycle`].
    pub fn link(&mut self, u: u32, v: u32) -> Result<(), Error> {
        self.engine.link_vertices(u, v).map(drop)
    }

    /// Removes the edge `u`–`v`. Amortized O(log *n*) and a few scans.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::NoSuchEdge`].
    pub fn cut(&mut self, u: u32, v: u32) -> Result<(), Error> {
        self.engine.cut_edge(self.edge(u, v)?);
        Ok(())
    }

    /// Cuts the edge `u`–`v` and links `x` and `y`, or changes nothing. This gives a vertex another parent, moves a subtree, or swaps an
    /// edge of a spanning tree. The new edge has no length. It costs at most as much as the two calls and a [`side_contains`](Self::side_contains),
    /// and less than the two calls if a small subtree moves.
    ///
    /// ```
    /// use succinct_ett::{Error, LabeledForest};
    ///
    /// // 0 - 1 - 2 - 3
    /// let mut forest = LabeledForest::from_parens("(((())))")?;
    /// assert_eq!(forest.relink(2, 3, 0, 2), Err(Error::WouldCycle { u: 0, v: 2 }));
    /// forest.relink(2, 3, 0, 3)?;
    /// assert_eq!(forest.path(3, 2)?.collect::<Vec<_>>(), [3, 0, 1, 2]);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// That of [`cut`](Self::cut), or else the one that [`link`](Self::link) would give after the cut.
    pub fn relink(&mut self, u: u32, v: u32, x: u32, y: u32) -> Result<(), Error> {
        self.engine.prefetch_together([u, x, y]);
        self.engine.relink(self.edge(u, v)?, [x, y])
    }

    /// Links two corners, as [`Forest::link`](crate::Forest::link) does and at its cost.
    ///
    /// ```
    /// // 0 - 1 - 2
    /// //     |
    /// //     3
    /// let mut tree = succinct_ett::LabeledForest::from_parens("((()()))")?;
    /// let new = tree.add_vertex()?;
    /// // The corner before the step from 1 to 3 lies between 2 and 3.
    /// tree.link_at(tree.step(1, 3)?, tree.corner(new)?)?;
    /// assert_eq!(tree.preorder(tree.step(0, 1)?)?.collect::<Vec<_>>(), [0, 1, 2, new, 3]);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::SameTree`].
    pub fn link_at(&mut self, from: Position, to: Position) -> Result<Position, Error> {
        self.engine.link_at(from, to)
    }

    /// Cuts the edge of a step, as [`Forest::cut`](crate::Forest::cut) does and at its cost.
    ///
    /// ```
    /// // 0 - 1 - 2
    /// //     |
    /// //     3
    /// let mut tree = succinct_ett::LabeledForest::from_parens("((()()))")?;
    /// let (behind, ahead) = tree.cut_at(tree.step(1, 2)?)?;
    /// assert_eq!((tree.endpoints(behind)?, tree.vertex_at(ahead)?), ((1, 3), 2));
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::IsolatedVertex`].
    pub fn cut_at(&mut self, step: Position) -> Result<(Position, Position), Error> {
        self.engine.cut_at(step)
    }

    /// Starts adding a whole tree from parentheses, in linear time. O(1).
    ///
    /// ```
    /// let mut forest = succinct_ett::LabeledForest::new();
    /// let mut tree = forest.tree_builder();
    /// let (root, leaf) = (tree.open()?, tree.open()?);
    /// tree.close()?;
    /// tree.close()?;
    /// tree.finish()?;
    /// assert!(forest.has_edge(root, leaf)?);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    pub fn tree_builder(&mut self) -> LabeledTreeBuilder<'_, M, S> {
        LabeledTreeBuilder(Builder::new(&mut self.engine))
    }

    /// Replaces the contents with the trees, ids, values, lengths and fingers of `source`, as
    /// [`Forest::copy_from`](crate::Forest::copy_from) does, with one more scan a vertex.
    ///
    /// ```
    /// let mut on_board = <succinct_ett::fixed!(LabeledForest, vertices = 10)>::empty();
    /// on_board.copy_from(&succinct_ett::LabeledForest::from_edges(3, [(0, 2)])?)?;
    /// assert!(on_board.has_edge(2, 0)?);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooManyVertices`] if this forest cannot hold the [`id_bound`](Self::id_bound) of `source`;
    /// [`Error::TooManyFingers`], [`Error::NoRoomForLengths`].
    pub fn copy_from<T: Storage>(&mut self, source: &LabeledForest<M, T>) -> Result<(), Error> {
        self.engine.copy_from(&source.engine)
    }
}

impl<'a, M: Monoid> LabeledForest<M, Borrowed<'a>> {
    /// The same view with a shorter lifetime, so that it and a view of other bytes have one type. O(1).
    /// `succinct_ett_snapshot::Snapshot::view` has an example.
    #[must_use]
    pub fn reborrow<'b>(&self) -> LabeledForest<M, Borrowed<'b>>
    where
        'a: 'b,
    {
        LabeledForest { engine: self.engine.reborrow() }
    }
}

impl<M: Monoid, S: Storage> Clone for LabeledForest<M, S> {
    fn clone(&self) -> Self {
        Self { engine: self.engine.clone() }
    }
}

impl<M: Monoid, S: Storage> Default for LabeledForest<M, S> {
    fn default() -> Self {
        Self::empty()
    }
}

impl<M: Monoid, S: Storage> core::fmt::Debug for LabeledForest<M, S> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.describe("LabeledForest", f)
    }
}
