//! The text formats. Each has a folder or a file with its reading and its writing. `reading` recognises a format and calls its
//! reader, and `writing` does the same for writers.

mod adjacency;
mod dot;
pub mod edge_list;
mod metis;
mod newick;
mod nexus;
mod numbered;
mod numbered_graph;
mod parens;
pub mod reading;
mod swc;
pub mod table;
pub mod taxon_names;
pub mod writing;
