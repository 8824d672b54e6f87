//! Blocks: the clusters and packs, as parentheses in one arena of words.
//!
//! [`Blocks`] allocates them and moves parentheses between them. [`BlocksView`] reads them. Nothing here knows about runs, homes or
//! fingers, beyond keeping the heads of their lists in each header.

mod allocator;
mod contents;
mod layout;
mod moves;
mod scratch;
mod view;

pub use allocator::Blocks;
pub use contents::{Contents, Parens};
pub use layout::{Columns, Header, granule, most_room, only_room, size_class, words_for};
pub use scratch::{SCRATCH_MARGIN, Scratch};
pub use view::BlocksView;
