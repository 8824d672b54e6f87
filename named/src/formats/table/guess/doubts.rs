//! The rules for rows and names that were read as they stand, but may mean something else.

use std::cell::OnceCell;

use super::parents::Parents;
use crate::advice::{self, COLUMNS, HEADER, NULL};
use crate::cell_values::{NULLS, is_number, without_zero_fraction};
use crate::error::{Place, excerpt};
use crate::formats::edge_list::{Collector, Edge};
use crate::formats::table::alike::{note_on_letter_case, note_on_look_alikes};
use crate::formats::table::counts::EdgeCounts;
use crate::formats::table::skipped::SkippedLines;
use crate::note::{Note, NoteKind, Tally};

pub enum Doubt {
    Note(Note),
    /// A lesser doubt, which joins the one note on what was assumed.
    Assumption(String),
}

/// A table whose rows have all been read.
pub struct WholeTable<'a> {
    pub rows: &'a Collector,
    pub parents: &'a Parents<'a>,
    pub counts: &'a EdgeCounts<'a>,
    /// The comments above the rows, with their line numbers.
    pub comments: &'a [(u64, String)],
    pub skipped: &'a SkippedLines,
    /// The note on rows with more cells than the header, which only the reading of the rows can find.
    pub long_rows: Option<Note>,
    /// The note on the first row, once a rule has asked for it. Two rules need it.
    pub first_row: OnceCell<Option<Note>>,
}

impl WholeTable<'_> {
    fn note_on_first_row(&self) -> Option<&Note> {
        let find = || self.parents.layout.may_have_header.then(|| note_on_first_row(self.rows)).flatten();
        self.first_row.get_or_init(find).as_ref()
    }

    /// The child, the parent and the line of each row that gives an edge.
    fn children_and_parents(&self) -> impl Iterator<Item = (u32, u32, u64)> {
        let child_end = self.parents.child_end;
        let edges = self.rows.edges.iter().filter(|edge| self.counts.of_line(edge.line) > 0);
        edges.map(move |&Edge { ends, line, .. }| (ends[child_end], ends[1 - child_end], line))
    }

    /// The child and the line of each row that gives a child a second parent.
    fn second_parents(&self) -> impl Iterator<Item = (u32, u64)> {
        let mut parents = vec![None; self.rows.vertices() as usize];
        self.children_and_parents()
            .filter(move |&(child, parent, _)| *parents[child as usize].get_or_insert(parent) != parent)
            .map(|(child, _, line)| (child, line))
    }

    /// The vertex `0`, if it is the child in no row. Many databases write it for no parent.
    fn zero_without_row(&self) -> Option<u32> {
        self.rows.find("0").filter(|&zero| !self.parents.has_row(zero))
    }
}

fn doubt(place: Place, message: String) -> Note {
    NoteKind::Doubtful.note(message).at(place)
}

pub fn long_row(table: &WholeTable) -> Option<Doubt> {
    table.long_rows.clone().map(Doubt::Note)
}

pub fn first_row(table: &WholeTable) -> Option<Doubt> {
    table.note_on_first_row().cloned().map(Doubt::Note)
}

pub fn second_parent(table: &WholeTable) -> Option<Doubt> {
    if table.parents.layout.parent_end.is_none() || table.parents.is_graph {
        return None;
    }
    let mut tally = Tally::default();
    table.second_parents().for_each(|(child, line)| tally.add(Place::start_of(line), table.rows.name(child)));
    let describe = |child| {
        format!("{child} has a second parent, and joins both; if the columns are wrong, give {COLUMNS}")
    };
    tally.into_note(NoteKind::Doubtful, describe).map(Doubt::Note)
}

/// Under a heading such as `child`, rows are edges and a root has none, so a parent `0` without a row is less suspect.
pub fn parent_zero(table: &WholeTable) -> Option<Doubt> {
    let layout = table.parents.layout;
    let zero = table.zero_without_row().filter(|_| !layout.is_export)?;
    let message = format!(
        "the parent `0` has no row, and was read as a vertex (if it means no parent, give {})",
        advice::null("0")
    );
    if layout.parent_end.is_some() && !layout.names_children {
        return Some(Doubt::Note(doubt(table.rows.place_of(zero), message)));
    }
    let may_list_parents = layout.parent_end.is_some()
        || !table.parents.is_graph && !layout.is_headed_as_edges && table.second_parents().next().is_none();
    may_list_parents.then_some(Doubt::Assumption(message))
}

pub fn missing_parent(table: &WholeTable) -> Option<Doubt> {
    let WholeTable { rows, parents, .. } = *table;
    if parents.layout.is_export || !parents.is_parent_table(rows) {
        return None;
    }
    let mut is_declared = vec![false; rows.vertices() as usize];
    rows.lone_rows.iter().for_each(|row| is_declared[row.ends[0] as usize] = true);
    // A first row that may be a header has a note already, and so has the parent `0`.
    let doubted_line = table.note_on_first_row().and_then(Note::place).map(|place| place.line);
    let zero = table.zero_without_row();
    let edges = || table.children_and_parents().filter(|&(.., line)| Some(line) != doubted_line);
    // In an edge list, a row with one name is an isolated vertex. It is a root only if it has children.
    let has_roots = parents.layout.parent_end.is_some() && !rows.lone_rows.is_empty()
        || edges().any(|(_, parent, _)| is_declared[parent as usize]);
    let mut missing = Tally::default();
    for (_, parent, line) in
        edges().filter(|&(_, parent, _)| has_roots && !parents.has_row(parent) && Some(parent) != zero)
    {
        if !std::mem::replace(&mut is_declared[parent as usize], true) {
            missing.add(Place::start_of(line), rows.name(parent));
        }
    }
    let describe = |parent| {
        format!(
            "the parent {parent} has no row, and was read as another root; if it means no parent, give it to {NULL}"
        )
    };
    missing.into_note(NoteKind::Doubtful, describe).map(Doubt::Note)
}

