//! A peer of `mesh`: each vertex has its parent, and every request climbs to the root.
#![no_std]
#![no_main]

use core::mem::replace;

use succinct_ett_size::{REFUSED, input, output};

const VERTICES: u32 = 256;

/// Node 0 means none, so vertex `v` is node `v + 1`.
struct Mesh([u16; VERTICES as usize + 1]);

impl Mesh {
    const EMPTY: Self = Self([0; _]);

    /// Makes `node` the root of its tree, and returns the old root.
    fn evert(&mut self, mut node: u16) -> u16 {
        let mut below = 0;
        while node != 0 {
            (node, below) = (replace(&mut self.0[usize::from(node)], below), node);
        }
        below
    }

    fn serve(&mut self, request: u32, u: u16, v: u16) -> Option<u32> {
        self.evert(u);
        let connected = self.evert(v) == u;
        let parent = &mut self.0[usize::from(u)];
        match request {
            0 => (!connected).then(|| *parent = v).map(|()| 0),
            1 => (*parent == v).then(|| *parent = 0).map(|()| 0),
            2 => Some(connected.into()),
            _ => connected.then(|| u32::from(if u == v { u } else { *parent }) - 1),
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
