//! The forest that stores its shape and nothing else.

pub(crate) mod builder;
pub(crate) mod shared;

pub use builder::TreeBuilder;
use shared::{cluster_queries, cluster_updates};

#[cfg(feature = "alloc")]
use crate::Heap;
use crate::arena::{Borrowed, DefaultStorage, Storage, StorageMut};
use crate::engine::{Builder, Engine};
use crate::{Error, EulerTours, Finger, NoValues, Position};

/// A forest of unrooted plane trees in little more than 2 bits a vertex.
///
/// Queries take O(log *n*) and at most a few [scans](crate#costs). So do updates, amortized, whatever the
/// degrees. The cluster bound *B* grows with *n*, to about 20,000 at ten million, unless one is chosen: a larger one saves space, a smaller
/// one shortens scans.
///
/// Two bits cannot name a vertex, so the forest is addressed by [`Position`]s, which each update makes stale,
/// and by [`Finger`]s, which last.
///
/// ```
/// use succinct_ett::Forest;
///
/// // a - b - c
/// let mut forest = Forest::new();
/// let a = forest.add_vertex()?;
/// let a = forest.add_vertex_finger(a)?;
/// let b = forest.add_vertex()?;
/// let a_to_b = forest.link(forest.locate(a)?, b)?;
/// let b = forest.add_vertex_finger(forest.next(a_to_b)?)?;
/// let c = forest.add_vertex()?;
/// let b_to_c = forest.link(forest.locate(b)?, c)?;
/// assert_eq!(forest.side_sizes(b_to_c)?, (2, 1));
///
/// let (_, c) = forest.cut(b_to_c)?;
/// assert!(!forest.connected(forest.locate(a)?, c)?);
/// # Ok::<(), succinct_ett::Error>(())
/// ```
#[derive(Clone)]
pub struct Forest<S: Storage = DefaultStorage> {
    pub(crate) engine: Engine<S, NoValues, false>,
}

#[cfg(feature = "alloc")]
impl Forest<Heap> {
    /// An empty forest on the heap. O(1), and allocates nothing.
    #[must_use]
    pub const fn new() -> Self {
        Self::empty()
    }

    /// An empty forest whose clusters hold at most `bound` steps, however large it grows. It holds up to
    /// 2²⁴ · `bound` vertices, and never more than 2³⁵. O(1).
    ///
    /// ```
    /// assert_eq!(succinct_ett::Forest::with_cluster_bound(512)?.cluster_bound(), 512);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidClusterBound`].
    pub fn with_cluster_bound(bound: u32) -> Result<Self, Error> {
        Ok(Self { engine: Engine::EMPTY.with_cluster_bound(bound)? })
    }

    /// A forest with one vertex for each pair of parentheses, such as `"(()()) ()"`. White space is ignored.
    /// O(*n*), and an update for each tree.
    ///
    /// ```
    /// // A root with two leaves, and an isolated vertex
    /// let forest = succinct_ett::Forest::from_parens("(()()) ()")?;
    /// assert_eq!((forest.vertex_count(), forest.tree_count()), (4, 2));
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Unbalanced`], [`Error::NotAParenthesis`], [`Error::TooManyVertices`].
    #[inline]
    pub fn from_parens(text: &str) -> Result<Self, Error> {
        Ok(Self { engine: builder::parse(text)? })
    }

    /// Makes the forest keep the path index from now on, so that [`distance`](Self::distance) and
    /// [`toward`](Self::toward) take O(log *n*). It adds under 0.1 bit a vertex to a large forest, and makes
    /// updates of deep trees slower. The forest then holds at most 2³¹ − 1 vertices.
    ///
    /// Unless it has the index already, this rebuilds the forest as [`copy_from`](Self::copy_from) does. Fingers stay
    /// valid, and positions do not.
    ///
    /// ```
    /// let mut forest = succinct_ett::Forest::new();
    /// forest.add_path_index()?;
    /// assert!(forest.has_path_index());
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooManyVertices`].
    #[inline]
    pub fn add_path_index(&mut self) -> Result<(), Error> {
        if !self.has_path_index() {
            self.engine = self.engine.rebuilt_shape(true)?;
        }
        Ok(())
    }
}

impl<S: Storage> Forest<S> {
    cluster_queries!();

    /// Whether two corners are in the same tree. O(log *n*), or a scan in a small tree.
    ///
    /// ```
    /// // a - b - c
    /// let mut forest = succinct_ett::Forest::new();
    /// let mut path = forest.tree_builder();
    /// (0..3).try_for_each(|_| path.open())?;
    /// (0..3).try_for_each(|_| path.close())?;
    /// let a_to_b = path.finish()?;
    /// let (a, b) = forest.cut(a_to_b)?;
    /// assert!(!forest.connected(a, b)? && forest.connected(b, forest.next(b)?)?);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    #[inline]
    pub fn connected(&self, a: Position, b: Position) -> Result<bool, Error> {
        self.same_tree(a, b)
    }

