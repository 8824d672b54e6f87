//! Building a tree from a stream of parentheses, in linear time and with no stack.
//!
//! The tree is whole at all times: the vertices that are still open are closed by provisional parentheses at
//! the end of its tour. Parentheses gather in the scratch space, and each batch replaces the provisional ones
//! that it makes final. The first pin holds the root's first corner, the second the last final parenthesis.

use super::bound::Bound;
use crate::arena::{NIL, StorageMut};
use crate::engine::columns::ids::IdSupply;
use crate::engine::columns::lengths::checked_length;
use crate::engine::{Engine, Place, Position, Spot};
use crate::parens::{Length, NO_LENGTH, set_bit};
use crate::{Error, Monoid};

pub(crate) struct Draft<'a, S: StorageMut, M: Monoid, const IDS: bool> {
    engine: &'a mut Engine<S, M, IDS>,
    /// Parentheses accepted so far, and how many of them are still open.
    accepted: u64,
    depth: u64,
    /// How many more vertices the forest has room for.
    room: u64,
    batch: Batch,
    /// A batch's ids are taken only when it is put in, so that a forgotten draft loses none.
    ids: IdSupply,
    /// The id bound and the number of vertices before the first parenthesis.
    ids_before: u32,
    vertices_before: u64,
    /// The cluster bound once the root was planted, which all other trees still obey.
    bound_before: Bound,
    had_lengths: bool,
    /// Whether dropping the draft takes its tree out.
    is_removable: bool,
}

#[derive(Clone, Copy, Default)]
struct Batch {
    len: usize,
    limit: usize,
    opens: usize,
    /// Its opens that it has not closed.
    unclosed: usize,
    /// The provisional closes that it has made final, and those left in the same run.
    replaced: usize,
    replaceable: usize,
}

impl<'a, S: StorageMut, M: Monoid, const IDS: bool> Draft<'a, S, M, IDS> {
    pub fn new(engine: &'a mut Engine<S, M, IDS>) -> Self {
        let (ids_before, vertices_before) = (engine.id_bound(), engine.state.vertices);
        let (room, ids) = (engine.vertex_limit() - vertices_before, engine.id_supply());
        Self {
            bound_before: engine.state.bound,
            had_lengths: engine.has_lengths(),
            is_removable: false,
            engine,
            accepted: 0,
            depth: 0,
            room,
            batch: Batch::default(),
            ids,
            ids_before,
            vertices_before,
        }
    }

    /// Opens a vertex with the given id, which has no vertex, or else with a new one. Returns the id.
    #[inline]
    pub fn open(&mut self, id: Option<u32>) -> Result<u32, Error> {
        self.open_under(id, NO_LENGTH)
    }

    /// As [`Self::open`], with a length on the edge to its parent.
    pub fn open_with_length(&mut self, id: Option<u32>, length: f64) -> Result<u32, Error> {
        let length = checked_length(length)?;
        if self.depth == 0 {
            return Err(if self.accepted == 0 { Error::RootWithLength } else { self.unbalanced() });
        }
        if !self.engine.has_lengths() {
            let vertices = self.engine.vertex_limit() - self.room + 1;
            self.engine.ensure_room_with_lengths(vertices.max(self.engine.id_bound().into()))?;
            self.flush();
            self.engine.add_lengths();
            self.room = self.engine.vertex_limit() - self.engine.state.vertices;
            self.start_batch();
        }
        self.open_under(id, length)
    }

    /// As [`Self::open`], with a valid length that the forest has room for, or with none.
    #[inline]
    pub fn open_under(&mut self, id: Option<u32>, length: Length) -> Result<u32, Error> {
        if self.depth == 0 && self.accepted > 0 {
            return Err(self.unbalanced());
        }
        if self.room == 0 {
            return Err(Error::TooManyVertices { limit: self.engine.vertex_limit() });
        }
        if self.depth > 0 && self.batch.len + self.batch.unclosed + 2 > self.batch.limit {
            self.flush();
        }
        let id = id.unwrap_or_else(|| self.engine.next_id(&mut self.ids));
        if self.depth == 0 {
            self.engine.commit_ids(self.ids);
            self.engine.plant(id);
            self.engine.restamp(0);
            (self.bound_before, self.is_removable) = (self.engine.state.bound, true);
            self.start_batch();
        } else {
            if IDS {
                let batch = self.engine.scratch.tree();
                batch.ids[self.batch.opens] = id;
                if let Some(slot) = batch.lengths.get_mut(self.batch.opens) {
                    *slot = length;
                }
            }
            self.push(true);
            self.batch.opens += 1;
            self.batch.unclosed += 1;
        }
        (self.accepted, self.depth, self.room) = (self.accepted + 1, self.depth + 1, self.room - 1);
        Ok(id)
    }

