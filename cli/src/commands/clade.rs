//! `ett clade`

use super::input::Source;
use super::names::Selection;
use super::result::{Otherwise, ResultOptions};
use crate::error::Result;

/// Print the subtree under the lowest common ancestor of some vertices
#[derive(clap::Args)]
#[command(after_help = "Example:\n  ett clade owls.nwk Bubo_bubo Asio_otus")]
pub struct Clade {
    #[command(flatten)]
    source: Source,
    /// The names of leaves or inner vertices
    #[arg(value_name = "NAME", required = true, help_heading = None)]
    names: Vec<String>,
    #[command(flatten, next_help_heading = None)]
    selection: Selection,
    #[command(flatten)]
    result: ResultOptions,
}

impl Clade {
    pub fn run(self) -> Result<()> {
        let sink = self.result.open(Otherwise::Snapshot, &self.source.inputs(None))?;
        let forest = self.source.read()?;
        let (clade, notes) = forest.clade(&self.selection.some_of(&forest, &self.names)?)?;
        drop(forest);
        self.source.note(&notes);
        sink.put(clade)
    }
}
