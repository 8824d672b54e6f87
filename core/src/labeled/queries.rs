//! Questions about vertices, edges and sides, by id.

use core::fmt::Debug;

use crate::arena::Storage;
use crate::engine::{Cursor, Edge};
use crate::items::{between, exactly};
use crate::{Error, LabeledForest, Monoid, Position};

impl<M: Monoid, S: Storage> LabeledForest<M, S> {
    #[inline]
    pub(crate) fn edge(&self, u: u32, v: u32) -> Result<Edge, Error> {
        self.engine.find_edge(u, v)?.ok_or(Error::NoSuchEdge { u, v })
    }

    /// The step from `u` to `v`.
    #[inline]
    pub(crate) fn cursor(&self, u: u32, v: u32) -> Result<Cursor, Error> {
        Ok(self.engine.tours().locate(self.edge(u, v)?.step()))
    }

    /// The first step that arrives on `u`'s side of the edge `u`–`v`, how many do, and the steps of the tour.
    pub(crate) fn side(&self, u: u32, v: u32) -> Result<(Cursor, u64, u64), Error> {
        let edge = self.edge(u, v)?;
        let inward = self.engine.tours().locate(edge.reversed().step());
        let (steps, all) = self.engine.tours().excursion_to(inward, edge.step().offset);
        Ok((inward, steps, all))
    }

    /// Whether a vertex has this id. O(1).
    #[must_use]
    pub fn contains(&self, vertex: u32) -> bool {
        self.engine.by_id().home(vertex).is_ok()
    }

    /// One more than the highest id given out so far, which is the length for an array indexed by id. O(1).
    ///
    /// ```
    /// let mut forest = succinct_ett::LabeledForest::from_edges(3, [])?;
    /// forest.remove_vertex(0)?;
    /// assert_eq!((forest.vertex_count(), forest.id_bound()), (2, 3));
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    #[must_use]
    pub fn id_bound(&self) -> u32 {
        self.engine.id_bound()
    }

    /// The ids of all vertices, ascending. O([`id_bound`](Self::id_bound)).
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = u32> + Clone + Debug {
        exactly(self.vertex_count(), (0..self.id_bound()).filter(|&vertex| self.contains(vertex)))
    }

