//! What the memory of a named forest or graph is spent on.

use succinct_ett::MemoryReport;

use crate::forest::NamedForest;
use crate::graph::NamedGraph;

/// The bytes that a named forest or graph takes, by part. Those that are read [in place](crate::Input::in_place) count too. Later
/// releases may add parts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct NamedMemoryReport {
    /// The core's forest or graph, with its ids, lengths and values.
    pub structure: MemoryReport,
    /// The names, and their index once it is built.
    pub names: usize,
    /// The comments on vertices.
    pub comments: usize,
    /// The root of each tree, with that root's length, and the tree's name and comments; and any table that [`NamedForest::mrca`] has built.
    pub roots: usize,
}

impl NamedMemoryReport {
    /// All the bytes. O(1).
    #[must_use]
    pub const fn total(&self) -> usize {
        self.structure.total() + self.names + self.comments + self.roots
    }
}

impl NamedForest {
    /// The bytes that it takes. Linear in the names and comments that were edited.
    ///
    /// ```
    /// let memory = succinct_ett_named::NamedForest::from_newick("(cat,dog);")?.memory();
    /// assert!(memory.names >= "catdog".len() && memory.total() > memory.names);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    #[must_use]
    pub fn memory(&self) -> NamedMemoryReport {
        NamedMemoryReport {
            structure: self.trees.view().memory(),
            names: self.names.memory(),
            comments: self.comments.memory(),
            roots: self.roots.memory() + self.preambles.memory() + self.forks.memory(),
        }
    }
}

impl NamedGraph {
    /// The bytes that it takes, as by [`NamedForest::memory`] and [`Graph::memory`](succinct_ett::Graph::memory), and at their cost.
    #[must_use]
    pub fn memory(&self) -> NamedMemoryReport {
        NamedMemoryReport {
            structure: self.network.view().memory(),
            names: self.names.memory(),
            comments: 0,
            roots: 0,
        }
    }
}

/// The standard B-trees do not tell their size. This estimates it, with nodes that are a little over half full.
pub fn b_tree_bytes<Entry>(entries: usize) -> usize {
    2 * entries * size_of::<Entry>()
}
