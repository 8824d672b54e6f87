//! The rules for which row is the header, if any.

use super::ends::Ends;
use super::headings::{Heading, Side};
use super::profile::Profile;
use super::shape::{Shape, is_hierarchy};
use super::twins::{Twins, twins};
use crate::cell_values::{is_integer, is_null, is_number};
use crate::error::{Cause, Place, Result, excerpt};
use crate::formats::reading::detect::MAX_TITLE_LINES;
use crate::formats::table::cells::Separator;
use crate::formats::table::frame::is_dashes;
use crate::formats::table::sample::{Line, Row, first_rows};
use crate::spelling::{GRAPH_HEADER, is_edges_header};

/// The rules look at no more of a row's cells than this.
const CELLS: usize = 200;

/// Where the header is. Rows are given by their indices in the sample.
pub enum Header<'a> {
    Row(usize),
    /// A row with a row of dashes under it.
    Underlined(usize),
    /// A comment above the rows, split into cells.
    Comment(Row<'a>),
}

/// The top of a table, and what the options say about its header.
pub struct Top<'r, 'a> {
    pub rows: &'r [Row<'a>],
    /// The last comment above the rows.
    pub comment: Option<Line<'a>>,
    pub separator: Separator,
    /// The headings that the options name.
    pub wanted: &'r [&'r str],
    /// Whether the caller says that there is a header.
    pub is_stated: bool,
    /// Runs the rules for the ends, so that a rule can try out a header.
    pub choose_ends: fn(&[Heading], &[Row], usize, &[usize]) -> Ends,
}

impl Top<'_, '_> {
    /// The rows that are near enough to the top to be the header.
    pub fn candidates(&self) -> &[Row<'_>] {
        &self.rows[..self.rows.len().min(MAX_TITLE_LINES)]
    }

    /// Whether the options name some headings, and `row` has them all.
    pub fn has_wanted(&self, row: &Row) -> bool {
        let has = |heading: &&str| row.cells.iter().any(|cell| cell.text.eq_ignore_ascii_case(heading));
        !self.wanted.is_empty() && self.wanted.iter().all(has)
    }
}

/// One row that is being considered as the header.
pub struct Candidate<'r> {
    rows: &'r [Row<'r>],
    index: usize,
    row: &'r Row<'r>,
    below: &'r [Row<'r>],
    headings: Vec<Heading>,
    /// Whether its first two cells are unlike the names below. Rules that go by words need that, as names are words too.
    is_apart: bool,
}

impl<'r> Candidate<'r> {
    pub fn new(rows: &'r [Row], index: usize) -> Self {
        let (row, below) = (&rows[index], &rows[index + 1..]);
        let headings = row.cells.iter().take(CELLS).map(|cell| Heading::of(&cell.text)).collect();
        let is_apart = !shares_a_name(row, below) && !starts_a_series(row, below);
        Self { rows, index, row, below, headings, is_apart }
    }

    /// What every rule needs: the row has two cells, and all rows above it can be titles.
    pub fn may_be_header(&self) -> bool {
        let Self { rows, index, row, below, .. } = *self;
        let is_title = |title: &Row| {
            let stands_apart =
                title.filled_cells() != row.filled_cells() || rows[index - 1].line + 1 < row.line;
            let is_surely_header = self.has_two_usual_words() && heads_numbers(row, below);
            (stands_apart || is_surely_header) && !shares_a_name(title, &rows[index..])
        };
        // An export's header may have been split at a declared separator that it does not have.
        is_exported(self) || row.filled_cells() >= 2 && rows[..index].iter().all(is_title)
    }

    fn has_two_usual_words(&self) -> bool {
        self.headings.iter().filter(|heading| heading.is_usual()).nth(1).is_some()
    }
}

/// Whether a line is the header that this crate writes above a forest or a graph, whose names may be anything.
pub fn heads_an_export(line: &str) -> bool {
    is_edges_header(line) || line == GRAPH_HEADER
}

