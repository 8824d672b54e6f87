//! Adding whole components from the steps of their tours, and copying a graph in that way.

use super::rewrite::Piece;
use super::{Bookmark, Update};
use crate::Error;
use crate::arena::{NIL, Storage, StorageMut};
use crate::engine::cursor::Address;
use crate::engine::next_stamp;
use crate::plane::parts::{Parts, State};
use crate::plane::text::{Counts, KINDS, Kind, NewSteps};

/// It takes tours that are balanced in both kinds, in a graph that has room for them and knows their ids.
pub struct Builder<'a, S: StorageMut> {
    update: Update<'a, S>,
    /// The steps so far are those of `rope`, then those of `block`, and then the `batch`.
    rope: u32,
    block: u32,
    batch: NewSteps<64>,
    /// The weight of the block and the batch together.
    weight: usize,
    /// The steps and ids of the whole component.
    counts: Counts,
}

impl<'a, S: StorageMut> Builder<'a, S> {
    pub fn new(parts: &'a mut Parts<S>) -> Self {
        Self {
            update: Update::of(parts),
            rope: NIL,
            block: NIL,
            batch: NewSteps::EMPTY,
            weight: 0,
            counts: Counts::default(),
        }
    }

    #[inline]
    pub fn push(&mut self, kind: Kind, opens: bool, id: Option<u32>) {
        let (bound, step) =
            (self.update.parts.bound(), Counts { steps: kind.pair(1, 0), ids: id.is_some().into() });
        self.batch.push(kind, opens, id);
        (self.weight, self.counts) = (self.weight + bound.weight(step), self.counts + step);
        // Blocks are left some room, so that the first insertions do not split them all.
        if self.weight >= bound.0 / 8 * 7 {
            self.end_block();
        } else if self.batch.counts.len() == 64 {
            self.flush();
        }
    }

    fn flush(&mut self) {
        self.block = self.update.rewrite(self.block, &[Piece::whole(self.block), Piece::new(&self.batch)]);
        self.batch = NewSteps::EMPTY;
    }

    /// Adds the block to the rope, and returns its node.
    fn end_block(&mut self) -> u32 {
        self.flush();
        // Here every step faces the right way, so just those that close have their mates in the rope.
        let text = self.update.parts.tours().text(self.block);
        let shared = KINDS.map(|kind| text.unmatched(kind, 0..text.len()).closes as u32);
        let node = self.update.rope_of(self.block);
        (self.rope, self.block, self.weight) = (self.update.ropes().concat(self.rope, node, shared), NIL, 0);
        self.update.parts.blocks.tidy();
        node
    }

    /// Ends a component. If it has no steps, it is an isolated vertex with this id.
    pub fn end_component(&mut self, id_if_isolated: Option<u32>) {
        let counts = core::mem::take(&mut self.counts);
        let is_isolated = counts.len() == 0;
        if is_isolated {
            self.update.plant(id_if_isolated, Bookmark::Result);
        } else if self.weight > 0 {
            let node = self.end_block();
            self.update.settle(self.update.parts.nodes[node].block);
        }
        self.rope = NIL;
        self.update.parts.blocks.tidy();
        let state = &mut self.update.parts.state;
        state.vertices += (counts.steps[Kind::Tree as usize] / 2 + 1) as u32;
        state.edges += (counts.len() / 2) as u32;
        state.components += 1;
        state.ids += counts.ids as u32 + u32::from(is_isolated && id_if_isolated.is_some());
    }

    /// Gives back the spare capacity. `salt` should say something about what was built, for the stamp.
    pub fn finish(self, salt: u64) {
        let parts = self.update.parts;
        parts.state.stamp = next_stamp(parts.state.stamp, salt);
        parts.blocks.shrink_to_fit();
        parts.nodes.shrink_to_fit();
        parts.shares.iter_mut().for_each(|shares| shares.shrink_to_fit());
        parts.tree_steps.shrink_to_fit();
        parts.ids.shrink_to_fit();
    }
}

impl<S: StorageMut> Parts<S> {
    /// Takes the components of `source`, with or without its ids, and keeps its own bound.
    pub fn copy_from<T: Storage>(&mut self, source: &Parts<T>, keeps_ids: bool) -> Result<(), Error> {
        let has_room_for_ids = self.ids.bound() > 0 || self.ids.has_room();
        let id_bound = if keeps_ids && has_room_for_ids { source.ids.bound() } else { 0 };
        Self::ensure_room(source.state.vertices.max(id_bound).into(), source.state.edges.into())?;
        if keeps_ids && source.state.ids > 0 && !has_room_for_ids {
            return Err(Error::NoRoomForIds);
        }
        self.blocks.clear();
        self.nodes.clear();
        Update::of(self).fit_to_nodes();
        if keeps_ids && has_room_for_ids {
            self.ids.assign(&source.ids)
        } else {
            self.ids.clear()
        }
        self.state = State { stamp: self.state.stamp, bound: self.state.bound, ..Self::EMPTY.state };

        let (mut builder, tours) = (Builder::new(self), source.tours());
        for first in tours.components() {
            let id_at = |step: Address| tours.text(step.block).id_at(step.offset).filter(|_| keeps_ids);
            tours.tour(first).for_each(|step| {
                builder.push(tours.kind_at(step), tours.is_first_of_pair(step), id_at(step))
            });
            builder.end_component(id_at(first));
        }
        builder.finish(source.state.stamp);
        Ok(())
    }

    /// Builds the graph anew, with or without its ids. That needs a second graph for a while, so it is only for the heap.
    fn rebuild(&mut self, keeps_ids: bool) {
        let mut copy = Self { state: self.state, ..Self::EMPTY };
        copy.copy_from(self, keeps_ids).expect("a graph fits in its own storage");
        *self = copy;
    }

    pub fn shrink_to_fit(&mut self) {
        if const { !S::INLINE } {
            self.rebuild(true);
        }
    }

    pub fn drop_ids(&mut self) {
        if const { !S::INLINE } {
            return self.rebuild(false);
        }
        let mut update = Update::of(self);
        for id in 0..update.parts.ids.bound() {
            if let Ok(corner) = update.parts.corner(id) {
                update.replace_id(corner, None);
                update.settle(corner.block);
            }
        }
        update.parts.ids.clear();
        update.parts.state.ids = 0;
        update.finish();
    }
}