    /// The vertices in the tree of `corner`. O(log *n*), or a scan in a small tree.
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    #[inline]
    pub fn tree_size(&self, corner: Position) -> Result<u64, Error> {
        self.tree_size_at(corner)
    }

    /// The edges between the vertices of two corners. O(log *n*) and a few scans with the
    /// [path index](Self::has_path_index). Without it, a scan for each cluster that the path crosses or that lies
    /// around one of its vertices, and O(log *n*) for each run of those.
    ///
    /// ```
    /// // a - b - c
    /// let mut forest = succinct_ett::Forest::new();
    /// let mut path = forest.tree_builder();
    /// (0..3).try_for_each(|_| path.open())?;
    /// (0..3).try_for_each(|_| path.close())?;
    /// let a_to_b = path.finish()?;
    /// // A step also names a corner of the vertex that it leaves.
    /// let c_to_b = forest.advance(a_to_b, 2)?;
    /// assert_eq!(forest.distance(a_to_b, c_to_b)?, 2);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::DifferentTrees`].
    pub fn distance(&self, a: Position, b: Position) -> Result<u64, Error> {
        self.engine
            .paths()
            .distance(self.engine.resolve(a)?, self.engine.resolve(b)?)
            .ok_or(Error::DifferentTrees)
    }

    /// A corner of the vertex that lies `edges` edges from `from` on the way to `to`, or `None` if `to` is nearer
    /// than that. It is the step that leads on towards `to`, or at the end `to` itself. Costs as much as
    /// [`distance`](Self::distance).
    ///
    /// ```
    /// // a - b - c
    /// let mut forest = succinct_ett::Forest::new();
    /// let mut path = forest.tree_builder();
    /// (0..3).try_for_each(|_| path.open())?;
    /// (0..3).try_for_each(|_| path.close())?;
    /// let a = path.finish()?;
    /// let c = forest.advance(a, 2)?;
    /// assert_eq!(forest.distance(c, a)?, 2);
    /// let b_to_a = forest.toward(c, a, 1)?.unwrap();
    /// assert_eq!(forest.reverse(b_to_a)?, a);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::DifferentTrees`].
    pub fn toward(&self, from: Position, to: Position, edges: u64) -> Result<Option<Position>, Error> {
        let (from, to) = (self.engine.resolve(from)?, self.engine.resolve(to)?);
        if !self.engine.tours().connected(from, to) {
            return Err(Error::DifferentTrees);
        }
        Ok(self.engine.paths().step_toward(from, to, edges).map(|corner| self.engine.position(corner)))
    }

    /// A copy on the heap with the same trees and fingers, which keeps a chosen cluster bound and the path index.
    ///
    /// The view of a snapshot is *thawed* by copying its bytes, which costs little more than a clone. If it was saved from fixed storage or
    /// in format version 1, it may be rebuilt as by [`copy_from`](Self::copy_from), as any forest that is no view is.
    #[cfg(feature = "alloc")]
    #[must_use]
    pub fn to_heap(&self) -> Forest<Heap> {
        Forest { engine: self.engine.to_heap() }
    }
}

impl<S: StorageMut> Forest<S> {
    cluster_updates!();

    /// Adds an isolated vertex, and returns its corner. Amortized O(log *n*) and a few scans.
    ///
    /// ```
    /// let mut forest = succinct_ett::Forest::new();
    /// let first = forest.add_vertex()?;
    /// assert!(forest.is_isolated(first)?);
    /// forest.add_vertex()?;
    /// assert_eq!(forest.is_isolated(first), Err(succinct_ett::Error::StaleHandle));
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooManyVertices`].
    pub fn add_vertex(&mut self) -> Result<Position, Error> {
        self.engine.add_packed_vertex()
    }

    /// Removes an isolated vertex. Amortized O(log *n*) and a few scans.
    ///
    /// ```
    /// // a - b - c
    /// let mut forest = succinct_ett::Forest::new();
    /// let mut path = forest.tree_builder();
    /// (0..3).try_for_each(|_| path.open())?;
    /// (0..3).try_for_each(|_| path.close())?;
    /// let a_to_b = path.finish()?;
    /// let (a, _) = forest.cut(a_to_b)?;
    /// forest.remove_vertex(a)?;
    /// assert_eq!(forest.vertex_count(), 2);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::VertexHasEdges`].
    pub fn remove_vertex(&mut self, corner: Position) -> Result<(), Error> {
        self.engine.remove_vertex(self.engine.resolve(corner)?)
    }