/// The row above one of dashes, if only titles precede it and the dashes are not names.
pub fn underlined(&Top { rows, .. }: &Top) -> Option<Header<'static>> {
    let at = rows.iter().take(MAX_TITLE_LINES + 1).position(is_dashes)?;
    let index = at.checked_sub(1).filter(|&index| rows[index].filled_cells() >= 2)?;
    let is_name =
        |name: &str| name.len() > 1 && rows[at + 1..].iter().any(|row| row.first_two().contains(&name));
    let is_header = rows[..index].iter().all(|title| title.cells.len() != rows[index].cells.len());
    (is_header && !rows[at].first_two().into_iter().any(is_name)).then_some(Header::Underlined(index))
}

pub fn has_chosen_columns(top: &Top) -> Option<Header<'static>> {
    top.candidates().iter().position(|row| top.has_wanted(row)).map(Header::Row)
}

pub fn is_exported(candidate: &Candidate) -> bool {
    candidate.index == 0 && heads_an_export(candidate.row.text)
}

pub fn has_usual_words(candidate: &Candidate) -> bool {
    candidate.is_apart && candidate.has_two_usual_words()
}

pub fn has_words_above_numbers(candidate: &Candidate) -> bool {
    candidate.is_apart && heads_numbers(candidate.row, candidate.below)
}

/// Whether one of the first two cells of `row` is also among the first two of another row.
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

/// Whether the headings speak of an edge's ends in rarer words than the usual ones.
pub fn names_an_end(candidate: &Candidate) -> bool {
    let Candidate { row, below, ref headings, is_apart, .. } = *candidate;
    let is_known = |heading: &Heading| {
        heading.is_noun() || heading.is_id() || heading.is_attribute && heading.letters.len() > 2
    };
    let are_twins = |twins: &Twins| twins.are_vertices() && !starts_names(&twins.stem, below);
    is_apart
        && !has_number(row)
        && (headings.iter().any(|heading| heading.is_one_of("parent"))
            || (0..headings.len()).any(|column| is_heading_of_end(candidate, column))
            || twins(&Vec::from_iter(headings)).iter().any(are_twins)
            || headings.len() > 2 && ["id", "name", "idx", "index"].contains(&&headings[0].letters[..])
            || headings.len() > 2 && headings.iter().all(is_known)
            || row.first_two() == ["V1", "V2"])
}

/// Whether a name in the first two columns starts with these letters.
fn starts_names(stem: &str, rows: &[Row]) -> bool {
    rows.iter().flat_map(Row::first_two).any(|name| Heading::of(name).letters.starts_with(stem))
}

/// Whether the cell in `column` heads an end. A word such as `manager` could also be a vertex's name, so another heading
/// or the names below must confirm it.
fn is_heading_of_end(candidate: &Candidate, column: usize) -> bool {
    let Candidate { row, below, ref headings, .. } = *candidate;
    let heading = &headings[column];
    if heading.mentioned_side.is_none() || below.iter().any(|other| other.cell(column) == row.cell(column)) {
        return false;
    }
    let mut others = headings.iter().enumerate().filter(|&(other, _)| other != column);
    if heading.is_attribute {
        return others.any(|(_, other)| heading.extends(other) || heading.mirrors(other));
    }
    let has_partner = others.clone().any(|(_, other)| {
        let is_namesake = !heading.rest.is_empty() && [&other.letters, &other.rest].contains(&&heading.rest);
        is_namesake || heading.is_plain_side() && (other.is_noun() || other.is_plain_side())
    });
    let own = Profile::of(below, column);
    let is_parent = heading.side == Some(Side::Parent)
        && (heading.is_plain_side() || heading.letters.starts_with("parent"));
    let may_be_end =
        is_parent || heading.is_plain_side() || heading.is_id() || headings.iter().any(Heading::is_noun);
    let is_confirmed = has_partner
        || heading.letters.starts_with("parent") && headings.len() == 2
        || may_be_end && others.any(|(other, _)| own.shared_with(&Profile::of(below, other)) > 0);
    // `peerA` is a name, not a heading, if `peerC` comes below it.
    let stem = heading.letters.strip_suffix(['a', 'b']).filter(|_| heading.rest.len() == 1);
    is_confirmed && !stem.is_some_and(|stem| starts_names(stem, below))
}

