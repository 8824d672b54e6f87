//! Fingers: places that are listed with their block, and move with their parentheses.

use bytemuck::{Pod, Zeroable};

use crate::arena::{NIL, Slot, Storage, StorageMut};
use crate::engine::{Engine, Place, Spot};
use crate::error::ensure;
use crate::ticket::Ticket;
use crate::{Error, Monoid, work};

/// A step or a vertex that can be found again after any updates, and in snapshots.
///
/// A finger takes 24 bytes, and adds O(1) to each update of its own cluster or pack. Fingers suit a few places
/// of interest; to name every vertex, use a [`LabeledForest`](crate::LabeledForest).
///
/// A finger also works in clones, copies and snapshots of its forest. It carries 40 bits of a hash of the forest's
/// history, so one that was removed, or is from another forest, gives [`Error::UnknownFinger`] with near
/// certainty. But forests that were made by the same calls give out the same fingers. A finger that was removed
/// after a copy was made still works in that copy, and again here once the copy is restored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Finger(Ticket);

crate::ticket::stored_as_bytes!(Finger);

const ON_STEP: u32 = 1;
/// On any parenthesis whose gap lies at the vertex, a root's closing one included.
const ON_VERTEX: u32 = 2;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct FingerSlot {
    serial: u64,
    kind: u32,
    block: u32,
    /// Never 0, where a root opens, unless the edge or vertex is gone.
    offset: u32,
    next: u32,
}

impl FingerSlot {
    fn place(&self) -> Option<Place> {
        (self.offset != 0).then_some(Place { block: self.block, offset: self.offset as usize })
    }
}

impl Slot for FingerSlot {
    fn is_vacant(&self) -> bool {
        self.kind == 0
    }

    fn vacancy_links(&mut self) -> [&mut u32; 2] {
        [&mut self.block, &mut self.next]
    }
}

impl<S: Storage, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    fn finger_slot(&self, Finger(ticket): Finger) -> Result<&FingerSlot, Error> {
        self.fingers.get(ticket.index).filter(|slot| slot.serial == ticket.serial).ok_or(Error::UnknownFinger)
    }

    pub fn locate_finger(&self, finger: Finger) -> Result<Spot, Error> {
        let slot = self.finger_slot(finger)?;
        let gone = if slot.kind == ON_STEP { Error::EdgeGone } else { Error::VertexGone };
        slot.place().map(|place| self.locate(place)).ok_or(gone)
    }

    /// The slot and offset of each finger in a block.
    fn fingers_of(&self, block: u32) -> impl Iterator<Item = (u32, usize)> {
        let listed = move |index: u32| self.fingers.get(index).map(|slot| (index, slot.offset as usize));
        let first = listed(self.blocks.records[block].first_finger);
        core::iter::successors(first, move |&(index, _)| listed(self.fingers[index].next))
    }

    /// Needs sound blocks and runs.
    pub(in crate::engine) fn check_fingers(&self) -> Result<(), Error> {
        const LISTED: &str = "each finger is listed once, with its block";
        self.fingers.check()?;
        let mut placed = 0usize;
        for (_, slot) in self.fingers.iter() {
            ensure([ON_STEP, ON_VERTEX].contains(&slot.kind), "a finger is on a step or a vertex")?;
            placed += usize::from(slot.place().is_some());
        }
        let is_link = |index: u32| index == NIL || self.fingers.get(index).is_some();
        for (block, record) in self.blocks.records.iter() {
            let contents = self.contents(block);
            ensure(is_link(record.first_finger), LISTED)?;
            for (index, offset) in self.fingers_of(block) {
                let slot = &self.fingers[index];
                placed = placed.checked_sub(1).ok_or(Error::Corrupt { rule: LISTED })?;
                ensure(slot.block == block && is_link(slot.next), LISTED)?;
                ensure(offset < contents.len && contents.depth(offset) > 0, "a finger is inside a tree")?;
                ensure(
                    slot.kind == ON_VERTEX || contents.depth(offset + 1) > 0,
                    "a step finger is on a step",
                )?;
            }
        }
        ensure(placed == 0, LISTED)
    }
}

