//! Writing commits and checkpoints, in an order that leaves a whole commit on disk wherever it is interrupted.
//!
//! Only the journal's end is ever changed in place. A whole new file is written under a temporary name, synced, and renamed.

use std::io::{self, BufWriter, Write};

use super::disk::{Disk, OpenFile, Paths};
use super::error::StoreError;
use super::journal::{Commits, End, SnapshotId};

/// Replaying an edit takes about as long as reading, checking and thawing this many bytes of a snapshot.
const BYTES_AN_EDIT: u64 = 1_024;
/// However small the snapshot, opening takes a few syncs, and so as long as replaying about this many edits.
const FEWEST_EDITS: u64 = 1_024;

/// Writes a snapshot from front to back.
pub type WriteSnapshot<'a> = dyn Fn(&mut dyn FnMut(&[u8]) -> io::Result<()>) -> io::Result<()> + 'a;

/// The files of a store that holds the lock.
pub struct Writer {
    disk: Box<dyn Disk>,
    paths: Paths,
    /// The snapshot that a new journal would be for, and the number of the commit that it holds.
    snapshot: SnapshotId,
    checkpoint: u64,
    /// This is `None` until a commit needs a journal.
    journal: Option<(Box<dyn OpenFile>, End)>,
    /// How many edits were committed since a checkpoint was last tried.
    edits: u64,
    /// Whether the journal may hold a commit that was undone in memory.
    is_poisoned: bool,
    /// It comes last, so that it is released after the journal is closed.
    _lock: Box<dyn Send + Sync>,
}

impl Writer {
    /// Takes over the files in which `commits` were found and so many `edits` replayed, and mends what a crash left in them.
    pub fn resume(
        disk: Box<dyn Disk>,
        (paths, lock): (Paths, Box<dyn Send + Sync>),
        snapshot: SnapshotId,
        (commits, edits): (&Commits, u64),
    ) -> io::Result<Self> {
        let mut journal =
            commits.end().map(|end| disk.open(&paths.journal).map(|file| (file, end))).transpose()?;
        // A writer that was killed may have left any of this in the system's cache alone. New commits must not build on that.
        disk.sync_file(&paths.snapshot)?;
        if let Some((file, end)) = &mut journal {
            if commits.torn_bytes() > 0 {
                file.truncate(end.offset)?;
            }
            // If the last record's sync failed, the system may show it and yet never write it, unless it is written again.
            let last = commits.last_record();
            file.write_at(end.offset - last.len() as u64, last)?;
            file.sync()?;
        }
        disk.sync_folder_of(&paths.snapshot)?;
        let checkpoint = *commits.numbers().start();
        let mut writer =
            Self { disk, paths, snapshot, checkpoint, journal, edits, is_poisoned: false, _lock: lock };
        if commits.has_folded_commits() && commits.is_empty() {
            writer.start_journal()?;
        }
        Ok(writer)
    }

    pub fn latest_commit(&self) -> u64 {
        self.journal.as_ref().map_or(self.checkpoint, |(_, end)| end.commit)
    }

    pub fn is_poisoned(&self) -> bool {
        self.is_poisoned
    }

    /// Whether replaying the journal would cost about as much as opening the snapshot.
    pub fn needs_checkpoint(&self) -> bool {
        self.edits >= FEWEST_EDITS.max(self.snapshot.length() / BYTES_AN_EDIT)
    }

    /// Puts an empty journal in place of any old one, whose commits the snapshot must hold durably. If this fails, either may be
    /// on disk. Both then mean the same, and the next commit tries again.
    fn start_journal(&mut self) -> io::Result<()> {
        self.journal = None;
        let (header, end) = End::of_new(self.snapshot, self.checkpoint);
        let mut file = self.disk.create(&self.paths.journal, &self.paths.snapshot)?;
        file.write_all(&header)?;
        file.sync()?;
        file.rename()?;
        self.disk.sync_folder_of(&self.paths.journal)?;
        self.journal = Some((self.disk.open(&self.paths.journal)?, end));
        Ok(())
    }

    /// Appends the record that `make` gives for the journal's end, durably. If that fails, the record is taken out again.
    fn append(&mut self, make: impl FnOnce(End) -> (Vec<u8>, End)) -> io::Result<()> {
        if self.journal.is_none() {
            self.start_journal()?;
        }
        let (file, end) = self.journal.as_mut().expect("a journal was started");
        let (record, new_end) = make(*end);
        let appended = file.write_at(end.offset, &record).and_then(|()| file.sync());
        match appended {
            Ok(()) => *end = new_end,
            Err(_) => self.is_poisoned = file.truncate(end.offset).and_then(|()| file.sync()).is_err(),
        }
        appended
    }

    /// Makes a commit of so many edits durable.
    pub fn commit(&mut self, edits: &[u8], count: u64) -> io::Result<()> {
        self.append(|end| end.with_commit(edits)).map(|()| self.edits += count)
    }

    /// Replaces the snapshot by one of the latest commit, and empties the journal.
    pub fn checkpoint(&mut self, write: &WriteSnapshot) -> Result<(), StoreError> {
        if self.latest_commit() == self.checkpoint {
            return Ok(());
        }
        // The count starts again even if this checkpoint fails, so that not every later commit tries another.
        self.edits = 0;
        let mut file = self.disk.create(&self.paths.snapshot, &self.paths.snapshot)?;
        let (mut buffered, mut id) = (BufWriter::with_capacity(1 << 18, &mut file), SnapshotId::default());
        write(&mut |piece| {
            id.extend(piece);
            buffered.write_all(piece)
        })?;
        buffered.into_inner().map_err(io::IntoInnerError::into_error)?.sync()?;

        // From here on the journal names both snapshots, so it does not matter whether the rename happens or lasts. Commits can
        // even go on being appended.
        self.append(|end| end.with_checkpoint(id))?;
        file.rename()?;
        self.disk.sync_folder_of(&self.paths.snapshot)?;
        (self.snapshot, self.checkpoint) = (id, self.latest_commit());
        Ok(self.start_journal()?)
    }
}
