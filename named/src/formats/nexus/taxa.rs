//! The taxa of a NEXUS file that is being read. A tree may refer to one by its number, by a key, or in another spelling.

use std::rc::Rc;

use hashbrown::HashMap;

use crate::error::{Result, excerpt};
use crate::note::{Note, NoteKind};
use crate::sink::{Bare, Details, Label, Tag, TreeSink};
use crate::spelling::counted;

/// A token of NEXUS.
#[derive(Clone, Default, PartialEq)]
pub struct Word {
    pub text: String,
    pub is_quoted: bool,
}

impl Word {
    pub fn label(&self) -> Label<'_> {
        Label::as_read(&self.text, self.is_quoted)
    }

    pub fn is(&self, keyword: &str) -> bool {
        !self.is_quoted && self.text.eq_ignore_ascii_case(keyword)
    }
}

/// The form that all spellings of one name share. NEXUS ignores letter case, and `a_b` may also be written `'a b'`.
fn folded(name: &str) -> String {
    name.to_lowercase().replace(' ', "_")
}

#[derive(Default)]
pub struct Taxa {
    /// The TRANSLATE table of the current TREES block, by folded key.
    translations: HashMap<String, Word>,
    /// The taxa that numbers refer to: those of the TAXA block that LINK names, or else of the latest.
    numbered: Rc<[Word]>,
    /// The taxa of each TAXA block, by its folded title.
    by_title: HashMap<String, Rc<[Word]>>,
    spellings: Spellings,
    /// Whether a block that was skipped may have given the taxa their numbers.
    pub has_unread_matrix: bool,
    first_untranslated: Option<String>,
}

impl Taxa {
    /// Takes the names of a TAXA block.
    pub fn list(&mut self, title: &Word, names: Vec<Word>) {
        names.iter().for_each(|name| self.spellings.declare(name.label(), Standing::Unused));
        self.numbered = names.into();
        self.by_title.insert(folded(&title.text), self.numbered.clone());
    }

    pub fn link(&mut self, title: &Word) {
        if let Some(listed) = self.by_title.get(&folded(&title.text)) {
            self.numbered = listed.clone();
        }
    }

    pub fn start_block(&mut self) {
        self.translations.clear();
    }

    /// Takes an entry of a TRANSLATE table. Returns false if the key already stands for another name.
    pub fn translate(&mut self, key: &str, name: Word) -> bool {
        if self.spellings.known_spelling(&name.text).is_none() {
            self.spellings.remember(name.label());
        }
        self.translations.insert(folded(key), name.clone()).is_none_or(|old| old == name)
    }

    /// A sink that passes the next tree on to `sink`. Unless that `keeps_names`, no new name is remembered.
    pub fn translator<'a>(&'a mut self, sink: &'a mut dyn TreeSink, keeps_names: bool) -> Translator<'a> {
        self.spellings.declare_remembered();
        self.spellings.trees += 1;
        Translator { taxa: self, sink, keeps_names, is_leaf: false }
    }

