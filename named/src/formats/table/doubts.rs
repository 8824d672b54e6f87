//! Rows and names that were read as they stand, but may mean something else.

use hashbrown::HashMap;
use unicode_normalization::UnicodeNormalization;

use crate::advice;
use crate::cell_values::{NULLS, is_number, without_zero_fraction};
use crate::error::{Place, excerpt};
use crate::formats::edge_list::Collector;
use crate::note::{Note, NoteKind, Tally};

fn doubt(place: Place, message: String) -> Note {
    NoteKind::Doubtful.note(message).at(place)
}

/// KONECT's first line says whether each column numbers its own vertices.
pub fn note_on_bipartite(comments: &[(u64, String)]) -> Option<Note> {
    let (line, text) = comments.first()?;
    let message = "this is a bipartite KONECT file, but a number in both columns was read as one vertex; \
        put a letter before those of one column";
    (text.strip_prefix('%')?.split_whitespace().next()? == "bip")
        .then(|| doubt(Place::start_of(*line), message.to_owned()))
}

pub fn note_on_null(rows: &Collector, is_meant: impl Fn(u32) -> bool) -> Option<Note> {
    let null = NULLS.into_iter().filter_map(|name| rows.find(name)).filter(|&id| !is_meant(id)).min()?;
    let name = rows.name(null);
    Some(doubt(
        rows.place_of(null),
        format!("`{name}` was read as a vertex; if it means none, give {}", advice::null(name)),
    ))
}

pub fn note_on_zero_fraction(rows: &Collector) -> Option<Note> {
    let (id, name, whole) = rows.names().find_map(|(id, name)| {
        let whole = without_zero_fraction(name);
        (whole.len() < name.len() && rows.find(whole).is_some()).then_some((id, name, whole))
    })?;
    Some(doubt(rows.place_of(id), format!("`{whole}` and `{name}` were read as different vertices")))
}

/// Names that differ only in their Unicode form or their spaces.
pub fn note_on_look_alikes(rows: &Collector) -> Option<Note> {
    let may_differ =
        |name: &str| !name.is_ascii() || name.contains("  ") || name.contains('\t') || name.trim() != name;
    let (mut ids_by_look, mut pairs) = (HashMap::new(), Vec::new());
    for (id, name) in rows.names().filter(|(_, name)| may_differ(name)) {
        let is_visible = |c: &char| !matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}');
        let look = name
            .nfkc()
            .filter(is_visible)
            .collect::<String>()
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ");
        if look != name {
            let other = rows.find(&look).unwrap_or_else(|| *ids_by_look.entry(look).or_insert(id));
            pairs.extend((other != id).then_some([id.max(other), id.min(other)]));
        }
    }
    let [later, earlier] = *pairs.iter().min()?;
    let (mut tally, place) = (Tally::default(), rows.place_of(later));
    pairs.iter().for_each(|_| tally.add(place, rows.name(later)));
    tally.into_note(NoteKind::Doubtful, |name| {
        let (other, line) = (excerpt(rows.name(earlier)), rows.place_of(earlier).line);
        format!("{name} and {other} on line {line} differ only in spaces or Unicode form, and were read as two vertices")
    })
}

/// A first row that gives the numbers of vertices and edges, or a header in unknown words.
pub fn note_on_first_row(rows: &Collector) -> Option<Note> {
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
    // Isolated vertices make the count higher. In a short list, a number far above the others is just another vertex.
    let may_count_more = |n: u64| {
        highest()
            .is_some_and(|highest| n > highest && (later_rows >= 10 || later_rows > 2 && n / 2 <= highest))
    };
    let is_count = match first.ends.map(number) {
        [Some(n), Some(m)] if n == m => n == later_rows || n == later_rows + 1 && counts_vertices(n),
        [Some(n), Some(m)] => m == later_rows && (counts_vertices(n) || may_count_more(n)),
        _ => false,
    };
    let advice = "but was read as data; to skip it, give --header";
    if is_count && later_rows > 1 {
        return Some(doubt(place, format!("this line may be a count of the vertices and edges, {advice}")));
    }
    let is_apart = first.ends[0] != first.ends[1]
        && first.ends.iter().all(|&end| !is_used[end as usize] && number(end).is_none());
    let is_rest_one_tree = later_rows >= 3 && rows.edges.len() as u64 >= used;
    (is_apart && is_rest_one_tree)
        .then(|| doubt(place, format!("this line joins no other, and may be a header, {advice}")))
}

/// A last row that sums up the others.
pub fn note_on_totals(rows: &Collector) -> Option<Note> {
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
    (is_apart && has_amount).then(|| doubt(Place::start_of(last.line), message))
}
