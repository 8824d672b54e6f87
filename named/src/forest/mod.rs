//! The forest with names, roots, lengths, comments and values.

mod batches;
mod builder;
mod edits;
mod lookup;
mod named;
mod paths;
mod queries;
mod saving;
mod walk;

pub(crate) use builder::ForestBuilder;
pub(crate) use edits::ensure_length;
pub use named::NamedForest;
