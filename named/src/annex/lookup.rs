//! From names to vertices, with an error that helps where there is none.

use hashbrown::HashMap;

use super::names::Names;
use crate::error::{Cause, Error, LISTED, excerpt};

/// How many unknown names are compared with every name for a slip of the keys.
const COMPARED: usize = 5;
/// Longer names are not typed by hand.
const MAX_COMPARED_BYTES: usize = 128;

impl Names {
    /// The one vertex with this name.
    pub fn find(&self, name: &str) -> Result<u32, Cause> {
        let mut ids = self.ids_named(name);
        match (ids.next(), ids.next()) {
            (Some(id), None) => Ok(id),
            (None, _) => Err(self.unknown(vec![name.to_owned()])),
            _ => {
                let shown: Vec<_> = self.ids_named(name).take(LISTED).map(|id| format!("@{id}")).collect();
                let count = 2 + ids.count();
                let more = if count > LISTED { " ..." } else { "" };
                Err(Cause::RepeatedName { name: excerpt(name), count, ids: shown.join(" ") + more })
            }
        }
    }

    /// The core's errors know vertices only by id.
    pub fn explain(&self, error: succinct_ett::Error) -> Error {
        use succinct_ett::Error::{NoSuchEdge, NotConnected, SelfLoop, UnknownVertex};
        match error {
            UnknownVertex { vertex } => Cause::UnknownId(vertex).into(),
            SelfLoop { vertex } => Cause::SelfLink(self.mention(vertex)).into(),
            NoSuchEdge { u, v } => Cause::NoEdge(self.mention(u), self.mention(v)).into(),
            NotConnected { u, v } => Cause::NotConnected(self.mention(u), self.mention(v)).into(),
            error => error.into(),
        }
    }

    /// The error for names that no vertex has. It reads every name.
    pub fn unknown(&self, names: Vec<String>) -> Cause {
        if self.is_empty() {
            return Cause::NoNames(names.into_iter().map(|name| (name, None)).collect());
        }
        let folded: Vec<_> = names.iter().map(|name| fold(name).collect::<String>()).collect();
        let mut alike: HashMap<&str, Option<&str>> =
            folded.iter().map(|name| (name.as_str(), None)).collect();
        let mut slips: Vec<_> = folded.iter().take(COMPARED).map(|name| Slip::of(name)).collect();
        let mut candidate = String::new();
        for known in self.iter() {
            candidate.clear();
            candidate.extend(fold(known));
            if let Some(found) = alike.get_mut(candidate.as_str()) {
                found.get_or_insert(known);
            }
            let letters = letters_of(&candidate);
            slips.iter_mut().for_each(|slip| slip.consider(known, &candidate, letters));
        }
        let near = |index: usize| alike[folded[index].as_str()].or_else(|| slips.get(index)?.nearest);
        Cause::UnknownNames(
            names
                .into_iter()
                .enumerate()
                .map(|(index, name)| (name, near(index).map(str::to_owned)))
                .collect(),
        )
    }
}

/// A name without what people and programs spell differently: case, kinds of space, and quotes.
fn fold(name: &str) -> impl Iterator<Item = char> {
    let letters = name.trim().chars().filter(|c| !matches!(c, '\'' | '"'));
    letters.map(|c| if c.is_whitespace() { '_' } else { c }).flat_map(char::to_lowercase)
}

fn letters_of(name: &str) -> u128 {
    name.bytes().fold(0, |letters, byte| letters | 1 << (byte % 128))
}

/// The search for the name that is fewest keystrokes from one that was typed.
struct Slip<'a, 'known> {
    typed: &'a str,
    letters: u128,
    /// A nearer name takes fewer edits than this.
    edits: usize,
    nearest: Option<&'known str>,
}

impl<'a, 'known> Slip<'a, 'known> {
    fn of(typed: &'a str) -> Self {
        let edits = match typed.len() {
            3..8 => 2,
            8..=MAX_COMPARED_BYTES => 3,
            _ => 0,
        };
        Self { typed, letters: letters_of(typed), edits, nearest: None }
    }

    fn consider(&mut self, known: &'known str, folded: &str, letters: u128) {
        let least_edits = folded
            .len()
            .abs_diff(self.typed.len())
            .max((letters ^ self.letters).count_ones().div_ceil(2) as usize);
        if least_edits.max(1) < self.edits {
            let edits = strsim::osa_distance(self.typed, folded);
            if edits < self.edits {
                (self.edits, self.nearest) = (edits, Some(known));
            }
        }
    }
}
