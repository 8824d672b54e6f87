//! How the cells of a CSV file spell vertices.

use std::borrow::Cow;

use hashbrown::HashMap;

use crate::annex::Names;
use crate::spelling::{MAX_NAME_BYTES, is_plain, needs_formula_guard, quoted};

pub struct CellNames<'a> {
    names: &'a Names,
    /// The made-up names that needed `_` added, because a vertex had the first choice. A parent's name is written again for
    /// each child, so they are kept.
    second_choices: HashMap<u32, String>,
}

impl<'a> CellNames<'a> {
    pub fn new(names: &'a Names) -> Self {
        Self { names, second_choices: HashMap::new() }
    }

    /// The cell for a vertex, with any quotes that it needs.
    pub fn cell(&mut self, vertex: u64) -> Cow<'_, str> {
        match self.distinct_name(vertex) {
            name if needs_formula_guard(&name) => quoted(&format!("'{name}"), '"').into(),
            name if is_plain(&name) => name,
            name => quoted(&name, '"').into(),
        }
    }

    /// Whether the cell holds the vertex's name as it is, or its id in a forest without names.
    pub fn is_kept(&self, id: u32) -> bool {
        self.names.is_empty() || self.names.unique(id).is_some_and(|name| !needs_formula_guard(name))
    }

    /// A table knows vertices only by name, so those with no name of their own get one from their id.
    fn distinct_name(&mut self, vertex: u64) -> Cow<'_, str> {
        const ROOM_FOR_ID: usize = 64;
        let names = self.names;
        let id = match u32::try_from(vertex) {
            Ok(id) if !names.is_empty() => id,
            _ => return vertex.to_string().into(),
        };
        if let Some(name) = names.unique(id) {
            return name.into();
        }
        let is_taken = |name: &str| names.ids_named(name).next().is_some();
        let stem = Some(names.get(id)).filter(|name| (1..MAX_NAME_BYTES - ROOM_FOR_ID).contains(&name.len()));
        let mut name = format!("{}@{id}", stem.unwrap_or("vertex"));
        if !is_taken(&name) {
            return name.into();
        }
        let second_choice = self.second_choices.entry(id).or_insert_with(|| {
            while is_taken(&name) {
                name.push('_');
            }
            name
        });
        second_choice.as_str().into()
    }
}
