//! Opening a path for reading, and replacing a file.

use std::fs::File;
use std::io::{self, Cursor, Read, Write};
use std::path::Path;

use succinct_ett_named::raw::with_journal;
use succinct_ett_named::{Input, Note};
use succinct_ett_snapshot::{self as snapshot, Info, open_with_journal, replace_unless_store};

use crate::error::{Failure, Result};
use crate::watch::Watch;

/// The first half of a snapshot's magic number, which no text starts with.
const SIGNATURE_BYTES: usize = 4;

/// A snapshot in a regular file is mapped, and comes with its journal. Anything else streams.
pub fn open<'a>(path: &Path, watch: &'a Watch) -> io::Result<Input<'a>> {
    let (file, mut head) = (File::open(path)?, Vec::new());
    if file.metadata()?.is_file() {
        (&file).take(SIGNATURE_BYTES as u64).read_to_end(&mut head)?;
    }
    if head.len() < SIGNATURE_BYTES || matches!(Info::read(&head), Err(snapshot::Error::NotASnapshot)) {
        return Ok(watch.over(Cursor::new(head).chain(file)).into());
    }
    // If the journal cannot be used, the reader reports that, unless the snapshot has an error of its own.
    let (bytes, journal) = match open_with_journal(path, map) {
        Ok((bytes, commits)) => (bytes, Ok(commits)),
        Err(error) => (map(path)?, Err(error)),
    };
    Ok(with_journal(Input::in_place(bytes), journal))
}

#[allow(unsafe_code)]
fn map(path: &Path) -> io::Result<snapshot::MappedFile> {
    // SAFETY: the file must not change while it is mapped. This package, `ett` and the library only ever replace a snapshot by renaming
    // a new file over it, and the docstring of `read` tells users to do the same.
    unsafe { snapshot::map(path) }
}

/// Gives `path` all that `fill` writes, or leaves it as it was.
pub fn replace(
    path: &Path,
    watch: &Watch,
    fill: impl FnOnce(&mut dyn Write) -> Result<Vec<Note>>,
) -> Result<Vec<Note>> {
    let mut filled = None;
    let replaced = replace_unless_store(path, |file| match filled.insert(fill(&mut watch.over(file))) {
        Ok(_) => Ok(()),
        Err(_) => Err(io::Error::other("the new content is incomplete")),
    });
    let outcome = match filled {
        Some(Err(cause)) => Err(cause),
        _ => replaced.map_err(Failure::from).and(filled.unwrap_or(Ok(Vec::new()))),
    };
    outcome.map_err(|error| error.in_file(path))
}

pub fn ensure_absent(path: &Path) -> Result<()> {
    match path.symlink_metadata() {
        Ok(_) => {
            Err(Failure::from(io::Error::new(io::ErrorKind::AlreadyExists, "the file exists")).in_file(path))
        }
        Err(_) => Ok(()),
    }
}
