//! The updates that users ask for. Each checks its request before it changes anything, keeps the counts, and sees that every id
//! stays on some step out of its vertex.

use super::rewrite::Piece;
use super::{Bookmark, Update};
use crate::Error;
use crate::arena::{NIL, StorageMut};
use crate::engine::cursor::Address;
use crate::plane::text::Kind;

impl<S: StorageMut> Update<'_, S> {
    fn finish_at(mut self, bookmark: Bookmark) -> Address {
        self.finish();
        *self.bookmark(bookmark)
    }

    /// Packs an isolated vertex that has been counted, and puts a bookmark on its corner.
    pub(super) fn plant(&mut self, id: Option<u32>, bookmark: Bookmark) {
        *self.bookmark(bookmark) = self.pack(Piece::whole(NIL), id);
    }

    pub fn add_vertex(mut self) -> Result<Address, Error> {
        self.parts.ensure_room_for_more(1, 0)?;
        self.parts.state.vertices += 1;
        self.parts.state.components += 1;
        self.plant(None, Bookmark::Result);
        Ok(self.finish_at(Bookmark::Result))
    }

    pub fn remove_vertex(mut self, corner: Address) -> Result<(), Error> {
        if !self.parts.tours().is_isolated(corner) {
            return Err(Error::VertexHasEdges);
        }
        self.parts.id_at(corner).into_iter().for_each(|id| self.release_id(id));
        self.parts.state.vertices -= 1;
        self.parts.state.components -= 1;
        self.remove_packed(corner.block, corner.offset..corner.offset);
        self.finish();
        Ok(())
    }

    fn release_id(&mut self, id: u32) {
        self.parts.ids.release(id);
        self.parts.state.ids -= 1;
    }

    /// Gives an id to a vertex that has none.
    pub fn add_id(mut self, corner: Address) -> Result<u32, Error> {
        if !self.parts.ids.has_room() {
            return Err(Error::NoRoomForIds);
        }
        let mut supply = self.parts.ids.supply();
        let id = self.parts.ids.draw(&mut supply);
        self.parts.ids.commit(supply);
        self.parts.state.ids += 1;
        *self.bookmark(Bookmark::Result) = corner;
        self.put_id(Some(id), Bookmark::Result);
        self.finish();
        Ok(id)
    }

    /// Puts an id, if there is one, on the corner at a bookmark.
    fn put_id(&mut self, id: Option<u32>, bookmark: Bookmark) {
        if id.is_some() {
            let corner = *self.bookmark(bookmark);
            self.replace_id(corner, id);
            self.settle_grown(corner);
        }
    }

    /// Takes the id off the corner of an isolated vertex, which is about to get a step to carry it.
    fn take_id_if_isolated(&mut self, corner: Address) -> Option<u32> {
        self.parts.tours().is_isolated(corner).then(|| self.replace_id(corner, None))?
    }

    /// Returns the new step from `from` to `to`.
    pub fn insert_edge(mut self, from: Address, to: Address) -> Result<Address, Error> {
        let tours = self.parts.tours();
        let is_one_tour = tours.connected(from, to);
        if is_one_tour && tours.span_between(Kind::Cotree, from, to) > 0 {
            return Err(Error::DifferentFaces);
        }
        self.parts.ensure_room_for_more(0, 1)?;
        self.parts.state.edges += 1;
        if is_one_tour {
            self.insert_in_tour(Kind::Cotree, from, to);
        } else {
            self.parts.state.components -= 1;
            self.link(from, to);
        }
        Ok(self.finish_at(Bookmark::Result))
    }

    fn insert_in_tour(&mut self, kind: Kind, from: Address, to: Address) {
        if from.block == to.block {
            let id = self.take_id_if_isolated(from);
            self.insert_pair(kind, from, to.offset, id);
        } else {
            self.insert_across(kind, [from, to]);
        }
    }

    fn link(&mut self, from: Address, to: Address) {
        let ids = [from, to].map(|corner| self.take_id_if_isolated(corner));
        match [from, to].map(|corner| self.parts.blocks[corner.block].is_pack()) {
            [_, true] => self.link_packed(from, to, ids, false),
            [true, false] => self.link_packed(to, from, [ids[1], ids[0]], true),
            [false, false] => self.link_across([from, to]),
        }
    }

    /// Moves the edges from `from` up to `to` to a new vertex. Returns the step from the old vertex to it.
    pub fn split_vertex(mut self, from: Address, to: Address) -> Result<Address, Error> {
        let tours = self.parts.tours();
        if !tours.lie_together(Kind::Tree, from, to) {
            return Err(Error::DifferentVertices);
        }
        self.parts.ensure_room_for_more(1, 1)?;
        // The id stays with the old vertex, so it must not be on one of the steps that move.
        let is_moving = |&step: &Address| self.parts.state.ids > 0 && step != to;
        let marked = tours
            .corners(Kind::Tree, from)
            .take_while(is_moving)
            .find(|step| tours.text(step.block).id_at(step.offset).is_some());
        let id = marked.and_then(|step| self.replace_id(step, None));
        *self.bookmark(Bookmark::OtherEnd) = marked.unwrap_or(Address::NOWHERE);
        self.parts.state.vertices += 1;
        self.parts.state.edges += 1;
        self.insert_in_tour(Kind::Tree, from, to);
        if id.is_some() {
            // The block that lost the id may be another, and too light now.
            let block = self.bookmark(Bookmark::OtherEnd).block;
            self.settle(block);
            self.put_id(id, Bookmark::Result);
        }
        Ok(self.finish_at(Bookmark::Result))
    }

    /// Puts the bookmarks on the corners that will be left at the two ends of an edge. Returns for each end whether it has one, which
    /// it has not if this is its only edge.
    fn mark_ends(&mut self, steps: [Address; 2]) -> [bool; 2] {
        let tours = self.parts.tours();
        let left = steps.map(|step| tours.corners(Kind::Tree, step).find(|next| !steps.contains(next)));
        *self.bookmark(Bookmark::Result) = left[0].unwrap_or(Address::NOWHERE);
        *self.bookmark(Bookmark::OtherEnd) = left[1].unwrap_or(Address::NOWHERE);
        left.map(|corner| corner.is_some())
    }

    /// Returns the corners that are left behind the step and ahead of it, and whether they are now in different components.
    pub fn remove_edge(mut self, step: Address) -> ([Address; 2], bool) {
        let tours = self.parts.tours();
        let (steps, kind) = ([step, tours.mate(step)], tours.kind_at(step));
        let (has_corner, ids) = (self.mark_ends(steps), steps.map(|step| self.replace_id(step, None)));
        let is_lone_loop = has_corner == [false; 2] && kind == Kind::Cotree;
        let mut is_split = !is_lone_loop;
        match has_corner {
            [true, true] => is_split = self.remove_steps(Kind::Cotree, steps),
            [false, false] => self.remove_component(steps),
            // A leaf's edge goes as if it were contracted, and the leaf is then put back by itself.
            _ => _ = self.remove_steps(Kind::Tree, steps),
        }
        if is_lone_loop {
            self.plant(ids[0].or(ids[1]), Bookmark::Result);
            *self.bookmark(Bookmark::OtherEnd) = *self.bookmark(Bookmark::Result);
        } else {
            for (end, bookmark) in [Bookmark::Result, Bookmark::OtherEnd].into_iter().enumerate() {
                if has_corner[end] { self.put_id(ids[end], bookmark) } else { self.plant(ids[end], bookmark) }
            }
        }
        self.parts.state.edges -= 1;
        self.parts.state.components += u32::from(is_split);
        self.finish();
        ([Bookmark::Result, Bookmark::OtherEnd].map(|bookmark| *self.bookmark(bookmark)), is_split)
    }

    /// Returns the corner that is left behind the step.
    pub fn contract(mut self, step: Address) -> Result<Address, Error> {
        let tours = self.parts.tours();
        let mut steps = [step, tours.mate(step)];
        if tours.span_between(Kind::Tree, steps[0], steps[1]) == 0 {
            return Err(Error::ContractedLoop);
        }
        // If both ends have an id, the one ahead loses it. Most graphs have an id on every vertex or on none, which spares a walk.
        let state = self.parts.state;
        let ahead = (state.ids > 0).then(|| tours.find_id(steps[1])).flatten();
        let lost = ahead.filter(|_| state.ids == state.vertices || tours.find_id(step).is_some());
        if let Some((marked, id)) = lost {
            self.release_id(id);
            self.replace_id(marked, None);
            self.bookmarks = steps;
            self.settle(marked.block);
            steps = self.bookmarks;
        }
        let (has_corner, ids) = (self.mark_ends(steps), steps.map(|step| self.replace_id(step, None)));
        // The corner behind the step becomes one with the corner that follows the edge at its far end.
        if has_corner[1] {
            *self.bookmark(Bookmark::Result) = *self.bookmark(Bookmark::OtherEnd);
        }
        if has_corner == [false; 2] {
            self.remove_component(steps);
            self.plant(ids[0].or(ids[1]), Bookmark::Result);
        } else {
            self.remove_steps(Kind::Tree, steps);
            self.put_id(ids[0].or(ids[1]), Bookmark::Result);
        }
        self.parts.state.vertices -= 1;
        self.parts.state.edges -= 1;
        Ok(self.finish_at(Bookmark::Result))
    }

    /// Removes a component that has only these two steps, and so is packed.
    fn remove_component(&mut self, [there, back]: [Address; 2]) {
        let start = there.offset.min(back.offset);
        self.remove_packed(there.block, start..start + 2);
    }

    /// Drops the steps of an edge as one of the kind `wanted`: the cotree to remove the edge, and the tree to contract it. Returns whether
    /// the tour fell in two.
    fn remove_steps(&mut self, wanted: Kind, steps @ [there, back]: [Address; 2]) -> bool {
        if there.block != back.block {
            if self.parts.tours().kind_at(there) != wanted {
                return self.remove_across(wanted, steps);
            }
            self.drop_across(wanted, steps);
            return false;
        }
        let (block, pair) = (there.block, [there.offset.min(back.offset), there.offset.max(back.offset)]);
        let (text, inside) = (self.parts.tours().text(block), pair[0] + 1..pair[1]);
        if text.kind_at(pair[0]) == wanted {
            self.drop_pair(block, pair);
        } else if let Some(crossing) = self.find_crossing(wanted, block, pair) {
            self.replace_pair(block, pair, crossing);
        } else if text.span(wanted, inside.clone()) == 0
            && self.weight_in(block, inside) < self.parts.bound().least()
        {
            self.pack_inside(block, pair);
            return true;
        } else {
            return self.remove_across(wanted, steps);
        }
        false
    }
}
