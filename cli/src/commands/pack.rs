//! `ett pack`

use std::path::PathBuf;

use super::input::{Either, GraphChoice, Source};
use super::output::Output;
use crate::error::Result;

const EXAMPLES: &str = "\
Examples:
  ett pack tree.nwk -o tree.ett
  ett pack grid.csv --graph -o grid.ett
  ett pack roads.csv.gz --spanning --shape-only -o roads.ett";

/// Make a snapshot from a file of trees or edges
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Pack {
    /// The snapshot to write, or - for standard output
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Store no names, ids, lengths or values: little more than 2 bits a vertex
    #[arg(long, conflicts_with_all = ["graph", "parallel", "count_column", "both_ways"])]
    shape_only: bool,
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    graph: GraphChoice,
}

impl Pack {
    pub fn run(self) -> Result<()> {
        let output = Output::for_snapshot(&self.output, &self.source.inputs(None))?;
        let notes = match self.shape_only {
            true => output.save_shape(self.source.load(|reader, input| reader.read_shape(input))?),
            false => match self.source.load_or_graph(&self.graph, |reader, input| reader.read(input))? {
                Either::Forest(forest) => output.save(forest),
                Either::Graph(graph) => output.save_graph(*graph),
            },
        }?;
        self.source.note(&notes);
        Ok(())
    }
}
