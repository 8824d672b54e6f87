//! Rows of an edge list in CSV.

use std::borrow::Cow;
use std::io::{self, Write};

use hashbrown::HashMap;

use crate::annex::Names;
use crate::cell_values::{is_null, without_zero_fraction};
use crate::formats::writing::driver::{Format, Out, Vertex};
use crate::spelling::{
    EDGES_HEADER, EDGES_HEADER_WITH_LENGTHS, MAX_NAME_BYTES, Number, is_plain, needs_formula_guard, quoted,
};

pub struct Edges<'a> {
    names: &'a Names,
    has_lengths: bool,
    /// The made-up names that needed `_` added, because a vertex had the first choice. A parent's name is written again for
    /// each child, so they are kept.
    second_choices: HashMap<u32, String>,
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
        Self { names, has_lengths, second_choices: HashMap::new() }
    }

    /// The first two cells of a row.
    pub fn write_ends(
        &mut self,
        out: &mut impl Write,
        first: Option<u64>,
        second: Option<u64>,
    ) -> io::Result<()> {
        first.map_or(Ok(()), |first| write_cell(out, &self.distinct_name(first)))?;
        out.write_all(b",")?;
        second.map_or(Ok(()), |second| write_cell(out, &self.distinct_name(second)))
    }

    fn write_row(&mut self, out: &mut impl Write, child: &Vertex) -> io::Result<()> {
        self.write_ends(out, child.parent, Some(child.id))?;
        match child.length {
            Some(length) => writeln!(out, ",{}", Number(length)),
            None => out.write_all(if self.has_lengths { b",\n" } else { b"\n" }),
        }
    }

    /// An edge list knows vertices only by name, so those with no name of their own get one from their id.
    fn distinct_name(&mut self, vertex: u64) -> Cow<'_, str> {
        const ROOM_FOR_ID: usize = 64;
        let names = self.names;
        let id = match u32::try_from(vertex) {
            Ok(id) if !names.is_empty() => id,
            _ => return vertex.to_string().into(),
        };
        if let Some(name) = names.unique(id) {
            return name.into();
        }
        let is_taken = |name: &str| names.ids_named(name).next().is_some();
        let stem = Some(names.get(id)).filter(|name| (1..MAX_NAME_BYTES - ROOM_FOR_ID).contains(&name.len()));
        let mut name = format!("{}@{id}", stem.unwrap_or("vertex"));
        if !is_taken(&name) {
            return name.into();
        }
        let second_choice = self.second_choices.entry(id).or_insert_with(|| {
            while is_taken(&name) {
                name.push('_');
            }
            name
        });
        second_choice.as_str().into()
    }
}

fn write_cell(out: &mut impl Write, name: &str) -> io::Result<()> {
    if needs_formula_guard(name) {
        out.write_all(quoted(&format!("'{name}"), '"').as_bytes())
    } else if is_plain(name) {
        out.write_all(name.as_bytes())
    } else {
        out.write_all(quoted(name, '"').as_bytes())
    }
}
