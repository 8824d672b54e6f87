//! A `LabeledForest` and a `Graph` that each lie in one pack, and saves of the graph to a flash that loses its power.
#![no_std]
#![no_main]

use cortex_m_semihosting::hprintln;
use succinct_ett::{Sum, fixed};
use succinct_ett_firmware::mock_flash::MockFlash;
use succinct_ett_firmware::scenario::{self, GRAPH_EDGES, GRAPH_VERTICES, LABELED_VERTICES};
use succinct_ett_firmware::{HOST_DIGESTS, finish, part};
use succinct_ett_snapshot::{FlashSlots, MappedSlots, flash_bytes_for};

type Labeled = fixed!(LabeledForest<Sum>, vertices = LABELED_VERTICES, lengths = true);
type Mesh = fixed!(Graph<Sum>, vertices = GRAPH_VERTICES, edges = GRAPH_EDGES);
type Flash = MockFlash<4, 8, 1_024, FLASH_BYTES>;

const FLASH_BYTES: usize = 6 << 10;

/// The mock passes through the stack, so it is made outside the frame that the parts are measured in.
#[inline(never)]
fn new_flash() -> &'static mut Flash {
    cortex_m::singleton!(: Flash = Flash::new(1)).unwrap()
}

/// Saves with the value of vertex 0 set to `label`. Returns whether the power lasted.
fn save(flash: &mut Flash, mesh: &mut Mesh, label: i64, power: Option<usize>) -> bool {
    mesh.set_value(0, label).unwrap();
    flash.restart(power);
    FlashSlots::new(flash, 0..FLASH_BYTES as u32).unwrap().save(mesh, &[]).is_ok()
}

/// Loads through the buffer and from mapped flash, and returns the label that both find.
fn load(flash: &mut Flash, mesh: &mut Mesh, buffer: &mut [u8]) -> i64 {
    flash.restart(None);
    FlashSlots::new(&mut *flash, 0..FLASH_BYTES as u32).unwrap().load(mesh, buffer).unwrap().unwrap();
    let label = mesh.value(0);
    MappedSlots::new(&flash.bytes).unwrap().load(mesh).unwrap().unwrap();
    assert_eq!(mesh.value(0), label);
    label.unwrap()
}

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut LABELED: Labeled = Labeled::empty();
    static mut MESH: Mesh = Mesh::empty();
    static mut BUFFER: [u8; flash_bytes_for::<Mesh>(0)] = [0; _];
    let [.., labeled, _, graph] = HOST_DIGESTS;

    part("LabeledForest in one pack", &mut || assert_eq!(scenario::labeled(LABELED), Ok(labeled)));
    part("Graph", &mut || assert_eq!(scenario::graph(MESH), Ok(graph)));

    let flash = new_flash();
    let counts = (MESH.edge_count(), MESH.component_count());
    let points = part("saving to flash and loading", &mut || {
        let mut power = 0;
        loop {
            assert!(save(flash, MESH, 1, None));
            let is_finished = save(flash, MESH, 2, Some(power));
            assert!(load(flash, MESH, BUFFER) > i64::from(is_finished));
            assert_eq!((MESH.edge_count(), MESH.component_count()), counts);
            if is_finished {
                return power;
            }
            power += 1;
        }
    });
    assert!(points > 200);
    hprintln!("the power was cut at each of {} words and pages", points);
    finish()
}
