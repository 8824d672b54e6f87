//! Snapshots that can be edited: a snapshot, and a journal of the commits since it was written.
//!
//! | File | Job |
//! | --- | --- |
//! | `public` | `Store` and its transactions |
//! | `writer` | The order of writes, syncs and renames that survives a crash |
//! | `reader` | Reading a snapshot and a journal that belong together, while a writer may change both |
//! | `saving` | Replacing a file from outside any store, unless that would lose commits |
//! | `journal`, `edits` | The journal's bytes, which `docs/journal-format.md` specifies |
//! | `disk`, `lock` | The few operations on files that the others use, which tests replace |

mod disk;
mod edits;
mod error;
mod journal;
mod lock;
mod public;
mod reader;
mod saving;
mod writer;

pub use disk::{Disk, NewFile, OpenFile};
pub use error::StoreError;
pub use journal::Commits;
pub use public::{Commit, Storable, Store, StoreTransaction};
pub use reader::open_with_journal;
pub use saving::{ensure_no_store, replace_unless_store};