    pub fn into_notes(self) -> impl Iterator<Item = Note> {
        let taxa = self.spellings.taxa.values();
        let unused = taxa.filter(|taxon| taxon.standing == Standing::Unused).count() as u64;
        let unused = (unused > 0).then(|| {
            NoteKind::LeftOut.note(format!("left out {} that no tree has", counted(unused, "taxon", "taxa")))
        });
        let untranslated = self.first_untranslated.map(|number| {
            NoteKind::Doubtful.note(format!(
                "the leaf {number} is in no translate table or TAXA block, and keeps that name"
            ))
        });
        let merged = self.spellings.first_merged.map(|name| {
            NoteKind::Doubtful.note(format!(
                "one tree has {name} in two spellings, which NEXUS takes for one taxon, so both leaves have that name; \
                a TAXA block that lists both keeps them apart"
            ))
        });
        unused.into_iter().chain(untranslated).chain(merged)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Standing {
    /// No TAXA block lists the name, but a TRANSLATE table or an earlier tree has it.
    Unlisted,
    /// A TAXA block lists the name, and no tree has had it so far.
    Unused,
    Used,
}

struct Taxon {
    standing: Standing,
    /// The number of the latest tree that has it as a leaf, and whether it is spelled differently there.
    latest_leaf: (u64, bool),
}

/// The spelling with which each taxon was introduced.
#[derive(Default)]
struct Spellings {
    /// By the exact text of a name.
    taxa: HashMap<String, Taxon>,
    /// By the folded text. It is `None` if the file introduced several spellings side by side, and so tells them apart.
    by_folded: HashMap<String, Option<(String, Bare)>>,
    /// The new names since the last tree started, each ended by a zero byte. They are declared only when the next one
    /// starts, so that a tree's own leaves are never taken for each other, and a file of one tree needs no table.
    remembered: String,
    remembered_bare: Vec<Bare>,
    /// How many trees have started.
    trees: u64,
    /// The first taxon that two leaves of one tree spelled differently.
    first_merged: Option<String>,
}

impl Spellings {
    fn declare(&mut self, name: Label, standing: Standing) {
        match self.taxa.get_mut(name.text).map(|taxon| &mut taxon.standing) {
            Some(old @ Standing::Unlisted) => *old = standing,
            Some(_) => {}
            None => {
                self.taxa.insert(name.text.to_owned(), Taxon { standing, latest_leaf: (0, false) });
                let entry = self.by_folded.entry(folded(name.text));
                entry
                    .and_modify(|only| *only = None)
                    .or_insert_with(|| Some((name.text.to_owned(), name.bare)));
            }
        }
    }

    fn remember(&mut self, name: Label) {
        self.remembered.extend([name.text, "\0"]);
        self.remembered_bare.push(name.bare);
    }

    fn declare_remembered(&mut self) {
        let (texts, bare) = (std::mem::take(&mut self.remembered), std::mem::take(&mut self.remembered_bare));
        texts
            .split('\0')
            .zip(bare)
            .for_each(|(text, bare)| self.declare(Label { text, bare }, Standing::Unlisted));
    }

    fn is_listed(&self, text: &str) -> bool {
        self.taxa.get(text).is_some_and(|taxon| taxon.standing != Standing::Unlisted)
    }

    /// The spelling of the one taxon that `text` can mean.
    fn known_spelling(&self, text: &str) -> Option<Label<'_>> {
        if self.by_folded.is_empty() {
            return None;
        }
        self.by_folded.get(&folded(text))?.as_ref().map(|(text, bare)| Label { text, bare: *bare })
    }

    /// Records that a tree has the taxon with exactly this name. Returns false if there is none.
    fn mark_used(&mut self, text: &str, usage: Usage) -> bool {
        let Some(taxon) = self.taxa.get_mut(text) else { return false };
        if taxon.standing == Standing::Unused {
            taxon.standing = Standing::Used;
        }
        if let Usage::Leaf { is_respelled } = usage {
            let (tree, was_respelled) = std::mem::replace(&mut taxon.latest_leaf, (self.trees, is_respelled));
            if tree == self.trees && (is_respelled || was_respelled) {
                self.first_merged.get_or_insert_with(|| excerpt(text));
            }
        }
        true
    }
}

/// Where a tree has a taxon.
#[derive(Clone, Copy)]
enum Usage {
    Inner,
    Leaf { is_respelled: bool },
}

/// Passes a tree on, with each taxon under the name that it was introduced with.
pub struct Translator<'a> {
    taxa: &'a mut Taxa,
    sink: &'a mut dyn TreeSink,
    keeps_names: bool,
    is_leaf: bool,
}

impl TreeSink for Translator<'_> {
    fn open(&mut self, tag: Tag) -> Result<()> {
        self.is_leaf = true;
        self.sink.open(tag)
    }

    fn close(&mut self, details: &Details) -> Result<()> {
        let (key, is_leaf) = (details.label.text, std::mem::take(&mut self.is_leaf));
        let Taxa { translations, numbered, spellings, first_untranslated, has_unread_matrix, .. } = self.taxa;
        // A number on an inner vertex is a support value or a name, and never a key.
        if key.is_empty() || !is_leaf && key.parse::<f64>().is_ok() {
            spellings.mark_used(key, Usage::Inner);
            return self.sink.close(details);
        }
        let mut name = translations.get(key);
        if name.is_none() && !translations.is_empty() && !spellings.is_listed(key) {
            name = translations.get(&folded(key));
        }
        if let (None, Ok(number)) = (name, key.parse::<usize>())
            && !spellings.is_listed(key)
        {
            name = numbered.get(number.wrapping_sub(1));
            if name.is_none() && (*has_unread_matrix || !translations.is_empty()) {
                first_untranslated.get_or_insert_with(|| excerpt(key));
            }
        }
        let label = name.map_or(details.label, Word::label);
        let usage = |is_respelled| if is_leaf { Usage::Leaf { is_respelled } } else { Usage::Inner };
        // An inner label may name a clade after one of its taxa, so it is not respelled.
        if spellings.mark_used(label.text, usage(false)) || !is_leaf && name.is_none() {
            return self.sink.close(&Details { label, ..*details });
        }
        let Some(known) = spellings.known_spelling(label.text) else {
            if self.keeps_names {
                spellings.remember(label);
            }
            return self.sink.close(&Details { label, ..*details });
        };
        let (text, bare) = (known.text.to_owned(), known.bare);
        spellings.mark_used(&text, usage(true));
        self.sink.close(&Details { label: Label { text: &text, bare }, ..*details })
    }
}
