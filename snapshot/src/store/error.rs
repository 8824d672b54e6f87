//! Why a store does not open, or a commit fails.

use std::io;

/// Why a [`Store`](crate::Store) refused a request.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum StoreError {
    /// The file system failed. After a commit, the updates are undone in memory. They are not on disk either, unless the store now
    /// gives [`Poisoned`](Self::Poisoned).
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The snapshot does not open.
    #[error(transparent)]
    Snapshot(#[from] crate::Error),
    /// A store is open on the snapshot already, in this process or in another. [`Store::load`](crate::Store::load) can still read it.
    #[error("another writer has the snapshot open as a store")]
    Locked,
    /// The journal has commits that were made to another snapshot than the one that is there now. Put that one back, or remove the
    /// journal to give the commits up.
    #[error(
        "the journal belongs to another snapshot; put that one back, or remove the journal to give up its commits"
    )]
    ForeignJournal,
    /// The journal was changed after it was written, somewhere before its last record.
    #[error("the journal is damaged at byte {offset}: it breaks the rule that {rule}")]
    DamagedJournal {
        /// Where the header or the record starts that is damaged. Cutting the file there keeps the commits before it.
        offset: u64,
        /// The rule, in words that may change.
        rule: &'static str,
    },
    /// A later release wrote the journal. Upgrade this crate.
    #[error("the journal has format version {found}, and this release reads up to {supported}")]
    NewerJournal {
        /// The version of the journal.
        found: u32,
        /// The newest version that this release reads.
        supported: u32,
    },
    /// The commit has not been made, or a checkpoint has folded it in with later ones.
    #[error("there is no commit {wanted} to load, only those from {oldest} to {latest}")]
    NoSuchCommit {
        /// The number that was asked for.
        wanted: u64,
        /// The commit that the snapshot holds.
        oldest: u64,
        /// The latest commit.
        latest: u64,
    },
    /// Memory and disk may differ, because a failed commit could not be taken back, a transaction was leaked or ended in a
    /// panic, or the monoid panicked. Drop the store and open it again.
    #[error("an earlier failure may have left the store unlike its files; open it again")]
    Poisoned,
    /// Saving over the snapshot would cut it off from the commits in its journal.
    #[doc(hidden)]
    #[error("the snapshot has commits in its journal, which saving over it would lose")]
    HasCommits,
    /// The file to be saved over is itself a journal.
    #[doc(hidden)]
    #[error("the file is the journal of a snapshot")]
    IsJournal,
}
