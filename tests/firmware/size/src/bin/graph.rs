//! A mesh network with cycles: a fixed `Graph` with `insert_edge`, `remove_edge` and `connected`.
#![no_std]
#![no_main]

use succinct_ett::fixed;
use succinct_ett_size::{REFUSED, input, output};

type Mesh = fixed!(Graph, vertices = 256, edges = 512);

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut MESH: Mesh = Mesh::empty();
    while MESH.add_vertex().is_ok() {}
    loop {
        let (request, u, v) = (input(), input(), input());
        let answer = match request {
            0 => MESH.insert_edge(u, v).map(u32::from),
            1 => MESH.remove_edge(u, v).map(u32::from),
            _ => MESH.connected(u, v).map(u32::from),
        };
        output(answer.unwrap_or(REFUSED));
    }
}
