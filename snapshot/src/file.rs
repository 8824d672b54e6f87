//! Snapshots in files.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use crate::{AlignedBytes, Archivable, write_to_sink};

/// Streams a snapshot of `forest` and the caller's `user_bytes` to `writer` through a buffer, and flushes it.
/// Costs as much as [`write_to_sink`].
///
/// # Errors
/// Those of `writer`.
pub fn write(forest: &impl Archivable, user_bytes: &[u8], writer: impl Write) -> io::Result<()> {
    let mut writer = BufWriter::with_capacity(1 << 16, writer);
    write_to_sink(forest, user_bytes, |bytes| writer.write_all(bytes))?;
    writer.flush()
}

/// Saves a snapshot of `forest` and the caller's `user_bytes` to a file, atomically and durably.
///
/// It is written to a temporary file in the same folder, synced and renamed, and then the folder is synced. So
/// whatever happens, `path` holds the whole old snapshot or the whole new one, and readers that have the old one
/// mapped carry on. An existing file's permissions are kept, and a symbolic link is followed. Only a killed process
/// leaves the temporary file, `.ett-*.tmp`, behind. Costs as much as [`write_to_sink`].
///
/// # Errors
/// Those of the file system, and [`ErrorKind::InvalidInput`] if `path` is something other than a regular file.
/// Only if the folder fails to sync is the new snapshot already in place.
pub fn save(forest: &impl Archivable, user_bytes: &[u8], path: impl AsRef<Path>) -> io::Result<()> {
    replace(path.as_ref(), |file| write(forest, user_bytes, file))
}

fn replace(path: &Path, fill: impl FnOnce(&mut File) -> io::Result<()>) -> io::Result<()> {
    let permissions = match fs::metadata(path) {
        Ok(old) if old.is_file() => Some(old.permissions()),
        Ok(_) => return Err(io::Error::new(ErrorKind::InvalidInput, "not a regular file")),
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    let path = link_target(path)?;
    let folder = path.parent().unwrap_or(&path);
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    if permissions.is_none() {
        // What `File::create` gives, once the umask has applied.
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    }
    let mut temporary = builder.prefix(".ett-").suffix(".tmp").tempfile_in(folder)?;
    fill(temporary.as_file_mut())?;
    if let Some(permissions) = permissions {
        temporary.as_file().set_permissions(permissions)?;
    }
    temporary.as_file().sync_all()?;
    temporary.persist(&path)?;
    #[cfg(unix)]
    File::open(folder)?.sync_all()?;
    Ok(())
}

/// The file that `path` leads to, which need not exist. The caller has ruled out a loop of links.
fn link_target(path: &Path) -> io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    while path.is_symlink() {
        path = path.with_file_name(fs::read_link(&path)?);
    }
    Ok(path)
}

/// Reads a whole file into memory, for [`Snapshot::open`](crate::Snapshot::open). O(*n*).
///
/// # Errors
/// Those of the file system.
pub fn read(path: impl AsRef<Path>) -> io::Result<AlignedBytes> {
    let mut bytes = rkyv::util::AlignedVec::new();
    bytes.extend_from_reader(&mut File::open(path)?)?;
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_disk_that_fills_leaves_the_old_file_and_no_other() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("forest.ett");
        fs::write(&path, "old").unwrap();
        let result = replace(&path, |file| file.write_all(b"half").and(Err(ErrorKind::StorageFull.into())));
        assert_eq!(result.unwrap_err().kind(), ErrorKind::StorageFull);
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn a_rename_that_fails_leaves_no_temporary_file() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("forest.ett");
        assert!(replace(&path, |_| fs::create_dir(&path)).is_err());
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
