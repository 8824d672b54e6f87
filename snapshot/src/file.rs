//! Snapshots in files.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use crate::store::replace_unless_store;
use crate::stream::write_pieces_to_sink;
use crate::{AlignedBytes, Archivable};

/// Streams a snapshot of `forest` and the caller's `user_bytes` to `writer` through a buffer, and flushes it.
/// Costs as much as [`write_to_sink`](crate::write_to_sink).
///
/// # Errors
/// Those of `writer`.
pub fn write(forest: &impl Archivable, user_bytes: &[u8], writer: impl Write) -> io::Result<()> {
    write_pieces(forest, &[user_bytes], writer)
}

/// As [`write()`], with the caller's bytes in pieces. The named forest shares this; it is not public API.
pub fn write_pieces(forest: &impl Archivable, user_bytes: &[&[u8]], writer: impl Write) -> io::Result<()> {
    let mut writer = BufWriter::with_capacity(1 << 18, writer);
    write_pieces_to_sink(forest, user_bytes, |bytes| writer.write_all(bytes))?;
    writer.flush()
}

/// Saves a snapshot of `forest` and the caller's `user_bytes` to a file, atomically.
///
/// It is written to a temporary file in the same folder, synced and renamed. So `path` holds the whole old snapshot
/// or the whole new one. A symbolic link is followed; other hard links keep the old snapshot. Only a killed process
/// leaves the temporary file, `.ett-*.tmp`, behind, and the next save to `path` removes it if the file system has locks.
/// The file of a save that is still running is left alone. Costs as much as [`write_to_sink`](crate::write_to_sink).
/// A second thread syncs the file while it is written, if one can be started.
///
/// | | Unix | Windows |
/// | --- | --- | --- |
/// | The old file is mapped | Its readers carry on. | Saving fails: drop every [`MappedFile`] of it first. |
/// | Kept from the old file | Its mode; and its group and its owner, each if the process may set it | Nothing, and a read-only file is not replaced |
/// | Power fails after the call | The new snapshot is there, since the folder is synced too. | The old one may be back. |
///
/// Access control lists and extended attributes are those of a new file in the folder.
///
/// # Errors
/// Those of the file system, and [`io::ErrorKind::InvalidInput`] if `path` is something other than a regular file,
/// or leads to an open descriptor, as `/dev/stdout` and `/dev/fd/3` do. Use [`write()`] for those. Only if the
/// folder fails to sync is the new snapshot already in place. A snapshot that a [`Store`](crate::Store) has open, or whose journal has
/// commits, is not replaced, and the error holds a [`StoreError`](crate::StoreError).
pub fn save(forest: &impl Archivable, user_bytes: &[u8], path: impl AsRef<Path>) -> io::Result<()> {
    replace_unless_store(path.as_ref(), |file| write(forest, user_bytes, file))
}

/// Reads a whole file into memory, for [`Snapshot::open`](crate::Snapshot::open). O(*n*).
///
/// ```
/// use succinct_ett_snapshot::{ForestSnapshot, read, save};
///
/// let forest = succinct_ett::Forest::from_parens("(())")?;
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("pair.ett");
/// save(&forest, &[], &path)?;
/// assert_eq!(ForestSnapshot::open(read(&path)?)?.view().edge_count(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Those of the file system.
pub fn read(path: impl AsRef<Path>) -> io::Result<AlignedBytes> {
    let (mut file, mut bytes) = (File::open(path)?, rkyv::util::AlignedVec::new());
    // An aligned buffer is copied whenever it grows. So it gets room for the whole file, and for the read that finds its end.
    let length =
        usize::try_from(file.metadata()?.len()).ok().filter(|&length| length < isize::MAX as usize / 2);
    bytes.reserve_exact(length.map_or(0, |length| length + 64));
    bytes.extend_from_reader(&mut file)?;
    Ok(AlignedBytes(bytes))
}

/// A file mapped into memory, for [`Snapshot::open`](crate::Snapshot::open).
#[derive(Debug)]
pub struct MappedFile(memmap2::Mmap);

impl AsRef<[u8]> for MappedFile {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

/// Maps a file read-only. O(1): pages are read when a query first touches them.
///
/// # Safety
/// Nothing may write to the file or truncate it while it is mapped. [`save`] does neither: it puts a new file in the
/// old one's place.
///
/// # Errors
/// Those of the file system.
#[allow(unsafe_code)]
pub unsafe fn map(path: impl AsRef<Path>) -> io::Result<MappedFile> {
    let file = File::open(path)?;
    // SAFETY: the caller promises that the file does not change.
    unsafe { memmap2::Mmap::map(&file) }.map(MappedFile)
}
