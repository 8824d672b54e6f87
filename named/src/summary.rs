//! The counts and the space of an input.

use succinct_ett::MemoryReport;

/// What [`Reader::summarize`](crate::Reader::summarize) finds.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Summary {
    /// The number of vertices.
    pub vertices: u64,
    /// The number of edges.
    pub edges: u64,
    /// The number of faces, if the input is a [`PlaneGraph`](succinct_ett::PlaneGraph).
    pub faces: Option<u64>,
    /// The number of trees, or of a graph's components. Isolated vertices count.
    pub trees: u64,
    /// The space of the shape alone, as a [`Forest`](succinct_ett::Forest), whatever else the input holds; or of the
    /// [`Graph`](succinct_ett::Graph).
    pub shape: MemoryReport,
    /// `None` for text.
    pub snapshot: Option<SnapshotSize>,
}

/// The bytes of a snapshot, and of the parts that a shape does not need.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct SnapshotSize {
    /// All of it.
    pub total: usize,
    /// The ids of the vertices.
    pub ids: usize,
    /// Their values and aggregates.
    pub values: usize,
    /// Names, roots and comments, or whatever another program attached.
    pub attached: usize,
}
