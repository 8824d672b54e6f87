//! The names that a NEXUS file's trees refer to by number or by key.

use std::rc::Rc;

use hashbrown::HashMap;

use crate::error::{Result, excerpt};
use crate::note::{Note, NoteKind};
use crate::sink::{Details, Label, Tag, TreeSink};
use crate::spelling::counted;

#[derive(Clone, Default, PartialEq)]
pub struct Word {
    pub text: String,
    pub is_quoted: bool,
}

impl Word {
    pub fn label(&self) -> Label<'_> {
        Label { text: &self.text, has_bare_underscore: !self.is_quoted && self.text.contains('_') }
    }

    pub fn is(&self, keyword: &str) -> bool {
        !self.is_quoted && self.text.eq_ignore_ascii_case(keyword)
    }
}

#[derive(Default)]
pub struct Taxa {
    /// Of the current TREES block, by key in small letters.
    pub translations: HashMap<String, Word>,
    /// Of the TAXA block that is linked, or else the latest.
    listed: Rc<[Word]>,
    /// By the title of their block, in small letters.
    titled: HashMap<String, Rc<[Word]>>,
    /// Whether a block that was skipped may have given the taxa their numbers.
    pub has_unread_matrix: bool,
    /// For each name in any such block, whether a tree has it.
    is_used: HashMap<String, bool>,
    first_untranslated: Option<String>,
}

impl Taxa {
    pub fn list(&mut self, title: &Word, names: Vec<Word>) {
        names.iter().for_each(|name| _ = self.is_used.entry_ref(&spaced(&name.text)).or_default());
        self.listed = names.into();
        self.titled.insert(spaced(&title.text).to_lowercase(), self.listed.clone());
    }

    pub fn link(&mut self, title: &Word) {
        if let Some(listed) = self.titled.get(&spaced(&title.text).to_lowercase()) {
            self.listed = listed.clone();
        }
    }

    pub fn into_notes(self) -> impl Iterator<Item = Note> {
        let unused = self.is_used.values().filter(|&&is_used| !is_used).count() as u64;
        let unused = (unused > 0).then(|| {
            NoteKind::LeftOut.note(format!("left out {} that no tree has", counted(unused, "taxon", "taxa")))
        });
        let untranslated = self.first_untranslated.map(|number| {
            NoteKind::Doubtful.note(format!(
                "the leaf {number} is in no translate table or TAXA block, and keeps that name"
            ))
        });
        unused.into_iter().chain(untranslated)
    }
}

/// One taxon may be spelled both `a_b` and `'a b'`.
fn spaced(name: &str) -> String {
    name.replace('_', " ")
}

/// Passes a tree on with its taxa's names.
pub struct Translator<'a> {
    pub taxa: &'a mut Taxa,
    pub sink: &'a mut dyn TreeSink,
    pub is_leaf: bool,
}

impl TreeSink for Translator<'_> {
    fn open(&mut self, tag: Tag) -> Result<()> {
        self.is_leaf = true;
        self.sink.open(tag)
    }

    fn close(&mut self, details: &Details) -> Result<()> {
        let (key, is_leaf) = (details.label.text, std::mem::take(&mut self.is_leaf));
        // A number on an inner vertex is a support value.
        if key.is_empty() || !is_leaf && key.parse::<f64>().is_ok() {
            return self.sink.close(details);
        }
        let Taxa { translations, listed, is_used, first_untranslated, has_unread_matrix, .. } = self.taxa;
        let is_taxon = || is_used.contains_key(&spaced(key));
        let mut name =
            translations.get(key).or_else(|| translations.get(&key.to_lowercase()).filter(|_| !is_taxon()));
        if let (None, Ok(number)) = (name, key.parse::<usize>())
            && !is_used.contains_key(key)
        {
            name = listed.get(number.wrapping_sub(1));
            if name.is_none() && (*has_unread_matrix || !translations.is_empty()) {
                first_untranslated.get_or_insert_with(|| excerpt(key));
            }
        }
        let label = name.map_or(details.label, Word::label);
        if let Some(is_used) = is_used.get_mut(&spaced(label.text)) {
            *is_used = true;
        }
        self.sink.close(&Details { label, ..*details })
    }
}
