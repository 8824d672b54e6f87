//! The names that were given or taken away since a table of names was built.

use std::collections::BTreeSet;
use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::{DefaultHashBuilder, HashMap, HashTable};

use crate::memory::b_tree_bytes;
use crate::sink::{Bare, Label};

/// How many consecutive ids share a page. New vertices have consecutive ids, so they share the cost of one allocation.
const PAGE_IDS: u32 = u32::BITS;

/// Takes the text of the names and 12 to 18 bytes for each, if their ids are consecutive.
#[derive(Clone, Debug, Default)]
pub struct NameEdits {
    pages: Pages,
    /// Edited ids by the hash of their names. No two of them have the same name.
    ids_by_name: HashTable<u32>,
    /// The other edited ids that have a name, as pairs of hash and id. A hash table would be slow with many equal names.
    repeats: BTreeSet<(u64, u32)>,
    hasher: DefaultHashBuilder,
}

/// The pages that have an edit, by their first id divided by [`PAGE_IDS`].
#[derive(Clone, Debug, Default)]
struct Pages(HashMap<u32, Box<Page>>);

#[derive(Clone, Debug, Default)]
struct Page {
    /// A bit for each id, set if it was edited. That tells a name that was taken away from one that was left alone.
    edited: u32,
    /// The same for the names that are [`Bare`].
    bare: u32,
    /// The names, one after another.
    text: String,
    /// Where the name of each id ends in the text.
    ends: [u32; PAGE_IDS as usize],
}

impl NameEdits {
    /// Whether nothing was edited.
    pub fn is_empty(&self) -> bool {
        self.pages.0.is_empty()
    }

    pub fn has_names(&self) -> bool {
        !self.ids_by_name.is_empty() || !self.repeats.is_empty()
    }

    /// One more than the highest id that was given a name. It reads every such id.
    pub fn bound(&self) -> u32 {
        self.ids_by_name.iter().chain(self.repeats.iter().map(|(_, id)| id)).max().map_or(0, |last| last + 1)
    }

    /// The name of `id` if it was edited, which is empty if it was taken away.
    #[inline]
    pub fn get(&self, id: u32) -> Option<&str> {
        if self.is_empty() { None } else { self.pages.get(id) }
    }

    /// The same with its spelling.
    pub fn label(&self, id: u32) -> Option<Label<'_>> {
        let text = self.get(id)?;
        let is_bare = self.pages.0.get(&(id / PAGE_IDS))?.bare >> (id % PAGE_IDS) & 1 == 1;
        Some(Label::as_read(text, !is_bare))
    }

    /// The edited ids that have this name.
    pub fn find<'a>(&'a self, name: &str) -> impl Iterator<Item = u32> + use<'a> {
        let hash = self.has_names().then(|| self.hasher.hash_one(name));
        let has_name = |&id: &u32| self.pages.get(id) == Some(name);
        let first = hash.and_then(|hash| self.ids_by_name.find(hash, has_name)).copied();
        let same_hash = hash.into_iter().flat_map(|hash| self.repeats.range((hash, 0)..=(hash, u32::MAX)));
        let repeats = same_hash.map(|&(_, id)| id);
        // The iterator may outlive `name`, so it compares with a stored copy of it.
        let stored = repeats.clone().find(has_name).and_then(|id| self.pages.get(id));
        first.into_iter().chain(repeats.filter(move |&id| self.pages.get(id) == stored))
    }

    /// Gives `id` a name, which may be empty.
    pub fn set(&mut self, id: u32, label: Label) {
        if let Some(old_hash) = self.pages.get(id).map(|old| self.hasher.hash_one(old)) {
            match self.ids_by_name.find_entry(old_hash, |&other| other == id) {
                Ok(entry) => _ = entry.remove(),
                Err(_) => _ = self.repeats.remove(&(old_hash, id)),
            }
        }
        self.pages.0.entry(id / PAGE_IDS).or_default().set(id % PAGE_IDS, label);
        let hash = self.hasher.hash_one(label.text);
        if self.ids_by_name.find(hash, |&other| self.pages.get(other) == Some(label.text)).is_some() {
            self.repeats.insert((hash, id));
        } else if !label.text.is_empty() {
            let rehash = |&id: &u32| self.hasher.hash_one(self.pages.get(id).unwrap_or_default());
            self.ids_by_name.insert_unique(hash, id, rehash);
        }
    }

    /// Its bytes on the heap. It reads every page.
    pub fn memory(&self) -> usize {
        let pages: usize = self.pages.0.values().map(|page| size_of::<Page>() + page.text.len()).sum();
        pages
            + self.pages.0.allocation_size()
            + self.ids_by_name.allocation_size()
            + b_tree_bytes::<(u64, u32)>(self.repeats.len())
    }
}

impl Pages {
    fn get(&self, id: u32) -> Option<&str> {
        let (page, slot) = (self.0.get(&(id / PAGE_IDS))?, id % PAGE_IDS);
        (page.edited >> slot & 1 == 1).then(|| &page.text[page.range(slot)])
    }
}

impl Page {
    fn range(&self, slot: u32) -> Range<usize> {
        let start = slot.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        start as usize..self.ends[slot as usize] as usize
    }

    fn set(&mut self, slot: u32, Label { text: name, bare }: Label) {
        let old = self.range(slot);
        // The text is made anew, so that it has no spare capacity.
        self.text = [&self.text[..old.start], name, &self.text[old.end..]].concat();
        for end in &mut self.ends[slot as usize..] {
            *end = *end - old.len() as u32 + name.len() as u32;
        }
        self.edited |= 1 << slot;
        self.bare = self.bare & !(1 << slot) | u32::from(bare != Bare::No) << slot;
    }
}
