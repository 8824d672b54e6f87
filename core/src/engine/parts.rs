//! The engine as the sum of its parts, and the views that queries run on.

use super::blocks::{Blocks, Columns, Scratch};
use super::bound::{Bound, Policy, vertex_limit};
use super::cursor::{Cursor, Edge};
use super::fingers::{Finger, Fingers};
use super::ids::{Ids, IdsView, Stage};
use super::path_index::{IndexedPaths, PathIndex};
use super::paths::Paths;
use super::relocation::Bookmarks;
use super::runs::Runs;
use super::tours::Tours;
use super::values::{Values, ValuesView};
use crate::arena::{Borrowed, Features, NIL, Storage};
use crate::parens::Kernels;
use crate::{Error, MemoryReport, Monoid};

/// A forest in the storage `S`, with the values of the monoid `M`, and with vertex ids if `IDS`.
pub struct Engine<S: Storage, M: Monoid, const IDS: bool> {
    pub(super) blocks: Blocks<S, IDS>,
    pub(super) runs: Runs<S>,
    pub(super) index: PathIndex<S>,
    pub(super) ids: Ids<S, IDS>,
    pub(super) values: Values<S, M>,
    pub(super) fingers: Fingers<S>,
    pub(super) state: State,
    /// These two mean nothing between updates.
    pub(super) scratch: Scratch<S, IDS>,
    pub(super) bookmarks: Bookmarks,
}

/// What concerns the forest as a whole.
#[derive(Clone, Copy)]
pub struct State {
    pub vertices: u64,
    pub trees: u64,
    /// It changes with every update, which makes older positions stale.
    pub stamp: u64,
    /// The pack that takes new small trees, or `NIL`. It alone may be nearly empty.
    pub open_pack: u32,
    pub bound: Bound,
}

impl State {
    pub const EMPTY: Self = Self { vertices: 0, trees: 0, stamp: 0, open_pack: NIL, bound: Bound::UNSET };

    /// Makes all positions stale.
    #[inline]
    pub fn restamp(&mut self, salt: u64) {
        self.stamp = super::next_stamp(self.stamp, salt);
    }
}

