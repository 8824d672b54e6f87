//! Union-find, for sorting given edges into those of a forest and those that close cycles.

use alloc::vec;
use alloc::vec::Vec;

/// The highest id of a vertex. A larger entry marks a root.
const MAX_VERTEX: u32 = 0x7fff_ffff;

/// Disjoint sets of vertices, with union by rank and path splitting. It takes 4 bytes a vertex, and nearly constant
/// amortized time for each operation.
///
/// Each vertex's entry is its parent. A root has none, so its entry is the bitwise complement of its rank.
#[derive(Debug)]
pub struct DisjointSets(Vec<u32>);

impl DisjointSets {
    /// Puts each of up to 2³¹ vertices in a set of its own.
    #[must_use]
    pub fn new(vertices: u32) -> Self {
        Self(vec![u32::MAX; vertices as usize])
    }

    /// The vertex that stands for the set of `vertex`, until the next union.
    pub fn root(&mut self, mut vertex: u32) -> usize {
        while let parent @ ..=MAX_VERTEX = self.0[vertex as usize] {
            if let grandparent @ ..=MAX_VERTEX = self.0[parent as usize] {
                self.0[vertex as usize] = grandparent;
            }
            vertex = parent;
        }
        vertex as usize
    }

    /// Merges the sets of `u` and `v`, and says whether they were different.
    pub fn unite(&mut self, u: u32, v: u32) -> bool {
        let [a, b] = [self.root(u), self.root(v)];
        if a != b {
            let [higher, lower] = if self.0[a] <= self.0[b] { [a, b] } else { [b, a] };
            self.0[higher] -= u32::from(self.0[a] == self.0[b]);
            self.0[lower] = higher as u32;
        }
        a != b
    }
}
