//! Reading the tours that the blocks and the runs make together.

mod check;
mod navigate;
mod segments;
mod walk;

pub use navigate::{Rank, Tours};
pub use segments::Segment;
pub use walk::Stretch;
