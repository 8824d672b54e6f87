//! Balanced parentheses, which hold the shape alone.

pub mod read;
pub mod write;
