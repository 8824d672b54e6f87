//! Decides which taxa a NEXUS export lists, and finds the names that NEXUS cannot hold as they are.

use hashbrown::HashMap;

use crate::annex::Names;
use crate::error::Result;
use crate::formats::newick::label::{NEXUS_PUNCTUATION, is_bare_in_nexus};
use crate::formats::writing::caveats::{Caveat, Caveats};
use crate::formats::writing::options::Source;
use crate::sink::{Bare, Details, ForestSink, Label, Preamble, Tag, TreeSink, TreeSource};

/// The TAXA block of an export.
pub struct TaxonList<'a> {
    pub taxa: Vec<Label<'a>>,
    /// Whether a taxon is named by a number. A tree would then be ambiguous without a TRANSLATE table.
    pub needs_translation: bool,
    /// The position in `taxa` of each leaf's name. It is left empty if every leaf is written under its own name.
    positions: HashMap<Label<'a>, usize>,
    pub caveats: Caveats,
}

impl<'a> TaxonList<'a> {
    /// Walks the trees once.
    pub fn of(source: &Source<'a>) -> Result<Self> {
        let mut survey = Survey::new(source.names);
        if !source.names.is_empty() {
            (source.walk)(&mut survey)?;
        }
        Ok(survey.finish())
    }

    /// The position of the taxon that a leaf must be written as, or `None` if its own label will do.
    pub fn position_of(&self, leaf: Label) -> Option<usize> {
        if self.positions.is_empty() { None } else { self.positions.get(&as_written(leaf)).copied() }
    }
}

pub fn is_digits(name: &str) -> bool {
    !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_digit())
}

/// The position of the taxon that `name` refers to, if a reader takes it for the number of one among `count`.
fn position_by_number(name: &str, count: usize) -> Option<usize> {
    let number: usize = name.parse().ok().filter(|_| is_digits(name) && !name.starts_with('0'))?;
    (number <= count).then(|| number - 1)
}

/// Forgets how a label was read, except where that changes what the export means.
fn as_written(label: Label) -> Label {
    let has_bare_underscore = label.bare == Bare::Underscore && is_bare_in_nexus(label);
    Label { bare: if has_bare_underscore { Bare::Underscore } else { Bare::No }, ..label }
}

/// One way in which the trees spell a name.
struct Spelling<'a> {
    label: Label<'a>,
    /// An index into [`Survey::meanings`].
    meaning: usize,
    is_taxon: bool,
    is_inner_label: bool,
}

/// A name as NEXUS understands it: in any letter case, and with a space for each underscore outside quotes.
#[derive(Default)]
struct Meaning {
    /// The latest tree that has it as a taxon, counted from 1, and the spelling there.
    latest_taxon: (u64, usize),
    /// The latest tree that has it as any other label.
    latest_inner_label: u64,
    /// Whether one tree has taxa with different spellings of it. Those are different vertices, so they are not merged.
    has_distinct_spellings: bool,
}

/// Collects the labels of all trees.
struct Survey<'a> {
    names: &'a Names,
    spellings: Vec<Spelling<'a>>,
    spelling_by_label: HashMap<Label<'a>, usize>,
    meanings: Vec<Meaning>,
    meaning_by_text: HashMap<String, usize>,
    /// The spellings that are taxa, in order of first appearance.
    taxa: Vec<usize>,
    caveats: Caveats,
    trees: u64,
    open_ids: Vec<Option<u32>>,
    is_leaf: bool,
}

impl<'a> Survey<'a> {
    fn new(names: &'a Names) -> Self {
        let (spellings, spelling_by_label, meanings, meaning_by_text, taxa, caveats, open_ids) =
            Default::default();
        Self {
            names,
            spellings,
            spelling_by_label,
            meanings,
            meaning_by_text,
            taxa,
            caveats,
            trees: 0,
            open_ids,
            is_leaf: false,
        }
    }

    fn index_of(&mut self, label: Label<'a>) -> usize {
        let written = as_written(label);
        *self.spelling_by_label.entry(written).or_insert_with(|| {
            let mut text = label.text.to_lowercase();
            if written.bare == Bare::Underscore {
                text = text.replace('_', " ");
            }
            let meaning = *self.meaning_by_text.entry(text).or_insert_with(|| {
                self.meanings.push(Meaning::default());
                self.meanings.len() - 1
            });
            self.spellings.push(Spelling { label, meaning, is_taxon: false, is_inner_label: false });
            self.spellings.len() - 1
        })
    }

