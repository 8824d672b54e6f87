//! How large clusters and packs may be, and how that follows the size of the forest.

use core::ops::RangeInclusive;

use crate::arena::{Storage, StorageMut};
use crate::engine::Engine;
use crate::engine::blocks::layout::Riders;
use crate::{Error, Monoid};

pub const VALID_BOUNDS: RangeInclusive<u32> = 8..=32_768;

const LOWEST_LEVEL: u32 = 4;
const HIGHEST_LEVEL: u32 = 35;

/// The bound for a forest of about `2^level` vertices on the heap.
/// With ids, a block is 16 times as heavy to move and its headers weigh 16 times less.
const fn bound_at(level: u32, ids: bool) -> u32 {
    let bound = match level {
        _ if ids => 55 * level - 60,
        // Headers must be few already in a forest of 25 kB. Above that, the time of a scan matters more.
        ..18 => 3 * level * level * level + 128,
        _ => 1_000 * level - 2_500,
    };
    if bound < *VALID_BOUNDS.end() { bound } else { *VALID_BOUNDS.end() }
}

pub const fn level_of(vertices: u64) -> u32 {
    if vertices <= 1 << LOWEST_LEVEL { LOWEST_LEVEL } else { (vertices - 1).ilog2() + 1 }
}

/// The fewest steps of a cluster. Smaller trees are packed.
pub const fn least_of(bound: usize) -> usize {
    bound / 4
}

/// The most vertices for which every index and span fits in 31 bits, however the forest is cut.
pub const fn vertex_limit(bound: u32, riders: Riders, path_index: bool) -> u64 {
    let by_blocks = (least_of(bound as usize) as u64) << 26;
    let by_words = if riders.ids || path_index { (1 << 31) - 1 } else { 1 << 35 };
    // Lengths triple a block's words, and their sums need the bits.
    (if by_blocks < by_words { by_blocks } else { by_words }) / if riders.lengths { 4 } else { 1 }
}

#[derive(Clone, Copy)]
pub struct Bound {
    /// The user's choice, or 0 to follow the number of vertices.
    pub chosen: u32,
    /// The most steps of a cluster, or 0 in a forest that never had a vertex.
    pub steps: u32,
    pub level: u32,
    /// The blocks below this index may still obey any bound in `earlier`.
    pub unswept: u32,
    pub earlier: [u32; 2],
}

impl Bound {
    pub const UNSET: Self = Self { chosen: 0, steps: 0, level: 0, unswept: 0, earlier: [0; 2] };

    /// Whether the earlier bounds are ones that a forest can have had. Tiny clusters round a huge one would give
    /// it thousands of runs, which queries go through one by one.
    pub fn has_possible_past(&self, ids: bool) -> bool {
        let ([least, most], [lowest, highest]) =
            (self.earlier, [LOWEST_LEVEL, HIGHEST_LEVEL].map(|level| bound_at(level, ids)));
        self.unswept == 0 || self.chosen == 0 && [lowest, least, self.steps, most, highest].is_sorted()
    }
}

impl<S: Storage, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    /// The bound that the user or the storage fixed, or 0.
    pub(in crate::engine) fn fixed_bound(&self) -> u32 {
        self.state.bound.chosen.max(S::LIMITS.cluster_bound)
    }

    pub fn cluster_bound(&self) -> u32 {
        if self.state.bound.steps == 0 { self.bound_for(LOWEST_LEVEL) } else { self.state.bound.steps }
    }

    fn bound_for(&self, level: u32) -> u32 {
        if self.fixed_bound() == 0 { bound_at(level, IDS) } else { self.fixed_bound() }
    }

    #[inline]
    pub(in crate::engine) fn most_steps(&self) -> usize {
        self.state.bound.steps as usize
    }

    #[inline]
    pub(in crate::engine) fn least_steps(&self) -> usize {
        least_of(self.most_steps())
    }

    pub fn vertex_limit(&self) -> u64 {
        self.vertex_limit_with(self.has_lengths())
    }

    pub fn vertex_limit_with(&self, lengths: bool) -> u64 {
        let bound = if self.fixed_bound() == 0 { *VALID_BOUNDS.end() } else { self.fixed_bound() };
        vertex_limit(bound, Riders { ids: IDS, lengths }, self.has_path_index()).min(S::LIMITS.vertices)
    }

    pub fn ensure_room_for(&self, vertices: u64) -> Result<(), Error> {
        let limit = self.vertex_limit();
        if vertices <= limit { Ok(()) } else { Err(Error::TooManyVertices { limit }) }
    }
}

#[cfg(feature = "alloc")]
impl<M: Monoid, const IDS: bool> Engine<crate::Heap, M, IDS> {
    pub fn with_cluster_bound(bound: u32) -> Result<Self, Error> {
        Self::EMPTY.bounded(bound)
    }

    /// Chooses the bound of an empty engine.
    pub fn bounded(mut self, bound: u32) -> Result<Self, Error> {
        if !VALID_BOUNDS.contains(&bound) {
            return Err(Error::InvalidClusterBound { bound });
        }
        self.state.bound.chosen = bound;
        Ok(self)
    }
}

impl<S: StorageMut, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    /// Sets the bound for a forest of `vertices`. It rises when they double and falls when a quarter remain,
    /// so the sweep that follows a change ends long before the next.
    #[inline]
    pub(in crate::engine) fn follow_size(&mut self, vertices: u64) {
        let (wanted, level) = (level_of(vertices), self.state.bound.level);
        if wanted > level || wanted + 1 < level {
            self.change_level(wanted.max(level.saturating_sub(1)));
        }
    }

    /// Fills an empty forest under the bound for its final size, so that no block needs mending afterwards.
    pub fn with_bound_for<T>(&mut self, vertices: u64, fill: impl FnOnce(&mut Self) -> T) -> T {
        let chosen = self.state.bound.chosen;
        self.state.bound.chosen = self.bound_for(level_of(vertices));
        let result = fill(self);
        self.state.bound.chosen = chosen;
        result
    }

    fn change_level(&mut self, level: u32) {
        self.state.bound.level = level;
        let (steps, blocks) = (self.bound_for(level), self.blocks.records.slots.len() as u32);
        let bound = &mut self.state.bound;
        if steps != bound.steps {
            let [least, most] = if bound.unswept == 0 { [bound.steps; 2] } else { bound.earlier };
            *bound = Bound { steps, unswept: blocks, earlier: [least.min(steps), most.max(steps)], ..*bound };
        }
    }

    /// Brings one more block within the current bound.
    #[inline]
    pub(in crate::engine) fn sweep_one(&mut self) {
        if let Some(block) = self.state.bound.unswept.checked_sub(1) {
            self.state.bound.unswept = block;
            if self.blocks.records.get(block).is_some() {
                self.settle(block);
            }
        }
    }
}
