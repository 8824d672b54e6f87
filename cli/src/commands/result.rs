//! The arguments that say where a forest goes, and in which format.

use std::path::{Path, PathBuf};

use succinct_ett_named::{NamedForest, NamedGraph, Note, OutputFormat, ShapeForest, Writer};

use super::console;
use super::output::{Output, refuse_gzip};
use crate::error::{Cause, Result, text_of};
use crate::files::is_standard_stream;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// One Newick tree a line
    Newick,
    /// A NEXUS file
    Nexus,
    /// CSV with the columns parent and child
    Edges,
    /// Balanced parentheses, one tree a line, without names
    Parens,
    /// A Graphviz graph
    Dot,
    /// A snapshot
    Snapshot,
}

impl Format {
    fn of_extension(path: &Path) -> Option<Self> {
        match OutputFormat::of_path(path) {
            Some(OutputFormat::Newick) => Some(Self::Newick),
            Some(OutputFormat::Nexus) => Some(Self::Nexus),
            Some(OutputFormat::Edges) => Some(Self::Edges),
            Some(OutputFormat::Dot) => Some(Self::Dot),
            _ => path.extension()?.eq_ignore_ascii_case("ett").then_some(Self::Snapshot),
        }
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Writing")]
pub struct ResultOptions {
    /// The file to write, instead of standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// The format to write, instead of Newick, a graph's edges, or what the extension of OUT says
    #[arg(long)]
    format: Option<Format>,
    /// Write lengths in an edge list or DOT too
    #[arg(long, conflicts_with = "no_lengths")]
    lengths: bool,
    /// Leave lengths out
    #[arg(long)]
    no_lengths: bool,
    /// Leave comments out
    #[arg(long)]
    no_comments: bool,
    /// In DOT, colour each edge by the cluster that holds it
    #[arg(long)]
    clusters: bool,
}

/// The format for an output file whose extension names none.
#[derive(PartialEq)]
pub enum Otherwise {
    Newick,
    Snapshot,
}

pub struct Sink<'a> {
    output: Output<'a>,
    /// `None` for a snapshot.
    writer: Option<Writer>,
    options: &'a ResultOptions,
    is_format_chosen: bool,
}

impl ResultOptions {
    pub fn open(&self, otherwise: Otherwise, inputs: &[&Path]) -> Result<Sink<'_>> {
        let file = self.output.as_deref().filter(|path| !is_standard_stream(path));
        file.map_or(Ok(()), refuse_gzip)?;
        let format = self.format.or_else(|| Format::of_extension(file?));
        let is_saved = file.is_some() && otherwise == Otherwise::Snapshot;
        if is_saved && format.is_none() {
            console::note(
                "the output's name shows no format, so it gets a snapshot; give --format for a text",
            );
        }
        let writer =
            self.writer(format.unwrap_or(if is_saved { Format::Snapshot } else { Format::Newick }))?;
        let output = match (self.output.as_deref(), &writer) {
            (None, Some(_)) => Output::standard(),
            (Some(path), Some(_)) => Output::for_text(path, inputs)?,
            (path, None) => Output::for_snapshot(path.unwrap_or(Path::new("-")), inputs)?,
        };
        Ok(Sink { output, writer, options: self, is_format_chosen: format.is_some() })
    }

    fn writer(&self, format: Format) -> Result<Option<Writer>, Cause> {
        let format = match format {
            _ if self.clusters && format != Format::Dot => {
                return Err(Cause::Arguments("--clusters needs --format dot"));
            }
            Format::Parens if self.lengths => {
                return Err(Cause::Arguments("parentheses cannot hold --lengths"));
            }
            Format::Snapshot if self.no_lengths || self.no_comments => {
                return Err(Cause::Arguments(
                    "a snapshot keeps lengths and comments; give a text's --format",
                ));
            }
            Format::Snapshot => return Ok(None),
            Format::Newick => OutputFormat::Newick,
            Format::Nexus => OutputFormat::Nexus,
            Format::Edges => OutputFormat::Edges,
            Format::Parens => OutputFormat::Parens,
            Format::Dot => OutputFormat::Dot,
        };
        let lengths = (self.lengths || self.no_lengths).then_some(self.lengths);
        let writer = Writer::new(format).comments(!self.no_comments).clusters(self.clusters);
        Ok(Some(lengths.into_iter().fold(writer, Writer::lengths)))
    }
}

impl Sink<'_> {
    pub fn put(&self, forest: NamedForest) -> Result<()> {
        say(match &self.writer {
            Some(writer) => self.output.write_text(|out| writer.write(&forest, out)),
            None => self.output.save(forest),
        })
    }

    pub fn put_graph(&self, graph: NamedGraph) -> Result<()> {
        if self.options.lengths || self.options.clusters {
            return Err(
                Cause::Arguments("--lengths and --clusters are for trees, and this is a graph").into()
            );
        }
        let edges = Writer::new(OutputFormat::Edges);
        say(match self.writer.as_ref().map(|writer| if self.is_format_chosen { writer } else { &edges }) {
            Some(writer) => self.output.write_text(|out| writer.write_graph(&graph, out)),
            None => self.output.save_graph(graph),
        })
    }

    pub fn put_shape(&self, shape: ShapeForest) -> Result<()> {
        say(match &self.writer {
            Some(writer) => self.output.write_text(|out| writer.write_shape(&shape, out)),
            None => self.output.save_shape(shape),
        })
    }
}

fn say(notes: Result<Vec<Note>>) -> Result<()> {
    notes.map(|notes| notes.iter().for_each(|note| console::note(&text_of(note))))
}
