//! The names of vertices: a flat table that is read in place from a snapshot, and the edits made since.

use std::sync::OnceLock;

use super::bare_names::{BareNameList, BareNames};
use super::column::Column;
use super::ids::Ids;
use super::layout::{Annex, Key};
use super::name_edits::NameEdits;
use super::name_index::{NameIndex, StaleEntries, hash_of};
use super::texts::Texts;
use crate::advice::by_id;
use crate::error::{Cause, excerpt};
use crate::sink::Label;
use crate::spelling::{MAX_NAME_BYTES, has_only_name_characters};
use crate::work;

/// The columns of a table of names: the text, its ends, the index and its hashes.
type Keys = [Key; 4];

const NAMES: Keys = [*b"TEXT", *b"ENDS", *b"INDX", *b"HASH"];
const ALIASES: Keys = [*b"atxt", *b"aend", *b"aidx", *b"ahsh"];
const IDENTIFIERS: Key = *b"iden";

/// The id that follows `count` vertices.
#[inline]
pub fn next_id(count: usize) -> Result<u32, Cause> {
    if count < i32::MAX as usize { Ok(count as u32) } else { Err(Cause::TooManyVertices) }
}

/// The name of each id. An empty name means that the vertex has none, and several vertices may have the same one.
#[derive(Clone, Debug, Default)]
pub struct Names {
    /// The names as they were read. An entry in `edits` overrides them.
    stored: Texts,
    /// The index of `stored`. It is made on first use, unless it came from a snapshot.
    index: OnceLock<NameIndex>,
    bare: BareNames,
    /// Whether the names identified the vertices in a table or another list of edges, and so are never support values.
    are_identifiers: bool,
    edits: NameEdits,
    /// The entries of `index` that `edits` overrides.
    stale: StaleEntries,
    /// The first names of the vertices that were given others while they were read, such as the ids of taxa.
    aliases: Option<Box<Names>>,
}

impl Names {
    /// The columns of a version-1 annex, in its order.
    pub const VERSION_1_KEYS: [Key; 3] = [NAMES[0], NAMES[1], NAMES[2]];

    /// The names by which a table or another list of edges identifies its vertices.
    pub fn new(stored: Texts) -> Self {
        Self { stored, are_identifiers: true, ..Self::default() }
    }

    /// The labels of Newick trees, some of which may be support values.
    pub fn of_labels(stored: Texts, bare: BareNameList) -> Self {
        Self { stored, bare: bare.finish(), ..Self::default() }
    }

    /// Takes a stored table. Unless the annex is trusted, this checks all that the other methods rely on.
    pub fn from_annex(annex: &mut Annex, ids: &Ids) -> Result<Self, Cause> {
        let bare = BareNames::from_annex(annex);
        let mut names = Self::from_columns(annex, NAMES, bare, ids)?;
        if annex.has(ALIASES[0]) {
            names.aliases = Some(Self::from_columns(annex, ALIASES, BareNames::default(), ids)?.into());
        }
        // Only a table gives aliases, so they tell the same of a snapshot that is older than the column.
        names.are_identifiers = annex.optional(IDENTIFIERS).is_some() || names.aliases.is_some();
        Ok(names)
    }

    fn from_columns(
        annex: &mut Annex,
        [text, ends, index, hashes]: Keys,
        bare: BareNames,
        ids: &Ids,
    ) -> Result<Self, Cause> {
        let stored = Texts::new(&annex.required(text)?, annex.required(ends)?);
        let index = NameIndex { ids: annex.required(index)?, hashes: annex.optional(hashes) };
        let names = Self { stored, index: index.into(), bare, ..Self::default() };
        if !annex.is_trusted() {
            names.check(ids).map_err(Cause::DamagedAnnex)?;
        }
        Ok(names)
    }

