//! Collects rows into a forest: numbers the names, drops repeated edges, finds cycles and roots.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashSet, HashTable};

use super::rooted::EdgeTable;
use crate::error::Cause;
use crate::store::{Names, TextList, next_id};

pub struct Graph {
    names: TextList,
    ids: HashTable<u32>,
    hasher: DefaultHashBuilder,
    edges: Vec<(u32, u32)>,
    seen_edges: HashSet<(u32, u32)>,
    /// A union-find forest in which each set's leader is its lowest id.
    leaders: Vec<u32>,
    /// The column known to hold parents. Otherwise it is the second, if the rows bear that out.
    parent_column: Option<usize>,
    rows_as_child: Vec<ChildRows>,
    has_two_parents: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum ChildRows {
    None,
    DeclaredRoot,
    HasParent,
}

impl Graph {
    pub fn new(parent_column: Option<usize>) -> Self {
        Self {
            names: TextList::default(),
            ids: HashTable::new(),
            hasher: DefaultHashBuilder::default(),
            edges: Vec::new(),
            seen_edges: HashSet::new(),
            leaders: Vec::new(),
            parent_column,
            rows_as_child: Vec::new(),
            has_two_parents: false,
        }
    }

    pub fn has_vertex(&self, name: &str) -> bool {
        self.find(name).is_some()
    }

    /// Data frames write a column of integers as `1.0` once it has an empty cell, as a root's parent is.
    pub fn number_also_written_with_point(&self) -> Option<u64> {
        (0..self.leaders.len() as u32).find_map(|id| {
            let whole = str::from_utf8(self.names.get(id).strip_suffix(b".0")?).ok()?;
            whole.parse().ok().filter(|_| self.has_vertex(whole))
        })
    }

    pub fn edges_left_out(&self) -> usize {
        self.seen_edges.len() - self.edges.len()
    }

    /// Adds a row, in which either name may be empty. True if its edge was left out for closing a cycle.
    pub fn add_row(&mut self, first: &str, second: &str) -> Result<bool, Cause> {
        let (u, v) = match (self.id_of(first)?, self.id_of(second)?) {
            (None, None) => return Ok(false),
            (Some(u), Some(v)) if u != v => (u, v),
            (Some(vertex), _) | (_, Some(vertex)) => {
                self.record_row(vertex, ChildRows::DeclaredRoot);
                return Ok(false);
            }
        };
        if !self.seen_edges.insert((u.min(v), u.max(v))) {
            return Ok(false);
        }
        let (u_leader, v_leader) = (self.leader(u), self.leader(v));
        if u_leader == v_leader {
            self.has_two_parents = true;
            return Ok(true);
        }
        self.leaders[u_leader.max(v_leader) as usize] = u_leader.min(v_leader);
        self.edges.push((u, v));
        self.record_row(if self.parent_column == Some(0) { v } else { u }, ChildRows::HasParent);
        Ok(false)
    }

    pub fn finish(mut self) -> EdgeTable {
        let vertices = self.leaders.len() as u32;
        let mut root_by_leader = vec![None; self.leaders.len()];
        for vertex in 0..vertices {
            let is_root = match self.rows_as_child[vertex as usize] {
                ChildRows::None => self.parent_column.is_some(),
                ChildRows::DeclaredRoot => self.parent_column.is_some() || !self.has_two_parents,
                ChildRows::HasParent => false,
            };
            if is_root {
                root_by_leader[self.leader(vertex) as usize].get_or_insert(vertex);
            }
        }
        let leaders = (0..vertices).filter(|&vertex| self.leaders[vertex as usize] == vertex);
        let roots = leaders.map(|leader| root_by_leader[leader as usize].unwrap_or(leader)).collect();
        EdgeTable { names: Names::new(self.names.finish()), vertices, edges: self.edges, roots }
    }

    fn record_row(&mut self, child: u32, row: ChildRows) {
        let earlier = &mut self.rows_as_child[child as usize];
        self.has_two_parents |=
            *earlier != ChildRows::None && (*earlier != row || row == ChildRows::HasParent);
        if *earlier != ChildRows::HasParent {
            *earlier = row;
        }
    }

    fn find(&self, name: &str) -> Option<u32> {
        let name = name.as_bytes();
        self.ids.find(self.hasher.hash_one(name), |&id| self.names.get(id) == name).copied()
    }

    fn id_of(&mut self, name: &str) -> Result<Option<u32>, Cause> {
        if name.is_empty() {
            return Ok(None);
        }
        if let Some(id) = self.find(name) {
            return Ok(Some(id));
        }
        let id = next_id(self.leaders.len())?;
        self.names.push(name.as_bytes());
        self.leaders.push(id);
        self.rows_as_child.push(ChildRows::None);
        let hash = |id: &u32| self.hasher.hash_one(self.names.get(*id));
        self.ids.insert_unique(hash(&id), id, hash);
        Ok(Some(id))
    }

    fn leader(&mut self, mut vertex: u32) -> u32 {
        while self.leaders[vertex as usize] != vertex {
            let above = self.leaders[self.leaders[vertex as usize] as usize];
            self.leaders[vertex as usize] = above;
            vertex = above;
        }
        vertex
    }
}
