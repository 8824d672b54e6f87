//! The class `Transaction`.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use pyo3::prelude::*;

use super::subject::{Subject, with_subject};
use crate::error::{Failure, Result, warn_of};

/// The edits within a `with` block, which are kept or undone together. The method `transaction` of a LabeledForest, a Graph or a Store
/// makes one.
///
/// Undoing restores the vertices, edges and lengths, and the ids that are given out next. Queries see each edit at once, in all threads.
/// While the block lasts, only its own thread can edit.
///
/// >>> forest = ett.LabeledForest.from_edges([(0, 1), (1, 2)])
/// >>> try:
/// ...     with forest.transaction():
/// ...         forest.cut(0, 1)
/// ...         forest.link(1, 2)
/// ... except ett.CycleError:
/// ...     print("undone")
/// undone
/// >>> forest.has_edge(0, 1)
/// True
#[pyclass(name = "Transaction", module = "succinct_ett", frozen)]
pub struct PyTransaction {
    subject: Subject,
    /// The number that the subject knows it by, while its block runs.
    serial: AtomicU64,
}

const OUTSIDE_BLOCK: u64 = 0;

impl PyTransaction {
    pub fn on(subject: Subject) -> Self {
        Self { subject, serial: AtomicU64::new(OUTSIDE_BLOCK) }
    }
}

/// Short work keeps the GIL, because other threads' queries would be refused if they could run during it.
fn detached_if<T: Send>(py: Python<'_>, is_long: bool, work: impl FnOnce() -> T + Send) -> T {
    if is_long { py.detach(work) } else { work() }
}

#[pymethods]
impl PyTransaction {
    /// Undoes the edits made in the block so far. The block goes on, and later edits are part of it. It costs as much as those edits did.
    ///
    /// Raises StateError outside the block, inside a block that is nested in it, and where an edit would.
    fn rollback(&self, py: Python<'_>) -> Result<()> {
        with_subject!(&self.subject, guarded => {
            let edited = &mut *guarded.write()?;
            detached_if(py, edited.has_much_to_undo(), || edited.rollback(self.serial.load(Relaxed)))
        })
    }

    fn __enter__(this: Py<Self>) -> Result<Py<Self>> {
        let transaction = this.get();
        if transaction.serial.load(Relaxed) != OUTSIDE_BLOCK {
            return Err(Failure::state(
                "this transaction is open already; call transaction() again to nest one",
            ));
        }
        transaction
            .serial
            .store(with_subject!(&transaction.subject, guarded => guarded.write()?.begin())?, Relaxed);
        Ok(this)
    }

    #[pyo3(signature = (kind, _error, _traceback, /))]
    fn __exit__(
        &self,
        kind: &Bound<'_, PyAny>,
        _error: &Bound<'_, PyAny>,
        _traceback: &Bound<'_, PyAny>,
    ) -> Result<()> {
        let (py, commits, serial) = (kind.py(), kind.is_none(), self.serial.swap(OUTSIDE_BLOCK, Relaxed));
        let checkpoint_error = with_subject!(&self.subject, guarded => {
            let edited = &mut *guarded.write_when_free(py)?;
            let is_long = if commits { edited.store().is_some() } else { edited.has_much_to_undo() };
            detached_if(py, is_long, || edited.end(serial, commits))?;
            edited.store().and_then(|store| store.auto_checkpoint_error()).map(ToString::to_string)
        });
        match checkpoint_error.filter(|_| commits) {
            Some(error) => warn_of(
                py,
                &format!("commits are safe in the journal, but the last checkpoint failed: {error}"),
                None,
            ),
            None => Ok(()),
        }
    }
}
