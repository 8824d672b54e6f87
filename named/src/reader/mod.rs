//! The public reader.

mod reading;
mod tables;

pub use reading::Reader;
