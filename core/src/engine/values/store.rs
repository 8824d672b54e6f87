//! The arrays of values and aggregates.

use super::edit::{SubtreeSums, ValuesMut};
use super::view::{Fold, RunSums, ValuesView, has_aggregates, has_values};
use crate::arena::{Arena, Borrowed, Lent, Storage, StorageMut};
use crate::engine::ids::IdsView;
use crate::engine::tours::Tours;
use crate::parens::prefetch;
use crate::{MemoryReport, Monoid};

/// What the monoid `M` keeps. An array of a zero-sized type stays empty, so without values all of this does nothing.
pub struct Values<S: Storage, M: Monoid> {
    by_id: Arena<S, S::Ids<M::Value>>,
    by_run: Arena<S, S::Nodes<RunSums<M>>>,
}

impl<S: Storage, M: Monoid> Clone for Values<S, M> {
    fn clone(&self) -> Self {
        Self { by_id: self.by_id.clone(), by_run: self.by_run.clone() }
    }
}

impl<S: Storage, M: Monoid> Values<S, M> {
    pub const EMPTY: Self = Self { by_id: Arena::EMPTY, by_run: Arena::EMPTY };

    #[inline]
    pub fn view<'a>(&'a self, tours: Tours<'a>) -> ValuesView<'a, M> {
        ValuesView { fold: Fold { tours, values: &self.by_id }, sums: &self.by_run }
    }

    /// The value of a vertex that exists.
    #[inline]
    pub fn get(&self, vertex: u32) -> M::Value {
        if has_values::<M>() { self.by_id[vertex as usize] } else { M::Value::default() }
    }

    /// Starts loading the value of an id, which need not exist.
    #[inline]
    pub fn prefetch(&self, vertex: u32) {
        if has_values::<M>() {
            prefetch(&self.by_id, vertex as usize);
        }
    }

    #[inline]
    pub fn prefetch_run(&self, run: u32) {
        if has_aggregates::<M>() {
            prefetch(&self.by_run, run as usize);
        }
    }

    /// The two arrays, as [`Values::from_saved`] takes them.
    pub fn saved(&self) -> (&[M::Value], &[RunSums<M>]) {
        (&self.by_id, &self.by_run)
    }

    pub fn memory(&self) -> MemoryReport {
        let used = MemoryReport {
            values: self.by_id.used_bytes() + self.by_run.used_bytes(),
            ..MemoryReport::default()
        };
        used.out_of(self.by_id.reserved_bytes() + self.by_run.reserved_bytes())
    }
}

impl<S: StorageMut, M: Monoid> Values<S, M> {
    #[inline]
    pub fn edit<'a>(&'a mut self, tours: Tours<'a>) -> ValuesMut<'a, M> {
        ValuesMut { fold: Fold { tours, values: &self.by_id }, sums: &mut self.by_run }
    }

    #[inline]
    pub fn subtree_sums(&mut self) -> SubtreeSums<'_, M> {
        SubtreeSums(&mut self.by_run)
    }

    /// Stores a value and returns the old one. The aggregates are the caller's to mend.
    #[inline]
    pub fn replace(&mut self, vertex: u32, value: M::Value) -> M::Value {
        if has_values::<M>() { core::mem::replace(&mut self.by_id[vertex as usize], value) } else { value }
    }

    /// Gives an id the default value, if it has a slot yet.
    #[inline]
    pub fn reset(&mut self, id: u32) {
        if let Some(value) = self.by_id.get_mut(id as usize) {
            *value = M::Value::default();
        }
    }

    /// Gives each id below `bound` a value.
    #[inline]
    pub fn fit_ids(&mut self, bound: u32) {
        if has_values::<M>() {
            self.by_id.set_len(bound as usize, M::Value::default());
        }
    }

    /// Gives each vertex the value `value(id)`, and each free id the default.
    pub fn fill(&mut self, ids: IdsView, mut value: impl FnMut(u32) -> M::Value) {
        self.fit_ids(ids.bound());
        for (id, slot) in (0..).zip(self.by_id.iter_mut()).filter(|&(id, _)| ids.home(id).is_ok()) {
            *slot = value(id);
        }
    }

    /// Gives each of the runs' slots its aggregates.
    #[inline]
    pub fn fit_runs(&mut self, slots: usize) {
        if has_aggregates::<M>() {
            self.by_run.set_len(slots, [M::IDENTITY; 2]);
        }
    }

    /// Takes the values of `source`, and not its aggregates.
    pub fn assign<T: Storage>(&mut self, source: &Values<T, M>) {
        self.by_id.assign(&source.by_id);
    }

    /// Takes the values and the aggregates of a forest whose runs were copied as they are.
    pub fn copy_from<T: Storage>(&mut self, source: &Values<T, M>) {
        self.assign(source);
        self.by_run.assign(&source.by_run);
    }

    #[inline]
    pub fn lend(&mut self) -> Values<Lent<'_, S::Features>, M> {
        Values { by_id: self.by_id.lend(), by_run: self.by_run.lend() }
    }

    pub fn shrink_to_fit(&mut self) {
        self.by_id.shrink_to_fit();
        self.by_run.shrink_to_fit();
    }
}

#[cfg(feature = "alloc")]
impl<M: Monoid> Values<crate::Heap, M> {
    /// Takes a value for each id, and gives each of the runs' slots the aggregates of nothing. Neither type may be zero-sized.
    pub fn collect(&mut self, values: impl Iterator<Item = M::Value>, run_slots: usize) {
        self.by_id = Arena::over(values.collect());
        self.by_run = Arena::over(alloc::vec![[M::IDENTITY; 2]; run_slots]);
    }
}

impl<'a, M: Monoid> Values<Borrowed<'a>, M> {
    pub fn from_saved(by_id: &'a [M::Value], by_run: &'a [RunSums<M>]) -> Self {
        Self { by_id: Arena::over(by_id), by_run: Arena::over(by_run) }
    }

    pub fn reborrow<'b>(&self) -> Values<Borrowed<'b>, M>
    where
        'a: 'b,
    {
        Values { by_id: self.by_id.reborrow(), by_run: self.by_run.reborrow() }
    }
}
