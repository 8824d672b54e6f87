//! Vertices and edges as petgraph's iterators give them.

use petgraph::visit;

/// A vertex with its value, for petgraph's `NodeRef`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct VertexRef<V> {
    pub(super) id: u32,
    pub(super) value: V,
}

impl<V: Copy> visit::NodeRef for VertexRef<V> {
    type NodeId = u32;
    type Weight = V;

    fn id(&self) -> u32 {
        self.id
    }

    fn weight(&self) -> &V {
        &self.value
    }
}

/// An edge with its weight, for petgraph's `EdgeRef`. Its id is its lower end, its higher end, and its number among
/// the edges between those.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EdgeRef<W> {
    pub(super) source: u32,
    pub(super) target: u32,
    pub(super) number: u32,
    pub(super) weight: W,
}

impl<W: Copy> visit::EdgeRef for EdgeRef<W> {
    type NodeId = u32;
    type EdgeId = (u32, u32, u32);
    type Weight = W;

    fn source(&self) -> u32 {
        self.source
    }

    fn target(&self) -> u32 {
        self.target
    }

    fn weight(&self) -> &W {
        &self.weight
    }

    fn id(&self) -> (u32, u32, u32) {
        (self.source.min(self.target), self.source.max(self.target), self.number)
    }
}
