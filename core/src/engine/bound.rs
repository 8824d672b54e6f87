//! The cluster bound: how large clusters and packs may be, and how that follows the size of the forest.
//!
//! When the bound changes, the blocks are not all rebalanced at once. A *sweep* visits one block with each later update.

use core::ops::RangeInclusive;

use bytemuck::{Pod, Zeroable};

use super::blocks::Columns;
use crate::error::{Error, ensure};

pub const VALID_BOUNDS: RangeInclusive<u32> = 8..=32_768;

const LOWEST_LEVEL: u32 = 4;
const HIGHEST_LEVEL: u32 = 35;

/// The bound for a forest of about `2^level` vertices on the heap. With ids, a block is 16 times as heavy to move and its
/// header matters 16 times less, so the bound is far lower.
const fn bound_at(level: u32, ids: bool) -> u32 {
    let bound = match level {
        _ if ids => 55 * level - 60,
        // Headers must be few already in a forest of 25 kB. Above that, the time of a scan matters more.
        ..18 => 3 * level * level * level + 128,
        _ => 1_000 * level - 2_500,
    };
    if bound < *VALID_BOUNDS.end() { bound } else { *VALID_BOUNDS.end() }
}

/// The base-2 logarithm of a number of vertices, rounded up.
#[inline]
pub const fn level_of(vertices: u64) -> u32 {
    if vertices <= 1 << LOWEST_LEVEL { LOWEST_LEVEL } else { (vertices - 1).ilog2() + 1 }
}

/// The fewest steps of a cluster. Smaller trees are packed.
#[inline]
pub const fn least_of(bound: usize) -> usize {
    bound / 4
}

/// The most vertices for which every index and span fits in 31 bits, however the forest is cut.
#[inline]
pub const fn vertex_limit(bound: u32, columns: Columns, path_index: bool) -> u64 {
    let by_blocks = (least_of(bound as usize) as u64) << 26;
    let by_words = if columns.ids || path_index { (1 << 31) - 1 } else { 1 << 35 };
    // Lengths triple a block's words, and their sums need the bits.
    (if by_blocks < by_words { by_blocks } else { by_words }) / if columns.lengths { 4 } else { 1 }
}

/// What the type of a forest says about its bound.
#[derive(Clone, Copy)]
pub struct Policy {
    pub has_ids: bool,
    /// The bound that fixed storage was sized for, or 0.
    pub of_storage: u32,
}

/// The part of the bound that a snapshot holds.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct SavedBound {
    /// The user's choice, or 0 to follow the number of vertices.
    chosen: u32,
    /// The most steps of a cluster, or 0 in a forest that never had a vertex.
    steps: u32,
    /// The lowest and the highest bound since the last sweep ended.
    earlier: [u32; 2],
    /// The blocks below this index may still obey any bound in `earlier`.
    unswept: u32,
}

#[derive(Clone, Copy)]
pub struct Bound {
    saved: SavedBound,
    /// The [`level_of`] the size that the bound was last set for.
    level: u32,
}

impl Bound {
    pub const UNSET: Self = Self::from_saved(SavedBound { chosen: 0, steps: 0, earlier: [0; 2], unswept: 0 });

    pub const fn from_saved(saved: SavedBound) -> Self {
        Self { saved, level: 0 }
    }

    pub fn saved(&self) -> SavedBound {
        self.saved
    }

    /// The bound of an empty forest whose user has chosen it.
    #[cfg(feature = "alloc")]
    pub fn chosen(bound: u32) -> Result<Self, Error> {
        match VALID_BOUNDS.contains(&bound) {
            true => Ok(Self::from_saved(SavedBound { chosen: bound, ..Self::UNSET.saved })),
            false => Err(Error::InvalidClusterBound { bound }),
        }
    }

    /// The bound of an empty forest with the same choice.
    #[inline]
    pub fn emptied(&self) -> Self {
        Self::from_saved(SavedBound { chosen: self.saved.chosen, ..Self::UNSET.saved })
    }

    /// This bound, ready for more updates, if a forest of so many vertices and block slots could have it on the heap. One that
    /// was saved from fixed storage, or by another release, need not be such a one.
    pub fn resumed(&self, vertices: u64, block_slots: u32, has_ids: bool) -> Option<Self> {
        let (policy, wanted) = (Policy { has_ids, of_storage: 0 }, level_of(vertices));
        let level = [wanted, wanted + 1]
            .into_iter()
            .find(|&level| self.at_level(level, policy) == self.saved.steps)?;
        Some(Self { saved: SavedBound { unswept: self.saved.unswept.min(block_slots), ..self.saved }, level })
    }

