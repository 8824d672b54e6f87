//! What a named forest holds. Each part works in place from a snapshot, and takes edits beside that.

mod column;
mod comments;
pub mod layout;
mod lookup;
mod names;
mod preambles;
mod roots;
mod sort;
mod texts;

pub use column::Column;
pub use comments::{CommentTable, Comments};
pub use names::{Names, next_id};
pub use preambles::{PreambleList, Preambles};
pub use roots::{Root, Roots};
pub use texts::TextList;
