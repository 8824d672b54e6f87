//! Building a tree from a stream of parentheses, in linear time and with no stack.
//!
//! The tree is whole at all times, because the vertices that are still open are closed by *provisional* parentheses at the end of its
//! tour. New parentheses gather in the scratch space as a *batch*. When that is put in, it replaces the provisional ones that it has made final.

use super::lend::lend;
use crate::arena::{Features, StorageMut};
use crate::engine::bound::Bound;
use crate::engine::capacity::fixed_batch;
use crate::engine::cursor::{Address, Cursor};
use crate::engine::ids::IdSupply;
use crate::engine::parts::Engine;
use crate::engine::positions::Position;
use crate::engine::relocation::Bookmark;
use crate::engine::tours::Tours;
use crate::parens::{Length, NO_LENGTH, checked_length, low_bits, set_bit};
use crate::{Error, Monoid};

pub struct Builder<'a, S: StorageMut, M: Monoid, const IDS: bool> {
    engine: &'a mut Engine<S, M, IDS>,
    /// Parentheses accepted so far, and how many of them are still open.
    accepted: u64,
    depth: u64,
    /// How many more vertices the forest has room for.
    room: u64,
    batch: Batch,
    /// A batch's ids are taken only when it is put in, so that a forgotten builder loses none.
    ids: IdSupply,
    /// The id bound and the number of vertices before the first parenthesis.
    ids_before: u32,
    vertices_before: u64,
    /// The cluster bound once the root was planted, which all other trees still obey.
    bound_before: Bound,
    had_lengths: bool,
    /// Whether dropping the builder takes its tree out.
    is_removable: bool,
}

#[derive(Clone, Copy, Default)]
struct Batch {
    len: usize,
    /// The most parentheses that it has room for.
    limit: usize,
    opens: usize,
    /// How many of its opening parentheses it has not closed.
    unclosed: usize,
    /// How many provisional parentheses it has made final, and how many more follow in the same run.
    replaced: usize,
    replaceable: usize,
}

impl<'a, S: StorageMut, M: Monoid, const IDS: bool> Builder<'a, S, M, IDS> {
    pub fn new(engine: &'a mut Engine<S, M, IDS>) -> Self {
        let (ids_before, vertices_before) = (engine.id_bound(), engine.state.vertices);
        let (room, ids) = (engine.vertex_limit(engine.has_lengths()) - vertices_before, engine.ids.supply());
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
            let vertices = self.vertex_limit() - self.room + 1;
            self.engine.ensure_room(vertices.max(self.engine.id_bound().into()), true)?;
            self.flush();
            self.engine.add_lengths();
            self.room = self.vertex_limit() - self.engine.state.vertices;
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
            return Err(Error::TooManyVertices { limit: self.vertex_limit() });
        }
        if self.depth > 0 && self.batch.len + self.batch.unclosed + 2 > self.batch.limit {
            self.flush();
        }
        let id = id.unwrap_or_else(|| self.engine.draw_id(&mut self.ids));
        if self.depth == 0 {
            self.engine.commit_ids(self.ids);
            self.engine.plant(id);
            self.engine.state.restamp(0);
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
        Ok(self.engine.position_at(self.engine.bookmarks.get(Bookmark::RootCorner)))
    }

    fn vertex_limit(&self) -> u64 {
        self.engine.vertex_limit(self.engine.has_lengths())
    }

    fn unbalanced(&self) -> Error {
        Error::Unbalanced { offset: self.accepted }
    }

    #[inline]
    fn push(&mut self, is_open: bool) {
        set_bit(self.engine.scratch.words(), self.batch.len, is_open);
        self.batch.len += 1;
    }

    /// Closes a vertex that was opened before this batch.
    fn close_provisional(&mut self) {
        if self.batch.replaceable == 0 || self.batch.len == self.batch.limit {
            self.flush();
        }
        if self.batch.replaceable > 0 {
            self.push(false);
            self.batch.replaced += 1;
            self.batch.replaceable -= 1;
        } else {
            // The provisional parenthesis starts the next run. It becomes final where it is.
            let next = self.engine.tours().after_run(self.cursor());
            self.engine.bookmarks.set(Bookmark::LastFinal, next.address());
            self.start_batch();
        }
    }

    /// The gap after the last final parenthesis, in the run or packed tree of that parenthesis.
    fn cursor(&self) -> Cursor {
        let last @ Address { block, offset } = self.engine.bookmarks.get(Bookmark::LastFinal);
        // In a pack, the last final parenthesis may be the root's own. The gap before that lies between two trees, so the one after is used.
        let inside = last.at(offset + usize::from(self.engine.blocks[block].is_pack()));
        self.engine.tours().locate(inside).at(offset + 1)
    }

