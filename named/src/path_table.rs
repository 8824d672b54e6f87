//! Plain arrays that answer very many questions about paths faster than the forest, for more memory.

use std::fmt;

use succinct_ett::raw::PathSum;

use crate::error::Result;
use crate::forest::NamedForest;
use crate::forks::{fork_key, fork_of};
use crate::range_minima::RangeMinima;
use crate::sums::without_noise;

/// A temporary index of a forest, from [`NamedForest::path_table`]. It gives the forest's own answers and errors in O(1) each, and takes
/// about 44 bytes a vertex. Building it pays off from about one question for every 16 vertices.
#[derive(Clone)]
pub struct PathTable<'a> {
    forest: &'a NamedForest,
    by_id: Vec<Entry>,
    /// The [`fork_key`] of each vertex, in preorder.
    forks: RangeMinima,
}

#[derive(Clone, Copy, Default)]
struct Entry {
    /// The length from the root, in the core's units.
    units: i128,
    depth: u32,
    /// Its index in preorder, plus 1. A free id has 0.
    place: u32,
}

impl NamedForest {
    /// A table for very many questions about paths. O(*n*), and a few lookups for each tree.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("((a:1,b:2)c:0.5,d:4)r;")?;
    /// let [a, b, c, d] = [tree.find("a")?, tree.find("b")?, tree.find("c")?, tree.find("d")?];
    /// let table = tree.path_table();
    /// assert_eq!((table.path_length(a, d)?, table.distance(a, d)?, table.mrca(a, b)?), (5.5, 3, c));
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    #[must_use]
    pub fn path_table(&self) -> PathTable<'_> {
        let mut by_id = vec![Entry::default(); self.id_bound() as usize];
        let mut forks = Vec::with_capacity(self.vertex_count() as usize);
        self.visit_all(&mut |visit| {
            let above = |parent: u32| by_id[parent as usize].units + PathSum::of_edge(visit.length).units;
            let (units, depth) = (visit.parent.map_or(0, above), visit.depth);
            forks.push(fork_key(depth, visit.parent));
            by_id[visit.vertex as usize] = Entry { units, depth, place: forks.len() as u32 };
        });
        PathTable { forest: self, by_id, forks: RangeMinima::new(forks) }
    }
}

impl PathTable<'_> {
    /// As [`NamedForest::path_length`], bit for bit. O(1), but one lookup for the ends of an edge.
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex), [`NotConnected`](crate::ErrorKind::NotConnected).
    pub fn path_length(&self, u: u32, v: u32) -> Result<f64> {
        // Only the forest has the length of a single edge as it was given.
        let sum = self.sum(u, v).filter(|sum| sum.edges != 1);
        sum.map_or_else(|| self.forest.path_length(u, v), |sum| Ok(without_noise(sum)))
    }

    /// As [`NamedForest::distance`]. O(1).
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex), [`NotConnected`](crate::ErrorKind::NotConnected).
    pub fn distance(&self, u: u32, v: u32) -> Result<u64> {
        self.sum(u, v).map_or_else(|| self.forest.distance(u, v), |sum| Ok(sum.edges))
    }

    /// As [`NamedForest::mrca`] of two vertices. O(1).
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex), [`NotConnected`](crate::ErrorKind::NotConnected).
    pub fn mrca(&self, u: u32, v: u32) -> Result<u32> {
        self.fork(u, v).map_or_else(|| self.forest.mrca([u, v]), Ok)
    }

    /// The most recent common ancestor. Where there is none, the forest is asked for its error.
    fn fork(&self, u: u32, v: u32) -> Option<u32> {
        let place = |id: u32| Some(self.by_id.get(id as usize)?.place as usize).filter(|&place| place > 0);
        let (from, to) = (place(u)?, place(v)?);
        let shallowest = self.forks.least(from.min(to)..from.max(to));
        if u == v { Some(u) } else { fork_of(shallowest) }
    }

    fn sum(&self, u: u32, v: u32) -> Option<PathSum> {
        let [fork, u, v] = [self.fork(u, v)?, u, v].map(|id| self.by_id[id as usize]);
        let edges = u64::from(u.depth - fork.depth) + u64::from(v.depth - fork.depth);
        Some(PathSum { edges, units: (u.units - fork.units) + (v.units - fork.units) })
    }
}

impl fmt::Debug for PathTable<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PathTable").field(self.forest).finish()
    }
}
