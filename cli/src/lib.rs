//! The inside of the `ett` command, shared with the project's benchmarks and fuzz targets.
//!
//! This is not a public API: any release may change it. Depend on `succinct-ett` instead.
#![doc(hidden)]

mod annex;
mod column;
pub mod commands;
mod document;
mod error;
mod input;
mod load;
mod names;
mod read;
mod roots;
pub mod script;
mod shape;
mod sink;
mod stored;
pub mod workload;
mod write;

pub use document::Document;
pub use error::{Cause, Error, Place, Result};
pub use load::{load_labeled, load_shape};
pub use names::MAX_NAME_BYTES;
pub use read::{InputFormat, ReadOptions};
pub use write::OutputFormat;
