//! The generated forests and updates that `ett bench` and the benchmarks measure.

mod by_id;
mod relink;
mod shape;

pub use by_id::{IdWorkload, Move};
pub use relink::Relinker;
pub use shape::Shape;
