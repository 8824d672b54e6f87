//! As `two_meshes`, with two sizes that need clusters.
#![no_std]
#![no_main]

use succinct_ett::{LabeledForest, NoValues, StorageMut, fixed};
use succinct_ett_size::{REFUSED, input, output};

type First = fixed!(LabeledForest, vertices = 2_000);
type Second = fixed!(LabeledForest, vertices = 1_500);

fn serve<S: StorageMut>(mesh: &mut LabeledForest<NoValues, S>, [request, u, v]: [u32; 3]) -> u32 {
    let answer = match request {
        0 => mesh.link(u, v).map(|()| 0),
        1 => mesh.cut(u, v).map(|()| 0),
        2 => mesh.connected(u, v).map(u32::from),
        _ => mesh.parent(u, v).map(|parent| parent.unwrap_or(u)),
    };
    answer.unwrap_or(REFUSED)
}

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut FIRST: First = First::empty();
    static mut SECOND: Second = Second::empty();
    while FIRST.add_vertex().is_ok() {}
    while SECOND.add_vertex().is_ok() {}
    loop {
        let (request, u, v) = (input(), input(), input());
        output(if request < 4 { serve(FIRST, [request, u, v]) } else { serve(SECOND, [request - 4, u, v]) });
    }
}
