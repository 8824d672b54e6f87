//! The visit traits. An id that no vertex has gives no neighbours, as in petgraph's own graphs.

use alloc::vec::Vec;

use petgraph::visit::{
    Data, EdgeCount, GetAdjacencyMatrix, GraphBase, GraphProp, IntoEdgeReferences, IntoEdges,
    IntoEdgesDirected, IntoNeighbors, IntoNeighborsDirected, IntoNodeIdentifiers, IntoNodeReferences,
    NodeCompactIndexable, NodeCount, NodeIndexable, Visitable,
};
use petgraph::{Direction, Undirected};

use super::refs::{Boxed, EdgeRef, VertexRef};
use crate::{Graph, GraphStorage, LabeledForest, Monoid, Storage};

/// The set of bits that petgraph's own graphs use.
type Visited = <petgraph::Graph<(), ()> as Visitable>::Map;

impl<M: Monoid, S: Storage> LabeledForest<M, S> {
    fn edge_refs(&self) -> impl Iterator<Item = EdgeRef<f64>> {
        let edges = self.edges_with_lengths();
        edges.map(|(source, target, length)| EdgeRef {
            source,
            target,
            number: 0,
            weight: length.unwrap_or(0.0),
        })
    }

    fn edge_refs_at(&self, source: u32) -> impl Iterator<Item = EdgeRef<f64>> {
        let engine = &self.engine;
        engine.by_id().corner(source).into_iter().flat_map(|corner| engine.tours().around(corner)).map(
            move |step| {
                let weight = crate::parens::length_from(engine.tours().blocks.length_at(step.address()))
                    .unwrap_or(0.0);
                EdgeRef { source, target: engine.tours().vertex_after(step), number: 0, weight }
            },
        )
    }
}

impl<M: Monoid, S: GraphStorage> Graph<M, S> {
    fn edge_refs(&self) -> impl Iterator<Item = EdgeRef<()>> {
        self.vertices().flat_map(|vertex| self.edge_refs_at(vertex)).filter(|edge| edge.source < edge.target)
    }

    fn edge_refs_at(&self, source: u32) -> impl Iterator<Item = EdgeRef<()>> {
        let mut targets: Vec<u32> = self.neighbors(source).into_iter().flatten().collect();
        targets.sort_unstable();
        targets.into_iter().scan((source, 0), move |last, target| {
            *last = (target, if last.0 == target { last.1 + 1 } else { 0 });
            Some(EdgeRef { source, target, number: last.1, weight: () })
        })
    }
}

macro_rules! visitable {
    ($name:ident in $storage:ident, $weight:ty) => {
        impl<M: Monoid, S: $storage> GraphBase for $name<M, S> {
            type NodeId = u32;
            type EdgeId = (u32, u32, u32);
        }

        impl<M: Monoid, S: $storage> GraphProp for $name<M, S> {
            type EdgeType = Undirected;
        }

        impl<M: Monoid, S: $storage> Data for $name<M, S> {
            type NodeWeight = M::Value;
            type EdgeWeight = $weight;
        }

        impl<M: Monoid, S: $storage> NodeCount for $name<M, S> {
            fn node_count(&self) -> usize {
                self.vertex_count() as usize
            }
        }

        impl<M: Monoid, S: $storage> EdgeCount for $name<M, S> {
            fn edge_count(&self) -> usize {
                self.edge_count() as usize
            }
        }

        impl<M: Monoid, S: $storage> NodeIndexable for $name<M, S> {
            fn node_bound(&self) -> usize {
                self.node_count()
            }

            fn to_index(&self, id: u32) -> usize {
                let gap = || {
                    self.inner_tours()
                        .gap_fillers()
                        .find(|&(_, filler)| filler == id)
                        .map_or(id, |(gap, _)| gap)
                };
                (if u64::from(id) < self.vertex_count() { id } else { gap() }) as usize
            }

            fn from_index(&self, index: usize) -> u32 {
                let index = u32::try_from(index).unwrap_or(u32::MAX);
                let filler = || {
                    self.inner_tours()
                        .gap_fillers()
                        .find(|&(gap, _)| gap == index)
                        .map_or(index, |(_, filler)| filler)
                };
                if self.contains(index) { index } else { filler() }
            }
        }

        impl<M: Monoid, S: $storage> NodeCompactIndexable for $name<M, S> {}

        impl<M: Monoid, S: $storage> Visitable for $name<M, S> {
            type Map = Visited;

            fn visit_map(&self) -> Visited {
                Visited::with_capacity(self.id_bound() as usize)
            }

            fn reset_map(&self, map: &mut Visited) {
                map.clear();
                map.grow(self.id_bound() as usize);
            }
        }

        impl<M: Monoid, S: $storage> GetAdjacencyMatrix for $name<M, S> {
            type AdjMatrix = ();

            fn adjacency_matrix(&self) {}

            fn is_adjacent(&self, (): &(), u: u32, v: u32) -> bool {
                self.has_edge(u, v) == Ok(true)
            }
        }

        impl<'a, M: Monoid, S: $storage> IntoNodeIdentifiers for &'a $name<M, S> {
            type NodeIdentifiers = Boxed<'a, u32>;

            fn node_identifiers(self) -> Self::NodeIdentifiers {
                Boxed::of(self.vertices())
            }
        }

        impl<'a, M: Monoid, S: $storage> IntoNodeReferences for &'a $name<M, S> {
            type NodeRef = VertexRef<M::Value>;
            type NodeReferences = Boxed<'a, Self::NodeRef>;

            fn node_references(self) -> Self::NodeReferences {
                Boxed::of(
                    self.vertices().map(|id| VertexRef { id, value: self.value(id).unwrap_or_default() }),
                )
            }
        }

        impl<'a, M: Monoid, S: $storage> IntoNeighbors for &'a $name<M, S> {
            type Neighbors = Boxed<'a, u32>;

            fn neighbors(self, id: u32) -> Self::Neighbors {
                Boxed::of($name::neighbors(self, id).into_iter().flatten())
            }
        }

        impl<'a, M: Monoid, S: $storage> IntoNeighborsDirected for &'a $name<M, S> {
            type NeighborsDirected = Boxed<'a, u32>;

            fn neighbors_directed(self, id: u32, _: Direction) -> Self::NeighborsDirected {
                IntoNeighbors::neighbors(self, id)
            }
        }

        impl<'a, M: Monoid, S: $storage> IntoEdgeReferences for &'a $name<M, S> {
            type EdgeRef = EdgeRef<$weight>;
            type EdgeReferences = Boxed<'a, Self::EdgeRef>;

            fn edge_references(self) -> Self::EdgeReferences {
                Boxed::of(self.edge_refs())
            }
        }

        impl<'a, M: Monoid, S: $storage> IntoEdges for &'a $name<M, S> {
            type Edges = Boxed<'a, Self::EdgeRef>;

            fn edges(self, id: u32) -> Self::Edges {
                Boxed::of(self.edge_refs_at(id))
            }
        }

        impl<'a, M: Monoid, S: $storage> IntoEdgesDirected for &'a $name<M, S> {
            type EdgesDirected = Boxed<'a, Self::EdgeRef>;

            fn edges_directed(self, id: u32, direction: Direction) -> Self::EdgesDirected {
                Boxed::of(self.edge_refs_at(id).map(move |edge| match direction {
                    Direction::Outgoing => edge,
                    Direction::Incoming => EdgeRef { source: edge.target, target: edge.source, ..edge },
                }))
            }
        }
    };
}

visitable!(LabeledForest in Storage, f64);
visitable!(Graph in GraphStorage, ());
