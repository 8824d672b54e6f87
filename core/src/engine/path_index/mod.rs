//! The path index, which answers for distances and ancestors in O(log n). `docs/paths.md` explains it.

mod check;
mod climb;
mod shares;
mod span;
mod store;

pub use climb::{IndexedPaths, PathEdge};
pub use shares::Shares;
pub use span::{Measure, Span, span_in};
pub use store::{IndexMut, IndexView, PathIndex};
