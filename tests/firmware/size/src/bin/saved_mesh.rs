//! As `mesh`, but it loads from flash when it starts, and saves on request 4. The flash is a chip at the other end of the UART.
#![no_std]
#![no_main]

use core::convert::Infallible;

use embedded_storage::nor_flash::{ErrorType, NorFlash, ReadNorFlash};
use succinct_ett::fixed;
use succinct_ett_size::{REFUSED, input, output};
use succinct_ett_snapshot::{FlashSlots, flash_bytes_for};

type Mesh = fixed!(LabeledForest, vertices = 256);

struct Chip;

impl ErrorType for Chip {
    type Error = Infallible;
}

impl ReadNorFlash for Chip {
    const READ_SIZE: usize = 1;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Infallible> {
        output(offset);
        bytes.fill_with(|| input() as u8);
        Ok(())
    }

    fn capacity(&self) -> usize {
        8_192
    }
}

impl NorFlash for Chip {
    const WRITE_SIZE: usize = 4;
    const ERASE_SIZE: usize = 4_096;

    fn erase(&mut self, from: u32, to: u32) -> Result<(), Infallible> {
        [from, to].into_iter().for_each(output);
        Ok(())
    }

    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Infallible> {
        output(offset);
        bytes.iter().for_each(|&byte| output(byte.into()));
        Ok(())
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut MESH: Mesh = Mesh::empty();
    static mut BUFFER: [u8; flash_bytes_for::<Mesh>(0)] = [0; _];
    let mut slots = FlashSlots::new(Chip, 0..8_192).unwrap();
    output(slots.load(MESH, BUFFER).is_ok().into());
    while MESH.add_vertex().is_ok() {}
    loop {
        let (request, u, v) = (input(), input(), input());
        let answer = match request {
            0 => MESH.link(u, v).map(|()| 0),
            1 => MESH.cut(u, v).map(|()| 0),
            2 => MESH.connected(u, v).map(u32::from),
            4 => Ok(slots.save(MESH, &[]).is_ok().into()),
            _ => MESH.parent(u, v).map(|parent| parent.unwrap_or(u)),
        };
        output(answer.unwrap_or(REFUSED));
    }
}
