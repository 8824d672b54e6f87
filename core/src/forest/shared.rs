//! The methods that `Forest` and `LabeledForest` share, written once.

macro_rules! shared_queries {
    () => {
        /// An empty forest in any storage. O(1), and allocates nothing.
        #[must_use]
        pub const fn empty() -> Self {
            Self { engine: Engine::EMPTY }
        }

        /// The number of vertices. O(1).
        #[must_use]
        pub fn vertex_count(&self) -> u64 {
            self.engine.vertex_count()
        }

        /// The number of edges. O(1).
        #[must_use]
        pub fn edge_count(&self) -> u64 {
            self.vertex_count() - self.tree_count()
        }

        /// The number of trees, isolated vertices included. O(1).
        #[must_use]
        pub fn tree_count(&self) -> u64 {
            self.engine.tree_count()
        }

        /// Whether this is the corner of an isolated vertex. O(1), or a scan in a small tree.
        ///
        /// # Errors
        /// [`Error::StaleHandle`].
        pub fn is_isolated(&self, corner: Position) -> Result<bool, Error> {
            Ok(self.engine.resolve(corner)?.is_isolated())
        }

        /// The next step of the tour. An isolated vertex's corner follows itself. O(1), or a scan in a small tree.
        ///
        /// # Errors
        /// [`Error::StaleHandle`].
        #[inline]
        pub fn next(&self, step: Position) -> Result<Position, Error> {
            Ok(self.engine.position(self.engine.next(self.engine.resolve(step)?)))
        }

        /// The previous step of the tour, at the cost of [`next`](Self::next).
        ///
        /// # Errors
        /// [`Error::StaleHandle`].
        #[inline]
        pub fn prev(&self, step: Position) -> Result<Position, Error> {
            Ok(self.engine.position(self.engine.prev(self.engine.resolve(step)?)))
        }

        /// The step that crosses the same edge the other way. One scan.
        ///
        /// # Errors
        /// [`Error::StaleHandle`], [`Error::IsolatedVertex`].
        #[inline]
        pub fn reverse(&self, step: Position) -> Result<Position, Error> {
            Ok(self.engine.position(self.engine.reverse(self.engine.resolve(step)?.step()?)))
        }

        /// The next step that leaves the same vertex, which is also its next corner. One scan.
        ///
        /// # Errors
        /// [`Error::StaleHandle`].
        #[inline]
        pub fn next_around(&self, step: Position) -> Result<Position, Error> {
            Ok(self.engine.position(self.engine.next(self.engine.reverse(self.engine.resolve(step)?))))
        }

        /// The previous step that leaves the same vertex. One scan.
        ///
        /// # Errors
        /// [`Error::StaleHandle`].
        #[inline]
        pub fn prev_around(&self, step: Position) -> Result<Position, Error> {
            Ok(self.engine.position(self.engine.reverse(self.engine.prev(self.engine.resolve(step)?))))
        }

        /// The step that lies `by` steps further on, or back if `by` is negative, going round the tour as often
        /// as it takes. O(log *n*), or a scan in a small tree.
        ///
        /// # Errors
        /// [`Error::StaleHandle`].
        #[inline]
        pub fn advance(&self, step: Position, by: i64) -> Result<Position, Error> {
            Ok(self.engine.position(self.engine.advance(self.engine.resolve(step)?, by)))
        }

        /// The least `t` for which `advance(from, t)` is `to`. O(log *n*), or a scan in a small tree.
        ///
        /// # Errors
        /// [`Error::StaleHandle`], [`Error::DifferentTrees`].
        #[inline]
        pub fn steps_between(&self, from: Position, to: Position) -> Result<u64, Error> {
            let (from, to) = (self.engine.resolve(from)?, self.engine.resolve(to)?);
            self.engine.rank(from).until(self.engine.rank(to)).ok_or(Error::DifferentTrees)
        }

        /// The vertices on the side of the edge that `step` leaves, and on the side that it enters.
        /// O(log *n*) and a scan.
        ///
        /// # Errors
        /// [`Error::StaleHandle`], [`Error::IsolatedVertex`].
        #[inline]
        pub fn side_sizes(&self, step: Position) -> Result<(u64, u64), Error> {
            Ok(self.engine.side_sizes(self.engine.resolve(step)?.step()?).into())
        }

        /// Each step of the tour once, starting with `first`. An isolated vertex has none.
        /// O(log *n*), then O(1) a step.
        ///
        /// # Errors
        /// [`Error::StaleHandle`].
        pub fn tour(&self, first: Position) -> Result<impl Iterator<Item = Position>, Error> {
            Ok(self.engine.tour(self.engine.resolve(first)?).map(|step| self.engine.position(step)))
        }

        /// Each step that leaves the vertex of `first`, in embedding order from `first`. One scan a step.
        ///
        /// # Errors
        /// [`Error::StaleHandle`].
        pub fn around(&self, first: Position) -> Result<impl Iterator<Item = Position>, Error> {
            Ok(self.engine.around(self.engine.resolve(first)?).map(|step| self.engine.position(step)))
        }

        /// One corner of each tree. Which corner, and in which order, is unspecified. O(*n* / 32 + trees), where a
        /// `LabeledForest` counts its free ids too.
        pub fn trees(&self) -> impl Iterator<Item = Position> {
            self.engine.trees().map(|corner| self.engine.position(corner))
        }

        /// The tree as balanced parentheses, `true` for an opening one, rooted at the vertex of `corner` with
        /// the step of `corner` first. The root has a pair too, so a tree builder accepts the result.
        ///
        /// Allocates nothing. Takes a scan for every 64 steps, and amortized O(log *n*) each time that the tour
        /// enters a cluster.
        ///
        /// # Errors
        /// [`Error::StaleHandle`].
        pub fn parens(&self, corner: Position) -> Result<impl Iterator<Item = bool>, Error> {
            let steps = self.engine.oriented_steps(self.engine.resolve(corner)?).map(|(_, opens)| opens);
            Ok(core::iter::once(true).chain(steps).chain([false]))
        }

        /// Where the finger is now: its step, or some corner of its vertex. One scan.
        ///
        /// # Errors
        /// [`Error::UnknownFinger`], [`Error::EdgeGone`], [`Error::VertexGone`].
        #[inline]
        pub fn locate(&self, finger: Finger) -> Result<Position, Error> {
            Ok(self.engine.position(self.engine.locate_finger(finger)?))
        }

        /// The cluster bound *B* that now applies. O(1).
        #[must_use]
        pub fn cluster_bound(&self) -> u32 {
            self.engine.cluster_bound()
        }

        /// Whether the forest keeps the path index, which answers for distances and ancestors in O(log *n*). A
        /// `LabeledForest` on the heap always does, a `Forest` there on request, a fixed forest if it was declared
        /// with it, and a view if the forest that was saved did. O(1).
        #[must_use]
        pub fn has_path_index(&self) -> bool {
            self.engine.has_path_index()
        }

        /// The memory that the forest takes, spare capacity included. O(*n* / *B*).
        #[must_use]
        pub fn memory(&self) -> MemoryReport {
            self.engine.memory()
        }

        /// Checks every invariant, without allocating. O(*n*), plus a scan for each finger and each id.
        ///
        /// # Errors
        /// [`Error::Corrupt`].
        pub fn check_invariants(&self) -> Result<(), Error> {
            self.engine.check()
        }

        /// The name of the kernels in use, such as `"avx2"` or `"portable"`. O(1).
        #[must_use]
        pub fn kernel(&self) -> &'static str {
            self.engine.kernels.name()
        }

        fn describe(&self, name: &str, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
            f.debug_struct(name)
                .field("vertices", &self.vertex_count())
                .field("trees", &self.tree_count())
                .field("cluster_bound", &self.cluster_bound())
                .finish_non_exhaustive()
        }
    };
}