    fn start_batch(&mut self) {
        let (cursor, bound) = (self.cursor(), self.engine.state.bound.most_steps());
        let limit = if S::INLINE { fixed_batch(bound, S::Features::CLUSTERS) } else { bound / 2 };
        self.engine.scratch.prepare(limit, self.engine.blocks.columns());
        self.batch = Batch { limit, replaceable: cursor.end - cursor.offset, ..Batch::default() };
    }

    /// Puts the batch in, with new provisional parentheses for the vertices that it leaves open.
    fn flush(&mut self) {
        let batch @ Batch { len, opens, unclosed, .. } = self.batch;
        if len == 0 {
            return;
        }
        (0..unclosed).for_each(|_| self.push(false));
        // If a monoid panics below, the tree is no longer whole enough to be taken out.
        self.is_removable = false;
        self.engine.commit_ids(self.ids);
        let cursor = self.cursor();
        let digest = self.engine.scratch.digest(len, opens);
        self.engine.fingers.stir(digest);
        self.engine.put_batch(batch, cursor);
        self.start_batch();
        self.is_removable = true;
    }

    fn is_most_of_the_forest(&self) -> bool {
        self.accepted / 2 > self.vertices_before.max(self.engine.state.bound.most_steps() as u64)
    }

    /// Removes the tree, and leaves the ids, the bound and the room for lengths as they were. It never calls the monoid, since a second
    /// panic while unwinding would abort.
    fn discard(&mut self) {
        let engine = &mut *self.engine;
        let root = engine.tours().locate(engine.bookmarks.get(Bookmark::RootCorner));
        engine.ids.take_back(Tours::of(&engine.blocks, &engine.runs), root, self.ids_before);
        engine.values.fit_ids(self.ids_before);
        engine.state.bound = self.bound_before;
        if const { !S::Features::CLUSTERS } || root.is_packed() {
            engine.discard_packed(root);
        } else {
            engine.discard_tour(root.run);
            engine.state.vertices = self.vertices_before;
            engine.state.trees -= 1;
        }
        if !self.had_lengths {
            engine.drop_unused_lengths();
        }
        engine.state.restamp(0);
        if self.is_most_of_the_forest() {
            self.engine.release_spare();
        }
    }
}

impl<S: StorageMut, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    /// Puts the batch that waits in the scratch space in at the gap after the last final parenthesis.
    fn put_batch(&mut self, batch: Batch, cursor: Cursor) {
        lend!(self.put_batch(batch, cursor));
        let (Batch { len, opens, unclosed, replaced, .. }, Cursor { block, offset: gap, .. }) =
            (batch, cursor);
        let salt = self.scratch.words()[0] & low_bits(len.min(64));
        if replaced > 0 {
            // The block gets its room first. A block that moves takes half as many entries of each column as it has parentheses, which
            // would be too few once the closing ones are removed.
            self.blocks.reserve(block, self.blocks[block].len() + 2 * opens);
            self.remove_closes(block, gap..gap + replaced);
        }
        let indices = self.put_part(cursor.address(), 0..len + unclosed, 0..opens);
        self.ids.claim(self.blocks.view(), block, indices.clone());
        if cursor.is_isolated() {
            self.bookmarks.set(Bookmark::RootCorner, cursor.address());
        }
        self.bookmarks.set(Bookmark::LastFinal, cursor.address().at(gap + len - 1));
        self.state.vertices += opens as u64;
        self.follow_size();
        self.settle_grown(cursor, 2 * opens, indices);
        self.reclaim();
        self.state.restamp(salt);
    }

    /// Frees all runs and clusters of the tour that has this run.
    fn discard_tour(&mut self, mut run: u32) {
        lend!(self.discard_tour(run));
        while let Some(&record) = self.runs.view().get(run) {
            // A cluster is freed once, when the tour comes to the run at its first step.
            if record.start == 1 {
                self.ids.unindex_guest_edges(self.blocks.view(), record.block);
                self.blocks.destroy(record.block);
            }
            self.free_run(run);
            run = record.links.next;
        }
        self.bookmarks.clear();
    }
}

impl<S: StorageMut, M: Monoid, const IDS: bool> Drop for Builder<'_, S, M, IDS> {
    fn drop(&mut self) {
        if self.is_removable {
            self.discard();
        }
    }
}
