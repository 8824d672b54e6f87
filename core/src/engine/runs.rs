//! Runs: the stretches of a tour that stay in one cluster.
//!
//! A run is in two lists. It is a node of its tree's sequence, which is in the order of the tour. It is also in its cluster's list of
//! *siblings*, which is in the order of their parentheses.

use core::hint::select_unpredictable;
use core::mem::replace;
use core::ops::{Index, IndexMut};

use bytemuck::{Pod, Zeroable};

use crate::arena::{Arena, Borrowed, Lent, NIL, Slab, Slot, Storage, StorageMut, occupied, record_at};
use crate::error::{Error, ensure};
use crate::parens::prefetch;
use crate::sequence::{Links, Sequence, have_same_root};
use crate::{MemoryReport, work};

const HEIGHT_BITS: u32 = 8;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Run {
    /// The low byte is the height of its subtree in the sequence, and the rest counts the steps in that subtree.
    summary: u64,
    pub links: Links,
    /// The offset of its first step in its cluster.
    pub start: u16,
    pub len: u16,
    pub block: u32,
    /// The next run of the same cluster.
    pub sibling: u32,
}

impl Run {
    /// The steps in its subtree.
    #[inline]
    pub fn total(&self) -> u64 {
        self.summary >> HEIGHT_BITS
    }

    #[inline]
    pub fn end(&self) -> usize {
        usize::from(self.start) + usize::from(self.len)
    }
}

impl Slot for Run {
    #[inline]
    fn is_vacant(&self) -> bool {
        self.block == NIL
    }

    #[inline]
    fn vacancy_links(&mut self) -> [&mut u32; 2] {
        [&mut self.links.prev, &mut self.links.next]
    }
}

/// All the runs of a forest.
#[derive(Clone)]
pub struct Runs<S: Storage> {
    nodes: Slab<S, S::Nodes<Run>>,
    /// Each run's parent in its sequence once more, or nothing. This array fits in the cache where the runs do not, so a climb learns
    /// its whole way early, and its cache misses overlap.
    parents: Arena<S, S::Shares<u32>>,
}

impl<S: Storage> Runs<S> {
    pub const EMPTY: Self = Self { nodes: Slab::EMPTY, parents: Arena::EMPTY };

    #[inline]
    pub fn view(&self) -> RunsView<'_> {
        RunsView { nodes: &self.nodes.slots, parents: &self.parents }
    }

    /// Every run has an index below this. The arrays of the other parts that go by run are this long.
    #[inline]
    pub fn slot_count(&self) -> usize {
        self.nodes.slots.len()
    }

    pub fn has_parents(&self) -> bool {
        self.parents.len() == self.slot_count()
    }

    /// The slots, the vacancies among them and the parents, as [`Runs::from_saved`] takes them.
    pub fn saved(&self) -> (&[Run], [u32; 2], &[u32]) {
        (&self.nodes.slots, self.nodes.vacancies(), &self.parents)
    }

    /// In a forest with the path index, the parents count as a part of that.
    pub fn memory(&self, has_path_index: bool) -> MemoryReport {
        let mut used = MemoryReport { sequence: self.nodes.used_bytes(), ..MemoryReport::default() };
        *if has_path_index { &mut used.path_index } else { &mut used.sequence } += self.parents.used_bytes();
        used.out_of(self.nodes.slots.reserved_bytes() + self.parents.reserved_bytes())
    }

    pub fn check_slots(&self) -> Result<(), Error> {
        self.nodes.check()
    }
}

