//! All articulation points, by the depth-first search of Hopcroft and Tarjan.

use alloc::vec;
use alloc::vec::Vec;

use super::parts::Parts;
use super::spare_lists::SpareLists;
use super::{Graph, GraphStorage};
use crate::Monoid;

/// A vertex on the way from the search's root to where it is.
struct Visit {
    vertex: u32,
    /// How many of its edges have been followed.
    followed: u32,
    /// The least depth that an edge from its subtree leads to.
    reach: u32,
}

impl<M: Monoid, S: GraphStorage> Graph<M, S> {
    /// Each vertex whose removal would split the rest of its component, ascending. Linear in the vertices and edges, with up to 48 bytes
    /// a vertex and 16 an edge of working space.
    ///
    /// ```
    /// // 0 - 1
    /// //  \ /
    /// //   2 - 3 - 4
    /// let graph = succinct_ett::Graph::from_edges(5, [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4)])?;
    /// assert_eq!(graph.articulation_points(), [2, 3]);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    #[must_use]
    pub fn articulation_points(&self) -> Vec<u32> {
        let spanning = self.spanning_edges().map(Into::into).collect();
        SpareLists::with_edges(self.id_bound(), spanning, |in_forest| {
            self.parts.with_spare_lists(|spares| search(self.id_bound(), [in_forest, spares]))
        })
    }
}

/// The edges come in two sets of lists, since together their offsets might not fit in 32 bits.
fn search(id_bound: u32, [first, second]: [&SpareLists; 2]) -> Vec<u32> {
    let neighbor = |vertex: u32, index: u32| {
        let (list, index) = (first.of(vertex), index as usize);
        list.get(index).or_else(|| second.of(vertex).get(index - list.len())).copied()
    };
    // A root has depth 1, and a vertex that has not been reached has 0.
    let (mut depths, mut stack) = (vec![0; id_bound as usize], Vec::new());
    // For each vertex, how many pieces its removal would leave of its component, up to 2.
    let mut pieces = vec![1u8; id_bound as usize];
    for root in 0..id_bound {
        if depths[root as usize] == 0 {
            (depths[root as usize], pieces[root as usize]) = (1, 0);
            stack.push(Visit { vertex: root, followed: 0, reach: 1 });
        }
        while let Some(mut visit) = stack.pop() {
            let depth = stack.len() as u32 + 1;
            if let Some(far) = neighbor(visit.vertex, visit.followed) {
                visit.followed += 1;
                if depths[far as usize] == 0 {
                    depths[far as usize] = depth + 1;
                    stack.extend([visit, Visit { vertex: far, followed: 0, reach: depth + 1 }]);
                } else {
                    stack.push(Visit { reach: visit.reach.min(depths[far as usize]), ..visit });
                }
            } else if let Some(parent) = stack.last_mut() {
                // A subtree that reaches no higher than its parent falls off when the parent goes.
                let count = &mut pieces[parent.vertex as usize];
                *count = (*count + u8::from(visit.reach >= depth - 1)).min(2);
                parent.reach = parent.reach.min(visit.reach);
            }
        }
    }
    (0..id_bound).filter(|&vertex| pieces[vertex as usize] == 2).collect()
}
