//! A graph on the heap: the lowest level, and when edges are raised from it.

mod check;
mod credit;
mod hub;
mod level;
mod lists;
mod marks;
mod search;

use alloc::vec;
use alloc::vec::Vec;

use super::parts::{GraphBacking, MOST_SPARES, Parts, PartsMut, WritableGraph};
use super::spare_lists::SpareLists;
use crate::arena::Storage;
use crate::engine::Engine;
use crate::error::ensure;
use crate::parens::GUEST;
use crate::{Error, Heap, LabeledForest, MemoryReport, Monoid};
use credit::Credit;
use level::{Level, Removal};
use lists::{EdgeLists, Heads, ListWriter};
use marks::{Mark, Marked, Tally};

pub struct Live<M: Monoid> {
    base: Level<M>,
    /// The spare edges of all levels together.
    spare_count: u32,
    credit: Credit,
    /// The updates since there has been more than one level.
    age_of_levels: u64,
}

impl GraphBacking for Heap {
    type Parts<M: Monoid> = Live<M>;
}

impl WritableGraph for Heap {
    #[inline]
    fn writable<M: Monoid>(parts: &mut Live<M>) -> &mut impl PartsMut<M> {
        parts
    }

    fn with_values<M: Monoid, N: Monoid>(parts: Live<M>, value: impl FnMut(u32) -> N::Value) -> Live<N> {
        let Live { base, spare_count, credit, age_of_levels } = parts;
        Live { base: base.with_values(value), spare_count, credit, age_of_levels }
    }
}

impl<M: Monoid> Clone for Live<M> {
    fn clone(&self) -> Self {
        Self { base: self.base.clone(), ..*self }
    }
}

impl<M: Monoid> Live<M> {
    /// A graph with the vertices, values, spanning forest and spare edges of any other.
    pub fn copy_of<S: Storage, P: Parts<M, S>>(source: &P) -> Self {
        source.with_spare_lists(|lists| Self::copy_with_lists(source, lists))
    }

    fn copy_with_lists<S: Storage, P: Parts<M, S>>(source: &P, lists: &SpareLists) -> Self {
        let (forest, mut writer) =
            (source.forest(), ListWriter::with_room_for(lists.far_ends.len(), lists.id_bound()));
        // Counting a run's vertices that have spare edges looks up each id. A bit for each fits in the cache where their marks do not.
        let mut has_spares = vec![0u64; lists.id_bound().div_ceil(64) as usize];
        for id in 0..lists.id_bound() {
            has_spares[id as usize / 64] |= u64::from(!lists.of(id).is_empty()) << (id % 64);
        }
        let mark = |id, held| Mark::new(writer.push(lists.of(id)), P::value_in(held));
        let tally = |held, ids: [&[u32]; 2]| {
            let mut tally = Tally { with_spares: 0, unraised: 0, values: P::aggregate_in(held) };
            for ids in ids {
                // A guest's mark puts its id out of range.
                let has_spare = |&id: &u32| {
                    has_spares.get(id as usize / 64).map_or(0, |bits| (bits >> (id % 64)) as u32 & 1)
                };
                tally.with_spares += ids.iter().map(has_spare).sum::<u32>();
                tally.unraised += ids.iter().filter(|&id| id & GUEST == 0).count() as u32;
            }
            tally
        };
        let engine = forest.engine.to_heap_with(mark, tally);
        Self::new(LabeledForest { engine }, writer.finish())
    }

    /// A graph without values from its spanning forest and its spare edges.
    pub fn with_spares(forest: LabeledForest, lists: &SpareLists) -> Self {
        let mut writer = ListWriter::with_room_for(lists.far_ends.len(), lists.id_bound());
        let forest = forest.with_values(|id| Mark::new(writer.push(lists.of(id)), M::Value::default()));
        Self::new(forest, writer.finish())
    }

    fn new(forest: LabeledForest<Marked<M>>, spares: EdgeLists) -> Self {
        let spare_count = spares.len();
        let base = Level { forest, spares, upper: None };
        Self { base, spare_count, credit: Credit::full(spare_count), age_of_levels: 0 }
    }

    pub fn with_cluster_bound(bound: u32) -> Result<Self, Error> {
        let forest = LabeledForest { engine: Engine::empty(false).with_cluster_bound(bound)? };
        Ok(Self { base: Level { forest, ..Level::EMPTY }, ..Self::EMPTY })
    }

    pub fn withhold_credit(&mut self) {
        self.credit = Credit::NEVER;
    }

    pub fn levels(&self) -> usize {
        1 + self.base.uppers().count()
    }

    fn drop_levels(&mut self) {
        self.base.flatten();
        self.age_of_levels = 0;
    }

    #[inline]
    fn finish_update(&mut self) {
        self.credit.earn(self.base.forest.id_bound(), self.spare_count);
        if self.base.upper.is_some() {
            self.age_of_levels += 1;
            // As many updates as there are ids and spare edges pay for raising all edges again.
            if self.age_of_levels > u64::from(self.base.forest.id_bound()) + u64::from(self.spare_count) {
                self.drop_levels();
            }
        }
    }
}

