//! Makes a forest of a list of edges: drops repeats, finds cycles and chooses roots.

use super::list::{EdgeList, Occurrence};
use super::repeats::Repeats;
use super::rooted::RootedEdges;
use crate::advice::GRAPH;
use crate::error::{Cause, Place, Result};
use crate::formats::reading::options::Remarks;
use crate::note::{Note, NoteKind};
use crate::spelling::counted;

#[derive(Clone, Copy, PartialEq)]
enum RowsAsChild {
    None,
    DeclaredRoot,
    HasParent,
}

/// A union-find forest in which each set's leader is its lowest id.
struct Leaders(Vec<u32>);

impl Leaders {
    fn of(&mut self, mut vertex: u32) -> u32 {
        while self.0[vertex as usize] != vertex {
            let above = self.0[self.0[vertex as usize] as usize];
            self.0[vertex as usize] = above;
            vertex = above;
        }
        vertex
    }

    /// False if they were in one set already.
    fn join(&mut self, ends: [u32; 2]) -> bool {
        let [u, v] = ends.map(|end| self.of(end));
        self.0[u.max(v) as usize] = u.min(v);
        u != v
    }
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
        let mut leaders = Leaders((0..self.vertices).collect());
        let is_kept: Vec<_> = self.edges.iter().map(|edge| leaders.join(edge.ends)).collect();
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
        let roots = self.roots(leaders, closing > 0);
        Ok(RootedEdges { list: self, roots })
    }

    fn count_closing_edges(&self, is_kept: &[bool], is_spanning: bool, remarks: &mut Remarks) -> Result<u64> {
        let (mut closing, mut repeats) = (0, Repeats::default());
        for ((edge, occurrence), &is_kept) in self.occurrences().zip(is_kept) {
            if occurrence == Occurrence::First && !is_kept && !is_spanning {
                return Err(Cause::Cycle { ends: self.quoted_ends(edge), caveat: remarks.caveat() }
                    .at(Place::start_of(edge.line)));
            }
            closing += u64::from(occurrence == Occurrence::First && !is_kept);
            repeats.add(self, edge, occurrence);
        }
        let length = if self.has_lengths() { ", with its first length" } else { "" };
        repeats.remark(self, length, remarks);
        Ok(closing)
    }

    /// One for each tree, ordered by the trees' lowest ids. Where the file names no parent, it is the second end, if
    /// the rows bear that out.
    fn roots(&self, mut leaders: Leaders, had_cycles: bool) -> Vec<u32> {
        let mut rows = vec![RowsAsChild::None; self.vertices as usize];
        self.lone_rows.iter().for_each(|row| rows[row.ends[0] as usize] = RowsAsChild::DeclaredRoot);
        let (child_end, mut has_two_parents) = (usize::from(self.parent_end == Some(0)), had_cycles);
        for edge in &self.edges {
            let earlier = std::mem::replace(&mut rows[edge.ends[child_end] as usize], RowsAsChild::HasParent);
            has_two_parents |= earlier != RowsAsChild::None;
        }
        let mut root_by_leader = vec![None; rows.len()];
        for (vertex, rows) in (0..).zip(rows) {
            let is_root = match rows {
                RowsAsChild::None => self.parent_end.is_some(),
                RowsAsChild::DeclaredRoot => self.parent_end.is_some() || !has_two_parents,
                RowsAsChild::HasParent => false,
            };
            if is_root {
                root_by_leader[leaders.of(vertex) as usize].get_or_insert(vertex);
            }
        }
        let leaders = (0..self.vertices).filter(|&vertex| leaders.0[vertex as usize] == vertex);
        leaders.map(|leader| root_by_leader[leader as usize].unwrap_or(leader)).collect()
    }
}