    /// Each edge once, in an unspecified order and direction. One scan an edge.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = (u32, u32)> + Clone + Debug {
        exactly(self.edge_count(), self.engine.tours().blocks.edges().map(|(u, v, _)| (u, v)))
    }

    /// Whether `u` and `v` are in the same tree. O(log *n*), or a scan if they share a pack.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    #[inline]
    pub fn connected(&self, u: u32, v: u32) -> Result<bool, Error> {
        self.engine.by_id().connected_by_homes(u, v)?.map_or_else(|| self.connected_by_scans(u, v), Ok)
    }

    /// This is the rare case, and is kept apart so that the common one stays small enough to inline.
    #[inline(never)]
    fn connected_by_scans(&self, u: u32, v: u32) -> Result<bool, Error> {
        let [from, to] = self.engine.corners([u, v])?;
        Ok(self.engine.tours().connected(from, to))
    }

    /// Whether an edge joins `u` and `v`. A few scans.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn has_edge(&self, u: u32, v: u32) -> Result<bool, Error> {
        Ok(self.engine.find_edge(u, v)?.is_some())
    }

    /// The vertices in the tree of `vertex`. O(log *n*), or a scan in a small tree.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn tree_size(&self, vertex: u32) -> Result<u64, Error> {
        Ok(self.engine.tours().tour_len(self.engine.by_id().tree_of(vertex)?) / 2 + 1)
    }

    /// The vertices on `u`'s side of the edge `u`–`v`. O(log *n*) and a few scans.
    ///
    /// ```
    /// // 0 - 1 - 2
    /// //     |
    /// //     3
    /// let tree = succinct_ett::LabeledForest::from_parens("((()()))")?;
    /// assert_eq!((tree.side_size(1, 0)?, tree.side_size(0, 1)?), (3, 1));
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::NoSuchEdge`].
    pub fn side_size(&self, u: u32, v: u32) -> Result<u64, Error> {
        self.side(u, v).map(|(_, steps, _)| steps.div_ceil(2))
    }

    /// Whether `vertex` is on `u`'s side of the edge `u`–`v`. One in another tree is not.
    /// O(log *n*) and a few scans.
    ///
    /// ```
    /// // 0 - 1 - 2
    /// //     |
    /// //     3
    /// let tree = succinct_ett::LabeledForest::from_parens("((()()))")?;
    /// assert!(tree.side_contains(1, 0, 3)? && !tree.side_contains(0, 1, 3)?);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::NoSuchEdge`].
    pub fn side_contains(&self, u: u32, v: u32, vertex: u32) -> Result<bool, Error> {
        let (inward, steps, _) = self.side(u, v)?;
        self.engine.by_id().home(vertex).map(|_| self.engine.by_id().side_test(inward, steps)(vertex))
    }

    /// The neighbours of `vertex` in embedding order, from an unspecified first one. A few scans each.
    ///
    /// ```
    /// // 0 - 1 - 2
    /// //     |
    /// //     3
    /// let tree = succinct_ett::LabeledForest::from_parens("((()()))")?;
    /// assert_eq!(tree.neighbors(1)?.sum::<u32>(), 0 + 2 + 3);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn neighbors(&self, vertex: u32) -> Result<impl Iterator<Item = u32> + Clone + Debug, Error> {
        let corner = self.engine.by_id().corner(vertex)?;
        let neighbors = self.engine.tours().around(corner).map(|step| self.engine.tours().vertex_after(step));
        Ok(between((!corner.is_isolated()).into(), self.edge_count(), neighbors))
    }

    /// The vertices in the tree of `vertex`, in an unspecified order. O(log *n*) and a scan, then O(1) each
    /// and a scan for each run.
    ///
    /// ```
    /// // 0 - 1   2
    /// let forest = succinct_ett::LabeledForest::from_edges(3, [(0, 1)])?;
    /// assert_eq!(forest.tree_vertices(1)?.len(), 2);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn tree_vertices(
        &self,
        vertex: u32,
    ) -> Result<impl ExactSizeIterator<Item = u32> + Clone + Debug, Error> {
        let corner = self.engine.by_id().tree_of(vertex)?;
        Ok(self.vertices_along(corner, self.engine.tours().tour_len(corner)))
    }

    /// The vertices on `u`'s side of the edge `u`–`v`, as [`tree_vertices`](Self::tree_vertices) gives them.
    ///
    /// ```
    /// // 0 - 1 - 2
    /// //     |
    /// //     3
    /// let tree = succinct_ett::LabeledForest::from_parens("((()()))")?;
    /// let mut side: Vec<u32> = tree.side_vertices(1, 2)?.collect();
    /// side.sort();
    /// assert_eq!(side, [0, 1, 3]);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::NoSuchEdge`].
    pub fn side_vertices(
        &self,
        u: u32,
        v: u32,
    ) -> Result<impl ExactSizeIterator<Item = u32> + Clone + Debug, Error> {
        self.side(u, v).map(|(inward, steps, _)| self.vertices_along(inward, steps))
    }

    pub(crate) fn vertices_along(
        &self,
        from: Cursor,
        steps: u64,
    ) -> impl ExactSizeIterator<Item = u32> + Clone + Debug {
        let tours = self.engine.tours();
        exactly(
            steps / 2 + 1,
            tours.stretches(from, steps).flat_map(move |stretch| tours.counted_in(stretch)),
        )
    }

    /// The ids of the opening parentheses of [`parens`](Self::parens), in order. Costs one more scan a vertex.
    ///
    /// ```
    /// // 0 - 1 - 2
    /// //     |
    /// //     3
    /// let tree = succinct_ett::LabeledForest::from_parens("((()()))")?;
    /// assert_eq!(tree.preorder(tree.step(3, 1)?)?.collect::<Vec<_>>(), [3, 1, 0, 2]);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    pub fn preorder(
        &self,
        corner: Position,
    ) -> Result<impl ExactSizeIterator<Item = u32> + Clone + Debug, Error> {
        let root = self.engine.resolve(corner)?;
        let descents = self.engine.tours().oriented_steps(root).filter(|&(_, opens)| opens);
        let below = descents.map(|(step, _)| self.engine.tours().vertex_after(step));
        Ok(exactly(
            self.engine.tours().tour_len(root) / 2 + 1,
            core::iter::once(self.engine.tours().vertex_at(root)).chain(below),
        ))
    }

    /// Some corner of `vertex`. One scan.
    ///
    /// ```
    /// // 0 - 1 - 2
    /// //     |
    /// //     3
    /// let tree = succinct_ett::LabeledForest::from_parens("((()()))")?;
    /// assert_eq!(tree.around(tree.corner(1)?)?.count(), 3);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn corner(&self, vertex: u32) -> Result<Position, Error> {
        Ok(self.engine.position(self.engine.by_id().corner(vertex)?))
    }

    /// The step from `u` to `v`. A few scans.
    ///
    /// ```
    /// // 0 - 1 - 2
    /// //     |
    /// //     3
    /// let tree = succinct_ett::LabeledForest::from_parens("((()()))")?;
    /// assert_eq!(tree.side_sizes(tree.step(1, 2)?)?, (3, 1));
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::NoSuchEdge`].
    pub fn step(&self, u: u32, v: u32) -> Result<Position, Error> {
        Ok(self.engine.position(self.cursor(u, v)?))
    }

    /// The vertex of a corner, which is the one that its step leaves. One scan.
    ///
    /// ```
    /// // 0 - 1 - 2
    /// //     |
    /// //     3
    /// let tree = succinct_ett::LabeledForest::from_parens("((()()))")?;
    /// assert_eq!(tree.vertex_at(tree.next(tree.step(0, 1)?)?)?, 1);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    pub fn vertex_at(&self, corner: Position) -> Result<u32, Error> {
        Ok(self.engine.tours().vertex_at(self.engine.resolve(corner)?))
    }

    /// The vertex that a step leaves, and the one that it enters. Two scans.
    ///
    /// ```
    /// // 0 - 1 - 2
    /// //     |
    /// //     3
    /// let tree = succinct_ett::LabeledForest::from_parens("((()()))")?;
    /// assert_eq!(tree.endpoints(tree.next(tree.step(0, 1)?)?)?, (1, 2));
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::IsolatedVertex`].
    pub fn endpoints(&self, step: Position) -> Result<(u32, u32), Error> {
        let step = self.engine.resolve(step)?.step()?;
        Ok((self.engine.tours().vertex_at(step), self.engine.tours().vertex_after(step)))
    }
}
