//! The public reader.

mod graphs;
mod reading;
mod tables;

pub use graphs::noting_repeated_bridges;
pub use reading::Reader;
