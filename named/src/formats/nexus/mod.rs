//! NEXUS: blocks of commands, whose trees are Newick.

pub mod read;
mod taxa;
mod taxon_list;
pub mod write;
