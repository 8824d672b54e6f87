//! Where a snapshot or a text goes, and what it must not destroy there.

use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use indicatif::ProgressBar;
use same_file::Handle;
use succinct_ett_named::{self as named, Content, NamedForest, NamedGraph, Note, ShapeForest};
use succinct_ett_snapshot::{Destination, StoreError, ensure_no_store, replace_unless_store};

use super::terminal::Escaping;
use super::{console, descriptor};
use crate::error::{Cause, Error, Result};
use crate::files::{is_standard_stream, with_input};

/// The notes of a writer that succeeded, or its error.
pub type Written = Result<Vec<Note>, named::Error>;

/// Writes all of an output. It is boxed so that the code that replaces a file is compiled once.
type Fill<'a> = Box<dyn FnOnce(&mut dyn Write) -> Written + 'a>;

pub struct Output<'a> {
    path: &'a Path,
    /// The descriptor or device that the path names, which is written to. Any other path is replaced.
    stream: Option<File>,
    is_input: bool,
    is_standard_output: bool,
}

impl<'a> Output<'a> {
    /// Refuses, before any work is done, an output that would garble a terminal or spoil one of the `inputs`.
    /// Only a snapshot may replace a snapshot that is read.
    pub fn for_snapshot(path: &'a Path, inputs: &[&Path]) -> Result<Self> {
        let output = Self::open(path, open_stream(path), inputs)?;
        if output.stream.as_ref().is_some_and(File::is_terminal) {
            return Err(Cause::SnapshotToTerminal.into());
        }
        if output.is_input
            && with_input(path, &ProgressBar::hidden(), |mut input| Ok(input.content()?))? == Content::Text
        {
            return Err(error_in(path, Cause::WouldReplace("text")));
        }
        Ok(output)
    }

    /// A text may also go to a terminal, a device or a named pipe.
    pub fn for_text(path: &'a Path, inputs: &[&Path]) -> Result<Self> {
        let is_special = path.metadata().is_ok_and(|metadata| !metadata.is_file() && !metadata.is_dir());
        let stream = open_stream(path).and_then(|stream| match stream {
            None if is_special => File::options().write(true).open(path).map(Some),
            stream => Ok(stream),
        });
        let output = Self::open(path, stream, inputs)?;
        if output.is_input { Err(error_in(path, Cause::WouldReplace("input"))) } else { Ok(output) }
    }

    fn open(path: &'a Path, stream: io::Result<Option<File>>, inputs: &[&Path]) -> Result<Self> {
        let stream = stream.map_err(|error| error_in(path, Cause::Save(error)))?;
        let identity = match &stream {
            // Windows gives no sure way to tell one pipe from another.
            Some(_) if cfg!(windows) => None,
            Some(stream) => stream.try_clone().and_then(Handle::from_file).ok(),
            None => regular_file(path),
        };
        let is = |other: Option<Handle>| identity.is_some() && identity == other;
        let is_input = inputs.iter().any(|input| is(input_file(input)));
        if is_input && stream.is_some() {
            return Err(error_in(path, Cause::WouldWriteIntoInput));
        }
        if stream.is_none() {
            ensure_no_store(path).map_err(|error| error_in(path, refusal(path, error)))?;
        }
        let is_standard_output = is_standard_stream(path) || is(Handle::stdout().ok());
        Ok(Self { path, stream, is_input, is_standard_output })
    }

    /// Standard output, for a text.
    pub fn standard() -> Self {
        Self { path: Path::new("-"), stream: None, is_input: false, is_standard_output: true }
    }

    /// For a command that has printed answers, which a snapshot in the same place would garble or replace.
    pub fn refuse_standard_output(&self) -> Result<()> {
        if self.is_standard_output { Err(error_in(self.path, Cause::WouldSpoilAnswers)) } else { Ok(()) }
    }

    /// The forest is dropped once it is written, since Windows does not replace a file that is mapped.
    pub fn save(&self, forest: NamedForest) -> Result<Vec<Note>> {
        let _spinner = console::spinner("saving");
        self.write(Box::new(move |out| forest.write_snapshot(out)))
    }

    pub fn save_shape(&self, shape: ShapeForest) -> Result<Vec<Note>> {
        let _spinner = console::spinner("saving");
        self.write(Box::new(move |out| shape.write_snapshot(out)))
    }

    pub fn save_graph(&self, graph: NamedGraph) -> Result<Vec<Note>> {
        let _spinner = console::spinner("saving");
        self.write(Box::new(move |out| graph.write_snapshot(out)))
    }

    pub fn write_text(&self, write: impl FnOnce(&mut dyn Write) -> Written) -> Result<Vec<Note>> {
        let progress = console::progress_beside_results("writing");
        let is_terminal = match &self.stream {
            Some(stream) => stream.is_terminal(),
            None => is_standard_stream(self.path) && io::stdout().is_terminal(),
        };
        self.write(Box::new(|out| write(&mut Escaping::new(progress.wrap_write(out), is_terminal))))
    }

    fn write(&self, write: Fill) -> Result<Vec<Note>> {
        match &self.stream {
            None if is_standard_stream(self.path) => {
                write(&mut io::stdout()).map_err(Error::on_standard_output)
            }
            Some(stream) if self.is_standard_output => {
                write(&mut &*stream).map_err(Error::on_standard_output)
            }
            Some(stream) => write(&mut &*stream).map_err(|error| error_in(self.path, error.into())),
            None => {
                let mut notes = Vec::new();
                let saved = replace_unless_store(self.path, |file| {
                    notes = write(&mut &*file).map_err(|error| io::Error::other(Cause::Named(error)))?;
                    Ok(())
                });
                let cause = |error: io::Error| match error.downcast() {
                    Ok(refused) => refusal(self.path, refused),
                    Err(error) => error.downcast().unwrap_or_else(Cause::Save),
                };
                saved.map(|()| notes).map_err(|error| error_in(self.path, cause(error)))
            }
        }
    }
}

/// Refuses a name that promises a compressed file.
pub fn refuse_gzip(path: &Path) -> Result<(), Cause> {
    match path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz")) {
        true => Err(Cause::Arguments("ett does not compress; leave out -o and pipe the text to gzip")),
        false => Ok(()),
    }
}

/// Why [`ensure_no_store`] refused a path, in the command's own words.
fn refusal(path: &Path, error: StoreError) -> Cause {
    match error {
        StoreError::Locked => Cause::WouldReplaceOpenStore,
        StoreError::HasCommits => Cause::WouldLoseCommits,
        StoreError::IsJournal => Cause::WouldReplace("journal"),
        // If the folder itself is at fault, that has nothing to do with a journal.
        StoreError::Io(error) if path.symlink_metadata().is_err_and(|other| other.kind() == error.kind()) => {
            Cause::Save(error)
        }
        error => Cause::UnreadableJournal(error),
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

/// The identity of a regular file. Anything else, such as a named pipe, is not opened, since that could wait or disturb it.
fn regular_file(path: &Path) -> Option<Handle> {
    path.is_file().then(|| Handle::from_path(path).ok())?
}

fn input_file(input: &Path) -> Option<Handle> {
    if !is_standard_stream(input) {
        return regular_file(input);
    }
    // Only a regular file counts, since one socket may rightly be both standard input and standard output.
    Handle::stdin().ok().filter(|stdin| stdin.as_file().metadata().is_ok_and(|metadata| metadata.is_file()))
}

fn error_in(path: &Path, cause: Cause) -> Error {
    let name = if is_standard_stream(path) { "standard output".into() } else { path.to_string_lossy() };
    Error::from(cause).in_file(&name)
}
