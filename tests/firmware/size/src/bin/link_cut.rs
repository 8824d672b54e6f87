//! A peer of `mesh`: a link-cut tree with 16-bit indices, which refuses what `mesh` refuses.
#![no_std]
#![no_main]

use succinct_ett_size::{REFUSED, input, output};

const VERTICES: u32 = 256;

#[derive(Clone, Copy)]
struct Node {
    children: [u16; 2],
    parent: u16,
    is_reversed: bool,
}

/// Node 0 means none, so vertex `v` is node `v + 1`.
struct Mesh([Node; VERTICES as usize + 1]);

impl Mesh {
    const EMPTY: Self = Self([Node { children: [0; 2], parent: 0, is_reversed: false }; _]);

    fn at(&mut self, node: u16) -> &mut Node {
        &mut self.0[usize::from(node)]
    }

    /// The parent of a node in its splay tree.
    fn above(&mut self, node: u16) -> Option<u16> {
        let parent = self.at(node).parent;
        (parent != 0 && self.at(parent).children.contains(&node)).then_some(parent)
    }

    /// Passes a pending reversal down, and returns the children.
    fn push(&mut self, node: u16) -> [u16; 2] {
        if core::mem::take(&mut self.at(node).is_reversed) {
            self.at(node).children.reverse();
            self.at(node).children.into_iter().for_each(|child| self.at(child).is_reversed ^= true);
        }
        self.at(node).children
    }

    fn rotate(&mut self, node: u16) {
        let parent = self.at(node).parent;
        let (above, side) = (self.at(parent).parent, usize::from(self.at(parent).children[1] == node));
        self.at(above).children.iter_mut().filter(|child| **child == parent).for_each(|child| *child = node);
        let inner = core::mem::replace(&mut self.at(node).children[1 - side], parent);
        self.at(parent).children[side] = inner;
        (self.at(inner).parent, self.at(parent).parent, self.at(node).parent) = (parent, node, above);
    }

    fn splay(&mut self, node: u16) {
        while let Some(parent) = self.above(node) {
            if let Some(above) = self.above(parent) {
                let is_straight = (self.push(above)[1] == parent) == (self.push(parent)[1] == node);
                self.push(node);
                self.rotate(if is_straight { parent } else { node });
            } else {
                self.push(parent);
                self.push(node);
            }
            self.rotate(node);
        }
        self.push(node);
    }

    fn access(&mut self, start: u16) {
        let (mut below, mut node) = (0, start);
        while node != 0 {
            self.splay(node);
            self.at(node).children[1] = below;
            (below, node) = (node, self.at(node).parent);
        }
        self.splay(start);
    }

    fn serve(&mut self, request: u32, u: u16, v: u16) -> Option<u32> {
        self.access(v);
        self.at(v).is_reversed ^= true;
        self.access(u);
        let connected = u == v || self.at(v).parent != 0;
        // The parent of `u` under the root `v` comes just before it in its splay tree.
        let (mut parent, mut next) = (u, self.at(u).children[0]);
        while next != 0 {
            (parent, next) = (next, self.push(next)[1]);
        }
        self.splay(parent);
        match request {
            0 => (!connected).then(|| self.at(v).parent = u).map(|()| 0),
            1 => (parent == v && u != v)
                .then(|| (self.at(v).children[1], self.at(u).parent) = (0, 0))
                .map(|()| 0),
            2 => Some(connected.into()),
            _ => connected.then(|| u32::from(parent) - 1),
        }
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut MESH: Mesh = Mesh::EMPTY;
    loop {
        let (request, u, v) = (input(), input(), input());
        let is_known = u < VERTICES && v < VERTICES;
        output(
            is_known.then(|| MESH.serve(request, u as u16 + 1, v as u16 + 1)).flatten().unwrap_or(REFUSED),
        );
    }
}