    fn see(&mut self, label: Label<'a>, is_taxon: bool) {
        let index = self.index_of(label);
        let spelling = &mut self.spellings[index];
        let meaning = &mut self.meanings[spelling.meaning];
        let (latest_tree, latest_spelling) = meaning.latest_taxon;
        if latest_tree == self.trees || is_taxon && meaning.latest_inner_label == self.trees {
            self.caveats.add(Caveat::TaxonTwiceInTree, label.text);
        }
        if !is_taxon {
            (spelling.is_inner_label, meaning.latest_inner_label) = (true, self.trees);
            return;
        }
        meaning.has_distinct_spellings |= latest_tree == self.trees && latest_spelling != index;
        meaning.latest_taxon = (self.trees, index);
        if !std::mem::replace(&mut spelling.is_taxon, true) {
            self.taxa.push(index);
        }
    }

    fn finish(mut self) -> TaxonList<'a> {
        // Each spelling is listed, or else is written as the first one with its meaning.
        let (mut listed, mut merged, mut first_by_meaning) =
            (Vec::new(), Vec::new(), vec![None; self.meanings.len()]);
        for &Spelling { label, meaning, .. } in self.taxa.iter().map(|&index| &self.spellings[index]) {
            match first_by_meaning[meaning] {
                Some(first) if !self.meanings[meaning].has_distinct_spellings => {
                    self.caveats.add(Caveat::TaxonRespelled, label.text);
                    merged.push((as_written(label), first));
                }
                _ => {
                    if label.text.len() == 1 && label.text.contains(NEXUS_PUNCTUATION) {
                        self.caveats.add(Caveat::PunctuationAsTaxon, label.text);
                    }
                    first_by_meaning[meaning] = Some(as_written(label));
                    listed.push(label);
                }
            }
        }
        for spelling in self.spellings.iter().filter(|spelling| spelling.is_inner_label) {
            if position_by_number(spelling.label.text, listed.len()).is_some() {
                self.caveats.add(Caveat::InnerLabelIsTaxonNumber, spelling.label.text);
            }
        }
        let needs_translation = listed.iter().any(|taxon| is_digits(taxon.text));
        let taxa = if needs_translation { with_numbers_in_place(listed) } else { listed };
        let mut positions = HashMap::new();
        if needs_translation || !merged.is_empty() {
            positions.extend(taxa.iter().map(|&taxon| as_written(taxon)).zip(0..));
            for (spelling, first) in merged {
                positions.insert(spelling, positions[&first]);
            }
        }
        TaxonList { taxa, needs_translation, positions, caveats: self.caveats }
    }
}

/// Makes the taxon named `2` the second, and so on. Then it does not matter whether a reader takes `2` for a name or for
/// a number. The other taxa keep their order.
fn with_numbers_in_place(taxa: Vec<Label>) -> Vec<Label> {
    let (mut placed, mut others) = (vec![None; taxa.len()], Vec::new());
    for taxon in taxa {
        match position_by_number(taxon.text, placed.len()) {
            Some(position) => placed[position] = Some(taxon),
            None => others.push(taxon),
        }
    }
    let mut others = others.into_iter();
    placed.into_iter().filter_map(|taxon| taxon.or_else(|| others.next())).collect()
}

impl ForestSink for Survey<'_> {
    fn add_tree(&mut self, _: Preamble, source: &mut TreeSource) -> Result<()> {
        self.trees += 1;
        source(self)
    }
}

impl TreeSink for Survey<'_> {
    fn open(&mut self, tag: Tag) -> Result<()> {
        self.open_ids.push(tag.id);
        self.is_leaf = true;
        Ok(())
    }

    fn close(&mut self, _: &Details) -> Result<()> {
        let is_leaf = std::mem::take(&mut self.is_leaf);
        let label = self.open_ids.pop().flatten().map(|id| self.names.label(id)).unwrap_or_default();
        if !label.text.is_empty() {
            // NCL takes a number on an inner vertex for a taxon. A table's id can be one, so it is listed as that.
            self.see(label, is_leaf || self.names.are_identifiers() && is_digits(label.text));
        }
        Ok(())
    }
}
