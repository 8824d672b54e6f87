//! Where a path leads: to a name in a folder, or to an open descriptor.

use std::path::{Path, PathBuf};
use std::{fs, io};

/// No system follows this many symbolic links in a row, so a longer chain is a loop.
const MAX_LINKS: usize = 64;

/// What is at the end of a path's symbolic links. `ett` needs this too; it is not public API.
#[derive(Debug)]
pub enum Destination {
    /// A name in a folder, which need not exist.
    Name(PathBuf),
    /// An entry such as `/proc/7/fd/1`, in its canonical folder. It must be written to rather than replaced, because
    /// whoever holds the descriptor would keep the old file.
    Descriptor(PathBuf),
}

impl Destination {
    /// Follows links up to the first descriptor. A few system calls for each.
    ///
    /// # Errors
    /// Those of the file system, and [`io::ErrorKind::InvalidInput`] for a loop of links.
    pub fn of(path: &Path) -> io::Result<Self> {
        let mut path = std::path::absolute(path)?;
        for _ in 0..MAX_LINKS {
            if let Some(descriptor) = as_descriptor(&path) {
                return Ok(Self::Descriptor(descriptor));
            } else if !path.is_symlink() {
                return Ok(Self::Name(path));
            }
            path = path.with_file_name(fs::read_link(&path)?);
        }
        Err(io::Error::new(io::ErrorKind::InvalidInput, "too many levels of symbolic links"))
    }
}

fn as_descriptor(path: &Path) -> Option<PathBuf> {
    let folder = path.parent()?.canonicalize().ok()?;
    let entry = folder.join(path.file_name()?);
    lists_descriptors(&folder).then_some(entry)
}

/// The process file system can be mounted anywhere, so it is known by its type.
#[cfg(any(target_os = "linux", target_os = "android"))]
fn lists_descriptors(folder: &Path) -> bool {
    use rustix::fs::{PROC_SUPER_MAGIC, statfs};
    folder.ends_with("fd") && statfs(folder).is_ok_and(|system| system.f_type == PROC_SUPER_MAGIC)
}

#[cfg(not(any(target_os = "linux", target_os = "android")))]
fn lists_descriptors(folder: &Path) -> bool {
    folder == Path::new("/dev/fd")
}
