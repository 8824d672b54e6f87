//! Counts, values, lengths and parents.

use pyo3::exceptions::PyTypeError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyInt};

use super::sequences::{for_each_item, integer_array};
use super::shown;
use super::vertex::impossible_id;
use crate::error::{Failure, Result};

/// Whether this is Python's `bool` or NumPy's. Either would pass for 0 or 1, and so make a mask pass for a list of ids.
fn is_bool(object: &Bound<'_, PyAny>) -> Result<bool> {
    let name = object.get_type().name()?;
    Ok(name == "bool" || name == "bool_")
}

/// The object as an `int`, if it is an integer of Python's, of NumPy's, or of any type with `__index__`.
pub fn integer<'py>(object: &Bound<'py, PyAny>) -> Result<Option<Bound<'py, PyAny>>> {
    let py = object.py();
    if object.is_exact_instance_of::<PyInt>() {
        return Ok(Some(object.clone()));
    }
    let index = intern!(py, "__index__");
    if !object.hasattr(index)? || is_bool(object)? {
        return Ok(None);
    }
    match object.call_method0(index) {
        Ok(integer) => Ok(Some(integer)),
        // Every NumPy array has the method, and refuses unless it is a single integer.
        Err(error) if error.is_instance_of::<PyTypeError>(py) => Ok(None),
        Err(error) => Err(error.into()),
    }
}

/// A whole number that is not negative.
pub struct Count(pub u64);

impl FromPyObject<'_, '_> for Count {
    type Error = Failure;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> Result<Self> {
        let count = integer(&object)?.and_then(|count| count.extract().ok());
        count
            .map(Self)
            .ok_or_else(|| Failure::argument(format!("{} is not an int from 0 to 2**64 - 1", shown(&object))))
    }
}

/// What a vertex carries.
pub struct Value(pub i64);

impl FromPyObject<'_, '_> for Value {
    type Error = Failure;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> Result<Self> {
        let value = integer(&object)?.and_then(|value| value.extract().ok());
        value.map(Self).ok_or_else(|| {
            Failure::argument(format!("a value is an int of 64 bits, and {} is not", shown(&object)))
        })
    }
}

/// The length of an edge. The library checks its range.
pub struct Length(pub f64);

impl Length {
    pub fn get(length: Option<Self>) -> Option<f64> {
        length.map(|length| length.0)
    }
}

impl FromPyObject<'_, '_> for Length {
    type Error = Failure;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> Result<Self> {
        match object.extract() {
            Ok(length) if object.is_instance_of::<PyFloat>() || !is_bool(&object)? => Ok(Self(length)),
            _ => Err(Failure::argument(format!("{} cannot be a length", shown(&object)))),
        }
    }
}

/// A sequence of lengths, in which `None` and NaN stand for no length.
pub struct Lengths(Vec<Option<f64>>);

impl Lengths {
    /// One for each of `count` edges or vertices, which the message calls `owners`.
    pub fn for_each_of(
        lengths: Option<Self>,
        count: usize,
        owners: &str,
    ) -> Result<impl Iterator<Item = Option<f64>> + use<>> {
        match lengths {
            Some(Self(lengths)) if lengths.len() != count => {
                Err(Failure::argument(format!("there are {} lengths for {count} {owners}", lengths.len())))
            }
            _ => Ok(lengths
                .into_iter()
                .flat_map(|lengths| lengths.0)
                .chain(std::iter::repeat(None))
                .take(count)),
        }
    }
}

impl FromPyObject<'_, '_> for Lengths {
    type Error = Failure;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> Result<Self> {
        for_each_item(&object, "lengths", |item| {
            let length = if item.is_none() { None } else { Some(item.extract::<Length>()?.0) };
            Ok(length.filter(|length| !length.is_nan()))
        })
        .map(Self)
    }
}

/// The parent of each id, where `None` or -1 marks a root.
pub struct Parents(pub Vec<Option<u32>>);

impl FromPyObject<'_, '_> for Parents {
    type Error = Failure;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> Result<Self> {
        let parent_of = |id: i128| match id {
            -1 => Ok(None),
            _ => u32::try_from(id).map(Some).map_err(|_| impossible_id(id.to_string())),
        };
        if let Some(parents) = integer_array(&object, None, parent_of)? {
            return Ok(Self(parents));
        }
        for_each_item(&object, "parents", |item| match integer(item)? {
            Some(id) => parent_of(id.extract::<i64>().map_err(|_| impossible_id(shown(item)))?.into()),
            None if item.is_none() => Ok(None),
            None => Err(Failure::argument(format!(
                "a parent is an int, or -1 or None for a root, and {} is not",
                shown(item)
            ))),
        })
        .map(Self)
    }
}
