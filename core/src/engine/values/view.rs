//! Adding up and searching the values along a tour.

use crate::arena::NIL;
use crate::engine::blocks::Contents;
use crate::engine::cursor::Cursor;
use crate::engine::tours::{Stretch, Tours};
use crate::error::ensure;
use crate::parens::{GUEST, prefetch};
use crate::sequence::{Extent, Sequence};
use crate::{Error, Monoid};

/// The aggregate of a run's own vertices, at [`OWN`], and that of its subtree in the sequence, at [`SUBTREE`].
pub type RunSums<M> = [<M as Monoid>::Aggregate; 2];

pub const OWN: usize = Extent::Node as usize;
pub const SUBTREE: usize = Extent::Subtree as usize;

#[inline]
pub const fn has_values<M: Monoid>() -> bool {
    size_of::<M::Value>() != 0
}

#[inline]
pub const fn has_aggregates<M: Monoid>() -> bool {
    size_of::<M::Aggregate>() != 0
}

/// Whether the monoid can take a part from a total, which also promises that the order of combining makes no difference.
#[inline]
pub fn can_subtract<M: Monoid>() -> bool {
    has_aggregates::<M>() && M::uncombine(M::IDENTITY, M::IDENTITY).is_some()
}

/// The aggregate of a node's subtree, from its own and its children's. Updates and the check must combine in this one order.
#[inline]
pub fn combined<M: Monoid>(sums: &[RunSums<M>], node: u32, [left, right]: [u32; 2]) -> M::Aggregate {
    M::combine(
        M::combine(sums[left as usize][SUBTREE], sums[node as usize][OWN]),
        sums[right as usize][SUBTREE],
    )
}

/// Adds up values by reading each of them.
pub struct Fold<'a, M: Monoid> {
    pub tours: Tours<'a>,
    pub values: &'a [M::Value],
}

impl<'a, M: Monoid> Fold<'a, M> {
    #[inline]
    pub fn value(&self, vertex: u32) -> M::Value {
        if has_values::<M>() { self.values[vertex as usize] } else { M::Value::default() }
    }

    /// Adds up the vertices among `ids` that are not guests, in order.
    #[inline]
    pub fn of_ids<'i>(&self, ids: impl IntoIterator<Item = &'i u32>) -> M::Aggregate {
        let counted = ids.into_iter().filter(|&id| id & GUEST == 0);
        counted.fold(M::IDENTITY, |sum, &vertex| M::combine(sum, M::lift(self.value(vertex))))
    }

    /// The ids of the opening parentheses of a run, and then the root's if it is the last run of its cluster.
    pub fn ids_of_run(&self, run: u32) -> [&'a [u32]; 2] {
        let record = &self.tours.runs[run];
        let Contents { parens, ids } = self.tours.blocks.contents(record.block);
        let opened = parens.opens_before(record.start.into())..parens.opens_before(record.end());
        [&ids[opened], &ids[..usize::from(record.sibling == NIL)]]
    }

    pub fn of_run(&self, run: u32) -> M::Aggregate {
        let [opened, root] = self.ids_of_run(run);
        opened.iter().for_each(|&id| prefetch(self.values, (id & !GUEST) as usize));
        self.of_ids(opened.iter().chain(root))
    }
}

/// The tours with their values and aggregates.
pub struct ValuesView<'a, M: Monoid> {
    pub(super) fold: Fold<'a, M>,
    pub(super) sums: &'a [RunSums<M>],
}

