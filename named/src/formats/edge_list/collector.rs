//! Numbers names in order of first appearance, and collects the rows between them.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::list::{Edge, EdgeList};
use crate::annex::{Names, TextList, next_id};
use crate::error::{Cause, Place};
use crate::spelling::MAX_NAME_BYTES;

#[derive(Default)]
pub struct Collector {
    names: TextList,
    ids: HashTable<u32>,
    hasher: DefaultHashBuilder,
    pub edges: Vec<Edge>,
    pub lone_rows: Vec<Edge>,
    pub loops: Vec<Edge>,
}

impl Collector {
    pub fn vertices(&self) -> u32 {
        self.ids.len() as u32
    }

    pub fn name(&self, id: u32) -> &str {
        str::from_utf8(self.names.get(id)).unwrap_or_default()
    }

    pub fn names(&self) -> impl Iterator<Item = (u32, &str)> {
        (0..self.vertices()).map(|id| (id, self.name(id)))
    }

    pub fn find(&self, name: &str) -> Option<u32> {
        let name = name.as_bytes();
        self.ids.find(self.hasher.hash_one(name), |&id| self.names.get(id) == name).copied()
    }

    /// The id for a name, which is added if it is new. An empty name stands for no vertex.
    pub fn id_of(&mut self, name: &str) -> Result<Option<u32>, Cause> {
        if name.is_empty() {
            return Ok(None);
        }
        if let Some(id) = self.find(name) {
            return Ok(Some(id));
        }
        if name.len() > MAX_NAME_BYTES {
            return Err(Cause::NameTooLong);
        }
        let id = next_id(self.ids.len())?;
        self.names.push(name.as_bytes());
        let hash = |id: &u32| self.hasher.hash_one(self.names.get(*id));
        self.ids.insert_unique(hash(&id), id, hash);
        Ok(Some(id))
    }

    pub fn add_row(&mut self, ends: [Option<u32>; 2], line: u64, length: Option<f64>) {
        match ends {
            [Some(u), Some(v)] if u != v => self.edges.push(Edge::new([u, v], line, length)),
            [Some(vertex), _] | [_, Some(vertex)] => {
                let row = Edge::new([vertex; 2], line, length);
                self.lone_rows.push(row);
                self.loops.extend((ends[0] == ends[1]).then_some(row));
            }
            [None, None] => {}
        }
    }

    pub fn rows(&self) -> impl Iterator<Item = &Edge> {
        self.edges.iter().chain(&self.lone_rows)
    }

    /// The start of the first line that mentions a vertex. It reads every row.
    pub fn place_of(&self, vertex: u32) -> Place {
        let lines = self.rows().filter(|row| row.ends.contains(&vertex)).map(|row| row.line);
        Place::start_of(lines.min().unwrap_or(1))
    }

    /// The same rows with each name replaced by what `spell` gives, which may be empty. Also returns the new id for each old one.
    pub fn respelled(&self, spell: impl Fn(u32, &str) -> &str) -> Result<(Self, Vec<Option<u32>>), Cause> {
        let mut new = Self::default();
        let ids = self.names().map(|(id, name)| new.id_of(spell(id, name))).collect::<Result<Vec<_>, _>>()?;
        for row in self.rows() {
            new.add_row(row.ends.map(|end| ids[end as usize]), row.line, row.length());
        }
        new.lone_rows.sort_by_key(|row| row.line);
        Ok((new, ids))
    }

    pub fn finish(self) -> EdgeList {
        let (vertices, Self { names, edges, lone_rows, loops, .. }) = (self.vertices(), self);
        EdgeList {
            vertices,
            names: Names::new(names.finish()),
            edges,
            lone_rows,
            loops,
            ..EdgeList::default()
        }
    }
}
