//! The inside of the `ett` command, shared with the project's benchmarks and fuzz targets.
//!
//! This is not a public API: any release may change it. Depend on `succinct-ett` instead.
#![doc(hidden)]

pub mod column;
pub mod error;
pub mod input;
pub mod names;
pub mod read;
pub mod script;
pub mod write;

pub use error::{Cause, Error, Result};
