//! The home of each id, and the ids that are free.

use core::ops::Range;

use super::lookup::{FREE, IdsView, home_in};
use crate::arena::{Arena, Borrowed, EdgeIndex, GuestEdge, Lent, NIL, SortedEdges, Storage, StorageMut};
use crate::engine::blocks::BlocksView;
use crate::engine::cursor::{Address, Cursor, Edge};
use crate::engine::tours::Tours;
use crate::parens::{GUEST, prefetch};
use crate::{Error, MemoryReport};

/// Where each vertex id lives. Unless `KEPT`, it stays empty, gives out the id 0, and its updates do nothing.
#[derive(Clone)]
pub struct Ids<S: Storage, const KEPT: bool> {
    /// For each id, its home; `NIL` if it is lone; or [`FREE`] and its link in the list of free ids.
    pub(super) homes: Arena<S, S::Ids<u32>>,
    /// The cluster of each edge that lies in the home of neither of its ends.
    pub(super) guest_edges: S::Edges,
    /// The most recently freed id plus one, or 0.
    pub(super) first_free: u32,
}

/// The ids that are left to give out. Drawing from it changes nothing in the forest until it is committed.
#[derive(Clone, Copy)]
pub struct IdSupply {
    first_free: u32,
    bound: u32,
}

impl<S: Storage, const KEPT: bool> Ids<S, KEPT> {
    pub const EMPTY: Self = Self { homes: Arena::EMPTY, guest_edges: S::Edges::EMPTY, first_free: 0 };

    #[inline]
    pub fn view<'a>(&'a self, tours: Tours<'a>) -> IdsView<'a> {
        IdsView { tours, homes: if KEPT { &self.homes } else { &[] } }
    }

    /// One more than the highest id ever given out.
    #[inline]
    pub fn bound(&self) -> u32 {
        self.homes.len() as u32
    }

    /// The edge from `u` to `v`, if there is one. No edge is found by walking round a vertex, so a hub costs no more.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub fn find_edge(&self, tours: Tours, [u, v]: [u32; 2], is_loaded: bool) -> Result<Option<Edge>, Error> {
        let view = self.view(tours);
        let (home_u, home_v) = (view.home(u)?, view.home(v)?);
        if !is_loaded {
            tours.prefetch(home_u);
        }
        if home_u == home_v {
            return Ok(view.edge_in(home_u, u, v));
        }
        Ok(self.find_edge_between_homes(&view, [u, v], [home_u, home_v]))
    }

    #[inline(never)]
    fn find_edge_between_homes(&self, view: &IdsView, [u, v]: [u32; 2], homes: [u32; 2]) -> Option<Edge> {
        view.tours.prefetch(homes[1]);
        let between_guests = core::iter::once_with(|| self.guest_edges.get([u.min(v), u.max(v)])).flatten();
        homes.into_iter().chain(between_guests).find_map(|block| view.edge_in(block, u, v))
    }

    /// The id with which another cluster names the vertex at `gap` as its guest.
    #[inline]
    pub fn as_guest(blocks: BlocksView, gap: Address) -> u32 {
        if KEPT { blocks.vertex_at(gap) | GUEST } else { 0 }
    }

    /// Starts loading what moving a block's vertices to the block `host` will write.
    #[inline]
    pub fn prefetch_move(&self, tours: Tours, block: u32, host: u32) {
        if KEPT && tours.blocks.outgrow_cache() {
            tours.prefetch(host);
            tours.blocks.ids(block).iter().for_each(|&id| prefetch(&self.homes, (id & !GUEST) as usize));
        }
    }

    /// The block that holds an id's mark in a plane graph, which has no [`Tours`] to make a view with.
    #[inline]
    pub fn home(&self, vertex: u32) -> Result<u32, Error> {
        home_in(&self.homes, vertex)
    }

    /// The free ids, from the one that is given out next.
    #[cfg(feature = "petgraph")]
    pub fn free_ids(&self) -> impl Iterator<Item = u32> {
        let first = self.first_free.checked_sub(1);
        core::iter::successors(first, |&id| (self.homes[id as usize] & !FREE).checked_sub(1))
    }

    /// The homes, the first free id and the edges between guests, as [`Ids::from_saved`] takes them.
    pub fn saved(&self) -> (&[u32], u32, &S::Edges) {
        (&self.homes, self.first_free, &self.guest_edges)
    }

    pub fn memory(&self) -> MemoryReport {
        let ids = self.homes.used_bytes() + self.guest_edges.len() * size_of::<GuestEdge>();
        let used = MemoryReport { ids, ..MemoryReport::default() };
        used.out_of(self.homes.reserved_bytes() + self.guest_edges.reserved_bytes())
    }
}

impl<S: StorageMut, const KEPT: bool> Ids<S, KEPT> {
    #[inline]
    pub fn supply(&self) -> IdSupply {
        IdSupply { first_free: self.first_free, bound: self.bound() }
    }

    pub fn has_room(&self) -> bool {
        self.first_free != 0 || self.homes.room_left() > 0
    }