    /// Joins two trees with an edge between the given corners, and returns the step from `from` to `to`.
    /// Amortized O(log *n*) and a few scans.
    ///
    /// ```
    /// // a - b - c
    /// let mut forest = succinct_ett::Forest::new();
    /// let mut path = forest.tree_builder();
    /// (0..3).try_for_each(|_| path.open())?;
    /// (0..3).try_for_each(|_| path.close())?;
    /// let a_to_b = path.finish()?;
    /// let b_to_c = forest.add_step_finger(forest.next(a_to_b)?)?;
    /// let d = forest.add_vertex()?;
    /// // The corner before that step lies at b, between a and c:
    /// //     d
    /// //     |
    /// // a - b - c
    /// let b_to_d = forest.link(forest.locate(b_to_c)?, d)?;
    /// assert_eq!(forest.next_around(b_to_d)?, forest.locate(b_to_c)?);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::SameTree`].
    pub fn link(&mut self, from: Position, to: Position) -> Result<Position, Error> {
        self.engine.link_at(from, to)
    }

    /// Removes the edge of `step`. Returns the corners where it was, at the vertex that `step` left and at the
    /// one that it entered, so linking them undoes the cut. Amortized O(log *n*) and a few scans.
    ///
    /// ```
    /// // a - b - c
    /// let mut forest = succinct_ett::Forest::new();
    /// let mut path = forest.tree_builder();
    /// (0..3).try_for_each(|_| path.open())?;
    /// (0..3).try_for_each(|_| path.close())?;
    /// let a_to_b = path.finish()?;
    /// let (a, b) = forest.cut(a_to_b)?;
    /// assert_eq!((forest.tree_size(a)?, forest.tree_size(b)?), (1, 2));
    /// let a_to_b = forest.link(a, b)?;
    /// assert_eq!(forest.side_sizes(a_to_b)?, (1, 2));
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::IsolatedVertex`].
    pub fn cut(&mut self, step: Position) -> Result<(Position, Position), Error> {
        self.engine.cut_at(step)
    }

    /// Starts adding a whole tree from parentheses, in linear time. O(1).
    pub fn tree_builder(&mut self) -> TreeBuilder<'_, S> {
        TreeBuilder(Builder::new(&mut self.engine))
    }

    /// Replaces the contents with the trees and fingers of `source`, in any storage. This forest keeps its own
    /// choice of cluster bound and of the path index. Costs as much as [`parens`](Self::parens) on every tree, and O(log *n*) for
    /// each finger.
    ///
    /// The fingers of `source` work here. This forest's own no longer do, unless `source` has them too.
    ///
    /// ```
    /// let mut on_board = <succinct_ett::fixed!(Forest, vertices = 10)>::empty();
    /// on_board.copy_from(&succinct_ett::Forest::from_parens("(()())")?)?;
    /// assert_eq!(on_board.vertex_count(), 3);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooManyVertices`]; [`Error::TooManyFingers`] if a finger was added while `source` already had as
    /// many as this forest can hold.
    pub fn copy_from<T: Storage>(&mut self, source: &Forest<T>) -> Result<(), Error> {
        self.engine.copy_from(&source.engine)
    }
}

impl<'a> Forest<Borrowed<'a>> {
    /// The same view with a shorter lifetime, so that it and a view of other bytes have one type. O(1).
    /// `succinct_ett_snapshot::Snapshot::view` has an example.
    #[must_use]
    pub fn reborrow<'b>(&self) -> Forest<Borrowed<'b>>
    where
        'a: 'b,
    {
        Forest { engine: self.engine.reborrow() }
    }
}

impl<S: Storage> Default for Forest<S> {
    fn default() -> Self {
        Self::empty()
    }
}

impl<S: Storage> core::fmt::Debug for Forest<S> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.describe("Forest", f)
    }
}
