//! How many edges each row stands for: none if it fails a condition, and otherwise its count, or one.

use super::layout::{Condition, Layout};
use super::rows::Rows;
use crate::advice::WHERE;
use crate::cell_values::{is_null, is_number, without_zero_fraction};
use crate::error::{Cause, ErrorKind, Place, Result, excerpt};
use crate::formats::edge_list::{Collector, Edge};
use crate::formats::reading::options::{ReadOptions, Remarks};
use crate::note::{NoteKind, Tally};
use crate::spelling::counted;

/// A few digits can ask for any number of edges, so memory stays linear in the file only if their sum is limited.
const FREE_EDGES: u64 = 1 << 23;
const EDGES_A_ROW: u64 = 16;

/// The remark on rows that were left out lists no more of their values than this.
const LISTED_VALUES: usize = 8;

pub struct EdgeCounts<'a> {
    layout: &'a Layout,
    options: &'a ReadOptions,
    /// The line and the count of each row that does not stand for exactly one edge, in the order of the file.
    exceptions: Vec<(u64, u32)>,
    /// How many rows met the conditions, and the sum of their counts.
    chosen_rows: u64,
    edges: u64,
    /// How many rows failed a condition, and the first few different cells that made them fail, each with its column.
    failed_rows: u64,
    failed_cells: Vec<(&'a Condition, String)>,
    missing_counts: Tally,
}

impl<'a> EdgeCounts<'a> {
    pub fn new(layout: &'a Layout, options: &'a ReadOptions) -> Self {
        Self {
            layout,
            options,
            exceptions: Vec::new(),
            chosen_rows: 0,
            edges: 0,
            failed_rows: 0,
            failed_cells: Vec::new(),
            missing_counts: Tally::default(),
        }
    }

    /// Takes the latest row, which starts with `line`, and says whether it meets the conditions.
    pub fn read(&mut self, rows: &Rows, number: u64, line: &str) -> Result<bool> {
        if self.layout.conditions.is_empty() && self.layout.count_column.is_none() {
            return Ok(true);
        }
        let fails = |condition: &&Condition| {
            let cell = without_zero_fraction(rows.name(condition.column).trim());
            !condition.values.iter().any(|value| without_zero_fraction(value) == cell)
        };
        if let Some(condition) = self.layout.conditions.iter().find(fails) {
            let cell = rows.name(condition.column);
            let is_listed =
                |(known, text): &(&Condition, String)| known.column == condition.column && text == cell;
            if self.failed_cells.len() <= LISTED_VALUES && !self.failed_cells.iter().any(is_listed) {
                self.failed_cells.push((condition, cell.to_owned()));
            }
            self.failed_rows += 1;
            self.exceptions.push((number, 0));
            return Ok(false);
        }
        self.chosen_rows += 1;
        if let Some(column) = self.layout.count_column {
            let place = || Place::in_line(number, line, rows.cells.get(column).map_or(0, |cell| cell.offset));
            let count = self.count_in(rows, column, number).map_err(|cause| cause.at(place()))?;
            self.exceptions.extend((count != 1).then_some((number, count)));
        }
        Ok(true)
    }

    fn count_in(&mut self, rows: &Rows, column: usize, line: u64) -> Result<u32, Cause> {
        let cell = rows.name(column).trim();
        let is_null =
            (is_null(cell) || self.options.nulls.iter().any(|null| null == cell)) && !is_number(cell);
        if cell.is_empty() || is_null {
            // A row that only declares a vertex needs no count.
            if self.layout.ends.iter().all(|&end| !rows.name(end).is_empty()) {
                self.missing_counts.add_with(Place::start_of(line), String::new);
            }
            return Ok(1);
        }
        // Spreadsheets and NumPy may write a whole number with a fraction or an exponent. But `1.000` could be a thousand.
        let is_grouped = cell.split_once('.').is_some_and(|(_, digits)| digits == "000");
        let number = without_zero_fraction(cell).parse::<f64>().ok().filter(|_| !is_grouped);
        let count = number.filter(|&number| number >= 0.0 && number.fract() == 0.0).ok_or_else(|| {
            Cause::unexpected("a whole number that is not negative, as the count of edges", cell)
        })? as u64;
        self.edges = self.edges.saturating_add(count);
        u32::try_from(count).ok().filter(|_| self.edges <= FREE_EDGES + EDGES_A_ROW * self.chosen_rows).ok_or_else(|| {
            ErrorKind::Limit.cause(format!(
                "the counts add up to more than the limit of {FREE_EDGES} edges and {EDGES_A_ROW} for each row"
            ))
        })
    }

    /// How many edges the row on this line stands for.
    pub fn of_line(&self, line: u64) -> u32 {
        self.exceptions
            .binary_search_by_key(&line, |&(line, _)| line)
            .map_or(1, |index| self.exceptions[index].1)
    }

    /// Lists each edge of `rows` as often as its row says, and remarks on what that left out or assumed.
    pub fn apply(self, rows: &mut Collector, remarks: &mut Remarks) {
        if !self.exceptions.is_empty() {
            let copies = |edge: &Edge| std::iter::repeat_n(*edge, self.of_line(edge.line) as usize);
            rows.edges = rows.edges.iter().flat_map(copies).collect();
            rows.loops.retain(|row| self.of_line(row.line) > 0);
        }
        if self.failed_rows > 0 {
            let describe =
                |(condition, cell): &(&Condition, String)| excerpt(&format!("{}={cell}", condition.name));
            let cells = Vec::from_iter(self.failed_cells.iter().take(LISTED_VALUES).map(describe)).join(", ");
            let more = if self.failed_cells.len() > LISTED_VALUES { " and others" } else { "" };
            if self.chosen_rows == 0 {
                let message =
                    format!("no row meets {WHERE}, so there are no edges; the rows have {cells}{more}");
                remarks.notes.push(NoteKind::Doubtful.note(message));
            } else {
                remarks.assume(format!(
                    "took no edge from {} with {cells}{more}",
                    counted(self.failed_rows, "row", "rows")
                ));
            }
        }
        let describe = |_| "this row has no count, and was read as one edge".to_owned();
        remarks.notes.extend(self.missing_counts.into_note(NoteKind::Assumed, describe));
    }
}
