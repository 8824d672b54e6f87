//! What only the whole of a parent table shows: which parents are none, and which are missing or doubled.

use super::layout::Layout;
use crate::advice::{self, COLUMNS, NULL};
use crate::cell_values::{is_integer, is_null, without_zero_fraction};
use crate::error::{Place, Result, excerpt};
use crate::formats::edge_list::Collector;
use crate::formats::reading::options::Remarks;
use crate::note::{Note, NoteKind, Tally};

/// The rows, seen as a child and its parent each.
pub struct Parents<'a> {
    layout: &'a Layout,
    /// In a graph, only a header or an option makes a parent table, and two parents are no surprise.
    is_graph: bool,
    /// Which end is the child. If no parent is known, the first may be.
    pub child_end: usize,
    /// By id, whether a row has this vertex as its child.
    has_row: Vec<bool>,
}

impl<'a> Parents<'a> {
    pub fn new(layout: &'a Layout, is_graph: bool) -> Self {
        Self { layout, is_graph, child_end: usize::from(layout.parent_end == Some(0)), has_row: Vec::new() }
    }

    pub fn add_child(&mut self, child: u32) {
        self.has_row.resize(self.has_row.len().max(child as usize + 1), false);
        self.has_row[child as usize] = true;
    }

    pub fn has_row(&self, id: u32) -> bool {
        self.has_row.get(id as usize) == Some(&true)
    }

    /// Each edge that gives its child a second parent, as the child and the line.
    fn second_parents(&self, rows: &Collector) -> Vec<(u32, u64)> {
        let mut parents = vec![None; rows.vertices() as usize];
        let edges = rows
            .edges
            .iter()
            .map(|edge| (edge.ends[self.child_end], edge.ends[1 - self.child_end], edge.line));
        let seconds =
            edges.filter(|&(child, parent, _)| *parents[child as usize].get_or_insert(parent) != parent);
        seconds.map(|(child, _, line)| (child, line)).collect()
    }

    /// Whether there is a null that means no parent. Unless the file names a parent, that needs most other parents to
    /// have rows: beside `EU`, `NA` is North America.
    fn has_null_root(&self, rows: &Collector) -> bool {
        if !rows.names().any(|(id, name)| !self.has_row(id) && is_null(name)) {
            return false;
        } else if self.layout.parent_end.is_some() {
            return true;
        }
        let mut is_parent = vec![false; rows.vertices() as usize];
        rows.edges.iter().for_each(|edge| is_parent[edge.ends[1] as usize] = true);
        let others = || rows.names().filter(|&(id, name)| is_parent[id as usize] && !is_null(name));
        let has_row = |&(id, name): &(u32, &str)| {
            self.has_row(id) || rows.find(without_zero_fraction(name)).is_some_and(|id| self.has_row(id))
        };
        2 * others().filter(has_row).count() > others().count()
    }

    /// Whether the file says so, or no vertex has two rows as a child and some row may be a root's.
    fn is_parent_table(&self, rows: &Collector) -> bool {
        if self.layout.parent_end.is_some() || self.is_graph {
            return self.layout.parent_end.is_some();
        }
        let has_root =
            !rows.lone_rows.is_empty() || !self.layout.is_headed_as_edges && self.has_null_root(rows);
        let mut seen = vec![false; rows.vertices() as usize];
        has_root && rows.rows().all(|row| !std::mem::replace(&mut seen[row.ends[0] as usize], true))
    }

