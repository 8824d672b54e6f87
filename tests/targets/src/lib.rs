//! Generic code reaches the code generator only where it is used, so checking the libraries alone proves little.
#![no_std]

use succinct_ett::{Error, Sum, fixed};
use succinct_ett_snapshot::LabeledSnapshot;

pub type Network = fixed!(LabeledForest<Sum>, vertices = 1_000);

pub fn relink(network: &mut Network, u: u32, v: u32) -> Result<u64, Error> {
    network.cut(u, v)?;
    network.link(u, v)?;
    network.distance(u, v)
}

pub fn restore(network: &mut Network, bytes: &[u8]) -> bool {
    LabeledSnapshot::<_, Sum>::open(bytes).is_ok_and(|snapshot| network.copy_from(&snapshot.view()).is_ok())
}
