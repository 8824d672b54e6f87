//! The names of vertices: a flat table that works in place from a snapshot, and the edits made since.

use std::sync::OnceLock;

use hashbrown::HashMap;

use super::column::Column;
use super::layout::{Annex, Key};
use super::sort::sorted_by_hash;
use super::texts::Texts;
use crate::error::{Cause, excerpt};
use crate::sink::Label;
use crate::spelling::{MAX_NAME_BYTES, has_only_name_characters, is_plain};

/// The columns of a table of names: the text, its ends, the index and its hashes.
type Keys = [Key; 4];

const NAMES: Keys = [*b"TEXT", *b"ENDS", *b"INDX", *b"HASH"];
const ALIASES: Keys = [*b"atxt", *b"aend", *b"aidx", *b"ahsh"];
const BARE: Key = *b"bare";

/// Which names have underscores that stood bare in Newick.
#[derive(Clone, Debug, Default)]
enum BareUnderscores {
    #[default]
    None,
    /// A bit for each id.
    Marked(Column),
    /// A version-1 annex does not say. The release that wrote it exported every plain name bare.
    InPlainNames,
}

/// The id that follows `count` vertices.
#[inline]
pub fn next_id(count: usize) -> Result<u32, Cause> {
    if count < i32::MAX as usize { Ok(count as u32) } else { Err(Cause::TooManyVertices) }
}

#[inline]
fn hash_of(name: &[u8]) -> u64 {
    xxhash_rust::xxh3::xxh3_64(name) >> 32
}

/// The named ids, ordered by hash, then name, then id. With hashes, neither sorting nor searching reads many names.
#[derive(Clone, Debug)]
struct Index {
    ids: Column,
    hashes: Option<Column>,
}

/// An empty name is no name. Names may repeat.
#[derive(Clone, Debug, Default)]
pub struct Names {
    stored: Texts,
    /// Made on first use, unless it came from a snapshot.
    index: OnceLock<Index>,
    bare: BareUnderscores,
    renamed: HashMap<u32, String>,
    renamed_ids: HashMap<String, u32>,
    /// What a table called the vertices that were then given other names, as a taxon's id is.
    aliases: Option<Box<Names>>,
}

impl Names {
    /// In the order of a version-1 annex.
    pub const VERSION_1_KEYS: [Key; 3] = [NAMES[0], NAMES[1], NAMES[2]];

    pub fn new(stored: Texts) -> Self {
        Self { stored, ..Self::default() }
    }

    /// Takes a stored table. Unless the annex is trusted, this checks all that the other methods rely on.
    pub fn from_annex(annex: &mut Annex, has_vertex: &dyn Fn(u32) -> bool) -> Result<Self, Cause> {
        let bare = match annex.optional(BARE) {
            Some(marks) => BareUnderscores::Marked(marks),
            None if annex.version() == 1 => BareUnderscores::InPlainNames,
            None => BareUnderscores::None,
        };
        let mut names = Self::from_columns(annex, NAMES, bare, has_vertex)?;
        if annex.has(ALIASES[0]) {
            names.aliases =
                Some(Self::from_columns(annex, ALIASES, BareUnderscores::None, has_vertex)?.into());
        }
        Ok(names)
    }

    fn from_columns(
        annex: &mut Annex,
        [text, ends, index, hashes]: Keys,
        bare: BareUnderscores,
        has_vertex: &dyn Fn(u32) -> bool,
    ) -> Result<Self, Cause> {
        let stored = Texts::new(&annex.required(text)?, annex.required(ends)?);
        let index = Index { ids: annex.required(index)?, hashes: annex.optional(hashes) };
        let names = Self { stored, index: index.into(), bare, ..Self::default() };
        if !annex.is_trusted() {
            names.check(has_vertex).map_err(Cause::DamagedAnnex)?;
        }
        Ok(names)
    }

