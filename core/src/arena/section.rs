//! Arenas as the bytes of a snapshot.

use bytemuck::Pod;

/// How many sections a snapshot has. A forest that needs fewer leaves the rest empty.
pub const SECTIONS: usize = 14;

/// Takes the bytes of a section, piece by piece.
pub type Write<'a, E> = dyn FnMut(&[u8]) -> Result<(), E> + 'a;

/// The records in a section, unless they are misaligned or not whole.
pub fn records<T: Pod>(section: &[u8]) -> Option<&[T]> {
    if section.is_empty() { Some(&[]) } else { bytemuck::try_cast_slice(section).ok() }
}
