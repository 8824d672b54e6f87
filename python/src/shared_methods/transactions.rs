//! The methods of `LabeledForest` and `Graph`.

macro_rules! transaction_methods {
    ($class:ident) => {
        const _: () = {
            use std::path::PathBuf;

            use pyo3::prelude::*;
            use pyo3::types::PyType;
            use succinct_ett_snapshot::Store;

            use crate::classes::{PyStore, PyTransaction};
            use crate::convert::Count;
            use crate::edited::Edited;
            use crate::error::{Result, warn_of};
            use crate::files;
            use crate::guarded::Guarded;
            use crate::watch::detached;

            #[pymethods]
            impl $class {
                /// Adds an isolated vertex, and returns its id: the one most recently freed, or else id_bound. One lookup,
                /// amortized.
                fn add_vertex(&self) -> Result<u32> {
                    self.0.write()?.add_vertex()
                }

                /// A `with` block whose edits are kept if it ends normally, and undone if an exception ends it. Blocks can be
                /// nested. Each edit is remembered until the outermost block ends, and undoing it costs as much as making it.
                ///
                /// >>> ring = ett.Graph.from_edges([(0, 1), (1, 2), (2, 0)])
                /// >>> with ring.transaction() as outage:
                /// ...     ring.remove_edges([(0, 1), (1, 2)])
                /// ...     outage.rollback()
                /// 1
                /// >>> ring.edge_count
                /// 3
                fn transaction(this: Py<Self>) -> PyTransaction {
                    PyTransaction::on(this.into())
                }

                /// Reads a snapshot into memory, with the commits in its journal, even while a Store has it open. `commit` picks
                /// an earlier commit, from the last checkpoint on. Linear in the files.
                ///
                /// Raises FileError, FormatError, also for a snapshot with values, and ArgumentError for an unknown commit.
                ///
                /// >>> ett.Graph(3).save("graph.ett")
                /// >>> ett.Graph.load("graph.ett")
                /// <Graph of 3 vertices and 0 edges>
                #[classmethod]
                #[pyo3(signature = (path, *, commit=None))]
                fn load(class: &Bound<'_, PyType>, path: PathBuf, commit: Option<Count>) -> Result<Self> {
                    let loaded = detached(class.py(), |_| match commit {
                        Some(commit) => Ok(Store::load_at(&path, commit.0)?),
                        None => Ok(Store::load(&path)?),
                    });
                    let loaded = loaded.map_err(|error| error.in_file(&path))?;
                    if !loaded.user_bytes.is_empty() {
                        let note =
                            "left out the names, roots or other data that were saved with the snapshot";
                        warn_of(class.py(), note, Some(&path))?;
                    }
                    Ok(Self(Guarded::new(Edited::new(loaded.forest))))
                }

                /// Opens a snapshot of this class as a Store, for editing. It costs as much as load. Store has an example.
                ///
                /// Raises FileError, also if the store is open already, and FormatError.
                #[classmethod]
                fn open_store(class: &Bound<'_, PyType>, path: PathBuf) -> Result<PyStore> {
                    let py = class.py();
                    let store =
                        detached(py, |_| Ok(Store::open(&path)?)).map_err(|error| error.in_file(&path))?;
                    if let Some(bytes) = store.torn_tail() {
                        warn_of(
                            py,
                            &format!("dropped {bytes} bytes of an unfinished commit from the journal"),
                            Some(&path),
                        )?;
                    }
                    Ok(PyStore::of(Py::new(py, Self(Guarded::new(Edited::in_store(store))))?.into(), path))
                }

                /// Saves a snapshot to a new file, and opens that as a Store, which so holds a copy. O(n). Store has an example.
                ///
                /// Raises FileError, also if the file exists.
                fn create_store(&self, py: Python<'_>, path: PathBuf) -> Result<PyStore> {
                    files::ensure_absent(&path)?;
                    self.save(py, path.clone())?;
                    Self::open_store(&py.get_type::<Self>(), path)
                }
            }
        };
    };
}

pub(crate) use transaction_methods;
