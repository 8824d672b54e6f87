//! Vertex ids: giving them out, and finding a vertex or an edge by them.

use core::ops::Range;

use crate::arena::{EdgeIndex, NIL, Storage, StorageMut};
use crate::engine::blocks::contents::GUEST;
use crate::engine::{Engine, Place, Spot};
use crate::error::ensure;
use crate::parens::{Length, NO_LENGTH};
use crate::sequence::Sequence;
use crate::{Error, Monoid};

/// Marks the home of an id that is not in use. The other bits are the next [`FreeIds`].
const FREE: u32 = 1 << 31;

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

    #[inline]
    fn corner_in(&self, block: u32, vertex: u32) -> Spot {
        let contents = self.contents(block);
        let index = contents.index_of(vertex).expect("a vertex is in its home");
        self.locate(Place { block, offset: contents.open_of(index) + 1 })
    }

    /// A corner of each vertex, found together so that their cache misses overlap.
    #[inline]
    pub fn corners<const N: usize>(&self, vertices: [u32; N]) -> Result<[Spot; N], Error> {
        let mut homes = [NIL; N];
        for (home, vertex) in homes.iter_mut().zip(vertices) {
            *home = self.home(vertex)?;
        }
        homes.into_iter().for_each(|home| self.prefetch(home));
        Ok(core::array::from_fn(|index| self.corner_in(homes[index], vertices[index])))
    }

    #[inline]
    pub fn vertex_at(&self, corner: Spot) -> u32 {
        self.contents(corner.block).vertex_at(corner.offset)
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

    /// The step from `u` to `v`, if there is one.
    #[inline]
    pub fn find_step(&self, u: u32, v: u32) -> Result<Option<Spot>, Error> {
        let (home_u, home_v) = (self.home(u)?, self.home(v)?);
        self.prefetch(home_u);
        let step = self.step_in(home_u, u, v);
        if step.is_some() || home_u == home_v {
            return Ok(step);
        }
        let between_guests = || self.step_in(self.guest_edges.get([u.min(v), u.max(v)])?, u, v);
        Ok(self.step_in(home_v, u, v).or_else(between_guests))
    }

    #[inline]
    fn step_in(&self, block: u32, u: u32, v: u32) -> Option<Spot> {
        let contents = self.contents(block);
        let (from, to) = (contents.index_of(u)?, contents.index_of(v)?);
        let (parent, child) = (contents.open_of(from.min(to)), contents.open_of(from.max(to)));
        (contents.kernels.open_before(contents.words, child, 1) == Some(parent)).then(|| {
            self.locate(Place { block, offset: if from < to { child } else { contents.partner(child) } })
        })
    }

    /// Each edge once, with its length.
    pub fn edges(&self) -> impl Iterator<Item = (u32, u32, Length)> {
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

    /// Needs sound blocks and runs.
    pub(in crate::engine) fn check_ids(&self) -> Result<(), Error> {
        const ONE_HOME: &str = "each vertex is in its home once, and a guest elsewhere";
        const FREE_LIST: &str = "the free ids form one list";
        let mut at_home = 0;
        for (block, _) in self.blocks.records.iter() {
            let contents = self.contents(block);
            for (index, &id) in contents.ids.iter().enumerate() {
                let is_home = self.home(id & !GUEST).map(|home| home == block);
                ensure(
                    is_home == Ok(id & GUEST == 0) && contents.index_of(id & !GUEST) == Some(index),
                    ONE_HOME,
                )?;
                at_home += u64::from(id & GUEST == 0);
            }
        }
        let in_use = self.homes.iter().filter(|&home| home & FREE == 0).count();
        ensure(at_home == self.state.vertices && in_use as u64 == at_home, ONE_HOME)?;
        for (_, run) in self.runs.iter() {
            let arrival = self.contents(run.block).vertex_at(run.end());
            ensure(arrival == self.vertex_at(self.run_start(run.links.next)), "runs meet at one vertex")?;
        }

        ensure(self.homes.len() < FREE as usize, "ids fit in 31 bits")?;
        let mut next = self.state.free_ids.0;
        for _ in in_use..self.homes.len() {
            let link = self.homes.get(next.wrapping_sub(1) as usize).filter(|&home| home & FREE != 0);
            next = link.ok_or(Error::Corrupt { rule: FREE_LIST })? & !FREE;
        }
        ensure(next == 0, FREE_LIST)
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
    #[inline]
    pub(in crate::engine) fn claim(&mut self, block: u32, indices: Range<usize>) {
        if IDS {
            let homes = &mut self.homes[..];
            // A guest's id is out of range.
            for &id in &self.blocks.contents_mut(block).ids[indices] {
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
    }
}
