//! The lengths, names and values that rows carry beside their ends.

use succinct_ett::MAX_LENGTH;

use super::cells::Separator;
use super::layout::Layout;
use super::rows::Rows;
use crate::advice::COLUMNS;
use crate::cell_values::{is_null, is_number, without_zero_fraction};
use crate::error::{Cause, Place, Result};
use crate::formats::edge_list::EdgeList;
use crate::formats::reading::options::{ReadOptions, Remarks};
use crate::note::{NoteKind, Tally};

/// What one row says of its own vertex.
struct Statement {
    vertex: u32,
    line: u64,
    name: Option<Box<str>>,
    value: Option<i64>,
    /// Whether the row meets the conditions. If not, it only supplies what no such row does.
    is_chosen: bool,
}

pub struct Attributes<'a> {
    layout: &'a Layout,
    options: &'a ReadOptions,
    statements: Vec<Statement>,
    invalid_lengths: Tally,
}

impl<'a> Attributes<'a> {
    pub fn new(layout: &'a Layout, options: &'a ReadOptions) -> Self {
        Self { layout, options, statements: Vec::new(), invalid_lengths: Tally::default() }
    }

    /// The cell in a column of numbers and its offset, unless it stands for nothing.
    fn number_in<'r>(&self, rows: &'r Rows, column: Option<usize>) -> Option<(&'r str, usize)> {
        let cell = rows.cells.get(column?)?;
        let (text, is_given_null) = (cell.text.trim(), self.options.nulls.contains(&cell.text));
        let is_nothing = text.is_empty() || (is_null(text) || is_given_null) && !is_number(text);
        (!is_nothing).then_some((text, cell.offset))
    }

    /// Takes what the latest row says of `vertex`, and returns its length. The row `is_chosen` if it meets the
    /// conditions. Any other gives no edge, so its length is not read.
    pub fn read(
        &mut self,
        rows: &Rows,
        vertex: Option<u32>,
        is_chosen: bool,
        number: u64,
        line: &str,
    ) -> Result<Option<f64>> {
        let invalid = |expected, (text, offset)| {
            Cause::unexpected(expected, text).at(Place::in_line(number, line, offset))
        };
        let value = self.number_in(rows, self.layout.value_column).map(|cell| {
            without_zero_fraction(cell.0)
                .parse()
                .map_err(|_| invalid("a whole number of 64 bits as the value", cell))
        });
        let name = self.layout.name_column.map(|column| rows.name(column)).filter(|name| !name.is_empty());
        let value = value.transpose()?;
        if let Some(vertex) = vertex.filter(|_| name.is_some() || value.is_some()) {
            self.statements.push(Statement {
                vertex,
                line: number,
                name: name.map(Into::into),
                value,
                is_chosen,
            });
        }

        let Some(cell) = self.number_in(rows, self.layout.length_column.filter(|_| is_chosen)) else {
            return Ok(None);
        };
        let length = parse_length(cell.0, self.layout.separator);
        if length.is_none() && self.options.length_column.is_some() {
            return Err(invalid(
                "a length between -1e12 and 1e12, with a decimal point and no grouping",
                cell,
            ));
        } else if length.is_none() {
            self.invalid_lengths.add(Place::in_line(number, line, cell.1), cell.0);
        }
        Ok(length)
    }

    /// `new_id` gives the id in `list` of a vertex that was passed to [`Self::read`].
    pub fn apply(self, list: &mut EdgeList, new_id: impl Fn(u32) -> Option<u32>, remarks: &mut Remarks) {
        let slots = |column: Option<usize>| column.map_or(0, |_| list.vertices as usize);
        let (mut names, mut values) =
            (vec![None; slots(self.layout.name_column)], vec![None; slots(self.layout.value_column)]);
        let mut conflicts = Tally::default();
        let with =
            |is_chosen| self.statements.iter().filter(move |statement| statement.is_chosen == is_chosen);
        for Statement { vertex, line, name, value, is_chosen } in with(true).chain(with(false)) {
            let Some(id) = new_id(*vertex) else { continue };
            let is_other_name =
                name.as_deref().is_some_and(|name| *names[id as usize].get_or_insert(name) != name);
            let is_other_value =
                value.is_some_and(|value| *values[id as usize].get_or_insert(value) != value);
            if *is_chosen && (is_other_name || is_other_value) {
                conflicts.add(Place::start_of(*line), list.names.get(id));
            }
        }
        list.values = values.into_iter().map(Option::unwrap_or_default).collect();
        if !names.is_empty() {
            list.names = list.names.replaced(list.vertices, |id| names[id as usize]);
        }
        remarks.notes.extend(self.invalid_lengths.into_note_on_lengths());
        remarks.notes.extend(conflicts.into_note(NoteKind::LeftOut, |name| {
            format!("{name} keeps the name or value of an earlier row; if this is the other end's, give that first in {COLUMNS}")
        }));
    }
}

/// Takes a decimal comma too, unless it could group thousands as in `1,234`. In a table with semicolons it never does.
fn parse_length(text: &str, separator: Separator) -> Option<f64> {
    let with_comma = || {
        let (whole, fraction) = text.split_once(',')?;
        let is_clear = separator == Separator::Semicolon || fraction.len() != 3 || whole == "0";
        format!("{whole}.{fraction}").parse().ok().filter(|_| is_clear)
    };
    text.parse().ok().or_else(with_comma).filter(|length: &f64| length.abs() <= MAX_LENGTH)
}
