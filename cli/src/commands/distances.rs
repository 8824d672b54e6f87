//! `ett distances`

use std::path::{Path, PathBuf};

use succinct_ett_named::raw::excerpt;
use succinct_ett_named::{ErrorKind, NamedForest, OutputFormat};

use super::console;
use super::input::Source;
use super::names::{List, Selection};
use super::output::{Output, refuse_gzip};
use crate::error::{Cause, Result};

const EXAMPLES: &str = "\
A list has one name a line, and gives the order of the rows and columns. It may name inner vertices too.

Examples:
  ett distances owls.nwk > matrix.csv
  ett distances --trust life.ett --keep species.txt -o matrix.csv
  ett distances nodes.dmp --keep taxa.txt --edges";

/// Print, as CSV, the length of the path between each two leaves
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Distances {
    /// A file of the vertices to compare instead of all leaves, or - for standard input
    #[arg(long, value_name = "LIST")]
    keep: Option<PathBuf>,
    /// Count the edges of each path instead of adding up their lengths
    #[arg(long)]
    edges: bool,
    /// The file to write, instead of standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    source: Source,
}

impl Distances {
    pub fn run(self) -> Result<()> {
        self.output.as_deref().map_or(Ok(()), ensure_csv)?;
        let output = match &self.output {
            Some(path) => Output::for_text(path, &self.source.inputs(self.keep.as_deref()))?,
            None => Output::standard(),
        };
        let list = self.keep.as_deref().map(|path| List::read(path, &self.source)).transpose()?;
        let forest = self.source.read()?;
        let vertices = match list {
            Some(list) => list.some_vertices(&self.selection, &forest)?,
            None => all_leaves(&forest)?,
        };
        if !self.edges && !forest.has_lengths() {
            return Err(Cause::NoLengthsToAdd.into());
        }
        let mut matrix = forest.length_matrix(&vertices).map_err(|error| match error.kind() {
            ErrorKind::NotConnected => Cause::SeveralTrees(forest.tree_count()),
            _ => Cause::Named(error),
        })?;
        if self.edges {
            matrix = matrix.counting_edges();
        }
        self.source.note(&output.write_text(|out| matrix.write_csv(&forest, out))?);
        Ok(())
    }
}

fn all_leaves(forest: &NamedForest) -> Result<Vec<u32>> {
    let root = forest.roots().next().filter(|_| forest.tree_count() == 1);
    let root = root.ok_or(Cause::SeveralTrees(forest.tree_count()))?;
    // An edge list is rooted at its first name, which may well be meant as a tip.
    if let Some(name) = forest.name(root)?
        && forest.children(root)?.len() == 1
    {
        console::note(&format!(
            "{} has one neighbour, but is the root and so has no row; --keep can give it one",
            excerpt(name)
        ));
    }
    Ok(forest.leaves(root)?)
}

/// Refuses a name that promises something other than CSV.
fn ensure_csv(path: &Path) -> Result<(), Cause> {
    refuse_gzip(path)?;
    let has_extension =
        |wanted: &str| path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted));
    let is_for_trees =
        OutputFormat::of_path(path).is_some() && !has_extension("csv") && !has_extension("txt");
    if is_for_trees || has_extension("ett") {
        return Err(Cause::Arguments("the matrix is CSV, but the output's extension is that of a tree file"));
    }
    Ok(())
}
