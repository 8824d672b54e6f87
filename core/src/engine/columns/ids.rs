//! Vertex ids: giving them out, and finding a vertex or an edge by them.

use core::ops::Range;

use crate::arena::{EdgeIndex, NIL, Storage, StorageMut};
use crate::engine::blocks::contents::{Contents, GUEST};
use crate::engine::blocks::layout::{Block, starts_in};
use crate::engine::{Edge, Engine, Place, Spot};
use crate::parens::{Found, Length, NO_LENGTH};
use crate::sequence::Sequence;
use crate::{Error, Monoid};

/// Marks the home of an id that is not in use. The other bits are the next [`FreeIds`].
pub const FREE: u32 = 1 << 31;

/// The most recently freed id plus one, or 0.
#[derive(Clone, Copy)]
pub struct FreeIds(pub u32);

impl FreeIds {
    pub const NONE: Self = Self(0);
}

/// The ids that are left to give out.
#[derive(Clone, Copy)]
pub struct IdSupply {
    free: FreeIds,
    bound: u32,
}

impl<S: Storage, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    /// One more than the highest id ever given out.
    pub fn id_bound(&self) -> u32 {
        self.homes.len() as u32
    }

    #[inline]
    pub fn home(&self, vertex: u32) -> Result<u32, Error> {
        self.homes
            .get(vertex as usize)
            .copied()
            .filter(|home| home & FREE == 0)
            .ok_or(Error::UnknownVertex { vertex })
    }

    /// A corner of the vertex.
    #[inline]
    pub fn corner(&self, vertex: u32) -> Result<Spot, Error> {
        Ok(self.corner_in(self.home(vertex)?, vertex))
    }

    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    fn corner_in(&self, block: u32, vertex: u32) -> Spot {
        if block == NIL {
            return Spot::lone(vertex);
        }
        let (Contents { words, ids, .. }, is_pack) = (self.contents(block), self.is_pack(block));
        let Found { open, close: end, root } =
            self.kernels.find_vertex(words, ids, vertex, is_pack).expect("a vertex is in its home");
        match is_pack {
            true => Spot {
                block,
                run: NIL,
                offset: if open + 1 == end { root + 1 } else { open + 1 },
                start: root + 1,
                end,
            },
            false => self.locate_in_cluster(Place { block, offset: open + 1 }),
        }
    }

    /// A corner of each vertex, found together so that their cache misses overlap.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub fn corners<const N: usize>(&self, vertices: [u32; N]) -> Result<[Spot; N], Error> {
        let mut homes = [NIL; N];
        for (home, vertex) in homes.iter_mut().zip(vertices) {
            *home = self.home(vertex)?;
        }
        for (home, vertex) in homes.into_iter().zip(vertices) {
            self.prefetch(home);
            self.prefetch_value(vertex);
        }
        let mut corners = [Spot::default(); N];
        for index in 0..N {
            corners[index] = self.corner_in(homes[index], vertices[index]);
        }
        Ok(corners)
    }

    #[inline]
    pub fn vertex_at(&self, corner: Spot) -> u32 {
        if corner.is_lone() {
            corner.offset as u32
        } else {
            self.contents(corner.block).vertex_at(corner.offset)
        }
    }

    /// The vertex that a step arrives at.
    #[inline]
    pub fn vertex_after(&self, step: Spot) -> u32 {
        self.contents(step.block).vertex_at(step.offset + 1)
    }

    /// Some corner in the vertex's tree. In a cluster this reads neither ids nor parentheses.
    #[inline]
    pub fn tree_of(&self, vertex: u32) -> Result<Spot, Error> {
        match self.blocks.records[self.home(vertex)?].first_run {
            NIL => self.corner(vertex),
            run => Ok(self.run_start(run)),
        }
    }

    #[inline]
    pub fn vertices_connected(&self, u: u32, v: u32) -> Result<bool, Error> {
        let homes = [self.home(u)?, self.home(v)?];
        Ok(match homes.map(|home| self.blocks.records[home].first_run) {
            [NIL, NIL] => homes[0] == homes[1] && self.connected(self.corner(u)?, self.corner(v)?),
            [NIL, _] | [_, NIL] => false,
            [a, b] => self.tours().together(a, b),
        })
    }

    /// The edge between `u` and `v`, if there is one.
    #[inline]
    pub fn find_edge(&self, u: u32, v: u32) -> Result<Option<Edge>, Error> {
        let (home_u, home_v) = (self.home(u)?, self.home(v)?);
        [u, v].into_iter().for_each(|vertex| self.prefetch_value(vertex));
        self.prefetch(home_u);
        if home_u == home_v {
            return Ok(self.edge_in(home_u, u, v));
        }
        self.prefetch(home_v);
        let between_guests = || self.edge_in(self.guest_edges.get([u.min(v), u.max(v)])?, u, v);
        Ok(self.edge_in(home_u, u, v).or_else(|| self.edge_in(home_v, u, v)).or_else(between_guests))
    }

    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    fn edge_in(&self, block: u32, u: u32, v: u32) -> Option<Edge> {
        let Contents { words, ids, .. } = self.contents(block);
        let (Found { open, close, root }, parent) =
            self.kernels.find_edge(words, ids, [u, v], self.is_pack(block))?;
        Some(Edge { block, open, close, root, leads_down: parent == u })
    }

    /// Each edge once, with its length.
    pub fn edges(&self) -> impl Iterator<Item = (u32, u32, Length)> + Clone {
        self.blocks.records.iter().flat_map(|(block, _)| {
            let (contents, lengths) = (self.contents(block), self.lengths_of(block));
            let opens = (0..contents.len).filter(move |&offset| contents.is_open(offset));
            opens.enumerate().filter_map(move |(child, open)| {
                let parent = contents.opens_before(contents.kernels.open_before(contents.words, open, 1)?);
                let length = lengths.get(child).copied().unwrap_or(NO_LENGTH);
                Some((contents.ids[parent] & !GUEST, contents.ids[child] & !GUEST, length))
            })
        })
    }

    /// The pairs of a free id under the number of vertices and an id in use that is not. Exchanging them closes all gaps.
    #[cfg(feature = "petgraph")]
    pub fn gap_fillers(&self) -> impl Iterator<Item = (u32, u32)> {
        let (count, first) = (self.vertex_count() as u32, self.state.free_ids.0.checked_sub(1));
        let free = core::iter::successors(first, |&id| (self.homes[id as usize] & !FREE).checked_sub(1));
        free.filter(move |&id| id < count).zip((count..self.id_bound()).filter(|&id| self.home(id).is_ok()))
    }

    /// The vertices that lie in no block.
    pub(in crate::engine) fn lone_vertices(&self) -> impl Iterator<Item = u32> + Clone {
        let next = |start: usize| Some(start + self.kernels.find_id(&self.homes[start..], u32::MAX, NIL)?);
        core::iter::successors(next(0), move |&vertex| next(vertex + 1)).map(|vertex| vertex as u32)
    }
}

