//! New forests made from the trees of another: pruned, cut down to a clade, or re-rooted.

mod copy;
mod outline;
mod prune;
mod reroot;
mod root_place;
mod support;
mod turn;

pub use reroot::Rooting;
