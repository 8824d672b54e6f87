//! Edge lists and parent tables.

mod cells;
mod graph;
mod layout;
mod rooted;

pub use rooted::EdgeTable;

use self::cells::{BadQuote, Cell, Separator, Splitter, closing_quote_end};
use self::graph::Graph;
use super::detect::SAMPLE_BYTES;
use super::options::{InputFormat, ReadOptions, Remarks};
use crate::error::{Cause, Place, Result, excerpt};
use crate::input::Text;
use crate::note::NoteKind;
use crate::spelling::{MAX_LINE_BYTES, MAX_NAME_BYTES, counted, is_comment, without_formula_guard};

/// What programs write for a missing parent. Any of them may also be a real name.
const NULL_SPELLINGS: [&str; 11] =
    ["NULL", "null", "None", "NA", "N/A", "n/a", "#N/A", "NaN", "nan", "\\N", "-1"];

pub fn read(text: &mut Text, options: &ReadOptions, remarks: &mut Remarks) -> Result<EdgeTable> {
    let first_line = text.place().line;
    let (sample, whole) = text.lookahead(SAMPLE_BYTES);
    let sample = sample.rsplit_once('\n').filter(|_| !whole).map_or(sample, |(lines, _)| lines);
    let layout = layout::infer(sample, first_line, options.header)?;
    let forced_parents = options.format == Some(InputFormat::Parents);
    let mut graph = Graph::new(layout.parent_column.or(forced_parents.then_some(1)));
    let mut rows = Rows::new(layout.separator);
    let mut line = String::new();
    loop {
        let start = text.place();
        if !text.read_line(&mut line)? {
            break;
        }
        if start.line <= layout.skipped_through_line || is_comment(&line) {
            continue;
        }
        let [first, second] = rows.names(&line, start.line, text)?;
        let closes_cycle = graph.add_row(first, second).map_err(|cause| cause.at(start))?;
        if closes_cycle && !options.spanning {
            return Err(Cause::Cycle(excerpt(first), excerpt(second)).at(start));
        }
    }

    remarks.notes.push(NoteKind::Assumed.note(layout.description));
    if let Some(name) = NULL_SPELLINGS.into_iter().find(|name| graph.has_vertex(name)) {
        remarks.notes.push(
            NoteKind::Doubtful
                .note(format!("`{name}` was read as a vertex; a root's parent should be empty")),
        );
    }
    if let Some(number) = graph.number_also_written_with_point() {
        remarks.notes.push(
            NoteKind::Doubtful.note(format!("`{number}` and `{number}.0` were read as different vertices")),
        );
    }
    if options.spanning {
        let edges = counted(graph.edges_left_out() as u64, "edge", "edges");
        remarks.notes.push(NoteKind::LeftOut.note(format!("left out {edges} that would close a cycle")));
    }
    Ok(graph.finish())
}

/// Takes the two names from each row.
struct Rows {
    splitter: Splitter,
    at_spaces: Splitter,
    cells: Vec<Cell>,
    names_hold_spaces: bool,
}

impl Rows {
    fn new(separator: Separator) -> Self {
        let (splitter, at_spaces) = (Splitter::new(separator), Splitter::new(Separator::Spaces));
        Self { splitter, at_spaces, cells: Vec::new(), names_hold_spaces: false }
    }

    /// A missing name is empty. A quoted cell in a later column may take further lines from `text`.
    fn names(&mut self, line: &str, number: u64, text: &mut Text) -> Result<[&str; 2]> {
        let separator = self.splitter.separator;
        // Lists typed by hand mix tabs and spaces.
        let is_spaced = separator == Separator::Tab && !self.names_hold_spaces && !line.contains('\t');
        let splitter = if is_spaced { &mut self.at_spaces } else { &mut self.splitter };
        let mut result = splitter.split(line, &mut self.cells);
        if let Err(BadQuote { offset, unclosed }) = result {
            let place = Place::in_line(number, line, offset);
            if self.cells.len() < 2 && unclosed {
                return Err(Cause::NameSpansLines.at(place));
            } else if self.cells.len() < 2 {
                return Err(
                    Cause::unexpected("a separator after the closing quote", &line[offset..]).at(place)
                );
            }
        }
        let spans_lines = !matches!(splitter.separator, Separator::Spaces | Separator::Bar);
        let mut later_cells = Vec::new();
        let mut rest_of_row = None;
        while let (Err(BadQuote { offset, unclosed: true }), true) = (&result, spans_lines) {
            let place = Place::in_line(number, line, if rest_of_row.is_none() { *offset } else { 0 });
            let rest =
                rest_of_quoted_cell(text, separator)?.ok_or_else(|| Cause::Unclosed("quote").at(place))?;
            result = splitter.split(rest_of_row.insert(rest), &mut later_cells);
        }

        for cell in self.cells.iter().take(2) {
            if without_formula_guard(&cell.text).len() > MAX_NAME_BYTES {
                return Err(Cause::NameTooLong.at(Place::in_line(number, line, cell.offset)));
            }
        }
        if let [only] = &self.cells[..] {
            refuse_other_separator(only, separator)
                .map_err(|cause| cause.at(Place { line: number, column: 1 }))?;
        }
        let names =
            [0, 1].map(|column| self.cells.get(column).map_or("", |c| without_formula_guard(&c.text)));
        self.names_hold_spaces |= names.iter().any(|name| name.contains(' '));
        Ok(names)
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
