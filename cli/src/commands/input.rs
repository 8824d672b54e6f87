//! The arguments that say what to read, and how.

use std::path::PathBuf;

use succinct_ett_named::{self as named, Input, InputFormat, NamedForest, Note, Reader};

use super::console;
use crate::error::Result;
use crate::files::{display_name, with_input};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// Newick trees
    Newick,
    /// The trees of a NEXUS file
    Nexus,
    /// An edge list, or a parent table that its header or a root's row marks as one
    Edges,
    /// A parent table: a child, then its parent
    Parents,
    /// Balanced parentheses
    Parens,
}

#[derive(clap::Args)]
pub struct Source {
    /// A tree file or a snapshot, or - for standard input
    pub file: PathBuf,
    #[command(flatten)]
    options: Options,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Reading")]
struct Options {
    #[command(flatten)]
    tree: TreeChoice,
    /// The format of a text, instead of recognising it
    #[arg(long, value_name = "FORMAT")]
    from: Option<Format>,
    /// The table has a header
    #[arg(long, conflicts_with = "no_header")]
    header: bool,
    /// The table's first row is data
    #[arg(long)]
    no_header: bool,
    /// Leave out the edges that would close a cycle
    #[arg(long)]
    spanning: bool,
    /// Open a snapshot at once, without the full check. A damaged one may then give wrong answers.
    #[arg(long)]
    trust: bool,
}

#[derive(clap::Args)]
pub struct TreeChoice {
    /// Use only this tree of the file, counted from 1
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    tree: Option<u64>,
}

impl TreeChoice {
    pub fn reader(&self) -> Reader {
        self.tree.into_iter().fold(Reader::new(), Reader::tree)
    }
}

impl Options {
    fn reader(&self) -> Reader {
        let format = self.from.map(|format| match format {
            Format::Newick => InputFormat::Newick,
            Format::Nexus => InputFormat::Nexus,
            Format::Edges => InputFormat::Edges,
            Format::Parents => InputFormat::Parents,
            Format::Parens => InputFormat::Parens,
        });
        let header = (self.header || self.no_header).then_some(self.header);
        let reader = self.tree.reader().spanning(self.spanning).trust(self.trust);
        header.into_iter().fold(format.into_iter().fold(reader, Reader::format), Reader::header)
    }
}

impl Source {
    /// Runs `load` under a progress bar, then says what it assumed.
    pub fn load<T>(
        &self,
        load: impl FnOnce(Reader, Input) -> Result<(T, Vec<Note>), named::Error>,
    ) -> Result<T> {
        let (loaded, notes) = with_input(&self.file, &console::progress("reading"), |input| {
            Ok(load(self.options.reader(), input)?)
        })?;
        self.note(&notes);
        Ok(loaded)
    }

    pub fn read(&self) -> Result<NamedForest> {
        self.load(|reader, input| reader.read(input))
    }

    /// Says what concerns this file.
    pub fn note(&self, notes: &[Note]) {
        notes.iter().for_each(|note| console::note(&format!("{}: {note}", display_name(&self.file))));
    }
}
