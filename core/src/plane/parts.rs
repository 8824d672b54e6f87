//! The arenas of a plane graph. All but one are of the types that the forests use.

use bytemuck::{Pod, Zeroable};

use super::bound::{Bound, DEFAULT_BOUND, MOST_OF_EACH};
use super::text::Kind;
use super::tours::Tours;
use crate::arena::{Arena, Borrowed, NIL, Storage, StorageMut};
use crate::engine::blocks::Blocks;
use crate::engine::cursor::Address;
use crate::engine::ids::Ids;
use crate::engine::path_index::PathIndex;
use crate::engine::runs::Runs;
use crate::{Error, MemoryReport, Position};

/// What concerns the graph as a whole. A snapshot holds it as it is.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct State {
    pub stamp: u64,
    pub vertices: u32,
    pub edges: u32,
    pub components: u32,
    /// How many vertices have an id.
    pub ids: u32,
    /// The pack that takes new small components, or `NIL`. It alone may be light.
    pub open_pack: u32,
    /// The bound that was chosen, or 0 for that of the storage.
    pub bound: u32,
}

#[derive(Clone)]
pub struct Parts<S: Storage> {
    pub blocks: Blocks<S, false>,
    /// One node for each block that is no pack. Its run is the whole block.
    pub nodes: Runs<S>,
    /// The shares of each node, for each kind of step.
    pub shares: [PathIndex<S>; 2],
    /// For each node, the steps of the tree in its block and in its subtree. They count a component's vertices.
    pub tree_steps: Arena<S, S::Nodes<[u32; 2]>>,
    pub ids: Ids<S, true>,
    pub state: State,
    /// Where a block is put together. It means nothing between updates.
    pub scratch: Arena<S, S::Scratch<u64>>,
}

impl<S: Storage> Parts<S> {
    pub const EMPTY: Self = Self {
        blocks: Blocks::EMPTY,
        nodes: Runs::EMPTY,
        shares: [const { PathIndex::new(true) }; 2],
        tree_steps: Arena::EMPTY,
        ids: Ids::EMPTY,
        state: State { stamp: 0, vertices: 0, edges: 0, components: 0, ids: 0, open_pack: NIL, bound: 0 },
        scratch: Arena::EMPTY,
    };

