//! Which row is the header, if any.

use super::evidence::Profile;
use super::headings::{Heading, Side};
use super::shape::{Shape, is_hierarchy};
use super::twins::{Twins, twins};
use crate::cell_values::{is_integer, is_null, is_number};
use crate::error::{Cause, Place, Result, excerpt};
use crate::formats::reading::detect::MAX_TITLE_LINES;
use crate::formats::table::sample::Row;
use crate::spelling::{GRAPH_HEADER, is_edges_header};

/// A header is told by so many of its cells.
const CELLS: usize = 200;

/// `is_stated` if the table is known to have one. `wanted` are headings that it must have.
pub fn find_header(rows: &[Row], is_stated: bool, wanted: &[&str]) -> Option<usize> {
    let top = &rows[..rows.len().min(MAX_TITLE_LINES)];
    let has = |row: &Row, heading: &str| row.cells.iter().any(|cell| cell.text.eq_ignore_ascii_case(heading));
    let has_wanted = |row: &Row| !wanted.is_empty() && wanted.iter().all(|heading| has(row, heading));
    let found =
        top.iter().position(has_wanted).or_else(|| (0..top.len()).find(|&index| is_header(rows, index)));
    if found.is_some() || !is_stated {
        return found;
    }
    match rows {
        [count, edge, ..]
            if count.filled_cells() == 1 && [count, edge].iter().all(|row| is_integer(row.cell(0))) =>
        {
            Some(0)
        }
        _ => rows.iter().position(|row| row.filled_cells() >= 2),
    }
}

/// Whether a line is the header that this crate writes above a forest or a graph, whose names may be anything.
pub fn heads_an_export(line: &str) -> bool {
    is_edges_header(line) || line == GRAPH_HEADER
}

fn is_header(rows: &[Row], index: usize) -> bool {
    let (row, below) = (&rows[index], &rows[index + 1..]);
    if index == 0 && heads_an_export(row.text) {
        return true;
    }
    let headings: Vec<_> = row.cells.iter().take(CELLS).map(|cell| Heading::of(&cell.text)).collect();
    let has_usual_words = headings.iter().filter(|heading| heading.is_usual()).nth(1).is_some();
    let is_title = |title: &Row| {
        let stands_apart = title.filled_cells() != row.filled_cells() || rows[index - 1].line + 1 < row.line;
        let is_surely_header = has_usual_words && heads_numbers(row, below);
        (stands_apart || is_surely_header) && !shares_a_name(title, &rows[index..])
    };
    let is_apart = !shares_a_name(row, below) && !starts_a_series(row, below);
    let has_words = || {
        has_usual_words
            || heads_numbers(row, below)
            || names_an_end(row, &headings, below)
            || heads_a_parent_table(row, below)
    };
    row.filled_cells() >= 2
        && (is_apart && has_words()
            || heads_a_data_frame(row, below)
            || heads_ids_and_twins(row, &headings, below))
        && rows[..index].iter().all(is_title)
}

fn shares_a_name(row: &Row, others: &[Row]) -> bool {
    row.first_two()
        .iter()
        .any(|name| !name.is_empty() && others.iter().any(|row| row.first_two().contains(name)))
}

/// Whether a name here is one of a series, as `node1` is if `node3` comes later.
fn starts_a_series(row: &Row, below: &[Row]) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let stems = row.first_two().into_iter().filter(|name| name.ends_with(is_digit));
    stems
        .map(|name| name.trim_end_matches(is_digit))
        .any(|stem| below.iter().flat_map(Row::first_two).any(|name| name.trim_end_matches(is_digit) == stem))
}

fn has_number(row: &Row) -> bool {
    row.cells.iter().any(|cell| is_number(&cell.text))
}

/// Whether `row` is all words, and one of them stands above a column of numbers.
fn heads_numbers(row: &Row, below: &[Row]) -> bool {
    let heads = |column: usize| {
        let cells = || below.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty());
        let is_word = !row.cell(column).is_empty() && !is_null(row.cell(column));
        is_word && cells().any(is_number) && cells().all(|cell| is_number(cell) || is_null(cell))
    };
    !has_number(row) && (heads(0) && heads(1) || (2..row.cells.len().min(CELLS)).any(heads))
}