    /// An id for a vertex that there is room for: the latest freed, or else a new one.
    #[inline]
    pub fn draw(&self, supply: &mut IdSupply) -> u32 {
        match supply.first_free.checked_sub(1) {
            _ if !KEPT => 0,
            Some(id) => {
                supply.first_free = self.homes[id as usize] & !FREE;
                id
            }
            None => {
                supply.bound += 1;
                supply.bound - 1
            }
        }
    }

    /// Takes the ids that were drawn from the supply. Each has no vertex until it is given a home.
    #[inline]
    pub fn commit(&mut self, supply: IdSupply) {
        if KEPT {
            self.first_free = supply.first_free;
            self.set_bound(supply.bound);
        }
    }

    /// Makes exactly the ids below `bound` known. A new one has no vertex until it is given a home, and is not in the free list.
    #[inline]
    pub fn set_bound(&mut self, bound: u32) {
        self.homes.set_len(bound as usize, FREE);
    }

    pub fn release(&mut self, id: u32) {
        self.homes[id as usize] = FREE | self.first_free;
        self.first_free = id + 1;
    }

    /// Forgets the most recently freed id, if it is the highest and no other is free. It is then still the next to be given out.
    pub fn withdraw_freed(&mut self) {
        if self.first_free == self.bound() && self.homes.last() == Some(&FREE) {
            self.first_free = 0;
            self.set_bound(self.bound() - 1);
        }
    }

    /// Takes back the ids of a tree that was just built from `root`, when the bound on ids was `bound`. Those that were free
    /// before came first in its preorder, and are listed again in that order.
    pub fn take_back(&mut self, tours: Tours, root: Cursor, bound: u32) {
        if !KEPT {
            return;
        }
        let rest = FREE | self.first_free;
        let mut last = tours.vertex_at(root);
        if last < bound {
            self.release(last);
            for stretch in tours.stretches(root, tours.tour_len(root)) {
                let (block, parens) = (stretch.from.block, tours.blocks.parens(stretch.from.block));
                let opened = parens.opens_before(stretch.from.offset)..parens.opens_before(stretch.to);
                for &id in tours.blocks.ids(block)[opened].iter().filter(|&&id| id < bound) {
                    (self.homes[last as usize], self.homes[id as usize]) = (FREE | (id + 1), rest);
                    last = id;
                }
            }
        }
        self.set_bound(bound);
    }

    #[inline]
    pub fn set_home(&mut self, vertex: u32, block: u32) {
        self.homes[vertex as usize] = block;
    }

    #[inline]
    pub fn make_lone(&mut self, vertex: u32) {
        self.set_home(vertex, NIL);
    }

    /// Makes the block the home of the vertices at these indices in its columns, except the guests.
    #[inline]
    pub fn claim(&mut self, blocks: BlocksView, block: u32, indices: Range<usize>) {
        if KEPT {
            let homes = &mut self.homes[..];
            for &id in &blocks.ids(block)[indices] {
                // A guest's mark puts its id out of range.
                if let Some(home) = homes.get_mut(id as usize) {
                    *home = block;
                }
            }
        }
    }

    /// Makes the block the home of all its vertices, except the guests.
    #[inline]
    pub fn claim_all(&mut self, blocks: BlocksView, block: u32) {
        self.claim(blocks, block, 0..blocks[block].len() / 2);
    }

    /// Takes the ids of `source`, with homes that are still those of its blocks, and no edges between guests.
    pub fn assign<T: Storage>(&mut self, source: &Ids<T, KEPT>) {
        self.guest_edges.clear(S::PERMIT);
        self.homes.assign(&source.homes);
        self.first_free = source.first_free;
    }

    pub fn clear(&mut self) {
        self.assign(&Ids::<Borrowed, KEPT>::EMPTY);
    }

    /// Takes the ids of a forest whose blocks were copied as they are.
    pub fn copy_from<T: Storage>(&mut self, source: &Ids<T, KEPT>) {
        self.assign(source);
        source
            .guest_edges
            .with_sorted(|edges| edges.iter().for_each(|&edge| self.guest_edges.insert(edge, S::PERMIT)));
    }

    /// The same ids, for an update that gives none out and frees none.
    #[inline]
    pub fn lend(&mut self) -> Ids<Lent<'_, S::Features>, KEPT> {
        Ids { homes: self.homes.lend(), guest_edges: self.guest_edges.lend(), first_free: self.first_free }
    }

    pub fn shrink_to_fit(&mut self) {
        self.homes.shrink_to_fit();
    }
}

impl<'a, const KEPT: bool> Ids<Borrowed<'a>, KEPT> {
    pub fn from_saved(homes: &'a [u32], first_free: u32, guest_edges: &'a [GuestEdge]) -> Self {
        Self { homes: Arena::over(homes), guest_edges: SortedEdges(guest_edges), first_free }
    }

    pub fn reborrow<'b>(&self) -> Ids<Borrowed<'b>, KEPT>
    where
        'a: 'b,
    {
        Ids {
            homes: self.homes.reborrow(),
            guest_edges: SortedEdges(self.guest_edges.0),
            first_free: self.first_free,
        }
    }
}
