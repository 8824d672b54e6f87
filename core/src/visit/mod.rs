//! petgraph's view of forests and graphs.

mod build;
mod refs;
mod traits;

pub use refs::{EdgeRef, VertexRef};
