//! From a table's edges to a forest whose children are in the order of the rows.

use succinct_ett::LabeledForest;

use crate::error::Result;
use crate::store::{Names, Root, Roots};

/// A forest read from a table. Ids follow the order in which names first appear.
pub struct EdgeTable {
    pub(super) names: Names,
    pub(super) vertices: u32,
    /// In the order of the file.
    pub(super) edges: Vec<(u32, u32)>,
    /// One for each tree, ordered by the trees' lowest ids.
    pub(super) roots: Vec<u32>,
}

impl EdgeTable {
    pub fn into_forest(mut self) -> Result<(LabeledForest, Roots, Names)> {
        // The order around a vertex is cyclic, so the edge to its parent has to come before its children's.
        let depths = self.depths();
        self.edges.sort_by_cached_key(|&(u, v)| depths[u as usize].max(depths[v as usize]));
        let mut first_children: Vec<u32> = (0..self.vertices).collect();
        for &(u, v) in self.edges.iter().rev() {
            (first_children[u as usize], first_children[v as usize]) = (v, u);
        }
        let root = |&vertex: &u32| Root { vertex, first_child: first_children[vertex as usize] };
        let roots = Roots::new(&self.roots.iter().map(root).collect::<Vec<_>>());
        Ok((LabeledForest::from_edges(self.vertices, self.edges)?, roots, self.names))
    }

    /// Peels leaves off towards the roots. A leaf's parent is the XOR of the neighbours that it has left.
    fn depths(&self) -> Vec<u32> {
        let count = self.vertices as usize;
        let (mut degrees, mut neighbors) = (vec![0u32; count], vec![0u32; count]);
        for (vertex, neighbor) in self.edges.iter().flat_map(|&(u, v)| [(u, v), (v, u)]) {
            degrees[vertex as usize] += 1;
            neighbors[vertex as usize] ^= neighbor;
        }
        self.roots.iter().for_each(|&root| degrees[root as usize] = u32::MAX);
        let mut peeled = Vec::with_capacity(self.edges.len());
        for mut leaf in 0..count {
            while degrees[leaf] == 1 {
                let parent = neighbors[leaf] as usize;
                degrees[leaf] = 0;
                degrees[parent] -= 1;
                neighbors[parent] ^= leaf as u32;
                peeled.push(leaf as u32);
                leaf = parent;
            }
        }
        let mut depths = vec![0; count];
        for &vertex in peeled.iter().rev() {
            depths[vertex as usize] = depths[neighbors[vertex as usize] as usize] + 1;
        }
        depths
    }
}
