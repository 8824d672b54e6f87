//! The public reader.

mod graphs;
mod reading;
mod tables;

pub use reading::Reader;
