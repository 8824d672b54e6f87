//! What a forest's memory is spent on.

/// The bytes that a forest or graph takes, by part. The parts do not overlap, and add up to [`total`](Self::total).
/// Later releases may add parts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct MemoryReport {
    /// The parentheses of all clusters and packs.
    pub parentheses: usize,
    /// The headers of clusters and packs.
    pub clusters: usize,
    /// The nodes of the balanced trees: runs, or the steps of a `WeightedForest`.
    pub sequence: usize,
    /// The fingers.
    pub fingers: usize,
    /// The vertex ids, and the indexes that find a vertex or an edge by id.
    pub ids: usize,
    /// The values on vertices, and their aggregates.
    pub values: usize,
    /// The path index.
    pub path_index: usize,
    /// The lengths of edges, and their sums.
    pub lengths: usize,
    /// The edges of a graph outside its spanning forest, and what finds them.
    pub edges: usize,
    /// The levels that a graph adds for a while, when updates make it search in vain.
    pub levels: usize,
    /// Capacity not in use, working space, and the forest value itself.
    pub spare: usize,
}

impl MemoryReport {
    /// All the bytes that the forest takes. O(1).
    #[must_use]
    pub const fn total(&self) -> usize {
        let shape = self.parentheses + self.clusters + self.sequence + self.path_index;
        shape + self.fingers + self.ids + self.values + self.lengths + self.edges + self.levels + self.spare
    }

    /// The parts of several reports, added up.
    pub(crate) fn sum(reports: &[Self]) -> Self {
        let sum = |part: fn(&Self) -> usize| reports.iter().map(part).fold(0, usize::saturating_add);
        Self {
            parentheses: sum(|report| report.parentheses),
            clusters: sum(|report| report.clusters),
            sequence: sum(|report| report.sequence),
            fingers: sum(|report| report.fingers),
            ids: sum(|report| report.ids),
            values: sum(|report| report.values),
            path_index: sum(|report| report.path_index),
            lengths: sum(|report| report.lengths),
            edges: sum(|report| report.edges),
            levels: sum(|report| report.levels),
            spare: sum(|report| report.spare),
        }
    }

    /// Counts whatever the other parts leave of `total` as spare.
    pub(crate) const fn out_of(mut self, total: usize) -> Self {
        self.spare = total.saturating_sub(self.total());
        self
    }
}
