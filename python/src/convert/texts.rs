//! Names, labels and comments.

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;

use super::sequences::for_each_item;
use super::shown;
use crate::error::{Failure, Result};

/// A `str` that Rust can hold, which one with a lone surrogate is not.
pub struct Text(pub PyBackedStr);

impl FromPyObject<'_, '_> for Text {
    type Error = Failure;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> Result<Self> {
        let refusal =
            |_| Failure::argument(format!("expected a str of valid Unicode, and got {}", shown(&object)));
        object.extract().map(Self).map_err(refusal)
    }
}

pub struct Comments(pub Vec<Text>);

impl FromPyObject<'_, '_> for Comments {
    type Error = Failure;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> Result<Self> {
        for_each_item(&object, "comments", |item| item.extract()).map(Self)
    }
}

/// A name for each id. `None` becomes the empty text, which the library takes for no name.
pub struct Names(pub Vec<String>);

impl Names {
    /// The names for the ids below `id_bound`, of which there must be one each.
    pub fn for_ids(names: Option<Self>, id_bound: usize) -> Result<Vec<String>> {
        match names {
            Some(Self(names)) if names.len() != id_bound => {
                Err(Failure::argument(format!("there are {} names for {id_bound} ids", names.len())))
            }
            _ => Ok(names.map_or_else(Vec::new, |names| names.0)),
        }
    }
}

impl FromPyObject<'_, '_> for Names {
    type Error = Failure;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> Result<Self> {
        for_each_item(&object, "names", |item| {
            Ok(if item.is_none() { String::new() } else { item.extract::<Text>()?.0.to_string() })
        })
        .map(Self)
    }
}
