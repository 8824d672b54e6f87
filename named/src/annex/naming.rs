//! Checks the names that a caller gives, before a table of names takes them.

use super::ids::Ids;
use super::names::{Names, next_id};
use super::texts::TextList;
use crate::error::{Cause, excerpt};
use crate::sink::Label;
use crate::spelling::{MAX_NAME_BYTES, has_only_name_characters};

impl Names {
    /// Takes a name for each id in turn. An empty one stands for none.
    pub fn of_given(names: impl IntoIterator<Item = impl AsRef<str>>, ids: &Ids) -> Result<Self, Cause> {
        let mut texts = TextList::default();
        for (index, name) in names.into_iter().enumerate().filter(|(_, name)| !name.as_ref().is_empty()) {
            let id = next_id(index)?;
            ensure_valid(name.as_ref())?;
            ids.has(id).then_some(()).ok_or(Cause::UnknownId(id))?;
            texts.set(id, name.as_ref());
        }
        Ok(Self::new(texts.finish()))
    }

    /// Refuses a name that is not valid, or that a vertex other than `owner` has.
    pub fn ensure_free(&self, name: &str, owner: Option<u32>) -> Result<(), Cause> {
        ensure_valid(name)?;
        match self.ids_named(name).find(|&id| Some(id) != owner) {
            Some(_) => Err(Cause::NameTaken(excerpt(name))),
            None => Ok(()),
        }
    }

    /// Gives `id` a name that no other vertex has.
    pub fn rename(&mut self, id: u32, name: &str) -> Result<(), Cause> {
        // Setting the same text again would change how Newick spells it.
        if name.is_empty() || self.get(id) != name {
            self.ensure_free(name, Some(id))?;
            self.set(id, Label::literal(name));
        }
        Ok(())
    }

    /// Gives `id` any valid name, or none.
    pub fn set_label(&mut self, id: u32, name: Option<&str>) -> Result<(), Cause> {
        name.map_or(Ok(()), ensure_valid)?;
        if name != Some(self.get(id)) {
            self.set(id, Label::literal(name.unwrap_or_default()));
        }
        Ok(())
    }
}

fn ensure_valid(name: &str) -> Result<(), Cause> {
    match name {
        _ if name.is_empty() || !has_only_name_characters(name) => Err(Cause::InvalidName),
        _ if name.len() > MAX_NAME_BYTES => Err(Cause::NameTooLong),
        _ => Ok(()),
    }
}
