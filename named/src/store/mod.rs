//! What a named forest holds. Each part works in place from a snapshot, and takes edits beside that.

pub mod annex;
mod column;
mod comments;
mod headings;
mod lookup;
mod names;
mod roots;
mod sort;
mod texts;
mod trees;

pub use column::Column;
pub use comments::{CommentTable, Comments};
pub use headings::{HeadingList, Headings};
pub use names::{Names, next_id};
pub use roots::{Root, Roots};
pub use texts::TextList;
pub(crate) use trees::{Summed, Thawed, Trees, with_forest, with_thawed};
