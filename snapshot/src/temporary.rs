//! The file that a save writes before it renames it, and the removal of those that killed saves left behind.
//!
//! The temporary files for one path have numbered names, so a save finds them without listing a folder that may be huge.
//! A running save holds a lock on its file, which the system releases when the process dies. A name is only ever removed
//! or renamed by whoever holds that lock and has seen that the name still leads to the locked file.

use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use same_file::Handle;
use tempfile::NamedTempFile;
use xxhash_rust::xxh64::xxh64;

/// Saves that ran at the same time leave gaps among the numbers. The search for abandoned files ends after this many
/// unused numbers in a row.
const LONGEST_GAP: u64 = 16;

/// A new, locked file beside its target. Dropping it removes it.
pub struct Temporary(NamedTempFile);

impl Temporary {
    /// Removes the files of killed saves to `target`, and creates one. If it `is_private`, only its owner may read it.
    pub fn beside(target: &Path, is_private: bool) -> io::Result<Self> {
        remove_abandoned(target);
        let mut options = File::options();
        options.read(true).write(true).create_new(true);
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, if is_private { 0o600 } else { 0o666 });
        #[cfg(not(unix))]
        let _ = is_private;

        let mut number = 0;
        loop {
            let path = numbered_path(target, number);
            match options.open(&path) {
                // Another save may take the file for abandoned before it is locked here, and then that one removes it.
                // Where the file system has no locks, nobody removes anything, so the save can go on without one.
                Ok(file)
                    if !matches!(file.try_lock(), Err(TryLockError::WouldBlock))
                        && !is_lost(&file, &path) =>
                {
                    return Ok(Self(NamedTempFile::from_parts(
                        file,
                        tempfile::TempPath::try_from_path(path)?,
                    )));
                }
                Err(error) if error.kind() != ErrorKind::AlreadyExists => return Err(error),
                _ => number += 1,
            }
        }
    }

    pub fn file(&self) -> &File {
        self.0.as_file()
    }

    /// Gives the file the name `target`, atomically.
    pub fn rename_to(mut self, target: &Path) -> io::Result<()> {
        // Some network file systems do not share locks between machines. The name may then be another save's by now.
        if is_lost(self.file(), self.0.path()) {
            self.0.disable_cleanup(true);
            return Err(io::Error::new(ErrorKind::NotFound, "another process removed the temporary file"));
        }
        Ok(self.0.persist(target).map(drop)?)
    }
}

/// The name holds a hash of the target's, which may be too long to add anything to.
fn numbered_path(target: &Path, number: u64) -> PathBuf {
    let hash = xxh64(target.file_name().unwrap_or_default().as_encoded_bytes(), 0);
    target.with_file_name(format!(".ett-{hash:016x}-{number}.tmp"))
}

/// Whether `path` is known to lead to `file` no longer.
pub fn is_lost(file: &File, path: &Path) -> bool {
    leads_to(path, file).map_or_else(|error| error.kind() == ErrorKind::NotFound, |is_same| !is_same)
}

fn leads_to(path: &Path, file: &File) -> io::Result<bool> {
    Ok(Handle::from_path(path)? == Handle::from_file(file.try_clone()?)?)
}

/// A file that cannot be removed, such as another user's, stays. That is no reason for this save to fail.
fn remove_abandoned(target: &Path) {
    let (mut number, mut gap) = (0, 0);
    while gap < LONGEST_GAP {
        let path = numbered_path(target, number);
        let found = fs::symlink_metadata(&path);
        // Opening anything but a regular file could wait for ever.
        if found.as_ref().is_ok_and(fs::Metadata::is_file) {
            remove_unless_locked(&path).ok();
        }
        (number, gap) = (number + 1, if found.is_ok() { 0 } else { gap + 1 });
    }
}

fn remove_unless_locked(path: &Path) -> io::Result<()> {
    // NFS locks only files that are open for writing, but the file may have its target's read-only mode already.
    let file = File::options().write(true).open(path).or_else(|_| File::open(path))?;
    if file.try_lock().is_ok() && leads_to(path, &file)? { fs::remove_file(path) } else { Ok(()) }
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;
    use crate::replace::replace;

    #[test]
    fn a_save_removes_what_killed_saves_left_for_its_path_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let [target, other] = ["forest.ett", "other.ett"].map(|name| folder.path().join(name));
        let left = [numbered_path(&target, 0), numbered_path(&target, 5), numbered_path(&other, 0)];
        left.iter().for_each(|path| fs::write(path, "half").unwrap());
        fs::create_dir(numbered_path(&target, 1)).unwrap();
        replace(&target, |mut file| file.write_all(b"new")).unwrap();
        assert_eq!(left.map(|path| path.exists()), [false, false, true]);
        assert_eq!(fs::read(&target).unwrap(), b"new");
    }

    #[test]
    fn a_running_save_keeps_its_file() {
        let folder = tempfile::tempdir().unwrap();
        let target = folder.path().join("forest.ett");
        let save = |mut file: &File| {
            replace(&target, |mut inner| inner.write_all(b"inner"))?;
            file.write_all(b"outer")
        };
        replace(&target, save).unwrap();
        assert_eq!(fs::read(&target).unwrap(), b"outer");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    #[cfg(unix)]
    fn saves_that_race_all_succeed_and_leave_one_whole_file() {
        let folder = tempfile::tempdir().unwrap();
        let target = &folder.path().join("forest.ett");
        std::thread::scope(|scope| {
            for byte in 0..4 {
                scope.spawn(move || {
                    for _ in 0..25 {
                        replace(target, |mut file| file.write_all(&[byte; 100])).unwrap();
                        let saved = fs::read(target).unwrap();
                        assert_eq!(saved, [saved[0]; 100]);
                    }
                });
            }
        });
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    #[cfg(unix)]
    fn a_save_never_renames_a_file_that_took_its_temporary_name() {
        let folder = tempfile::tempdir().unwrap();
        let target = folder.path().join("forest.ett");
        let path = numbered_path(&target, 0);
        assert!(
            replace(&target, |_| fs::remove_file(&path).and_then(|()| fs::write(&path, "half"))).is_err()
        );
        assert_eq!((target.exists(), path.exists()), (false, true));
    }
}