pub fn row_in_comment(table: &WholeTable) -> Option<Doubt> {
    table.skipped.note(table.rows).map(Doubt::Note)
}

/// KONECT's first line says whether each column numbers its own vertices.
pub fn bipartite_mark(table: &WholeTable) -> Option<Doubt> {
    let (line, text) = table.comments.first()?;
    let message = "this is a bipartite KONECT file, but a number in both columns was read as one vertex; \
        put a letter before those of one column";
    (text.strip_prefix('%')?.split_whitespace().next()? == "bip")
        .then(|| Doubt::Note(doubt(Place::start_of(*line), message.to_owned())))
}

/// In a parent table, a row of its own shows that a name such as `NA` is meant as a vertex.
pub fn null_as_vertex(&WholeTable { rows, parents, .. }: &WholeTable) -> Option<Doubt> {
    let is_meant = |id: u32| parents.layout.parent_end.is_some() && parents.has_row(id);
    let null = NULLS.into_iter().filter_map(|name| rows.find(name)).filter(|&id| !is_meant(id)).min()?;
    let name = rows.name(null);
    let message = format!("`{name}` was read as a vertex; if it means none, give {}", advice::null(name));
    Some(Doubt::Note(doubt(rows.place_of(null), message)))
}

pub fn zero_fraction(&WholeTable { rows, .. }: &WholeTable) -> Option<Doubt> {
    let (id, name, whole) = rows.names().find_map(|(id, name)| {
        let whole = without_zero_fraction(name);
        (whole.len() < name.len() && rows.find(whole).is_some()).then_some((id, name, whole))
    })?;
    Some(Doubt::Note(doubt(
        rows.place_of(id),
        format!("`{whole}` and `{name}` were read as different vertices"),
    )))
}

pub fn look_alikes(table: &WholeTable) -> Option<Doubt> {
    note_on_look_alikes(table.rows).map(Doubt::Note)
}

pub fn letter_case(table: &WholeTable) -> Option<Doubt> {
    note_on_letter_case(table.rows).map(Doubt::Note)
}

/// Finds a first row that gives the numbers of vertices and edges, or a header in unknown words.
fn note_on_first_row(rows: &Collector) -> Option<Note> {
    let first = rows.rows().min_by_key(|row| row.line)?;
    let (place, others) = (Place::start_of(first.line), || rows.rows().filter(|row| row.line != first.line));
    let mut is_used = vec![false; rows.vertices() as usize];
    others().flat_map(|row| row.ends).for_each(|end| is_used[end as usize] = true);
    let (later_rows, used) =
        (others().count() as u64, is_used.iter().filter(|&&is_used| is_used).count() as u64);
    let number = |id: u32| rows.name(id).parse::<u64>().ok();

    let used_numbers = || (0..rows.vertices()).filter(|&id| is_used[id as usize]).map(number);
    let highest = || used_numbers().try_fold(0, |highest, number| Some(number?.max(highest)));
    let counts_vertices = |n: u64| {
        n == used || highest().is_some_and(|highest| n == highest || n.checked_sub(1) == Some(highest))
    };
    // The count may be higher than any name, because of isolated vertices. But in a short list, a number far above the
    // others is more likely just another vertex.
    let may_count_more = |n: u64| {
        highest()
            .is_some_and(|highest| n > highest && (later_rows >= 10 || later_rows > 2 && n / 2 <= highest))
    };
    let is_count = match first.ends.map(number) {
        [Some(n), Some(m)] if n == m => n == later_rows || n == later_rows + 1 && counts_vertices(n),
        [Some(n), Some(m)] => m == later_rows && (counts_vertices(n) || may_count_more(n)),
        _ => false,
    };
    let advice = format!("but was read as data; to skip it, give {HEADER}");
    if is_count && later_rows > 1 {
        return Some(doubt(place, format!("this line may be a count of the vertices and edges, {advice}")));
    }
    let is_apart = first.ends[0] != first.ends[1]
        && first.ends.iter().all(|&end| !is_used[end as usize] && number(end).is_none());
    let is_rest_one_tree = later_rows >= 3 && rows.edges.len() as u64 >= used;
    (is_apart && is_rest_one_tree)
        .then(|| doubt(place, format!("this line joins no other, and may be a header, {advice}")))
}

/// Finds a last row that sums up the others.
pub fn totals(&WholeTable { rows, .. }: &WholeTable) -> Option<Doubt> {
    const FIRST_WORDS: [&str; 5] = ["total", "totals", "subtotal", "sum", "overall"];
    let last = rows.rows().max_by_key(|row| row.line)?;
    let is_total = |&end: &u32| {
        let name = rows.name(end).to_lowercase();
        let mut words = name.trim_start_matches("grand ").split([' ', ':']);
        name.trim_end_matches(':') == "count" || words.next().is_some_and(|word| FIRST_WORDS.contains(&word))
    };
    let total = last.ends.into_iter().find(is_total)?;
    let is_apart = rows.rows().all(|row| row.line == last.line || !row.ends.contains(&total));
    let has_amount = last.ends.iter().all(|&end| end == total || is_number(rows.name(end)));
    let message =
        format!("{} was read as a vertex; if this is a line of totals, remove it", excerpt(rows.name(total)));
    (is_apart && has_amount).then(|| Doubt::Note(doubt(Place::start_of(last.line), message)))
}
