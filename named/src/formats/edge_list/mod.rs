//! The one form that every format of rows is read into, and the step from it to a forest.

mod collector;
mod list;
mod repeats;
mod rooted;
mod spanning;

pub use collector::Collector;
pub use list::{Edge, EdgeList};
pub use rooted::RootedEdges;
pub use spanning::note_on_spanning;
