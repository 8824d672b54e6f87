//! All bridges, by Tarjan's method over the spanning forest.

use alloc::vec;
use alloc::vec::Vec;

use super::parts::Parts;
use super::{Graph, GraphStorage};
use crate::Monoid;

/// A vertex with all below it. Vertices are numbered in preorder, so that these form a range.
struct Subtree {
    vertex: u32,
    /// The number of the vertex above. A root has its own.
    parent: u32,
    /// The highest number in the subtree.
    last: u32,
    /// The lowest and highest number that the subtree's spare edges reach.
    reach: [u32; 2],
}

impl<M: Monoid, S: GraphStorage> Graph<M, S> {
    /// Each edge whose removal would split its component, in an unspecified order and direction. Linear in the
    /// vertices and edges, with 24 bytes a vertex of working space.
    ///
    /// ```
    /// // 0 - 1
    /// //  \ /
    /// //   2 - 3
    /// let graph = succinct_ett::Graph::from_edges(4, [(0, 1), (1, 2), (2, 0), (2, 3)])?;
    /// assert!(matches!(graph.bridges()[..], [(2, 3) | (3, 2)]));
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    #[must_use]
    pub fn bridges(&self) -> Vec<(u32, u32)> {
        let mut subtrees = self.subtrees_in_preorder();
        let mut numbers = vec![0; self.id_bound() as usize];
        (0..).zip(&subtrees).for_each(|(number, subtree)| numbers[subtree.vertex as usize] = number);
        self.parts.for_each_spare(|edge| {
            let ends = edge.map(|vertex| numbers[vertex as usize]);
            for end in ends {
                let [low, high] = &mut subtrees[end as usize].reach;
                (*low, *high) = (ends[0].min(ends[1]).min(*low), ends[0].max(ends[1]).max(*high));
            }
        });
        let mut bridges = Vec::new();
        for number in (0..subtrees.len() as u32).rev() {
            let Subtree { vertex, parent, last, reach: [low, high] } = subtrees[number as usize];
            let above = &mut subtrees[parent as usize];
            if parent != number && low >= number && high <= last {
                bridges.push((above.vertex, vertex));
            }
            above.last = above.last.max(last);
            above.reach = [above.reach[0].min(low), above.reach[1].max(high)];
        }
        bridges
    }

    fn subtrees_in_preorder(&self) -> Vec<Subtree> {
        let engine = &self.parts.forest().engine;
        let mut subtrees: Vec<Subtree> = Vec::with_capacity(self.vertex_count() as usize);
        let alone = |vertex, parent, number| Subtree { vertex, parent, last: number, reach: [number; 2] };
        for root in engine.by_id().trees() {
            let mut current = subtrees.len() as u32;
            subtrees.push(alone(engine.tours().vertex_at(root), current, current));
            for (step, leads_away) in engine.tours().oriented_steps(root) {
                if leads_away {
                    let parent = core::mem::replace(&mut current, subtrees.len() as u32);
                    subtrees.push(alone(engine.tours().vertex_after(step), parent, current));
                } else {
                    current = subtrees[current as usize].parent;
                }
            }
        }
        subtrees
    }
}
