//! The arguments of `from_edges`, as a count of vertices and edges between ids.

use std::collections::{HashMap, HashSet};

use pyo3::exceptions::PyMemoryError;
use succinct_ett_named::raw::excerpt;

use super::numbers::Count;
use super::sequences::{Edges, paired};
use super::texts::Names;
use crate::error::{CycleError, Failure, Result};

pub struct EdgeList {
    pub vertex_count: u32,
    pub edges: Vec<(u32, u32)>,
    /// By id. It is empty if there are no names.
    pub names: Vec<String>,
}

impl EdgeList {
    /// Without a `vertex_count`, the highest id among the ends is the last.
    pub fn of_ids(edges: &Edges, vertex_count: Option<Count>) -> Result<Self> {
        let (ids, names) = edges.0.partition();
        if let Some(name) = names.first() {
            return Err(Failure::argument(format!(
                "expected only ids in the edges, and got {}",
                excerpt(name)
            )));
        }
        let highest = || ids.iter().max().map_or(0, |&id| u64::from(id) + 1);
        let vertex_count = ensure_room(vertex_count.map_or_else(highest, |count| count.0))?;
        Ok(Self { vertex_count, edges: paired(&ids), names: Vec::new() })
    }

    /// The ends are all ids or all names. Without `names`, those get ids in the order in which they first appear.
    pub fn with_names(edges: &Edges, names: Option<Names>) -> Result<Self> {
        let (ids, ends) = edges.0.partition();
        if ends.is_empty() {
            let count = names.as_ref().map(|names| Count(names.0.len() as u64));
            return Ok(Self {
                names: names.map_or_else(Vec::new, |names| names.0),
                ..Self::of_ids(edges, count)?
            });
        }
        if !ids.is_empty() {
            return Err(Failure::argument("the ends of the edges must be all names or all ids"));
        }
        let names = match names {
            Some(names) => names.0,
            None => {
                let mut seen = HashSet::new();
                ends.iter().filter(|name| seen.insert(**name)).map(|&name| name.to_owned()).collect()
            }
        };
        let vertex_count = ensure_room(names.len() as u64)?;
        Ok(Self { vertex_count, edges: paired(&positions(&ends, &names)?), names })
    }

    /// The parent of each id, and the length of the edge to it, where each edge leads from a parent to a child.
    pub fn parents(
        &self,
        lengths: impl Iterator<Item = Option<f64>>,
    ) -> Result<Vec<(Option<u32>, Option<f64>)>> {
        let mut parents = vec![(None, None); self.vertex_count as usize];
        for (&(parent, child), length) in self.edges.iter().zip(lengths) {
            let entry = parents
                .get_mut(child as usize)
                .ok_or(succinct_ett::Error::UnknownVertex { vertex: child })?;
            if entry.0.is_some() {
                let child = mention(&self.names, child);
                return Err(Failure::argument(format!(
                    "{child} is the child in two edges; each must be (parent, child)"
                )));
            }
            *entry = (Some(parent), length);
        }
        Ok(parents)
    }

    /// Puts names into the core's refusal of a loop or a cycle. The caller may never have seen the ids.
    pub fn explain(names: &[String], error: succinct_ett::Error) -> Failure {
        match error {
            succinct_ett::Error::SelfLoop { vertex } => {
                CycleError::new_err(format!("cannot link {} to itself", mention(names, vertex))).into()
            }
            succinct_ett::Error::WouldCycle { u, v } => {
                let [u, v] = [u, v].map(|end| mention(names, end));
                CycleError::new_err(format!("the edge between {u} and {v} closes a cycle")).into()
            }
            error => error.into(),
        }
    }
}

fn mention(names: &[String], vertex: u32) -> String {
    let name = names.get(vertex as usize).filter(|name| !name.is_empty());
    name.map_or_else(|| format!("vertex {vertex}"), |name| excerpt(name))
}

/// Where each of `ends` stands in `names`.
fn positions(ends: &[&str], names: &[String]) -> Result<Vec<u32>> {
    // A name that stands there twice maps to `None`.
    let mut ids = HashMap::<&str, Option<u32>>::new();
    for (id, name) in (0..).zip(names).filter(|(_, name)| !name.is_empty()) {
        ids.entry(name).and_modify(|id| *id = None).or_insert(Some(id));
    }
    let id_of = |name: &&str| match ids.get(name) {
        Some(&Some(id)) => Ok(id),
        Some(None) => {
            Err(Failure::argument(format!("{} names several vertices; give the edges by id", excerpt(name))))
        }
        None if name.is_empty() => Err(Failure::argument("a name cannot be empty")),
        None => {
            Err(Failure::unknown_vertex(format!("{} is in an edge, but not among the names", excerpt(name))))
        }
    };
    ends.iter().map(id_of).collect()
}

/// Checks that so many vertices can be built. One large id in an edge asks for all below it, and Rust ends the process when it cannot
/// allocate, so this tries the allocation first.
fn ensure_room(vertices: u64) -> Result<u32> {
    const LIMIT: u64 = i32::MAX as u64;
    const PEAK_BYTES_A_VERTEX: usize = 48;
    if vertices > LIMIT {
        return Err(Failure::argument(format!("{vertices} vertices are more than the limit of {LIMIT}")));
    }
    let mut trial = Vec::<[u8; PEAK_BYTES_A_VERTEX]>::new();
    let outcome = trial.try_reserve_exact(vertices as usize);
    // The optimiser may otherwise drop an unused allocation, and assume that it succeeded.
    std::hint::black_box(&trial);
    match outcome {
        Ok(()) => Ok(vertices as u32),
        Err(_) => {
            Err(PyMemoryError::new_err(format!("no room for {vertices} vertices; ids count from 0")).into())
        }
    }
}
