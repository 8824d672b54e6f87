//! `ett reroot`

use succinct_ett_named::Rooting;

use super::input::Source;
use super::names::Selection;
use super::result::{Otherwise, ResultOptions};
use crate::error::Result;

const EXAMPLES: &str = "\
An old root with two children goes. Numbers on inner vertices are support values, and follow their splits.
The ids of a table or SWC always stay with their vertices.

Examples:
  ett reroot owls.nwk --outgroup Tyto_alba Phodilus_badius
  ett reroot astral.nwk --outgroup Tyto_alba --support
  ett reroot genes.nex --midpoint -o rooted.nex";

/// Print each tree with a new root
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[group(id = "place", args = ["outgroup", "midpoint"], required = true, multiple = false)]
pub struct Reroot {
    /// Root halfway along the edge that has these leaves on one side
    #[arg(long, value_name = "NAME", num_args = 1..)]
    outgroup: Vec<String>,
    /// Root halfway between the two leaves that are farthest apart
    #[arg(long)]
    midpoint: bool,
    /// Numbers on inner vertices are names, and stay with their vertices
    #[arg(long)]
    no_support: bool,
    /// Every label and comment of an inner vertex describes its split, and follows that
    #[arg(long, conflicts_with = "no_support")]
    support: bool,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    result: ResultOptions,
}

impl Reroot {
    pub fn run(self) -> Result<()> {
        let sink = self.result.open(Otherwise::Snapshot, &self.source.inputs(None))?;
        let forest = self.source.read()?;
        let rooting = match self.midpoint {
            true => Rooting::midpoint(),
            false => Rooting::outgroup(self.selection.some_of(&forest, &self.outgroup)?),
        };
        let rooting = rooting.support(!self.no_support).follow_splits(self.support);
        let (rooted, notes) = forest.reroot(&rooting.ignore_missing(self.selection.ignore_missing))?;
        drop(forest);
        self.source.note(&notes);
        sink.put(rooted)
    }
}
