//! Newick: trees as nested parentheses, with labels, lengths and comments.

mod backslash;
mod hybrids;
pub mod label;
pub mod lexer;
mod plain;
pub mod read;
pub mod surroundings;
pub mod write;
