//! A file system in memory whose every write, sync and rename can fail, and whose power can be cut.
//!
//! What was not synced may be lost, or kept in any pieces, or turn into garbage where it made a file longer. A sync that fails
//! forgets its writes, as Linux does: they stay readable, and no later sync makes them durable.

use std::collections::BTreeMap;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard};

use arbitrary::Arbitrary;
use fastrand::Rng;
use succinct_ett_snapshot::{AlignedBytes, Disk, NewFile, OpenFile};

/// The pieces of a write that are kept or lost together. They are far smaller than a real sector, so that small records tear.
const SECTOR: usize = 12;

#[derive(Arbitrary, Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    /// One operation fails, perhaps after part of its work.
    Once,
    /// That one and all later ones fail, until the disk is repaired.
    Lasting,
    /// The process dies in that operation. The system lives on, and still owes the disk what was written.
    Kill,
}

#[derive(Clone)]
enum Change {
    Write(usize, Vec<u8>),
    Truncate(usize),
}

impl Change {
    fn apply(&self, bytes: &mut Vec<u8>) {
        match self {
            Self::Write(offset, new) => {
                bytes.resize(bytes.len().max(offset + new.len()), 0);
                bytes[*offset..][..new.len()].copy_from_slice(new);
            }
            Self::Truncate(length) => bytes.resize(*length, 0),
        }
    }

    /// Applies all of it, none of it, or some of its sectors.
    fn apply_torn(&self, bytes: &mut Vec<u8>, rng: &mut Rng) {
        match (self, rng.u8(..5)) {
            (_, 0) => {}
            (Self::Write(offset, new), 2..) => {
                let length =
                    if rng.bool() { offset + new.len() } else { rng.usize(*offset..=offset + new.len()) };
                let is_zeroed = rng.bool();
                bytes.resize_with(bytes.len().max(length), || if is_zeroed { 0 } else { rng.u8(..) });
                for (index, sector) in
                    new[..length - offset].chunks(SECTOR).enumerate().filter(|_| rng.u8(..4) > 0)
                {
                    Self::Write(offset + index * SECTOR, sector.to_vec()).apply(bytes);
                }
            }
            _ => self.apply(bytes),
        }
    }
}

#[derive(Clone, Default)]
struct File {
    visible: Vec<u8>,
    durable: Vec<u8>,
    unsynced: Vec<Change>,
}

#[derive(Default)]
struct State {
    files: Vec<File>,
    names: BTreeMap<PathBuf, usize>,
    durable_names: BTreeMap<PathBuf, usize>,
    unsynced_names: Vec<(PathBuf, usize)>,
    is_locked: bool,
    operations: usize,
    fault: Option<(usize, Fault)>,
    rng: Rng,
}

impl State {
    /// Counts an operation, and says whether it fails and how.
    fn next_fault(&mut self) -> Option<Fault> {
        self.operations += 1;
        let (at, fault) = self.fault?;
        (self.operations - 1 == at || self.operations > at && fault != Fault::Once).then_some(fault)
    }

    /// Whether an operation that fails does its work all the same. Only the one in which the fault begins may.
    fn works_anyway(&mut self) -> bool {
        self.fault.is_some_and(|(at, _)| self.operations - 1 == at) && self.rng.bool()
    }

    /// Runs an operation that is done whole or not at all.
    fn atomically(&mut self, work: impl FnOnce(&mut Self)) -> io::Result<()> {
        let fault = self.next_fault();
        if fault.is_none() || self.works_anyway() {
            work(self);
        }
        fault.map_or(Ok(()), |_| Err(ErrorKind::StorageFull.into()))
    }

    fn change(&mut self, file: usize, change: Change) {
        change.apply(&mut self.files[file].visible);
        self.files[file].unsynced.push(change);
    }

    fn write(&mut self, file: usize, offset: usize, bytes: &[u8]) -> io::Result<()> {
        let fault = self.next_fault();
        if fault.is_none() || self.works_anyway() {
            let written = if fault.is_none() { bytes.len() } else { self.rng.usize(..=bytes.len()) };
            self.change(file, Change::Write(offset, bytes[..written].to_vec()));
        }
        fault.map_or(Ok(()), |_| Err(ErrorKind::StorageFull.into()))
    }

    fn sync(&mut self, file: usize) -> io::Result<()> {
        let fault = self.next_fault();
        if fault != Some(Fault::Kill) {
            let File { durable, unsynced, .. } = &mut self.files[file];
            for change in std::mem::take(unsynced) {
                match change {
                    _ if fault.is_none() => change.apply(durable),
                    Change::Write(..) => change.apply_torn(durable, &mut self.rng),
                    // A file's length is in the file system's own journal, which does not forget.
                    Change::Truncate(_) => unsynced.push(change),
                }
            }
        }
        fault.map_or(Ok(()), |_| Err(ErrorKind::Other.into()))
    }

