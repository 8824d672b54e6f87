//! Files that split into rows and cells, but are no lists of edges.

use hashbrown::{HashMap, HashSet};

use super::evidence::Profile;
use crate::advice::{COLUMNS, FROM_ADJACENCY};
use crate::cell_values::{is_integer, is_number, without_zero_fraction};
use crate::error::{Place, excerpt};
use crate::formats::table::sample::Row;
use crate::note::{Note, NoteKind};

fn as_parent_table() -> String {
    format!("list each vertex with its parent instead, or choose other columns with {COLUMNS}")
}

/// A note on the first row that shows another kind of file. The ends of edges were read from `columns`.
pub fn note_on_other_kind(rows: &[Row], columns: [usize; 2], has_header: bool) -> Option<Note> {
    let note = |row: &Row, message: String| NoteKind::Doubtful.note(message).at(Place::start_of(row.line));
    let ends = columns.map(|column| Profile::of(rows, column));
    if let Some((row, name)) = broken_tuple(rows, columns) {
        let advice = "quote each tuple, or put a tab between them";
        return Some(note(row, format!("{} looks like part of a tuple; {advice}", excerpt(name))));
    }
    if let Some((row, name)) = adjacency_mark(rows, columns) {
        let advice = format!("if it is an adjacency list, give {FROM_ADJACENCY}");
        return Some(note(row, format!("{} was read as a name; {advice}", excerpt(name))));
    }
    if let Some(row) = neighbors(rows, &ends).filter(|_| !has_header) {
        let message = format!(
            "only two names of this row were read; if it is an adjacency list, give {FROM_ADJACENCY}"
        );
        return Some(note(row, message));
    }
    if ends[0].shared_with(&ends[1]) > 0 {
        return None;
    }
    if let Some(row) = lineage(rows, columns, has_header) {
        let text = excerpt(row.text);
        return Some(note(
            row,
            format!("{text} looks like a lineage, but was read as one edge; {}", as_parent_table()),
        ));
    }
    let (row, name) =
        [[0, 1], [1, 0]].into_iter().find_map(|[own, other]| path(rows, &ends[own], &ends[other]))?;
    Some(note(
        row,
        format!("{} looks like a path, but was read as one name; {}", excerpt(name), as_parent_table()),
    ))
}

fn broken_tuple<'a>(rows: &'a [Row], columns: [usize; 2]) -> Option<(&'a Row<'a>, &'a str)> {
    rows.iter().find_map(|row| {
        let mut cells = columns.into_iter().filter_map(|column| Some((column, row.cells.get(column)?)));
        let (_, cell) = cells.find(|(column, cell)| {
            let is_open = !cell.quoted && cell.text.contains('(') && !cell.text.contains(')');
            is_open && row.cells[column + 1..].iter().any(|later| later.text.ends_with(')'))
        })?;
        Some((row, &cell.text[..]))
    })
}

/// As in `a: b` and `a -> b`.
fn adjacency_mark<'a>(rows: &'a [Row], columns: [usize; 2]) -> Option<(&'a Row<'a>, &'a str)> {
    columns.into_iter().find_map(|column| {
        let is_mark = |name: &str| if column == 0 { name.ends_with(':') } else { name == "->" };
        most_rows(rows, |row| is_mark(row.cell(column))).map(|row| (row, row.cell(column)))
    })
}

/// Rows of many lengths, each for a vertex of its own, whose further cells are like the first two.
fn neighbors<'a>(rows: &'a [Row], ends: &[Profile; 2]) -> Option<&'a Row<'a>> {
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
    // A root's row may be short, and a weight may be missing.
    let of_edges = || lengths.iter().filter(|&&length| length > 1);
    let spread = of_edges().max()? - of_edges().min()?;
    let is_list = is_listed || spread > 1 && are_like_names;
    rows.iter().find(|row| is_list && row.filled_cells() > 2)
}

fn most_rows<'a>(rows: &'a [Row], holds: impl Fn(&Row) -> bool) -> Option<&'a Row<'a>> {
    let count = rows.iter().filter(|row| holds(row)).count();
    rows.iter().find(|row| 2 * count >= rows.len() && holds(row))
}

fn lineage<'a>(rows: &'a [Row], columns: [usize; 2], has_header: bool) -> Option<&'a Row<'a>> {
    let has_ranks = |row: &Row| {
        let is_ranked = |part: &&str| part.trim().get(1..).is_some_and(|rest| rest.starts_with("__"));
        row.text.split([';', '|', ',', '\t']).filter(is_ranked).nth(1).is_some()
    };
    let has_steps = |name: &str| name.contains(" > ") || name.matches([';', '|']).nth(1).is_some();
    let is_bare = !has_header && rows.iter().all(|row| row.text.contains(';'));
    most_rows(rows, |row| has_ranks(row) || columns.iter().any(|&column| has_steps(row.cell(column))))
        .or_else(|| rows.first().filter(|_| has_a_column_for_each_level(rows, columns, is_bare)))
}

/// As in `kingdom,phylum,class`: each name always follows the same one, and edges repeat. In `is_bare` rows, written as
/// lineages are, it is enough that the first name repeats.
fn has_a_column_for_each_level(rows: &[Row], [first, second]: [usize; 2], is_bare: bool) -> bool {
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
    let branches = |middle| is_bare && Profile::of(rows, first).distinct() < middle;
    counts.is_some_and(|(middle, lowest)| middle < lowest || middle == lowest && branches(middle))
}

/// Names that extend other names of their column, or have several parts and stand beside a mere amount.
fn path<'a>(rows: &'a [Row], own: &Profile, other: &Profile) -> Option<(&'a Row<'a>, &'a str)> {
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
