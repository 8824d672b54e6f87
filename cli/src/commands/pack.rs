//! `ett pack`

use std::path::PathBuf;

use super::input::Source;
use super::output::Output;
use crate::error::Result;

const EXAMPLES: &str = "\
Examples:
  ett pack tree.nwk -o tree.ett
  ett pack roads.csv.gz --spanning --shape-only -o roads.ett";

/// Make a snapshot from a tree file
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Pack {
    /// The snapshot to write, or - for standard output
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Store no names, ids, lengths or values: little more than 2 bits a vertex
    #[arg(long)]
    shape_only: bool,
    #[command(flatten)]
    source: Source,
}

impl Pack {
    pub fn run(self) -> Result<()> {
        let output = Output::for_snapshot(&self.output, &self.source.inputs(None))?;
        let notes = match self.shape_only {
            true => output.save_shape(self.source.load(|reader, input| reader.read_shape(input))?),
            false => output.save(self.source.read()?),
        }?;
        self.source.note(&notes);
        Ok(())
    }
}
