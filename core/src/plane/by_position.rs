//! The questions about steps and corners.

use core::fmt::Debug;

use super::PlaneGraph;
use super::text::Kind;
use super::tours::{Rank, Tours};
use crate::arena::Storage;
use crate::engine::cursor::Address;
use crate::tours::Sealed;
use crate::{Error, EulerTours, MemoryReport, Position};

/// The same items, from an iterator that can be printed though its source cannot.
pub fn printable<T>(mut items: impl Iterator<Item = T> + Clone) -> impl Iterator<Item = T> + Clone + Debug {
    core::iter::from_fn(move || items.next())
}

impl<S: Storage> PlaneGraph<S> {
    fn positions(
        &self,
        steps: impl Iterator<Item = Address> + Clone,
    ) -> impl Iterator<Item = Position> + Clone + Debug {
        printable(steps.map(|step| self.parts.position(step)))
    }

    #[inline]
    fn moved(&self, corner: Position, go: impl FnOnce(Tours, Address) -> Address) -> Result<Position, Error> {
        Ok(self.parts.position(go(self.parts.tours(), self.parts.resolve(corner)?)))
    }

    /// One corner of each component, in no particular order. O(blocks) in all, and a scan for each.
    pub fn components(&self) -> impl Iterator<Item = Position> + Clone + Debug {
        self.positions(self.parts.tours().components())
    }

    /// One step of each edge, in no particular order. A scan for each step.
    pub fn steps(&self) -> impl Iterator<Item = Position> + Clone + Debug {
        self.positions(self.parts.tours().edges())
    }

    /// Whether this is the corner of an isolated vertex, which is no step. O(1), or a scan in a small component.
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    pub fn is_isolated(&self, corner: Position) -> Result<bool, Error> {
        Ok(self.parts.tours().is_isolated(self.parts.resolve(corner)?))
    }

    /// The step that crosses the same edge the other way. O(log *m*) and a scan.
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::IsolatedVertex`].
    pub fn reverse(&self, step: Position) -> Result<Position, Error> {
        Ok(self.parts.position(self.parts.tours().mate(self.parts.resolve_step(step)?)))
    }

    /// The next corner of the same vertex, counter-clockwise. O(log *m*) and a scan.
    ///
    /// ```
    /// let star = succinct_ett::PlaneGraph::from_neighbors([vec![1, 2, 3], vec![0], vec![0], vec![0]])?;
    /// assert_eq!(star.next_around(star.step(0, 1)?)?, star.step(0, 2)?);
    /// assert_eq!(star.prev_around(star.step(0, 1)?)?, star.step(0, 3)?);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    pub fn next_around(&self, corner: Position) -> Result<Position, Error> {
        self.moved(corner, |tours, corner| tours.next_corner(Kind::Tree, corner))
    }

    /// The reverse of [`next_around`](Self::next_around), at its cost.
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    pub fn prev_around(&self, corner: Position) -> Result<Position, Error> {
        self.moved(corner, |tours, corner| tours.prev_corner(Kind::Tree, corner))
    }

    /// The corner of the same face that this step leads to. A face lies on the right of its steps, so this goes round it clockwise.
    /// O(log *m*) and a scan.
    ///
    /// ```
    /// let square = succinct_ett::PlaneGraph::from_faces(4, [[0, 1, 2, 3]])?;
    /// assert_eq!(square.next_in_face(square.step(2, 1)?)?, square.step(1, 0)?);
    /// assert_eq!(square.prev_in_face(square.step(2, 1)?)?, square.step(3, 2)?);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    pub fn next_in_face(&self, corner: Position) -> Result<Position, Error> {
        self.moved(corner, |tours, corner| tours.next_corner(Kind::Cotree, corner))
    }

    /// The reverse of [`next_in_face`](Self::next_in_face), at its cost.
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    pub fn prev_in_face(&self, corner: Position) -> Result<Position, Error> {
        self.moved(corner, |tours, corner| tours.prev_corner(Kind::Cotree, corner))
    }

    /// Each step that leaves a vertex, from `first` on, as by [`next_around`](Self::next_around). An isolated vertex has none.
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    pub fn around(&self, first: Position) -> Result<impl Iterator<Item = Position> + Clone + Debug, Error> {
        Ok(self.positions(self.parts.tours().steps_round(Kind::Tree, self.parts.resolve(first)?)))
    }

    /// Each step of a face, from `first` on, as by [`next_in_face`](Self::next_in_face). That of an isolated vertex has none.
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    pub fn around_face(
        &self,
        first: Position,
    ) -> Result<impl Iterator<Item = Position> + Clone + Debug, Error> {
        Ok(self.positions(self.parts.tours().steps_round(Kind::Cotree, self.parts.resolve(first)?)))
    }

    /// Whether two corners are at one vertex. O(log *m*) and two scans, whatever its degree.
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    pub fn same_vertex(&self, a: Position, b: Position) -> Result<bool, Error> {
        Ok(self.parts.tours().lie_together(Kind::Tree, self.parts.resolve(a)?, self.parts.resolve(b)?))
    }

    /// Whether two corners are in one face. O(log *m*) and two scans, whatever its length.
    ///
    /// ```
    /// let square = succinct_ett::PlaneGraph::from_faces(4, [[0, 1, 2, 3]])?;
    /// assert!(square.same_face(square.step(0, 1)?, square.step(2, 3)?)?);
    /// assert!(!square.same_face(square.step(0, 1)?, square.step(1, 0)?)?);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    pub fn same_face(&self, a: Position, b: Position) -> Result<bool, Error> {
        Ok(self.parts.tours().lie_together(Kind::Cotree, self.parts.resolve(a)?, self.parts.resolve(b)?))
    }

    /// Whether two corners are in one component. O(log *m*), or a scan in a small component.
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    pub fn same_component(&self, a: Position, b: Position) -> Result<bool, Error> {
        Ok(self.parts.tours().connected(self.parts.resolve(a)?, self.parts.resolve(b)?))
    }

    /// The number of vertices in the component of a corner. O(log *m*) and a scan.
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    pub fn component_size_at(&self, corner: Position) -> Result<u64, Error> {
        Ok(self.parts.tours().rank(self.parts.resolve(corner)?).vertices())
    }
}

