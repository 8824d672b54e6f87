//! Answers as Python values and NumPy arrays.

use numpy::{Element, IntoPyArray, PyArrayMethods};
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;

use crate::error::{Failure, Result};

/// Imports NumPy. The `numpy` crate would do so at its first use, but it panics if that fails or is interrupted.
pub fn load_numpy(py: Python<'_>) -> Result<()> {
    static IS_LOADED: pyo3::sync::PyOnceLock<()> = pyo3::sync::PyOnceLock::new();
    IS_LOADED.get_or_try_init(py, || py.import("numpy").map(drop))?;
    Ok(())
}

/// What a query gives for one request, and how that lies in an array.
pub trait Answer: for<'py> IntoPyObject<'py> + Send {
    type Element: Element;

    fn element(self) -> Result<Self::Element>;
}

impl Answer for bool {
    type Element = bool;

    fn element(self) -> Result<bool> {
        Ok(self)
    }
}

impl Answer for f64 {
    type Element = f64;

    fn element(self) -> Result<f64> {
        Ok(self)
    }
}

impl Answer for Option<f64> {
    type Element = f64;

    fn element(self) -> Result<f64> {
        Ok(self.unwrap_or(f64::NAN))
    }
}

impl Answer for Option<u32> {
    type Element = i64;

    fn element(self) -> Result<i64> {
        Ok(self.map_or(-1, i64::from))
    }
}

/// Every array of integers is `int64`, so that subtracting two of them does not wrap round.
macro_rules! integer_answers {
    ($($integer:ty),*) => {$(
        impl Answer for $integer {
            type Element = i64;

            fn element(self) -> Result<i64> {
                i64::try_from(i128::from(self))
                    .map_err(|_| Failure::argument(format!("{self} does not fit in an array; ask for it alone")))
            }
        }
    )*};
}

integer_answers!(u32, u64, i64, i128);

/// Hands the elements to NumPy without a copy.
pub fn array<E: Element>(py: Python<'_>, elements: Vec<E>) -> Result<Bound<'_, PyAny>> {
    load_numpy(py)?;
    Ok(elements.into_pyarray(py).into_any())
}

pub fn to_matrix<E: Element>(
    py: Python<'_>,
    elements: Vec<E>,
    shape: [usize; 2],
) -> Result<Bound<'_, PyAny>> {
    load_numpy(py)?;
    Ok(elements.into_pyarray(py).reshape(shape)?.into_any())
}

pub fn edge_array(py: Python<'_>, edges: Vec<(u32, u32)>) -> Result<Bound<'_, PyAny>> {
    let shape = [edges.len(), 2];
    to_matrix(py, edges.into_iter().flat_map(|(u, v)| [i64::from(u), i64::from(v)]).collect(), shape)
}

/// Room for a square matrix. Rust would end the process if a plain allocation failed.
pub fn matrix_room(rows: usize) -> Result<Vec<f64>> {
    let mut room = Vec::new();
    match room.try_reserve_exact(rows.saturating_mul(rows)) {
        Ok(()) => Ok(room),
        Err(_) => {
            let message =
                format!("no room for a matrix of {rows} rows; write_length_matrix needs room for only one");
            Err(PyMemoryError::new_err(message).into())
        }
    }
}

/// Iterates over the ids that there were when it was made.
#[pyclass(module = "succinct_ett._native")]
pub struct IdIterator(pub std::vec::IntoIter<u32>);

#[pymethods]
impl IdIterator {
    fn __iter__(this: PyRef<'_, Self>) -> PyRef<'_, Self> {
        this
    }

    fn __next__(&mut self) -> Option<u32> {
        self.0.next()
    }
}
