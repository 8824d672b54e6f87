//! The questions about Euler tours that every forest answers.

mod forward;

use core::fmt::Debug;
use core::hash::Hash;

use crate::{Error, MemoryReport};

pub trait Sealed {}

/// The [tour](crate#words) queries that all forests share, in any storage, for generic code. A [`Graph`](crate::Graph)
/// answers for its spanning forest, except that it counts all of its edges, and a [`PlaneGraph`](crate::PlaneGraph) says in its
/// implementation how it differs. This trait is sealed.
///
/// The forests have most of these as methods of their own too, so only generic code needs to import it. A
/// [`WeightedForest`](crate::WeightedForest) needs no scans: it takes O(1) where a cost has no logarithm, and otherwise
/// O(log *n*).
///
/// ```
/// use succinct_ett::{Error, EulerTours, Forest, LabeledForest};
///
/// fn leaves(forest: &impl EulerTours) -> Result<usize, Error> {
///     let mut count = 0;
///     for root in forest.trees() {
///         count += forest.tour(root)?.filter(|&step| forest.next_around(step) == Ok(step)).count();
///     }
///     Ok(count)
/// }
///
/// assert_eq!(leaves(&Forest::from_parens("(()()())")?)?, 3);
/// assert_eq!(leaves(&LabeledForest::from_edges(3, [(0, 1), (1, 2)])?)?, 2);
/// # Ok::<(), succinct_ett::Error>(())
/// ```
pub trait EulerTours: Sealed {
    /// What names a step, and so a corner: a [`Position`](crate::Position) or a [`Handle`](crate::Handle).
    type Step: Copy + Eq + Hash + Debug + Send + Sync + 'static;

    /// The number of vertices. O(1).
    #[must_use]
    fn vertex_count(&self) -> u64;

    /// The number of edges. O(1).
    #[must_use]
    fn edge_count(&self) -> u64;

    /// The number of trees, isolated vertices included. O(1).
    #[must_use]
    fn tree_count(&self) -> u64;

    /// One corner of each tree. Which corner, and in which order, is unspecified. O(*n* / 32 + trees), where free ids
    /// count too; O(*n*) in a `WeightedForest`.
    ///
    /// ```
    /// let forest = succinct_ett::Forest::from_parens("(()()) ()")?;
    /// assert_eq!(forest.trees().filter(|&corner| forest.is_isolated(corner) == Ok(true)).count(), 1);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    fn trees(&self) -> impl Iterator<Item = Self::Step> + Clone + Debug;

    /// Whether this is the corner of an isolated vertex. O(1), or a scan in a small tree.
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    fn is_isolated(&self, corner: Self::Step) -> Result<bool, Error>;

    /// Whether two corners are in the same tree. O(log *n*), or a scan in a small tree.
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    fn same_tree(&self, a: Self::Step, b: Self::Step) -> Result<bool, Error>;

    /// The number of vertices in the tree of `corner`. O(log *n*), or a scan in a small tree.
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    fn tree_size_at(&self, corner: Self::Step) -> Result<u64, Error>;

    /// The next step of the tour. An isolated vertex's corner follows itself. O(1), or a scan in a small tree.
    ///
    /// ```
    /// // 0 - 1 - 2
    /// //     |
    /// //     3
    /// let tree = succinct_ett::LabeledForest::from_parens("((()()))")?;
    /// assert_eq!(tree.next(tree.step(0, 1)?)?, tree.step(1, 2)?);
    /// assert_eq!(tree.next(tree.step(1, 2)?)?, tree.step(2, 1)?);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    fn next(&self, step: Self::Step) -> Result<Self::Step, Error>;

    /// The previous step of the tour, at the cost of [`next`](Self::next).
    ///
    /// ```
    /// // 0 - 1 - 2
    /// //     |
    /// //     3
    /// let tree = succinct_ett::LabeledForest::from_parens("((()()))")?;
    /// assert_eq!(tree.prev(tree.step(1, 3)?)?, tree.step(2, 1)?);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    fn prev(&self, step: Self::Step) -> Result<Self::Step, Error>;

    /// The step that crosses the same edge the other way. One scan.
    ///
    /// ```
    /// // 0 - 1 - 2
    /// //     |
    /// //     3
    /// let tree = succinct_ett::LabeledForest::from_parens("((()()))")?;
    /// assert_eq!(tree.reverse(tree.step(0, 1)?)?, tree.step(1, 0)?);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::IsolatedVertex`].
    fn reverse(&self, step: Self::Step) -> Result<Self::Step, Error>;

