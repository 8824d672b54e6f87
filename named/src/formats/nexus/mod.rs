//! NEXUS: blocks of commands, whose trees are Newick.

pub mod read;
mod taxa;
pub mod write;
