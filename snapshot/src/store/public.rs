//! `Store`: a forest in memory whose commits are on disk.

use std::fmt;
use std::ops::{Deref, DerefMut};
use std::path::Path;

use bytemuck::Pod;
use succinct_ett::raw::{begin_keeping_edits, is_interrupted, keep_updates, kept_edits};
use succinct_ett::{Editable, Graph, LabeledForest, Transaction};

use super::disk::{Disk, Paths, SystemDisk};
use super::edits;
use super::error::StoreError;
use super::journal::{Commits, SnapshotId};
use super::reader::read_both;
use super::writer::Writer;
use crate::{Archivable, Snapshot, StoredMonoid, write_to_sink};

/// What a [`Store`] can hold: a `LabeledForest` or a `Graph` on the heap, with any [`StoredMonoid`]. This trait is sealed.
pub trait Storable: Archivable + Editable<Value: Pod> + Sized {
    #[doc(hidden)]
    fn thaw(view: &Self::View<'_>) -> Self;
}

impl<M: StoredMonoid> Storable for LabeledForest<M> {
    fn thaw(view: &Self::View<'_>) -> Self {
        view.to_heap()
    }
}

impl<M: StoredMonoid> Storable for Graph<M> {
    fn thaw(view: &Self::View<'_>) -> Self {
        view.to_heap()
    }
}

/// A snapshot that can be edited. Its forest or graph `F` lies in memory, and each commit is on disk when it returns.
///
/// The snapshot stays an ordinary one. Commits go to a journal beside it, whose name is the snapshot's with `-journal` added.
/// A [checkpoint](Self::checkpoint) folds them into the snapshot. **Copy, move or remove the two files together**, and do not
/// [`save`](crate::save) over a snapshot that has commits in its journal.
///
/// After a crash or a power cut at any moment, the store opens at a whole commit, and no earlier than the last one that returned. That
/// relies on a disk that keeps what was synced, even while later bytes of the same file are written. On Windows, where folders cannot be
/// synced, a power cut soon after a checkpoint or after the first commit can break that promise.
///
/// There is one writer at a time. Meanwhile, any process can [`load`](Self::load) a commit, and one that has [mapped](crate::map) the
/// snapshot keeps the checkpoint that it mapped.
///
/// ```
/// use succinct_ett::LabeledForest;
/// use succinct_ett_snapshot::{Store, save};
///
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("forest.ett");
/// save(&LabeledForest::from_edges(4, [(0, 1), (1, 2)])?, &[], &path)?;
///
/// let mut store = Store::<LabeledForest>::open(&path)?;
/// let mut change = store.begin();
/// change.cut(1, 2)?;
/// change.link(1, 3)?;
/// change.commit()?;
/// assert!(store.forest().connected(0, 3)?);
/// assert!(Store::<LabeledForest>::load(&path)?.forest.connected(0, 3)?);
/// store.checkpoint()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Store<F> {
    forest: F,
    files: Files,
    torn_bytes: u64,
}

/// All of a store but its forest, which a transaction borrows apart.
struct Files {
    writer: Writer,
    user_bytes: Vec<u8>,
    checkpoints_by_itself: bool,
    checkpoint_error: Option<StoreError>,
    /// This is set while a transaction lasts, and so stays set if one is leaked or ends in a panic.
    is_in_transaction: bool,
}

impl Files {
    fn checkpoint(&mut self, forest: &impl Archivable) -> Result<(), StoreError> {
        self.writer.checkpoint(&|sink| write_to_sink(forest, &self.user_bytes, sink))?;
        self.checkpoint_error = None;
        Ok(())
    }

    fn is_poisoned(&self) -> bool {
        self.is_in_transaction || self.writer.is_poisoned()
    }
}

/// A forest or graph as it was at one commit of a [`Store`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Commit<F> {
    /// The forest or graph, on the heap.
    pub forest: F,
    /// The commit's [number](Store::latest_commit).
    pub number: u64,
    /// The caller's bytes that were saved with the snapshot.
    pub user_bytes: Vec<u8>,
}

