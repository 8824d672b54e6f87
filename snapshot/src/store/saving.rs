//! Replacing a file from outside any store, unless that would lose commits.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::disk::{Paths, SystemDisk};
use super::error::StoreError;
use super::journal::{self, Commits, SnapshotId};
use super::lock::SharedLock;
use super::reader::read_journal;
use crate::replace::replace;
use crate::{Error, Info};

/// Gives `path` the content that `fill` writes, as [`save`](crate::save) describes, if [`ensure_no_store`] allows it both before and
/// after the writing. `ett` and the named forests save with this; it is not public API.
///
/// # Errors
/// Those of `fill` and of [`save`](crate::save). A refusal is an error that holds a [`StoreError`].
pub fn replace_unless_store(path: &Path, fill: impl FnOnce(&File) -> io::Result<()>) -> io::Result<()> {
    // It is held until after the rename. A store that opened just before that would commit to a snapshot that is gone.
    let mut lock = None;
    replace(path, |file| {
        ensure_no_store(path).map_err(io::Error::other)?;
        fill(file)?;
        // Syncing takes long, so it is done before stores are kept out.
        file.sync_data()?;
        lock = keep_stores_out(path).map_err(io::Error::other)?;
        Ok(())
    })
}

/// Checks that replacing the file at `path` would lose no commit. `ett` asks this before its work; it is not public API.
///
/// # Errors
/// [`StoreError::Locked`], [`StoreError::HasCommits`], [`StoreError::IsJournal`], and those of [`Store::load`](crate::Store::load) about
/// the journal.
pub fn ensure_no_store(path: &Path) -> Result<(), StoreError> {
    keep_stores_out(path).map(drop)
}

/// As [`ensure_no_store`], and no store can open the file while the result is held.
fn keep_stores_out(path: &Path) -> Result<Option<SharedLock>, StoreError> {
    let paths = Paths::resolved(path)?;
    let magic = magic_of(&paths.snapshot);
    if magic == Some(journal::MAGIC) {
        return Err(StoreError::IsJournal);
    }
    let is_snapshot = magic.is_some_and(|magic| !matches!(Info::read(&magic), Err(Error::NotASnapshot)));
    let lock = SharedLock::take(&paths.lock, is_snapshot)?;
    // No snapshot is empty, so the journal is read as it would be beside any new one.
    match Commits::read(read_journal(&SystemDisk, &paths)?, SnapshotId::default()) {
        Err(StoreError::ForeignJournal) => Err(StoreError::HasCommits),
        other => other.map(|_| lock),
    }
}

/// The first bytes of a regular file. Anything else is not opened, since that could wait for ever.
fn magic_of(path: &Path) -> Option<[u8; 8]> {
    let mut magic = [0; 8];
    (path.is_file() && File::open(path).and_then(|mut file| file.read_exact(&mut magic)).is_ok())
        .then_some(magic)
}

#[cfg(all(test, unix))]
mod tests {
    use std::fs;

    use succinct_ett::LabeledForest;

    use super::*;
    use crate::{Store, save};

    #[test]
    fn saves_keep_stores_out_and_not_each_other() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("forest.ett");
        save(&LabeledForest::new(), &[], &path).unwrap();
        let mut saves = vec![keep_stores_out(&path).unwrap(), keep_stores_out(&path).unwrap()];
        while !saves.is_empty() {
            assert!(matches!(Store::<LabeledForest>::open(&path), Err(StoreError::Locked)));
            saves.pop();
        }
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
        Store::<LabeledForest>::open(&path).unwrap();
    }

    #[test]
    fn a_file_that_only_has_the_name_of_a_lock_is_kept() {
        let folder = tempfile::tempdir().unwrap();
        let [path, namesake] = ["package", "package-lock"].map(|name| folder.path().join(name));
        save(&LabeledForest::new(), &[], &path).unwrap();
        fs::write(&namesake, "mine").unwrap();
        ensure_no_store(&path).unwrap();
        Store::<LabeledForest>::open(&path).unwrap();
        assert_eq!(fs::read(&namesake).unwrap(), b"mine");
    }
}
