//! `ett prune`

use std::path::PathBuf;

use succinct_ett_named::Pruning;

use super::input::Source;
use super::names::{List, Selection};
use super::result::{Otherwise, ResultOptions};
use crate::error::{Cause, Result};

const EXAMPLES: &str = "\
A list has one name a line. The name of an inner vertex stands for the leaves below it.
A vertex that is left with one child goes, and its two lengths are added.

Examples:
  ett prune birds.nwk --keep species.txt > mine.nwk
  echo Tyto_alba | ett prune owls.nwk --remove -
  ett prune nodes.dmp --names names.dmp --keep taxa.txt --exact --keep-unary
  ett prune --trust life.ett --keep species.txt -o mine.ett";

/// Print each tree on some of its leaves
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[group(id = "list", args = ["keep", "remove"], required = true, multiple = false)]
pub struct Prune {
    /// A file of the leaves to keep, or - for standard input
    #[arg(long, value_name = "LIST")]
    keep: Option<PathBuf>,
    /// A file of the leaves to remove, or - for standard input
    #[arg(long, value_name = "LIST")]
    remove: Option<PathBuf>,
    /// Each name means its own vertex alone, and not the leaves below it
    #[arg(long)]
    exact: bool,
    /// Keep the vertices that have one child
    #[arg(long)]
    keep_unary: bool,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    result: ResultOptions,
}

impl Prune {
    pub fn run(self) -> Result<()> {
        let list =
            self.keep.as_ref().or(self.remove.as_ref()).ok_or(Cause::Arguments("give --keep or --remove"))?;
        let sink = self.result.open(Otherwise::Snapshot, &self.source.inputs(Some(list)))?;
        let (list, forest) = (List::read(list, &self.source)?, self.source.read()?);
        let pruning = match self.keep {
            Some(_) => Pruning::keep(list.some_vertices(&self.selection, &forest)?),
            None => Pruning::remove(list.vertices(&self.selection, &forest)?),
        };
        let (pruned, notes) = forest.prune(&pruning.exact(self.exact).keep_unary(self.keep_unary))?;
        drop(forest);
        self.source.note(&notes);
        sink.put(pruned)
    }
}
