//! New forests made from the trees of another: pruned, cut down to a clade, or re-rooted.

mod chosen;
mod clade;
mod copy;
mod induced;
mod outline;
mod prune;
mod reroot;
mod reversal;
mod root_place;
mod support;

pub use prune::Pruning;
pub use reroot::Rooting;
pub(crate) use support::is_spelled_as_support;
