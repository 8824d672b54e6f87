//! The arguments that say what to read, and how.

use std::path::{Path, PathBuf};

use indicatif::ProgressBar;
use succinct_ett_named::{
    self as named, Content, ErrorKind, Input, InputFormat, NamedForest, NamedGraph, Note, Reader,
};

use super::console;
use crate::error::{Cause, Result, text_of};
use crate::files::{display_name, is_standard_stream, with_input};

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
    /// An adjacency list: on each line a vertex, then its neighbours
    Adjacency,
    /// The points of a neuron
    Swc,
    /// A Matrix Market matrix in coordinate form
    MatrixMarket,
    /// A DIMACS graph
    Dimacs,
    /// A METIS graph
    Metis,
}

#[derive(clap::Args)]
pub struct Source {
    /// A text file or a snapshot, or - for standard input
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
    /// The two columns that hold an edge's ends, each by its heading or its number from 1
    #[arg(long, value_name = "A,B", value_parser = two_columns)]
    columns: Option<(String, String)>,
    /// The column that names each row's child, or first end
    #[arg(long, value_name = "COLUMN")]
    name_column: Option<String>,
    /// The column that holds each edge's length
    #[arg(long, value_name = "COLUMN")]
    length_column: Option<String>,
    /// The column that holds the value of each row's child, or first end
    #[arg(long, value_name = "COLUMN")]
    value_column: Option<String>,
    /// Take edges only from the rows with this value; other rows still declare their vertices. It may be given more
    /// than once: a row needs one of the values for each column.
    #[arg(long = "where", value_name = "COLUMN=VALUE", value_parser = condition)]
    conditions: Vec<(String, String)>,
    /// What the table writes for no parent, such as 0. It may be given more than once.
    #[arg(long, value_name = "TEXT", allow_negative_numbers = true)]
    null: Vec<String>,
    /// NCBI's names.dmp, to give taxa their scientific names
    #[arg(long = "names", value_name = "FILE")]
    taxon_names: Option<PathBuf>,
    /// The encoding of a text, such as windows-1251 or shift_jis
    #[arg(long, value_name = "LABEL", value_parser = known_encoding)]
    encoding: Option<String>,
    /// Leave out the edges that would close a cycle
    #[arg(long)]
    spanning: bool,
    /// Open a snapshot at once, without the full check. A damaged one may then give wrong answers.
    #[arg(long)]
    trust: bool,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Reading")]
pub struct GraphChoice {
    /// Read a network that may have cycles, and keep all its edges. A snapshot of a graph needs no flag.
    #[arg(long, conflicts_with = "spanning")]
    graph: bool,
    /// Read a graph, and keep each repeat of an edge as an edge of its own
    #[arg(long, conflicts_with = "spanning")]
    parallel: bool,
    /// As --parallel, with the column that says how many parallel edges each row stands for
    #[arg(long, value_name = "COLUMN", conflicts_with = "spanning")]
    count_column: Option<String>,
    /// As --parallel, where a two-way edge is listed from both ends: keep the larger of the two directions' counts
    #[arg(long, conflicts_with = "spanning")]
    both_ways: bool,
}

impl GraphChoice {
    pub fn is_given(&self) -> bool {
        self.graph || self.parallel || self.both_ways || self.count_column.is_some()
    }

    pub fn reader(&self, reader: Reader) -> Reader {
        self.count_column
            .iter()
            .fold(reader.parallel(self.parallel).both_ways(self.both_ways), Reader::count_column)
    }
}

/// The input of a command that works on both forests and graphs.
pub enum Either<F, G = Box<NamedGraph>> {
    Forest(F),
    Graph(G),
}

pub type Read<T> = Result<(T, Vec<Note>), named::Error>;

#[derive(clap::Args)]
pub struct TreeChoice {
    /// Use only this tree of the file, counted from 1
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    tree: Option<u64>,
}

fn two_columns(text: &str) -> Result<(String, String), &'static str> {
    match text.split(',').collect::<Vec<_>>()[..] {
        [first, second] if !first.is_empty() && !second.is_empty() => {
            Ok((first.to_owned(), second.to_owned()))
        }
        _ => Err("give two columns with a comma between them"),
    }
}

fn condition(text: &str) -> Result<(String, String), &'static str> {
    match text.split_once('=') {
        // Other languages write `!=`, `==`, `<=` and `>=`, which must not pass for part of a heading or a value.
        Some((column, value))
            if !column.is_empty() && !column.ends_with(['!', '<', '>']) && !value.starts_with('=') =>
        {
            Ok((column.to_owned(), value.to_owned()))
        }
        _ => Err("give a column, one `=` and a value, as in status=1"),
    }
}

fn known_encoding(label: &str) -> Result<String, String> {
    Reader::new().encoding(label).map(|_| label.to_owned()).map_err(|error| text_of(&error))
}

impl TreeChoice {
    pub fn reader(&self, file: &Path) -> Reader {
        let reader = InputFormat::of_path(file).into_iter().fold(Reader::new(), Reader::format);
        self.tree.into_iter().fold(reader, Reader::tree)
    }
}

