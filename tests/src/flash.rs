//! Saves to a mock flash, against a list of all the graphs that were saved.

#[path = "../firmware/src/mock_flash.rs"]
mod mock;

use arbitrary::Arbitrary;
pub use mock::MockFlash;
use succinct_ett::{Sum, fixed};
use succinct_ett_snapshot::{FlashError, FlashSlots, MappedSlots, flash_bytes_for};

use crate::graph::GraphModel;

type Mesh = fixed!(Graph<Sum>, vertices = 48, edges = 150);

/// A flash with two slots, and what was saved to it.
#[derive(Clone)]
pub struct Board<const READ: usize, const WRITE: usize, const PAGE: usize, const BYTES: usize> {
    flash: MockFlash<READ, WRITE, PAGE, BYTES>,
    /// Each graph whose save was begun. Its index is saved with it.
    begun: Vec<Mesh>,
    last_finished: Option<usize>,
}

impl<const READ: usize, const WRITE: usize, const PAGE: usize, const BYTES: usize>
    Board<READ, WRITE, PAGE, BYTES>
{
    pub fn new(seed: u64) -> Self {
        Self { flash: MockFlash::new(seed), begun: Vec::new(), last_finished: None }
    }

    /// Saves a wheel with this many spokes, with power for so many words and pages. Returns whether that was enough.
    pub fn save(&mut self, spokes: u8, power: Option<usize>) -> bool {
        let (mut mesh, index) = (Mesh::empty(), self.begun.len());
        let hub = mesh.add_vertex().unwrap();
        mesh.set_value(hub, index as i64).unwrap();
        for _ in 0..spokes % 12 {
            let rim = mesh.add_vertex().unwrap();
            [hub, rim - 1].into_iter().for_each(|far| _ = mesh.insert_edge(rim, far).unwrap());
        }
        self.flash.restart(power);
        let result =
            FlashSlots::new(&mut self.flash, 0..BYTES as u32).unwrap().save(&mesh, &index.to_le_bytes());
        assert!(matches!(result, Ok(_) | Err(FlashError::Driver(_))), "{result:?}");
        self.begun.push(mesh);
        self.last_finished = result.map(|_| index).ok().or(self.last_finished);
        result.is_ok()
    }

    /// Starts up and loads in both ways. Returns the index of the save that was found, whose graph must be whole.
    fn load(&mut self) -> Result<Option<usize>, String> {
        self.flash.restart(None);
        let (mut buffer, mut meshes) = ([0; flash_bytes_for::<Mesh>(8)], [Mesh::empty(), Mesh::empty()]);
        let mut slots = FlashSlots::new(&mut self.flash, 0..BYTES as u32).unwrap();
        let buffered = slots.load(&mut meshes[0], &mut buffer[1..]).map_err(|error| error.to_string());
        let mapped = MappedSlots::new(&self.flash.bytes)
            .unwrap()
            .load(&mut meshes[1])
            .map_err(|error| error.to_string());
        assert_eq!(format!("{buffered:?}"), format!("{mapped:?}"));
        let Some(saved) = mapped? else { return Ok(None) };
        let index = usize::from_le_bytes(saved.user_bytes().try_into().unwrap());
        let expected = GraphModel::of(&self.begun[index]);
        for found in meshes.iter().map(GraphModel::of) {
            assert_eq!((&found.values, &found.edges), (&expected.values, &expected.edges));
        }
        Ok(Some(index))
    }

    /// A start-up must find the last save that was finished, or a later one.
    pub fn check(&mut self) {
        let found = self.load().unwrap();
        assert!(found >= self.last_finished, "{found:?} is older than {:?}", self.last_finished);
    }
}

#[derive(Arbitrary, Clone, Debug)]
pub struct FlashCase {
    pub seed: u8,
    /// A place and the bits to flip there, at the end.
    pub damage: [(u16, u8); 2],
    /// The spokes of each save, and its power.
    pub saves: Vec<(u8, Option<u8>)>,
}

pub fn check_flash(case: &FlashCase) {
    // With such long words, many power cuts fall in the records.
    let mut board = Board::<4, 32, 512, 2_048>::new(case.seed.into());
    for &(spokes, power) in case.saves.iter().take(40) {
        board.save(spokes, power.map(|power| usize::from(power % 32)));
        board.check();
        crate::tally::add_one();
    }
    // Damage may lose saves. But it never gives a graph that was not saved, and the next save works.
    for (at, bits) in case.damage {
        board.flash.bytes[usize::from(at) % 2_048] ^= bits;
        _ = board.load();
    }
    board.save(1, None);
    board.check();
}
