//! Rows of an edge list in CSV.

use std::io::{self, Write};

use super::cell_names::CellNames;
use crate::annex::Names;
use crate::cell_values::{is_null, without_zero_fraction};
use crate::formats::writing::driver::{Format, Out, Vertex};
use crate::spelling::{EDGES_HEADER, EDGES_HEADER_WITH_LENGTHS, Number};

pub struct Edges<'a> {
    names: CellNames<'a>,
    has_lengths: bool,
}

impl Format for Edges<'_> {
    fn start(&mut self, out: &mut Out) -> io::Result<()> {
        writeln!(out.text, "{}", if self.has_lengths { EDGES_HEADER_WITH_LENGTHS } else { EDGES_HEADER })
    }

    fn enter(&mut self, out: &mut Out, vertex: &Vertex, _: bool) -> io::Result<()> {
        if vertex.parent.is_some() { self.write_row(&mut out.text, vertex) } else { Ok(()) }
    }

    /// A row without a parent declares an isolated vertex.
    fn leave(&mut self, out: &mut Out, vertex: &Vertex, is_leaf: bool) -> io::Result<()> {
        // Without a row of its own, a root such as `NA` or `1.0` would not be read as it stands.
        let name = vertex.label.text;
        if vertex.parent.is_none() && (is_leaf || is_null(name) || without_zero_fraction(name) != name) {
            self.write_row(&mut out.text, vertex)
        } else {
            Ok(())
        }
    }
}

impl<'a> Edges<'a> {
    pub fn new(names: &'a Names, has_lengths: bool) -> Self {
        Self { names: CellNames::new(names), has_lengths }
    }

    /// The first two cells of a row.
    pub fn write_ends(
        &mut self,
        out: &mut impl Write,
        first: Option<u64>,
        second: Option<u64>,
    ) -> io::Result<()> {
        first.map_or(Ok(()), |first| out.write_all(self.names.cell(first).as_bytes()))?;
        out.write_all(b",")?;
        second.map_or(Ok(()), |second| out.write_all(self.names.cell(second).as_bytes()))
    }

    fn write_row(&mut self, out: &mut impl Write, child: &Vertex) -> io::Result<()> {
        self.write_ends(out, child.parent, Some(child.id))?;
        match child.length {
            Some(length) => writeln!(out, ",{}", Number(length)),
            None => out.write_all(if self.has_lengths { b",\n" } else { b"\n" }),
        }
    }
}
