//! The dynamic forests behind one interface of vertex ids.

use lctree::{FindMax, LinkCutTree};
use succinct_ett::{Handle, LabeledForest, Monoid, WeightedForest};

use crate::link_cut::LinkCut;

/// An edge is given as a child and its parent. Each forest but the baseline checks each request, and must accept it.
pub trait ById {
    fn link(&mut self, child: u32, parent: u32);
    fn cut(&mut self, child: u32, parent: u32);
    fn connected(&mut self, u: u32, v: u32) -> bool;

    /// Bytes that belong to this adapter, not to the forest.
    fn overhead(&self) -> usize {
        0
    }
}

impl<const SIZES: bool> ById for LinkCut<SIZES> {
    fn link(&mut self, child: u32, parent: u32) {
        Self::link(self, child, parent);
    }

    fn cut(&mut self, child: u32, parent: u32) {
        Self::cut(self, child, parent);
    }

    fn connected(&mut self, u: u32, v: u32) -> bool {
        Self::connected(self, u, v)
    }
}

pub fn link_cut<const SIZES: bool>(vertices: u32, edges: &[(u32, u32)]) -> LinkCut<SIZES> {
    let mut tree = LinkCut::new(vertices);
    edges.iter().for_each(|&(child, parent)| tree.link(child, parent));
    tree
}

/// Cuts each edge and puts it back. Returns the nanoseconds of an update.
pub fn put_back(forest: &mut impl ById, edges: &[(u32, u32)]) -> f64 {
    let relink = |&(child, parent): &(u32, u32)| {
        forest.cut(child, parent);
        forest.link(child, parent);
    };
    crate::timing::timed(2 * edges.len(), || edges.iter().for_each(relink)).1
}

impl<M: Monoid> ById for LabeledForest<M> {
    fn link(&mut self, child: u32, parent: u32) {
        Self::link(self, child, parent).unwrap();
    }

    fn cut(&mut self, child: u32, parent: u32) {
        Self::cut(self, child, parent).unwrap();
    }

    fn connected(&mut self, u: u32, v: u32) -> bool {
        Self::connected(self, u, v).unwrap()
    }
}

impl ById for LinkCutTree<FindMax> {
    fn link(&mut self, child: u32, parent: u32) {
        assert!(Self::link(self, child as usize, parent as usize));
    }

    fn cut(&mut self, child: u32, parent: u32) {
        assert!(Self::cut(self, child as usize, parent as usize));
    }

    fn connected(&mut self, u: u32, v: u32) -> bool {
        Self::connected(self, u as usize, v as usize)
    }
}

pub fn lctree(vertices: u32, edges: &[(u32, u32)]) -> LinkCutTree<FindMax> {
    let mut tree = LinkCutTree::default();
    assert_eq!(tree.extend_forest(&vec![0.0; vertices as usize]).len(), vertices as usize);
    edges.iter().for_each(|&(child, parent)| ById::link(&mut tree, child, parent));
    tree
}

/// A `WeightedForest` with a table of handles by id.
pub struct Weighted {
    forest: WeightedForest,
    /// A corner of the vertex, and the step to its parent.
    handles: Vec<[Handle; 2]>,
}

impl Weighted {
    pub fn new(vertices: u32, edges: &[(u32, u32)]) -> Self {
        let mut forest = WeightedForest::new();
        let handles = (0..vertices).map(|_| [forest.add_vertex(0).unwrap(); 2]).collect();
        let mut weighted = Self { forest, handles };
        edges.iter().for_each(|&(child, parent)| weighted.link(child, parent));
        weighted
    }

    fn corner(&self, vertex: u32) -> Handle {
        self.handles[vertex as usize][0]
    }
}

impl ById for Weighted {
    fn link(&mut self, child: u32, parent: u32) {
        let step = self.forest.link(self.corner(child), self.corner(parent), [0; 4]).unwrap();
        self.handles[child as usize] = [step; 2];
        self.handles[parent as usize][0] = self.forest.reverse(step).unwrap();
    }

    fn cut(&mut self, child: u32, parent: u32) {
        let corners = self.forest.cut(self.handles[child as usize][1], [0; 2]).unwrap();
        (self.handles[child as usize][0], self.handles[parent as usize][0]) = corners;
    }

    fn connected(&mut self, u: u32, v: u32) -> bool {
        self.forest.connected(self.corner(u), self.corner(v)).unwrap()
    }

    fn overhead(&self) -> usize {
        size_of_val(&self.handles[..])
    }
}
