//! Suggests the names that were probably meant, in place of names that no vertex has.

use hashbrown::HashMap;

use super::names::Names;
use crate::error::Cause;

/// How many of the unknown names are searched for typing mistakes. Each search compares it with every name.
const MAX_TYPO_SEARCHES: usize = 5;
/// A longer name was hardly typed by hand, so it is not searched for typing mistakes.
const MAX_TYPED_BYTES: usize = 128;

impl Names {
    /// As [`find`](Self::find), but the error for an unknown name suggests a similar one.
    pub fn find_or_suggest(&self, name: &str) -> Result<u32, Cause> {
        match self.ids_named(name).next() {
            Some(_) => self.find(name),
            None => Err(self.unknown_with_suggestions(vec![name.to_owned()])),
        }
    }

    /// The error for names that no vertex has. It reads every name once, to find similar ones.
    pub fn unknown_with_suggestions(&self, names: Vec<String>) -> Cause {
        let folded: Vec<_> = names.iter().map(|name| fold(name).collect::<String>()).collect();
        let mut known_by_folded: HashMap<&str, Option<&str>> =
            folded.iter().map(|name| (name.as_str(), None)).collect();
        let mut searches: Vec<_> =
            folded.iter().take(MAX_TYPO_SEARCHES).map(|name| TypoSearch::of(name)).collect();
        let mut candidate = String::new();
        for known in self.iter() {
            candidate.clear();
            candidate.extend(fold(known));
            if let Some(found) = known_by_folded.get_mut(candidate.as_str()) {
                found.get_or_insert(known);
            }
            let letters = letters_of(&candidate);
            searches.iter_mut().for_each(|search| search.consider(known, &candidate, letters));
        }
        let similar = |index: usize| {
            known_by_folded[folded[index].as_str()]
                .or_else(|| searches.get(index)?.nearest)
                .map(str::to_owned)
        };
        self.unknown(names.into_iter().enumerate().map(|(index, name)| (name, similar(index))).collect())
    }
}

/// Removes what people and programs spell differently in one name: letter case, kinds of space, and quotes.
fn fold(name: &str) -> impl Iterator<Item = char> {
    let letters = name.trim().chars().filter(|c| !matches!(c, '\'' | '"'));
    letters.map(|c| if c.is_whitespace() { '_' } else { c }).flat_map(char::to_lowercase)
}

/// The set of bytes in a name. One edit changes at most two members, which gives a quick lower bound on the edits.
fn letters_of(name: &str) -> u128 {
    name.bytes().fold(0, |letters, byte| letters | 1 << (byte % 128))
}

/// The search for the name that is fewest keystrokes from one that was typed.
struct TypoSearch<'a, 'known> {
    typed: &'a str,
    letters: u128,
    /// A name must take fewer edits than this to replace `nearest`.
    edits: usize,
    nearest: Option<&'known str>,
}

impl<'a, 'known> TypoSearch<'a, 'known> {
    fn of(typed: &'a str) -> Self {
        let edits = match typed.len() {
            3..8 => 2,
            8..=MAX_TYPED_BYTES => 3,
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
