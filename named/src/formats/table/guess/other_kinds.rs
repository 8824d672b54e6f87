//! The rules for files that split into rows and cells, but may not be lists of edges. Each gives a note on the first row
//! that shows it.

use hashbrown::{HashMap, HashSet};

use super::ends::Ends;
use super::profile::Profile;
use crate::advice::{COLUMNS, FROM_ADJACENCY, FROM_METIS};
use crate::cell_values::{is_integer, is_number, without_zero_fraction};
use crate::error::{Place, excerpt};
use crate::formats::table::sample::Row;
use crate::note::{Note, NoteKind};

/// The first rows of a table, as they are about to be read.
pub struct Reading<'a> {
    header: Option<&'a Row<'a>>,
    rows: &'a [Row<'a>],
    ends: &'a Ends,
    /// The profiles of the two ends.
    profiles: [Profile<'a>; 2],
}

impl<'a> Reading<'a> {
    pub fn new(header: Option<&'a Row>, rows: &'a [Row], ends: &'a Ends) -> Self {
        Self { header, rows, ends, profiles: ends.columns.map(|column| Profile::of(rows, column)) }
    }

    /// Edges that meet are good evidence that the rows are edges, whatever their names look like.
    fn ends_share_names(&self) -> bool {
        self.profiles[0].shared_with(&self.profiles[1]) > 0
    }
}

fn note(row: &Row, message: String) -> Note {
    NoteKind::Doubtful.note(message).at(Place::start_of(row.line))
}

fn advice_to_list_parents() -> String {
    format!("list each vertex with its parent instead, or choose other columns with {COLUMNS}")
}

pub fn broken_tuple(&Reading { rows, ends, .. }: &Reading) -> Option<Note> {
    rows.iter().find_map(|row| {
        let mut cells = ends.columns.into_iter().filter_map(|column| Some((column, row.cells.get(column)?)));
        let (_, cell) = cells.find(|(column, cell)| {
            let is_open = !cell.quoted && cell.text.contains('(') && !cell.text.contains(')');
            is_open && row.cells[column + 1..].iter().any(|later| later.text.ends_with(')'))
        })?;
        let advice = "quote each tuple, or put a tab between them";
        Some(note(row, format!("{} looks like part of a tuple; {advice}", excerpt(&cell.text))))
    })
}

/// Finds the marks of `a: b` and `a -> b`.
pub fn adjacency_mark(&Reading { rows, ends, .. }: &Reading) -> Option<Note> {
    ends.columns.into_iter().find_map(|column| {
        let is_mark = |name: &str| if column == 0 { name.ends_with(':') } else { name == "->" };
        let row = most_rows(rows, |row| is_mark(row.cell(column)))?;
        let advice = format!("if it is an adjacency list, give {FROM_ADJACENCY}");
        Some(note(row, format!("{} was read as a name; {advice}", excerpt(row.cell(column)))))
    })
}

pub fn rows_of_neighbors(reading: &Reading) -> Option<Note> {
    let row =
        first_list_of_neighbors(reading.rows, &reading.profiles).filter(|_| reading.header.is_none())?;
    let mut message =
        format!("only two names of this row were read; if it is an adjacency list, give {FROM_ADJACENCY}");
    if reading.profiles[0].is_integers {
        message += &format!(", or {FROM_METIS} if rows do not name their own vertex");
    }
    Some(note(row, message))
}

pub fn lineage(reading: &Reading) -> Option<Note> {
    if reading.ends_share_names() {
        return None;
    }
    let row = first_lineage(reading.rows, reading.ends.columns, reading.header.is_some())?;
    let (text, advice) = (excerpt(row.text), advice_to_list_parents());
    Some(note(row, format!("{text} looks like a lineage, but was read as one edge; {advice}")))
}

pub fn path(reading: &Reading) -> Option<Note> {
    if reading.ends_share_names() {
        return None;
    }
    let [first, second] = &reading.profiles;
    let (row, name) =
        first_path(reading.rows, first, second).or_else(|| first_path(reading.rows, second, first))?;
    let (name, advice) = (excerpt(name), advice_to_list_parents());
    Some(note(row, format!("{name} looks like a path, but was read as one name; {advice}")))
}

pub fn unlikely_end(reading: &Reading) -> Option<Note> {
    let (header, column) = reading.header.zip(reading.ends.unlikely)?;
    let heading = excerpt(header.cell(column));
    let message = format!(
        "the column {heading} was read as an end, though its heading names none; {COLUMNS} chooses others"
    );
    Some(note(header, message))
}

