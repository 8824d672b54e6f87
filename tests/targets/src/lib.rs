//! Generic code reaches the code generator only where it is used, so checking the libraries alone proves little.
#![no_std]

use succinct_ett::{Edit, Error, Finger, Handle, MemoryReport, NoValues, Position, Reach, Sum, fixed};
use succinct_ett_snapshot::{FlashError, Info, Kind, LabeledSnapshot, MappedSlots};

pub type Network = fixed!(LabeledForest<Sum>, vertices = 2_000);

pub fn relink(network: &mut Network, u: u32, v: u32) -> Result<u64, Error> {
    network.cut(u, v)?;
    network.link(u, v)?;
    network.distance(u, v)
}

pub fn restore(network: &mut Network, bytes: &[u8]) -> bool {
    LabeledSnapshot::<_, Sum>::open(bytes).is_ok_and(|snapshot| network.copy_from(&snapshot.view()).is_ok())
}

pub type Mesh = fixed!(Graph, vertices = 100, edges = 300);

pub fn restore_without_edge(mesh: &mut Mesh, flash: &[u8], u: u32, v: u32) -> Option<bool> {
    MappedSlots::new(flash).ok()?.load(mesh).ok()??;
    mesh.remove_edge(u, v).ok()
}

/// This compiles only if each of the types can be logged.
const _: () = {
    const fn can_be_logged<T: defmt::Format>() {}
    can_be_logged::<(
        Error,
        succinct_ett::BatchError,
        Edit<i64>,
        Finger,
        Handle,
        MemoryReport,
        Position,
        Reach,
        succinct_ett::Removal,
        NoValues,
        Sum,
    )>();
    can_be_logged::<(succinct_ett_snapshot::Error, FlashError<u8>, Info<'_>, Kind)>();
};