    /// The next step that leaves the same vertex, which is also its next corner. One scan.
    ///
    /// ```
    /// // 0 - 1 - 2
    /// //     |
    /// //     3
    /// let tree = succinct_ett::LabeledForest::from_parens("((()()))")?;
    /// assert_eq!(tree.next_around(tree.step(1, 2)?)?, tree.step(1, 3)?);
    /// assert_eq!(tree.next_around(tree.step(1, 3)?)?, tree.step(1, 0)?);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    fn next_around(&self, step: Self::Step) -> Result<Self::Step, Error>;

    /// The previous step that leaves the same vertex. One scan.
    ///
    /// ```
    /// // 0 - 1 - 2
    /// //     |
    /// //     3
    /// let tree = succinct_ett::LabeledForest::from_parens("((()()))")?;
    /// assert_eq!(tree.prev_around(tree.step(1, 2)?)?, tree.step(1, 0)?);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    fn prev_around(&self, step: Self::Step) -> Result<Self::Step, Error>;

    /// The step that lies `by` steps further on, or back if `by` is negative, going round the tour as often as it
    /// takes. O(log *n*), or a scan in a small tree.
    ///
    /// ```
    /// // 0 - 1 - 2
    /// //     |
    /// //     3
    /// let tree = succinct_ett::LabeledForest::from_parens("((()()))")?;
    /// let start = tree.step(0, 1)?;
    /// assert_eq!(tree.advance(start, 3)?, tree.step(1, 3)?);
    /// assert_eq!(tree.advance(start, -6)?, start);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    fn advance(&self, step: Self::Step, by: i64) -> Result<Self::Step, Error>;

    /// The least `t` for which `advance(from, t)` is `to`. O(log *n*), or a scan in a small tree.
    ///
    /// ```
    /// // 0 - 1 - 2
    /// //     |
    /// //     3
    /// let tree = succinct_ett::LabeledForest::from_parens("((()()))")?;
    /// let (down, up) = (tree.step(0, 1)?, tree.step(1, 0)?);
    /// assert_eq!((tree.steps_between(down, up)?, tree.steps_between(up, down)?), (5, 1));
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::DifferentTrees`].
    fn steps_between(&self, from: Self::Step, to: Self::Step) -> Result<u64, Error>;

    /// The numbers of vertices on the side of the edge that `step` leaves, and on the side that it enters.
    /// O(log *n*) and a scan.
    ///
    /// ```
    /// // 0 - 1 - 2
    /// //     |
    /// //     3
    /// let tree = succinct_ett::LabeledForest::from_parens("((()()))")?;
    /// assert_eq!(tree.side_sizes(tree.step(0, 1)?)?, (1, 3));
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::IsolatedVertex`].
    fn side_sizes(&self, step: Self::Step) -> Result<(u64, u64), Error>;

    /// Each step of the tour once, starting with `first`. An isolated vertex has none. O(log *n*), then O(1) a step.
    ///
    /// ```
    /// // 0 - 1 - 2
    /// //     |
    /// //     3
    /// let tree = succinct_ett::LabeledForest::from_parens("((()()))")?;
    /// let left: Result<Vec<u32>, _> = tree.tour(tree.step(0, 1)?)?.map(|step| tree.vertex_at(step)).collect();
    /// assert_eq!(left?, [0, 1, 2, 1, 3, 1]);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    fn tour(&self, first: Self::Step) -> Result<impl Iterator<Item = Self::Step> + Clone + Debug, Error>;

    /// Each step that leaves the vertex of `first`, in embedding order from `first`. One scan a step.
    ///
    /// ```
    /// // 0 - 1 - 2
    /// //     |
    /// //     3
    /// let tree = succinct_ett::LabeledForest::from_parens("((()()))")?;
    /// let steps: Result<Vec<_>, _> = tree.around(tree.step(1, 3)?)?.map(|step| tree.endpoints(step)).collect();
    /// assert_eq!(steps?, [(1, 3), (1, 0), (1, 2)]);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    fn around(&self, first: Self::Step) -> Result<impl Iterator<Item = Self::Step> + Clone + Debug, Error>;

    /// The memory that the forest takes, spare capacity included. O(*n* / *B*).
    ///
    /// ```
    /// let forest = succinct_ett::Forest::from_parens(&format!("({})", "()".repeat(99_999)))?;
    /// assert!(forest.memory().total() < 100_000 * 3 / 8);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    #[must_use]
    fn memory(&self) -> MemoryReport;

    /// Checks every invariant, without allocating. O(*n*), plus a scan for each finger and each id; O(*n* log *n*) in a
    /// `WeightedForest`.
    ///
    /// # Errors
    /// [`Error::Corrupt`].
    fn check_invariants(&self) -> Result<(), Error>;
}
