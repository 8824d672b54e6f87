//! Changes to a tour whose steps lie in several blocks.
//!
//! Where a change reorders the tour, each step that it is about first gets a block of its own. The ropes between those are then joined in their new order, and the
//! light blocks are merged again. A loose step's direction means nothing, so no block between them is read or written.

use super::local::UNPLACED;
use super::rewrite::{END, Piece};
use super::{Bookmark, Update};
use crate::arena::{NIL, StorageMut};
use crate::engine::cursor::Address;
use crate::plane::text::{Kind, NewSteps};

impl<S: StorageMut> Update<'_, S> {
    fn touch(&mut self, node: u32) -> u32 {
        assert!(self.touched.push(node).is_ok(), "an update touches few nodes");
        node
    }

    /// The node whose block starts with a step, which is made if need be.
    fn node_from(&mut self, step: Address) -> u32 {
        let node = self.parts.blocks[step.block].first_run;
        if step.offset == 0 {
            return node;
        }
        let rest = self.split_block(step);
        self.touch(node);
        self.touch(rest)
    }

    /// The node whose block has only this step, which is made if need be.
    fn node_for(&mut self, step: Address) -> u32 {
        let node = self.node_from(step);
        if self.parts.nodes[node].len > 1 {
            let rest = self.split_block(Address { block: self.parts.nodes[node].block, offset: 1 });
            self.touch(rest);
        }
        node
    }

    /// Applies `find` to two steps, of which the second may move while the first is dealt with.
    fn nodes_of(&mut self, [first, second]: [Address; 2], find: fn(&mut Self, Address) -> u32) -> [u32; 2] {
        *self.bookmark(Bookmark::Waiting) = second;
        let first = find(self, first);
        let second = *self.bookmark(Bookmark::Waiting);
        [first, find(self, second)]
    }

    /// A rope of one new step, which takes the bookmarks that are on `old`.
    fn rope_of_step(&mut self, kind: Kind, id: Option<u32>, old: Address) -> u32 {
        let block = self.rewrite(NIL, &[Piece::in_place_of(&NewSteps::one(kind, true, id), old)]);
        let node = self.rope_of(block);
        self.touch(node)
    }

    /// Makes the tour `there inside back outside`, in which the two steps are mates of this kind.
    fn enclose(&mut self, kind: Kind, [there, back]: [u32; 2], inside: u32, outside: u32) {
        let mut ropes = self.ropes();
        let opened = ropes.concat(there, inside, [0; 2]);
        let closed = ropes.concat(opened, back, kind.pair(1, 0));
        ropes.close_tour(closed, outside);
    }

    /// The whole tour of a node, starting with it.
    fn restarted(&mut self, node: u32) -> u32 {
        let mut ropes = self.ropes();
        let [before, rest] = ropes.split_before(node);
        ropes.close_tour(rest, before)
    }

    /// Puts the steps of a new edge before two corners in different blocks of one tour. No other step moves, so no block is split.
    pub(super) fn insert_across(&mut self, kind: Kind, corners: [Address; 2]) {
        *self.bookmark(Bookmark::Result) = UNPLACED;
        for (Address { block, offset }, old) in
            corners.into_iter().zip([UNPLACED, Address { block: NIL, offset: 0 }])
        {
            // A block's loose steps close up to some point and open from there on, so that none of them match.
            let step = NewSteps::one(
                kind,
                self.parts.tours().text(block).unmatched(kind, 0..offset).opens > 0,
                None,
            );
            self.rewrite_in_place(
                block,
                &[Piece::of(block, 0..offset), Piece::in_place_of(&step, old), Piece::of(block, offset..END)],
            );
        }
        self.recount_pair(kind, corners, 1);
    }

    /// Drops the two loose steps of an edge, which carry no ids.
    pub(super) fn drop_across(&mut self, kind: Kind, steps: [Address; 2]) {
        for Address { block, offset } in steps {
            self.rewrite_in_place(block, &[Piece::of(block, 0..offset), Piece::of(block, offset + 1..END)]);
        }
        self.recount_pair(kind, steps, -1);
    }

    fn recount_pair(&mut self, kind: Kind, steps: [Address; 2], change: i32) {
        let nodes = steps.map(|step| self.touch(self.parts.blocks[step.block].first_run));
        self.ropes().count_pair(kind, nodes, change);
        self.settle_touched();
    }

    /// Joins the tours of two corners, neither of them packed, by a new edge of the tree.
    pub(super) fn link_across(&mut self, corners: [Address; 2]) {
        let [outside, inside] = self.nodes_of(corners, Self::node_from).map(|node| self.restarted(node));
        *self.bookmark(Bookmark::Result) = UNPLACED;
        let edge =
            [UNPLACED, Address { block: NIL, offset: 0 }].map(|old| self.rope_of_step(Kind::Tree, None, old));
        self.enclose(Kind::Tree, edge, inside, outside);
        self.settle_touched();
    }

    fn free_step(&mut self, node: u32) {
        self.free(node, self.parts.nodes[node].block);
    }

    /// Drops the steps of an edge, which carry no ids, and is not of the kind `wanted`. An edge of that kind that crosses it takes its
    /// place. Returns whether there was none, so that the tour fell in two.
    pub(super) fn remove_across(&mut self, wanted: Kind, steps: [Address; 2]) -> bool {
        let had = self.parts.tours().kind_at(steps[0]);
        let [there, back] = self.nodes_of(steps, Self::node_for);
        let mut ropes = self.ropes();
        let [before, after] = ropes.split_around(there);
        // Once the rest of the tour is joined round the end, only the step's mate has none in it.
        let (spans, unit) = ([before, after].map(|rope| ropes.spans(rope)), had.pair(1, 0));
        ropes.concat(after, before, [0, 1].map(|kind| (spans[0][kind] + spans[1][kind] - unit[kind]) / 2));
        let [inside, outside] = ropes.split_around(back);
        let crossing = ropes.spans(inside)[wanted as usize];
        [there, back].into_iter().for_each(|node| self.free_step(node));
        if crossing > 0 {
            let tours = self.parts.tours();
            self.replace_across(
                had,
                [tours.loose_under(wanted, inside, 0), tours.loose_under(wanted, outside, crossing - 1)],
            );
        }
        self.settle_touched();
        crossing == 0
    }

    /// Gives an edge `f` the kind of one that was dropped. The two ropes `B f C` and `D f' A` become the tour `f' C B f A D`.
    fn replace_across(&mut self, kind: Kind, steps: [Address; 2]) {
        let nodes = self.nodes_of(steps, Self::node_for);
        let [inside, outside] = nodes.map(|node| {
            let mut ropes = self.ropes();
            let [first, second] = ropes.split_around(node);
            ropes.concat(second, first, kind.pair(ropes.spans(first)[kind as usize], 0))
        });
        let [back, there] = nodes.map(|node| {
            let block = self.parts.nodes[node].block;
            let new = self.rope_of_step(
                kind,
                self.parts.tours().text(block).id_at(0),
                Address { block, offset: 0 },
            );
            self.free_step(node);
            new
        });
        self.enclose(kind, [there, back], inside, outside);
    }
}