    fn named(&self, path: &Path) -> io::Result<usize> {
        self.names.get(path).copied().ok_or(ErrorKind::NotFound.into())
    }
}

/// Clones share one disk.
#[derive(Clone)]
pub struct SimulatedDisk(Arc<Mutex<State>>);

impl SimulatedDisk {
    pub fn new(seed: u64) -> Self {
        Self(Arc::new(Mutex::new(State { rng: Rng::with_seed(seed), ..State::default() })))
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(std::sync::PoisonError::into_inner)
    }

    /// Puts a file there, durably and without counting an operation.
    pub fn put(&self, path: &str, bytes: &[u8]) {
        let mut state = self.state();
        let file = state.files.len();
        state.files.push(File { visible: bytes.to_vec(), durable: bytes.to_vec(), unsynced: Vec::new() });
        state.names.insert(path.into(), file);
        state.durable_names.insert(path.into(), file);
    }

    pub fn get(&self, path: &str) -> Option<Vec<u8>> {
        self.read(Path::new(path)).ok().map(|bytes| bytes.to_vec())
    }

    /// How many writes, syncs and other changes it has been asked for.
    pub fn operations(&self) -> usize {
        self.state().operations
    }

    pub fn fail_after(&self, operations: usize, fault: Fault) {
        let mut state = self.state();
        state.fault = Some((state.operations + operations, fault));
    }

    /// The fault, once it has begun.
    pub fn fault(&self) -> Option<Fault> {
        let state = self.state();
        state.fault.filter(|&(at, _)| at < state.operations).map(|(_, fault)| fault)
    }

    /// Ends a fault that has begun. One that is still to come stays.
    pub fn repair(&self) {
        if self.fault().is_some() {
            self.state().fault = None;
        }
    }

    pub fn cut_power(&self, seed: u64) {
        let (state, mut rng) = (&mut *self.state(), Rng::with_seed(seed));
        state.durable_names.extend(state.unsynced_names.drain(..).filter(|_| rng.bool()));
        state.names = state.durable_names.clone();
        for File { visible, durable, unsynced } in &mut state.files {
            unsynced.drain(..).for_each(|change| change.apply_torn(durable, &mut rng));
            visible.clone_from(durable);
        }
    }
}

struct Lock(SimulatedDisk);

impl Drop for Lock {
    fn drop(&mut self) {
        self.0.state().is_locked = false;
    }
}

struct Handle {
    disk: SimulatedDisk,
    file: usize,
    path: PathBuf,
}

impl Disk for SimulatedDisk {
    fn lock(&self, _: &Path) -> io::Result<Option<Box<dyn Send + Sync>>> {
        let was_locked = std::mem::replace(&mut self.state().is_locked, true);
        Ok((!was_locked).then(|| Box::new(Lock(self.clone())) as _))
    }

    fn read(&self, path: &Path) -> io::Result<AlignedBytes> {
        let state = self.state();
        Ok(AlignedBytes::from(&state.files[state.named(path)?].visible[..]))
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn OpenFile>> {
        self.state().atomically(|_| ())?;
        Ok(Box::new(Handle { disk: self.clone(), file: self.state().named(path)?, path: path.into() }))
    }

    fn create(&self, path: &Path, _: &Path) -> io::Result<Box<dyn NewFile>> {
        let mut state = self.state();
        state.atomically(|state| state.files.push(File::default()))?;
        Ok(Box::new(Handle { disk: self.clone(), file: state.files.len() - 1, path: path.into() }))
    }

    fn sync_file(&self, path: &Path) -> io::Result<()> {
        let mut state = self.state();
        state.named(path).and_then(|file| state.sync(file))
    }

    fn sync_folder_of(&self, _: &Path) -> io::Result<()> {
        self.state().atomically(|state| state.durable_names.extend(state.unsynced_names.drain(..)))
    }
}

impl OpenFile for Handle {
    fn write_at(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        self.disk.state().write(self.file, offset as usize, bytes)
    }

    fn truncate(&mut self, length: u64) -> io::Result<()> {
        self.disk.state().atomically(|state| state.change(self.file, Change::Truncate(length as usize)))
    }

    fn sync(&mut self) -> io::Result<()> {
        self.disk.state().sync(self.file)
    }
}

impl Write for Handle {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut state = self.disk.state();
        let end = state.files[self.file].visible.len();
        state.write(self.file, end, bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl NewFile for Handle {
    fn sync(&mut self) -> io::Result<()> {
        OpenFile::sync(self)
    }

    fn rename(self: Box<Self>) -> io::Result<()> {
        self.disk.state().atomically(|state| {
            state.names.insert(self.path.clone(), self.file);
            state.unsynced_names.push((self.path.clone(), self.file));
        })
    }
}
