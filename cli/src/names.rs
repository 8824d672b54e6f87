//! The names of vertices: a flat table that works in place from a snapshot, and the edits made since.

use std::sync::OnceLock;

use bytes::Bytes;
use hashbrown::HashMap;

use crate::annex::{Annex, Key};
use crate::column::Column;
use crate::error::Cause;
use crate::sink::Label;

pub const MAX_NAME_BYTES: usize = 65_536;

pub const TEXT: Key = *b"TEXT";
pub const ENDS: Key = *b"ENDS";
pub const INDEX: Key = *b"INDX";
const BARE: Key = *b"bare";

/// Whether a name has only characters that mean nothing in Newick or CSV, the underscore aside.
///
/// Version-1 annexes are read by this rule, so it cannot change.
pub fn is_plain(name: &str) -> bool {
    !name.starts_with(['/', '*']) && name.chars().all(|c| c.is_alphanumeric() || "_-.+/*@".contains(c))
}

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
pub fn next_id(count: usize) -> Result<u32, Cause> {
    u32::try_from(count).ok().filter(|&id| id < u32::MAX).ok_or(Cause::TooManyVertices)
}

/// Names being collected, in order of id.
#[derive(Default)]
pub struct NameList {
    text: Vec<u8>,
    ends: Vec<usize>,
}

impl NameList {
    pub fn push(&mut self, name: &[u8]) {
        self.text.extend_from_slice(name);
        self.ends.push(self.text.len());
    }

    pub fn get(&self, index: u32) -> &[u8] {
        let index = index as usize;
        &self.text[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }

    pub fn into_names(self) -> Names {
        // Ids past the end of the table have no name, so a forest without names has no table.
        let named =
            self.ends.partition_point(|&end| end < self.text.len()) + usize::from(!self.text.is_empty());
        let ends = Column::of(self.ends[..named].iter().map(|&end| end as u64));
        Names { text: self.text.into(), ends, ..Names::default() }
    }
}

/// An empty name is no name. Names may repeat.
#[derive(Clone, Debug, Default)]
pub struct Names {
    text: Bytes,
    /// Where each id's name ends in `text`.
    ends: Column,
    /// The named ids, ordered by name and then id. Sorted on first use, unless it came from a snapshot.
    sorted: OnceLock<Column>,
    bare: BareUnderscores,
    renamed: HashMap<u32, String>,
    renamed_ids: HashMap<String, u32>,
}

impl Names {
    /// Takes a stored table, after checking everything that the other methods rely on.
    pub fn from_annex(annex: &mut Annex) -> Result<Self, Cause> {
        let names = Self::from_table(annex.required(TEXT)?, annex.required(ENDS)?, annex.required(INDEX)?)?;
        let bare = match annex.optional(BARE) {
            Some(marks) => {
                let mut marked = (0..marks.len().saturating_mul(8)).filter(|&id| marks.bit(id) == Some(true));
                if marks.width() != 1 || !marked.all(|id| names.stored(id as u64).contains(&b'_')) {
                    return Err(Cause::DamagedAnnex("a name is marked for an underscore that it lacks"));
                }
                BareUnderscores::Marked(marks)
            }
            None if annex.version() == 1 => BareUnderscores::InPlainNames,
            None => BareUnderscores::None,
        };
        Ok(Self { bare, ..names })
    }

    fn from_table(text: Column, ends: Column, sorted: Column) -> Result<Self, Cause> {
        let text = text.bytes().clone();
        let damaged = |what| Err(Cause::DamagedAnnex(what));
        let Ok(whole) = str::from_utf8(&text) else { return damaged("a name is not UTF-8") };
        if whole.contains(['\0', '\n', '\r', '\u{feff}']) {
            return damaged("a name holds a forbidden character");
        }
        let (mut start, mut named) = (0, 0);
        for end in ends.iter() {
            match usize::try_from(end).ok().and_then(|end| whole.get(start..end)) {
                Some(name) if name.len() <= MAX_NAME_BYTES => {
                    start += name.len();
                    named += usize::from(!name.is_empty());
                }
                _ => return damaged("a name's bounds are wrong"),
            }
        }
        if start != text.len() || named != sorted.len() || next_id(ends.len().saturating_sub(1)).is_err() {
            return damaged("the name table's lengths disagree");
        }
        let names = Self { text, ends, ..Self::default() };
        let keys = sorted.iter().map(|id| (names.stored(id), id));
        if keys.clone().next().is_some_and(|(name, _)| name.is_empty()) || !keys.is_sorted_by(|a, b| a < b) {
            return damaged("the name index is out of order");
        }
        Ok(Self { sorted: sorted.into(), ..names })
    }

