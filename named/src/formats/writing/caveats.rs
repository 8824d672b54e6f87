//! The names and comments that an export cannot pass on exactly.

use std::collections::BTreeMap;

use crate::error::excerpt;
use crate::note::{Note, NoteKind};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Caveat {
    UnderscoreQuoted,
    BackslashBeforeQuote,
    Unprintable,
    LineBreakInComment,
}

/// For each caveat, the first name that it concerns and how many follow.
#[derive(Default)]
pub struct Caveats(BTreeMap<Caveat, (String, u64)>);

impl Caveats {
    pub fn add(&mut self, caveat: Caveat, name: &str) {
        self.0.entry(caveat).and_modify(|(_, others)| *others += 1).or_insert_with(|| (excerpt(name), 0));
    }

    pub fn into_notes(self) -> Vec<Note> {
        let note = |(caveat, (first, others))| {
            let what = match caveat {
                Caveat::UnderscoreQuoted => {
                    "quotes were needed, so other readers will not take `_` for a space"
                }
                Caveat::BackslashBeforeQuote => {
                    "a backslash precedes a quote, which is standard Newick but an escape to Biopython"
                }
                Caveat::Unprintable => "control characters are drawn as symbols",
                Caveat::LineBreakInComment => "a line break in a comment is written as a space",
            };
            if others == 0 {
                format!("{first}: {what}")
            } else {
                format!("{first} and {others} more: {what}")
            }
        };
        self.0.into_iter().map(note).map(|note| NoteKind::Respelled.note(note)).collect()
    }
}
