//! Whether a table lists children with their parents, and the rules for how a parent may be spelled. Only the whole
//! table shows these.

use crate::cell_values::{is_integer, is_null, without_zero_fraction};
use crate::error::{Result, excerpt};
use crate::formats::edge_list::Collector;
use crate::formats::reading::options::Remarks;
use crate::formats::table::layout::Layout;

/// The rows, seen as a child and its parent each.
pub struct Parents<'a> {
    pub(super) layout: &'a Layout,
    /// In a graph, only a header or an option makes a parent table, and two parents are no surprise.
    pub(super) is_graph: bool,
    /// Which end is the child. If no end is known to be the parent, it is the first.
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

    /// A table is a parent table if its header or an option names a parent. For a forest it is also one if some row may be
    /// a root's, and no vertex is the child in two rows.
    pub fn is_parent_table(&self, rows: &Collector) -> bool {
        if self.layout.parent_end.is_some() || self.is_graph {
            return self.layout.parent_end.is_some();
        }
        let has_root =
            !rows.lone_rows.is_empty() || !self.layout.is_headed_as_edges && self.has_null_root(rows);
        let mut seen = vec![false; rows.vertices() as usize];
        has_root && rows.rows().all(|row| !std::mem::replace(&mut seen[row.ends[0] as usize], true))
    }

    /// Renames each parent without a row of its own to its `meaning`, if it has another. Returns the new id for each old
    /// one, if that changed anything.
    pub fn respell(
        &mut self,
        rows: &mut Collector,
        remarks: &mut Remarks,
        meaning: for<'n> fn(&ParentColumn, &'n str) -> Option<&'n str>,
    ) -> Result<Option<Vec<Option<u32>>>> {
        if !self.is_parent_table(rows) {
            return Ok(None);
        }
        let has_whole_ids = rows.names().all(|(id, name)| !self.has_row(id) || is_integer(name));
        let column = ParentColumn { has_whole_ids, has_null_root: self.has_null_root(rows) };
        let spell =
            for_any_name(
                |id, name| if self.has_row(id) { name } else { meaning(&column, name).unwrap_or(name) },
            );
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
}

/// What the rules for a parent's spelling know about the whole table.
pub struct ParentColumn {
    /// Whether every child is a whole number.
    has_whole_ids: bool,
    /// Whether nulls mean no parent here.
    has_null_root: bool,
}

/// An empty name stands for no vertex.
pub fn null_parent<'a>(column: &ParentColumn, name: &'a str) -> Option<&'a str> {
    (column.has_null_root && is_null(name)).then_some("")
}

pub fn whole_parent<'a>(column: &ParentColumn, name: &'a str) -> Option<&'a str> {
    let whole = without_zero_fraction(name);
    (column.has_whole_ids && whole != name && !is_null(name)).then_some(whole)
}

/// Tells the compiler that a closure's result borrows from its name.
fn for_any_name<F: Fn(u32, &str) -> &str>(spell: F) -> F {
    spell
}
