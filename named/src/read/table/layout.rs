//! How a table is to be read: what the options say, and for the rest what is guessed.

use super::cells::{Cell, Separator};
use super::guess::{self, Ends, FIRST_ROWS, Heading, Side};
use super::sample::{Row, is_drawing, split_rows};
use crate::cell_values::is_integer;
use crate::error::{Cause, LISTED, Place, Result, excerpt};
use crate::note::Note;
use crate::read::options::{InputFormat, ReadOptions, Remarks};
use crate::spelling::{EDGES_HEADER_WITH_LENGTHS, counted, is_comment, is_edges_header};

/// Columns are compared over so many rows, since the first few of a large table may share no name.
const COMPARED_ROWS: usize = 5_000;

pub struct Layout {
    pub separator: Separator,
    /// The last line that is not data, or 0.
    pub skipped_through_line: u64,
    /// Whether no header was found, and nobody said that there is none.
    pub may_have_header: bool,
    /// Whether the header is that of this crate's edge lists, in which every name means itself.
    pub is_export: bool,
    /// The number of columns, if there is a header.
    pub width: Option<usize>,
    pub ends: [usize; 2],
    /// Which of the ends is known to be the parent.
    pub parent_end: Option<usize>,
    /// Whether the ends are headed as a source and a target.
    pub is_headed_as_edges: bool,
    pub name_column: Option<usize>,
    pub length_column: Option<usize>,
    pub value_column: Option<usize>,
    /// That the file may be of another kind.
    pub doubt: Option<Note>,
}

/// `sample` is whole lines, starting with line number `first_line`.
pub fn infer(sample: &str, first_line: u64, options: &ReadOptions, remarks: &mut Remarks) -> Result<Layout> {
    let mut lines: Vec<(u64, &str)> = (first_line..)
        .zip(sample.lines())
        .filter(|(_, text)| !text.trim().is_empty() && !is_comment(text))
        .take(COMPARED_ROWS)
        .collect();
    let declared = lines.first().and_then(|&(line, text)| Some((line, guess::declared_separator(text)?)));
    lines.drain(..usize::from(declared.is_some()));
    let guessed = || guess::choose_separator(&lines[..lines.len().min(FIRST_ROWS)]);
    let separator = declared.map_or_else(guessed, |(_, separator)| separator);
    lines.retain(|(_, text)| separator != Separator::Bar || !is_drawing(text));
    let mut rows = split_rows(&lines, separator, usize::MAX);
    let header = take_header(&mut rows, options)?;
    let width = rows.iter().chain(&header).map(|row| row.cells.len()).max().unwrap_or_default();
    let table = Table { header, rows, width };

    let resolve = |wanted: &Option<String>| wanted.as_deref().map(|wanted| table.column(wanted)).transpose();
    let length_column = resolve(&options.length_column)?.or_else(|| table.exported_lengths());
    let (name_column, value_column) = (resolve(&options.name_column)?, resolve(&options.value_column)?);
    let headings: Vec<_> =
        table.header.iter().flat_map(|row| &row.cells).map(|cell| Heading::of(&cell.text)).collect();
    let taken: Vec<_> = length_column.into_iter().chain(value_column).collect();
    let ends = match &options.end_columns {
        Some([first, second]) => {
            Ends { columns: [table.column(first)?, table.column(second)?], alternative: None }
        }
        None => guess::choose_ends(&headings, &table.rows, width, &taken),
    };
    if ends.columns[0] == ends.columns[1] {
        return Err(Cause::SameColumn(ends.columns[0] + 1).into());
    }
    table.describe(separator, &ends, options, remarks);

    let sides = ends.columns.map(|column| headings.get(column).and_then(|heading| heading.side));
    let stated_parent = (options.format == Some(InputFormat::Parents)).then_some(1);
    let is_export = table.header.as_ref().is_some_and(|row| is_edges_header(row.text));
    let is_certain = is_export || options.end_columns.is_some();
    let doubt = || guess::note_on_other_kind(&table.rows, ends.columns, table.header.is_some());
    Ok(Layout {
        separator,
        skipped_through_line: table
            .header
            .as_ref()
            .map(|row| row.line)
            .or(declared.map(|(line, _)| line))
            .unwrap_or(0),
        may_have_header: table.header.is_none() && options.header.is_none(),
        is_export,
        width: table.header.as_ref().map(|row| row.cells.len()),
        ends: ends.columns,
        parent_end: sides.iter().position(|&side| side == Some(Side::Parent)).or(stated_parent),
        is_headed_as_edges: sides.iter().any(|side| matches!(side, Some(Side::Source | Side::Target))),
        name_column,
        length_column,
        value_column,
        doubt: if is_certain { None } else { doubt() },
    })
}

