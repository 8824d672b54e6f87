//! The inside of the `ett` command, shared with the project's benchmarks and fuzz targets.
//!
//! This is not a public API: any release may change it. Depend on `succinct-ett` or `succinct-ett-named` instead.
#![doc(hidden)]

pub mod commands;
mod error;
mod files;
pub mod script;
pub mod workload;

pub use error::{Error, Result};
