//! The way in and out of the crate: `Reader` and `Writer`, opening snapshots, and turning bytes into clean text.

pub mod input;
pub mod reader;
mod snapshot;
pub mod writer;
