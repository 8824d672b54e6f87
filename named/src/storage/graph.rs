//! The queries and updates of the core's graph, as traits that hide its monoid and its storage.

use std::fmt::Debug;
use std::io::{self, Write};
use std::ops::Deref;

use succinct_ett::{BatchError, Graph, GraphStorage, MemoryReport, Sum, raw};

use super::backing::{Backing, Plain, Summed, Thawed, Vertices, View, forward};

type Result<T, E = succinct_ett::Error> = std::result::Result<T, E>;
type Edges<'a> = dyn Iterator<Item = (u32, u32)> + 'a;

pub type Network = Backing<Graph>;

impl Plain for Graph {
    type Valued = Graph<Sum>;

    fn with_sums(self, value: &dyn Fn(u32) -> i64) -> Self::Valued {
        self.with_values(value)
    }

    fn without_sums(valued: Self::Valued) -> Self {
        valued.with_values(|_| ())
    }
}

impl<'a> Deref for View<'a, Graph> {
    type Target = dyn GraphQueries + 'a;

    /// This is never inlined, because each crate that did so would compile all the methods of the trait again.
    #[inline(never)]
    fn deref(&self) -> &Self::Target {
        match self {
            Self::Plain(plain) => *plain,
            Self::Valued(valued) => *valued,
            Self::MappedPlain(plain) => plain,
            Self::MappedValued(valued) => valued,
        }
    }
}

impl Network {
    /// Thaws it, for an update. It is never inlined, for the same reason as `deref`.
    #[inline(never)]
    pub fn edit(&mut self) -> &mut dyn GraphUpdates {
        match self.thaw() {
            Thawed::Plain(plain) => plain,
            Thawed::Valued(valued) => valued,
        }
    }
}

impl<M: Summed, S: GraphStorage> Vertices for Graph<M, S> {
    forward! {
        fn vertex_count(self: &Self) -> u64;
        fn id_bound(self: &Self) -> u32;
        fn contains(self: &Self, vertex: u32) -> bool;
        fn memory(self: &Self) -> MemoryReport;
        fn has_edge(self: &Self, u: u32, v: u32) -> Result<bool>;
        fn connected(self: &Self, u: u32, v: u32) -> Result<bool>;
    }

    fn connected_each(&self, pairs: &[(u32, u32)]) -> Vec<Result<bool>> {
        Self::connected_each(self, pairs.iter().copied()).collect()
    }

    fn value_or_zero(&self, vertex: u32) -> i64 {
        self.value(vertex).map_or(0, M::number)
    }

    fn stamp(&self) -> u64 {
        raw::stamp_of_graph(self)
    }

    fn write_snapshot(&self, annex: &[&[u8]], writer: &mut dyn Write) -> io::Result<()> {
        succinct_ett_snapshot::write_pieces(self, annex, writer)
    }
}

/// The methods without a comment are those of [`Graph`]. Lists come in no particular order.
pub trait GraphQueries: Vertices + Debug {
    fn edge_count(&self) -> u64;
    fn component_count(&self) -> u64;
    fn degree(&self, vertex: u32) -> Result<u64>;
    fn articulation_points(&self) -> Vec<u32>;
    fn component_size(&self, vertex: u32) -> Result<u64>;
    fn is_bridge(&self, u: u32, v: u32) -> Result<bool>;
    fn bridges(&self) -> Vec<(u32, u32)>;

    /// The sum of the values in the component of `vertex`.
    fn component_sum(&self, vertex: u32) -> Result<i128>;

    /// One vertex of each component.
    fn list_components(&self) -> Vec<u32>;

    /// The vertices in the component of `vertex`.
    fn list_component(&self, vertex: u32) -> Result<Vec<u32>>;

    /// The far end of each edge at `vertex`.
    fn list_neighbors(&self, vertex: u32) -> Result<Vec<u32>>;

    /// All edges.
    fn list_edges(&self) -> Vec<(u32, u32)>;

    /// The edges of the spanning forest.
    fn list_spanning_edges(&self) -> Vec<(u32, u32)>;

    /// The vertices of some path, in order from `u` to `v`.
    fn path_vertices(&self, u: u32, v: u32) -> Result<Vec<u32>>;
}

impl<M: Summed, S: GraphStorage> GraphQueries for Graph<M, S> {
    forward! {
        fn edge_count(self: &Self) -> u64;
        fn component_count(self: &Self) -> u64;
        fn degree(self: &Self, vertex: u32) -> Result<u64>;
        fn articulation_points(self: &Self) -> Vec<u32>;
        fn component_size(self: &Self, vertex: u32) -> Result<u64>;
        fn is_bridge(self: &Self, u: u32, v: u32) -> Result<bool>;
        fn bridges(self: &Self) -> Vec<(u32, u32)>;
    }

    fn component_sum(&self, vertex: u32) -> Result<i128> {
        self.component_aggregate(vertex).map(M::total)
    }

    fn list_components(&self) -> Vec<u32> {
        self.components().collect()
    }

    fn list_component(&self, vertex: u32) -> Result<Vec<u32>> {
        self.component_vertices(vertex).map(Iterator::collect)
    }

    fn list_neighbors(&self, vertex: u32) -> Result<Vec<u32>> {
        self.neighbors(vertex).map(Iterator::collect)
    }

    fn list_edges(&self) -> Vec<(u32, u32)> {
        self.edges().collect()
    }

    fn list_spanning_edges(&self) -> Vec<(u32, u32)> {
        self.spanning_edges().collect()
    }

    fn path_vertices(&self, u: u32, v: u32) -> Result<Vec<u32>> {
        self.path(u, v).map(Iterator::collect)
    }
}

/// The methods are those of [`Graph`].
pub trait GraphUpdates {
    fn add_vertex(&mut self) -> Result<u32>;
    fn remove_vertex(&mut self, vertex: u32) -> Result<()>;
    fn insert_edge(&mut self, u: u32, v: u32) -> Result<bool>;
    fn remove_edge(&mut self, u: u32, v: u32) -> Result<bool>;
    fn insert_edges(&mut self, edges: &mut Edges) -> Result<u64, BatchError>;
    fn remove_edges(&mut self, edges: &mut Edges) -> Result<u64, BatchError>;
}

impl<M: Summed> GraphUpdates for Graph<M> {
    forward! {
        fn add_vertex(self: &mut Self) -> Result<u32>;
        fn remove_vertex(self: &mut Self, vertex: u32) -> Result<()>;
        fn insert_edge(self: &mut Self, u: u32, v: u32) -> Result<bool>;
        fn remove_edge(self: &mut Self, u: u32, v: u32) -> Result<bool>;
        fn insert_edges(self: &mut Self, edges: &mut Edges) -> Result<u64, BatchError>;
        fn remove_edges(self: &mut Self, edges: &mut Edges) -> Result<u64, BatchError>;
    }
}