/// Rarer words for an end could be names, so they need something more.
fn names_an_end(row: &Row, headings: &[Heading], below: &[Row]) -> bool {
    let starts_names_below = |stem: &str| {
        below.iter().flat_map(Row::first_two).any(|name| Heading::of(name).letters.starts_with(stem))
    };
    let is_end = |(column, heading): (usize, &Heading)| {
        if heading.mentioned_side.is_none()
            || below.iter().any(|other| other.cell(column) == row.cell(column))
        {
            return false;
        }
        let mut others = headings.iter().enumerate().filter(|&(other, _)| other != column);
        if heading.is_attribute {
            return others.any(|(_, other)| heading.extends(other) || heading.mirrors(other));
        }
        let has_partner = others.clone().any(|(_, other)| {
            let is_namesake =
                !heading.rest.is_empty() && [&other.letters, &other.rest].contains(&&heading.rest);
            is_namesake || heading.is_plain_side() && (other.is_noun() || other.is_plain_side())
        });
        let own = Profile::of(below, column);
        let is_parent = heading.side == Some(Side::Parent)
            && (heading.is_plain_side() || heading.letters.starts_with("parent"));
        let may_be_end =
            is_parent || heading.is_plain_side() || heading.is_id() || headings.iter().any(Heading::is_noun);
        let is_borne_out = has_partner
            // A role such as `manager` may be a name.
            || heading.letters.starts_with("parent") && headings.len() == 2
            || may_be_end && others.any(|(other, _)| own.shared_with(&Profile::of(below, other)) > 0);
        // `peerA` may be followed by `peerC`.
        let stem = heading.letters.strip_suffix(['a', 'b']).filter(|_| heading.rest.len() == 1);
        is_borne_out && !stem.is_some_and(starts_names_below)
    };
    let is_known = |heading: &Heading| {
        heading.is_noun() || heading.is_id() || heading.is_attribute && heading.letters.len() > 2
    };
    let are_twins = |twins: &Twins| twins.are_vertices() && !starts_names_below(&twins.stem);
    !has_number(row)
        && (headings.iter().any(|heading| heading.is_one_of("parent"))
            || headings.iter().enumerate().any(is_end)
            || twins(&Vec::from_iter(headings)).iter().any(are_twins)
            || headings.len() > 2 && ["id", "name", "idx", "index"].contains(&&headings[0].letters[..])
            || headings.len() > 2 && headings.iter().all(is_known)
            || row.first_two() == ["V1", "V2"])
}

/// In `name,bus0,bus1`, the twins may well be the names of buses too.
fn heads_ids_and_twins(row: &Row, headings: &[Heading], below: &[Row]) -> bool {
    let is_vertices = |twins: &Twins| twins.pair[0] > 0 && twins.are_vertices();
    headings[0].is_one_of("name id line branch edge link")
        && !headings[0].letters.ends_with(|c: char| c.is_ascii_digit())
        && !has_number(row)
        && below.iter().all(|other| !other.first_two().contains(&row.cell(0)))
        && twins(&Vec::from_iter(headings)).iter().any(is_vertices)
}

/// pandas and R put nothing above the numbers of the rows.
fn heads_a_data_frame(row: &Row, below: &[Row]) -> bool {
    if row.cells.len() < 3 || !row.cell(0).is_empty() || row.filled_cells() + 1 < row.cells.len() {
        return false;
    }
    let (index, headings) = (Profile::of(below, 0), &row.cells[1..]);
    let are_numbered = headings.iter().enumerate().all(|(number, cell)| cell.text == number.to_string());
    let is_new =
        |name: &str| below.iter().all(|other| other.cells.iter().take(CELLS).all(|cell| cell.text != name));
    // Joined frames repeat their indices, but so do the parents below a root's row `,0,1`.
    let is_index = || {
        let [first, second] = [1, 2].map(|column| Profile::of(below, column));
        index.is_key() || Shape::of(&first, &second).disorder() <= Shape::of(&index, &first).disorder()
    };
    index.is_integers
        && index.names.iter().all(|name| !name.is_empty())
        && (are_numbered && is_index() || !has_number(row) && is_new(row.cell(1)))
}

/// In any language: above a root's row and the rest of a whole parent table stands a row that has no place in it.
fn heads_a_parent_table(row: &Row, below: &[Row]) -> bool {
    const COLUMNS: usize = 24;
    let is_word =
        |text: &str| !text.is_empty() && !is_null(text) && !text.contains(|c: char| c.is_ascii_digit());
    if below.len() < 3 || !row.cells.iter().all(|cell| is_word(&cell.text)) {
        return false;
    }
    let child = Profile::of(below, 0);
    (1..row.cells.len().min(COLUMNS)).map(|column| Profile::of(below, column)).any(|parent| {
        let parents = || parent.names.iter().filter(|name| !name.is_empty());
        parent.names[0].is_empty()
            && parents().count() >= 2
            && parents().all(|name| child.has(name))
            && !child.has(row.cell(parent.column))
            && is_hierarchy(&child, &parent)
    })
}

/// A phrase on the first line, which no edge mentions, is as likely a title as an isolated vertex.
pub fn refuse_possible_title(rows: &[Row]) -> Result<()> {
    let [first, below @ ..] = rows else { return Ok(()) };
    let is_phrase = first.filled_cells() == 1 && first.cell(0).contains(' ');
    let is_sentence = !below.is_empty() && below.iter().all(|row| row.cells.len() < first.filled_cells());
    let ends_in_numbers = first.cells.iter().skip(2).all(|cell| is_number(&cell.text));
    let is_doubtful = is_phrase || is_sentence && !ends_in_numbers;
    if is_doubtful && !below.is_empty() && !shares_a_name(first, below) {
        return Err(Cause::TitleOrVertex(excerpt(first.text)).at(Place::start_of(first.line)));
    }
    Ok(())
}