    #[inline]
    pub fn close(&mut self) -> Result<(), Error> {
        if self.batch.unclosed > 0 {
            self.batch.unclosed -= 1;
            self.push(false);
        } else if self.depth > 1 {
            self.close_provisional();
        } else if self.depth == 0 {
            return Err(self.unbalanced());
        }
        (self.accepted, self.depth) = (self.accepted + 1, self.depth - 1);
        Ok(())
    }

    /// Ends the tree. Returns the first corner of its root.
    pub fn finish(mut self) -> Result<Position, Error> {
        if self.depth > 0 || self.accepted == 0 {
            return Err(self.unbalanced());
        }
        self.flush();
        self.is_removable = false;
        self.engine.finish_update(0);
        if self.is_most_of_the_forest() {
            self.engine.shrink_to_fit();
        }
        Ok(self.engine.pinned(0))
    }

    fn unbalanced(&self) -> Error {
        Error::Unbalanced { offset: self.accepted }
    }

    #[inline]
    fn push(&mut self, is_open: bool) {
        set_bit(self.engine.scratch.words(), self.batch.len, is_open);
        self.batch.len += 1;
    }

    fn close_provisional(&mut self) {
        if self.batch.replaceable == 0 || self.batch.len == self.batch.limit {
            self.flush();
        }
        if self.batch.replaceable > 0 {
            self.push(false);
            self.batch.replaced += 1;
            self.batch.replaceable -= 1;
        } else {
            self.engine.pins[1] = self.engine.after_run(self.cursor()).place();
            self.start_batch();
        }
    }

    /// The gap after the last final parenthesis, in the run or packed tree of that parenthesis.
    fn cursor(&self) -> Spot {
        let Place { block, offset } = self.engine.pins[1];
        let is_packed = self.engine.blocks.records[block].first_run == NIL;
        self.engine.locate(Place { block, offset: offset + usize::from(is_packed) }).at(offset + 1)
    }

    fn start_batch(&mut self) {
        let (cursor, limit) = (self.cursor(), self.engine.most_steps() / 2);
        self.engine.scratch.prepare(limit, self.engine.blocks.riders());
        self.batch = Batch { limit, replaceable: cursor.end - cursor.offset, ..Batch::default() };
    }

    fn flush(&mut self) {
        let Batch { len, opens, unclosed, replaced, .. } = self.batch;
        if len == 0 {
            return;
        }
        (0..unclosed).for_each(|_| self.push(false));
        // If a monoid panics below, the tree is no longer whole enough to be taken out.
        self.is_removable = false;
        self.engine.commit_ids(self.ids);
        let cursor = self.cursor();
        let (engine, Spot { block, offset: gap, .. }) = (&mut *self.engine, cursor);
        let salt = engine.scratch.words()[0] & crate::parens::low_bits(len.min(64));
        if replaced > 0 {
            // Grown first, as a block that lacks closing parentheses would not move all its ids.
            engine.blocks.reserve(block, engine.len_of(block) + 2 * opens);
            engine.close_gap(block, gap..gap + replaced);
        }
        let ids = engine.put_part(block, gap, 0..len + unclosed, 0..opens);
        engine.claim(block, ids.clone());
        let digest = engine.scratch.digest(len, opens);
        engine.state.finger_serials.stir(digest);
        if cursor.is_isolated() {
            engine.pins[0].offset = gap;
        }
        engine.pins[1].offset = gap + len - 1;
        engine.state.vertices += opens as u64;
        engine.follow_size(engine.state.vertices);
        engine.record_growth(cursor, 2 * opens, ids);
        engine.reclaim();
        engine.restamp(salt);
        self.start_batch();
        self.is_removable = true;
    }

    fn is_most_of_the_forest(&self) -> bool {
        self.accepted / 2 > self.vertices_before.max(self.engine.most_steps() as u64)
    }

    /// Removes the tree, and leaves the ids, the bound and the room for lengths as they were. It never calls the monoid, since a second
    /// panic while unwinding would abort.
    fn discard(&mut self) {
        let engine = &mut *self.engine;
        let root = engine.locate(engine.pins[0]);
        if IDS {
            engine.return_ids(root, self.ids_before);
        }
        engine.state.bound = self.bound_before;
        if root.is_packed() {
            engine.discard_packed(root);
        } else {
            let mut run = root.run;
            while let Some(&record) = engine.runs.get(run) {
                if record.start == 1 {
                    engine.unindex_guest_edges(record.block);
                    engine.blocks.destroy(record.block);
                }
                engine.free_run(run);
                run = record.links.next;
            }
            engine.pins = [Place::NOWHERE; 2];
            engine.state.vertices = self.vertices_before;
            engine.state.trees -= 1;
        }
        if !self.had_lengths {
            engine.drop_unused_lengths();
        }
        engine.restamp(0);
        if self.is_most_of_the_forest() {
            self.engine.release_spare();
        }
    }
}

impl<S: StorageMut, M: Monoid, const IDS: bool> Drop for Draft<'_, S, M, IDS> {
    fn drop(&mut self) {
        if self.is_removable {
            self.discard();
        }
    }
}
