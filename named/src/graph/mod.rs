//! Networks with names, which may have cycles.

mod building;
mod edits;
mod named;
mod queries;
mod saving;
mod storage;

pub use named::NamedGraph;
pub(crate) use storage::{Network, with_graph};