impl<S: StorageMut> Runs<S> {
    #[inline]
    pub fn edit(&mut self) -> RunsMut<'_> {
        RunsMut { nodes: &mut self.nodes.slots, parents: &mut self.parents }
    }

    /// Makes a run that is in neither list yet.
    pub fn insert(&mut self, block: u32, start: usize, len: usize) -> u32 {
        self.nodes.insert(Run { block, start: start as u16, len: len as u16, ..Run::zeroed() })
    }

    pub fn remove(&mut self, run: u32) {
        self.edit().store_parent(run, NIL);
        self.nodes.remove(run);
    }

    /// Makes the array of parents as long as there are slots.
    pub fn fit_parents(&mut self) {
        self.parents.set_len(self.slot_count(), NIL);
    }

    /// Whether so many slots are vacant that updates should drop some.
    #[inline]
    pub fn is_sparse(&self) -> bool {
        self.nodes.is_sparse()
    }

    pub fn has_vacancy(&self) -> bool {
        self.nodes.has_vacancy()
    }

    /// Drops the last slot, when some slot is vacant. If that moves a run, returns its old and its new index.
    pub fn drop_last_slot(&mut self) -> Option<(u32, u32)> {
        self.nodes.drop_last()
    }

    pub fn copy_from<T: Storage>(&mut self, source: &Runs<T>) {
        self.nodes.copy_from(&source.nodes);
        self.parents.assign(&source.parents);
    }

    #[inline]
    pub fn lend(&mut self) -> Runs<Lent<'_, S::Features>> {
        Runs { nodes: self.nodes.lend(), parents: self.parents.lend() }
    }

    #[inline]
    pub fn set_vacancies(&mut self, vacancies: [u32; 2]) {
        self.nodes.set_vacancies(vacancies);
    }

    pub fn clear(&mut self) {
        self.nodes.clear();
    }

    pub fn shrink_to_fit(&mut self) {
        self.nodes.slots.shrink_to_fit();
        self.parents.shrink_to_fit();
    }
}

impl<'a> Runs<Borrowed<'a>> {
    pub fn from_saved(nodes: &'a [Run], vacancies: [u32; 2], parents: &'a [u32]) -> Self {
        Self { nodes: Slab::over(nodes, vacancies), parents: Arena::over(parents) }
    }

    pub fn reborrow<'b>(&self) -> Runs<Borrowed<'b>>
    where
        'a: 'b,
    {
        Runs { nodes: self.nodes.reborrow(), parents: self.parents.reborrow() }
    }
}

impl<S: Storage> Index<u32> for Runs<S> {
    type Output = Run;

    #[inline]
    fn index(&self, run: u32) -> &Run {
        &self.nodes[run]
    }
}

impl<S: StorageMut> IndexMut<u32> for Runs<S> {
    #[inline]
    fn index_mut(&mut self, run: u32) -> &mut Run {
        &mut self.nodes[run]
    }
}

/// The runs, as sequences to read.
#[derive(Clone, Copy)]
pub struct RunsView<'a> {
    nodes: &'a [Run],
    parents: &'a [u32],
}

impl<'a> RunsView<'a> {
    /// The run at this index, unless the slot is vacant or out of range.
    #[inline]
    pub fn get(&self, run: u32) -> Option<&'a Run> {
        record_at(self.nodes, run)
    }

    #[inline]
    pub fn iter(self) -> impl Iterator<Item = (u32, &'a Run)> + Clone {
        occupied(self.nodes)
    }

    #[inline]
    pub fn slot_count(&self) -> usize {
        self.nodes.len()
    }

    /// The root of a run's sequence, and the steps before the run in it.
    #[inline]
    pub fn steps_before(self, run: u32) -> (u32, u64) {
        self.rank(run, move |run| self[run].total())
    }

    /// Replaces each run with the root of its sequence, and leaves `NIL` as it is. All climb a level at a time, so their cache misses
    /// overlap, and only the end of the whole is mispredicted.
    pub fn climb_to_roots(self, runs: &mut [u32]) {
        fn climb(runs: &mut [u32], parent: impl Fn(u32) -> u32) {
            let mut any_parent = !NIL;
            while any_parent != NIL {
                any_parent = NIL;
                for run in &mut *runs {
                    let above = parent(*run);
                    (*run, any_parent) =
                        (select_unpredictable(above == NIL, *run, above), any_parent | above);
                }
                work::count(runs.len());
            }
        }
        match (self.nodes.is_empty(), self.parents.is_empty()) {
            (true, _) => {}
            (_, true) => climb(runs, |run| self[run].links.parent),
            (_, false) => climb(runs, |run| self.parents[run as usize]),
        }
    }

    /// `run` and its later siblings.
    #[inline]
    pub fn siblings_from(self, mut run: u32) -> impl Iterator<Item = u32> {
        core::iter::from_fn(move || {
            work::count(1);
            (run != NIL).then(|| {
                let sibling = self[run].sibling;
                replace(&mut run, sibling)
            })
        })
    }

    #[inline]
    pub fn prefetch(&self, run: u32) {
        prefetch(self.nodes, run as usize);
    }

    /// This must pass before any climb. An array of parents that is not `required` may be empty.
    pub fn check_parents(&self, is_required: bool, is_allowed: bool) -> Result<(), Error> {
        let is_kept = is_required || is_allowed && !self.parents.is_empty();
        let parents = self.nodes.iter().map(|run| run.links.parent).filter(|_| is_kept);
        ensure(parents.eq(self.parents.iter().copied()), "the column of parents repeats each run's")
    }
}

