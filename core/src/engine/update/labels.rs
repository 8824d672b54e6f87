//! Updates that leave the shape as it is, and so keep positions valid: values, lengths and fingers.

use crate::arena::{NIL, StorageMut};
use crate::engine::cursor::{Address, Cursor};
use crate::engine::fingers::{Finger, FingerKind};
use crate::engine::parts::Engine;
use crate::engine::tours::Tours;
use crate::engine::values::Values;
use crate::parens::{Length, NO_LENGTH, checked_length, units_of};
use crate::{Error, Monoid};

impl<S: StorageMut, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    pub fn set_value(&mut self, vertex: u32, value: M::Value) -> Result<(), Error> {
        let home = self.by_id().home(vertex)?;
        let old = self.values.replace(vertex, value);
        self.report().value_changed(home, vertex, old);
        Ok(())
    }

    /// Sets the value of a vertex that exists to one with the same aggregate as the old one.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn set_equivalent_value(&mut self, vertex: u32, value: M::Value) {
        self.values.replace(vertex, value);
    }

    /// The same forest with another monoid, and `value(id)` on each vertex.
    pub fn with_values<N: Monoid>(self, value: impl FnMut(u32) -> N::Value) -> Engine<S, N, IDS> {
        let mut engine = self.replace_values(Values::EMPTY);
        engine.values.fill(engine.ids.view(Tours::of(&engine.blocks, &engine.runs)), value);
        engine.fit_to_runs();
        engine.values.shrink_to_fit();
        engine.refold_all();
        engine
    }

    fn refold_all(&mut self) {
        for block in 1..self.blocks.slot_count() {
            if let Some(&header) = self.blocks.view().get(block) {
                self.report().refold_runs(header.first_run, NIL);
            }
        }
    }

    /// Checks that an edge can be given this length.
    pub fn accept_length(&self, length: f64) -> Result<Length, Error> {
        let length = checked_length(length)?;
        self.ensure_room(self.id_bound().into(), true).map(|()| length)
    }

    /// Makes room for lengths, unless there is some.
    pub fn add_lengths(&mut self) {
        if const { !S::INLINE } && !self.has_lengths() {
            self.blocks.keep_lengths(true);
            self.fit_to_runs();
        }
    }

    /// Gives the room for lengths back, if no edge has one and the storage allows.
    pub fn drop_unused_lengths(&mut self) {
        if const { !S::INLINE } && self.has_lengths() && !self.blocks.view().has_any_length() {
            self.blocks.keep_lengths(false);
            self.index.drop_lengths();
        }
    }

    /// Gives the edge of a step a length that was accepted, or none.
    pub fn set_length(&mut self, step: Address, length: Length) {
        if length == NO_LENGTH && !self.has_lengths() {
            return;
        }
        self.add_lengths();
        let old = self.blocks.replace_length(step, length);
        let step = self.tours().locate(step);
        let runs = [step.run, self.tours().reverse(step).run];
        // An edge whose steps lie in one run cancels there, and is in no share.
        if runs[0] != runs[1] {
            self.index.edit().add_to_length(self.runs.view(), runs, units_of(length) - units_of(old));
        }
    }

    pub fn add_finger(&mut self, corner: Cursor, kind: FingerKind) -> Result<Finger, Error> {
        self.fingers.ensure_room()?;
        let corner = corner.lone_vertex().filter(|_| IDS).map_or(corner, |vertex| self.pack_vertex(vertex));
        Ok(self.fingers.add(self.blocks.headers_mut(), corner.address(), kind, self.state.stamp))
    }

    pub fn remove_finger(&mut self, finger: Finger) -> Result<(), Error> {
        self.fingers.remove(self.blocks.headers_mut(), finger)
    }
}
