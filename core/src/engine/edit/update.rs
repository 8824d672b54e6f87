//! Cut, link, and adding and removing vertices.

use core::ops::Range;

use crate::arena::{NIL, StorageMut};
use crate::engine::blocks::contents::GUEST;
use crate::engine::tour::splice::Division;
use crate::engine::{Edge, Engine, Place, Position, Spot};
use crate::{Error, Monoid};

impl<S: StorageMut, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    /// Adds an isolated vertex. Returns its corner and its id.
    pub fn add_vertex(&mut self) -> Result<(Position, u32), Error> {
        self.ensure_room_for(self.state.vertices + 1)?;
        let mut ids = self.id_supply();
        let id = self.next_id(&mut ids);
        self.commit_ids(ids);
        if IDS {
            self.plant_lone(id)
        } else {
            self.plant(id)
        }
        self.finish_update(0);
        Ok((if IDS { self.position(Spot::lone(id)) } else { self.pinned(0) }, id))
    }

    /// Packs a tree of one vertex. Pins its corner, then its opening parenthesis.
    pub(in crate::engine) fn plant(&mut self, id: u32) {
        self.count_new_tree();
        self.scratch.hold_vertex(id, self.blocks.riders());
        self.pins = [1, 0].map(|offset| Place { block: NIL, offset });
        self.pack();
    }

    /// Counts a new isolated vertex.
    #[inline]
    pub(super) fn count_new_tree(&mut self) {
        self.state.vertices += 1;
        self.state.trees += 1;
        self.follow_size(self.state.vertices);
    }

    pub fn remove_vertex(&mut self, corner: Spot) -> Result<(), Error> {
        if !corner.is_isolated() {
            return Err(Error::VertexHasEdges);
        }
        self.orphan_vertex_fingers(corner.place());
        if IDS {
            self.release_id(self.vertex_at(corner));
        }
        self.discard_packed(corner);
        self.follow_size(self.state.vertices);
        self.finish_update(corner.offset);
        Ok(())
    }

    /// Removes a packed tree or a lone vertex that has no fingers.
    pub(in crate::engine) fn discard_packed(&mut self, tree: Spot) {
        self.pins = [Place::NOWHERE; 2];
        self.state.vertices -= (tree.end - tree.start) as u64 / 2 + 1;
        self.state.trees -= 1;
        if !tree.is_lone() {
            self.take(tree.block, tree.start - 1..tree.end + 1);
            self.settle(tree.block);
        }
    }

    /// The fresh positions of the last cut, or in the first place that of the last link.
    #[inline]
    pub(in crate::engine) fn pinned(&self, index: usize) -> Position {
        self.position_at(self.pins[index])
    }

    /// Returns the corners that the cut leaves behind the step and ahead of it.
    #[inline]
    pub fn cut_at(&mut self, step: Position) -> Result<(Position, Position), Error> {
        let step = self.resolve(step)?.step()?;
        let back = self.reverse(step);
        let leads_down = step.offset < back.offset;
        let (open, close) = if leads_down { (step, back) } else { (back, step) };
        let mut outer = self.next(close).place();
        if outer == open.place() {
            outer.offset = close.offset + 1;
        }
        self.pins = [outer, self.next(open).place()];
        match open.is_packed() {
            true => self.cut_in_pack(open.block, open.start - 1, open.offset, close.offset),
            false => self.cut_in_cluster(open, close.offset),
        }
        self.finish_cut(open.offset);
        Ok((self.pinned(usize::from(!leads_down)), self.pinned(usize::from(leads_down))))
    }

    #[inline]
    pub fn cut_edge(&mut self, Edge { block, open, close, root, .. }: Edge) {
        self.pins = [Place::NOWHERE; 2];
        if self.is_pack(block) {
            self.cut_in_pack(block, root, open, close);
            return self.finish_cut(open);
        }
        let open = self.locate_in_cluster(Place { block, offset: open });
        let is_plain_leaf = close == open.offset + 1 && close < open.end && open.end - open.start > 2;
        if is_plain_leaf && self.blocks.records[block].first_finger == NIL {
            self.cut_leaf(open);
        } else {
            self.cut_in_cluster(open, close);
        }
        self.finish_cut(open.offset);
    }

    #[inline]
    fn finish_cut(&mut self, offset: usize) {
        self.state.trees += 1;
        self.finish_update(offset);
    }

    #[inline]
    pub fn link_at(&mut self, from: Position, to: Position) -> Result<Position, Error> {
        let (from, to) = (self.resolve(from)?, self.resolve(to)?);
        if self.connected(from, to) {
            return Err(Error::SameTree);
        }
        self.link(from, to);
        Ok(self.pinned(0))
    }

    /// With its edge's pair for a root's, the part under an edge is a tree as it stands.
    #[inline]
    fn cut_in_pack(&mut self, pack: u32, root: usize, open: usize, close: usize) {
        self.orphan_step_fingers(pack, open, close);
        self.separate(pack, root, open..close + 1);
    }

    #[inline]
    fn cut_in_cluster(&mut self, open: Spot, close: usize) {
        let block = open.block;
        self.orphan_step_fingers(block, open.offset, close);
        let inner = open.offset..close + 1;
        let len = inner.len();
        if close < open.end && len - 2 < self.least_steps() && len < open.end - open.start {
            let (outer, pack) = (self.pins[0], self.pack_with_room_for(len));
            let end = Place { block: pack, offset: self.len_of(pack) };
            let ids = self.transplant(block, inner, 1, end);
            let shift = if outer.block == block && outer.offset > close { len } else { 0 };
            self.pins =
                [Place { offset: outer.offset - shift, ..outer }, Place { offset: end.offset + 1, ..end }];
            self.lengthen(open.run, -(len as isize));
            self.uncount(open.run, pack, ids);
            self.settle_shrunk(block);
        } else {
            self.cut_cluster(open, self.locate_in_cluster(Place { block, offset: close }));
        }
    }

    /// The general cut: the part under the edge becomes a cluster, and the tour is divided.
    #[inline(never)]
    fn cut_cluster(&mut self, open: Spot, close: Spot) {
        let (block, len) = (open.block, close.offset + 1 - open.offset);
        self.unindex_guest_edges(block);
        let division = (open.run != close.run).then(|| self.divide_tour(open, close));
        let inner = self.split_off(block, open.offset..close.offset + 1, None);
        if let Some(Division { first_inner, entered }) = division {
            self.blocks.records[inner].first_run = first_inner;
            self.lay_out_all(block);
            self.lay_out_all(inner);
            self.recount_vertex(self.contents(inner).ids.first().copied(), entered, close.run);
        } else {
            self.lengthen(open.run, -(len as isize));
            self.uncount(open.run, inner, 0..len / 2);
            self.start_tour(inner);
        }
        // The smaller part takes the new index, since each of its vertices costs a write to its home.
        if IDS && len > self.len_of(block) {
            self.swap_blocks(block, inner);
        }
        for part in [block, inner] {
            self.coalesce(part);
            if self.len_of(part) - 2 >= self.least_steps() {
                if part == inner {
                    self.claim(part, 0..self.len_of(part) / 2);
                }
                self.reindex(part);
            }
            self.settle(part);
        }
    }

    /// Links two corners of different trees. Pins the new step from `from` to `to`.
    #[inline]
    pub fn link(&mut self, from: Spot, to: Spot) {
        let is_smaller =
            |a: Spot, b: Spot| a.is_packed() & (!b.is_packed() | (a.end - a.start < b.end - b.start));
        if IDS && (from.is_lone() | to.is_lone()) {
            let (lone, host) = core::hint::select_unpredictable(from.is_lone(), (from, to), (to, from));
            self.graft_lone(lone, host, from.is_lone());
        } else if from.is_packed() || to.is_packed() {
            let is_from_moved = is_smaller(from, to);
            let (small, host) = core::hint::select_unpredictable(is_from_moved, (from, to), (to, from));
            self.graft(small, host, is_from_moved);
        } else if self.starts_sequence(from) {
            self.link_clusters(to, from, true);
        } else {
            self.link_clusters(from, to, false);
        }
        self.state.trees -= 1;
        self.finish_update(from.offset.rotate_left(16) ^ to.offset);
    }

    /// Splices a packed tree in at the corner `host`. Its root's pair becomes the new edge.
    #[inline]
    fn graft(&mut self, small: Spot, host: Spot, pin_step_back: bool) {
        let len = small.end - small.start + 2;
        let (tree, pivot, block) =
            (small.start - 1..small.end + 1, small.offset + 1 - small.start, host.block);
        let shift = if block == small.block && host.start > small.start { len } else { 0 };
        let gap = Place { block, offset: host.offset - shift };
        self.pins = [Place::NOWHERE; 2];
        let ids = match block == small.block {
            true => self.transplant_by_scratch(block, tree, pivot, gap),
            false => self.transplant(small.block, tree, pivot, gap),
        };
        self.pins[0] = Place { offset: gap.offset + if pin_step_back { len - 1 } else { 0 }, ..gap };
        self.record_growth(Spot { start: host.start - shift, end: host.end - shift, ..host }, len, ids);
        if small.block != block {
            self.settle_shrunk(small.block);
        }
    }

    /// Accounts for `count` steps and their `ids`, which were put into the run or packed tree of `spot`.
    #[inline]
    pub(in crate::engine) fn record_growth(&mut self, spot: Spot, count: usize, ids: Range<usize>) {
        if !spot.is_packed() {
            self.lengthen(spot.run, count as isize);
            self.count_in(spot.run, ids);
        } else if spot.end + count - spot.start >= self.least_steps() {
            self.evict(spot.block, spot.start - 1..spot.end + count + 1);
            return self.settle(spot.block);
        }
        // Only the sweep mends a cluster that a rising bound left undersized. Under a builder, a merge could turn
        // the provisional parentheses round.
        if self.len_of(spot.block) > self.most_steps() {
            self.settle(spot.block);
        }
    }

    /// Gives the cluster of `host` a new leaf, which is a guest copy of the vertex of `other`, and hangs the
    /// other tour from it.
    #[inline(never)]
    fn link_clusters(&mut self, host: Spot, other: Spot, pin_step_back: bool) {
        let block = host.block;
        let guest = if IDS { self.vertex_at(other) | GUEST } else { 0 };
        self.pins = [Place::NOWHERE; 2];
        self.scratch.hold_vertex(guest, self.blocks.riders());
        let leaf = self.put(block, host.offset).start;
        self.pins[0] = Place { block, offset: host.offset + usize::from(pin_step_back) };
        self.unite_tours(host, other);

        self.index_guest_edge(block, leaf);
        self.refold_if_ordered(other.block);
        self.refold_if_ordered(block);
        self.settle(block);
    }
}
