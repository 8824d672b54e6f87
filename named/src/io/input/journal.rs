//! The journal that lies beside a snapshot, as `ett` found it.

use succinct_ett_snapshot::{Commits, StoreError};

use crate::error::{Error, ErrorKind, Result};
use crate::note::{Note, NoteKind};
use crate::spelling::counted;

/// The commits of a journal, or why it cannot be used. A damaged snapshot makes a sound journal look wrong, so that error
/// waits until the snapshot has been checked.
pub struct Journal(pub Result<Commits, StoreError>);

impl Default for Journal {
    fn default() -> Self {
        Self(Ok(Commits::default()))
    }
}

impl Journal {
    /// The commits, which this gives up. It notes how many there are, and any torn tail.
    pub(crate) fn take(&mut self, notes: &mut Vec<Note>) -> Result<Commits> {
        let commits = std::mem::take(self).0.map_err(error_of)?;
        if !commits.is_empty() {
            let (oldest, latest) = commits.numbers().into_inner();
            let count = counted(latest - oldest, "commit", "commits");
            notes.push(NoteKind::Doubtful.note(format!("read {count} from the journal")));
        }
        if commits.torn_bytes() > 0 {
            let bytes = counted(commits.torn_bytes(), "byte", "bytes");
            notes.push(NoteKind::Doubtful.note(format!(
                "left out the journal's last {bytes}: a commit that is unfinished or damaged"
            )));
        }
        Ok(commits)
    }
}

pub fn error_of(error: StoreError) -> Error {
    let message = match error {
        StoreError::Io(error) => format!("cannot read the journal: {error}"),
        error => error.to_string(),
    };
    ErrorKind::Snapshot.cause(message).into()
}
