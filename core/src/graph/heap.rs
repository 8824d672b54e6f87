//! Building a graph on the heap.

use alloc::vec::Vec;

use super::live::Live;
use super::parts::MOST_SPARES;
use super::spare_lists::SpareLists;
use super::{Graph, GraphStorage};
use crate::engine::Engine;
use crate::sets::DisjointSets;
use crate::{Error, Heap, LabeledForest, Monoid, NoValues};

impl Graph<NoValues, Heap> {
    /// An empty graph without values. For values, use `Graph::<Sum>::empty()` or [`with_values`](Self::with_values).
    /// O(1), and allocates nothing.
    #[must_use]
    pub const fn new() -> Self {
        Self::empty()
    }

    /// A graph on the ids `0..vertices`. Each edge that joins two components of those before it is in the spanning
    /// forest. Nearly linear, and at worst O(log *n*) an edge. For the amortized cost of updates, each edge counts as one.
    ///
    /// ```
    /// // 0 - 1   3
    /// //  \ /
    /// //   2
    /// let graph = succinct_ett::Graph::from_edges(4, [(0, 1), (1, 2), (2, 0)])?;
    /// assert_eq!(graph.component_count(), 2);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooManyVertices`], [`Error::UnknownVertex`], [`Error::SelfLoop`], [`Error::TooManyEdges`].
    pub fn from_edges(vertices: u32, edges: impl IntoIterator<Item = (u32, u32)>) -> Result<Self, Error> {
        let empty = LabeledForest { engine: Engine::empty(false) };
        empty.engine.ensure_room_for(vertices.into())?;
        let (mut sets, mut spanning, mut spares) = (DisjointSets::new(vertices), Vec::new(), Vec::new());
        for (u, v) in edges {
            if let Some(vertex) = [u, v].into_iter().find(|&vertex| vertex >= vertices) {
                return Err(Error::UnknownVertex { vertex });
            } else if u == v {
                return Err(Error::SelfLoop { vertex: u });
            } else if sets.unite(u, v) {
                spanning.push((u, v));
            } else if spares.len() < MOST_SPARES as usize {
                spares.push([u, v]);
            } else {
                return Err(Error::TooManyEdges { limit: MOST_SPARES });
            }
        }
        drop(sets);
        let forest = empty.filled(vertices, spanning.into_iter().map(|(u, v)| (u, v, None)))?;
        Ok(Self { parts: SpareLists::with_edges(vertices, spares, |lists| Live::with_spares(forest, lists)) })
    }
}

impl<M: Monoid> Graph<M, Heap> {
    pub(crate) fn with_cluster_bound(bound: u32) -> Result<Self, Error> {
        Live::with_cluster_bound(bound).map(|parts| Self { parts })
    }

    pub(crate) fn withhold_credit(&mut self) {
        self.parts.withhold_credit();
    }

    pub(crate) fn levels(&self) -> usize {
        self.parts.levels()
    }
}

impl<M: Monoid, S: GraphStorage> Graph<M, S> {
    /// A copy on the heap with the same ids, values and spanning forest, and with no levels and no spare capacity. It thaws the view
    /// of a snapshot, which costs little more than a clone. A graph on the heap is rebuilt, at a scan for each vertex.
    #[must_use]
    pub fn to_heap(&self) -> Graph<M> {
        Graph { parts: Live::copy_of(&self.parts) }
    }
}
