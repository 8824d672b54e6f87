//! From edges and roots to a forest whose children are in the order of the rows.

use hashbrown::HashMap;
use succinct_ett::LabeledForest;

use super::list::{Edge, EdgeList};
use crate::annex::{Names, PreambleList, Preambles, Root, Roots};
use crate::error::{Cause, Result};
use crate::sink::Preamble;
use crate::storage::Trees;

/// A list of edges without cycles or repeats, and the roots that were chosen for its trees.
pub struct RootedEdges {
    pub(super) list: EdgeList,
    /// One for each tree, in the order of the trees.
    pub(super) roots: Vec<u32>,
}

impl RootedEdges {
    /// Takes one row for each vertex: an edge from it to its parent, or a lone row if it is a root. A cycle among them is found
    /// only when the forest is built.
    pub fn of_parents(edges: Vec<Edge>, lone_rows: Vec<Edge>) -> Result<Self> {
        let vertices = (edges.len() + lone_rows.len()) as u32;
        if let Some(edge) = edges.iter().find(|edge| edge.ends[1] >= vertices) {
            return Err(Cause::UnknownId(edge.ends[1]).into());
        }
        let roots = lone_rows.iter().map(|row| row.ends[0]).collect();
        Ok(Self { list: EdgeList { vertices, edges, lone_rows, ..EdgeList::default() }, roots })
    }

    pub fn into_parts(mut self) -> Result<(Trees, Roots, Names, Preambles)> {
        // The order around a vertex is cyclic, so the edge to its parent has to come before its children's.
        let depths = self.depths();
        self.list
            .edges
            .sort_by_cached_key(|edge| edge.ends.map(|end| depths[end as usize]).into_iter().max());
        drop(depths);
        let (roots, preambles) = (self.rooted_at_first_children(), self.root_lengths());
        let EdgeList { vertices, names, values, edges, .. } = self.list;
        let edges = edges.into_iter().map(|edge| (edge.ends[0], edge.ends[1], edge.length()));
        let forest = LabeledForest::from_edges_with_lengths(vertices, edges)?;
        let trees = match values.is_empty() {
            true => Trees::Plain(forest),
            false => Trees::Valued(forest.with_values(|id| values[id as usize])),
        };
        Ok((trees, roots, names, preambles))
    }

    fn rooted_at_first_children(&self) -> Roots {
        let mut first_children: Vec<u32> = (0..self.list.vertices).collect();
        for [u, v] in self.list.edges.iter().rev().map(|edge| edge.ends) {
            (first_children[u as usize], first_children[v as usize]) = (v, u);
        }
        let root = |&vertex: &u32| Root { vertex, first_child: first_children[vertex as usize] };
        Roots::new(&self.roots.iter().map(root).collect::<Vec<_>>())
    }

    fn root_lengths(&self) -> Preambles {
        let rows = self.list.lone_rows.iter().rev();
        let lengths: HashMap<_, _> = rows.filter_map(|row| Some((row.ends[0], row.length()?))).collect();
        let mut preambles = PreambleList::default();
        self.roots.iter().for_each(|root| preambles.push(Preamble::default(), lengths.get(root).copied()));
        preambles.finish()
    }

    /// The depth of each vertex, found by removing leaves until only the roots remain. Each vertex keeps the XOR of its
    /// remaining neighbours. Once it is a leaf that is its parent, so no lists of neighbours are needed.
    fn depths(&self) -> Vec<u32> {
        let count = self.list.vertices as usize;
        let (mut degrees, mut neighbors) = (vec![0u32; count], vec![0u32; count]);
        for [vertex, neighbor] in
            self.list.edges.iter().map(|edge| edge.ends).flat_map(|[u, v]| [[u, v], [v, u]])
        {
            degrees[vertex as usize] += 1;
            neighbors[vertex as usize] ^= neighbor;
        }
        self.roots.iter().for_each(|&root| degrees[root as usize] = u32::MAX);
        let mut peeled = Vec::with_capacity(self.list.edges.len());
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