impl<F: Storable> Store<F> {
    /// Opens any snapshot of this kind for writing, with the commits in its journal. It costs a [checked open](Snapshot::open), a thaw and the
    /// journal's edits, and needs memory for the file beside the forest meanwhile.
    ///
    /// It holds a lock on a file whose name is the snapshot's with `-lock` added, until it is dropped or its process ends. If a crash
    /// has torn the journal's last record, that is [dropped](Self::torn_tail).
    ///
    /// # Errors
    /// [`StoreError::Locked`], and those of [`load`](Self::load). A snapshot or a journal that is refused is left as it is.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, StoreError> {
        Self::open_paths(Box::new(SystemDisk), Paths::resolved(path.as_ref())?)
    }

    /// As [`open`](Self::open), on a simulated disk. The project's tests use this; it is not public API.
    #[doc(hidden)]
    pub fn open_on(disk: Box<dyn Disk>, path: &Path) -> Result<Self, StoreError> {
        Self::open_paths(disk, Paths::beside(path.to_owned()))
    }

    fn open_paths(disk: Box<dyn Disk>, paths: Paths) -> Result<Self, StoreError> {
        let lock = disk.lock(&paths.lock)?.ok_or(StoreError::Locked)?;
        let Loaded { commit, snapshot, commits, edits } = Loaded::read(&*disk, &paths, None)?;
        let writer = Writer::resume(disk, (paths, lock), snapshot, (&commits, edits))?;
        let Commit { forest, user_bytes, .. } = commit;
        let files = Files {
            writer,
            user_bytes,
            checkpoints_by_itself: true,
            checkpoint_error: None,
            is_in_transaction: false,
        };
        Ok(Self { forest, files, torn_bytes: commits.torn_bytes() })
    }

    /// Reads the latest commit, even while a store is open on the snapshot. It takes no lock and changes no file, and otherwise costs as
    /// much as [`open`](Self::open). A commit that is being synced at that moment may be read already.
    ///
    /// # Errors
    /// [`StoreError::Io`], [`StoreError::Snapshot`], [`StoreError::ForeignJournal`], [`StoreError::DamagedJournal`],
    /// [`StoreError::NewerJournal`].
    pub fn load(path: impl AsRef<Path>) -> Result<Commit<F>, StoreError> {
        Loaded::read(&SystemDisk, &Paths::resolved(path.as_ref())?, None).map(|loaded| loaded.commit)
    }

    /// As [`load`](Self::load), for the commit with this [number](Self::latest_commit). That can be any from the last checkpoint on.
    ///
    /// ```
    /// use succinct_ett::Graph;
    /// use succinct_ett_snapshot::{Store, save};
    ///
    /// let folder = tempfile::tempdir()?;
    /// let path = folder.path().join("graph.ett");
    /// save(&Graph::from_edges(2, [])?, &[], &path)?;
    /// let mut store = Store::<Graph>::open(&path)?;
    /// for _ in 0..3 {
    ///     let mut change = store.begin();
    ///     change.insert_edge(0, 1)?;
    ///     change.commit()?;
    /// }
    /// assert_eq!(Store::<Graph>::load_at(&path, 2)?.forest.edge_count(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`StoreError::NoSuchCommit`], and those of [`load`](Self::load).
    pub fn load_at(path: impl AsRef<Path>, number: u64) -> Result<Commit<F>, StoreError> {
        Loaded::read(&SystemDisk, &Paths::resolved(path.as_ref())?, Some(number)).map(|loaded| loaded.commit)
    }

    /// As [`load`](Self::load) or [`load_at`](Self::load_at), on a simulated disk. The project's tests use this; it is not public API.
    #[doc(hidden)]
    pub fn load_on(disk: &dyn Disk, path: &Path, number: Option<u64>) -> Result<Commit<F>, StoreError> {
        Loaded::read(disk, &Paths::beside(path.to_owned()), number).map(|loaded| loaded.commit)
    }

    /// The forest or graph at the latest commit. O(1).
    #[must_use]
    pub fn forest(&self) -> &F {
        &self.forest
    }

    /// The caller's bytes that were saved with the snapshot. Each checkpoint keeps them. O(1).
    #[must_use]
    pub fn user_bytes(&self) -> &[u8] {
        &self.files.user_bytes
    }

    /// The number of the latest commit. A snapshot that never had a journal is commit 0, and the count goes on through checkpoints. O(1).
    #[must_use]
    pub fn latest_commit(&self) -> u64 {
        self.files.writer.latest_commit()
    }

    /// How many bytes opening dropped from the end of the journal, if it dropped any. A crash leaves them, from a commit that
    /// never returned. Damage to the very last record looks the same. O(1).
    #[must_use]
    pub fn torn_tail(&self) -> Option<u64> {
        Some(self.torn_bytes).filter(|&bytes| bytes > 0)
    }

    /// Starts a transaction. O(1).
    pub fn begin(&mut self) -> StoreTransaction<'_, F> {
        let is_poisoned = self.files.is_poisoned();
        self.files.is_in_transaction = true;
        let updates = begin_keeping_edits(&mut self.forest);
        StoreTransaction { updates, guard: Guard { files: &mut self.files, is_poisoned } }
    }

    /// Folds the journal's commits into the snapshot, if there are any, at the cost of [`save`](crate::save). Earlier commits can then
    /// no longer be [loaded](Self::load_at).
    ///
    /// # Errors
    /// [`StoreError::Io`], which on Windows includes a snapshot that is mapped. No commit is lost by it. [`StoreError::Poisoned`].
    pub fn checkpoint(&mut self) -> Result<(), StoreError> {
        if self.files.is_poisoned() { Err(StoreError::Poisoned) } else { self.files.checkpoint(&self.forest) }
    }

    /// Whether a commit also checkpoints, once replaying the journal would cost about as much as opening the snapshot. It does
    /// unless this says otherwise: after one edit for each KiB of the snapshot, and no fewer than 1,024. O(1).
    pub fn set_auto_checkpoint(&mut self, is_on: bool) {
        self.files.checkpoints_by_itself = is_on;
    }

    /// Why the last automatic checkpoint failed, unless one has succeeded since. Its commit stands, and it is tried again after as many edits. O(1).
    #[must_use]
    pub fn auto_checkpoint_error(&self) -> Option<&StoreError> {
        self.files.checkpoint_error.as_ref()
    }
}

