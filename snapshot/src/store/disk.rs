//! The operations on files that a store uses. They are a trait so that tests can fail each one, and cut the power after it.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use super::lock::Lock;
use crate::AlignedBytes;
use crate::destination::Destination;
use crate::replace::{copy_access, sync_folder_of};
use crate::temporary::Temporary;

/// A file system. It is not public API.
pub trait Disk: Send + Sync {
    /// Takes the lock with this name, unless someone holds it. Dropping the result releases it.
    fn lock(&self, path: &Path) -> io::Result<Option<Box<dyn Send + Sync>>>;
    /// Reads a whole file.
    fn read(&self, path: &Path) -> io::Result<AlignedBytes>;
    /// Opens a file that exists, for writing.
    fn open(&self, path: &Path) -> io::Result<Box<dyn OpenFile>>;
    /// Starts a file that is to get the name `path`, and the same owner and mode as the file `model`.
    fn create(&self, path: &Path, model: &Path) -> io::Result<Box<dyn NewFile>>;
    /// Makes the content of a file durable, which another process may have written.
    fn sync_file(&self, path: &Path) -> io::Result<()>;
    /// Makes the names in a file's folder durable.
    fn sync_folder_of(&self, path: &Path) -> io::Result<()>;
}

/// A file that is changed in place.
pub trait OpenFile: Send + Sync {
    /// Writes all of `bytes`.
    fn write_at(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()>;
    /// Cuts the file to this length.
    fn truncate(&mut self, length: u64) -> io::Result<()>;
    /// Makes its content and its length durable.
    fn sync(&mut self) -> io::Result<()>;
}

/// A file under a temporary name. Dropping it removes it.
pub trait NewFile: Write {
    /// Makes its content durable.
    fn sync(&mut self) -> io::Result<()>;
    /// Gives it its name, atomically. That is not durable until the folder is synced.
    fn rename(self: Box<Self>) -> io::Result<()>;
}

/// The names of a store's files.
pub struct Paths {
    pub snapshot: PathBuf,
    pub journal: PathBuf,
    pub lock: PathBuf,
}

impl Paths {
    /// Symbolic links are followed, so that every way to one snapshot leads to one journal and one lock. Those to a folder are
    /// followed too, so that an open store stays with its own files when such a link is changed.
    pub fn resolved(path: &Path) -> io::Result<Self> {
        Ok(Self::beside(match Destination::of(path)? {
            Destination::Name(name) => in_canonical_folder(&name).unwrap_or(name),
            // A descriptor of a pipe or of a removed file has no name, and so no journal.
            Destination::Descriptor(entry) => entry.canonicalize().unwrap_or(entry),
        }))
    }

    pub fn beside(snapshot: PathBuf) -> Self {
        let [journal, lock] = ["-journal", "-lock"].map(|suffix| {
            let mut name = snapshot.clone().into_os_string();
            name.push(suffix);
            PathBuf::from(name)
        });
        Self { snapshot, journal, lock }
    }
}

/// The path of a regular file, with no link among its folders.
fn in_canonical_folder(path: &Path) -> Option<PathBuf> {
    path.is_file().then(|| Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?)))?
}

/// The operating system's files.
pub struct SystemDisk;

impl Disk for SystemDisk {
    fn lock(&self, path: &Path) -> io::Result<Option<Box<dyn Send + Sync>>> {
        Ok(Lock::take(path)?.map(|lock| Box::new(lock) as _))
    }

    fn read(&self, path: &Path) -> io::Result<AlignedBytes> {
        // Opening anything else, such as a named pipe, could wait for ever.
        if !fs::metadata(path)?.is_file() {
            return Err(io::Error::new(
                ErrorKind::InvalidInput,
                "a snapshot or its journal is not a regular file",
            ));
        }
        crate::read(path)
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn OpenFile>> {
        Ok(Box::new(File::options().write(true).open(path)?))
    }

    fn create(&self, path: &Path, model: &Path) -> io::Result<Box<dyn NewFile>> {
        let (model, temporary) = (fs::metadata(model)?, Temporary::beside(path, true)?);
        // A journal with the mode of a read-only snapshot could not be written to again.
        if model.permissions().readonly() {
            return Err(io::Error::new(ErrorKind::PermissionDenied, "the snapshot is read-only"));
        }
        copy_access(&model, temporary.file())?;
        Ok(Box::new(Pending { temporary, path: path.to_owned() }))
    }

    fn sync_file(&self, path: &Path) -> io::Result<()> {
        // Windows syncs only a file that is open for writing, which a mapped one cannot be.
        if cfg!(unix) { File::open(path)?.sync_all() } else { Ok(()) }
    }

    fn sync_folder_of(&self, path: &Path) -> io::Result<()> {
        sync_folder_of(path)
    }
}

impl OpenFile for File {
    fn write_at(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        self.seek(SeekFrom::Start(offset))?;
        self.write_all(bytes)
    }

    fn truncate(&mut self, length: u64) -> io::Result<()> {
        self.set_len(length)
    }

    fn sync(&mut self) -> io::Result<()> {
        self.sync_data()
    }
}

struct Pending {
    temporary: Temporary,
    path: PathBuf,
}

impl Write for Pending {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.temporary.file().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl NewFile for Pending {
    fn sync(&mut self) -> io::Result<()> {
        self.temporary.file().sync_all()
    }

    fn rename(self: Box<Self>) -> io::Result<()> {
        self.temporary.rename_to(&self.path)
    }
}
