//! Networks with names, which may have cycles.

mod batches;
mod building;
mod edits;
mod named;
mod queries;
mod saving;

pub use named::NamedGraph;
