//! Saving a snapshot.

use std::io::{self, IsTerminal};
use std::path::Path;

use indicatif::ProgressBar;
use succinct_ett_snapshot::Archivable;

use super::console;
use crate::document::{Document, with_forest};
use crate::error::{Cause, Error, Result};
use crate::input::is_standard_stream;
use crate::load::with_source;
use crate::stored::is_snapshot;

/// Refuses, before any work is done, an output that would garble a terminal or replace a text being read.
pub fn check<'a>(output: &Path, inputs: impl IntoIterator<Item = &'a Path>) -> Result<()> {
    if is_standard_stream(output) {
        let refusal = Cause::NeedsOutputFile("a snapshot is not text, so it cannot go to a terminal");
        return if io::stdout().is_terminal() { Err(refusal.into()) } else { Ok(()) };
    }
    let Some(target) = output.canonicalize().ok().filter(|target| target.is_file()) else { return Ok(()) };
    if !inputs.into_iter().any(|input| input.canonicalize().is_ok_and(|input| input == target)) {
        return Ok(());
    }
    with_source(output, &ProgressBar::hidden(), |mut source| {
        if is_snapshot(&mut source)? { Ok(()) } else { Err(Cause::WouldReplaceText.into()) }
    })
}

pub fn save_document(document: &Document, output: &Path) -> Result<()> {
    let _spinner = console::spinner("saving");
    with_forest!(&document.trees, |forest| save(forest, &document.annex(), output))
}

pub fn save(forest: &impl Archivable, annex: &[u8], output: &Path) -> Result<()> {
    if is_standard_stream(output) {
        return Ok(succinct_ett_snapshot::write(forest, annex, io::stdout().lock()).map_err(Cause::Write)?);
    }
    succinct_ett_snapshot::save(forest, annex, output)
        .map_err(|error| Error::from(Cause::Save(error)).in_file(&output.display().to_string()))
}
