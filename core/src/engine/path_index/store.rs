//! The shares of all runs as they are stored, and how each change to a sequence changes them.

use core::marker::PhantomData;
use core::ops::Range;

use bytemuck::{Pod, Zeroable};

use super::shares::Shares;
use super::span::{Measure, Span, span_in};
use crate::arena::{Arena, Borrowed, Features, Lent, NIL, Storage, StorageMut};
use crate::engine::runs::RunsView;
use crate::engine::tours::Tours;
use crate::parens::prefetch;
use crate::sequence::{LEFT, Sequence};
use crate::{MemoryReport, work};

/// The numbers of edges in some [`Shares`].
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct StoredShares {
    outer: [u32; 2],
    /// This is `own` minus `across`, of which at least one is 0.
    middle: i32,
    shared: [u16; 2],
}

/// The total lengths of the same edges.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct StoredLengths {
    outer: [i128; 2],
    middle: i128,
    shared: [i128; 2],
}

/// The shares of each run. In a forest without the index it is empty, and its methods do nothing.
#[derive(Clone)]
pub struct PathIndex<S: Storage> {
    counts: Arena<S, S::Shares<StoredShares>>,
    /// This is empty in a forest without lengths.
    lengths: Arena<S, S::SharedLengths<StoredLengths>>,
    /// Fixed storage ignores this, since its type decides.
    is_kept: bool,
}

impl<S: Storage> PathIndex<S> {
    pub const fn new(is_kept: bool) -> Self {
        Self { counts: Arena::EMPTY, lengths: Arena::EMPTY, is_kept: is_kept && !S::INLINE }
    }

    #[inline]
    pub fn is_kept(&self) -> bool {
        if S::INLINE { S::Features::PATH_INDEX } else { self.is_kept }
    }

    #[inline]
    pub fn view(&self) -> IndexView<'_> {
        IndexView { counts: &self.counts, lengths: &self.lengths }
    }

    /// The two arrays, as [`PathIndex::from_saved`] takes them.
    pub fn saved(&self) -> (&[StoredShares], &[StoredLengths]) {
        (&self.counts, &self.lengths)
    }

    pub fn memory(&self) -> MemoryReport {
        let (path_index, lengths) = (self.counts.used_bytes(), self.lengths.used_bytes());
        let used = MemoryReport { path_index, lengths, ..MemoryReport::default() };
        used.out_of(self.counts.reserved_bytes() + self.lengths.reserved_bytes())
    }
}

impl<S: StorageMut> PathIndex<S> {
    #[inline]
    pub fn edit(&mut self) -> IndexMut<'_, S::Features> {
        IndexMut { counts: &mut self.counts, lengths: &mut self.lengths, features: PhantomData }
    }

    /// Gives each of the runs' slots its shares, with or without their lengths.
    #[inline]
    pub fn fit(&mut self, run_slots: usize, has_lengths: bool) {
        if self.is_kept() {
            self.counts.set_len(run_slots, StoredShares::zeroed());
        }
        if has_lengths {
            self.lengths.set_len(run_slots, StoredLengths::zeroed());
        }
    }

    pub fn copy_from<T: Storage>(&mut self, source: &PathIndex<T>) {
        self.counts.assign(&source.counts);
        self.lengths.assign(&source.lengths);
    }

    #[inline]
    pub fn lend(&mut self) -> PathIndex<Lent<'_, S::Features>> {
        PathIndex { counts: self.counts.lend(), lengths: self.lengths.lend(), is_kept: self.is_kept }
    }

    pub fn drop_lengths(&mut self) {
        self.lengths.truncate(0);
    }

    pub fn shrink_to_fit(&mut self) {
        self.counts.shrink_to_fit();
        self.lengths.shrink_to_fit();
    }
}

impl<'a> PathIndex<Borrowed<'a>> {
    pub fn from_saved(counts: &'a [StoredShares], lengths: &'a [StoredLengths], is_kept: bool) -> Self {
        Self { counts: Arena::over(counts), lengths: Arena::over(lengths), is_kept }
    }

    pub fn reborrow<'b>(&self) -> PathIndex<Borrowed<'b>>
    where
        'a: 'b,
    {
        PathIndex { counts: self.counts.reborrow(), lengths: self.lengths.reborrow(), is_kept: self.is_kept }
    }
}

