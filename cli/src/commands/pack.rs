//! `ett pack`

use std::path::PathBuf;

use super::console;
use super::input::Input;
use super::output::Output;
use crate::error::Result;
use crate::load;
use crate::shape::ShapeBuilder;

const EXAMPLES: &str = "\
Examples:
  ett pack tree.nwk -o tree.ett
  ett pack roads.csv.gz --spanning --shape-only -o roads.ett";

/// Make a snapshot from a tree file
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Pack {
    #[command(flatten)]
    input: Input,
    /// The snapshot to write, or - for standard output
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Store no names, ids or values: little more than 2 bits a vertex
    #[arg(long)]
    shape_only: bool,
}

impl Pack {
    pub fn run(self) -> Result<()> {
        let output = Output::open(&self.output, &[&self.input.file])?;
        let report = if self.shape_only {
            let ((forest, annex), report) = self.input.load(|source, options, report| {
                load::shape(source, options, ShapeBuilder::keeping_order(), report)
            })?;
            self.input.note_lost_lengths(&report);
            let _spinner = console::spinner("saving");
            output.save(&forest, &annex).map(|()| report)?
        } else {
            let (document, report) = self.input.load(load::document)?;
            output.save_document(document).map(|()| report)?
        };
        self.input.note_losses(&report);
        Ok(())
    }
}
