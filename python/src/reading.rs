//! The source and the keywords of `read`.

use std::path::{Path, PathBuf};

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyBool, PyDict, PyFloat, PyMapping, PyString};
use succinct_ett_named::{self as named, Input, InputFormat, Note, Reader};

use crate::convert::{Count, Text, Value, for_each_item, items, shown};
use crate::error::{Failure, Result, warn};
use crate::files;
use crate::watch::detached;

const FORMATS: [(&str, InputFormat); 10] = [
    ("newick", InputFormat::Newick),
    ("nexus", InputFormat::Nexus),
    ("edges", InputFormat::Edges),
    ("parents", InputFormat::Parents),
    ("parens", InputFormat::Parens),
    ("adjacency", InputFormat::Adjacency),
    ("swc", InputFormat::Swc),
    ("matrix-market", InputFormat::MatrixMarket),
    ("dimacs", InputFormat::Dimacs),
    ("metis", InputFormat::Metis),
];

/// The keywords that say how to keep parallel edges, which only a graph has.
pub const GRAPH_KEYWORDS: &[&str] = &["parallel", "both_ways", "count_column"];
pub const FOREST_KEYWORDS: &[&str] = &["spanning"];

type Load<T> = fn(&Reader, Input<'_>) -> Result<(T, Vec<Note>), named::Error>;

/// Reads a path or a file object with `load`, and warns of its notes. `refused` lists the keywords that are for the other class.
pub fn read<T: Send>(
    source: &Bound<'_, PyAny>,
    options: Option<&Bound<'_, PyDict>>,
    refused: &[&str],
    load: Load<T>,
) -> Result<T> {
    let py = source.py();
    // Some classes of paths have a method `read` too.
    let is_file_object = source.hasattr("read")? && !source.hasattr("__fspath__")?;
    let path = if is_file_object { None } else { Some(source.extract::<PathBuf>()?) };
    let mut reader = path.iter().filter_map(InputFormat::of_path).fold(Reader::new(), Reader::format);
    for (keyword, value) in options.into_iter().flatten() {
        let keyword: String = keyword.extract()?;
        if refused.contains(&&*keyword) {
            return Err(Failure::argument(format!(
                "{keyword}= is not for this class: a NamedGraph keeps every edge, and a NamedForest has no cycles"
            )));
        }
        reader = with_option(reader, &keyword, &value)?;
    }
    let (loaded, notes) = match &path {
        Some(path) => read_path(py, path, |input| load(&reader, input))?,
        None => {
            let bytes = content_of(source, options)?;
            detached(py, |watch| Ok(load(&reader, watch.over(&*bytes).into())?))?
        }
    };
    warn(py, &notes, path.as_deref()).map(|()| loaded)
}

fn read_path<T: Send>(
    py: Python<'_>,
    path: &Path,
    load: impl FnOnce(Input<'_>) -> Result<T, named::Error> + Send,
) -> Result<T> {
    detached(py, |watch| Ok(load(files::open(path, watch)?)?)).map_err(|error| error.in_file(path))
}

/// All that is left in a file object.
fn content_of(file: &Bound<'_, PyAny>, options: Option<&Bound<'_, PyDict>>) -> Result<PyBackedBytes> {
    let mut content = file.call_method0("read")?;
    if content.is_instance_of::<PyString>() {
        let encoding = options.map(|options| options.get_item("encoding")).transpose()?.flatten();
        if encoding.is_some_and(|encoding| !encoding.is_none()) {
            return Err(Failure::argument(
                "encoding= needs a path or a binary file, and this file gives text",
            ));
        }
        content = content.call_method0("encode")?;
    }
    Ok(content.extract().map_err(PyErr::from)?)
}

/// `None` leaves any option at its default.
fn with_option(reader: Reader, keyword: &str, value: &Bound<'_, PyAny>) -> Result<Reader> {
    let set: fn(Reader, &Bound<'_, PyAny>) -> Result<Reader> = match keyword {
        "format" => |reader, value| Ok(reader.format(choice(&FORMATS, &text(value)?)?)),
        "header" => |reader, value| Ok(reader.header(flag(value)?)),
        "columns" => with_columns,
        "name_column" => |reader, value| Ok(reader.name_column(cell(value)?)),
        "length_column" => |reader, value| Ok(reader.length_column(cell(value)?)),
        "value_column" => |reader, value| Ok(reader.value_column(cell(value)?)),
        "count_column" => |reader, value| Ok(reader.count_column(cell(value)?)),
        "where" => with_conditions,
        "null" => |reader, value| Ok(cells(value)?.into_iter().fold(reader, Reader::null)),
        "taxon_names" => |reader, value| {
            read_path(value.py(), &value.extract::<PathBuf>()?, |names| reader.taxon_names(names))
        },
        "spanning" => |reader, value| Ok(reader.spanning(flag(value)?)),
        "parallel" => |reader, value| Ok(reader.parallel(flag(value)?)),
        "both_ways" => |reader, value| Ok(reader.both_ways(flag(value)?)),
        "encoding" => |reader, value| Ok(reader.encoding(&text(value)?)?),
        "tree" => |reader, value| Ok(reader.tree(value.extract::<Count>()?.0)),
        "trust" => |reader, value| Ok(reader.trust(flag(value)?)),
        _ => {
            return Err(PyTypeError::new_err(format!(
                "read() got an unexpected keyword argument '{keyword}'"
            ))
            .into());
        }
    };
    if value.is_none() { Ok(reader) } else { set(reader, value) }
}

fn with_columns(reader: Reader, value: &Bound<'_, PyAny>) -> Result<Reader> {
    match &for_each_item(value, "columns", cell)?[..] {
        [first, second] => Ok(reader.columns(first, second)),
        _ => Err(Failure::argument(format!("columns= takes a pair of columns, and got {}", shown(value)))),
    }
}

fn with_conditions(mut reader: Reader, value: &Bound<'_, PyAny>) -> Result<Reader> {
    let Ok(conditions) = value.cast::<PyMapping>() else {
        return Err(Failure::argument(format!(
            "where= takes a mapping from columns to values, and got {}",
            shown(value)
        )));
    };
    for condition in conditions.items()? {
        let (column, values) = (cell(&condition.get_item(0)?)?, cells(&condition.get_item(1)?)?);
        // Without a condition, the reader would take every row.
        if values.is_empty() {
            return Err(Failure::argument(format!("where= gives no value for the column {column}")));
        }
        reader = values.iter().fold(reader, |reader, value| reader.rows_where(&column, value));
    }
    Ok(reader)
}

/// The format with this name.
pub fn choice<T: Copy>(formats: &[(&str, T)], wanted: &str) -> Result<T> {
    formats.iter().find(|(name, _)| *name == wanted).map(|&(_, format)| format).ok_or_else(|| {
        let names: Vec<_> = formats.iter().map(|(name, _)| *name).collect();
        Failure::argument(format!("there is no format {wanted:?}; choose one of {}", names.join(", ")))
    })
}

fn flag(value: &Bound<'_, PyAny>) -> Result<bool> {
    value
        .extract()
        .map_err(|_| Failure::argument(format!("expected True or False, and got {}", shown(value))))
}

fn text(value: &Bound<'_, PyAny>) -> Result<String> {
    Ok(value.extract::<Text>()?.0.to_string())
}

/// A heading, a column's number or a cell, as a table would spell it.
fn cell(value: &Bound<'_, PyAny>) -> Result<String> {
    if value.is_instance_of::<PyFloat>() || value.is_instance_of::<PyBool>() {
        return Ok(value.str()?.to_string());
    }
    value.extract::<Value>().map(|number| number.0.to_string()).or_else(|_| text(value))
}

/// One cell, or an iterable of them.
fn cells(value: &Bound<'_, PyAny>) -> Result<Vec<String>> {
    match items(value)? {
        Some(items) => items.map(|item| cell(&item?)).collect(),
        None => Ok(vec![cell(value)?]),
    }
}
