//! Many requests at once.
//!
//! In a large forest, a request by id waits for three cache misses in turn: the vertex's home, the header of that block, and the block.
//! A batch starts loading each of them a few requests early. It gives exactly what the single calls give, and allocates nothing.

mod chunks;
mod error;
mod queries;
mod updates;

pub use error::BatchError;
