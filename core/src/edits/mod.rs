//! Updates by id as plain values, and the transactions that undo them.

mod edit;
mod forest;
mod graph;
#[cfg(feature = "alloc")]
mod transaction;
mod vertices;

pub use edit::{Edit, Editable};
#[cfg(feature = "alloc")]
pub use transaction::Transaction;
