//! The lock that keeps a store to one writer.
//!
//! It is on a file of its own, because a checkpoint replaces the other two, and because on Windows a lock keeps readers out.

use std::fs::{File, TryLockError};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use crate::temporary::is_lost;

/// The system releases the lock when the file is closed, which it is even if the process is killed.
pub struct Lock {
    path: PathBuf,
    _file: File,
}

impl Lock {
    /// Takes the lock, unless someone holds it.
    pub fn take(path: &Path) -> io::Result<Option<Self>> {
        loop {
            // A killed writer may have left a file that only its user can write to. Reading is enough to lock it.
            let file = match File::options().write(true).create(true).truncate(false).open(path) {
                Err(error) if error.kind() == ErrorKind::PermissionDenied => {
                    File::open(path).or(Err(error))?
                }
                opened => opened?,
            };
            match file.try_lock() {
                Err(TryLockError::WouldBlock) => return Ok(None),
                Err(TryLockError::Error(error)) => return Err(error),
                // The last writer removed this file after it was opened here, so a lock on it keeps nobody out.
                Ok(()) if is_lost(&file, path) => {}
                Ok(()) => return Ok(Some(Self { path: path.to_owned(), _file: file })),
            }
        }
    }

    /// Whether someone holds the lock now. This creates no file.
    pub fn is_held(path: &Path) -> bool {
        path.is_file()
            && File::open(path)
                .is_ok_and(|file| matches!(file.try_lock_shared(), Err(TryLockError::WouldBlock)))
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        // Elsewhere, a removed file can keep its name until all have closed it, and would make the next writer fail.
        if cfg!(unix) {
            std::fs::remove_file(&self.path).ok();
        }
    }
}
