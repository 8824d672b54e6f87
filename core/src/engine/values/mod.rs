//! Values on vertices, and their aggregates over runs and over the subtrees of a sequence.

mod edit;
mod store;
mod view;

pub use edit::{SubtreeSums, ValuesMut};
pub use store::Values;
pub use view::ValuesView;
