//! A structure that Python's threads share, and the ways in which a method can use it.

use std::sync::{Arc, RwLock, RwLockReadGuard, RwLockWriteGuard, TryLockError};

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use succinct_ett_named::{self as named, PathTable};

use crate::contents::Contents;
use crate::convert::{Answer, Edges, OneOrMany, Vertex, array};
use crate::error::{Failure, Result};
use crate::requests::{collect_in_chunks, common_length, ids_of, pairs, rows_of};
use crate::watch::{CHUNK, Watch, abandonable, detached};

/// Queries run side by side, and an edit runs alone. Only the end of a `with` block waits for the lock. So a signal handler that uses the
/// object whose work it has interrupted is refused, and does not deadlock. Calls that keep the GIL never meet each other.
pub struct Guarded<T>(Arc<RwLock<T>>);

fn refusal<G>(error: TryLockError<G>, if_busy: &'static str) -> Failure {
    Failure::state(match error {
        TryLockError::WouldBlock => if_busy,
        TryLockError::Poisoned(_) => "an earlier edit failed half way, so this object can no longer be used",
    })
}

impl<T: Contents> Guarded<T> {
    pub fn new(contents: T) -> Self {
        Self(Arc::new(RwLock::new(contents)))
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
        let busy = "cannot edit this object while another thread, or interrupted work, is using it; threads should share a threading.Lock";
        self.0.try_write().map_err(|error| refusal(error, busy))
    }

    /// As [`Self::write_even_if_closed`], but it waits for other threads. It is for the end of a `with` block, which must not be refused.
    /// A signal does not stop it for the same reason.
    pub fn write_when_free(&self, py: Python<'_>) -> Result<RwLockWriteGuard<'_, T>> {
        let contents = pyo3::sync::RwLockExt::write_py_attached(&*self.0, py);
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

    /// A query that is one call of the library, and may read the whole structure. Ctrl-C stops the wait for it.
    pub fn survey<R: Send + 'static>(
        &self,
        py: Python<'_>,
        query: impl FnOnce(&T) -> Result<R> + Send + 'static,
    ) -> Result<R> {
        let (vertices, shared) = (self.read()?.size(), Self(Arc::clone(&self.0)));
        abandonable(py, vertices, move || query(&*shared.read()?))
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
        mut edit: impl FnMut(&mut T, Vec<(u32, u32)>) -> Result<R, E> + Send,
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
        self.answer(py, arguments, &one, |contents, rows, watch| {
            collect_in_chunks(rows, 16, watch, |rows| rows.iter().map(|&row| one(contents, row)).collect())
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
        self.answer(py, arguments, one, |contents, rows, watch| {
            collect_in_chunks(rows, CHUNK, watch, |rows| each(contents, rows))
        })
    }

    /// As [`Self::ask_in_batches`], for a query that a [`PathTable`] answers too. That is built if there are enough pairs to pay for it.
    #[inline]
    pub fn ask_about_paths<'py, R: Answer, E: Into<Failure>>(
        &self,
        py: Python<'py>,
        arguments: [&OneOrMany; 2],
        one: impl Fn(&T, [u32; 2]) -> Result<R, E>,
        each: impl Fn(&T, &[[u32; 2]]) -> Result<Vec<R>, E> + Sync,
        by_table: impl Fn(&PathTable, u32, u32) -> Result<R, named::Error> + Sync,
    ) -> Result<Bound<'py, PyAny>> {
        self.answer(py, arguments, one, |contents, rows, watch| match contents.table_for(rows.len()) {
            Some(table) => collect_in_chunks(rows, CHUNK, watch, |rows| {
                pairs(rows).map(|(u, v)| by_table(&table, u, v)).collect()
            }),
            None => collect_in_chunks(rows, CHUNK, watch, |rows| each(contents, rows)),
        })
    }

    #[inline]
    fn answer<'py, const N: usize, R: Answer, E: Into<Failure>>(
        &self,
        py: Python<'py>,
        arguments: [&OneOrMany; N],
        one: impl Fn(&T, [u32; N]) -> Result<R, E>,
        all: impl FnOnce(&T, &[[u32; N]], &Watch) -> Result<Vec<R::Element>> + Send,
    ) -> Result<Bound<'py, PyAny>> {
        let Some(count) = common_length(&arguments)? else {
            let vertices = arguments.map(|argument| match argument {
                OneOrMany::One(vertex) => vertex,
                OneOrMany::Many(_) => unreachable!("a sequence has a length"),
            });
            return Ok(self.once(vertices, one)?.into_bound_py_any(py)?);
        };
        array(
            py,
            self.work(py, |contents, watch| {
                all(contents, &rows_of(contents, arguments, count, watch)?, watch)
            })?,
        )
    }
}
