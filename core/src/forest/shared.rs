//! The methods on clusters and fingers, which `Forest` and `LabeledForest` both have as their own.

macro_rules! cluster_queries {
    () => {
        /// An empty forest in any storage. O(1), and allocates nothing.
        #[must_use]
        pub const fn empty() -> Self {
            Self { engine: Engine::EMPTY }
        }

        /// The tree as balanced parentheses, `true` for an opening one, rooted at the vertex of `corner` with
        /// the step of `corner` first. The root has a pair too, so a tree builder accepts the result.
        ///
        /// Allocates nothing. Takes a scan for every 64 steps, and amortized O(log *n*) each time that the tour
        /// enters a cluster.
        ///
        /// ```
        /// // 0 - 1 - 2
        /// //     |
        /// //     3
        /// let tree = succinct_ett::LabeledForest::from_parens("((()()))")?;
        /// let text: String = tree.parens(tree.step(1, 2)?)?.map(|opens| if opens { '(' } else { ')' }).collect();
        /// assert_eq!(text, "(()()())");
        /// # Ok::<(), succinct_ett::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::StaleHandle`].
        pub fn parens(
            &self,
            corner: Position,
        ) -> Result<impl Iterator<Item = bool> + Clone + core::fmt::Debug, Error> {
            let root = self.engine.resolve(corner)?;
            let (len, steps) = (
                self.engine.tours().tour_len(root) + 2,
                self.engine.tours().oriented_steps(root).map(|(_, opens)| opens),
            );
            Ok(crate::items::between(len, len, core::iter::once(true).chain(steps).chain([false])))
        }

        /// Where the finger is now: its step, or some corner of its vertex. One scan.
        ///
        /// ```
        /// // 0 - 1 - 2
        /// //     |
        /// //     3
        /// let mut tree = succinct_ett::LabeledForest::from_parens("((()()))")?;
        /// let finger = tree.add_step_finger(tree.step(1, 2)?)?;
        /// tree.cut(0, 1)?;
        /// assert_eq!(tree.locate(finger), tree.step(1, 2));
        /// # Ok::<(), succinct_ett::Error>(())
        /// ```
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

        /// The name of the kernels in use, such as `"avx2"` or `"portable"`. O(1).
        #[must_use]
        pub fn kernel(&self) -> &'static str {
            self.engine.kernels().name()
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

macro_rules! cluster_updates {
    () => {
        /// Puts a finger on a step. It follows the step until its edge is cut. Positions stay valid. O(1).
        ///
        /// ```
        /// // a - b - c
        /// let mut forest = succinct_ett::Forest::new();
        /// let mut path = forest.tree_builder();
        /// (0..3).try_for_each(|_| path.open())?;
        /// (0..3).try_for_each(|_| path.close())?;
        /// let a_to_b = path.finish()?;
        /// let finger = forest.add_step_finger(a_to_b)?;
        /// forest.add_vertex()?;
        /// forest.cut(forest.locate(finger)?)?;
        /// assert_eq!(forest.locate(finger), Err(succinct_ett::Error::EdgeGone));
        /// # Ok::<(), succinct_ett::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::StaleHandle`], [`Error::IsolatedVertex`], [`Error::TooManyFingers`].
        pub fn add_step_finger(&mut self, step: Position) -> Result<Finger, Error> {
            self.engine.add_finger(self.engine.resolve(step)?.step()?, crate::engine::FingerKind::Step)
        }

        /// Puts a finger on the vertex of `corner`. It survives the loss of any of the vertex's edges.
        /// Positions stay valid. O(1), or a scan in a small tree.
        ///
        /// ```
        /// // a - b - c
        /// let mut forest = succinct_ett::Forest::new();
        /// let mut path = forest.tree_builder();
        /// (0..3).try_for_each(|_| path.open())?;
        /// (0..3).try_for_each(|_| path.close())?;
        /// let a_to_b = path.finish()?;
        /// let a = forest.add_vertex_finger(a_to_b)?;
        /// forest.cut(a_to_b)?;
        /// assert!(forest.is_isolated(forest.locate(a)?)?);
        /// # Ok::<(), succinct_ett::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::StaleHandle`], [`Error::TooManyFingers`].
        pub fn add_vertex_finger(&mut self, corner: Position) -> Result<Finger, Error> {
            self.engine.add_finger(self.engine.resolve(corner)?, crate::engine::FingerKind::Vertex)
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

pub(crate) use {cluster_queries, cluster_updates};
