//! Chooses the edges of a graph from a list that may repeat them.

use hashbrown::HashSet;

use super::list::{Edge, EdgeList, Occurrence};
use super::repeats::Repeats;
use crate::advice::{BOTH_WAYS, PARALLEL};
use crate::error::Place;
use crate::formats::reading::options::{ReadOptions, Remarks};
use crate::note::{Note, NoteKind, Tally};
use crate::spelling::counted;

#[derive(Default)]
pub struct GraphEdges<'a> {
    pub edges: Vec<(u32, u32)>,
    /// The entries that were left out as repeats. They are kept only if the options ask for a note on repeated bridges.
    pub repeats: Vec<&'a Edge>,
}

impl EdgeList {
    /// The edges of a graph, with notes on what it leaves out.
    pub fn graph_edges(&self, options: &ReadOptions, remarks: &mut Remarks) -> GraphEdges<'_> {
        let keeps_parallel_edges = options.keeps_parallel_edges();
        let (mut chosen, mut repeats, mut reversed) = (GraphEdges::default(), Repeats::default(), 0);
        for (edge, occurrence) in self.occurrences() {
            match occurrence {
                Occurrence::First => chosen.edges.push(edge.ends.into()),
                Occurrence::Mirror { .. } => {}
                Occurrence::Parallel { is_reversed } if keeps_parallel_edges => {
                    reversed += usize::from(is_reversed);
                    chosen.edges.push(edge.ends.into());
                }
                Occurrence::Parallel { .. } => {
                    repeats.add(self, edge, occurrence);
                    chosen.repeats.extend(options.notes_repeated_bridges.then_some(edge));
                }
            }
        }
        repeats.remark(self, &format!(" without {PARALLEL}"), remarks);
        // Each reversed entry pairs off with one earlier entry, so this holds only if every entry has its reverse.
        if 2 * reversed == self.edges.len() {
            remarks.notes.extend(self.edges.first().map(note_on_both_directions));
        }
        if self.has_lengths() {
            remarks.assume("the lengths are left out, as a graph keeps none");
        }
        remarks.notes.extend(self.note_on_loops());
        chosen
    }

    /// A parent table gets no such note, because a root may be written there as its own parent.
    fn note_on_loops(&self) -> Option<Note> {
        let mut loops = Tally::default();
        for row in self.loops.iter().filter(|_| self.parent_end.is_none()) {
            loops.add(Place::start_of(row.line), self.names.get(row.ends[0]));
        }
        loops.into_note(NoteKind::LeftOut, |name| format!("left out the edge from {name} to itself"))
    }

    /// Counts the `bridges` that are among the `repeats`. They would be no bridges if each row were an edge.
    pub fn note_on_repeated_bridges(
        &self,
        repeats: &[&Edge],
        bridges: impl IntoIterator<Item = (u32, u32)>,
    ) -> Option<Note> {
        let ordered = |(u, v): (u32, u32)| (u.min(v), u.max(v));
        let mut bridges: HashSet<_> = bridges.into_iter().map(ordered).collect();
        let all = counted(bridges.len() as u64, "bridge", "bridges");
        let mut repeated = repeats.iter().filter(|edge| bridges.remove(&ordered(edge.ends.into())));
        let first = repeated.next()?;
        let (count, [u, v]) = (counted(1 + repeated.count() as u64, "is", "are"), self.quoted_ends(first));
        let message = format!(
            "of {all}, {count} listed in repeated rows, first that between {u} and {v}; if each row is an edge of \
            its own, give {PARALLEL}, or {BOTH_WAYS} if a two-way edge is listed from both ends"
        );
        Some(NoteKind::Doubtful.note(message).at(Place::start_of(first.line)))
    }
}

/// A table that lists each cable from both ends has no bridge if each row is an edge.
fn note_on_both_directions(first: &Edge) -> Note {
    let message = format!(
        "every edge is listed as often in each direction, and each row counts, so none is a bridge; \
        if those are the two ends of one edge, give {BOTH_WAYS}"
    );
    NoteKind::Doubtful.note(message).at(Place::start_of(first.line))
}