impl<M: Monoid> ValuesView<'_, M> {
    #[inline]
    fn stored(&self, run: u32, extent: Extent) -> M::Aggregate {
        if has_aggregates::<M>() { self.sums[run as usize][extent as usize] } else { M::IDENTITY }
    }

    /// The stored aggregate of the vertices that count in a run.
    #[cfg(feature = "alloc")]
    pub fn of_own_vertices(&self, run: u32) -> M::Aggregate {
        self.stored(run, Extent::Node)
    }

    /// As [`Fold::ids_of_run`].
    #[cfg(feature = "alloc")]
    pub fn ids_of_run(&self, run: u32) -> [&[u32]; 2] {
        self.fold.ids_of_run(run)
    }

    #[inline]
    fn sum(&self, from: Cursor, steps: u64) -> M::Aggregate {
        self.scan(from, steps, |_| false).0
    }

    /// The aggregate of the `steps` steps from `inward` up to its reverse, in a tour of `all` steps whose runs have at most `longest_run`.
    pub fn of_side(&self, inward: Cursor, [steps, all]: [u64; 2], longest_run: u64) -> M::Aggregate {
        let by_difference =
            || M::uncombine(self.of_tree(inward), self.sum(self.fold.tours.reverse(inward), all - steps));
        // Adding up this side would read the two partial runs at its ends. If the other side is smaller, it is subtracted from the whole.
        let is_most = can_subtract::<M>() && !inward.is_packed() && all - steps < steps.min(longest_run);
        is_most.then(by_difference).flatten().unwrap_or_else(|| self.sum(inward, steps))
    }

    #[inline]
    pub fn of_tree(&self, corner: Cursor) -> M::Aggregate {
        match corner.is_packed() {
            true => self.sum(corner, self.fold.tours.tour_len(corner)),
            false => self.stored(self.fold.tours.runs.root(corner.run), Extent::Subtree),
        }
    }

    /// Adds up the vertices that count in the next `steps` steps, until `stop` holds of the sum. Returns the sum, and the vertex at
    /// which it stopped.
    #[inline]
    pub fn scan(
        &self,
        mut from: Cursor,
        mut steps: u64,
        mut stop: impl FnMut(M::Aggregate) -> bool,
    ) -> (M::Aggregate, Option<u32>) {
        let mut sum = M::IDENTITY;
        loop {
            let stretch = Stretch::of(from, steps);
            for vertex in self.fold.tours.counted_in(stretch) {
                sum = M::combine(sum, M::lift(self.fold.value(vertex)));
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

    /// Gives `visit` each vertex of the next `steps` steps that is `wanted`, until it returns something. An aggregate must be
    /// wanted exactly if some vertex in it is.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn find_among<T>(
        &self,
        mut from: Cursor,
        mut steps: u64,
        wanted: impl Fn(M::Aggregate) -> bool,
        mut visit: impl FnMut(u32, M::Value) -> Option<T>,
    ) -> Option<T> {
        loop {
            let stretch = Stretch::of(from, steps);
            let values = self.fold.tours.counted_in(stretch).map(|vertex| (vertex, self.fold.value(vertex)));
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

    /// Returns the start of the first run after `from` that is not skipped, and reduces `steps` by the runs that are. The run in
    /// which the steps end is never skipped, so that the last stretch has a step.
    #[inline]
    fn skip_runs(&self, from: Cursor, steps: &mut u64, mut skip: impl FnMut(M::Aggregate) -> bool) -> Cursor {
        let tours = &self.fold.tours;
        if from.is_packed() {
            return tours.after_run(from);
        }
        tours.run_start(tours.runs.skip_after(from.run, |run, extent| {
            let len = match extent {
                Extent::Node => tours.runs[run].len.into(),
                Extent::Subtree => tours.runs[run].total(),
            };
            let skips = len < *steps && skip(self.stored(run, extent));
            *steps -= if skips { len } else { 0 };
            skips
        }))
    }

    /// The ids, of which `id_bound` are known, must have been checked.
    pub fn check(&self, id_bound: u32) -> Result<(), Error> {
        ensure(!has_values::<M>() || self.fold.values.len() == id_bound as usize, "each id has a value")?;
        if !has_aggregates::<M>() {
            return Ok(());
        }
        let runs = &self.fold.tours.runs;
        ensure(self.sums.len() == runs.slot_count(), "each run has aggregates")?;
        (0..).zip(self.sums).try_for_each(|(run, &sums)| {
            let expected = runs.get(run).map_or([M::IDENTITY; 2], |record| {
                [self.fold.of_run(run), combined::<M>(self.sums, run, record.links.children)]
            });
            ensure(sums == expected, "aggregates add up the values")
        })
    }
}
