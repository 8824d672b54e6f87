//! The native module of the Python package. It converts arguments, answers and errors, and holds no algorithm.
//!
//! The doc comments of classes and their methods are Python docstrings, and pytest runs their examples.

mod classes;
mod contents;
mod convert;
mod edited;
mod error;
mod files;
mod guarded;
mod reading;
mod requests;
mod shared_methods;
mod watch;
mod writing;

use pyo3::prelude::*;

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<classes::PyNamedForest>()?;
    module.add_class::<classes::PyNamedGraph>()?;
    module.add_class::<classes::PyLabeledForest>()?;
    module.add_class::<classes::PyGraph>()?;
    module.add_class::<classes::PyStore>()?;
    module.add_class::<classes::PyTransaction>()
}