#[derive(Clone, Copy)]
pub struct IndexView<'a> {
    pub(super) counts: &'a [StoredShares],
    pub(super) lengths: &'a [StoredLengths],
}

impl IndexView<'_> {
    /// The shares of a node, mirrored if `side` is the right.
    #[inline]
    pub fn facing<L: Measure>(self, node: u32, side: usize) -> Shares<L> {
        let counts = &self.counts[node as usize];
        let lengths = || &self.lengths[node as usize];
        let outer = |side: usize| Span::of(counts.outer[side & 1], || lengths().outer[side & 1]);
        let shared = |side: usize| Span::of(counts.shared[side & 1].into(), || lengths().shared[side & 1]);
        let middle = Span::of(counts.middle as u32, || lengths().middle);
        let own = core::hint::select_unpredictable(counts.middle > 0, middle, Span::default());
        Shares {
            outer: [outer(side), outer(side ^ 1)],
            own,
            shared: [shared(side), shared(side ^ 1)],
            across: own - middle,
        }
    }

    #[inline]
    pub fn get<L: Measure>(self, node: u32) -> Shares<L> {
        self.facing(node, LEFT)
    }

    /// Starts loading what a climb reads of a node.
    #[inline]
    pub fn prefetch<L: Measure>(self, node: u32) {
        prefetch(self.counts, node as usize);
        if L::default().length().is_some() {
            let lengths: &[i128] = bytemuck::cast_slice(self.lengths);
            [0, 2].into_iter().for_each(|field| prefetch(lengths, 5 * node as usize + field));
        }
    }
}

/// The shares, for changes that need no new slot. `F` says what the storage can hold, so that no other code is linked.
pub struct IndexMut<'a, F> {
    counts: &'a mut [StoredShares],
    lengths: &'a mut [StoredLengths],
    features: PhantomData<F>,
}

/// Calls a method with the [`Measure`] that the index has, or not at all if there is no index.
macro_rules! by_measure {
    ($index:expr, $method:ident($($argument:expr),*)) => {
        if $index.has_lengths() {
            $index.cold(|index| index.$method::<i128>($($argument),*));
        } else if $index.has_counts() {
            $index.$method::<()>($($argument),*);
        }
    };
}

