//! Lengths on edges. Each lies in its block, with the opening parenthesis of its edge.

use crate::arena::{Storage, StorageMut};
use crate::engine::{Engine, Place};
use crate::parens::{Length, MAX_LENGTH, NO_LENGTH, units_of};
use crate::sequence::Sequence;
use crate::{Error, Monoid, work};

pub(crate) fn checked_length(length: f64) -> Result<Length, Error> {
    match length {
        _ if length.abs() <= MAX_LENGTH => Ok(length.to_bits()),
        _ if length.is_finite() => Err(Error::LengthTooLarge),
        _ => Err(Error::LengthNotFinite),
    }
}

impl<S: Storage, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    /// The index of the lower end of a step's edge.
    fn lower_end(&self, Place { block, offset }: Place) -> usize {
        let contents = self.contents(block);
        contents.opens_before(if contents.is_open(offset) { offset } else { contents.partner(offset) })
    }

    #[inline]
    pub fn length_at(&self, step: Place) -> Length {
        if self.has_lengths() { self.lengths_of(step.block)[self.lower_end(step)] } else { NO_LENGTH }
    }

    pub(in crate::engine) fn has_any_length(&self) -> bool {
        let mut lengths = self.blocks.records.iter().flat_map(|(block, _)| self.lengths_of(block));
        lengths.any(|&length| length != NO_LENGTH)
    }

    pub fn ensure_room_with_lengths(&self, vertices: u64) -> Result<(), Error> {
        match self.vertex_limit_with(true) {
            _ if !S::LIMITS.lengths => Err(Error::NoRoomForLengths),
            limit if vertices > limit => Err(Error::TooManyVertices { limit }),
            _ => Ok(()),
        }
    }
}

impl<S: StorageMut, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    /// Checks that an edge can be given this length.
    pub fn accept_length(&self, length: f64) -> Result<Length, Error> {
        let length = checked_length(length)?;
        self.ensure_room_with_lengths(self.id_bound().into()).map(|()| length)
    }

    /// Makes room for lengths, unless there is some. No position changes.
    pub fn add_lengths(&mut self) {
        if !self.has_lengths() {
            self.blocks.keep_lengths(true);
            self.fit_run_columns();
        }
    }

    /// Gives the room for lengths back, if no edge has one and the storage allows.
    pub fn drop_unused_lengths(&mut self) {
        if !S::INLINE && self.has_lengths() && !self.has_any_length() {
            self.blocks.keep_lengths(false);
            self.shared_lengths.truncate(0);
        }
    }

    /// Gives the edge of a step a length that was accepted, or none.
    pub fn set_length(&mut self, step: Place, length: Length) {
        if length == NO_LENGTH && !self.has_lengths() {
            return;
        }
        self.add_lengths();
        let index = self.lower_end(step);
        let old = core::mem::replace(&mut self.blocks.contents_mut(step.block).lengths[index], length);
        let step = self.locate(step);
        let runs = [step.run, self.reverse(step).run];
        if runs[0] != runs[1] {
            self.spread_length(runs, units_of(length) - units_of(old));
        }
    }

    /// Adds to the length of an edge in every share that counts it: from the runs of its two steps, up to the
    /// node where they cancel.
    fn spread_length(&mut self, runs: [u32; 2], by: i128) {
        let routes = self.tours().routes(runs, |_| ());
        let top = routes[0].shared_depth(routes[1]);
        let mut node = runs[0];
        for (run, route) in runs.into_iter().zip(routes) {
            node = run;
            for depth in (top + 1..=route.depth).rev() {
                let lengths = &mut self.shared_lengths[node as usize];
                *if node == run { &mut lengths.middle } else { &mut lengths.outer[route.side_at(depth)] } +=
                    by;
                node = self.runs[node].links.parent;
                work::count(1);
            }
        }
        let lengths = &mut self.shared_lengths[node as usize];
        match runs.iter().position(|&run| run == node) {
            Some(own) => lengths.shared[routes[own ^ 1].side_at(top)] += by,
            None => lengths.middle -= by,
        }
    }

    /// The step that the last link made.
    pub fn linked_step(&self) -> Place {
        self.pins[0]
    }
}
