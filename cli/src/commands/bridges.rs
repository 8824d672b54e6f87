//! `ett bridges`

use succinct_ett_named::raw::noting_repeated_bridges;
use succinct_ett_named::{OutputFormat, Writer};

use super::input::{GraphChoice, Source};
use super::output::Output;
use crate::error::{Cause, Result};

const EXAMPLES: &str = "\
The file is always read as a graph. With --parallel, two lines between the same ends back each other up.

Examples:
  ett bridges grid.csv --parallel > weak-lines.csv
  ett bridges lines.csv --where status=1 --count-column circuits
  ett bridges streets.csv --both-ways";

/// Print, as CSV, each edge whose failure would split the network
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Bridges {
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    graph: GraphChoice,
}

impl Bridges {
    pub fn run(self) -> Result<()> {
        if self.source.is_spanning() {
            return Err(Cause::Arguments("with --spanning every edge would be a bridge; leave it out").into());
        }
        let graph = self
            .source
            .load(|reader, input| noting_repeated_bridges(self.graph.reader(reader)).read_graph(input))?;
        let notes = Output::standard()
            .write_text(|out| Writer::new(OutputFormat::Edges).write_bridges(&graph, out))?;
        self.source.note(&notes);
        Ok(())
    }
}