impl<S: Storage, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    /// On the heap, a forest with ids has the path index unless it is made otherwise.
    pub const EMPTY: Self = Self::empty(IDS);

    pub(super) const POLICY: Policy = Policy { has_ids: IDS, of_storage: S::LIMITS.cluster_bound };

    /// An empty forest, with or without the path index unless its storage decides that.
    pub const fn empty(has_path_index: bool) -> Self {
        Self {
            blocks: Blocks::EMPTY,
            runs: Runs::EMPTY,
            index: PathIndex::new(has_path_index),
            ids: Ids::EMPTY,
            values: Values::EMPTY,
            fingers: Fingers::EMPTY,
            state: State::EMPTY,
            scratch: Scratch::EMPTY,
            bookmarks: Bookmarks::UNSET,
        }
    }

    #[inline]
    pub fn tours(&self) -> Tours<'_> {
        Tours::of(&self.blocks, &self.runs)
    }

    #[inline]
    pub fn by_id(&self) -> IdsView<'_> {
        self.ids.view(self.tours())
    }

    #[inline]
    pub fn paths(&self) -> Paths<'_, S::Features> {
        Paths::new(IndexedPaths { tours: self.tours(), index: self.index.view() }, self.index.is_kept())
    }

    #[inline]
    pub fn aggregates(&self) -> ValuesView<'_, M> {
        self.values.view(self.tours())
    }

    #[inline]
    pub fn values(&self) -> &Values<S, M> {
        &self.values
    }

    pub fn vertex_count(&self) -> u64 {
        self.state.vertices
    }

    pub fn tree_count(&self) -> u64 {
        self.state.trees
    }

    /// One more than the highest id ever given out.
    #[inline]
    pub fn id_bound(&self) -> u32 {
        self.ids.bound()
    }

    pub fn cluster_bound(&self) -> u32 {
        self.state.bound.current(Self::POLICY)
    }

    #[inline]
    pub fn has_path_index(&self) -> bool {
        self.index.is_kept()
    }

    #[inline]
    pub fn has_lengths(&self) -> bool {
        self.blocks.columns().lengths
    }

    pub fn kernels(&self) -> Kernels {
        self.blocks.kernels
    }

    pub fn set_kernels(&mut self, kernels: Kernels) {
        self.blocks.kernels = kernels;
    }

    /// A corner of each vertex. An update by id reads their values next, so those start loading too.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub fn corners<const N: usize>(&self, vertices: [u32; N]) -> Result<[Cursor; N], Error> {
        vertices.into_iter().for_each(|vertex| self.values.prefetch(vertex));
        self.by_id().corners(vertices)
    }

    /// Starts loading one stage of what an update reads about an id, which need not exist.
    #[inline]
    pub fn prefetch(&self, stage: Stage, vertex: u32) {
        self.by_id().prefetch(stage, vertex);
        if stage == Stage::Home {
            self.values.prefetch(vertex);
        }
    }

    /// Starts loading the blocks of some ids, which need not exist, so that their cache misses overlap. The caller searches the
    /// first one's block next, which loads it.
    #[inline]
    pub fn prefetch_together<const N: usize>(&self, vertices: [u32; N]) {
        if self.blocks.view().outgrow_cache() {
            for stage in [Stage::Home, Stage::Header] {
                vertices.into_iter().for_each(|vertex| self.prefetch(stage, vertex));
            }
            vertices
                .into_iter()
                .filter(|&vertex| vertex != vertices[0])
                .for_each(|vertex| self.prefetch(Stage::Block, vertex));
        }
    }

    /// The edge from `u` to `v`, if there is one. Their values start loading too.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub fn find_edge(&self, u: u32, v: u32) -> Result<Option<Edge>, Error> {
        [u, v].into_iter().for_each(|vertex| self.values.prefetch(vertex));
        self.ids.find_edge(self.tours(), [u, v], false)
    }

    /// As [`Self::find_edge`], where the blocks are being loaded already.
    #[inline]
    pub fn find_edge_as_loaded(&self, u: u32, v: u32) -> Result<Option<Edge>, Error> {
        self.ids.find_edge(self.tours(), [u, v], true)
    }

    #[inline]
    pub fn locate_finger(&self, finger: Finger) -> Result<Cursor, Error> {
        self.fingers.address_of(finger).map(|address| self.tours().locate(address))
    }

    /// Pairs each free id below the number of vertices with an id in use that is at least that number. Exchanging each pair would
    /// number the vertices without gaps.
    #[cfg(feature = "petgraph")]
    pub fn gap_fillers(&self) -> impl Iterator<Item = (u32, u32)> {
        let count = self.vertex_count() as u32;
        let beyond = (count..self.id_bound()).filter(|&id| self.by_id().home(id).is_ok());
        self.ids.free_ids().filter(move |&id| id < count).zip(beyond)
    }

    /// The most vertices that the forest could hold, with or without lengths.
    #[inline]
    pub(super) fn vertex_limit(&self, lengths: bool) -> u64 {
        let bound = self.state.bound.ceiling(Self::POLICY);
        vertex_limit(bound, Columns { ids: IDS, lengths }, self.has_path_index()).min(S::LIMITS.vertices)
    }

    #[inline]
    pub fn ensure_room_for(&self, vertices: u64) -> Result<(), Error> {
        self.ensure_room(vertices, self.has_lengths())
    }

    /// Checks that the forest could hold so many vertices, with or without lengths.
    #[inline]
    pub fn ensure_room(&self, vertices: u64, lengths: bool) -> Result<(), Error> {
        match self.vertex_limit(lengths) {
            _ if lengths && !S::Features::LENGTHS => Err(Error::NoRoomForLengths),
            limit if vertices > limit => Err(Error::TooManyVertices { limit }),
            _ => Ok(()),
        }
    }

    pub fn memory(&self) -> MemoryReport {
        let parts = MemoryReport::sum(&[
            self.blocks.memory(),
            self.runs.memory(self.has_path_index()),
            self.index.memory(),
            self.ids.memory(),
            self.values.memory(),
            self.fingers.memory(),
            self.scratch.memory(),
        ]);
        MemoryReport { spare: 0, ..parts }
            .out_of(size_of::<Self>() + if S::INLINE { 0 } else { parts.total() })
    }

    /// The same forest with other values, whose aggregates are the caller's to compute.
    pub(super) fn replace_values<N: Monoid>(self, values: Values<S, N>) -> Engine<S, N, IDS> {
        let Self { blocks, runs, index, ids, fingers, state, .. } = self;
        Engine {
            blocks,
            runs,
            index,
            ids,
            values,
            fingers,
            state,
            scratch: Scratch::EMPTY,
            bookmarks: Bookmarks::UNSET,
        }
    }
}

#[cfg(feature = "alloc")]
impl<M: Monoid, const IDS: bool> Engine<crate::Heap, M, IDS> {
    /// Chooses the bound of an empty forest.
    pub fn with_cluster_bound(mut self, bound: u32) -> Result<Self, Error> {
        self.state.bound = Bound::chosen(bound)?;
        Ok(self)
    }
}

/// It is not derived, because that would ask for a monoid that is `Clone`.
impl<S: Storage, M: Monoid, const IDS: bool> Clone for Engine<S, M, IDS> {
    fn clone(&self) -> Self {
        Self {
            blocks: self.blocks.clone(),
            runs: self.runs.clone(),
            index: self.index.clone(),
            ids: self.ids.clone(),
            values: self.values.clone(),
            fingers: self.fingers.clone(),
            state: self.state,
            scratch: Scratch::EMPTY,
            bookmarks: Bookmarks::UNSET,
        }
    }
}

impl<'a, M: Monoid, const IDS: bool> Engine<Borrowed<'a>, M, IDS> {
    /// The compiler cannot see through the storage's associated types, so it does not shorten the lifetime itself.
    pub fn reborrow<'b>(&self) -> Engine<Borrowed<'b>, M, IDS>
    where
        'a: 'b,
    {
        Engine {
            blocks: self.blocks.reborrow(),
            runs: self.runs.reborrow(),
            index: self.index.reborrow(),
            ids: self.ids.reborrow(),
            values: self.values.reborrow(),
            fingers: self.fingers.reborrow(),
            state: self.state,
            scratch: Scratch::EMPTY,
            bookmarks: Bookmarks::UNSET,
        }
    }
}
