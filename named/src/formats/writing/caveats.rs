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
    MarkAsComment,
    TaxonRespelled,
    TaxonTwiceInTree,
    PunctuationAsTaxon,
    InnerLabelIsTaxonNumber,
    IncompleteTree,
}

/// For each caveat, the first name that it concerns and how many follow.
#[derive(Default)]
pub struct Caveats(BTreeMap<Caveat, (String, u64)>);

impl Caveats {
    pub fn add(&mut self, caveat: Caveat, name: &str) {
        self.count(caveat, &|| excerpt(name));
    }

    /// As [`Self::add`], for a vertex that may have no name.
    pub fn add_vertex(&mut self, caveat: Caveat, id: u64) {
        self.count(caveat, &|| format!("@{id}"));
    }

    fn count(&mut self, caveat: Caveat, mention: &dyn Fn() -> String) {
        self.0.entry(caveat).and_modify(|(_, others)| *others += 1).or_insert_with(|| (mention(), 0));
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
                Caveat::MarkAsComment => {
                    "NEXUS has no marks after lengths, so a mark is written as a comment"
                }
                Caveat::TaxonRespelled => {
                    "NEXUS cannot tell this from an earlier tree's name, which differs only in letter case or in `_` for a \
                     space, so it is written as that one"
                }
                Caveat::TaxonTwiceInTree => {
                    "NEXUS cannot tell this from another name in its tree, as it ignores letter case and takes `_` for a \
                     space, so other programs may refuse the file"
                }
                Caveat::PunctuationAsTaxon => {
                    "NEXUS cannot tell this name from punctuation, so other programs may refuse the file"
                }
                Caveat::InnerLabelIsTaxonNumber => {
                    "NEXUS cannot tell this inner label from the number of a taxon, so programs that use NCL may refuse the file"
                }
                Caveat::IncompleteTree => {
                    "programs that use NCL refuse a leaf without a name, and a tree of one vertex"
                }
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
