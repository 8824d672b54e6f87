//! Works out a table's layout from its first rows: what the options say, and for the rest what the rules guess.

use super::cells::Separator;
use super::frame::{is_drawing, is_footer};
use super::guess::{self, Ends, Heading, Reading, Side, Unheaded};
use super::head::Head;
use super::layout::{Condition, Layout};
use super::sample::{Line, split_rows};
use crate::advice::{self, COLUMNS, COUNT_COLUMN, HEADER, NO_HEADER, WHERE};
use crate::error::{Cause, ErrorKind, Place, Result, excerpt};
use crate::formats::reading::options::{InputFormat, ReadOptions, Remarks};
use crate::spelling::{is_comment, is_edges_header};

/// Columns are compared over this many rows, since the first few of a large table may share no name.
const COMPARED_ROWS: usize = 5_000;

/// The first rows are held as cells, which take far more memory than a separator does in the file.
const MAX_COLUMNS: usize = 1 << 20;

/// The note lists no more unused columns than this.
const LISTED_COLUMNS: usize = 50;

/// `sample` is whole lines, starting with line number `first_line`. `comment` is the last one before it.
pub fn infer(
    sample: &str,
    first_line: u64,
    comment: Option<Line>,
    options: &ReadOptions,
    remarks: &mut Remarks,
) -> Result<Layout> {
    let mut lines: Vec<Line> = (first_line..)
        .zip(sample.lines())
        .filter(|(_, text)| !text.trim().is_empty() && !is_comment(text))
        .take(COMPARED_ROWS)
        .collect();
    lines.pop_if(|(_, text)| is_footer(text));
    let separator = guess::choose_separator(&lines);
    let declared =
        lines.first().filter(|(_, text)| guess::declared_separator(text).is_some()).map(|&(line, _)| line);
    lines.drain(..usize::from(declared.is_some()));
    lines.retain(|(_, text)| separator != Separator::Bar || !is_drawing(text));
    refuse_too_many_columns(&lines, separator)?;
    let rows = split_rows(&lines, separator, usize::MAX);
    if options.format.is_none() && options.end_columns.is_none() {
        guess::refuse_if_not_edges(&rows)?;
    }
    let head = Head::new(rows, comment, separator, options)?;

    let resolve = |wanted: &Option<String>| wanted.as_deref().map(|wanted| head.column(wanted)).transpose();
    let length_column = resolve(&options.length_column)?.or_else(|| head.exported_lengths());
    let (name_column, value_column) = (resolve(&options.name_column)?, resolve(&options.value_column)?);
    let count_column = resolve(&options.count_column)?;
    let headings: Vec<_> = head.headings().map(Heading::of).collect();
    let conditions = conditions(&head, options)?;
    let mut taken: Vec<_> = length_column.into_iter().chain(value_column).chain(count_column).collect();
    taken.extend(conditions.iter().map(|condition| condition.column));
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
    let doubt = || guess::doubt_about_kind(&Reading::new(head.header.as_ref(), &head.rows, &ends));
    let layout = Layout {
        separator,
        skipped_through_line: head.underline.max(header_line).max(declared).unwrap_or(0),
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
        count_column,
        conditions,
        doubt: if is_certain { None } else { doubt() },
    };
    describe_unused_columns(&head, &layout, remarks);
    Ok(layout)
}

fn refuse_too_many_columns(lines: &[Line], separator: Separator) -> Result<()> {
    let is_too_wide = |text: &str| {
        text.len() >= MAX_COLUMNS
            && match separator {
                Separator::Spaces => text.split_whitespace().nth(MAX_COLUMNS).is_some(),
                _ => text.split(separator.char()).nth(MAX_COLUMNS).is_some(),
            }
    };
    let Some(&(line, _)) = lines.iter().find(|(_, text)| is_too_wide(text)) else { return Ok(()) };
    let message = format!("the row has more than the limit of {MAX_COLUMNS} columns");
    Err(ErrorKind::Limit.cause(message).at(Place::start_of(line)))
}

/// Gathers the values that were given for each column into one condition.
fn conditions(head: &Head, options: &ReadOptions) -> Result<Vec<Condition>> {
    let mut conditions = Vec::<Condition>::new();
    for (name, value) in &options.conditions {
        let (column, value) = (head.column(name)?, value.trim().to_owned());
        match conditions.iter_mut().find(|condition| condition.column == column) {
            Some(condition) => condition.values.push(value),
            None => conditions.push(Condition { column, name: name.clone(), values: vec![value] }),
        }
    }
    Ok(conditions)
}

/// Names the headed columns that are not read. One such as `status` may decide which rows are edges at all.
fn describe_unused_columns(head: &Head, layout: &Layout, remarks: &mut Remarks) {
    let used: Vec<_> = layout.other_columns().chain(layout.ends).collect();
    let mut unused =
        head.headings().enumerate().filter(|(column, heading)| !heading.is_empty() && !used.contains(column));
    let listed: Vec<_> = unused.by_ref().take(LISTED_COLUMNS).map(|(_, heading)| excerpt(heading)).collect();
    let more = match unused.count() {
        0 => String::new(),
        count => format!(" and {count} more"),
    };
    if !listed.is_empty() {
        let listed = listed.join(", ");
        remarks.assume(format!(
            "not used: {listed}{more} ({WHERE} picks rows, and {COUNT_COLUMN} counts parallel edges)"
        ));
    }
}

/// Says which separator, header and ends were chosen.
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
    if let Some(unheaded) = head.unheaded.filter(|_| options.end_columns.is_none()) {
        let (choice, other_choice) = match unheaded {
            Unheaded::RowNames => {
                ("column 1 was taken for row names (if it is an end", advice::columns(1, 2))
            }
            Unheaded::LastColumn => {
                ("the last column has no heading (if column 1 is row names", advice::columns(2, 3))
            }
        };
        remarks.assume(format!("the header is a cell short, so {choice}, give {other_choice})"));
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