impl Index<u32> for RunsView<'_> {
    type Output = Run;

    #[inline]
    fn index(&self, run: u32) -> &Run {
        &self.nodes[run as usize]
    }
}

impl Sequence for RunsView<'_> {
    #[inline]
    fn links(&self, node: u32) -> &Links {
        &self[node].links
    }

    #[inline]
    fn height(&self, node: u32) -> u32 {
        (self[node].summary as u8).into()
    }

    #[inline]
    fn parent(&self, node: u32) -> u32 {
        self.parents.get(node as usize).copied().unwrap_or_else(|| self.links(node).parent)
    }

    /// This is nearly all of `connected`, so it chooses where to read the parents once, and not at each node.
    #[inline]
    fn together(&self, a: u32, b: u32) -> bool {
        match self.parents.is_empty() {
            true => have_same_root(a, b, |node| self.links(node).parent),
            false => have_same_root(a, b, |node| self.parents[node as usize]),
        }
    }
}

/// The runs, for changes that need no new slot.
pub struct RunsMut<'a> {
    nodes: &'a mut [Run],
    parents: &'a mut [u32],
}

impl RunsMut<'_> {
    #[inline]
    pub fn view(&self) -> RunsView<'_> {
        RunsView { nodes: self.nodes, parents: self.parents }
    }

    #[inline]
    pub fn links(&self, run: u32) -> &Links {
        &self.nodes[run as usize].links
    }

    #[inline]
    pub fn links_mut(&mut self, run: u32) -> &mut Links {
        &mut self.nodes[run as usize].links
    }

    #[inline]
    pub fn store_parent(&mut self, run: u32, parent: u32) {
        self.links_mut(run).parent = parent;
        if let Some(copy) = self.parents.get_mut(run as usize) {
            *copy = parent;
        }
    }

    /// Stores a run's height, and counts the steps of its subtree from its children's. Returns whether either changed.
    #[inline]
    pub fn pull(&mut self, run: u32, [left, right]: [u32; 2], height: u32) -> bool {
        work::count(1);
        let below = self.nodes[left as usize].total() + self.nodes[right as usize].total();
        let run = &mut self.nodes[run as usize];
        let summary = (below + u64::from(run.len)) << HEIGHT_BITS | u64::from(height);
        replace(&mut run.summary, summary) != summary
    }

    /// Puts `run` and its later siblings in the cluster `block`, one after the other from the offset `start`.
    #[inline]
    pub fn lay_out(&mut self, block: u32, mut run: u32, mut start: usize) {
        while run != NIL {
            let record = &mut self.nodes[run as usize];
            (record.block, record.start) = (block, start as u16);
            (run, start) = (record.sibling, record.end());
            work::count(1);
        }
    }

    /// Accounts for whole subtrees that were put into a run, or taken from it. Their steps cancel, so no share changes.
    #[inline]
    pub fn lengthen(&mut self, run: u32, by: isize) {
        let record = &mut self.nodes[run as usize];
        record.len = record.len.wrapping_add_signed(by as i16);
        let (block, sibling, end) = (record.block, record.sibling, record.end());
        self.lay_out(block, sibling, end);
        let mut node = run;
        while node != NIL {
            let record = &mut self.nodes[node as usize];
            record.summary = record.summary.wrapping_add_signed((by as i64) << HEIGHT_BITS);
            node = self.parents.get(node as usize).copied().unwrap_or(record.links.parent);
            work::count(1);
        }
    }
}
