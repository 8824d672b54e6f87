//! Connectivity in a graph with cycles: a spanning forest, and the *spare* edges outside it.
//!
//! `docs/graphs.md` has the method.

#[cfg(feature = "alloc")]
mod articulation;
#[cfg(feature = "alloc")]
mod bridges;
mod fixed;
mod flat;
#[cfg(feature = "alloc")]
mod heap;
#[cfg(feature = "alloc")]
mod live;
mod parts;
mod queries;
mod sections;
mod spare_lists;
mod updates;

pub(crate) use parts::MOST_SPARES;
pub use parts::{GraphStorage, GraphStorageMut};

use crate::arena::{Borrowed, DefaultStorage};
use crate::engine::{Engine, Stage};
use crate::{LabeledForest, Monoid, NoValues};
use flat::Flat;
use parts::Parts;

/// An undirected graph on stable `u32` ids that knows its components while edges come and go.
///
/// A large one takes under 14 bytes a vertex, and 9 to 16 for each edge outside its spanning forest. An update takes amortized
/// O(log² *n*) whatever the degrees, where a [scan](crate#costs) counts as a logarithm and *n* is the
/// [`id_bound`](Self::id_bound). To keep to that, some sequences make it add [levels](crate::MemoryReport::levels) for a
/// while, which can take several times as much memory. Parallel edges count separately.
/// Vertices can carry values, which the [`Monoid`] `M` adds up over a component.
///
/// [`fixed!`](crate::fixed) declares one that needs no allocator, and states what its updates cost instead.
///
/// ```
/// // 0 - 1
/// // |   |
/// // 3 - 2 - 4
/// let mut graph = succinct_ett::Graph::from_edges(5, [(0, 1), (1, 2), (2, 3), (3, 0), (2, 4)])?;
/// assert!(!graph.remove_edge(1, 2)?, "the ring holds");
/// assert!(graph.remove_edge(3, 0)?, "now it splits");
/// assert!(!graph.connected(0, 4)?);
/// assert_eq!(graph.component_size(4)?, 3);
/// # Ok::<(), succinct_ett::Error>(())
/// ```
pub struct Graph<M: Monoid = NoValues, S: GraphStorage = DefaultStorage> {
    parts: S::Parts<M>,
}

impl<M: Monoid, S: GraphStorage> Graph<M, S> {
    #[inline]
    pub(crate) fn inner_tours(&self) -> &Engine<S, <S::Parts<M> as Parts<M, S>>::Held, true> {
        &self.spanning_forest().engine
    }

    #[inline]
    pub(crate) fn spanning_forest(&self) -> &LabeledForest<<S::Parts<M> as Parts<M, S>>::Held, S> {
        self.parts.forest()
    }

    /// Starts loading one stage of what an update reads about an id, which need not exist.
    #[inline]
    pub(crate) fn prefetch(&self, stage: Stage, vertex: u32) {
        // Where most edges are spare, few updates read a block.
        if stage != Stage::Block || u64::from(self.parts.spare_count()) < self.vertex_count() {
            self.inner_tours().prefetch(stage, vertex);
        }
        if stage == Stage::Header {
            self.parts.prefetch_spares(vertex);
        }
    }
}

impl<'a, M: Monoid> Graph<M, Borrowed<'a>> {
    pub(crate) fn check_for<F: crate::arena::Features>(&self) -> Result<(), crate::Error> {
        self.parts.check_for::<F>()
    }

    /// The same view with a shorter lifetime, so that it and a view of other bytes have one type. O(1).
    /// `succinct_ett_snapshot::Snapshot::view` has an example.
    #[must_use]
    pub fn reborrow<'b>(&self) -> Graph<M, Borrowed<'b>>
    where
        'a: 'b,
    {
        let Flat { forest, list_ends, far_ends } = &self.parts;
        let (forest, list_ends, far_ends) = (forest.reborrow(), list_ends.reborrow(), far_ends.reborrow());
        Graph { parts: Flat { forest, list_ends, far_ends } }
    }
}

impl<M: Monoid, S: GraphStorage> Clone for Graph<M, S> {
    fn clone(&self) -> Self {
        Self { parts: self.parts.clone() }
    }
}

impl<M: Monoid, S: GraphStorage> core::fmt::Debug for Graph<M, S> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Graph")
            .field("vertices", &self.vertex_count())
            .field("edges", &self.edge_count())
            .field("components", &self.component_count())
            .finish_non_exhaustive()
    }
}