/// A header such as `name,bus0,bus1` needs a rule of its own, because `bus0` may well be the name of a bus too.
pub fn heads_ids_and_twins(candidate: &Candidate) -> bool {
    let Candidate { row, below, ref headings, .. } = *candidate;
    let is_vertices = |twins: &Twins| twins.pair[0] > 0 && twins.are_vertices();
    headings[0].is_one_of("name id line branch edge link")
        && !headings[0].letters.ends_with(|c: char| c.is_ascii_digit())
        && !has_number(row)
        && below.iter().all(|other| !other.first_two().contains(&row.cell(0)))
        && twins(&Vec::from_iter(headings)).iter().any(is_vertices)
}

/// pandas and R put nothing above the numbers of the rows.
pub fn heads_a_data_frame(&Candidate { row, below, .. }: &Candidate) -> bool {
    if row.cells.len() < 3 || !row.cell(0).is_empty() || row.filled_cells() + 1 < row.cells.len() {
        return false;
    }
    let (index, headings) = (Profile::of(below, 0), &row.cells[1..]);
    let are_numbered = headings.iter().enumerate().all(|(number, cell)| cell.text == number.to_string());
    let is_new =
        |name: &str| below.iter().all(|other| other.cells.iter().take(CELLS).all(|cell| cell.text != name));
    // Frames that were joined repeat their row numbers. But `,0,1` may also be a root's row above a column of parents, so
    // with repeats the next two columns must make at least as good a tree as the first two.
    let is_index = || {
        let [first, second] = [1, 2].map(|column| Profile::of(below, column));
        index.is_key() || Shape::of(&first, &second).disorder() <= Shape::of(&index, &first).disorder()
    };
    index.is_integers
        && index.names.iter().all(|name| !name.is_empty())
        && (are_numbered && is_index() || !has_number(row) && is_new(row.cell(1)))
}

/// Whether the rows below are a complete parent table, root first, in which this row of words has no place. That needs
/// no list of words, so it works in any language.
pub fn heads_a_parent_table(&Candidate { row, below, is_apart, .. }: &Candidate) -> bool {
    const COLUMNS: usize = 24;
    let is_word =
        |text: &str| !text.is_empty() && !is_null(text) && !text.contains(|c: char| c.is_ascii_digit());
    if !is_apart || below.len() < 3 || !row.cells.iter().all(|cell| is_word(&cell.text)) {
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

/// Refuses a phrase on the first line that no edge mentions, since it is as likely a title as an isolated vertex.
pub fn title_or_vertex<'a>(top: &Top<'_, 'a>) -> Option<Result<Header<'a>>> {
    let (first, below) = first_rows(top.rows).split_first().filter(|_| !top.is_stated)?;
    let is_phrase = first.filled_cells() == 1 && first.cell(0).contains(' ');
    let is_sentence = below.iter().all(|row| row.cells.len() < first.filled_cells());
    let ends_in_numbers = first.cells.iter().skip(2).all(|cell| is_number(&cell.text));
    let is_doubtful = is_phrase || is_sentence && !ends_in_numbers;
    (is_doubtful && !below.is_empty() && !shares_a_name(first, below))
        .then(|| Err(Cause::TitleOrVertex(excerpt(first.text)).at(Place::start_of(first.line))))
}

/// Programming contests put the number of vertices above the edges.
pub fn count_line<'a>(top: &Top<'_, 'a>) -> Option<Result<Header<'a>>> {
    let [count, edge, ..] = top.rows else { return None };
    let is_count = count.filled_cells() == 1 && is_integer(count.cell(0)) && is_integer(edge.cell(0));
    (top.is_stated && is_count).then_some(Ok(Header::Row(0)))
}

pub fn first_full_row<'a>(top: &Top<'_, 'a>) -> Option<Result<Header<'a>>> {
    let index = first_rows(top.rows).iter().position(|row| row.filled_cells() >= 2)?;
    top.is_stated.then_some(Ok(Header::Row(index)))
}
