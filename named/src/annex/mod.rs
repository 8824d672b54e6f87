//! The names, roots, comments and preambles of a named forest, which a snapshot stores beside the core's trees.
//!
//! Each part is read in place from the snapshot's bytes, and keeps later edits in a structure of its own.

mod bare_names;
mod bit_list;
mod column;
mod comments;
mod edited_texts;
mod ids;
mod interpolation;
pub mod layout;
mod lookup;
mod name_edits;
mod name_index;
mod names;
mod naming;
mod preambles;
mod root_check;
mod root_index;
mod root_mending;
mod roots;
mod sort;
pub mod stamp;
mod suggestions;
mod texts;

pub use bare_names::BareNameList;
pub use bit_list::BitList;
pub use column::Column;
pub use comments::{CommentTable, Comments, NHX};
pub use ids::Ids;
pub use names::{Names, next_id};
pub use preambles::{CopiedPreamble, PreambleList, Preambles};
pub use root_index::Root;
pub use roots::Roots;
pub use texts::TextList;
