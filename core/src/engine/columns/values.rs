//! Values on vertices, and their aggregates over runs and stretches of a tour.

use crate::arena::{NIL, Storage, StorageMut};
use crate::engine::blocks::contents::GUEST;
use crate::engine::tour::runs::combined;
use crate::engine::tour::walk::Stretch;
use crate::engine::{Engine, Spot};
use crate::error::ensure;
use crate::parens::prefetch;
use crate::sequence::{Extent, Sequence};
use crate::{Error, Monoid};

impl<S: Storage, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    #[inline]
    pub fn value(&self, vertex: u32) -> M::Value {
        if Self::HAS_VALUES { self.values[vertex as usize] } else { M::Value::default() }
    }

    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub(super) fn prefetch_value(&self, vertex: u32) {
        if Self::HAS_VALUES {
            prefetch(&self.values, vertex as usize);
        }
    }

    /// The values by id, and the aggregates by run.
    pub fn value_columns(&self) -> (&[M::Value], &[[M::Aggregate; 2]]) {
        (&self.values, &self.aggregates)
    }

    fn stored_aggregate(&self, run: u32, extent: Extent) -> M::Aggregate {
        if Self::HAS_AGGREGATES { self.aggregates[run as usize][extent as usize] } else { M::IDENTITY }
    }

    /// Adds up the vertices among `ids` that are not guests, in order.
    #[inline]
    pub(super) fn fold<'a>(&self, ids: impl IntoIterator<Item = &'a u32>) -> M::Aggregate {
        let counted = ids.into_iter().filter(|&id| id & GUEST == 0);
        counted.fold(M::IDENTITY, |sum, &vertex| M::combine(sum, M::lift(self.value(vertex))))
    }

    /// The ids of the opening parentheses of a run, and the root's if it is the last run of its cluster.
    pub(super) fn ids_of_run(&self, run: u32) -> [&[u32]; 2] {
        let record = &self.runs[run];
        let contents = self.contents(record.block);
        let opened = contents.opens_before(record.start.into())..contents.opens_before(record.end());
        [&contents.ids[opened], &contents.ids[..usize::from(record.sibling == NIL)]]
    }

    pub(super) fn aggregate_of_run(&self, run: u32) -> M::Aggregate {
        let [opened, root] = self.ids_of_run(run);
        opened.iter().for_each(|&id| self.prefetch_value(id & !GUEST));
        self.fold(opened.iter().chain(root))
    }

    /// Whether the order of combining makes no difference, so that aggregates can be adjusted and not folded anew.
    #[inline]
    pub(super) fn is_exact() -> bool {
        Self::HAS_AGGREGATES && M::uncombine(M::IDENTITY, M::IDENTITY).is_some()
    }

    /// The aggregate of the `steps` steps from `inward` up to its reverse, out of `all`.
    pub fn side_aggregate(&self, inward: Spot, steps: u64, all: u64) -> M::Aggregate {
        let by_difference = || {
            let other_side = self.scan(self.reverse(inward), all - steps, |_| false).0;
            M::uncombine(self.tree_aggregate(inward), other_side)
        };
        // The other side is worth adding up if it is less than the two partial runs at the ends of this one.
        let is_most =
            Self::is_exact() && !inward.is_packed() && all - steps < steps.min(self.most_steps() as u64);
        is_most.then(by_difference).flatten().unwrap_or_else(|| self.scan(inward, steps, |_| false).0)
    }

    pub fn tree_aggregate(&self, corner: Spot) -> M::Aggregate {
        match corner.is_packed() {
            true => self.scan(corner, self.tour_len(corner), |_| false).0,
            false => self.stored_aggregate(self.tours().root(corner.run), Extent::Subtree),
        }
    }

    /// Adds up the vertices that count in the next `steps` steps, until `stop` holds of the sum.
    /// Returns the sum, and the vertex at which it stopped.
    pub fn scan(
        &self,
        mut from: Spot,
        mut steps: u64,
        mut stop: impl FnMut(M::Aggregate) -> bool,
    ) -> (M::Aggregate, Option<u32>) {
        let mut sum = M::IDENTITY;
        loop {
            let stretch = Stretch::of(from, steps);
            for vertex in self.counted_in(stretch) {
                sum = M::combine(sum, M::lift(self.value(vertex)));
                if stop(sum) {
                    return (sum, Some(vertex));
                }
            }
            steps -= stretch.len();
            if steps == 0 {
                return (sum, None);
            }
            from = self.skip_runs(from, &mut steps, |aggregate| {
                let longer = M::combine(sum, aggregate);
                let skips = !stop(longer);
                if skips {
                    sum = longer;
                }
                skips
            });
        }
    }

    /// Gives `visit` the vertices of the next `steps` steps that are `wanted`, until it returns something. An aggregate
    /// must be wanted exactly if some vertex in it is.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn find_among<T>(
        &self,
        mut from: Spot,
        mut steps: u64,
        wanted: impl Fn(M::Aggregate) -> bool,
        mut visit: impl FnMut(u32, M::Value) -> Option<T>,
    ) -> Option<T> {
        loop {
            let stretch = Stretch::of(from, steps);
            let values = self.counted_in(stretch).map(|vertex| (vertex, self.value(vertex)));
            let found = values
                .filter(|&(_, value)| wanted(M::lift(value)))
                .find_map(|(vertex, value)| visit(vertex, value));
            crate::work::count(stretch.len() as usize / 2);
            steps -= stretch.len();
            if found.is_some() || steps == 0 {
                return found;
            }
            from = self.skip_runs(from, &mut steps, |aggregate| !wanted(aggregate));
        }
    }

    /// The start of the first run after `from` that is not skipped, with `steps` reduced by those that are. The run in
    /// which the steps end is never skipped, so that the last stretch has a step.
    #[inline]
    fn skip_runs(&self, from: Spot, steps: &mut u64, mut skip: impl FnMut(M::Aggregate) -> bool) -> Spot {
        if from.is_packed() {
            return self.after_run(from);
        }
        self.run_start(self.tours().skip_after(from.run, |run, extent| {
            let len = match extent {
                Extent::Node => self.runs[run].len.into(),
                Extent::Subtree => self.runs[run].total(),
            };
            let skips = len < *steps && skip(self.stored_aggregate(run, extent));
            *steps -= if skips { len } else { 0 };
            skips
        }))
    }

    /// Needs sound ids.
    pub(in crate::engine) fn check_values(&self) -> Result<(), Error> {
        const RULE: &str = "aggregates add up the values";
        ensure(!Self::HAS_VALUES || self.values.len() == self.homes.len(), "each id has a value")?;
        if !Self::HAS_AGGREGATES {
            return Ok(());
        }
        ensure(self.aggregates.len() == self.runs.slots.len(), "each run has aggregates")?;
        for (run, &[own, total]) in (0..).zip(self.aggregates.iter()) {
            let expected = self.runs.get(run).map_or([M::IDENTITY; 2], |record| {
                [self.aggregate_of_run(run), combined::<M>(&self.aggregates, run, record.links.children)]
            });
            ensure([own, total] == expected, RULE)?;
        }
        Ok(())
    }
}