/// Leaves only the rows of data.
fn take_header<'a>(rows: &mut Vec<Row<'a>>, options: &ReadOptions) -> Result<Option<Row<'a>>> {
    let first_rows = &rows[..rows.len().min(FIRST_ROWS)];
    let wanted: Vec<_> = options.chosen_columns().filter(|column| !is_integer(column)).collect();
    let index = match options.header {
        Some(false) => None,
        stated => guess::find_header(first_rows, stated.is_some(), &wanted),
    };
    if index.is_none() && options.header.is_none() {
        guess::refuse_possible_title(first_rows)?;
    }
    let mut header = index.and_then(|index| rows.drain(..=index).next_back());
    if let Some(header) = header.as_mut().filter(|header| guess::has_row_names(header, rows)) {
        header.cells.insert(0, Cell::default());
    }
    Ok(header)
}

struct Table<'a> {
    header: Option<Row<'a>>,
    rows: Vec<Row<'a>>,
    width: usize,
}

impl Table<'_> {
    fn headings(&self) -> impl Iterator<Item = &str> + Clone {
        self.header.iter().flat_map(|row| &row.cells).map(|cell| &cell.text[..])
    }

    /// The column of lengths, if the table has all the headings that this crate writes with one.
    fn exported_lengths(&self) -> Option<usize> {
        let column = |wanted| self.headings().position(|heading| heading.eq_ignore_ascii_case(wanted));
        EDGES_HEADER_WITH_LENGTHS.split(',').try_fold(0, |_, wanted| column(wanted))
    }

    /// The column with this heading, in the same case or else any, or with this number.
    fn column(&self, wanted: &str) -> Result<usize> {
        let (wanted, headings) = (wanted.trim(), self.headings());
        let headed = || headings.clone().position(|heading| heading.to_lowercase() == wanted.to_lowercase());
        let numbered = || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&column| column < self.width);
        headings.clone().position(|heading| heading == wanted).or_else(headed).or_else(numbered).ok_or_else(
            || {
                let known = match self.header {
                    Some(_) => format!(
                        "the header has {}",
                        Vec::from_iter(headings.take(LISTED).map(excerpt)).join(", ")
                    ),
                    None => format!(
                        "the table has no header, and {} from 1",
                        counted(self.width as u64, "column", "columns")
                    ),
                };
                let line = self.header.iter().chain(&self.rows).next().map_or(1, |row| row.line);
                Cause::UnknownColumn { wanted: excerpt(wanted), known }.at(Place::start_of(line))
            },
        )
    }

    fn describe(&self, separator: Separator, ends: &Ends, options: &ReadOptions, remarks: &mut Remarks) {
        remarks.assume(format!("columns separated by {}", separator.name()));
        let (header, flag) = match &self.header {
            Some(row) => {
                let [first, second] = ends.columns.map(|column| excerpt(row.cell(column)));
                (format!("line {} ({first}, {second}) is the header", row.line), "--no-header")
            }
            None => ("no header".to_owned(), "--header"),
        };
        remarks.assume(if options.header.is_none() {
            format!("{header} (if that is wrong, give {flag})")
        } else {
            header
        });
        if self.width > 2 && options.end_columns.is_none() {
            let [first, second] = ends.columns.map(|column| column + 1);
            let advice = match ends.alternative.map(|columns| columns.map(|column| column + 1)) {
                Some([u, v]) => {
                    format!(", but {u} and {v} share names too (for those, give --columns {u},{v})")
                }
                None => " (--columns chooses others)".to_owned(),
            };
            remarks.assume_columns(format!(
                "edges were read from columns {first} and {second} of {}{advice}",
                self.width
            ));
        }
    }
}
