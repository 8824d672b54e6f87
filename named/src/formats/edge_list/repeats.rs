//! Edges that a file lists more than once.

use hashbrown::HashMap;

use super::list::{Edge, EdgeList, Occurrence};
use crate::advice::PARALLEL;
use crate::error::{Place, excerpt};
use crate::formats::reading::options::Remarks;
use crate::note::{Note, NoteKind, Tally};

#[derive(Default)]
pub struct Repeats {
    parallel: usize,
    tally: Tally,
}

impl Repeats {
    pub fn add(&mut self, list: &EdgeList, edge: &Edge, occurrence: Occurrence) {
        if !matches!(occurrence, Occurrence::First | Occurrence::Mirror { has_other_length: false }) {
            self.parallel += usize::from(occurrence == Occurrence::Parallel);
            self.tally.add_with(Place::start_of(edge.line), || list.quoted_ends(edge).join(" and "));
        }
    }

    /// Says that they count once, and then the `ending`.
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

    /// A table that lists each cable from both ends has no bridge if each row is an edge.
    fn note_on_both_directions(&self) -> Option<Note> {
        let mut surplus = HashMap::<[u32; 2], i64>::new();
        for [u, v] in self.edges.iter().map(|edge| edge.ends) {
            *surplus.entry([u.min(v), u.max(v)]).or_default() += if u < v { 1 } else { -1 };
        }
        let first = self.edges.first().filter(|_| surplus.values().all(|&surplus| surplus == 0))?;
        let message = format!(
            "every edge is listed as often in each direction, and each row counts, so none is a bridge; \
            if those are the two ends of one edge, leave out {PARALLEL} or list each edge once"
        );
        Some(NoteKind::Doubtful.note(message).at(Place::start_of(first.line)))
    }

    /// The edges of a graph, with notes on what it leaves out.
    pub fn graph_edges(&self, is_parallel: bool, remarks: &mut Remarks) -> Vec<(u32, u32)> {
        let (mut edges, mut repeats) = (Vec::new(), Repeats::default());
        for (edge, occurrence) in self.occurrences() {
            match occurrence {
                Occurrence::Mirror { .. } => {}
                Occurrence::Parallel if !is_parallel => repeats.add(self, edge, occurrence),
                Occurrence::First | Occurrence::Parallel => edges.push(edge.ends.into()),
            }
        }
        repeats.remark(self, &" without --parallel", remarks);
        if is_parallel && !self.is_mirrored {
            remarks.notes.extend(self.note_on_both_directions());
        }
        if self.has_lengths() {
            remarks.assume("the lengths are left out, as a graph keeps none");
        }
        // In a parent table, that is how a root may be written.
        let mut loops = Tally::default();
        for row in self.loops.iter().filter(|_| self.parent_end.is_none()) {
            loops.add(Place::start_of(row.line), self.names.get(row.ends[0]));
        }
        remarks.notes.extend(
            loops.into_note(NoteKind::LeftOut, |name| format!("left out the edge from {name} to itself")),
        );
        edges
    }
}
