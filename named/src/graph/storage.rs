//! A graph that stays mapped until it is edited, and has no values until one is set.

use bytes::Bytes;
use succinct_ett::{Graph, NoValues, Sum};
use succinct_ett_snapshot::GraphSnapshot;

#[derive(Clone)]
pub enum Network {
    Plain(Graph),
    Valued(Graph<Sum>),
    MappedPlain(GraphSnapshot<Bytes, NoValues>),
    MappedValued(GraphSnapshot<Bytes, Sum>),
}

/// Evaluates `$body` with `$graph` borrowing the graph; after `mut`, on the heap and mutably.
macro_rules! with_graph {
    (mut $network:expr, |$graph:ident| $body:expr) => {
        match $network.thaw() {
            $crate::graph::Network::Plain($graph) => $body,
            thawed => {
                let $graph = thawed.with_values();
                $body
            }
        }
    };
    ($network:expr, |$graph:ident| $body:expr) => {
        match &$network {
            $crate::graph::Network::Plain($graph) => $body,
            $crate::graph::Network::Valued($graph) => $body,
            $crate::graph::Network::MappedPlain(snapshot) => {
                let $graph = &snapshot.view();
                $body
            }
            $crate::graph::Network::MappedValued(snapshot) => {
                let $graph = &snapshot.view();
                $body
            }
        }
    };
}

pub(crate) use with_graph;

impl Default for Network {
    fn default() -> Self {
        Self::Plain(Graph::new())
    }
}

impl Network {
    pub fn of(graph: Graph, value: Option<impl FnMut(u32) -> i64>) -> Self {
        match value {
            Some(value) => Self::Valued(graph.with_values(value)),
            None => Self::Plain(graph),
        }
    }

    /// `None` in a graph without values.
    pub fn value(&self, vertex: u32) -> Option<i64> {
        match self {
            Self::Valued(graph) => graph.value(vertex).ok(),
            Self::MappedValued(snapshot) => snapshot.view().value(vertex).ok(),
            _ => None,
        }
    }

    pub fn has_values(&self) -> bool {
        matches!(self, Self::Valued(_) | Self::MappedValued(_))
    }

    pub fn thaw(&mut self) -> &mut Self {
        match self {
            Self::MappedPlain(snapshot) => *self = Self::Plain(snapshot.view().to_heap()),
            Self::MappedValued(snapshot) => *self = Self::Valued(snapshot.view().to_heap()),
            _ => {}
        }
        self
    }

    pub fn with_values(&mut self) -> &mut Graph<Sum> {
        if let Self::Plain(graph) = self.thaw() {
            *self = Self::Valued(std::mem::take(graph).with_values(|_| 0));
        }
        let Self::Valued(graph) = self else { unreachable!("a thawed graph is plain or valued") };
        graph
    }
}
