//! Edits, transactions and stores, against a model that is cloned where the real thing undoes.

mod case;
mod disk;
mod model;
mod store;
mod subject;
mod transactions;

pub use case::{EditCase, EditOp, Request, StoreCase, StoreOp, edit_cases, requests, store_cases};
pub use disk::{Fault, SimulatedDisk};
pub use model::IdModel;
pub use store::{JOURNAL, SNAPSHOT, check_store, repair_checksums};
pub use subject::Subject;
pub use transactions::check_edits;