impl<M: Monoid> PartsMut<M> for Live<M> {
    fn add_vertex(&mut self) -> Result<u32, Error> {
        self.base.forest.add_vertex()
    }

    fn remove_vertex(&mut self, vertex: u32) -> Result<(), Error> {
        self.base.remove_vertex(vertex).map(|()| self.finish_update())
    }

    fn withdraw_freed_id(&mut self) {
        self.base.forest.engine.withdraw_freed_id();
    }

    fn set_value(&mut self, vertex: u32, value: M::Value) -> Result<(), Error> {
        let mark = self.base.forest.value(vertex)?;
        self.base.forest.set_value(vertex, mark.with_value(value))
    }

    #[inline]
    fn insert(&mut self, edge @ [u, v]: [u32; 2]) -> Result<bool, Error> {
        if self.spare_count == MOST_SPARES && self.base.forest.connected(u, v)? {
            return Err(Error::TooManyEdges { limit: MOST_SPARES });
        }
        let joined = self.base.insert(edge);
        self.spare_count += u32::from(!joined);
        self.finish_update();
        Ok(joined)
    }

    #[inline]
    fn remove(&mut self, edge: [u32; 2]) -> Option<bool> {
        let is_split = matches!(self.base.remove(edge, &mut self.credit)?, Removal::Split);
        self.spare_count -= u32::from(!is_split);
        self.finish_update();
        Some(is_split)
    }

    fn copy_from<T: Storage, P: Parts<M, T>>(&mut self, source: &P) -> Result<(), Error> {
        *self = Self::copy_of(source);
        Ok(())
    }

    fn shrink_to_fit(&mut self) {
        self.drop_levels();
        self.base.forest.shrink_to_fit();
        self.base.spares.shrink_to_fit(&mut self.base.forest);
    }
}

impl<M: Monoid> Parts<M, Heap> for Live<M> {
    type Held = Marked<M>;
    const EMPTY: Self = Self { base: Level::EMPTY, spare_count: 0, credit: Credit::NONE, age_of_levels: 0 };
    const ARE_LISTS_SORTED: bool = false;

    #[inline]
    fn forest(&self) -> &LabeledForest<Marked<M>> {
        &self.base.forest
    }

    fn value_in(held: Mark<M::Value>) -> M::Value {
        held.value()
    }

    fn aggregate_in(held: Tally<M::Aggregate>) -> M::Aggregate {
        held.values
    }

    fn spare_count(&self) -> u32 {
        self.spare_count
    }

    fn spares_at(&self, vertex: u32) -> impl Iterator<Item = u32> + Clone {
        let above = self.base.copies_of([vertex]).enumerate().flat_map(move |(height, (level, [id]))| {
            level.own_spares_at(id).map(move |far| self.base.origin(height + 1, far))
        });
        self.base.own_spares_at(vertex).chain(above)
    }

    fn for_each_spare(&self, mut visit: impl FnMut([u32; 2])) {
        self.base.own_spares().for_each(&mut visit);
        let mut below: Option<Vec<u32>> = None;
        for upper in self.base.uppers() {
            let lower = (0..upper.level.forest.id_bound()).map(|id| upper.origin(id));
            let ids: Vec<u32> =
                lower.map(|id| below.as_ref().map_or(id, |below| below[id as usize])).collect();
            upper.level.own_spares().for_each(|edge| visit(edge.map(|id| ids[id as usize])));
            below = Some(ids);
        }
    }

    fn with_spare_lists<R>(&self, read: impl FnOnce(&SpareLists) -> R) -> R {
        let mut edges = Vec::with_capacity(self.spare_count as usize);
        self.for_each_spare(|edge| edges.push(edge));
        SpareLists::with_edges(self.base.forest.id_bound(), edges, read)
    }

    #[inline]
    fn prefetch_spares(&self, vertex: u32) {
        if vertex < self.base.forest.id_bound() {
            self.base.spares.prefetch(self.base.forest.head(vertex));
        }
    }

    fn has_spare(&self, u: u32, v: u32) -> bool {
        self.base.has_own_spare([u, v])
            || self.base.copies_of([u, v]).any(|(level, ids)| level.has_own_spare(ids))
    }

    fn is_bypassed(&self, u: u32, v: u32) -> bool {
        self.base.is_bypassed([u, v])
            || self.base.copies_of([u, v]).any(|(level, ids)| level.is_bypassed(ids))
    }

    fn memory(&self) -> MemoryReport {
        let report = self.base.memory();
        MemoryReport { spare: report.spare + size_of::<Self>() - size_of::<Level<M>>(), ..report }
    }

    fn check(&self) -> Result<(), Error> {
        self.base.check(self.base.forest.id_bound())?;
        let above: u32 = self.base.uppers().map(|upper| upper.level.spares.len()).sum();
        ensure(self.base.spares.len() + above == self.spare_count, "the spare edges are counted")
    }
}
