//! The lock that keeps a store to one writer.
//!
//! It is on a file of its own, because a checkpoint replaces the other two, and because on Windows a lock keeps readers out.

use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::thread;
use std::time::Duration;

use super::error::StoreError;
use crate::temporary::is_lost;

/// Only Unix removes lock files. Elsewhere, a removed file can keep its name until all have closed it, and would make the next writer fail.
const REMOVES_FILES: bool = cfg!(unix);

/// An open file that is locked. The system releases the lock when the file is closed, which it is even if the process is killed.
struct LockFile {
    path: PathBuf,
    file: File,
}

impl LockFile {
    /// Opens the file, or makes it if it `creates`, and locks it with `try_lock`. That gives `None` if someone else's lock is in the way.
    fn take(
        path: &Path,
        creates: bool,
        try_lock: fn(&File) -> Result<(), TryLockError>,
    ) -> io::Result<Option<Self>> {
        loop {
            // A killed writer may have left a file that only its user can write to. Reading is enough to lock it.
            let file = match File::options().read(true).write(true).create(creates).truncate(false).open(path)
            {
                Err(error) if error.kind() == ErrorKind::PermissionDenied => {
                    File::open(path).or(Err(error))?
                }
                opened => opened?,
            };
            match try_lock(&file) {
                Err(TryLockError::WouldBlock) => return Ok(None),
                Err(TryLockError::Error(error)) => return Err(error),
                // The last holder removed this file after it was opened here, so a lock on it keeps nobody out.
                Ok(()) if is_lost(&file, path) => {}
                Ok(()) => return Ok(Some(Self { path: path.to_owned(), file })),
            }
        }
    }

    /// The lock must be exclusive. A file that is not empty is someone else's, and only happens to have the name.
    fn remove(&self) {
        let is_empty = self.file.metadata().is_ok_and(|metadata| metadata.len() == 0);
        if REMOVES_FILES && is_empty && !is_lost(&self.file, &self.path) {
            fs::remove_file(&self.path).ok();
        }
    }
}

/// The exclusive lock of a store.
pub struct Lock(LockFile);

impl Lock {
    /// Takes the lock, unless someone holds it.
    pub fn take(path: &Path) -> io::Result<Option<Self>> {
        Ok(LockFile::take(path, true, File::try_lock)?.map(Self))
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        self.0.remove();
    }
}

/// The lock of a save, which keeps stores out and lets other saves in.
pub struct SharedLock {
    held: LockFile,
    owns_file: bool,
}

impl SharedLock {
    /// Takes the lock, or gives `None` if there is no file to lock. It makes one only `for_snapshot`, and only if it can remove it again.
    ///
    /// # Errors
    /// [`StoreError::Locked`].
    pub fn take(path: &Path, for_snapshot: bool) -> Result<Option<Self>, StoreError> {
        // Opening anything but a regular file could wait for ever.
        if fs::metadata(path).is_ok_and(|metadata| !metadata.is_file()) {
            return Ok(None);
        }
        let owns_file = for_snapshot && REMOVES_FILES;
        // Another save has the exclusive lock for a moment when it removes the file, so that is not yet the sign of a store.
        for _ in 0..20 {
            match LockFile::take(path, owns_file, File::try_lock_shared) {
                Ok(None) => thread::sleep(Duration::from_millis(10)),
                Ok(Some(held)) => return Ok(Some(Self { held, owns_file })),
                // A save also works where no store does: without locks, or under a name that is too long to add to.
                Err(_) => return Ok(None),
            }
        }
        Err(StoreError::Locked)
    }
}

impl Drop for SharedLock {
    fn drop(&mut self) {
        // Only the last of the saves gets the exclusive lock.
        if self.held.file.unlock().is_ok() && self.owns_file && self.held.file.try_lock().is_ok() {
            self.held.remove();
        }
    }
}
