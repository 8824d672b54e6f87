//! Vertex ids: giving them out, and finding a vertex or an edge by them.
//!
//! A vertex that several clusters share has one *home* among them, and is a *guest* in the others.

mod batch;
mod check;
mod guest_edges;
mod lookup;
mod store;

pub use batch::{PAIRS_AT_ONCE, Stage};
pub use check::are_distinct;
pub use lookup::IdsView;
pub use store::{IdSupply, Ids};
