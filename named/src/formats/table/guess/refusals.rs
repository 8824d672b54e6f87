//! The rules that refuse a table because its rows are not edges.

use super::header::heads_an_export;
use super::headings::Heading;
use crate::advice::COLUMNS;
use crate::cell_values::{is_null, is_number};
use crate::error::{Cause, ErrorKind};
use crate::formats::reading::detect::{MAX_TITLE_LINES, SAMPLE_BYTES};
use crate::formats::table::sample::{Row, first_rows};

/// The sample of a wide table has at least this many rows of data.
const FEWEST_SAMPLED_ROWS: usize = 4;

/// A sample that has this many bytes may have been cut off, and so has fewer rows than the table.
const CUT_SAMPLE_BYTES: usize = SAMPLE_BYTES / 2;

fn refusal(rows: &[Row], what: &str, advice: &str) -> Option<Cause> {
    // The names in this crate's own exports may look like anything.
    let message = format!("this is {what}, not a list of edges; {advice}, or choose two ends with {COLUMNS}");
    (!heads_an_export(rows.first()?.text)).then(|| ErrorKind::ForeignFormat.cause(message))
}

/// Whether a row starts with the headings of two ends, as `source,target` and `id,parent` do. That says that the rows
/// below are edges, whatever their other cells look like.
fn heads_edges(row: &Row) -> bool {
    let headings = row.first_two().map(Heading::of);
    headings.iter().any(Heading::is_plain_side)
        && headings.iter().all(|heading| heading.is_plain_side() || heading.is_noun())
}

pub fn adjacency_matrix(rows: &[Row]) -> Option<Cause> {
    let may_be_cut = rows.iter().map(|row| row.text.len()).sum::<usize>() >= CUT_SAMPLE_BYTES;
    let has_all_rows = |rows: &[Row], size: usize| {
        rows.len() == size || may_be_cut && (FEWEST_SAMPLED_ROWS..size).contains(&rows.len())
    };
    let is_matrix = |start: usize| {
        let (above, body) = rows.split_at(start);
        let width = body[0].cells.len();
        let is_square = |labels: usize| has_all_rows(body, width.saturating_sub(labels));
        let is_labeled = || {
            above.split_last().is_some_and(|(header, titles)| {
                titles.iter().all(may_head_matrix) && repeats_labels(header, body)
            })
        };
        is_square(1) && is_labeled()
            || above.iter().all(|row| may_head_matrix(row) && !heads_edges(row))
                && (0..=1).any(|labels| is_square(labels) && is_square_of_numbers(body, labels))
    };
    (0..rows.len().min(MAX_TITLE_LINES + 1)).find(|&start| is_matrix(start))?;
    refusal(rows, "an adjacency matrix", "convert it to a row for each edge")
}

/// Whether a row is a title, the size of a matrix, or a header that names or numbers its columns.
fn may_head_matrix(row: &Row) -> bool {
    let counts_from =
        |first: usize| row.cells.iter().zip(first..).all(|(cell, number)| cell.text == number.to_string());
    row.filled_cells() == 1
        || !row.cells.iter().any(|cell| is_number(&cell.text))
        || counts_from(0)
        || counts_from(1)
}

/// Whether the rows start with the header's labels, in order, and hold only numbers after those.
fn repeats_labels(header: &Row, body: &[Row]) -> bool {
    let size = body[0].cells.len().saturating_sub(1);
    let labels = match header.cells.len().checked_sub(size) {
        // A number or a null in the corner makes it a row like the others, as in `1 2 3 / 2 4 5 / 3 6 7`.
        Some(1) if size >= 2 && !is_number(header.cell(0)) && !is_null(header.cell(0)) => &header.cells[1..],
        Some(0) if size >= 3 => &header.cells[..],
        _ => return false,
    };
    let entries = || body.iter().flat_map(|row| row.cells.iter().skip(1)).map(|cell| &cell.text[..]);
    body.iter().zip(labels).all(|(row, label)| row.cell(0) == label.text)
        && labels[0].text != labels[1].text
        && entries().any(is_number)
        && entries().all(|entry| entry.is_empty() || is_number(entry) || is_null(entry))
}

/// Whether the cells after the first `labels` columns are numbers that no short list of weighted edges would have: only
/// 0 and 1, or the same number all along the diagonal. Three edges could have that diagonal, so they must be symmetric too.
fn is_square_of_numbers(body: &[Row], labels: usize) -> bool {
    let width = body[0].cells.len();
    let entries = || body.iter().flat_map(|row| row.cells.iter().skip(labels)).map(|cell| &cell.text[..]);
    if body.len() < 3 || body.iter().any(|row| row.cells.len() != width) || !entries().all(is_number) {
        return false;
    }
    let entry = |row: usize, column: usize| body[row].cell(labels + column);
    let is_symmetric = || [(0, 1), (0, 2), (1, 2)].iter().all(|&(u, v)| entry(u, v) == entry(v, u));
    entries().all(|entry| matches!(entry.replace(',', ".").parse(), Ok(0.0 | 1.0)))
        || (0..body.len()).all(|index| entry(index, index) == entry(0, 0))
            && (body.len() > 3 || is_symmetric())
}

pub fn trees_in_cells(rows: &[Row]) -> Option<Cause> {
    let rows = first_rows(rows);
    let is_quoted_tree = |row: &Row| {
        row.cells.iter().any(|cell| cell.quoted && cell.text.starts_with(['(', '[']) && has_tree(&cell.text))
    };
    let (unquoted, others): (Vec<_>, Vec<_>) = rows.iter().partition(|row| has_tree(row.text));
    // Where semicolons separate cells, `Acme (north, south);` is a name and an empty cell.
    let has_other_semicolons = others.iter().any(|row| row.text.contains(';') && !is_quoted_tree(row));
    let unquoted = if has_other_semicolons { 0 } else { unquoted.len() };
    let trees = unquoted + others.iter().filter(|row| is_quoted_tree(row)).count();
    if trees == 0 || 2 * trees < rows.len() || rows.iter().take(MAX_TITLE_LINES).any(heads_edges) {
        return None;
    }
    refusal(rows, "a table whose cells are Newick trees", "cut out the column of trees and read that")
}

/// Whether `text` has parentheses with a comma inside, which start a cell and are followed by a `;` that ends it.
fn has_tree(text: &str) -> bool {
    let Some((before, after)) = text.split_once(';') else { return false };
    let Some((start, tree)) = before.split_once('(') else { return false };
    // A space starts a cell only in a row without another separator. Elsewhere it is prose, as in `a,b,see (Li, 2003);`.
    let starts_cell = start.is_empty()
        || start.trim_end_matches(' ').ends_with(['\t', ',', '|', ']'])
        || start.ends_with(' ') && !start.contains(['\t', ',', '|']);
    starts_cell
        && tree.rsplit_once(')').is_some_and(|(inside, _)| inside.contains(','))
        && (after.trim().is_empty() || after.starts_with(['\t', ',', '|']))
}
