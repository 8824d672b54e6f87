//! From the library's errors and notes to Python's exceptions and warnings.

use std::ffi::CString;
use std::io;
use std::path::Path;

use pyo3::prelude::*;
use pyo3::{PyTypeInfo, import_exception};
use succinct_ett_named::raw::{Audience, Message};
use succinct_ett_named::{self as named, ErrorKind, Note};
use succinct_ett_snapshot::{self as snapshot, StoreError};

import_exception!(succinct_ett._errors, ArgumentError);
import_exception!(succinct_ett._errors, CycleError);
import_exception!(succinct_ett._errors, ExistingFileError);
import_exception!(succinct_ett._errors, FileError);
import_exception!(succinct_ett._errors, ForbiddenFileError);
import_exception!(succinct_ett._errors, FormatError);
import_exception!(succinct_ett._errors, MissingFileError);
import_exception!(succinct_ett._errors, NoEdgeError);
import_exception!(succinct_ett._errors, NotConnectedError);
import_exception!(succinct_ett._errors, NoteWarning);
import_exception!(succinct_ett._errors, StateError);
import_exception!(succinct_ett._errors, UnknownVertexError);

pub type Result<T, E = Failure> = std::result::Result<T, E>;

/// Any error on its way to Python. It can be made without the GIL, and keeps its cause until the file's name is known.
pub enum Failure {
    Named(named::Error),
    Io(io::Error),
    Store(StoreError),
    Python(Box<PyErr>),
    /// A batch of edits stopped after this many.
    Batch(usize, Box<Failure>),
}

impl Failure {
    pub fn argument(message: impl Into<String>) -> Self {
        ArgumentError::new_err(message.into()).into()
    }

    pub fn state(message: &'static str) -> Self {
        StateError::new_err(message).into()
    }

    pub fn unknown_vertex(message: String) -> Self {
        UnknownVertexError::new_err(message).into()
    }

    pub fn in_file(self, path: &Path) -> Self {
        self.into_exception(Some(path)).into()
    }

    /// The same failure in a batch that had made `earlier` more edits before.
    pub fn after(self, earlier: usize) -> Self {
        match self {
            Self::Batch(made, cause) => Self::Batch(made + earlier, cause),
            cause => Self::Batch(earlier, Box::new(cause)),
        }
    }

    fn into_exception(self, path: Option<&Path>) -> PyErr {
        match self {
            Self::Named(error) => match error.io_error() {
                Some(cause) => file_exception(cause, path),
                None => exception_of(error.kind(), with_path(path, error.text_for(Audience::Python))),
            },
            Self::Io(error) | Self::Store(StoreError::Io(error)) => file_exception(&error, path),
            Self::Store(error @ StoreError::Locked) => file_exception(&io::Error::other(error), path),
            Self::Store(error @ StoreError::Poisoned) => StateError::new_err(with_path(path, error)),
            Self::Store(error @ StoreError::NoSuchCommit { .. }) => {
                ArgumentError::new_err(with_path(path, error))
            }
            Self::Store(StoreError::Snapshot(snapshot::Error::WrongValueType { .. })) => {
                FormatError::new_err(with_path(
                    path,
                    "the snapshot has values, which only NamedForest and NamedGraph read",
                ))
            }
            Self::Store(error) => FormatError::new_err(with_path(path, error)),
            Self::Python(error) => *error,
            Self::Batch(made, cause) => Python::attach(|py| {
                let error = cause.into_exception(path);
                mark_batch(error.value(py), made).err().unwrap_or(error)
            }),
        }
    }
}

fn with_path(path: Option<&Path>, message: impl std::fmt::Display) -> String {
    match path {
        Some(path) => format!("{}: {message}", path.display()),
        None => message.to_string(),
    }
}

fn exception_of(kind: ErrorKind, message: String) -> PyErr {
    use ErrorKind::*;
    match kind {
        UnknownVertex | UnknownName => UnknownVertexError::new_err(message),
        NoEdge => NoEdgeError::new_err(message),
        Cycle => CycleError::new_err(message),
        NotConnected => NotConnectedError::new_err(message),
        ForeignFormat | Encoding | Syntax | Ambiguous | NeedsTrees | Snapshot => {
            FormatError::new_err(message)
        }
        _ => ArgumentError::new_err(message),
    }
}

fn file_exception(error: &io::Error, path: Option<&Path>) -> PyErr {
    let text = error.to_string();
    // Python shows the number by itself. Windows' numbers are not `errno`s, so there it stays in the text.
    let number = error.raw_os_error().filter(|_| cfg!(unix));
    let suffix = number.map(|number| format!(" (os error {number})")).unwrap_or_default();
    let text = text.strip_suffix(&suffix).unwrap_or(&text).to_owned();
    let arguments = (number, text, path.map(|path| path.as_os_str().to_owned()));
    match error.kind() {
        io::ErrorKind::NotFound => MissingFileError::new_err(arguments),
        io::ErrorKind::AlreadyExists => ExistingFileError::new_err(arguments),
        io::ErrorKind::PermissionDenied => ForbiddenFileError::new_err(arguments),
        _ if number.is_none() && path.is_none() => FileError::new_err(arguments.1),
        _ => FileError::new_err(arguments),
    }
}

/// Says in an exception how far its batch came. One from a signal handler keeps its own message.
fn mark_batch(exception: &Bound<'_, PyAny>, made: usize) -> PyResult<()> {
    if exception.hasattr("index")? {
        let message = format!("at index {made}: {exception}; the edits before it were made");
        exception.setattr("args", (message,))?;
    }
    exception.setattr("index", made)
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        failure.into_exception(None)
    }
}

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Self {
        Self::Python(Box::new(error))
    }
}

impl From<named::Error> for Failure {
    fn from(error: named::Error) -> Self {
        Self::Named(error)
    }
}

impl From<succinct_ett::Error> for Failure {
    fn from(error: succinct_ett::Error) -> Self {
        Self::Named(error.into())
    }
}

impl From<snapshot::Error> for Failure {
    fn from(error: snapshot::Error) -> Self {
        Self::Named(error.into())
    }
}

impl From<StoreError> for Failure {
    fn from(error: StoreError) -> Self {
        Self::Store(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl From<named::BatchError> for Failure {
    fn from(error: named::BatchError) -> Self {
        Self::from(error.error).after(error.index)
    }
}

impl From<succinct_ett::BatchError> for Failure {
    fn from(error: succinct_ett::BatchError) -> Self {
        Self::from(error.error).after(error.index)
    }
}

/// Gives each note as a warning. That runs Python code, so no lock may be held.
pub fn warn(py: Python<'_>, notes: &[Note], path: Option<&Path>) -> Result<()> {
    notes.iter().try_for_each(|note| warn_of(py, &note.text_for(Audience::Python), path))
}

pub fn warn_of(py: Python<'_>, text: &str, path: Option<&Path>) -> Result<()> {
    let message = CString::new(with_path(path, text).replace('\0', " ")).unwrap_or_default();
    Ok(PyErr::warn(py, &NoteWarning::type_object(py), &message, 1)?)
}
