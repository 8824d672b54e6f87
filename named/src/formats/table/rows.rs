//! Reads one row after another, over as many lines as its quoted cells take.

use super::cells::{BadQuote, Cell, Separator, Splitter, closing_quote_end};
use super::layout::Layout;
use crate::error::{Cause, Place, Result};
use crate::io::input::Text;
use crate::spelling::{MAX_LINE_BYTES, MAX_NAME_BYTES, without_formula_guard};

pub struct Rows {
    splitter: Splitter,
    at_spaces: Splitter,
    /// The columns that are read.
    columns: Vec<usize>,
    ends: [usize; 2],
    /// The cells of the latest row. Those past the last column that is read may be missing.
    pub cells: Vec<Cell>,
    /// Whether a name so far had a space in it. Until then, a row without tabs may be split at spaces.
    names_hold_spaces: bool,
}

impl Rows {
    pub fn new(layout: &Layout) -> Self {
        let columns: Vec<_> = layout.ends.into_iter().chain(layout.other_columns()).collect();
        let read = columns.iter().fold(2, |count, column| count.max(column + 1));
        // A cell too many shifts the later columns, so it must be seen if those are read.
        let wanted = if read > 2 { layout.width.map_or(read, |width| read.max(width + 1)) } else { read };
        let [splitter, at_spaces] =
            [layout.separator, Separator::Spaces].map(|separator| Splitter::new(separator, wanted));
        Self { splitter, at_spaces, columns, ends: layout.ends, cells: Vec::new(), names_hold_spaces: false }
    }

    /// A missing cell is empty.
    pub fn name(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| without_formula_guard(&cell.text))
    }

    /// Splits the row that starts with `line`. A quoted cell that is not read may take further lines from `text`.
    pub fn read(&mut self, line: &str, number: u64, text: &mut Text) -> Result<()> {
        self.split(line, number, text)?;
        for cell in self.columns.iter().filter_map(|&column| self.cells.get(column)) {
            if without_formula_guard(&cell.text).len() > MAX_NAME_BYTES {
                return Err(Cause::NameTooLong.at(Place::in_line(number, line, cell.offset)));
            }
        }
        if let [only] = &self.cells[..] {
            refuse_other_separator(only, self.splitter.separator)
                .map_err(|cause| cause.at(Place::start_of(number)))?;
        }
        self.names_hold_spaces |= self.ends.iter().any(|&column| self.name(column).contains(' '));
        Ok(())
    }

    fn split(&mut self, line: &str, number: u64, text: &mut Text) -> Result<()> {
        let separator = self.splitter.separator;
        // Lists typed by hand mix tabs and spaces.
        let is_spaced = separator == Separator::Tab && !self.names_hold_spaces && !line.contains('\t');
        let splitter = if is_spaced { &self.at_spaces } else { &self.splitter };
        let spans_lines = !matches!(splitter.separator, Separator::Spaces | Separator::Bar);
        let (mut result, mut later_line) = (splitter.split(line, &mut self.cells), None::<String>);
        while let Err(BadQuote { offset, unclosed, next_cell }) = result {
            let (column, current) = (self.cells.len(), later_line.as_deref().unwrap_or(line));
            let start = if later_line.is_none() { offset } else { 0 };
            let place = || Place::in_line(number, line, start);
            if self.columns.contains(&column) && unclosed {
                return Err(Cause::NameSpansLines.at(place()));
            } else if self.columns.contains(&column) {
                return Err(
                    Cause::unexpected("a separator after the closing quote", &current[offset..]).at(place())
                );
            } else if unclosed && spans_lines {
                let rest = rest_of_quoted_cell(text, separator)?
                    .ok_or_else(|| Cause::Unclosed("quote").at(place()))?;
                result = splitter.append(later_line.insert(rest), 0, &mut self.cells);
            } else if let Some(next) = next_cell.filter(|_| self.columns.iter().any(|&read| read > column)) {
                self.cells.push(Cell::default());
                result = splitter.append(current, next, &mut self.cells);
            } else {
                break;
            }
        }
        Ok(())
    }
}

/// Reads to the end of a cell that spans lines, and gives the rest of its last line. `None` if it has no
/// proper end: a stray quote must not swallow rows.
fn rest_of_quoted_cell(text: &mut Text, separator: Separator) -> Result<Option<String>> {
    let (mut line, mut skipped) = (String::new(), 0);
    while skipped <= MAX_LINE_BYTES && text.read_line(&mut line)? {
        if let Some(end) = closing_quote_end(&line) {
            let rest = line[end..].trim_start_matches(' ');
            return Ok((rest.is_empty() || rest.starts_with(separator.char())).then(|| rest.to_owned()));
        }
        skipped += line.len();
    }
    Ok(None)
}

/// A row of one cell declares a vertex, unless it looks like an edge written with another separator.
fn refuse_other_separator(cell: &Cell, separator: Separator) -> Result<(), Cause> {
    let others = [Separator::Tab, Separator::Comma, Separator::Semicolon, Separator::Spaces];
    match others.into_iter().find(|other| !cell.quoted && cell.text.contains(other.char())) {
        Some(other) => Err(Cause::MixedSeparators { expected: separator.name(), found: other.name() }),
        None => Ok(()),
    }
}
