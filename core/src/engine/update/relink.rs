//! Cutting one edge and linking another, as one update.

use super::lend::lend;
use crate::arena::{Features, StorageMut};
use crate::engine::cursor::{Address, Cursor, Edge};
use crate::engine::parts::Engine;
use crate::parens::IS_MICROCONTROLLER;
use crate::{Error, Monoid};

/// A small subtree that lies in one run of a cluster, with one end of the new edge in it and the other outside.
#[derive(Clone, Copy)]
struct Move {
    /// The step down the edge that is cut.
    open: Cursor,
    /// The subtree's parentheses, with the pair of that edge, which becomes the new edge.
    len: usize,
    /// The gap at the new edge's end in the subtree, counted from the subtree's start.
    pivot: usize,
    /// A corner of the new edge's other end, in another block.
    host: Cursor,
}

impl<S: StorageMut, M: Monoid> Engine<S, M, true> {
    /// Cuts an edge and links `x` and `y`, unless that link would be refused after the cut.
    #[inline]
    pub fn relink(&mut self, edge: Edge, [x, y]: [u32; 2]) -> Result<(), Error> {
        if const { S::Features::CLUSTERS && !IS_MICROCONTROLLER }
            && let Some(direct) = self.direct_move(edge, [x, y])
        {
            self.move_subtree(direct);
            return Ok(());
        }
        self.relink_in_two_steps(edge, [x, y])
    }

    /// The link is checked before the cut, since undoing a cut would not bring back the fingers on its edge.
    #[inline(never)]
    fn relink_in_two_steps(&mut self, edge: Edge, [x, y]: [u32; 2]) -> Result<(), Error> {
        let (tours, [from, to]) = (self.tours(), self.corners([x, y])?);
        if tours.connected(from, to) {
            // The steps after the opening parenthesis, up to the closing one, start at the corners of the lower side.
            let open = tours.locate(Address { block: edge.block, offset: edge.open });
            let (origin, (steps, _)) = (tours.rank(open), tours.excursion_to(open, edge.close));
            let is_below =
                |corner| origin.until(tours.rank(corner)).is_some_and(|later| (1..=steps).contains(&later));
            if is_below(from) == is_below(to) {
                return Err(if x == y {
                    Error::SelfLoop { vertex: x }
                } else {
                    Error::WouldCycle { u: x, v: y }
                });
            }
        }
        self.cut_edge(edge);
        self.link_vertices(x, y).map(drop)
    }

    /// The move that does the update without passing through a pack, if there is one. It cannot close a cycle: a subtree within one
    /// run shares no vertex with another cluster, so an end that is not among its ids lies outside it. Every request that must be
    /// refused gets `None`.
    #[inline]
    fn direct_move(&self, Edge { block, open, close, .. }: Edge, ends: [u32; 2]) -> Option<Move> {
        let (tours, len) = (self.tours(), close + 1 - open);
        if tours.blocks[block].is_pack()
            || self.has_fingers(block)
            || len - 2 >= self.state.bound.least_steps()
        {
            return None;
        }
        let step = tours.locate_in_cluster(Address { block, offset: open });
        // The run must hold the whole subtree and some other step, so that it only gets shorter.
        if close >= step.end || len == step.end - step.start {
            return None;
        }
        let contents = tours.blocks.contents(block);
        let first = contents.parens.opens_before(open);
        let (inner, host) =
            match ends.map(|end| contents.ids[first..first + len / 2].iter().position(|&id| id == end)) {
                [Some(inner), None] => (inner, ends[1]),
                [None, Some(inner)] => (inner, ends[0]),
                _ => return None,
            };
        let pivot = if inner == 0 { 1 } else { contents.parens.open_of(first + inner) + 1 - open };
        let host = self
            .by_id()
            .corners_as_loaded([host])
            .ok()
            .map(|[host]| host)
            .filter(|host| !host.is_lone() && host.block != block)?;
        Some(Move { open: step, len, pivot, host })
    }

    #[inline]
    fn move_subtree(&mut self, direct @ Move { open, len, pivot, host }: Move) {
        lend!(self.move_subtree(direct));
        self.bookmarks.clear();
        let indices = if len == 2 {
            let leaf = self.blocks.remove_leaf(open.address());
            let index = self.insert_leaf(leaf, host.address());
            index..index + 1
        } else {
            self.transplant(open.block, open.offset..open.offset + len, pivot, host.address())
        };
        self.runs.edit().lengthen(open.run, -(len as isize));
        self.report().left(open.run, host.block, indices.clone());
        self.settle_grown(host, len, indices);
        self.settle_shrunk(open.block);
        self.finish_update(open.offset.rotate_left(16) ^ host.offset);
    }
}
