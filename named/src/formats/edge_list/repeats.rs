//! Edges that a file lists more than once.

use super::list::{Edge, EdgeList, Occurrence};
use crate::error::{Place, excerpt};
use crate::formats::reading::options::Remarks;
use crate::note::{NoteKind, Tally};

/// The entries that were left out because an earlier one joins the same vertices.
#[derive(Default)]
pub struct Repeats {
    parallel: usize,
    tally: Tally,
}

impl Repeats {
    pub fn add(&mut self, list: &EdgeList, edge: &Edge, occurrence: Occurrence) {
        if !matches!(occurrence, Occurrence::First | Occurrence::Mirror { has_other_length: false }) {
            self.parallel += usize::from(matches!(occurrence, Occurrence::Parallel { .. }));
            self.tally.add_with(Place::start_of(edge.line), || list.quoted_ends(edge).join(" and "));
        }
    }

    /// Remarks that repeated edges count once. `ending` is appended to the note.
    pub fn remark(self, list: &EdgeList, ending: &str, remarks: &mut Remarks) {
        let ascending = list.edges.iter().filter(|edge| edge.ends[0] < edge.ends[1]).count();
        let is_doubled = self.parallel > 0 && [2 * self.parallel, 2 * ascending] == [list.edges.len(); 2];
        if list.parent_end.is_none() && !list.has_lengths() && is_doubled {
            remarks.assume("edges are listed in both directions, and count once");
        } else {
            let describe = |ends| format!("the edge between {ends} is repeated, and counts once{ending}");
            remarks.notes.extend(self.tally.into_note(NoteKind::LeftOut, describe));
        }
    }
}

impl EdgeList {
    pub(super) fn quoted_ends(&self, edge: &Edge) -> [String; 2] {
        edge.ends.map(|end| excerpt(self.names.get(end)))
    }

    pub(super) fn has_lengths(&self) -> bool {
        self.edges.iter().any(|edge| edge.length().is_some())
    }
}
