//! A minimum spanning forest of a random graph with 4 edges a vertex, as the example `spanning_forest` keeps it.

#[expect(dead_code, reason = "only `offer` is measured")]
#[path = "../../../examples/spanning_forest.rs"]
mod example;

use fastrand::Rng;
use succinct_ett::LabeledForest;

use crate::timing::timed;
use crate::{SEED, Shape};

#[derive(Clone, Copy, Default)]
struct Node {
    children: [u32; 2],
    parent: u32,
    is_reversed: bool,
    length: f32,
    /// The node with the greatest length in its splay subtree, and that length.
    longest: (u32, f32),
}

/// A link-cut tree in which each edge is a node too, as is usual for maxima. Node 0 means none, and vertex `v` is node `v + 1`.
struct Peer {
    nodes: Vec<Node>,
    edges: u32,
    vertices: u32,
}

impl Peer {
    fn new(vertices: u32) -> Self {
        Self { nodes: vec![Node::default(); 2 * vertices as usize + 1], edges: 0, vertices }
    }

    fn at(&mut self, node: u32) -> &mut Node {
        &mut self.nodes[node as usize]
    }

    fn above(&mut self, node: u32) -> Option<u32> {
        let parent = self.at(node).parent;
        (parent != 0 && self.at(parent).children.contains(&node)).then_some(parent)
    }

    fn push(&mut self, node: u32) -> [u32; 2] {
        if std::mem::take(&mut self.at(node).is_reversed) {
            self.at(node).children.reverse();
            self.at(node).children.into_iter().for_each(|child| self.at(child).is_reversed ^= true);
        }
        self.at(node).children
    }

    fn pull(&mut self, node: u32) {
        let Node { children, length, .. } = *self.at(node);
        let longer = |a: (u32, f32), b: (u32, f32)| if b.1 > a.1 { b } else { a };
        self.at(node).longest =
            children.map(|child| self.at(child).longest).into_iter().fold((node, length), longer);
    }

    fn rotate(&mut self, node: u32) {
        let parent = self.at(node).parent;
        let (above, side) = (self.at(parent).parent, usize::from(self.at(parent).children[1] == node));
        self.at(above)
            .children
            .iter_mut()
            .for_each(|child| *child = if *child == parent { node } else { *child });
        let inner = std::mem::replace(&mut self.at(node).children[1 - side], parent);
        self.at(parent).children[side] = inner;
        (self.at(inner).parent, self.at(parent).parent, self.at(node).parent) = (parent, node, above);
        self.pull(parent);
    }

    fn splay(&mut self, node: u32) {
        while let Some(parent) = self.above(node) {
            let above = self.above(parent).map(|above| self.push(above)[1] == parent);
            let is_right = self.push(parent)[1] == node;
            self.push(node);
            above.into_iter().for_each(|side| self.rotate(if side == is_right { parent } else { node }));
            self.rotate(node);
        }
        self.push(node);
        self.pull(node);
    }

    fn access(&mut self, start: u32) {
        let (mut below, mut node) = (0, start);
        while node != 0 {
            self.splay(node);
            self.at(node).children[1] = below;
            self.pull(node);
            (below, node) = (node, self.at(node).parent);
        }
        self.splay(start);
    }

    fn evert(&mut self, node: u32) {
        self.access(node);
        self.at(node).is_reversed ^= true;
    }

    /// As the example's. Lengths are positive.
    fn offer(&mut self, u: u32, v: u32, length: f32) -> f32 {
        self.evert(u + 1);
        self.access(v + 1);
        let (mut edge, mut longest) = self.at(v + 1).longest;
        if u != v && self.at(u + 1).parent == 0 {
            self.edges += 1;
            (edge, longest) = (self.vertices + self.edges, 0.0);
        } else if longest > length {
            // The path is one splay tree, so taking the edge's node from its top cuts both of its links.
            self.splay(edge);
            self.at(edge).children.into_iter().for_each(|child| self.at(child).parent = 0);
            self.evert(u + 1);
        } else {
            return 0.0;
        }
        *self.at(edge) = Node { parent: v + 1, length, longest: (edge, length), ..Node::default() };
        self.at(u + 1).parent = edge;
        length - longest
    }
}

pub fn compare(_: Shape, vertices: u32) -> Vec<f64> {
    let mut rng = Rng::with_seed(SEED);
    let edges: Vec<_> =
        (0..4 * vertices).map(|_| (rng.u32(..vertices), rng.u32(..vertices), rng.u16(1..))).collect();
    let (mut ours, mut theirs) = (LabeledForest::from_edges(vertices, []).unwrap(), Peer::new(vertices));
    let mut times = [0.0; 2];
    for turn in edges.chunks(10_000) {
        let expected = timed(edges.len(), || {
            turn.iter().map(|&(u, v, length)| f64::from(theirs.offer(u, v, length.into()))).sum::<f64>()
        });
        let found = timed(edges.len(), || {
            turn.iter()
                .map(|&(u, v, length)| example::offer(&mut ours, u, v, length.into()).unwrap())
                .sum::<f64>()
        });
        assert_eq!(found.0, expected.0);
        times = [times[0] + expected.1, times[1] + found.1];
    }
    vec![times[0], times[1] / times[0]]
}
