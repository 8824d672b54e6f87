//! Putting a new file in an old one's place, atomically.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind};
use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use crate::destination::Destination;
use crate::temporary::Temporary;

/// Gives `path` the content that `fill` writes, as [`save`](crate::save) describes.
pub fn replace(path: &Path, fill: impl FnOnce(&File) -> io::Result<()>) -> io::Result<()> {
    let refused = |why| Err(io::Error::new(ErrorKind::InvalidInput, why));
    let Destination::Name(target) = Destination::of(path)? else {
        return refused("the path names an open descriptor, which cannot be replaced");
    };
    // This asks about `path` rather than `target`, so that the system's own rules on following links apply.
    let old = match fs::metadata(path) {
        Ok(old) if old.is_file() => Some(old),
        Ok(_) => return refused("not a regular file"),
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    // The old file may be private, so the new one stays private until it has the old one's mode.
    let temporary = Temporary::beside(&target, old.is_some())?;
    while_syncing(temporary.file(), fill)?;
    if let Some(old) = old {
        copy_access(&old, temporary.file())?;
    }
    temporary.file().sync_all()?;
    temporary.rename_to(&target)?;
    sync_folder_of(&target)
}

/// Makes a rename to an absolute `path` last through a power cut. Only Unix has a way to.
pub fn sync_folder_of(path: &Path) -> io::Result<()> {
    if cfg!(unix) { File::open(path.parent().unwrap_or(path))?.sync_all() } else { Ok(()) }
}

/// Runs `fill` while a second thread syncs the file, so that little is left to sync once a large file is complete.
fn while_syncing(file: &File, fill: impl FnOnce(&File) -> io::Result<()>) -> io::Result<()> {
    const PAUSE: Duration = Duration::from_millis(10);
    let (filling, filled) = mpsc::channel::<()>();
    thread::scope(|scope| {
        let syncer = thread::Builder::new().spawn_scoped(scope, move || {
            while filled.recv_timeout(PAUSE) == Err(RecvTimeoutError::Timeout) {
                file.sync_data()?;
            }
            Ok(())
        });
        let outcome = fill(file);
        drop(filling);
        // If no thread could be started, the caller's final sync does all the work. The system reports a failed sync
        // only once, so the thread's error must not be dropped.
        outcome.and(syncer.map_or(Ok(()), |syncer| syncer.join().unwrap_or(Ok(()))))
    })
}

#[cfg(unix)]
pub fn copy_access(old: &Metadata, new: &File) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};

    const SET_ID_BITS: u32 = 0o6000;
    // Changing the owner may be impossible: the process may lack the right, the id may not exist in its user
    // namespace, or the file system may have no owners.
    let if_allowed = |result: io::Result<()>| {
        result.or_else(|error| match error.kind() {
            ErrorKind::PermissionDenied | ErrorKind::InvalidInput | ErrorKind::Unsupported => Ok(()),
            _ => Err(error),
        })
    };
    // The group comes first, so that the mode never opens the file to another. The owner comes last, since a file
    // that was given away may no longer be changed.
    if_allowed(fchown(new, None, Some(old.gid())))?;
    new.set_permissions(old.permissions())?;
    if_allowed(fchown(new, Some(old.uid()), None))?;
    if old.mode() & SET_ID_BITS != 0 {
        // Setting the owner cleared the set-user-id and set-group-id bits.
        if_allowed(new.set_permissions(old.permissions()))?;
    }
    Ok(())
}

#[cfg(not(unix))]
pub fn copy_access(old: &Metadata, new: &File) -> io::Result<()> {
    new.set_permissions(old.permissions())
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    #[test]
    fn a_disk_that_fills_leaves_the_old_file_and_no_other() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("forest.ett");
        fs::write(&path, "old").unwrap();
        let result =
            replace(&path, |mut file| file.write_all(b"half").and(Err(ErrorKind::StorageFull.into())));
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
