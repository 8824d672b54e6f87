//! Newick: trees as nested parentheses, with labels, lengths and comments.

mod backslash;
mod hybrids;
pub mod label;
mod length;
pub mod lexer;
pub mod read;
pub mod surroundings;
mod usual;
pub mod write;
