//! Writing a snapshot from front to back.

use rkyv::rancor::{Failure, Strategy};
use rkyv::ser::{Positional, Writer, WriterExt};
use xxhash_rust::xxh64::Xxh64;

use crate::Archivable;
use crate::header::Header;
use crate::layout::{ALIGNMENT, Layout, Part};

/// An rkyv writer that sums what passes, and keeps the sink's own error.
struct Summing<W, E> {
    sink: W,
    checksum: Xxh64,
    position: usize,
    error: Option<E>,
}

impl<W, E> Positional for Summing<W, E> {
    fn pos(&self) -> usize {
        self.position
    }
}

impl<W: FnMut(&[u8]) -> Result<(), E>, E> Writer<Failure> for Summing<W, E> {
    fn write(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        if bytes.is_empty() {
            return Ok(());
        }
        self.checksum.update(bytes);
        self.position = self.position.wrapping_add(bytes.len());
        self.error = (self.sink)(bytes).err();
        if self.error.is_some() { Err(Failure) } else { Ok(()) }
    }
}

/// Passes a snapshot of `forest`, with the caller's `user_bytes`, to `sink` in order, in pieces of any size.
///
/// O(*n*), and makes no copy of the forest. Equal histories give equal bytes, and nothing of removed data is in
/// them. It allocates only for a `LabeledForest` on the heap, O(*n* / *B*) words, and for a `Graph`, also a word for
/// each edge at one vertex.
///
/// ```
/// use succinct_ett::fixed;
///
/// let mut forest = <fixed!(Forest, vertices = 100)>::empty();
/// forest.add_vertex().unwrap();
/// let (mut flash, mut used) = ([0xff; 1024], 0);
/// succinct_ett_snapshot::write_to_sink(&forest, &[], |bytes| {
///     flash.get_mut(used..used + bytes.len()).ok_or("flash is full")?.copy_from_slice(bytes);
///     used += bytes.len();
///     Ok::<(), &str>(())
/// })?;
/// assert_eq!(flash[1..4], *b"ETT");
/// # Ok::<(), &str>(())
/// ```
///
/// # Errors
/// The first error of `sink`, which is not called again.
pub fn write_to_sink<E>(
    forest: &impl Archivable,
    user_bytes: &[u8],
    sink: impl FnMut(&[u8]) -> Result<(), E>,
) -> Result<(), E> {
    write_pieces_to_sink(forest, &[user_bytes], sink)
}

/// As [`write_to_sink`], with the caller's bytes in pieces.
pub(crate) fn write_pieces_to_sink<E>(
    forest: &impl Archivable,
    user_bytes: &[&[u8]],
    sink: impl FnMut(&[u8]) -> Result<(), E>,
) -> Result<(), E> {
    let mut writer = Summing { sink, checksum: Xxh64::new(0), position: 0, error: None };
    match serialize(forest, user_bytes, &mut writer) {
        Ok(()) => (writer.sink)(&writer.checksum.digest().to_le_bytes()),
        Err(Failure) => Err(writer.error.expect("only the sink fails")),
    }
}

fn serialize<F: Archivable>(
    forest: &F,
    user_bytes: &[&[u8]],
    writer: &mut impl Writer<Failure>,
) -> Result<(), Failure> {
    let layout = Layout::of(forest, user_bytes.iter().map(|piece| piece.len() as u64).sum());
    rkyv::api::serialize_using(&Header::describing::<F>(&layout), writer)?;
    let writer = Strategy::<_, Failure>::wrap(writer);
    for (part, _) in layout.parts().filter(|&(_, length)| length > 0) {
        match part {
            Part::Section(section) => forest.write_section(section, &mut |bytes| writer.write(bytes))?,
            Part::UserBytes => user_bytes.iter().try_for_each(|piece| writer.write(piece))?,
            Part::Directory => {
                writer.write(&(layout.further().len() as u64).to_le_bytes())?;
                writer.write(bytemuck::cast_slice(layout.further()))?;
            }
        }
        writer.align(ALIGNMENT)?;
    }
    Ok(())
}
