//! `ett export`

use super::console;
use super::input::Input;
use crate::error::{Cause, Result};
use crate::load;
use crate::names::Names;
use crate::stored::Stored;
use crate::write::{self, OutputFormat};

const EXAMPLES: &str = "\
Examples:
  ett export tree.ett --format newick > tree.nwk
  ett export tree.nwk --format dot --clusters | dot -Tsvg > tree.svg";

/// Write the forest as text, to standard output
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Export {
    #[command(flatten)]
    input: Input,
    /// The format to write
    #[arg(long)]
    format: OutputFormat,
    /// In DOT, colour each edge by the cluster that holds it
    #[arg(long)]
    clusters: bool,
}

impl Export {
    pub fn run(self) -> Result<()> {
        if self.clusters && self.format != OutputFormat::Dot {
            return Err(Cause::ClustersNeedDot.into());
        }
        let (forest, report) = self.input.load(load::any)?;
        self.input.note_lost_lengths(&report);
        let out =
            console::buffered(console::progress_beside_results("writing").wrap_write(std::io::stdout()));
        let notes = match forest {
            Stored::Labeled(document) => document.export(self.format, self.clusters, out),
            Stored::Shape(shape) => {
                write::export(self.format, &Names::default(), out, |sink| shape.walk(self.clusters, sink))
            }
        }?;
        notes.iter().for_each(|note| console::note(note));
        Ok(())
    }
}
