//! The one form that every format of rows is read into, and the steps from it to a forest or a graph.

mod collector;
mod graph_edges;
mod list;
mod repeats;
mod rooted;
mod spanning;

pub use collector::Collector;
pub use graph_edges::GraphEdges;
pub use list::{Edge, EdgeList};
pub use rooted::RootedEdges;
pub use spanning::note_on_spanning;