    #[inline]
    pub fn most_steps(&self) -> usize {
        self.saved.steps as usize
    }

    #[inline]
    pub fn least_steps(&self) -> usize {
        least_of(self.most_steps())
    }

    /// The bound that the user or the storage has fixed.
    #[inline]
    fn fixed(&self, policy: Policy) -> Option<u32> {
        Some(self.saved.chosen.max(policy.of_storage)).filter(|&bound| bound != 0)
    }

    #[inline]
    fn at_level(&self, level: u32, policy: Policy) -> u32 {
        self.fixed(policy).unwrap_or_else(|| bound_at(level, policy.has_ids))
    }

    /// The bound that applies now, or that will apply to the first vertex.
    #[inline]
    pub fn current(&self, policy: Policy) -> u32 {
        if self.saved.steps == 0 { self.at_level(LOWEST_LEVEL, policy) } else { self.saved.steps }
    }

    /// The highest that the bound can ever be.
    #[inline]
    pub fn ceiling(&self, policy: Policy) -> u32 {
        self.fixed(policy).unwrap_or(*VALID_BOUNDS.end())
    }

    /// Sets the bound for a forest of `vertices`, whose blocks have indices below `block_slots`. It rises when the vertices
    /// double and falls when a quarter remain, so the sweep that follows a change ends long before the next.
    #[inline]
    pub fn follow(&mut self, vertices: u64, block_slots: u32, policy: Policy) {
        let wanted = level_of(vertices);
        if wanted > self.level || wanted + 1 < self.level {
            self.change_level(wanted.max(self.level.saturating_sub(1)), block_slots, policy);
        }
    }

    /// Sets the bound of fixed storage, which never changes.
    #[inline]
    pub fn keep_at(&mut self, steps: u32) {
        self.saved.steps = steps;
    }

    fn change_level(&mut self, level: u32, block_slots: u32, policy: Policy) {
        self.level = level;
        let (steps, old) = (self.at_level(level, policy), self.saved);
        if steps != old.steps {
            let [least, most] = if old.unswept == 0 { [old.steps; 2] } else { old.earlier };
            self.saved = SavedBound {
                steps,
                unswept: block_slots,
                earlier: [least.min(steps), most.max(steps)],
                ..old
            };
        }
    }

    /// Fixes the bound at what suits `vertices`, until [`Self::release`] is given the result.
    pub fn hold_for(&mut self, vertices: u64, policy: Policy) -> Held {
        let held = self.at_level(level_of(vertices), policy);
        Held { chosen: core::mem::replace(&mut self.saved.chosen, held) }
    }

    pub fn release(&mut self, held: Held) {
        self.saved.chosen = held.chosen;
    }

    #[inline]
    pub fn is_sweeping(&self) -> bool {
        self.saved.unswept > 0
    }

    /// Moves the sweep on. The caller must bring the block at the returned index, if there is one, within the bound.
    #[inline]
    pub fn next_unswept(&mut self) -> Option<u32> {
        self.saved.unswept = self.saved.unswept.checked_sub(1)?;
        Some(self.saved.unswept)
    }

    /// The sizes that this block may have.
    pub fn sizes_of(&self, block: u32) -> RangeInclusive<usize> {
        let SavedBound { steps, earlier, unswept, .. } = self.saved;
        let [lowest, highest] = if block < unswept { earlier } else { [steps; 2] };
        least_of(lowest as usize)..=highest as usize
    }

    pub fn check(&self, has_blocks: bool, has_ids: bool) -> Result<(), Error> {
        let SavedBound { chosen, steps, earlier: [least, most], unswept } = self.saved;
        let is_valid = |steps: u32| steps == 0 || VALID_BOUNDS.contains(&steps);
        ensure(is_valid(chosen) && is_valid(steps), "the cluster bound is in range")?;
        ensure(steps != 0 || !has_blocks, "a forest with vertices has a bound")?;
        ensure(chosen == 0 || [0, chosen].contains(&steps), "a chosen bound is kept")?;
        // Tiny clusters round a huge one would give it thousands of runs, which queries go through one by one.
        let [lowest, highest] = [LOWEST_LEVEL, HIGHEST_LEVEL].map(|level| bound_at(level, has_ids));
        let is_possible = unswept == 0 || chosen == 0 && [lowest, least, steps, most, highest].is_sorted();
        ensure(is_possible, "earlier bounds are ones that followed the size")
    }
}

/// The user's choice of bound, while [`Bound::hold_for`] overrides it.
#[must_use]
pub struct Held {
    chosen: u32,
}