    /// Marks the names whose underscores stood bare in Newick.
    pub fn with_bare_underscores(self, ids: impl IntoIterator<Item = u32>) -> Self {
        Self { bare: BareUnderscores::Marked(Column::of_set_bits(ids)), ..self }
    }

    /// The columns of one table that includes the edits.
    pub fn to_columns(&self) -> impl Iterator<Item = (Key, Column)> + use<> {
        let marks = match &self.bare {
            BareUnderscores::None => Column::default(),
            BareUnderscores::Marked(marks) if self.renamed.is_empty() => marks.clone(),
            _ => Column::of_set_bits(self.stored_ids().filter(|&id| self.label(id).has_bare_underscore)),
        };
        let marks = (marks.len() > 0).then_some((BARE, marks));
        [TEXT, ENDS, INDEX].into_iter().zip(self.to_table()).chain(marks)
    }

    fn to_table(&self) -> [Column; 3] {
        let Some(&last_renamed) = self.renamed.keys().max() else {
            return [Column::of_bytes(self.text.clone()), self.ends.clone(), self.sorted().clone()];
        };
        let mut list = NameList::default();
        (0..(self.ends.len() as u32).max(last_renamed + 1)).for_each(|id| list.push(self.get(id).as_bytes()));
        list.into_names().to_table()
    }

    pub fn is_empty(&self) -> bool {
        self.renamed_ids.is_empty() && self.text.is_empty()
    }

    pub fn get(&self, id: u32) -> &str {
        match self.renamed.get(&id) {
            Some(name) => name,
            None => str::from_utf8(self.stored(id.into())).unwrap_or_default(),
        }
    }

    /// A name from a table or a script is literal, as if it had been quoted.
    pub fn label(&self, id: u32) -> Label<'_> {
        let text = self.get(id);
        let was_bare = match &self.bare {
            BareUnderscores::None => false,
            BareUnderscores::Marked(marks) => marks.bit(id as usize) == Some(true),
            BareUnderscores::InPlainNames => text.contains('_') && is_plain(text),
        };
        Label { text, has_bare_underscore: was_bare && !self.renamed.contains_key(&id) }
    }

    /// The ids that had a name when the table was made.
    pub fn stored_ids(&self) -> impl Iterator<Item = u32> {
        (0..self.ends.len() as u32).filter(|&id| !self.stored(id.into()).is_empty())
    }

    pub fn ids_named(&self, name: &str) -> impl Iterator<Item = u32> {
        let sorted = self.sorted();
        let first = sorted.partition_point(|id| self.stored(id) < name.as_bytes());
        (first..)
            .map_while(move |index| sorted.get(index).filter(|&id| self.stored(id) == name.as_bytes()))
            .map(|id| id as u32)
            .filter(|id| !self.renamed.contains_key(id))
            .chain(self.renamed_ids.get(name).copied())
    }

    /// The name of `id`, if it has one that no other vertex has.
    pub fn unique(&self, id: u32) -> Option<&str> {
        Some(self.get(id)).filter(|name| !name.is_empty() && self.ids_named(name).nth(1).is_none())
    }

    /// Gives `id` a name that is not in use, or no name.
    pub fn rename(&mut self, id: u32, name: &str) {
        if let Some(old) = self.renamed.insert(id, name.to_owned()) {
            self.renamed_ids.remove(&old);
        }
        if !name.is_empty() {
            self.renamed_ids.insert(name.to_owned(), id);
        }
    }

    fn stored(&self, id: u64) -> &[u8] {
        let bounds = usize::try_from(id).ok().and_then(|id| {
            let start = id.checked_sub(1).map_or(Some(0), |before| self.ends.get(before))?;
            Some(start as usize..self.ends.get(id)? as usize)
        });
        bounds.map_or(&[], |bounds| &self.text[bounds])
    }

    fn sorted(&self) -> &Column {
        self.sorted.get_or_init(|| {
            // Sorting slices rather than ids saves decoding two bounds in each comparison.
            let mut keys: Vec<_> = self.stored_ids().map(|id| (self.stored(id.into()), id)).collect();
            keys.sort_unstable();
            Column::of(keys.iter().map(|&(_, id)| id.into()))
        })
    }
}
