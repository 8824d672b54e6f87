//! One vertex, by id or by name.

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::{PyInt, PyString};

use super::numbers::integer;
use super::shown;
use crate::contents::Contents;
use crate::error::{Failure, Result};

pub enum Vertex {
    Id(u32),
    Name(PyBackedStr),
}

impl Vertex {
    /// `None` if the object is neither an integer nor a string.
    #[inline]
    pub fn try_of(object: &Bound<'_, PyAny>) -> Result<Option<Self>> {
        if object.is_exact_instance_of::<PyInt>() {
            return Self::id_from(object).map(Some);
        }
        if let Ok(name) = object.cast::<PyString>() {
            return match name.clone().try_into() {
                Ok(name) => Ok(Some(Self::Name(name))),
                Err(_) => Err(Failure::unknown_vertex(format!("no vertex can be named {}", shown(object)))),
            };
        }
        integer(object)?.map(|id| Self::id_from(&id)).transpose()
    }

    pub fn of(object: &Bound<'_, PyAny>) -> Result<Self> {
        Self::try_of(object)?.ok_or_else(|| not_a_vertex(object))
    }

    #[inline]
    fn id_from(integer: &Bound<'_, PyAny>) -> Result<Self> {
        integer.extract().map(Self::Id).map_err(|_| impossible_id(shown(integer)))
    }

    /// An id is passed on as it is, since the library checks it.
    #[inline]
    pub fn id(&self, contents: &impl Contents) -> Result<u32> {
        match self {
            Self::Id(id) => Ok(*id),
            Self::Name(name) => contents.id_of(name),
        }
    }
}

pub fn not_a_vertex(object: &Bound<'_, PyAny>) -> Failure {
    Failure::argument(format!("a vertex is an int or a str, and {} is neither", shown(object)))
}

pub fn impossible_id(id: String) -> Failure {
    Failure::unknown_vertex(format!("no vertex can have the id {id}"))
}

impl FromPyObject<'_, '_> for Vertex {
    type Error = Failure;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> Result<Self> {
        Self::of(&object)
    }
}
