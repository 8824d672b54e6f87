//! Reading a snapshot and its journal without a lock, while a writer may change both.

use std::io::{self, ErrorKind};
use std::path::Path;

use super::disk::{Disk, Paths, SystemDisk};
use super::error::StoreError;
use super::journal::{Commits, SnapshotId};

/// A journal that is not there reads as an empty file does.
pub fn read_journal(disk: &dyn Disk, paths: &Paths) -> io::Result<Vec<u8>> {
    match disk.read(&paths.journal) {
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::InvalidFilename) => {
            Ok(Vec::new())
        }
        read => read.map(|bytes| bytes.to_vec()),
    }
}

/// The snapshot, as `open` gives it, and the commits that its journal adds, as both were at one moment.
///
/// The journal's error is returned apart. A damaged snapshot looks like another one, so the caller should report that first.
pub fn read_both<B: AsRef<[u8]>>(
    disk: &dyn Disk,
    paths: &Paths,
    mut open: impl FnMut(&Path) -> io::Result<B>,
) -> io::Result<(B, Result<Commits, StoreError>)> {
    // A checkpoint names its snapshot in the journal before it renames it. So a journal that is read first either names the snapshot
    // that is opened next, or has changed by then.
    let mut journal = read_journal(disk, paths)?;
    loop {
        let snapshot = open(&paths.snapshot)?;
        let commits = Commits::read(journal.clone(), SnapshotId::of(snapshot.as_ref()));
        if commits.as_ref().is_ok_and(|commits| commits.end().is_some()) {
            return Ok((snapshot, commits));
        }
        // The two do not belong together, or the journal looks damaged. That is believed only if no writer has changed it meanwhile.
        let again = read_journal(disk, paths)?;
        if again == journal {
            return Ok((snapshot, commits));
        }
        journal = again;
    }
}

/// The snapshot at `path`, as `open` gives it, and the commits that its journal adds. `ett` reads with this; it is not public API.
///
/// # Errors
/// Those of `open`, and those of [`Store::load`](crate::Store::load) about the journal.
pub fn open_with_journal<B: AsRef<[u8]>>(
    path: &Path,
    open: impl FnMut(&Path) -> io::Result<B>,
) -> Result<(B, Commits), StoreError> {
    let (snapshot, commits) = read_both(&SystemDisk, &Paths::resolved(path)?, open)?;
    Ok((snapshot, commits?))
}
