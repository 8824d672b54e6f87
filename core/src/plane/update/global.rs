//! Changes to a tour whose steps lie in several blocks.
//!
//! Where a change reorders the tour, blocks are split at the places that it is about. The ropes between those are then joined in their
//! new order, and the light blocks are merged again. A loose step's direction means nothing, so no other block is read or written.

use super::rewrite::{END, Piece};
use super::{Bookmark, UNPLACED, Update};
use crate::arena::StorageMut;
use crate::engine::cursor::Address;
use crate::plane::text::{Kind, NewSteps};

impl<S: StorageMut> Update<'_, S> {
    fn touch(&mut self, node: u32) -> u32 {
        assert!(self.touched.push(node).is_ok(), "an update touches few nodes");
        node
    }

    fn node_of(&self, step: Address) -> u32 {
        self.parts.blocks[step.block].first_run
    }

    fn first_step_of(&self, node: u32) -> Address {
        Address { block: self.parts.nodes[node].block, offset: 0 }
    }

    /// Splits a block before a step, and drops so many steps from there on. Returns the nodes of both sides, either of which may be empty.
    fn split_at(&mut self, step: Address, dropped: usize) -> [u32; 2] {
        [self.node_of(step), self.split_block(step, dropped)].map(|node| self.touch(node))
    }

    /// The whole tour of a node, starting with it.
    fn restarted(&mut self, node: u32) -> u32 {
        let mut ropes = self.ropes();
        let [before, rest] = ropes.split_before(node);
        ropes.close_tour(rest, before)
    }

    /// Puts the steps of a new edge before two corners in different blocks of one tour. The first is the result.
    pub(super) fn insert_across(&mut self, kind: Kind, corners: [Address; 2]) {
        *self.bookmark(Bookmark::Result) = UNPLACED[0];
        self.insert_loose(kind, corners, [None; 2]);
    }

    /// The two new steps take these ids, and the bookmarks that wait for them. No other step moves, so no block is split.
    fn insert_loose(&mut self, kind: Kind, corners: [Address; 2], ids: [Option<u32>; 2]) {
        for (end, Address { block, offset }) in corners.into_iter().enumerate() {
            // A block's loose steps close up to some point and open from there on, so that none of them match.
            let step = NewSteps::one(
                kind,
                self.parts.tours().text(block).unmatched(kind, 0..offset).opens > 0,
                ids[end],
            );
            self.rewrite_in_place(
                block,
                &[
                    Piece::of(block, 0..offset),
                    Piece::in_place_of(&step, UNPLACED[end]),
                    Piece::of(block, offset..END),
                ],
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
        let nodes = steps.map(|step| self.touch(self.node_of(step)));
        self.ropes().count_pair(kind, nodes, change);
        self.settle_touched();
    }

    /// Joins the tours of two corners, neither of them packed, by a new edge of the tree.
    pub(super) fn link_across(&mut self, corners: [Address; 2]) {
        let [from, to] =
            corners.map(
                |corner| if corner.offset == 0 { self.node_of(corner) } else { self.split_at(corner, 0)[1] },
            );
        let [inside, outside] = [to, from].map(|node| self.restarted(node));
        self.ropes().close_tour(inside, outside);
        self.insert_across(Kind::Tree, [to, from].map(|node| self.first_step_of(node)));
    }

    /// Drops the steps of an edge, and splits their blocks there. Returns the node that starts where each step was.
    fn cut_out(&mut self, kind: Kind, mut steps: [Address; 2]) -> [u32; 2] {
        if steps[0].block == steps[1].block {
            let gap = steps[0].offset.max(steps[1].offset);
            let [first, second] = self.split_at(steps[0].at(gap), 0).map(|node| self.first_step_of(node));
            steps = steps.map(|step| if step.offset == gap { second } else { first.at(step.offset) });
        }
        let nodes = steps.map(|step| self.node_of(step));
        self.ropes().count_pair(kind, nodes, -1);
        steps.map(|step| self.split_at(step, 1)[1])
    }

    /// Drops the steps of an edge, which carry no ids, and is not of the kind `wanted`. An edge of that kind that crosses it takes its
    /// place. Returns whether there was none, so that the tour fell in two.
    pub(super) fn remove_across(&mut self, wanted: Kind, steps: [Address; 2]) -> bool {
        let had = self.parts.tours().kind_at(steps[0]);
        let [first_inside, first_outside] = self.cut_out(had, steps);
        self.restarted(first_inside);
        let [inside, outside] = self.ropes().split_before(first_outside);
        let (crossing, tours) = (self.ropes().spans(inside)[wanted as usize], self.parts.tours());
        if crossing == 0 {
            self.settle_touched();
        } else {
            self.replace_across(
                had,
                [tours.loose_under(wanted, outside, crossing - 1), tours.loose_under(wanted, inside, 0)],
            );
        }
        crossing == 0
    }

    /// Gives an edge `f` the kind of one that was dropped. The two ropes `D f' A` and `B f C` become the tour `f' C B f A D`.
    fn replace_across(&mut self, kind: Kind, steps: [Address; 2]) {
        let tours = self.parts.tours();
        let (had, ids) =
            (tours.kind_at(steps[0]), steps.map(|step| tours.text(step.block).id_at(step.offset)));
        for bookmark in &mut self.bookmarks {
            *bookmark = steps.iter().position(|step| step == bookmark).map_or(*bookmark, |end| UNPLACED[end]);
        }
        let [a, c] = self.cut_out(had, steps);
        let mut ropes = self.ropes();
        let [inside, outside] = [c, a].map(|node| {
            let [first, second] = ropes.split_before(node);
            ropes.concat(second, first, kind.pair(ropes.spans(first)[kind as usize], 0))
        });
        ropes.close_tour(inside, outside);
        self.insert_loose(kind, [c, a].map(|node| self.first_step_of(node)), ids);
    }
}
