//! Makes a forest of a list of edges: drops repeats, finds cycles and chooses roots.

use succinct_ett::raw::DisjointSets;

use super::list::{Edge, EdgeList, Occurrence};
use super::repeats::Repeats;
use super::rooted::RootedEdges;
use crate::advice::{GRAPH, PARALLEL, SPANNING};
use crate::error::{Cause, ErrorKind, Place, Result};
use crate::formats::reading::options::Remarks;
use crate::note::{Note, NoteKind};
use crate::spelling::counted;

/// What the rows that have a vertex as their child say about it.
#[derive(Clone, Copy, PartialEq)]
enum RowsAsChild {
    None,
    DeclaredRoot,
    HasParent,
}

pub fn note_on_spanning(left_out: u64) -> Note {
    let (edges, advice) = (
        counted(left_out, "edge", "edges"),
        if left_out > 0 { format!("; {GRAPH} keeps all edges") } else { String::new() },
    );
    NoteKind::LeftOut.note(format!("left out {edges} that would close a cycle{advice}"))
}

impl EdgeList {
    /// An edge that closes a cycle is an error, unless `is_spanning`.
    pub fn into_rooted(mut self, is_spanning: bool, remarks: &mut Remarks) -> Result<RootedEdges> {
        let mut trees = DisjointSets::new(self.vertices);
        let is_kept: Vec<_> = self.edges.iter().map(|edge| trees.unite(edge.ends[0], edge.ends[1])).collect();
        // A clean forest has no repeats, and so needs no table of its edges.
        let closing = match is_kept.contains(&false) {
            true => self.count_closing_edges(&is_kept, is_spanning, remarks)?,
            false => 0,
        };
        if is_spanning {
            remarks.notes.push(note_on_spanning(closing));
        }
        let mut is_kept = is_kept.into_iter();
        self.edges.retain(|_| is_kept.next() == Some(true));
        let roots = self.roots(trees, closing > 0);
        Ok(RootedEdges { list: self, roots })
    }

    fn count_closing_edges(&self, is_kept: &[bool], is_spanning: bool, remarks: &mut Remarks) -> Result<u64> {
        let (mut closing, mut repeats) = (0, Repeats::default());
        for ((edge, occurrence), &is_kept) in self.occurrences().zip(is_kept) {
            let is_mutual = self.is_parent_table && occurrence == Occurrence::Parallel { is_reversed: true };
            if !is_mutual && (occurrence != Occurrence::First || is_kept) {
                repeats.add(self, edge, occurrence);
            } else if is_spanning {
                closing += 1;
            } else {
                return Err(self.cycle(edge, is_mutual, remarks.caveat()).at(Place::start_of(edge.line)));
            }
        }
        let length = if self.has_lengths() { ", with its first length" } else { "" };
        repeats.remark(self, length, remarks);
        Ok(closing)
    }

    /// The error for an edge that closes a cycle. It `is_mutual` if its ends name each other as parent.
    fn cycle(&self, edge: &Edge, is_mutual: bool, caveat: String) -> Cause {
        let ends = self.quoted_ends(edge);
        if !is_mutual {
            return Cause::Cycle { ends, caveat };
        }
        let [u, v] = ends;
        ErrorKind::Cycle.cause(format!(
            "{u} and {v} name each other as parent, which closes a cycle; {PARALLEL} keeps both edges, and \
            {SPANNING} leaves this one out{caveat}"
        ))
    }

    /// One root for each tree, ordered by the trees' lowest ids. If the file does not say which end is the parent, the
    /// second is taken for it, provided that this gives no vertex two parents. A tree without a root in the file is rooted
    /// at its lowest id.
    fn roots(&self, mut trees: DisjointSets, had_cycles: bool) -> Vec<u32> {
        let mut rows = vec![RowsAsChild::None; self.vertices as usize];
        self.lone_rows.iter().for_each(|row| rows[row.ends[0] as usize] = RowsAsChild::DeclaredRoot);
        let (child_end, mut has_two_parents) = (usize::from(self.parent_end == Some(0)), had_cycles);
        for edge in &self.edges {
            let earlier = std::mem::replace(&mut rows[edge.ends[child_end] as usize], RowsAsChild::HasParent);
            has_two_parents |= earlier != RowsAsChild::None;
        }
        let mut root_by_set = vec![None; rows.len()];
        for (vertex, rows) in (0..).zip(rows) {
            let is_root = match rows {
                RowsAsChild::None => self.parent_end.is_some(),
                RowsAsChild::DeclaredRoot => self.parent_end.is_some() || !has_two_parents,
                RowsAsChild::HasParent => false,
            };
            if is_root {
                root_by_set[trees.root(vertex)].get_or_insert(vertex);
            }
        }
        let mut is_listed = vec![false; root_by_set.len()];
        let root_if_lowest = |vertex| {
            let set = trees.root(vertex);
            (!std::mem::replace(&mut is_listed[set], true)).then(|| root_by_set[set].unwrap_or(vertex))
        };
        (0..self.vertices).filter_map(root_if_lowest).collect()
    }
}
