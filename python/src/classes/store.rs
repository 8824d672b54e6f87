//! The class `Store`.

use std::path::PathBuf;

use pyo3::prelude::*;

use super::PyTransaction;
use super::subject::{Subject, with_subject};
use crate::error::Result;

/// A saved LabeledForest or Graph that is open for editing. Their methods create_store and open_store make one.
///
/// Its contents lie in memory, and are edited inside transactions. Each outermost one is on disk when its block ends, and survives a
/// crash. Commits go to a journal beside the snapshot, whose name ends in `-journal`. Copy, move or remove the two files together.
///
/// >>> with ett.Graph(3).create_store("grid.ett") as store:
/// ...     with store.transaction():
/// ...         store.contents.insert_edges([(0, 1), (1, 2)])
/// 2
/// >>> with ett.Graph.open_store("grid.ett") as store:
/// ...     store.latest_commit, store.contents.connected(0, 2)
/// (1, True)
#[pyclass(name = "Store", module = "succinct_ett", frozen, generic)]
pub struct PyStore {
    subject: Subject,
    path: PathBuf,
}

impl PyStore {
    pub fn of(subject: Subject, path: PathBuf) -> Self {
        Self { subject, path }
    }
}

#[pymethods]
impl PyStore {
    /// The forest or graph. It raises StateError for an edit outside a transaction, and for anything once the store is closed. O(1).
    #[getter]
    fn contents(&self, py: Python<'_>) -> Py<PyAny> {
        self.subject.object(py)
    }

    /// The number of the latest commit. A new snapshot is commit 0, and the count goes on through checkpoints. O(1).
    #[getter]
    fn latest_commit(&self) -> Result<u64> {
        Ok(
            with_subject!(&self.subject, guarded => guarded.read()?.store().map_or(0, |store| store.latest_commit())),
        )
    }

    /// The same as contents.transaction(). Committing costs twice as much as the edits did, and one sync of the journal.
    ///
    /// The end of the block raises FileError if the commit cannot be written. Its edits are then undone.
    fn transaction(&self, py: Python<'_>) -> PyTransaction {
        PyTransaction::on(self.subject.clone_ref(py))
    }

    /// Folds the journal into the snapshot, at the cost of save. Commits also do this by themselves, when the journal has grown long.
    ///
    /// Raises FileError, and StateError inside a transaction.
    fn checkpoint(&self, py: Python<'_>) -> Result<()> {
        let outcome = with_subject!(&self.subject, guarded => {
            let edited = &mut *guarded.write()?;
            py.detach(|| edited.checkpoint())
        });
        outcome.map_err(|error| error.in_file(&self.path))
    }

    /// Frees the contents, and lets another writer open the store. The end of a `with` block on the store does this. Closing again does
    /// nothing.
    ///
    /// Raises StateError inside a transaction.
    fn close(&self) -> Result<()> {
        with_subject!(&self.subject, guarded => guarded.write_even_if_closed()?.close())
    }

    fn __enter__(this: Py<Self>) -> Py<Self> {
        this
    }

    #[pyo3(signature = (kind, _error, _traceback, /))]
    fn __exit__(
        &self,
        kind: &Bound<'_, PyAny>,
        _error: &Bound<'_, PyAny>,
        _traceback: &Bound<'_, PyAny>,
    ) -> Result<()> {
        with_subject!(&self.subject, guarded => guarded.write_when_free(kind.py())?.close())
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        Ok(format!("<Store at {:?} with {}>", self.path, self.contents(py).bind(py).repr()?))
    }
}
