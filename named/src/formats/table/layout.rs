//! How a table is to be read: what the options say, and for the rest what is guessed.

use super::cells::Separator;
use super::frame::{is_drawing, is_footer};
use super::guess::{self, Ends, FIRST_ROWS, Heading, Side, Unheaded};
use super::head::Head;
use super::sample::split_rows;
use crate::advice::{self, COLUMNS, HEADER, NO_HEADER};
use crate::error::{Cause, Place, Result, excerpt};
use crate::formats::reading::options::{InputFormat, ReadOptions, Remarks};
use crate::note::{Note, NoteKind};
use crate::spelling::{is_comment, is_edges_header};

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
    /// The most cells that one of the first rows has.
    pub widest: usize,
    pub header_line: Option<u64>,
    pub ends: [usize; 2],
    /// Which of the ends is known to be the parent.
    pub parent_end: Option<usize>,
    /// Whether the ends are headed as a source and a target.
    pub is_headed_as_edges: bool,
    /// Whether an end is headed as a child, as in a list of edges, where a root has no row.
    pub names_children: bool,
    pub name_column: Option<usize>,
    pub length_column: Option<usize>,
    pub value_column: Option<usize>,
    /// That the file may be of another kind.
    pub doubt: Option<Note>,
}

/// `sample` is whole lines, starting with line number `first_line`. `comment` is the last one before it.
pub fn infer(
    sample: &str,
    first_line: u64,
    comment: Option<(u64, &str)>,
    options: &ReadOptions,
    remarks: &mut Remarks,
) -> Result<Layout> {
    let mut lines: Vec<(u64, &str)> = (first_line..)
        .zip(sample.lines())
        .filter(|(_, text)| !text.trim().is_empty() && !is_comment(text))
        .take(COMPARED_ROWS)
        .collect();
    lines.pop_if(|(_, text)| is_footer(text));
    let declared = lines.first().and_then(|&(line, text)| Some((line, guess::declared_separator(text)?)));
    lines.drain(..usize::from(declared.is_some()));
    let guessed = || guess::choose_separator(&lines[..lines.len().min(FIRST_ROWS)]);
    let separator = declared.map_or_else(guessed, |(_, separator)| separator);
    lines.retain(|(_, text)| separator != Separator::Bar || !is_drawing(text));
    let head = Head::new(split_rows(&lines, separator, usize::MAX), comment, separator, options)?;

    let resolve = |wanted: &Option<String>| wanted.as_deref().map(|wanted| head.column(wanted)).transpose();
    let length_column = resolve(&options.length_column)?.or_else(|| head.exported_lengths());
    let (name_column, value_column) = (resolve(&options.name_column)?, resolve(&options.value_column)?);
    let headings: Vec<_> = head.headings().map(Heading::of).collect();
    let taken: Vec<_> = length_column.into_iter().chain(value_column).collect();
    let ends = match &options.end_columns {
        Some([first, second]) => Ends::certain([head.column(first)?, head.column(second)?]),
        None => guess::choose_ends(&headings, &head.rows, head.width, &taken),
    };
    if ends.columns[0] == ends.columns[1] {
        return Err(Cause::SameColumn(ends.columns[0] + 1).into());
    }
    describe(&head, separator, &ends, options, remarks);

    let sides = ends.sides(&headings, &head.rows);
    let header_line = head.header.as_ref().map(|row| row.line);
    let stated_parent = (options.format == Some(InputFormat::Parents)).then_some(1);
    let is_export = head.header.as_ref().is_some_and(|row| is_edges_header(row.text));
    let is_certain = is_export || options.end_columns.is_some();
    let doubt = || guess::note_on_other_kind(&head.rows, ends.columns, head.header.is_some());
    Ok(Layout {
        separator,
        skipped_through_line: head
            .underline
            .max(header_line)
            .max(declared.map(|(line, _)| line))
            .unwrap_or(0),
        may_have_header: head.header.is_none() && options.header.is_none(),
        is_export,
        width: head.header.as_ref().map(|row| row.cells.len()),
        widest: head.width,
        header_line,
        ends: ends.columns,
        parent_end: sides.iter().position(|&side| side == Some(Side::Parent)).or(stated_parent),
        is_headed_as_edges: sides.iter().any(|side| matches!(side, Some(Side::Source | Side::Target))),
        names_children: sides.contains(&Some(Side::Child)),
        name_column,
        length_column,
        value_column,
        doubt: if is_certain { None } else { doubt().or_else(|| note_on_unlikely_end(&head, &ends)) },
    })
}

fn note_on_unlikely_end(head: &Head, ends: &Ends) -> Option<Note> {
    let (header, column) = head.header.as_ref().zip(ends.unlikely)?;
    let heading = excerpt(header.cell(column));
    let message = format!(
        "the column {heading} was read as an end, though its heading names none; {COLUMNS} chooses others"
    );
    Some(NoteKind::Doubtful.note(message).at(Place::start_of(header.line)))
}

fn describe(head: &Head, separator: Separator, ends: &Ends, options: &ReadOptions, remarks: &mut Remarks) {
    remarks.assume(format!("columns separated by {}", separator.name()));
    let (header, flag) = match &head.header {
        Some(row) => {
            let [first, second] = ends.columns.map(|column| excerpt(row.cell(column)));
            (format!("line {} ({first}, {second}) is the header", row.line), NO_HEADER)
        }
        None => ("no header".to_owned(), HEADER),
    };
    remarks.assume(if options.header.is_none() {
        format!("{header} (if that is wrong, give {flag})")
    } else {
        header
    });
    if let Some(line) = head.underline {
        remarks.assume(format!("skipped the dashes on line {line}"));
    }
    match head.unheaded.filter(|_| options.end_columns.is_none()) {
            Some(Unheaded::RowNames) => remarks.assume(
                format!("the header is a cell short, so column 1 was taken for row names (if it is an end, give {})", advice::columns(1, 2)),
            ),
            Some(Unheaded::LastColumn) => remarks.assume(
                format!("the header is a cell short, so the last column has no heading (if column 1 is row names, give {})", advice::columns(2, 3)),
            ),
            None => {}
        }
    if head.width > 2 && options.end_columns.is_none() {
        let [first, second] = ends.columns.map(|column| column + 1);
        let advice = match ends.alternative.map(|columns| columns.map(|column| column + 1)) {
            Some([u, v]) => {
                format!(", but {u} and {v} could be the ends too (for those, give {})", advice::columns(u, v))
            }
            None => format!(" ({COLUMNS} chooses others)"),
        };
        remarks.assume_columns(format!(
            "edges were read from columns {first} and {second} of {}{advice}",
            head.width
        ));
    }
}
