//! Union-find, for sorting given edges into those of a forest and those that close cycles.

use alloc::vec;
use alloc::vec::Vec;

/// By vertex: its parent, or for a root the complement of its rank.
pub(crate) struct DisjointSets(Vec<u32>);

impl DisjointSets {
    /// For up to 2³¹ vertices.
    pub fn new(vertices: u32) -> Self {
        Self(vec![u32::MAX; vertices as usize])
    }

    fn root(&mut self, mut vertex: u32) -> usize {
        while let parent @ ..=0x7fff_ffff = self.0[vertex as usize] {
            if let grandparent @ ..=0x7fff_ffff = self.0[parent as usize] {
                self.0[vertex as usize] = grandparent;
            }
            vertex = parent;
        }
        vertex as usize
    }

    /// Whether the two were in different sets.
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
