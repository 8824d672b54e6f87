//! A structure that Python's threads share, and the ways in which a method can use it.

use std::sync::{RwLock, RwLockReadGuard, RwLockWriteGuard, TryLockError};

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::contents::Contents;
use crate::convert::{Answer, Edges, OneOrMany, Vertex, array};
use crate::error::{Failure, Result};
use crate::watch::{CHUNK, Watch, detached};

/// Queries run side by side, and an edit runs alone. Nothing waits for the lock, so nothing can deadlock, not even a signal handler that
/// uses the object whose work it has interrupted. Calls that keep the GIL never meet each other.
pub struct Guarded<T>(RwLock<T>);

fn refusal<G>(error: TryLockError<G>, if_busy: &'static str) -> Failure {
    Failure::state(match error {
        TryLockError::WouldBlock => if_busy,
        TryLockError::Poisoned(_) => "an earlier edit failed half way, so this object can no longer be used",
    })
}

impl<T: Contents> Guarded<T> {
    pub fn new(contents: T) -> Self {
        Self(RwLock::new(contents))
    }

    #[inline]
    pub fn read(&self) -> Result<RwLockReadGuard<'_, T>> {
        let busy = "another thread is editing this object; guard it with a threading.Lock";
        let contents = self.0.try_read().map_err(|error| refusal(error, busy))?;
        contents.ensure_open().map(|()| contents)
    }

    #[inline]
    pub fn write(&self) -> Result<RwLockWriteGuard<'_, T>> {
        let contents = self.write_even_if_closed()?;
        contents.ensure_open().map(|()| contents)
    }

    pub fn write_even_if_closed(&self) -> Result<RwLockWriteGuard<'_, T>> {
        let busy = "cannot edit this object while another thread is using it; guard it with a threading.Lock";
        self.0.try_write().map_err(|error| refusal(error, busy))
    }

    /// As [`Self::write`], but it waits for other threads. It is for ending a transaction, which must not be refused. A signal does not
    /// stop it for the same reason.
    pub fn write_when_free(&self, py: Python<'_>) -> Result<RwLockWriteGuard<'_, T>> {
        let contents = pyo3::sync::RwLockExt::write_py_attached(&self.0, py);
        contents.map_err(|error| refusal(error.into(), ""))
    }

    /// A short query on single vertices. It keeps the GIL.
    #[inline]
    pub fn once<const N: usize, R, E: Into<Failure>>(
        &self,
        vertices: [&Vertex; N],
        query: impl FnOnce(&T, [u32; N]) -> Result<R, E>,
    ) -> Result<R> {
        let contents = self.read()?;
        query(&contents, ids_of(&*contents, vertices)?).map_err(Into::into)
    }

    /// A short edit at single vertices. It keeps the GIL.
    #[inline]
    pub fn edit<const N: usize, R, E: Into<Failure>>(
        &self,
        vertices: [&Vertex; N],
        edit: impl FnOnce(&mut T, [u32; N]) -> Result<R, E>,
    ) -> Result<R> {
        let mut contents = self.write()?;
        let ids = ids_of(&*contents, vertices)?;
        edit(&mut contents, ids).map_err(Into::into)
    }

    /// A long query, without the GIL.
    pub fn work<R: Send>(
        &self,
        py: Python<'_>,
        query: impl FnOnce(&T, &Watch) -> Result<R> + Send,
    ) -> Result<R> {
        let contents = &*self.read()?;
        detached(py, |watch| query(contents, watch))
    }

    /// A query on single vertices whose list of ids may be long. It runs without the GIL.
    pub fn list<const N: usize, E: Into<Failure>>(
        &self,
        py: Python<'_>,
        vertices: [&Vertex; N],
        query: impl FnOnce(&T, [u32; N]) -> Result<Vec<u32>, E> + Send,
    ) -> Result<Vec<u32>> {
        self.work(py, |contents, _| query(contents, ids_of(contents, vertices)?).map_err(Into::into))
    }

    /// Edits each edge, a chunk at a time and without the GIL. Names are looked up before the first edit.
    pub fn edit_all<R: Send, E: Into<Failure>>(
        &self,
        py: Python<'_>,
        edges: &Edges,
        edit: impl Fn(&mut T, Vec<(u32, u32)>) -> Result<R, E> + Sync,
    ) -> Result<Vec<R>> {
        let contents = &mut *self.write()?;
        detached(py, |watch| {
            let mut outcomes = Vec::new();
            for chunk in edges.ids(contents, watch)?.chunks(CHUNK) {
                let made = outcomes.len() * CHUNK;
                watch.check().map_err(|error| Failure::from(error).after(made))?;
                outcomes.push(edit(contents, chunk.to_vec()).map_err(|error| error.into().after(made))?);
            }
            Ok(outcomes)
        })
    }

    /// A query that gives one answer for single vertices, and an array of them if any argument is a sequence.
    #[inline]
    pub fn ask<'py, const N: usize, R: Answer, E: Into<Failure>>(
        &self,
        py: Python<'py>,
        arguments: [&OneOrMany; N],
        one: impl Fn(&T, [u32; N]) -> Result<R, E> + Sync,
    ) -> Result<Bound<'py, PyAny>> {
        // One such query can be slow, as `is_bridge` is, so the chunks are small.
        self.answer(py, arguments, &one, 16, |contents, rows| {
            rows.iter().map(|&row| one(contents, row)).collect()
        })
    }

    /// As [`Self::ask`], where the library has a batch that is faster than the single calls.
    #[inline]
    pub fn ask_in_batches<'py, const N: usize, R: Answer, E: Into<Failure>>(
        &self,
        py: Python<'py>,
        arguments: [&OneOrMany; N],
        one: impl Fn(&T, [u32; N]) -> Result<R, E>,
        each: impl Fn(&T, &[[u32; N]]) -> Result<Vec<R>, E> + Sync,
    ) -> Result<Bound<'py, PyAny>> {
        self.answer(py, arguments, one, CHUNK, each)
    }

    #[inline]
    fn answer<'py, const N: usize, R: Answer, E: Into<Failure>>(
        &self,
        py: Python<'py>,
        arguments: [&OneOrMany; N],
        one: impl Fn(&T, [u32; N]) -> Result<R, E>,
        chunk: usize,
        each: impl Fn(&T, &[[u32; N]]) -> Result<Vec<R>, E> + Sync,
    ) -> Result<Bound<'py, PyAny>> {
        let Some(count) = common_length(&arguments)? else {
            let vertices = arguments.map(|argument| match argument {
                OneOrMany::One(vertex) => vertex,
                OneOrMany::Many(_) => unreachable!("a sequence has a length"),
            });
            return Ok(self.once(vertices, one)?.into_bound_py_any(py)?);
        };
        let elements = self.work(py, |contents, watch| {
            let mut elements = Vec::with_capacity(count);
            for rows in rows_of(contents, arguments, count, watch)?.chunks(chunk) {
                watch.check()?;
                for answer in each(contents, rows).map_err(Into::into)? {
                    elements.push(answer.element()?);
                }
            }
            Ok(elements)
        })?;
        array(py, elements)
    }
}

