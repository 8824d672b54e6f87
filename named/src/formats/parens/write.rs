//! Balanced parentheses.

use std::io::{self, Write};

use crate::formats::writing::driver::{Format, Out, Vertex};

pub struct Parens;

impl Format for Parens {
    fn enter(&mut self, out: &mut Out, _: &Vertex, _: bool) -> io::Result<()> {
        out.text.write_all(b"(")
    }

    fn leave(&mut self, out: &mut Out, vertex: &Vertex, _: bool) -> io::Result<()> {
        out.text.write_all(if vertex.parent.is_none() { b")\n" } else { b")" })
    }
}
