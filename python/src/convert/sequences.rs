//! Many vertices or edges, from any iterable or NumPy array.

use numpy::{Element, PyArray1, PyArrayDescrMethods, PyArrayMethods, PyUntypedArray, PyUntypedArrayMethods};
use pyo3::exceptions::PyTypeError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes, PyDict, PyFrozenSet, PyIterator, PySet, PyString};

use super::answers::load_numpy;
use super::shown;
use super::vertex::{Vertex, impossible_id, not_a_vertex};
use crate::contents::Contents;
use crate::error::{Failure, Result};
use crate::watch::{CHUNK, Watch};

/// The items of an iterable. Text and bytes do not count as one, because their items would pass for names or ids.
pub fn items<'py>(object: &Bound<'py, PyAny>) -> Result<Option<Bound<'py, PyIterator>>> {
    if object.is_instance_of::<PyString>()
        || object.is_instance_of::<PyBytes>()
        || object.is_instance_of::<PyByteArray>()
    {
        return Ok(None);
    }
    match object.try_iter() {
        Ok(items) => Ok(Some(items)),
        Err(error) if error.is_instance_of::<PyTypeError>(object.py()) => Ok(None),
        Err(error) => Err(error.into()),
    }
}

fn convert_all<T>(
    items: Bound<'_, PyIterator>,
    mut convert: impl FnMut(&Bound<'_, PyAny>) -> Result<T>,
) -> Result<Vec<T>> {
    let (py, mut converted) = (items.py(), Vec::new());
    for item in items {
        if converted.len() % CHUNK == CHUNK - 1 {
            py.check_signals()?;
        }
        converted.push(convert(&item?)?);
    }
    Ok(converted)
}

/// A set has no order to go by, and a dict would give its keys without their values.
fn is_ordered(object: &Bound<'_, PyAny>) -> bool {
    !(object.is_instance_of::<PyDict>()
        || object.is_instance_of::<PySet>()
        || object.is_instance_of::<PyFrozenSet>())
}

/// Converts each item of a sequence in which the position matters. `what` names the items for a message.
pub fn for_each_item<T>(
    object: &Bound<'_, PyAny>,
    what: &str,
    convert: impl FnMut(&Bound<'_, PyAny>) -> Result<T>,
) -> Result<Vec<T>> {
    ensure_no_data_frame(object)?;
    match items(object)?.filter(|_| is_ordered(object)) {
        Some(items) => convert_all(items, convert),
        None => Err(Failure::argument(format!("expected a sequence of {what}, and got {}", shown(object)))),
    }
}

/// Converts the elements of an integer array, row by row. It must be flat, or have rows of `width`. `None` if the object is anything
/// else, and has to be iterated. That includes subclasses of arrays, since the elements of a masked one do not all count.
pub fn integer_array<T>(
    object: &Bound<'_, PyAny>,
    width: Option<usize>,
    convert: impl Fn(i128) -> Result<T>,
) -> Result<Option<Vec<T>>> {
    // Asking NumPy about the type would import it.
    if object.get_type().name()? != "ndarray" {
        return Ok(None);
    }
    load_numpy(object.py())?;
    let Ok(array) = object.cast_exact::<PyUntypedArray>() else { return Ok(None) };
    match (array.shape(), width) {
        ([_], None) | ([0], Some(_)) => {}
        (&[_, columns], Some(width)) if columns == width => {}
        // Each element of such an array may be a pair.
        ([_], Some(_)) if matches!(array.dtype().kind(), b'O' | b'V') => {}
        _ => {
            let wanted = width.map_or("(k,)".to_owned(), |width| format!("(k, {width})"));
            let shape = object.getattr("shape")?;
            return Err(Failure::argument(format!(
                "expected an array of shape {wanted}, and got one of {shape}"
            )));
        }
    }
    match array.dtype().kind() {
        b'i' => elements::<i64, T>(object, convert).map(Some),
        b'u' => elements::<u64, T>(object, convert).map(Some),
        _ => Ok(None),
    }
}

fn elements<E: Element + Copy + Into<i128>, T>(
    array: &Bound<'_, PyAny>,
    convert: impl Fn(i128) -> Result<T>,
) -> Result<Vec<T>> {
    let py = array.py();
    // This copy is aligned, has the machine's byte order, and is out of reach of other threads.
    let copy = array
        .call_method1(intern!(py, "astype"), (E::get_dtype(py), "C"))?
        .call_method0(intern!(py, "ravel"))?;
    let copy = copy.cast_into::<PyArray1<E>>().map_err(PyErr::from)?.readonly();
    copy.as_array().iter().map(|&element| convert(element.into())).collect()
}

fn id_of(element: i128) -> Result<u32> {
    u32::try_from(element).map_err(|_| impossible_id(element.to_string()))
}

pub enum Vertices {
    Ids(Vec<u32>),
    Mixed(Vec<Vertex>),
}

impl Vertices {
    pub fn len(&self) -> usize {
        match self {
            Self::Ids(ids) => ids.len(),
            Self::Mixed(vertices) => vertices.len(),
        }
    }

    /// The id of each. Names are looked up in batches.
    pub fn ids(&self, contents: &impl Contents, watch: &Watch) -> Result<Vec<u32>> {
        let vertices = match self {
            Self::Ids(ids) => return Ok(ids.clone()),
            Self::Mixed(vertices) => vertices,
        };
        let mut ids = Vec::with_capacity(vertices.len());
        for chunk in vertices.chunks(CHUNK) {
            watch.check()?;
            let mut found = contents.ids_of(&names_among(chunk))?.into_iter();
            ids.extend(chunk.iter().filter_map(|vertex| match vertex {
                Vertex::Id(id) => Some(*id),
                Vertex::Name(_) => found.next(),
            }));
        }
        Ok(ids)
    }

    /// Those that were given by id, and those that were given by name.
    pub fn partition(&self) -> (Vec<u32>, Vec<&str>) {
        match self {
            Self::Ids(ids) => (ids.clone(), Vec::new()),
            Self::Mixed(vertices) => {
                let ids = vertices.iter().filter_map(|vertex| match vertex {
                    Vertex::Id(id) => Some(*id),
                    Vertex::Name(_) => None,
                });
                (ids.collect(), names_among(vertices))
            }
        }
    }
}

fn names_among(vertices: &[Vertex]) -> Vec<&str> {
    let names = vertices.iter().filter_map(|vertex| match vertex {
        Vertex::Id(_) => None,
        Vertex::Name(name) => Some(&**name),
    });
    names.collect()
}

/// One vertex counts as a sequence of one.
impl FromPyObject<'_, '_> for Vertices {
    type Error = Failure;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> Result<Self> {
        Ok(match object.extract()? {
            OneOrMany::One(vertex) => Self::Mixed(vec![vertex]),
            OneOrMany::Many(vertices) => vertices,
        })
    }
}

/// An argument of a query that has one answer for each vertex.
pub enum OneOrMany {
    One(Vertex),
    Many(Vertices),
}

impl FromPyObject<'_, '_> for OneOrMany {
    type Error = Failure;

    #[inline]
    fn extract(object: Borrowed<'_, '_, PyAny>) -> Result<Self> {
        match Vertex::try_of(&object)? {
            Some(vertex) => Ok(Self::One(vertex)),
            None => many(&object).map(Self::Many),
        }
    }
}

fn many(object: &Bound<'_, PyAny>) -> Result<Vertices> {
    if let Some(ids) = integer_array(object, None, id_of)? {
        return Ok(Vertices::Ids(ids));
    }
    ensure_no_data_frame(object)?;
    let items = items(object)?.ok_or_else(|| not_a_vertex(object))?;
    convert_all(items, Vertex::of).map(Vertices::Mixed)
}

/// Iterating over a data frame gives its headings, which could pass for vertices.
fn ensure_no_data_frame(object: &Bound<'_, PyAny>) -> Result<()> {
    if object.get_type().name()? == "DataFrame" {
        return Err(Failure::argument(
            "a DataFrame cannot be used as it is; give a column, or its to_numpy()",
        ));
    }
    Ok(())
}

/// Pairs of vertices, as the two ends of each in turn.
pub struct Edges(pub Vertices);

impl Edges {
    pub const NONE: Self = Self(Vertices::Ids(Vec::new()));

    pub fn ids(&self, contents: &impl Contents, watch: &Watch) -> Result<Vec<(u32, u32)>> {
        Ok(paired(&self.0.ids(contents, watch)?))
    }
}

pub fn paired(ends: &[u32]) -> Vec<(u32, u32)> {
    ends.chunks_exact(2).map(|ends| (ends[0], ends[1])).collect()
}

impl FromPyObject<'_, '_> for Edges {
    type Error = Failure;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> Result<Self> {
        if let Some(ids) = integer_array(&object, Some(2), id_of)? {
            return Ok(Self(Vertices::Ids(ids)));
        }
        // A set of edges is fine in any order.
        let is_set = object.is_instance_of::<PySet>() || object.is_instance_of::<PyFrozenSet>();
        let object = if is_set { object.try_iter()?.into_any() } else { object.to_owned() };
        let pairs = for_each_item(&object, "edges", |edge| {
            let ends = items(edge)?
                .filter(|_| is_ordered(edge))
                .into_iter()
                .flatten()
                .take(3)
                .collect::<PyResult<Vec<_>>>()?;
            match &ends[..] {
                [u, v] => Ok([Vertex::of(u)?, Vertex::of(v)?]),
                _ => Err(Failure::argument(format!(
                    "an edge is a pair of vertices, and {} is not",
                    shown(edge)
                ))),
            }
        })?;
        Ok(Self(Vertices::Mixed(pairs.into_flattened())))
    }
}