#[inline]
fn ids_of<const N: usize>(contents: &impl Contents, vertices: [&Vertex; N]) -> Result<[u32; N]> {
    let mut ids = [0; N];
    for (id, vertex) in ids.iter_mut().zip(vertices) {
        *id = vertex.id(contents)?;
    }
    Ok(ids)
}

/// The length of the sequences among the arguments, if there are any.
#[inline]
fn common_length(arguments: &[&OneOrMany]) -> Result<Option<usize>> {
    let mut common = None;
    for argument in arguments {
        if let OneOrMany::Many(vertices) = argument {
            let (first, length) = (*common.get_or_insert(vertices.len()), vertices.len());
            if first != length {
                return Err(Failure::argument(format!(
                    "the sequences differ in length: {first} and {length}"
                )));
            }
        }
    }
    Ok(common)
}

/// The ids of each request. A single vertex is in all of them.
fn rows_of<const N: usize>(
    contents: &impl Contents,
    arguments: [&OneOrMany; N],
    count: usize,
    watch: &Watch,
) -> Result<Vec<[u32; N]>> {
    let mut rows = vec![[0; N]; count];
    for (column, argument) in arguments.into_iter().enumerate() {
        match argument {
            OneOrMany::One(vertex) => {
                let id = vertex.id(contents)?;
                rows.iter_mut().for_each(|row| row[column] = id);
            }
            OneOrMany::Many(vertices) => {
                rows.iter_mut().zip(vertices.ids(contents, watch)?).for_each(|(row, id)| row[column] = id);
            }
        }
    }
    Ok(rows)
}

/// Rows as the tuples that the library's batches take.
pub fn pairs(rows: &[[u32; 2]]) -> impl Iterator<Item = (u32, u32)> {
    rows.iter().map(|&row| row.into())
}
