//! The classes that Python sees.

mod graph;
mod labeled_forest;
mod named_forest;
mod named_graph;
mod store;
mod subject;
mod transaction;

pub use graph::PyGraph;
pub use labeled_forest::PyLabeledForest;
pub use named_forest::PyNamedForest;
pub use named_graph::PyNamedGraph;
pub use store::PyStore;
pub use transaction::PyTransaction;

use pyo3::PyClass;
use pyo3::prelude::*;

use crate::error::Result;

/// A `repr`. Debuggers and tracebacks call that, so it does not fail when the object cannot be read.
pub fn describe<Class: PyClass>(counts: Result<String>) -> String {
    let class = <Class as PyClass>::NAME;
    counts.map_or_else(|_| format!("<{class}, closed or in use>"), |counts| format!("<{class} of {counts}>"))
}

/// A function of the module that converts to and from NetworkX. That is imported only when it is needed.
fn networkx<'py>(py: Python<'py>, function: &str) -> PyResult<Bound<'py, PyAny>> {
    py.import("succinct_ett._networkx")?.getattr(function)
}
