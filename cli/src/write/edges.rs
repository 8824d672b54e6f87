//! Rows of an edge list in CSV.

use std::borrow::Cow;
use std::io::{self, Write};

use hashbrown::HashMap;

use super::quoted;
use crate::names::{MAX_NAME_BYTES, Names, is_plain};

pub const EDGES_HEADER: &str = "parent,child";

pub struct EdgeRows<'a> {
    names: &'a Names,
    /// The names made so far whose first choice was taken. A parent's is needed again for each child.
    second_choices: HashMap<u32, String>,
}

impl<'a> EdgeRows<'a> {
    pub fn new(names: &'a Names) -> Self {
        Self { names, second_choices: HashMap::new() }
    }

    /// A row without a parent declares an isolated vertex.
    pub fn write(&mut self, out: &mut impl Write, parent: Option<u64>, child: u64) -> io::Result<()> {
        if let Some(parent) = parent {
            write_cell(out, &self.distinct_name(parent))?;
        }
        out.write_all(b",")?;
        write_cell(out, &self.distinct_name(child))?;
        out.write_all(b"\n")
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

/// Undoes the apostrophe that `write_cell` puts before a name that a spreadsheet would evaluate.
pub fn without_formula_guard(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|name| needs_formula_guard(name)).unwrap_or(cell)
}

/// Names that already look guarded are guarded again, so that reading restores every name.
fn needs_formula_guard(name: &str) -> bool {
    let is_negative_integer = name.starts_with('-') && name.parse::<i64>().is_ok();
    let start = name.trim_start_matches(|c: char| c == '\'' || c.is_whitespace());
    start.starts_with(['=', '+', '-', '@']) && !is_negative_integer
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
