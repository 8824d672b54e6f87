//! The methods that several classes have alike.
//!
//! The library's four types have methods of the same names, but no trait for them, and PyO3 has no generic classes. So each macro here is
//! a plain `#[pymethods]` block, for a class whose one field is a `Guarded`. It brings its own imports, inside an unnamed constant.

mod common;
mod forests;
mod graphs;
mod names;
mod transactions;

pub(crate) use common::common_methods;
pub(crate) use forests::forest_methods;
pub(crate) use graphs::graph_methods;
pub(crate) use names::name_methods;
pub(crate) use transactions::transaction_methods;