    fn check(&self, has_vertex: &dyn Fn(u32) -> bool) -> Result<(), &'static str> {
        let mut named = 0;
        let are_names = self.stored.all(|id, name| {
            named += 1;
            has_vertex(id) && name.len() <= MAX_NAME_BYTES && has_only_name_characters(name)
        });
        if !are_names {
            return Err("a name is malformed, or has no vertex");
        }
        let Index { ids, hashes } = self.index();
        if named != ids.len() || hashes.as_ref().is_some_and(|hashes| hashes.len() != named) {
            return Err("the name table's lengths disagree");
        }
        let mut previous = None;
        for (rank, id) in ids.iter().enumerate() {
            let (name, hash) = (self.stored.bytes(id), hashes.as_ref().and_then(|hashes| hashes.get(rank)));
            let key = Some((hash, name, id));
            if name.is_empty() || hash.is_some_and(|hash| hash != hash_of(name)) || key <= previous {
                return Err("the name index is out of order");
            }
            previous = key;
        }
        if let BareUnderscores::Marked(marks) = &self.bare {
            let mut marked = (0..marks.len().saturating_mul(8)).filter(|&id| marks.bit(id) == Some(true));
            if marks.width() != 1 || !marked.all(|id| self.stored.bytes(id as u64).contains(&b'_')) {
                return Err("a name is marked for an underscore that it lacks");
            }
        }
        Ok(())
    }

    /// Marks the names whose underscores stood bare in Newick.
    pub fn with_bare_underscores(self, marks: Column) -> Self {
        Self { bare: BareUnderscores::Marked(marks), ..self }
    }

    pub fn with_aliases(self, aliases: Texts) -> Self {
        Self { aliases: (!aliases.is_empty()).then(|| Self::new(aliases).into()), ..self }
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

    /// The alias, or else the name.
    pub fn first_name(&self, id: u32) -> &str {
        let alias = self.aliases().map(|aliases| aliases.get(id));
        alias.filter(|alias| !alias.is_empty()).unwrap_or_else(|| self.get(id))
    }

    /// The columns of tables that include the edits.
    pub fn to_columns(&self) -> impl Iterator<Item = (Key, Column)> + use<> {
        let aliases = self.aliases().map(|aliases| aliases.columns_under(ALIASES));
        self.columns_under(NAMES).chain(aliases.into_iter().flatten())
    }

    fn columns_under(&self, [text, ends, index, hash]: Keys) -> impl Iterator<Item = (Key, Column)> + use<> {
        let marks = match &self.bare {
            BareUnderscores::None => Column::default(),
            BareUnderscores::Marked(marks) if self.renamed.is_empty() => marks.clone(),
            _ => {
                Column::of_set_bits((0..self.stored.bound()).filter(|&id| self.label(id).has_bare_underscore))
            }
        };
        let merged =
            self.renamed.keys().max().map(|&last| {
                Self::new((0..self.stored.bound().max(last + 1)).map(|id| self.get(id)).collect())
            });
        let table = merged.as_ref().unwrap_or(self);
        let Index { ids, hashes } = table.index().clone();
        let optional = [(hash, hashes.unwrap_or_default()), (BARE, marks)];
        let required = table.stored.to_columns([text, ends]).into_iter().chain([(index, ids)]);
        required.chain(optional.into_iter().filter(|(_, column)| column.len() > 0))
    }

    pub fn is_empty(&self) -> bool {
        self.renamed_ids.is_empty() && self.stored.is_empty()
    }

    #[inline]
    pub fn get(&self, id: u32) -> &str {
        self.renamed.get(&id).map_or_else(|| self.stored.get(id.into()), String::as_str)
    }

    /// A name from a table or an edit is literal, as if it had been quoted.
    pub fn label(&self, id: u32) -> Label<'_> {
        let text = self.get(id);
        let was_bare = match &self.bare {
            BareUnderscores::None => false,
            BareUnderscores::Marked(marks) => marks.bit(id as usize) == Some(true),
            BareUnderscores::InPlainNames => text.contains('_') && is_plain(text),
        };
        Label { text, has_bare_underscore: was_bare && !self.renamed.contains_key(&id) }
    }

    /// The name of each vertex that has one, in order of id.
    pub fn iter(&self) -> impl Iterator<Item = &str> {
        let bound = self.renamed.keys().map(|&id| id + 1).fold(self.stored.bound(), u32::max);
        (0..bound).map(|id| self.get(id)).filter(|name| !name.is_empty())
    }

    /// An alias counts only if no vertex has it as its name.
    pub fn ids_named<'a>(&'a self, name: &str) -> impl Iterator<Item = u32> + use<'a> {
        let mut named = self.ids_in_table(name).peekable();
        let aliased =
            self.aliases().filter(|_| named.peek().is_none()).map(|aliases| aliases.ids_in_table(name));
        named.chain(aliased.into_iter().flatten())
    }

    fn ids_in_table<'a>(&'a self, name: &str) -> impl Iterator<Item = u32> + use<'a> {
        let Index { ids, hashes } = self.index();
        let alike = hashes.as_ref().map_or(0..ids.len(), |hashes| {
            hashes.equal_range(0..hashes.len(), |hash| hash, hash_of(name.as_bytes()))
        });
        ids.equal_range(alike, |id| self.stored.bytes(id), name.as_bytes())
            .filter_map(|rank| Some(ids.get(rank)? as u32))
            .filter(|id| !self.renamed.contains_key(id))
            .chain(self.renamed_ids.get(name).copied())
    }

    /// The name of `id`, if it has one that no other vertex has.
    pub fn unique(&self, id: u32) -> Option<&str> {
        Some(self.get(id)).filter(|name| !name.is_empty() && self.ids_named(name).nth(1).is_none())
    }

    /// A vertex as a message gives it.
    pub fn mention(&self, id: u32) -> String {
        self.unique(id).map_or_else(|| format!("@{id}"), excerpt)
    }

    /// Whether a vertex can be given this name.
    pub fn ensure_free(&self, name: &str) -> Result<(), Cause> {
        match name {
            _ if name.is_empty() || !has_only_name_characters(name) => Err(Cause::InvalidName),
            _ if name.len() > MAX_NAME_BYTES => Err(Cause::NameTooLong),
            _ if self.ids_named(name).next().is_some() => Err(Cause::NameTaken(excerpt(name))),
            _ => Ok(()),
        }
    }

    /// Gives `id` a name that is free, or no name. It loses its alias.
    pub fn rename(&mut self, id: u32, name: &str) {
        if let Some(aliases) = &mut self.aliases {
            aliases.rename(id, "");
        }
        if let Some(old) = self.renamed.insert(id, name.to_owned()) {
            self.renamed_ids.remove(&old);
        }
        if !name.is_empty() {
            self.renamed_ids.insert(name.to_owned(), id);
        }
    }

    /// Does the work of the first search now.
    pub fn sort(&self) {
        self.index();
    }

    fn index(&self) -> &Index {
        self.index.get_or_init(|| {
            let id_of = |key: &u64| key & u64::from(u32::MAX);
            let mut keys = sorted_by_hash(
                self.stored.iter().map(|(id, name)| hash_of(name) << 32 | u64::from(id)).collect(),
            );
            for alike in keys.chunk_by_mut(|a, b| a >> 32 == b >> 32).filter(|alike| alike.len() > 1) {
                alike.sort_by_key(|key| self.stored.bytes(id_of(key)));
            }
            let hashes = Column::up_to(u32::MAX.into(), keys.iter().map(|key| key >> 32));
            Index {
                ids: Column::up_to(self.stored.bound().into(), keys.iter().map(id_of)),
                hashes: Some(hashes),
            }
        })
    }
}
