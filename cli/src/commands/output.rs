//! Where a snapshot goes, and what it must not destroy there.

use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::Path;

use indicatif::ProgressBar;
use same_file::Handle;
use succinct_ett_snapshot::{Archivable, Destination};

use super::{console, descriptor};
use crate::document::{Document, with_forest};
use crate::error::{Cause, Error, Result};
use crate::input::is_standard_stream;
use crate::load::with_source;
use crate::stored::is_snapshot;

pub struct Output<'a> {
    path: &'a Path,
    /// The descriptor that the path names, which is written to. Any other path is replaced.
    stream: Option<File>,
    is_input: bool,
    is_standard_output: bool,
}

impl<'a> Output<'a> {
    /// Refuses, before any work is done, an output that would garble a terminal or spoil one of the `inputs`.
    pub fn open(path: &'a Path, inputs: &[&Path]) -> Result<Self> {
        let stream = open_stream(path).map_err(|error| about(path, Cause::Save(error)))?;
        if stream.as_ref().is_some_and(File::is_terminal) {
            return Err(Cause::SnapshotToTerminal.into());
        }
        let identity = match &stream {
            // Windows gives no sure way to tell one pipe from another.
            Some(_) if cfg!(windows) => None,
            Some(stream) => stream.try_clone().and_then(Handle::from_file).ok(),
            None => regular_file(path),
        };
        let is = |other: Option<Handle>| identity.is_some() && identity == other;
        let is_input = inputs.iter().any(|input| is(input_file(input)));
        if is_input && stream.is_some() {
            return Err(about(path, Cause::WouldWriteIntoInput));
        }
        if is_input && !with_source(path, &ProgressBar::hidden(), |mut source| is_snapshot(&mut source))? {
            return Err(about(path, Cause::WouldReplaceText));
        }
        let is_standard_output = is_standard_stream(path) || is(Handle::stdout().ok());
        Ok(Self { path, stream, is_input, is_standard_output })
    }

    /// For a command that has printed answers, which a snapshot in the same place would garble or replace.
    pub fn refuse_standard_output(&self) -> Result<()> {
        if self.is_standard_output { Err(about(self.path, Cause::WouldSpoilAnswers)) } else { Ok(()) }
    }

    pub fn save_document(&self, document: Document) -> Result<()> {
        let _spinner = console::spinner("saving");
        // Windows does not replace a file that is mapped, and thawing gives an old snapshot the path index.
        if cfg!(windows) && self.is_input || !with_forest!(&document.trees, |forest| forest.has_path_index())
        {
            let (trees, annex) = document.into_unmapped()?;
            return with_forest!(&trees, |forest| self.save(forest, &annex));
        }
        with_forest!(&document.trees, |forest| self.save(forest, &document.annex()))
    }

    pub fn save(&self, forest: &impl Archivable, annex: &[u8]) -> Result<()> {
        match &self.stream {
            Some(stream) => succinct_ett_snapshot::write(forest, annex, stream).map_err(|error| {
                // Only on standard output is a closed pipe no failure.
                about(
                    self.path,
                    if self.is_standard_output { Cause::Write(error) } else { Cause::Save(error) },
                )
            }),
            None => succinct_ett_snapshot::save(forest, annex, self.path)
                .map_err(|error| about(self.path, Cause::Save(error))),
        }
    }
}

fn open_stream(path: &Path) -> io::Result<Option<File>> {
    if is_standard_stream(path) {
        return descriptor::duplicate(io::stdout()).map(Some);
    }
    match Destination::of(path)? {
        Destination::Descriptor(entry) => descriptor::open_for_writing(&entry).map(Some),
        Destination::Name(_) => Ok(None),
    }
}

/// Opening anything else, such as a named pipe, could wait or disturb it.
fn regular_file(path: &Path) -> Option<Handle> {
    path.is_file().then(|| Handle::from_path(path).ok())?
}

fn input_file(input: &Path) -> Option<Handle> {
    if !is_standard_stream(input) {
        return regular_file(input);
    }
    // One socket may be both standard input and standard output.
    Handle::stdin().ok().filter(|stdin| stdin.as_file().metadata().is_ok_and(|metadata| metadata.is_file()))
}

fn about(path: &Path, cause: Cause) -> Error {
    let name = if is_standard_stream(path) { "standard output".into() } else { path.to_string_lossy() };
    Error::from(cause).in_file(&name)
}
