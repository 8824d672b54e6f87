//! A text for each id, which is read in place until it is edited.

use hashbrown::HashMap;

use super::texts::Texts;

#[derive(Clone, Debug, Default)]
pub struct EditedTexts {
    stored: Texts,
    /// The texts that differ from the stored ones.
    edits: HashMap<u32, Box<str>>,
}

impl From<Texts> for EditedTexts {
    fn from(stored: Texts) -> Self {
        Self { stored, edits: HashMap::new() }
    }
}

impl EditedTexts {
    /// Whether no id has a text, stored or given.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.stored.is_empty() && self.edits.is_empty()
    }

    /// One more than the highest id that may have a text. It reads every edit.
    pub fn bound(&self) -> u32 {
        self.edits.keys().map(|id| id + 1).fold(self.stored.bound(), u32::max)
    }

    #[inline]
    pub fn get(&self, id: u32) -> &str {
        if self.is_empty() {
            return "";
        }
        self.edits.get(&id).map_or_else(|| self.stored.get(id.into()), AsRef::as_ref)
    }

    pub fn set(&mut self, id: u32, text: &str) {
        if self.stored.get(id.into()) == text {
            self.edits.remove(&id);
        } else {
            self.edits.insert(id, text.into());
        }
    }

    /// All the texts, with the edits worked in.
    pub fn merged(&self) -> Texts {
        if self.edits.is_empty() {
            self.stored.clone()
        } else {
            (0..self.bound()).map(|id| self.get(id)).collect()
        }
    }

    /// Its bytes, whether on the heap or mapped. It reads every edit.
    pub fn memory(&self) -> usize {
        self.stored.memory()
            + self.edits.allocation_size()
            + self.edits.values().map(|text| text.len()).sum::<usize>()
    }
}