macro_rules! shared_updates {
    () => {
        /// Puts a finger on a step. It follows the step until its edge is cut. Positions stay valid. O(1).
        ///
        /// # Errors
        /// [`Error::StaleHandle`], [`Error::IsolatedVertex`], [`Error::TooManyFingers`].
        pub fn add_step_finger(&mut self, step: Position) -> Result<Finger, Error> {
            self.engine.add_finger(self.engine.resolve(step)?.step()?, true)
        }

        /// Puts a finger on the vertex of `corner`. It survives the loss of any of the vertex's edges.
        /// Positions stay valid. O(1), or a scan in a small tree.
        ///
        /// # Errors
        /// [`Error::StaleHandle`], [`Error::TooManyFingers`].
        pub fn add_vertex_finger(&mut self, corner: Position) -> Result<Finger, Error> {
            self.engine.add_finger(self.engine.resolve(corner)?, false)
        }

        /// Frees a finger, whether or not its edge or vertex is gone. Positions stay valid. Linear in the
        /// fingers of its cluster or pack.
        ///
        /// # Errors
        /// [`Error::UnknownFinger`].
        pub fn remove_finger(&mut self, finger: Finger) -> Result<(), Error> {
            self.engine.remove_finger(finger)
        }

        /// Gives back all spare capacity now; updates give most of it back by themselves. Counts as an update.
        /// O(*n*).
        pub fn shrink_to_fit(&mut self) {
            self.engine.drop_unused_lengths();
            self.engine.shrink_to_fit();
        }
    };
}

pub(crate) use {shared_queries, shared_updates};