    /// Takes the parents without a row that are spelled as nulls for none, and `1.0` for `1`. Returns each id's new
    /// one, if that changes anything.
    pub fn respell(
        &mut self,
        rows: &mut Collector,
        remarks: &mut Remarks,
    ) -> Result<Option<Vec<Option<u32>>>> {
        if !self.is_parent_table(rows) {
            return Ok(None);
        }
        let has_whole_ids = rows.names().all(|(id, name)| !self.has_row(id) || is_integer(name));
        let has_null_root = self.has_null_root(rows);
        let spell = for_any_name(|id, name| match name {
            _ if self.has_row(id) => name,
            _ if is_null(name) => {
                if has_null_root {
                    ""
                } else {
                    name
                }
            }
            _ if has_whole_ids => without_zero_fraction(name),
            _ => name,
        });
        let changed = || rows.names().filter(|&(id, name)| spell(id, name) != name);
        if changed().next().is_none() {
            return Ok(None);
        }
        let nulls: Vec<_> =
            changed().filter(|(_, name)| is_null(name)).map(|(_, name)| excerpt(name)).collect();
        if !nulls.is_empty() {
            remarks.assume(format!(
                "{} means no parent (a row of its own would keep it as a vertex)",
                nulls.join(" or ")
            ));
        }
        if let Some((id, name)) = changed().find(|(_, name)| !is_null(name)) {
            remarks.assume(format!("a parent such as {} is {}", excerpt(name), excerpt(spell(id, name))));
        }
        let (respelled, ids) = rows.respelled(spell)?;
        *rows = respelled;
        for (&id, has_row) in ids.iter().zip(std::mem::take(&mut self.has_row)) {
            id.filter(|_| has_row).into_iter().for_each(|id| self.add_child(id));
        }
        Ok(Some(ids))
    }

    /// `doubted_line` has a note already, as perhaps no row at all.
    pub fn doubts(&self, rows: &Collector, doubted_line: Option<u64>, remarks: &mut Remarks) {
        let second_parents = self.second_parents(rows);
        let is_stated = self.layout.parent_end.is_some();
        if is_stated && !self.is_graph {
            let mut tally = Tally::default();
            second_parents
                .iter()
                .for_each(|&(child, line)| tally.add(Place::start_of(line), rows.name(child)));
            remarks.notes.extend(tally.into_note(NoteKind::Doubtful, |child| {
                format!(
                    "{child} has a second parent, and joins both; if the columns are wrong, give {COLUMNS}"
                )
            }));
        }
        if self.layout.is_export {
            return;
        }
        let zero = rows.find("0").filter(|&zero| !self.has_row(zero));
        let advice = format!(
            "the parent `0` has no row, and was read as a vertex (if it means no parent, give {})",
            advice::null("0")
        );
        if let Some(zero) = zero.filter(|_| is_stated && !self.layout.names_children) {
            remarks.notes.push(NoteKind::Doubtful.note(advice).at(rows.place_of(zero)));
        } else if zero.is_some()
            && (is_stated || !self.is_graph && second_parents.is_empty() && !self.layout.is_headed_as_edges)
        {
            remarks.assume(advice);
        }
        if self.is_parent_table(rows) {
            remarks.notes.extend(self.note_on_missing_parents(rows, zero, doubted_line));
        }
    }

    fn note_on_missing_parents(
        &self,
        rows: &Collector,
        zero: Option<u32>,
        doubted_line: Option<u64>,
    ) -> Option<Note> {
        let mut is_declared = vec![false; rows.vertices() as usize];
        rows.lone_rows.iter().for_each(|row| is_declared[row.ends[0] as usize] = true);
        let edges = || rows.edges.iter().filter(|edge| Some(edge.line) != doubted_line);
        let parents = || edges().map(|edge| (edge.ends[1 - self.child_end], edge.line));
        // An edge list declares its isolated vertices, and no roots.
        let has_roots = self.layout.parent_end.is_some() && !rows.lone_rows.is_empty()
            || parents().any(|(parent, _)| is_declared[parent as usize]);
        let mut missing = Tally::default();
        for (parent, line) in
            parents().filter(|&(parent, _)| has_roots && !self.has_row(parent) && Some(parent) != zero)
        {
            if !std::mem::replace(&mut is_declared[parent as usize], true) {
                missing.add(Place::start_of(line), rows.name(parent));
            }
        }
        missing.into_note(NoteKind::Doubtful, |parent| {
            format!("the parent {parent} has no row, and was read as another root; if it means no parent, give it to {NULL}")
        })
    }
}

/// Tells the compiler that a closure's result borrows from its name.
fn for_any_name<F: Fn(u32, &str) -> &str>(spell: F) -> F {
    spell
}