impl<S: Storage> Sealed for PlaneGraph<S> {}

/// A "tree" is a component here, and its tour has the steps of all its edges. The tour crosses only the edges of a spanning tree, which any update may
/// change; after a step of another edge it stays at the same vertex. Only a bridge has `side_sizes`, and any other edge gets [`Error::NotABridge`].
/// Where the trait gives a scan as the cost, it is O(log *m*) and a scan.
impl<S: Storage> EulerTours for PlaneGraph<S> {
    type Step = Position;

    fn vertex_count(&self) -> u64 {
        self.vertex_count()
    }

    fn edge_count(&self) -> u64 {
        self.edge_count()
    }

    fn tree_count(&self) -> u64 {
        self.component_count()
    }

    fn trees(&self) -> impl Iterator<Item = Position> + Clone + Debug {
        self.components()
    }

    fn is_isolated(&self, corner: Position) -> Result<bool, Error> {
        self.is_isolated(corner)
    }

    fn same_tree(&self, a: Position, b: Position) -> Result<bool, Error> {
        self.same_component(a, b)
    }

    fn tree_size_at(&self, corner: Position) -> Result<u64, Error> {
        self.component_size_at(corner)
    }

    fn next(&self, step: Position) -> Result<Position, Error> {
        self.moved(step, |tours, step| tours.next(step))
    }

    fn prev(&self, step: Position) -> Result<Position, Error> {
        self.moved(step, |tours, step| tours.prev(step))
    }

    fn reverse(&self, step: Position) -> Result<Position, Error> {
        self.reverse(step)
    }

    fn next_around(&self, step: Position) -> Result<Position, Error> {
        self.next_around(step)
    }

    fn prev_around(&self, step: Position) -> Result<Position, Error> {
        self.prev_around(step)
    }

    fn advance(&self, step: Position, by: i64) -> Result<Position, Error> {
        self.moved(step, |tours, step| {
            let rank @ Rank { before: [index, _], total: [steps, _], .. } = tours.rank(step);
            by.checked_rem_euclid(steps as i64)
                .map_or(step, |by| tours.step_at(step, rank, (index + by as u64) % steps))
        })
    }

    fn steps_between(&self, from: Position, to: Position) -> Result<u64, Error> {
        let [from, to] =
            [self.parts.resolve(from)?, self.parts.resolve(to)?].map(|step| self.parts.tours().rank(step));
        if from.component != to.component {
            return Err(Error::DifferentTrees);
        }
        Ok(from.steps_up_to(to)[0])
    }

    fn side_sizes(&self, step: Position) -> Result<(u64, u64), Error> {
        let (tours, step) = (self.parts.tours(), self.parts.resolve_step(step)?);
        if !tours.is_bridge(step) {
            return Err(Error::NotABridge);
        }
        // The steps of the tree from this one up to its mate are this one, and two for each other vertex ahead.
        let rank = tours.rank(step);
        let ahead = rank.steps_up_to(tours.rank(tours.mate(step)))[1].div_ceil(2);
        Ok((rank.vertices() - ahead, ahead))
    }

    fn tour(&self, first: Position) -> Result<impl Iterator<Item = Position> + Clone + Debug, Error> {
        Ok(self.positions(self.parts.tours().tour(self.parts.resolve(first)?)))
    }

    fn around(&self, first: Position) -> Result<impl Iterator<Item = Position> + Clone + Debug, Error> {
        self.around(first)
    }

    fn memory(&self) -> MemoryReport {
        self.memory()
    }

    fn check_invariants(&self) -> Result<(), Error> {
        self.check_invariants()
    }
}
