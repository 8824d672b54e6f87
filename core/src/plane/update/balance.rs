//! Keeping each block between a quarter of the bound and the bound, and small components in packs.

use core::ops::Range;

use super::Update;
use super::rewrite::{END, Piece};
use crate::arena::{NIL, StorageMut};
use crate::engine::cursor::Address;
use crate::plane::text::{KINDS, Kind, NewSteps};
use crate::sequence::{RIGHT, Sequence, SequenceMut};

impl<S: StorageMut> Update<'_, S> {
    pub(super) fn weight_in(&self, block: u32, range: Range<usize>) -> usize {
        self.parts.bound().weight(self.parts.tours().text(block).counts_in(range))
    }

    pub(super) fn weight_of(&self, block: u32) -> usize {
        self.parts.bound().weight(self.counts_of(block))
    }

    /// Brings a block within the bound, after the component at this gap of it has grown.
    pub(super) fn settle_grown(&mut self, Address { block, offset }: Address) {
        if self.parts.blocks[block].is_pack() {
            let steps = self.parts.tours().text(block).component_at(offset);
            if self.weight_in(block, steps.clone()) >= self.parts.bound().least() {
                let own = self.rewrite(NIL, &[Piece::of(block, steps.clone())]);
                self.rope_of(own);
                return self.remove_packed(block, steps);
            }
        }
        self.settle(block);
    }

    /// Splits, merges or packs a block until it is within the bound.
    pub(super) fn settle(&mut self, block: u32) {
        match self.parts.blocks[block].first_run {
            NIL => self.settle_pack(block),
            node => self.settle_node(node),
        }
    }

    /// Settles all the nodes that an update across blocks has touched. Some may be gone by the time that their turn comes.
    pub(super) fn settle_touched(&mut self) {
        for node in core::mem::take(&mut self.touched) {
            if self.parts.nodes.view().get(node).is_some() {
                self.settle_node(node);
            }
        }
    }

    fn settle_node(&mut self, mut node: u32) {
        let bound = self.parts.bound();
        while self.weight_of(self.parts.nodes[node].block) < bound.least() {
            let (nodes, block) = (self.parts.nodes.view(), self.parts.nodes[node].block);
            if nodes[node].links.next == node {
                self.pack(Piece::whole(block), None);
                return self.free(node, block);
            }
            node = if nodes.is_last(node) { nodes[node].links.prev } else { node };
            self.merge_with_next(node);
        }
        let block = self.parts.nodes[node].block;
        if self.weight_of(block) > bound.0 {
            self.split_block(self.middle_of(block), 0);
        }
    }

    /// The first gap of a block that has half of its weight before it.
    fn middle_of(&self, block: u32) -> Address {
        let (half, mut low, mut high) = (self.weight_of(block) / 2, 0, self.parts.tours().text(block).len());
        while low < high {
            let gap = low.midpoint(high);
            (low, high) = if self.weight_in(block, 0..gap) < half { (gap + 1, high) } else { (low, gap) };
        }
        Address { block, offset: low }
    }

    /// Moves the lighter side of a gap to a new block, since each id that moves costs a write to its home. Returns the blocks of both sides.
    fn divide_text(&mut self, Address { block, offset }: Address, dropped: usize) -> [u32; 2] {
        let [first, second] = [Piece::of(block, 0..offset), Piece::of(block, offset + dropped..END)];
        let keeps_first = 2 * self.weight_in(block, 0..offset) >= self.weight_of(block);
        let new = self.rewrite(NIL, &[if keeps_first { second } else { first }]);
        self.rewrite(block, &[if keeps_first { first } else { second }]);
        if keeps_first { [block, new] } else { [new, block] }
    }

    /// Splits a block of a rope at a gap inside it. Its node keeps the first side. Returns the node of the second.
    /// So many steps after the gap are dropped, which the shares must not count any more.
    pub(super) fn split_block(&mut self, gap: Address, dropped: usize) -> u32 {
        let node = self.parts.blocks[gap.block].first_run;
        let blocks = self.divide_text(gap, dropped);
        self.attach(node, blocks[0]);
        let (rest, spans) = (self.new_node(blocks[1]), blocks.map(|block| self.spans_of(block)));
        self.ropes().divide_node(node, rest, spans);
        rest
    }

    /// Gives a node the steps of the next. This is where loose steps are turned, so that just those that are mates come to match.
    fn merge_with_next(&mut self, node: u32) {
        let next = self.parts.nodes[node].links.next;
        let [first, second] = [node, next].map(|node| self.parts.nodes[node].block);
        self.parts.nodes[node].len += self.parts.nodes[next].len;
        self.parts.tree_steps[node as usize][0] += self.parts.tree_steps[next as usize][0];
        let mut ropes = self.ropes();
        ropes.absorb(node, next, RIGHT);
        let (shared, spans) = (ropes.fused, self.spans_of(second));
        let mut pieces = [Piece::whole(first), Piece::whole(second)];
        for (kind, (shared, span)) in KINDS.into_iter().zip(shared.into_iter().zip(spans)) {
            pieces =
                [pieces[0].turned(kind, shared as usize), pieces[1].turned(kind, (span - shared) as usize)];
        }
        let [kept, gone] =
            if self.weight_of(first) >= self.weight_of(second) { [first, second] } else { [second, first] };
        self.rewrite(kept, &pieces);
        self.attach(node, kept);
        self.free(next, gone);
    }

    /// Whether the open pack can take more. It is closed long before it is full, since its components grow where they are.
    fn has_open_pack(&self) -> bool {
        let open = self.parts.state.open_pack;
        open != NIL && self.weight_of(open) < self.parts.bound().0 / 2
    }

    /// Wraps a light tour, or with none an isolated vertex and its id, at the end of the open pack. Returns the wrapper's closing parenthesis.
    pub(super) fn pack(&mut self, tour: Piece, id: Option<u32>) -> Address {
        let open = if self.has_open_pack() { self.parts.state.open_pack } else { NIL };
        let wrapper = [NewSteps::one(Kind::Tree, true, None), NewSteps::one(Kind::Tree, false, id)];
        let block =
            self.rewrite(open, &[Piece::whole(open), Piece::new(&wrapper[0]), tour, Piece::new(&wrapper[1])]);
        self.parts.state.open_pack = block;
        Address { block, offset: self.parts.tours().text(block).len() - 1 }
    }

    /// Takes the component with these steps out of its pack, with its wrapper.
    pub(super) fn remove_packed(&mut self, pack: u32, Range { start, end }: Range<usize>) {
        self.rewrite(pack, &[Piece::of(pack, 0..start - 1), Piece::of(pack, end + 1..END)]);
        self.settle_pack(pack);
    }

    fn settle_pack(&mut self, pack: u32) {
        let (weight, bound, open) = (self.weight_of(pack), self.parts.bound(), self.parts.state.open_pack);
        if weight > bound.0 {
            let (text, middle) = (self.parts.tours().text(pack), self.middle_of(pack));
            let gap = if text.depth(middle.offset) == 0 {
                middle.offset
            } else {
                text.component_at(middle.offset).end + 1
            };
            // Both halves are within the bound, so this recursion ends at once. Only the second can be too light.
            let [_, second] = self.divide_text(middle.at(gap), 0);
            self.settle_pack(second);
        } else if weight == 0 {
            self.parts.blocks.destroy(pack);
            self.parts.state.open_pack = if pack == open { NIL } else { open };
        } else if weight < bound.least() && pack != open {
            if self.has_open_pack() {
                self.rewrite(open, &[Piece::whole(open), Piece::whole(pack)]);
                self.parts.blocks.destroy(pack);
            } else {
                self.parts.state.open_pack = pack;
            }
        }
    }
}
