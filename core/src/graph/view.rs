//! A graph in the bytes of a snapshot: its forest, and each vertex's spare edges in a sorted list.

use super::parts::{GraphBacking, MOST_SPARES, Parts};
use super::spare_lists::SpareLists;
use crate::arena::Borrowed;
use crate::error::ensure;
use crate::{Error, LabeledForest, MemoryReport, Monoid};

pub struct View<'a, M: Monoid> {
    pub forest: LabeledForest<M, Borrowed<'a>>,
    /// Each list is sorted.
    pub spares: SpareLists<'a>,
}

impl<'a> GraphBacking for Borrowed<'a> {
    type Parts<M: Monoid> = View<'a, M>;
}

impl<M: Monoid> Clone for View<'_, M> {
    fn clone(&self) -> Self {
        Self { forest: self.forest.clone(), ..*self }
    }
}

impl<M: Monoid> View<'_, M> {
    fn multiplicity(&self, u: u32, v: u32) -> usize {
        let list = self.spares.of(u);
        list.partition_point(|&far| far <= v) - list.partition_point(|&far| far < v)
    }

    fn check_lists(&self) -> Result<(), Error> {
        let (ends, len) = (self.spares.list_ends, self.spares.far_ends.len());
        let lists = if len == 0 { 0 } else { self.forest.id_bound() as usize };
        let is_tiled =
            ends.len() == lists && ends.is_sorted() && ends.last().map_or(0, |&end| end as usize) == len;
        ensure(is_tiled && len <= 2 * MOST_SPARES as usize, "the lists of spare edges fill their section")?;
        ensure(
            (0..lists as u32).all(|u| self.spares.of(u).is_sorted()),
            "each list of spare edges is sorted",
        )?;
        for u in 0..self.spares.id_bound() {
            for parallel in self.spares.of(u).chunk_by(PartialEq::eq) {
                let v = parallel[0];
                ensure(u != v && self.forest.connected(u, v) == Ok(true), "a spare edge closes a cycle")?;
                ensure(self.multiplicity(v, u) == parallel.len(), "a spare edge is listed at both ends")?;
            }
        }
        Ok(())
    }
}

impl<'a, M: Monoid> Parts<M, Borrowed<'a>> for View<'a, M> {
    type Held = M;

    fn forest(&self) -> &LabeledForest<M, Borrowed<'a>> {
        &self.forest
    }

    fn value_in(held: M::Value) -> M::Value {
        held
    }

    fn aggregate_in(held: M::Aggregate) -> M::Aggregate {
        held
    }

    fn spare_count(&self) -> u32 {
        (self.spares.far_ends.len() / 2) as u32
    }

    fn spares_at(&self, vertex: u32) -> impl Iterator<Item = u32> + Clone {
        self.spares.of(vertex).iter().copied()
    }

    #[cfg(feature = "alloc")]
    fn for_each_spare(&self, visit: impl FnMut([u32; 2])) {
        let ends = self.forest.vertices().flat_map(|u| self.spares_at(u).map(move |v| [u, v]));
        ends.filter(|[u, v]| u < v).for_each(visit);
    }

    #[cfg(feature = "alloc")]
    fn with_spare_lists<R>(&self, read: impl FnOnce(&SpareLists) -> R) -> R {
        read(&self.spares)
    }

    fn has_spare(&self, u: u32, v: u32) -> bool {
        self.spares.of(u).binary_search(&v).is_ok()
    }

    fn is_bypassed(&self, u: u32, v: u32) -> bool {
        self.forest.side(u, v).is_ok_and(|(inward, steps, _)| {
            let is_inside = self.forest.engine.by_id().side_test(inward, steps);
            self.forest.vertices_along(inward, steps).any(|near| !self.spares_at(near).all(&is_inside))
        })
    }

    fn memory(&self) -> MemoryReport {
        MemoryReport {
            edges: size_of_val(self.spares.list_ends) + size_of_val(self.spares.far_ends),
            ..self.forest.memory()
        }
    }

    fn check(&self) -> Result<(), Error> {
        self.forest.check_invariants()?;
        ensure(
            !self.forest.has_path_index() && !self.forest.engine.has_lengths(),
            "a graph has no path index",
        )?;
        self.check_lists()
    }
}
