//! Notices extended Newick, in which vertices that share a tag such as `#H1` are one vertex of a network.

use hashbrown::HashSet;

use crate::error::Place;
use crate::note::{Note, NoteKind, Tally};

#[derive(Default)]
pub struct Hybrids {
    tags_in_tree: HashSet<String>,
    repeated: Tally,
}

impl Hybrids {
    pub fn start_tree(&mut self) {
        // `clear` takes time for the set's whole capacity, so after one large tree it would slow every later one.
        if !self.tags_in_tree.is_empty() {
            self.tags_in_tree = HashSet::new();
        }
    }

    pub fn see(&mut self, label: &str, place: Place) {
        let Some(tag) = label.rfind('#').map(|start| &label[start..]) else { return };
        let kind = tag.trim_end_matches(|c: char| c.is_ascii_digit());
        if kind != tag && matches!(kind, "#H" | "#LGT" | "#R") && !self.tags_in_tree.insert(tag.to_owned()) {
            self.repeated.add(place, tag);
        }
    }

    pub fn into_note(self) -> Option<Note> {
        self.repeated.into_note(NoteKind::Doubtful, |tag| {
            format!(
                "{tag} marks a hybrid vertex of a network, but each mention was read as a vertex of a tree"
            )
        })
    }
}