    /// Reads the names once in order of id, and then the index once in its own order.
    fn check(&self, ids: &Ids) -> Result<(), &'static str> {
        let mut hash_by_id = vec![0; self.stored.bound() as usize];
        let (mut named, mut bare_bits, mut bare_bits_fit) = (0, 0, true);
        let all_bare_bits = self.bare.count_bits();
        let are_names = self.stored.all(has_only_name_characters, |id, name| {
            named += 1;
            if all_bare_bits != Some(0) {
                bare_bits_fit &= self.bare.fits(id, name, &mut bare_bits);
            }
            hash_by_id.get_mut(id as usize).map(|hash| *hash = hash_of(name.as_bytes())).is_some()
                && name.len() <= MAX_NAME_BYTES
                && ids.has(id)
        });
        let index = self.index();
        if !are_names {
            Err("a name is malformed, or has no vertex")
        } else if named != index.ids.len()
            || index.hashes.as_ref().is_some_and(|hashes| hashes.len() != named)
        {
            Err("the name table's lengths disagree")
        } else if !index.is_sorted(&self.stored, &hash_by_id) {
            Err("the name index is out of order")
        } else if !bare_bits_fit || all_bare_bits != Some(bare_bits) {
            Err("a name is marked as bare for an underscore that it lacks, or in another wrong way")
        } else {
            Ok(())
        }
    }

    pub fn with_aliases(self, aliases: Texts) -> Self {
        Self { aliases: (!aliases.is_empty()).then(|| Self::new(aliases).into()), ..self }
    }

    /// For names that were copied from `source`: they are identifiers if those are.
    pub fn copied_from(self, source: &Self) -> Self {
        Self { are_identifiers: source.are_identifiers, ..self }
    }

    pub fn are_identifiers(&self) -> bool {
        self.are_identifiers
    }

    /// Gives some of the ids below `bound` other names. What they were first called becomes their alias.
    pub fn replaced<'a>(&'a self, bound: u32, new_name: impl Fn(u32) -> Option<&'a str>) -> Self {
        let names = Self::new((0..bound).map(|id| new_name(id).unwrap_or_else(|| self.get(id))).collect());
        let alias =
            |id| Some(self.first_name(id)).filter(|&first| first != names.get(id)).unwrap_or_default();
        let aliases = (0..bound).map(alias).collect();
        names.with_aliases(aliases)
    }

    pub fn aliases(&self) -> Option<&Self> {
        self.aliases.as_deref()
    }

    /// The alias of `id`, or its name if it has no alias.
    pub fn first_name(&self, id: u32) -> &str {
        let alias = self.aliases().map(|aliases| aliases.get(id));
        alias.filter(|alias| !alias.is_empty()).unwrap_or_else(|| self.get(id))
    }

    /// The columns to save, with the edits worked in.
    pub fn to_columns(&self) -> impl Iterator<Item = (Key, Column)> + use<> {
        let aliases = self.aliases().map(|aliases| aliases.table_columns(ALIASES));
        let identifiers =
            (self.are_identifiers && !self.is_empty()).then(|| (IDENTIFIERS, Column::default()));
        let optional = self.bare_after_edits().into_columns().chain(identifiers);
        self.table_columns(NAMES).chain(aliases.into_iter().flatten()).chain(optional)
    }

    fn table_columns(&self, [text, ends, index, hash]: Keys) -> impl Iterator<Item = (Key, Column)> + use<> {
        let merged =
            (!self.edits.is_empty()).then(|| Self::new((0..self.bound()).map(|id| self.get(id)).collect()));
        let table = merged.as_ref().unwrap_or(self);
        let NameIndex { ids, hashes } = table.index().clone();
        let hashes = hashes.filter(|hashes| hashes.len() > 0).map(|hashes| (hash, hashes));
        table.stored.to_columns([text, ends]).into_iter().chain([(index, ids)]).chain(hashes)
    }

    fn bare_after_edits(&self) -> BareNames {
        if self.edits.is_empty() && self.bare.has_columns() {
            return self.bare.clone();
        }
        let mut list = BareNameList::default();
        (0..self.bound()).for_each(|id| list.set(id, self.label(id).bare));
        list.finish()
    }

    /// One more than the highest id that may have a name.
    fn bound(&self) -> u32 {
        self.stored.bound().max(self.edits.bound())
    }

    pub fn is_empty(&self) -> bool {
        !self.edits.has_names() && self.stored.is_empty()
    }

    #[inline]
    pub fn get(&self, id: u32) -> &str {
        self.edits.get(id).unwrap_or_else(|| self.stored.get(id.into()))
    }

    /// A name with its spelling in Newick. One from a table or a caller is literal.
    pub fn label(&self, id: u32) -> Label<'_> {
        if let Some(label) = self.edits.label(id) {
            return label;
        }
        let text = self.stored.get(id.into());
        Label { text, bare: self.bare.get(id, text) }
    }

    /// The name of each vertex that has one, in order of id.
    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.bound()).map(|id| self.get(id)).filter(|name| !name.is_empty())
    }

    /// The ids with this name. If there is none, the ids that have it as their alias.
    pub fn ids_named<'a>(&'a self, name: &str) -> impl Iterator<Item = u32> + use<'a> {
        let mut named = self.ids_in_table(name).peekable();
        let aliased =
            self.aliases().filter(|_| named.peek().is_none()).map(|aliases| aliases.ids_in_table(name));
        named.chain(aliased.into_iter().flatten())
    }

    fn ids_in_table<'a>(&'a self, name: &str) -> impl Iterator<Item = u32> + use<'a> {
        let index = self.index();
        let mut entries = index.entries_named(&self.stored, name.as_bytes());
        let stored_ids = std::iter::from_fn(move || {
            loop {
                work::count();
                let entry = entries.next()?;
                let id = index.ids.get(entry)? as u32;
                if self.edits.get(id).is_none() {
                    return Some(id);
                }
                entries.start = self.stale.next_after(entry);
            }
        });
        stored_ids.chain(self.edits.find(name))
    }

    /// For each name, the one id that has it, where a quick search for all of them shows that. `None` leaves the question open.
    pub fn sole_ids(&self, names: &[&str]) -> Vec<Option<u32>> {
        let mut ids = self.index().sole_ids(&self.stored, names);
        for (id, name) in ids.iter_mut().zip(names) {
            id.take_if(|id| self.edits.get(*id).is_some() || self.edits.find(name).next().is_some());
        }
        ids
    }

    /// The name of `id`, if it has one that no other vertex has.
    pub fn unique(&self, id: u32) -> Option<&str> {
        Some(self.get(id)).filter(|name| !name.is_empty() && self.ids_named(name).nth(1).is_none())
    }

    /// How a message refers to a vertex: by its name if that is unique, and otherwise by its id.
    pub fn mention(&self, id: u32) -> String {
        self.unique(id).map_or_else(|| by_id(id).to_string(), excerpt)
    }

    /// Gives `id` a name, or takes its name away if the text is empty. It keeps its alias.
    pub fn set(&mut self, id: u32, label: Label) {
        if self.get(id).is_empty() && label.text.is_empty() {
            return;
        }
        if self.edits.get(id).is_none() && !self.stored.bytes(id.into()).is_empty() {
            self.stale.insert(self.index().entry_of(&self.stored, id));
        }
        self.edits.set(id, label);
    }

    /// Gives the new vertex `id` the name and the alias that `original` has in `source`.
    pub fn copy_from(&mut self, id: u32, source: &Self, original: u32) {
        self.set(id, source.label(original));
        if let Some(aliases) = source.aliases() {
            self.aliases.get_or_insert_default().set(id, aliases.label(original));
        }
    }

    /// Takes away the name and the alias of `id`.
    pub fn clear(&mut self, id: u32) {
        self.aliases.iter_mut().for_each(|aliases| aliases.set(id, Label::default()));
        self.set(id, Label::default());
    }

    /// Takes away the names and aliases of all other ids.
    pub fn keep_only(&mut self, ids: &Ids) {
        let bound = self.bound().max(self.aliases().map_or(0, Self::bound));
        (0..bound).filter(|&id| !ids.has(id)).for_each(|id| self.clear(id));
    }

    /// Its bytes, whether on the heap or mapped.
    pub fn memory(&self) -> usize {
        let own = |names: &Self| {
            let index = names.index.get().map_or(0, NameIndex::memory) + names.stale.memory();
            names.stored.memory() + index + names.bare.memory() + names.edits.memory()
        };
        own(self) + self.aliases().map_or(0, |aliases| size_of::<Self>() + own(aliases))
    }

    /// Builds the index now, so that the first search does not have to.
    pub fn sort(&self) {
        self.index();
    }

    fn index(&self) -> &NameIndex {
        self.index.get_or_init(|| NameIndex::of(&self.stored))
    }
}

#[test]
fn edited_names_are_found_as_in_a_plain_list() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut plain: Vec<String> =
        (0..200).map(|_| ["", "a", "b", "é"][random.usize(..4)].to_owned()).collect();
    let mut names = Names::new(plain.iter().map(String::as_str).collect());
    plain.resize(300, String::new());
    for _ in 0..3_000 {
        let (id, name) = (random.u32(..300), ["n", "a"][random.usize(..2)].repeat(random.usize(..40)));
        names.set(id, Label::literal(&name));
        let old = std::mem::replace(&mut plain[id as usize], name.clone());
        for sought in [old, name].iter().filter(|name| !name.is_empty()) {
            let mut found: Vec<_> = names.ids_named(sought).collect();
            found.sort_unstable();
            assert!(found.into_iter().eq((0..300).filter(|&id| plain[id as usize] == *sought)));
        }
    }
    assert!(names.iter().eq(plain.iter().filter(|name| !name.is_empty())));
}
