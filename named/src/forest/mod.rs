//! The forest with names, roots, lengths, comments and values.

mod arrays;
mod batches;
mod builder;
mod edits;
mod labels;
mod lookup;
mod named;
mod paths;
mod preorder;
mod queries;
mod saving;
mod subtrees;
mod walk;

pub(crate) use builder::ForestBuilder;
pub(crate) use edits::ensure_length;
pub use named::NamedForest;
