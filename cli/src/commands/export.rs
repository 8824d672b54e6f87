//! `ett export`

use succinct_ett_named::{Content, NamedForest, ShapeForest};

use super::input::{Either, GraphChoice, Source};
use super::result::{Otherwise, ResultOptions};
use crate::error::Result;

const EXAMPLES: &str = "\
Examples:
  ett export tree.ett --format newick > tree.nwk
  ett export posterior.trees --tree 100 --no-comments -o sample.nwk
  ett export tree.nwk --format dot --clusters | dot -Tsvg > tree.svg";

/// Write the forest or graph as text
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Export {
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    graph: GraphChoice,
    #[command(flatten)]
    result: ResultOptions,
}

enum Loaded {
    Named(Box<NamedForest>),
    /// A snapshot without ids is not given any, since it may have far too many vertices for them.
    Shape(Box<ShapeForest>),
}

impl Export {
    pub fn run(self) -> Result<()> {
        let sink = self.result.open(Otherwise::Newick, &self.source.inputs(None))?;
        let loaded =
            self.source.load_or_graph(&self.graph, |reader, mut input| match input.content()? {
                Content::ShapeSnapshot => {
                    reader.read_shape(input).map(|(shape, notes)| (Loaded::Shape(shape.into()), notes))
                }
                _ => reader.read(input).map(|(forest, notes)| (Loaded::Named(forest.into()), notes)),
            })?;
        match loaded {
            Either::Forest(Loaded::Named(forest)) => sink.put(*forest),
            Either::Forest(Loaded::Shape(shape)) => sink.put_shape(*shape),
            Either::Graph(graph) => sink.put_graph(*graph),
        }
    }
}