impl Options {
    fn reader(&self, file: &Path) -> Result<Reader> {
        let format = self.from.map(|format| match format {
            Format::Newick => InputFormat::Newick,
            Format::Nexus => InputFormat::Nexus,
            Format::Edges => InputFormat::Edges,
            Format::Parents => InputFormat::Parents,
            Format::Parens => InputFormat::Parens,
            Format::Adjacency => InputFormat::Adjacency,
            Format::Swc => InputFormat::Swc,
            Format::MatrixMarket => InputFormat::MatrixMarket,
            Format::Dimacs => InputFormat::Dimacs,
            Format::Metis => InputFormat::Metis,
        });
        let header = (self.header || self.no_header).then_some(self.header);
        let mut reader = self.tree.reader(file).spanning(self.spanning).trust(self.trust);
        reader = header.into_iter().fold(format.into_iter().fold(reader, Reader::format), Reader::header);
        reader = self.columns.iter().fold(reader, |reader, (first, second)| reader.columns(first, second));
        reader = self.name_column.iter().fold(reader, Reader::name_column);
        reader = self.length_column.iter().fold(reader, Reader::length_column);
        reader = self.value_column.iter().fold(reader, Reader::value_column);
        reader =
            self.conditions.iter().fold(reader, |reader, (column, value)| reader.rows_where(column, value));
        reader = self.null.iter().fold(reader, Reader::null);
        reader = self.encoding.as_deref().into_iter().try_fold(reader, Reader::encoding)?;
        match &self.taxon_names {
            Some(names) if is_standard_stream(names) => {
                Err(Cause::Arguments("--names takes a file, and not standard input").into())
            }
            Some(names) => {
                with_input(names, &console::progress("reading"), |input| Ok(reader.taxon_names(input)?))
            }
            None => Ok(reader),
        }
    }
}

impl Source {
    /// The files that are read, with a command's `other` one.
    pub fn inputs<'a>(&'a self, other: Option<&'a Path>) -> Vec<&'a Path> {
        [Some(&*self.file), self.options.taxon_names.as_deref(), other].into_iter().flatten().collect()
    }

    /// As [`load_file`], with the reader that the options describe.
    fn load_with<T>(
        &self,
        load: impl FnOnce(Reader, Input) -> Read<T>,
        explain: fn(named::Error) -> Cause,
    ) -> Result<T> {
        let reader = self.options.reader(&self.file)?;
        load_file(&self.file, console::progress("reading"), |input| load(reader, input), explain)
    }

    pub fn load<T>(&self, load: impl FnOnce(Reader, Input) -> Read<T>) -> Result<T> {
        self.load_with(load, Cause::Named)
    }

    /// As [`Self::load`], with `as_graph` if the options or a snapshot call for a graph, and otherwise with `as_forest`.
    pub fn load_either<F, G>(
        &self,
        choice: &GraphChoice,
        as_forest: impl FnOnce(Reader, Input) -> Read<F>,
        as_graph: impl FnOnce(Reader, Input) -> Read<G>,
    ) -> Result<Either<F, G>> {
        self.load(|reader, mut input| {
            if choice.is_given()
                || match input.content()? {
                    Content::GraphSnapshot => !self.options.spanning,
                    content => content == Content::PlaneSnapshot,
                }
            {
                as_graph(choice.reader(reader), input).map(|(graph, notes)| (Either::Graph(graph), notes))
            } else {
                as_forest(reader, input).map(|(forest, notes)| (Either::Forest(forest), notes))
            }
        })
    }

    pub fn load_or_graph<F>(
        &self,
        choice: &GraphChoice,
        as_forest: impl FnOnce(Reader, Input) -> Read<F>,
    ) -> Result<Either<F>> {
        self.load_either(choice, as_forest, |reader, input| {
            reader.read_graph(input).map(|(graph, notes)| (graph.into(), notes))
        })
    }

    pub fn is_spanning(&self) -> bool {
        self.options.spanning
    }

    /// Reads the input as a forest, for a command that does not work on graphs.
    pub fn read(&self) -> Result<NamedForest> {
        let explain = |error: named::Error| match error.kind() {
            ErrorKind::Cycle => Cause::CycleInTrees(error),
            _ => Cause::Named(error),
        };
        self.load_with(|reader, input| reader.read(input), explain)
    }

    /// Prints notes under this file's name.
    pub fn note(&self, notes: &[Note]) {
        note_on(&self.file, notes);
    }
}

/// Runs `load` on a file under a progress bar, and then prints its notes. `explain` adds a command's advice to an error.
pub fn load_file<T>(
    file: &Path,
    progress: ProgressBar,
    load: impl FnOnce(Input) -> Read<T>,
    explain: fn(named::Error) -> Cause,
) -> Result<T> {
    let (loaded, notes) = with_input(file, &progress, |input| Ok(load(input).map_err(explain)?))?;
    // The bar must be gone before the notes are printed.
    drop(progress);
    note_on(file, &notes);
    Ok(loaded)
}

pub fn note_on(file: &Path, notes: &[Note]) {
    notes.iter().for_each(|note| console::note(&format!("{}: {}", display_name(file), text_of(note))));
}
