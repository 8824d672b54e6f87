//! Cut, link, and adding and removing vertices.

use crate::arena::{NIL, StorageMut};
use crate::engine::blocks::contents::GUEST;
use crate::engine::{Engine, Place, Position, Spot};
use crate::{Error, Monoid};

impl<S: StorageMut, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    /// Adds an isolated vertex. Returns its corner and its id.
    pub fn add_vertex(&mut self) -> Result<(Position, u32), Error> {
        self.ensure_room_for(self.state.vertices + 1)?;
        let mut ids = self.id_supply();
        let id = self.next_id(&mut ids);
        self.commit_ids(ids);
        self.plant(id);
        self.finish_update(0);
        Ok((self.position_at(self.pins[0]), id))
    }

    /// Packs a tree of one vertex. Pins its corner, then its opening parenthesis.
    pub(in crate::engine) fn plant(&mut self, id: u32) {
        self.state.vertices += 1;
        self.state.trees += 1;
        self.follow_size(self.state.vertices);
        self.scratch.hold_vertex(id, self.blocks.riders());
        self.pins = [1, 0].map(|offset| Place { block: NIL, offset });
        self.pack();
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
        self.finish_update(corner.offset);
        Ok(())
    }

    /// Removes a packed tree that has no fingers.
    pub(in crate::engine) fn discard_packed(&mut self, tree: Spot) {
        self.take(tree.block, tree.start - 1..tree.end + 1);
        self.pins = [Place::NOWHERE; 2];
        self.state.vertices -= (tree.end - tree.start) as u64 / 2 + 1;
        self.state.trees -= 1;
        self.settle(tree.block);
    }

    /// The fresh positions of the last cut, or in the first place that of the last link.
    #[inline]
    pub(in crate::engine) fn pinned(&self, index: usize) -> Position {
        self.position_at(self.pins[index])
    }

    #[inline]
    pub fn cut_at(&mut self, step: Position) -> Result<(Position, Position), Error> {
        self.cut(self.resolve(step)?.step()?);
        Ok((self.pinned(0), self.pinned(1)))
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

    /// Cuts the edge of `step`. Pins the corners that it leaves behind the step and ahead of it.
    #[inline]
    pub fn cut(&mut self, step: Spot) {
        let back = self.reverse(step);
        let (open, close) = if step.offset < back.offset { (step, back) } else { (back, step) };
        let block = step.block;
        let mut outer = self.next(close).place();
        if outer == open.place() {
            outer.offset = close.offset + 1;
        }
        self.pins = [outer, self.next(open).place()];
        if step.offset == close.offset {
            self.pins.reverse();
        }
        self.orphan_step_fingers(block, open.offset, close.offset);

        // With its edge's pair for a root's, the part under the edge is a tree as it stands.
        let inner = open.offset..close.offset + 1;
        let len = inner.len();
        if step.is_packed() {
            self.take(block, inner);
            self.put(block, self.len_of(block));
        } else if open.run == close.run && len - 2 < self.least_steps() && len < open.end - open.start {
            self.take(block, inner);
            self.lengthen(open.run, -(len as isize));
            self.pack();
            self.refresh_aggregates(block);
            self.settle(block);
        } else {
            self.cut_cluster(open, close);
        }
        self.state.trees += 1;
        self.finish_update(step.offset);
    }

    /// The general cut: the part under the edge becomes a cluster, and the tour is divided.
    fn cut_cluster(&mut self, open: Spot, close: Spot) {
        let (block, len) = (open.block, close.offset + 1 - open.offset);
        self.unindex_guest_edges(block);
        let first = (open.run != close.run).then(|| self.divide_tour(open, close));
        self.take(block, open.offset..close.offset + 1);
        let inner = self.blocks.create(len);
        self.put(inner, 0);
        self.blocks.records[inner].first_run = first.unwrap_or_else(|| {
            self.lengthen(open.run, -(len as isize));
            self.start_tour(inner)
        });
        // The smaller part takes the new index, since each of its vertices costs a write to its home.
        if IDS && len > self.len_of(block) {
            self.swap_blocks(block, inner);
        }
        for part in [block, inner] {
            self.lay_out_all(part);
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
            |a: Spot, b: Spot| a.is_packed() && (!b.is_packed() || a.end - a.start < b.end - b.start);
        if is_smaller(from, to) {
            self.graft(from, to, true);
        } else if to.is_packed() {
            self.graft(to, from, false);
        } else if self.starts_sequence(from) {
            self.link_clusters(to, from, true);
        } else {
            self.link_clusters(from, to, false);
        }
        self.state.trees -= 1;
        self.finish_update(from.offset << 16 | to.offset);
    }

    /// Splices a packed tree in at the corner `host`. Its root's pair becomes the new edge.
    #[inline]
    fn graft(&mut self, small: Spot, host: Spot, pin_step_back: bool) {
        let len = small.end - small.start + 2;
        self.pins = [host.place(); 2];
        self.take(small.block, small.start - 1..small.end + 1);
        self.reroot(small.offset + 1 - small.start);
        let Place { block, offset: gap } = self.pins[0];
        let ids = self.put(block, gap);
        if block != small.block {
            self.claim(block, ids);
        }
        self.pins[0].offset = if pin_step_back { gap + len - 1 } else { gap };
        let start = host.start + gap - host.offset;
        self.record_growth(Spot { start, end: start + host.end - host.start, ..host }, len);
        self.settle(block);
        if small.block != block {
            self.settle(small.block);
        }
    }

    /// Accounts for `count` steps that were put into the run or packed tree of `spot`. Its block is left to settle.
    #[inline]
    pub(in crate::engine) fn record_growth(&mut self, spot: Spot, count: usize) {
        if !spot.is_packed() {
            self.lengthen(spot.run, count as isize);
            self.refresh_aggregates(spot.block);
        } else if spot.end + count - spot.start >= self.least_steps() {
            self.evict(spot.block, spot.start - 1..spot.end + count + 1);
        }
    }

    /// Gives the cluster of `host` a new leaf, which is a guest copy of the vertex of `other`, and hangs the
    /// other tour from it.
    fn link_clusters(&mut self, host: Spot, other: Spot, pin_step_back: bool) {
        let block = host.block;
        let guest = if IDS { self.vertex_at(other) | GUEST } else { 0 };
        self.pins = [Place::NOWHERE; 2];
        self.scratch.hold_vertex(guest, self.blocks.riders());
        let leaf = self.put(block, host.offset).start;
        self.pins[0] = Place { block, offset: host.offset + usize::from(pin_step_back) };
        self.unite_tours(host, other);

        self.index_guest_edge(block, leaf);
        self.refresh_aggregates(other.block);
        self.refresh_aggregates(block);
        self.settle(block);
    }
}