impl<F: Storable + fmt::Debug> fmt::Debug for Store<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Store")
            .field("forest", &self.forest)
            .field("latest_commit", &self.latest_commit())
            .finish_non_exhaustive()
    }
}

/// A commit, with what a writer needs to know about the files that it came from.
struct Loaded<F> {
    commit: Commit<F>,
    snapshot: SnapshotId,
    commits: Commits,
    edits: u64,
}

impl<F: Storable> Loaded<F> {
    fn read(disk: &dyn Disk, paths: &Paths, number: Option<u64>) -> Result<Self, StoreError> {
        let (bytes, commits) = read_both(disk, paths, |path| disk.read(path))?;
        let (snapshot, commits) = (Snapshot::<F, _>::open(&*bytes)?, commits?);
        let (mut forest, number) = (F::thaw(&snapshot.view()), number.unwrap_or(*commits.numbers().end()));
        let edits = commits.replay(&mut forest, number)?;
        let commit = Commit { forest, number, user_bytes: snapshot.user_bytes().to_vec() };
        Ok(Self { commit, snapshot: SnapshotId::of(&bytes), commits, edits })
    }
}

/// A [`Transaction`] on the forest or graph of a [`Store`]. It dereferences to one, and so has all its updates and queries, and nests. Only
/// its [`commit`](Self::commit) differs. Dropping it undoes its updates, and writes nothing.
///
/// The snapshot's fingers are kept as in any transaction. One that lost its edge or vertex to an update which was undone has it again
/// when the store is next opened, unless a checkpoint comes first.
#[must_use = "the updates are undone unless `commit` is called"]
pub struct StoreTransaction<'a, F: Storable> {
    updates: Transaction<'a, F>,
    /// It is dropped second, once the updates are undone.
    guard: Guard<'a>,
}

/// Tells the store that its transaction has ended in good order.
struct Guard<'a> {
    files: &'a mut Files,
    /// Whether the store was poisoned before the transaction, or a monoid has panicked in it.
    is_poisoned: bool,
}

impl Drop for Guard<'_> {
    fn drop(&mut self) {
        self.files.is_in_transaction = self.is_poisoned || std::thread::panicking();
    }
}

impl<F: Storable> Drop for StoreTransaction<'_, F> {
    fn drop(&mut self) {
        // The caller may have caught a monoid's panic. The thread is then not panicking, and yet the updates cannot be undone.
        self.guard.is_poisoned |= is_interrupted(&mut self.updates);
    }
}

impl<F: Storable> StoreTransaction<'_, F> {
    /// Keeps the updates, and returns the commit's [number](Store::latest_commit) once they are on disk. It appends 32 bytes and
    /// at most 25 for each update beside its value, and syncs once. It may then [checkpoint](Store::set_auto_checkpoint). Without any update,
    /// it writes nothing and returns the latest number.
    ///
    /// # Errors
    /// [`StoreError::Io`], [`StoreError::Poisoned`]. The updates are then undone.
    pub fn commit(mut self) -> Result<u64, StoreError> {
        if self.guard.is_poisoned || is_interrupted(&mut self.updates) {
            return Err(StoreError::Poisoned);
        }
        let (files, edits, mut bytes) = (&mut *self.guard.files, kept_edits(&mut self.updates), Vec::new());
        if !edits.is_empty() {
            edits.iter().for_each(|edit| edits::write(edit, &mut bytes));
            files.writer.commit(&bytes, edits.len() as u64)?;
            if files.checkpoints_by_itself && files.writer.needs_checkpoint() {
                files.checkpoint_error = files.checkpoint(&*self.updates).err();
            }
        }
        keep_updates(&mut self.updates);
        Ok(files.writer.latest_commit())
    }

    /// Undoes the updates, as dropping it does.
    pub fn rollback(self) {}
}

impl<'a, F: Storable> Deref for StoreTransaction<'a, F> {
    type Target = Transaction<'a, F>;

    fn deref(&self) -> &Self::Target {
        &self.updates
    }
}

impl<F: Storable> DerefMut for StoreTransaction<'_, F> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.updates
    }
}

impl<F: Storable + fmt::Debug> fmt::Debug for StoreTransaction<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.updates.fmt(f)
    }
}