impl<S: StorageMut, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    pub(in crate::engine) fn id_supply(&self) -> IdSupply {
        IdSupply { free: self.state.free_ids, bound: self.id_bound() }
    }

    /// An id for a vertex that there is room for: the latest freed, or else a new one.
    #[inline]
    pub(in crate::engine) fn next_id(&mut self, supply: &mut IdSupply) -> u32 {
        let Some(id) = supply.free.0.checked_sub(1).filter(|_| IDS) else {
            supply.bound += u32::from(IDS);
            return supply.bound - u32::from(IDS);
        };
        supply.free.0 = self.homes[id as usize] & !FREE;
        // Cleared again, since a snapshot can hold anything for a free id.
        self.clear_value(id);
        id
    }

    /// Takes the ids that the supply gave out.
    #[inline]
    pub(in crate::engine) fn commit_ids(&mut self, supply: IdSupply) {
        if IDS {
            self.state.free_ids = supply.free;
            self.extend_ids(supply.bound);
        }
    }

    /// Makes the ids below `bound` known. Each has no vertex until a block claims it.
    #[inline]
    pub fn extend_ids(&mut self, bound: u32) {
        self.homes.set_len(bound as usize, FREE);
        if Self::HAS_VALUES {
            self.values.set_len(bound as usize, M::Value::default());
        }
    }

    pub(in crate::engine) fn release_id(&mut self, id: u32) {
        self.homes[id as usize] = FREE | self.state.free_ids.0;
        self.state.free_ids.0 = id + 1;
        self.clear_value(id);
    }

    /// Undoes giving out the ids of a tree that was just built from `root`, when the bound on ids was `bound`.
    /// The free ones among them came first in its preorder, and are listed again in that order.
    pub(in crate::engine) fn return_ids(&mut self, root: Spot, bound: u32) {
        let rest = FREE | self.state.free_ids.0;
        let mut last = self.vertex_at(root);
        if last < bound {
            self.release_id(last);
            let mut stretch = root;
            loop {
                let contents = self.contents(stretch.block);
                for index in contents.opens_before(stretch.start)..contents.opens_before(stretch.end) {
                    let id = self.contents(stretch.block).ids[index];
                    if id < bound {
                        (self.homes[last as usize], self.homes[id as usize]) = (FREE | (id + 1), rest);
                        last = id;
                    }
                }
                stretch = self.after_run(stretch);
                if stretch.run == root.run {
                    break;
                }
            }
        }
        self.extend_ids(bound);
    }

    fn clear_value(&mut self, id: u32) {
        if Self::HAS_VALUES {
            self.values[id as usize] = M::Value::default();
        }
    }

    /// Records the block as the home of the vertices at these indices that are not guests.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub(in crate::engine) fn claim(&mut self, block: u32, indices: Range<usize>) {
        if IDS {
            let (homes, Block { at, room, .. }) = (&mut self.homes[..], self.blocks.records[block]);
            let ids: &[u32] =
                bytemuck::cast_slice(&self.blocks.words[at as usize + starts_in(room.into())[0]..]);
            // A guest's id is out of range.
            for &id in &ids[indices] {
                if let Some(home) = homes.get_mut(id as usize) {
                    *home = block;
                }
            }
        }
    }

    /// Makes the cluster the home of its guest at `gap`.
    pub(in crate::engine) fn naturalise(&mut self, block: u32, gap: usize) {
        let index = self.contents(block).index_at(gap);
        self.blocks.contents_mut(block).ids[index] &= !GUEST;
        self.claim(block, index..index + 1);
        self.count_newcomer(block, index);
    }
}