impl<S: StorageMut, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    /// Sets a value that has the same aggregate as the old one.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn exchange_equivalent_value(&mut self, vertex: u32, value: M::Value) {
        self.values[vertex as usize] = value;
    }

    pub fn with_values<N: Monoid>(self, mut value: impl FnMut(u32) -> N::Value) -> Engine<S, N, IDS> {
        let Self { blocks, runs, fingers, homes, guest_edges, parents, shares, shared_lengths, .. } = self;
        let mut engine = Engine { blocks, runs, fingers, homes, guest_edges, ..Engine::EMPTY };
        (engine.parents, engine.shares, engine.shared_lengths) = (parents, shares, shared_lengths);
        (engine.state, engine.kernels, engine.is_indexed) = (self.state, self.kernels, self.is_indexed);
        engine.extend_ids(engine.id_bound());
        engine.fit_run_columns();
        for vertex in (0..engine.id_bound()).filter(|_| Engine::<S, N, IDS>::HAS_VALUES) {
            if engine.home(vertex).is_ok() {
                engine.values[vertex as usize] = value(vertex);
            }
        }
        for block in 1..engine.blocks.records.slots.len() as u32 {
            if engine.blocks.records.get(block).is_some() {
                engine.refold_runs(engine.blocks.records[block].first_run, NIL);
            }
        }
        engine
    }
}