impl<S: StorageMut, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    pub fn add_finger(&mut self, spot: Spot, on_step: bool) -> Result<Finger, Error> {
        if self.fingers.len() >= S::LIMITS.fingers as usize {
            return Err(Error::TooManyFingers { limit: S::LIMITS.fingers });
        }
        let spot = if spot.is_lone() { self.pack_lone(spot) } else { spot };
        let kind = if on_step { ON_STEP } else { ON_VERTEX };
        self.state.finger_serials.stir(self.state.stamp ^ u64::from(kind));
        let serial = self.state.finger_serials.issue(u64::from(spot.block) << 32 | spot.offset as u64);
        let index = self.fingers.insert(FingerSlot { serial, kind, ..FingerSlot::zeroed() });
        self.place_finger(index, spot.place());
        Ok(Finger(Ticket { index, serial }))
    }

    pub fn remove_finger(&mut self, finger: Finger) -> Result<(), Error> {
        let removed = finger.0.index;
        if let Some(Place { block, .. }) = self.finger_slot(finger)?.place() {
            self.move_fingers(block, |(index, _), offset| {
                (index != removed).then_some(Place { block, offset })
            });
        }
        self.fingers.remove(removed);
        self.fingers.trim();
        Ok(())
    }

    fn place_finger(&mut self, index: u32, Place { block, offset }: Place) {
        let next = core::mem::replace(&mut self.blocks.records[block].first_finger, index);
        self.fingers[index] = FingerSlot { block, offset: offset as u32, next, ..self.fingers[index] };
    }

    /// Orders a list of fingers by offset, in 16 passes. Returns its new first finger.
    pub(in crate::engine) fn sort_fingers(&mut self, mut first: u32) -> u32 {
        for bit in 0..u16::BITS {
            // The first and last finger whose bit is clear, and the same for a set bit.
            let mut halves = [[NIL; 2]; 2];
            while first != NIL {
                let [head, tail] = &mut halves[(self.fingers[first].offset >> bit & 1) as usize];
                *if *head == NIL { head } else { &mut self.fingers[*tail].next } = first;
                *tail = first;
                first = self.fingers[first].next;
            }
            for [head, tail] in halves.into_iter().rev().filter(|&[head, _]| head != NIL) {
                self.fingers[tail].next = core::mem::replace(&mut first, head);
            }
        }
        first
    }

    /// Takes the fingers up to the offset `last` from the front of a sorted list, and notes a new place for each.
    /// They are then in no list, until [`Self::list_fingers`].
    pub(in crate::engine) fn reassign_fingers(
        &mut self,
        list: &mut u32,
        last: usize,
        place: impl Fn(&Self, usize) -> Place,
    ) {
        while let Some(&slot) = self.fingers.get(*list).filter(|slot| slot.offset as usize <= last) {
            let Place { block, offset } = place(self, slot.offset as usize);
            self.fingers[*list] = FingerSlot { block, offset: offset as u32, ..slot };
            *list = slot.next;
            work::count(1);
        }
    }

    /// Lists every finger with its block, where none is listed.
    pub(in crate::engine) fn list_fingers(&mut self) {
        for index in 1..self.fingers.slots.len() as u32 {
            if let Some(place) = self.fingers.get(index).and_then(FingerSlot::place) {
                self.place_finger(index, place);
            }
        }
    }

    /// Moves each finger of a block, given its index, kind and offset. `None` means that its place is gone.
    pub(in crate::engine) fn move_fingers(
        &mut self,
        block: u32,
        moved: impl Fn((u32, u32), usize) -> Option<Place>,
    ) {
        let mut index = core::mem::take(&mut self.blocks.records[block].first_finger);
        while index != NIL {
            let slot = self.fingers[index];
            match moved((index, slot.kind), slot.offset as usize) {
                Some(place) => self.place_finger(index, place),
                None => self.fingers[index] = FingerSlot { block: NIL, offset: 0, next: NIL, ..slot },
            }
            index = slot.next;
            work::count(1);
        }
    }

    /// Prepares the fingers for a cut of the pair at `open` and `close`.
    #[inline]
    pub(in crate::engine) fn orphan_step_fingers(&mut self, block: u32, open: usize, close: usize) {
        if self.blocks.records[block].first_finger == NIL {
            return;
        }
        self.move_fingers(block, |(_, kind), offset| match kind {
            ON_STEP if offset == open || offset == close => None,
            ON_VERTEX if offset == open => Some(Place { block, offset: close + 1 }),
            _ => Some(Place { block, offset }),
        });
    }

    /// Prepares the fingers for the removal of the isolated vertex at `corner`.
    pub(in crate::engine) fn orphan_vertex_fingers(&mut self, corner: Place) {
        self.move_fingers(corner.block, |_, offset| {
            Some(Place { offset, ..corner }).filter(|&place| place != corner)
        });
    }
}
