//! The names that were given or taken away since a table of names was built.

use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::{DefaultHashBuilder, HashMap, HashTable};

/// How many consecutive ids share a page. New vertices have consecutive ids, so they share the cost of one allocation.
const PAGE_IDS: u32 = u32::BITS;

/// Takes the text of the names and 12 to 18 bytes for each, if their ids are consecutive.
#[derive(Clone, Debug, Default)]
pub struct NameEdits {
    pages: Pages,
    /// The edited ids that have a name, by the hash of that name. No two of them have the same one.
    ids_by_name: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

/// The pages that have an edit, by their first id divided by [`PAGE_IDS`].
#[derive(Clone, Debug, Default)]
struct Pages(HashMap<u32, Box<Page>>);

#[derive(Clone, Debug, Default)]
struct Page {
    /// A bit for each id, set if it was edited. That tells a name that was taken away from one that was left alone.
    edited: u32,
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
        !self.ids_by_name.is_empty()
    }

    /// One more than the highest id that was given a name. It reads every such id.
    pub fn bound(&self) -> u32 {
        self.ids_by_name.iter().max().map_or(0, |last| last + 1)
    }

    /// The name of `id` if it was edited, which is empty if it was taken away.
    #[inline]
    pub fn get(&self, id: u32) -> Option<&str> {
        if self.is_empty() { None } else { self.pages.get(id) }
    }

    pub fn find(&self, name: &str) -> Option<u32> {
        if !self.has_names() {
            return None;
        }
        self.ids_by_name.find(self.hasher.hash_one(name), |&id| self.pages.get(id) == Some(name)).copied()
    }

    /// Gives `id` a name that no other edited id has, or an empty one.
    pub fn set(&mut self, id: u32, name: &str) {
        if let Some(old) = self.pages.get(id)
            && let Ok(entry) = self.ids_by_name.find_entry(self.hasher.hash_one(old), |&other| other == id)
        {
            entry.remove();
        }
        self.pages.0.entry(id / PAGE_IDS).or_default().set(id % PAGE_IDS, name);
        if !name.is_empty() {
            let hash = |&id: &u32| self.hasher.hash_one(self.pages.get(id).unwrap_or_default());
            self.ids_by_name.insert_unique(self.hasher.hash_one(name), id, hash);
        }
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

    fn set(&mut self, slot: u32, name: &str) {
        let old = self.range(slot);
        // The text is made anew, so that it has no spare capacity.
        self.text = [&self.text[..old.start], name, &self.text[old.end..]].concat();
        for end in &mut self.ends[slot as usize..] {
            *end = *end - old.len() as u32 + name.len() as u32;
        }
        self.edited |= 1 << slot;
    }
}