/// In an adjacency list, rows differ in length, each starts with a vertex of its own, and further cells are like the
/// first two.
fn first_list_of_neighbors<'a>(rows: &'a [Row], ends: &[Profile; 2]) -> Option<&'a Row<'a>> {
    let lengths: HashSet<_> = rows.iter().map(|row| row.cells.len()).collect();
    if lengths.len() < 2 || ends[0].column != 0 || !ends[0].is_key() {
        return None;
    }
    let further =
        || rows.iter().flat_map(|row| row.cells.iter().skip(2)).filter(|cell| !cell.text.is_empty());
    let known = further().filter(|cell| ends.iter().any(|end| end.has(&cell.text))).count();
    let is_listed = known == further().count() || known > 0 && !ends[0].is_numbers;
    let are_like_names = further()
        .all(|cell| if ends[0].is_integers { is_integer(&cell.text) } else { !is_number(&cell.text) });
    // Lengths differ in an edge list too: a root's row has one cell, and a weight may be missing. Neither counts here.
    let of_edges = || lengths.iter().filter(|&&length| length > 1);
    let spread = of_edges().max()? - of_edges().min()?;
    let is_list = is_listed || spread > 1 && are_like_names;
    rows.iter().find(|row| is_list && row.filled_cells() > 2)
}

/// The first row for which `holds` is true, if it is true for at least half of them.
fn most_rows<'a>(rows: &'a [Row], holds: impl Fn(&Row) -> bool) -> Option<&'a Row<'a>> {
    let count = rows.iter().filter(|row| holds(row)).count();
    rows.iter().find(|row| 2 * count >= rows.len() && holds(row))
}

fn first_lineage<'a>(rows: &'a [Row], columns: [usize; 2], has_header: bool) -> Option<&'a Row<'a>> {
    let has_ranks = |row: &Row| {
        let is_ranked = |part: &&str| part.trim().get(1..).is_some_and(|rest| rest.starts_with("__"));
        row.text.split([';', '|', ',', '\t']).filter(is_ranked).nth(1).is_some()
    };
    let has_steps = |name: &str| name.contains(" > ") || name.matches([';', '|']).nth(1).is_some();
    let is_unheaded_with_semicolons = !has_header && rows.iter().all(|row| row.text.contains(';'));
    most_rows(rows, |row| has_ranks(row) || columns.iter().any(|&column| has_steps(row.cell(column))))
        .or_else(|| {
            rows.first().filter(|_| has_a_column_for_each_level(rows, columns, is_unheaded_with_semicolons))
        })
}

/// Whether the columns are levels, as in `kingdom,phylum,class`: each name always follows the same one, and the third
/// column has more names than the second. Rows that have semicolons and no header look like lineages already,
/// so for them it is enough that names repeat in the first column.
fn has_a_column_for_each_level(
    rows: &[Row],
    [first, second]: [usize; 2],
    is_unheaded_with_semicolons: bool,
) -> bool {
    let names_under_one = |upper: usize, lower: usize| {
        let mut above = HashMap::new();
        let mut rows = rows.iter().filter(|row| !row.cell(lower).is_empty());
        let mut follows = |row: &Row| {
            !is_number(row.cell(lower)) && {
                *above.entry(row.cell(lower).to_owned()).or_insert_with(|| row.cell(upper).to_owned())
                    == row.cell(upper)
            }
        };
        rows.all(&mut follows).then_some(above.len())
    };
    let counts = names_under_one(first, second).zip(names_under_one(second, second + 1));
    let branches = |middle| is_unheaded_with_semicolons && Profile::of(rows, first).distinct() < middle;
    counts.is_some_and(|(middle, lowest)| middle < lowest || middle == lowest && branches(middle))
}

/// Finds names that extend other names of their column, or that have several parts and stand beside a number or nothing.
fn first_path<'a>(rows: &'a [Row], own: &Profile, other: &Profile) -> Option<(&'a Row<'a>, &'a str)> {
    let is_path = |row: &Row| {
        let (name, beside) = (without_zero_fraction(row.cell(own.column)), row.cell(other.column));
        let is_beside_amount = beside.is_empty() || is_number(beside);
        let prefix = name.rfind(['.', '/', '\\']).map(|end| &name[..end]);
        let has_parts = name.contains(['/', '\\']) || name.matches('.').nth(1).is_some();
        prefix.is_some_and(|prefix| own.has(prefix))
            || is_beside_amount && has_parts && name.contains(char::is_alphabetic)
    };
    most_rows(rows, is_path).map(|row| (row, row.cell(own.column)))
}