    #[inline]
    pub fn tours(&self) -> Tours<'_> {
        let shares = [self.shares[0].view(), self.shares[1].view()];
        Tours { blocks: self.blocks.view(), nodes: self.nodes.view(), shares, tree_steps: &self.tree_steps }
    }

    #[inline]
    pub fn bound(&self) -> Bound {
        let given = if S::INLINE { S::LIMITS.cluster_bound } else { self.state.bound };
        Bound(if given == 0 { DEFAULT_BOUND } else { given } as usize)
    }

    /// Checks that the graph could hold so many vertices and edges.
    pub fn ensure_room(vertices: u64, edges: u64) -> Result<(), Error> {
        match (S::LIMITS.vertices.min(MOST_OF_EACH.into()), S::LIMITS.edges.min(MOST_OF_EACH)) {
            (limit, _) if vertices > limit => Err(Error::TooManyVertices { limit }),
            (_, limit) if edges > limit.into() => Err(Error::TooManyEdges { limit }),
            _ => Ok(()),
        }
    }

    pub fn ensure_room_for_more(&self, vertices: u32, edges: u32) -> Result<(), Error> {
        Self::ensure_room((self.state.vertices + vertices).into(), (self.state.edges + edges).into())
    }

    #[inline]
    pub fn position(&self, step: Address) -> Position {
        Position::in_block(self.state.stamp, step)
    }

    /// Another graph can have the same stamp, so the rest of a position is checked too.
    #[inline]
    pub fn resolve(&self, position: Position) -> Result<Address, Error> {
        let tours = self.tours();
        let is_valid = |&Address { block, offset }: &Address| {
            let Some(header) = tours.blocks.get(block) else { return false };
            let text = tours.text(block);
            // A wrapper is no step. Its closing parenthesis is the corner of an isolated vertex, if it wraps nothing.
            let is_inside =
                || text.depth(offset) > 0 && (text.depth(offset + 1) > 0 || text.depth(offset - 1) == 0);
            offset < text.len() && (!header.is_pack() || is_inside())
        };
        position.address_under(self.state.stamp).filter(is_valid).ok_or(Error::StaleHandle)
    }

    /// As [`Self::resolve`], but it refuses the corner of an isolated vertex.
    #[inline]
    pub fn resolve_step(&self, position: Position) -> Result<Address, Error> {
        let step = self.resolve(position)?;
        if self.tours().is_isolated(step) { Err(Error::IsolatedVertex) } else { Ok(step) }
    }

    /// The step that carries an id, or the corner if its vertex is isolated.
    #[inline]
    pub fn corner(&self, vertex: u32) -> Result<Address, Error> {
        let (block, tours) = (self.ids.home(vertex)?, self.tours());
        tours.prefetch(block);
        Ok(Address { block, offset: tours.text(block).offset_of_id(vertex) })
    }

    /// The id of a corner's vertex. It walks round the vertex, unless no vertex has one.
    #[inline]
    pub fn id_at(&self, corner: Address) -> Option<u32> {
        (self.state.ids > 0).then(|| self.tours().find_id(corner))?.map(|(_, id)| id)
    }

    pub fn face_count(&self) -> u64 {
        // This is Euler's formula, with a sphere for each component.
        let State { vertices, edges, components, .. } = self.state;
        u64::from(edges) + 2 * u64::from(components) - u64::from(vertices)
    }

    pub fn memory(&self) -> MemoryReport {
        let (blocks, tours) = (self.blocks.memory(), self.tours());
        let id_words = |block| tours.text(block).counts.array_words()[3..].iter().sum::<usize>();
        let ids = size_of::<u64>() * tours.blocks.iter().map(|(block, _)| id_words(block)).sum::<usize>();
        let own = MemoryReport { sequence: self.tree_steps.used_bytes(), ..MemoryReport::default() };
        let parts = MemoryReport::sum(&[
            MemoryReport { parentheses: blocks.parentheses - ids, ids, ..blocks },
            self.nodes.memory(true),
            self.shares[Kind::Tree as usize].memory(),
            self.shares[Kind::Cotree as usize].memory(),
            self.ids.memory(),
            own.out_of(self.tree_steps.reserved_bytes() + self.scratch.reserved_bytes()),
        ]);
        MemoryReport { spare: 0, ..parts }
            .out_of(size_of::<Self>() + if S::INLINE { 0 } else { parts.total() })
    }
}

impl<S: StorageMut> Parts<S> {
    /// A copy of any other, block by block, for the heap. Fixed storage has a bound of its own.
    pub fn copy_of<T: Storage>(source: &Parts<T>) -> Self {
        let mut copy = Self::EMPTY;
        copy.blocks.copy_from(&source.blocks);
        copy.nodes.copy_from(&source.nodes);
        copy.shares.iter_mut().zip(&source.shares).for_each(|(own, other)| own.copy_from(other));
        copy.tree_steps.assign(&source.tree_steps);
        copy.ids.assign(&source.ids);
        let stamp = crate::engine::next_stamp(source.state.stamp, 0);
        Self { state: State { stamp, bound: source.bound().0 as u32, ..source.state }, ..copy }
    }
}

impl<'a> Parts<Borrowed<'a>> {
    pub fn reborrow<'b>(&self) -> Parts<Borrowed<'b>>
    where
        'a: 'b,
    {
        Parts {
            blocks: self.blocks.reborrow(),
            nodes: self.nodes.reborrow(),
            shares: [self.shares[0].reborrow(), self.shares[1].reborrow()],
            tree_steps: self.tree_steps.reborrow(),
            ids: self.ids.reborrow(),
            state: self.state,
            scratch: Arena::EMPTY,
        }
    }
}