impl<F: Features> IndexMut<'_, F> {
    #[inline]
    fn has_counts(&self) -> bool {
        F::PATH_INDEX && !self.counts.is_empty()
    }

    #[inline]
    fn has_lengths(&self) -> bool {
        F::LENGTHS && !self.lengths.is_empty()
    }

    /// Keeps the arithmetic on lengths out of the loops that forests without them run.
    #[inline(never)]
    fn cold(&mut self, change: impl FnOnce(&mut Self)) {
        change(self);
    }

    #[inline]
    fn facing<L: Measure>(&self, node: u32, side: usize) -> Shares<L> {
        IndexView { counts: self.counts, lengths: self.lengths }.facing(node, side)
    }

    #[inline]
    fn store<L: Measure>(&mut self, node: u32, side: usize, shares: Shares<L>) {
        let (counts, middle) = (&mut self.counts[node as usize], shares.own - shares.across);
        counts.middle = middle.edges as i32;
        for end in 0..2 {
            counts.outer[(side ^ end) & 1] = shares.outer[end].edges;
            counts.shared[(side ^ end) & 1] = shares.shared[end].edges as u16;
        }
        if let Some(length) = middle.measure.length() {
            let lengths = &mut self.lengths[node as usize];
            lengths.middle = length;
            for end in 0..2 {
                lengths.outer[(side ^ end) & 1] = shares.outer[end].length();
                lengths.shared[(side ^ end) & 1] = shares.shared[end].length();
            }
        }
    }

    /// The shares of a node in an index without lengths, mirrored if `side` is the right.
    #[inline]
    pub fn counts(&self, node: u32, side: usize) -> Shares<()> {
        self.facing(node, side)
    }

    #[inline]
    pub fn set_counts(&mut self, node: u32, shares: Shares<()>) {
        self.store(node, LEFT, shares);
    }

    /// The span of some steps of a block, by a scan, or `None` if there is no index that would need it.
    #[inline]
    pub fn scan(&self, tours: &Tours, block: u32, steps: Range<usize>) -> Option<Span<i128>> {
        self.has_counts().then(|| match self.has_lengths() {
            true => span_in(tours, block, steps),
            false => Span::of(span_in::<()>(tours, block, steps).edges, || 0),
        })
    }

    /// The span of a node's run, which has no length in a forest without them.
    pub fn own_span(&self, node: u32) -> Span<i128> {
        match self.has_lengths() {
            true => self.facing(node, LEFT).own_span(),
            false => Span::of(self.facing::<()>(node, LEFT).own_span().edges, || 0),
        }
    }

    #[inline]
    pub fn copy(&mut self, from: u32, to: u32) {
        if self.has_counts() {
            self.counts[to as usize] = self.counts[from as usize];
        }
        if self.has_lengths() {
            self.lengths[to as usize] = self.lengths[from as usize];
        }
    }

    /// Gives a slot that has become vacant the sentinel's empty shares.
    #[inline]
    pub fn clear(&mut self, node: u32) {
        self.copy(NIL, node);
    }

    /// Adds to the length of an edge whose steps lie in two different runs. Each share that counts the edge changes: those from
    /// the two runs up to the node at which the steps cancel.
    pub fn add_to_length(&mut self, sequence: RunsView, runs: [u32; 2], by: i128) {
        let routes = sequence.routes(runs, |_| ());
        let top = routes[0].shared_depth(routes[1]);
        let mut node = runs[0];
        for (run, route) in runs.into_iter().zip(routes) {
            node = run;
            for depth in (top + 1..=route.depth).rev() {
                let lengths = &mut self.lengths[node as usize];
                *if node == run { &mut lengths.middle } else { &mut lengths.outer[route.side_at(depth)] } +=
                    by;
                node = sequence[node].links.parent;
                work::count(1);
            }
        }
        let lengths = &mut self.lengths[node as usize];
        match runs.iter().position(|&run| run == node) {
            Some(own) => lengths.shared[routes[own ^ 1].side_at(top)] += by,
            // The steps lie in the two subtrees, so the edge is in `across`.
            None => lengths.middle -= by,
        }
    }

    /// The `child` on `side` of `parent` rises above it.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub fn rotate(&mut self, child: u32, parent: u32, side: usize) {
        by_measure!(self, rotate_as(child, parent, side));
    }

    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    fn rotate_as<L: Measure>(&mut self, child: u32, parent: u32, side: usize) {
        let [risen, sunk] = self.facing::<L>(child, side).rotated(self.facing(parent, side));
        self.store(child, side, risen);
        self.store(parent, side, sunk);
    }

    /// The run of `node` becomes two with these spans, and `rest` its right child.
    pub fn divide(&mut self, node: u32, rest: u32, spans: [Span<i128>; 2]) {
        by_measure!(self, divide_as(node, rest, spans));
    }

    fn divide_as<L: Measure>(&mut self, node: u32, rest: u32, spans: [Span<i128>; 2]) {
        let spans = spans.map(|span| Span::<L>::of(span.edges, || span.measure));
        let [upper, lower] = self.facing(node, LEFT).divided(spans);
        self.store(node, LEFT, upper);
        self.store(rest, LEFT, lower);
    }

    /// `upper` and its child on `side` become the node `kept`. Whatever lies between their runs cancels.
    pub fn fuse(&mut self, upper: u32, lower: u32, side: usize, kept: u32) {
        by_measure!(self, fuse_as(upper, lower, side ^ 1, kept));
    }

    fn fuse_as<L: Measure>(&mut self, upper: u32, lower: u32, facing: usize, kept: u32) {
        self.store(kept, facing, self.facing::<L>(upper, facing).fused(self.facing(lower, facing)));
    }

    /// A tour is to start at `run`, which is at the top. Its right subtree, `after`, becomes the left one of
    /// `old_first`. That was the first run, and is the root of the tree of all runs that came before `run`.
    pub fn restart(&mut self, run: u32, after: u32, old_first: u32) {
        by_measure!(self, restart_as(run, after, old_first));
    }

    fn restart_as<L: Measure>(&mut self, run: u32, after: u32, old_first: u32) {
        let [top, after, rest] = [run, after, old_first].map(|node| self.facing::<L>(node, LEFT));
        self.store(old_first, LEFT, rest.with_left(after.span(), top.own_span()));
        self.store(run, LEFT, Shares::cancelled_by_right(top.own_span()));
    }
}
