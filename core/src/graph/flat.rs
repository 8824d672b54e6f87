//! A graph without levels: its forest, and each vertex's spare edges in a sorted list. Snapshots and fixed storage hold one.

use super::parts::{GraphBacking, MOST_SPARES, Parts};
use super::spare_lists::SpareLists;
use crate::arena::{Arena, Borrowed, Buffer, Features, Storage};
use crate::engine::Engine;
use crate::error::ensure;
use crate::{Error, LabeledForest, MemoryReport, Monoid};

/// `B` is the buffer of the far ends. The two arrays are those of [`SpareLists`].
pub struct Flat<M: Monoid, S: Storage, B> {
    pub forest: LabeledForest<M, S>,
    pub list_ends: Arena<S, S::Ids<u32>>,
    pub far_ends: Arena<S, B>,
}

impl<'a> GraphBacking for Borrowed<'a> {
    type Parts<M: Monoid> = Flat<M, Self, &'a [u32]>;
}

impl<M: Monoid, S: Storage, B: Clone> Clone for Flat<M, S, B> {
    fn clone(&self) -> Self {
        Self {
            forest: self.forest.clone(),
            list_ends: self.list_ends.clone(),
            far_ends: self.far_ends.clone(),
        }
    }
}

impl<M: Monoid, S: Storage, B: Buffer<Item = u32>> Flat<M, S, B> {
    #[inline]
    pub fn spares(&self) -> SpareLists<'_> {
        SpareLists { list_ends: &self.list_ends, far_ends: &self.far_ends }
    }

    fn multiplicity(&self, u: u32, v: u32) -> usize {
        let list = self.spares().of(u);
        list.partition_point(|&far| far <= v) - list.partition_point(|&far| far < v)
    }

    /// As [`Engine::check_for`], with the lists.
    pub fn check_for<F: Features>(&self) -> Result<(), Error> {
        self.forest.engine.check_for::<F>()?;
        ensure(
            !self.forest.has_path_index() && !self.forest.engine.has_lengths(),
            "a graph has no path index",
        )?;
        self.check_lists()
    }

    fn check_lists(&self) -> Result<(), Error> {
        let (ends, len) = (self.spares().list_ends, self.spares().far_ends.len());
        // A snapshot leaves out the ends of lists that are all empty.
        let lists = if S::IS_READ_ONLY && len == 0 { 0 } else { self.forest.id_bound() as usize };
        let is_tiled =
            ends.len() == lists && ends.is_sorted() && ends.last().map_or(0, |&end| end as usize) == len;
        ensure(is_tiled && len <= 2 * MOST_SPARES as usize, "the lists of spare edges fill their section")?;
        ensure(
            (0..lists as u32).all(|u| self.spares().of(u).is_sorted()),
            "each list of spare edges is sorted",
        )?;
        for u in 0..self.spares().id_bound() {
            for parallel in self.spares().of(u).chunk_by(PartialEq::eq) {
                let v = parallel[0];
                ensure(u != v && self.forest.connected(u, v) == Ok(true), "a spare edge closes a cycle")?;
                ensure(self.multiplicity(v, u) == parallel.len(), "a spare edge is listed at both ends")?;
            }
        }
        Ok(())
    }
}

impl<M: Monoid, S: Storage, B: Buffer<Item = u32>> Parts<M, S> for Flat<M, S, B> {
    type Held = M;
    const EMPTY: Self = Self {
        forest: LabeledForest { engine: Engine::empty(false) },
        list_ends: Arena::EMPTY,
        far_ends: Arena::EMPTY,
    };
    const ARE_LISTS_SORTED: bool = true;

    fn forest(&self) -> &LabeledForest<M, S> {
        &self.forest
    }

    fn value_in(held: M::Value) -> M::Value {
        held
    }

    fn aggregate_in(held: M::Aggregate) -> M::Aggregate {
        held
    }

    fn spare_count(&self) -> u32 {
        (self.spares().far_ends.len() / 2) as u32
    }

    fn spares_at(&self, vertex: u32) -> impl Iterator<Item = u32> + Clone {
        self.spares().of(vertex).iter().copied()
    }

    #[cfg(feature = "alloc")]
    fn for_each_spare(&self, visit: impl FnMut([u32; 2])) {
        let ends = self.forest.vertices().flat_map(|u| self.spares_at(u).map(move |v| [u, v]));
        ends.filter(|[u, v]| u < v).for_each(visit);
    }

    #[cfg(feature = "alloc")]
    fn with_spare_lists<R>(&self, read: impl FnOnce(&SpareLists) -> R) -> R {
        read(&self.spares())
    }

    fn has_spare(&self, u: u32, v: u32) -> bool {
        self.spares().of(u).binary_search(&v).is_ok()
    }

    fn is_bypassed(&self, u: u32, v: u32) -> bool {
        self.forest.side(u, v).is_ok_and(|(inward, steps, _)| {
            let is_inside = self.forest.engine.by_id().side_test(inward, steps);
            self.forest.vertices_along(inward, steps).any(|near| !self.spares_at(near).all(&is_inside))
        })
    }

    fn memory(&self) -> MemoryReport {
        let forest = self.forest.memory();
        let edges = self.list_ends.used_bytes() + self.far_ends.used_bytes();
        let beside = if S::INLINE { size_of::<Self>() - size_of_val(&self.forest) } else { edges };
        MemoryReport { edges, spare: 0, ..forest }.out_of(forest.total() + beside)
    }

    fn check(&self) -> Result<(), Error> {
        self.check_for::<S::Features>()
    }
}
