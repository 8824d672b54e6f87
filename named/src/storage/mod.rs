//! The core's forest or graph inside a named one.
//!
//! It has one of four types: on the heap or mapped, and with or without values. The rest of this crate sees it as a trait
//! object, and so is compiled once. Only the thin methods in `forest` and `graph` are compiled for each type.

mod backing;
mod forest;
mod graph;

pub use backing::{Backing, Plain, Vertices};
pub use forest::{ForestQueries, ForestUpdates, Trees};
pub use graph::{GraphQueries, Network};
