//! The cluster engine under `Forest` and `LabeledForest`.
//!
//! A **block** holds whole trees as parentheses, each wrapped in the pair of its root. A block is either a
//! **cluster**, which holds one connected piece of a large tree, or a **pack** of small trees. With `IDS`, a
//! block also holds the id of each opening parenthesis. `docs/architecture.md` has the picture.

mod blocks;
pub(crate) mod capacity;
mod check;
mod columns;
mod copy;
mod edit;
mod sections;
mod tour;

use crate::Monoid;
use crate::arena::{Arena, EdgeIndex, Slab, Storage};
use crate::parens::Kernels;
use crate::ticket::Serials;
use blocks::heap::BlockHeap;
use blocks::transfer::Scratch;
pub use columns::fingers::Finger;
use columns::fingers::FingerSlot;
use columns::ids::FreeIds;
#[cfg(feature = "alloc")]
pub(crate) use columns::lengths::checked_length;
use edit::bound::Bound;
pub(crate) use edit::draft::Draft;
pub(crate) use sections::{AGGREGATES, VALUES};
use tour::index::{StoredLengths, StoredShares};
pub use tour::navigate::Position;
pub(crate) use tour::navigate::{Edge, Spot};
use tour::runs::Run;

/// A parenthesis of a block. Block `NIL` is the scratch space.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Place {
    pub block: u32,
    pub offset: usize,
}

impl Place {
    /// Where a pin rests while it follows nothing.
    const NOWHERE: Self = Self { block: u32::MAX, offset: 0 };
}

/// Everything about a forest that is not in an arena.
#[derive(Clone, Copy)]
struct State {
    vertices: u64,
    trees: u64,
    /// Changes with every update, which makes older positions stale.
    stamp: u64,
    finger_serials: Serials,
    free_ids: FreeIds,
    /// The pack that takes new small trees. It alone may be nearly empty.
    open_pack: u32,
    bound: Bound,
}

impl State {
    const EMPTY: Self = Self {
        vertices: 0,
        trees: 0,
        stamp: 0,
        finger_serials: Serials::UNUSED,
        free_ids: FreeIds::NONE,
        open_pack: 0,
        bound: Bound::UNSET,
    };
}

pub(crate) struct Engine<S: Storage, M: Monoid, const IDS: bool> {
    blocks: BlockHeap<S, IDS>,
    runs: Slab<S, S::Nodes<Run>>,
    fingers: Slab<S, S::Fingers<FingerSlot>>,
    /// By vertex id: the block where the vertex counts, or its link in the list of free ids.
    homes: Arena<S, S::Ids<u32>>,
    guest_edges: S::Edges,
    /// By vertex id.
    values: Arena<S, S::Ids<M::Value>>,
    /// By run and `Extent`.
    aggregates: Arena<S, S::Nodes<[M::Aggregate; 2]>>,
    /// By run: the path index, and the lengths of its edges.
    parents: Arena<S, S::Shares<u32>>,
    shares: Arena<S, S::Shares<StoredShares>>,
    shared_lengths: Arena<S, S::SharedLengths<StoredLengths>>,
    /// Unless the storage decides.
    is_indexed: bool,
    scratch: Scratch<S, IDS>,
    /// The two places that the update under way follows as they move.
    pins: [Place; 2],
    state: State,
    pub kernels: Kernels,
    /// Users budget memory by the size of a fixed forest, which includes this word.
    _reserved: u64,
}

impl<S: Storage, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    pub const EMPTY: Self = Self {
        blocks: BlockHeap::EMPTY,
        runs: Slab::EMPTY,
        fingers: Slab::EMPTY,
        homes: Arena::EMPTY,
        guest_edges: S::Edges::EMPTY,
        values: Arena::EMPTY,
        aggregates: Arena::EMPTY,
        parents: Arena::EMPTY,
        shares: Arena::EMPTY,
        shared_lengths: Arena::EMPTY,
        is_indexed: IDS && !S::INLINE,
        scratch: Scratch::EMPTY,
        pins: [Place { block: 0, offset: 0 }; 2],
        state: State::EMPTY,
        kernels: Kernels { portable: false },
        _reserved: 0,
    };

    /// An arena of a zero-sized type stays empty.
    const HAS_VALUES: bool = size_of::<M::Value>() != 0;
    const HAS_AGGREGATES: bool = size_of::<M::Aggregate>() != 0;

    /// An empty engine that keeps no path index, even with ids.
    #[cfg(feature = "alloc")]
    pub const fn unindexed() -> Self {
        let mut engine = Self::EMPTY;
        engine.is_indexed = false;
        engine
    }

    pub fn vertex_count(&self) -> u64 {
        self.state.vertices
    }

    pub fn tree_count(&self) -> u64 {
        self.state.trees
    }

    #[inline]
    pub fn has_path_index(&self) -> bool {
        if S::INLINE { S::LIMITS.path_index } else { self.is_indexed }
    }

    #[inline]
    pub fn has_lengths(&self) -> bool {
        self.blocks.riders().lengths
    }

    pub fn memory(&self) -> crate::MemoryReport {
        let lengths = || self.blocks.records.iter().map(|(_, block)| usize::from(block.len));
        let opens = lengths().sum::<usize>() / 2;
        let ids_in_blocks = if IDS { opens * size_of::<u32>() } else { 0 };
        let lengths_in_blocks = if self.has_lengths() { opens * size_of::<f64>() } else { 0 };
        let indexed_parents = if self.has_path_index() { self.parents.used_bytes() } else { 0 };
        let outside = [
            self.blocks.reserved_bytes(),
            self.runs.slots.reserved_bytes(),
            self.fingers.slots.reserved_bytes(),
            self.homes.reserved_bytes(),
            self.guest_edges.reserved_bytes(),
            self.values.reserved_bytes(),
            self.aggregates.reserved_bytes(),
            self.parents.reserved_bytes(),
            self.shares.reserved_bytes(),
            self.shared_lengths.reserved_bytes(),
            self.scratch.reserved_bytes(),
        ];
        let report = crate::MemoryReport {
            parentheses: lengths().map(|len| len.div_ceil(8)).sum(),
            clusters: self.blocks.records.used_bytes(),
            sequence: self.runs.used_bytes() + self.parents.used_bytes() - indexed_parents,
            fingers: self.fingers.used_bytes(),
            ids: ids_in_blocks
                + self.homes.used_bytes()
                + self.guest_edges.len() * size_of::<crate::arena::GuestEdge>(),
            values: self.values.used_bytes() + self.aggregates.used_bytes(),
            path_index: indexed_parents + self.shares.used_bytes(),
            lengths: lengths_in_blocks + self.shared_lengths.used_bytes(),
            ..Default::default()
        };
        report.out_of(size_of::<Self>() + if S::INLINE { 0 } else { outside.iter().sum() })
    }
}

impl<S: Storage, M: Monoid, const IDS: bool> Clone for Engine<S, M, IDS> {
    fn clone(&self) -> Self {
        Self {
            blocks: self.blocks.clone(),
            runs: self.runs.clone(),
            fingers: self.fingers.clone(),
            homes: self.homes.clone(),
            guest_edges: self.guest_edges.clone(),
            values: self.values.clone(),
            aggregates: self.aggregates.clone(),
            parents: self.parents.clone(),
            shares: self.shares.clone(),
            shared_lengths: self.shared_lengths.clone(),
            is_indexed: self.is_indexed,
            state: self.state,
            kernels: self.kernels,
            ..Self::EMPTY
        }
    }
}
