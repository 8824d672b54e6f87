//! Finds names that a person would take for the same vertex, in a table or an adjacency list.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashMap, HashTable};
use unicode_normalization::UnicodeNormalization;

use crate::error::excerpt;
use crate::formats::edge_list::Collector;
use crate::note::{Note, NoteKind, Tally};

/// A note on names that differ only in their Unicode form or their spaces.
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
    note_on_pairs(rows, &pairs, "spaces or Unicode form")
}

/// A note on names that differ only in letter case. Only names with a capital letter take time or space.
pub fn note_on_letter_case(rows: &Collector) -> Option<Note> {
    let hasher = DefaultHashBuilder::default();
    // Each entry has the hash of a name in lower case, and the first id with that name. Most names have capitals in many
    // tables, so the names themselves are not stored again.
    let (mut seen, mut pairs, mut lower) = (HashTable::<(u32, u32)>::new(), Vec::new(), String::new());
    let widened = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
    for (id, name) in rows
        .names()
        .filter(|(_, name)| name.bytes().any(|byte| byte.is_ascii_uppercase() || !byte.is_ascii()))
    {
        if name.is_ascii() {
            name.clone_into(&mut lower);
            lower.make_ascii_lowercase();
        } else {
            lower = name.to_lowercase();
        }
        let other = rows.find(&lower).unwrap_or_else(|| {
            let hash = hasher.hash_one(&lower) as u32;
            let is_same =
                |&(known, other): &(u32, u32)| known == hash && rows.name(other).to_lowercase() == lower;
            let entry = seen.entry(widened(hash), is_same, |&(hash, _)| widened(hash));
            entry.or_insert((hash, id)).get().1
        });
        pairs.extend((other != id).then_some([id.max(other), id.min(other)]));
    }
    note_on_pairs(rows, &pairs, "letter case")
}

/// Each pair has the later id first.
fn note_on_pairs(rows: &Collector, pairs: &[[u32; 2]], difference: &str) -> Option<Note> {
    let [later, earlier] = *pairs.iter().min()?;
    let (mut tally, place) = (Tally::default(), rows.place_of(later));
    pairs.iter().for_each(|_| tally.add(place, rows.name(later)));
    tally.into_note(NoteKind::Doubtful, |name| {
        let (other, line) = (excerpt(rows.name(earlier)), rows.place_of(earlier).line);
        format!(
            "{name} and {other} on line {line} differ only in {difference}, and were read as two vertices"
        )
    })
}
