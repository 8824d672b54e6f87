//! What the `ett` command shares with this crate. It is not public API, and any release may change it.

use succinct_ett_snapshot::{Commits, StoreError};

use crate::Input;
pub use crate::advice::{Audience, Message};
pub use crate::error::excerpt;
pub use crate::io::input::Text;
use crate::io::input::journal::Journal;
pub use crate::io::reader::noting_repeated_bridges;
pub use crate::spelling::{MAX_NAME_BYTES, Number, counted, quoted};
pub use crate::suggest::FindOrSuggest;

pub fn place(line: u64, column: u64) -> crate::Place {
    crate::Place { line, column }
}

/// Makes a reader answer from the latest commit of the snapshot in `input`, or fail with the journal's error.
pub fn with_journal(mut input: Input<'_>, journal: Result<Commits, StoreError>) -> Input<'_> {
    input.journal = Journal(journal);
    input
}

/// The commits that [`with_journal`] gave to an input.
pub fn commits_of<'a>(input: &'a Input) -> Option<&'a Commits> {
    input.journal.0.as_ref().ok()
}
