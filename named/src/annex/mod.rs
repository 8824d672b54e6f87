//! What a named forest holds. Each part works in place from a snapshot, and takes edits beside that.

mod column;
mod comments;
mod headings;
pub mod layout;
mod lookup;
mod names;
mod roots;
mod sort;
mod texts;

pub use column::Column;
pub use comments::{CommentTable, Comments};
pub use headings::{HeadingList, Headings};
pub use names::{Names, next_id};
pub use roots::{Root, Roots};
pub use texts::TextList;
