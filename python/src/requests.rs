//! From the arguments of a query to rows of ids, one for each request.

use crate::contents::Contents;
use crate::convert::{Answer, OneOrMany, Vertex};
use crate::error::{Failure, Result};
use crate::watch::Watch;

/// The elements of all that `each` answers, which gets `chunk` rows at a time. Ctrl-C stops it between two chunks.
pub fn collect_in_chunks<const N: usize, R: Answer, E: Into<Failure>>(
    rows: &[[u32; N]],
    chunk: usize,
    watch: &Watch,
    each: impl Fn(&[[u32; N]]) -> Result<Vec<R>, E>,
) -> Result<Vec<R::Element>> {
    let mut elements = Vec::with_capacity(rows.len());
    for rows in rows.chunks(chunk) {
        watch.check()?;
        for answer in each(rows).map_err(Into::into)? {
            elements.push(answer.element()?);
        }
    }
    Ok(elements)
}

#[inline]
pub fn ids_of<const N: usize>(contents: &impl Contents, vertices: [&Vertex; N]) -> Result<[u32; N]> {
    let mut ids = [0; N];
    for (id, vertex) in ids.iter_mut().zip(vertices) {
        *id = vertex.id(contents)?;
    }
    Ok(ids)
}

/// The length of the sequences among the arguments, if there are any.
#[inline]
pub fn common_length(arguments: &[&OneOrMany]) -> Result<Option<usize>> {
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
pub fn rows_of<const N: usize>(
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
