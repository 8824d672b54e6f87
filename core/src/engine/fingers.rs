//! Fingers: addresses that are listed with their block, and move with their parentheses.

use core::mem::replace;

use bytemuck::{Pod, Zeroable};

use super::blocks::{BlocksView, Header};
use super::cursor::Address;
use super::relocation::Relocation;
use crate::arena::{Borrowed, Features, Lent, NIL, Slab, Slot, Storage, StorageMut, occupied, record_at};
use crate::error::ensure;
use crate::ticket::{Serials, Ticket};
use crate::{Error, MemoryReport, work};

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
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Finger(Ticket);

crate::ticket::stored_as_bytes!(Finger);

/// What a finger follows. The numbers are stored.
#[derive(Clone, Copy)]
pub enum FingerKind {
    Step = 1,
    /// Such a finger may be on any parenthesis whose gap lies at the vertex, and so also on the closing one of a root.
    Vertex = 2,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct FingerSlot {
    serial: u64,
    /// A [`FingerKind`], or 0 in a vacant slot.
    kind: u32,
    block: u32,
    /// Offset 0 of a block is the opening parenthesis of a root, which is no step. So 0 can mean that the edge or vertex is gone.
    offset: u32,
    /// The next finger of the same block.
    next: u32,
}

impl FingerSlot {
    fn is_on_step(&self) -> bool {
        self.kind == FingerKind::Step as u32
    }

    #[inline]
    fn address(&self) -> Option<Address> {
        (self.offset != 0).then_some(Address { block: self.block, offset: self.offset as usize })
    }
}

impl Slot for FingerSlot {
    #[inline]
    fn is_vacant(&self) -> bool {
        self.kind == 0
    }

    fn vacancy_links(&mut self) -> [&mut u32; 2] {
        [&mut self.block, &mut self.next]
    }
}

/// All the fingers of a forest. The head of each block's list is in that block's header.
#[derive(Clone)]
pub struct Fingers<S: Storage> {
    slots: Slab<S, S::Fingers<FingerSlot>>,
    serials: Serials,
}

impl<S: Storage> Fingers<S> {
    pub const EMPTY: Self = Self { slots: Slab::EMPTY, serials: Serials::UNUSED };

    pub fn is_empty(&self) -> bool {
        self.slots.len() == 0
    }

    /// Whether a block has fingers. In storage without room for any, this is known to be false, so their code is not linked.
    #[inline]
    pub fn are_in(header: &Header) -> bool {
        S::Features::FINGERS && header.has_fingers()
    }

    #[inline]
    fn slot(&self, Finger(ticket): Finger) -> Result<&FingerSlot, Error> {
        self.slots.get(ticket.index).filter(|slot| slot.serial == ticket.serial).ok_or(Error::UnknownFinger)
    }

    #[inline]
    pub fn address_of(&self, finger: Finger) -> Result<Address, Error> {
        let slot = self.slot(finger)?;
        slot.address().ok_or(if slot.is_on_step() { Error::EdgeGone } else { Error::VertexGone })
    }

    pub fn ensure_room(&self) -> Result<(), Error> {
        let limit = S::LIMITS.fingers;
        if self.slots.len() < limit as usize { Ok(()) } else { Err(Error::TooManyFingers { limit }) }
    }

    /// Checks that the fingers of `source` fit here, each at its own index.
    pub fn ensure_room_for<T: Storage>(source: &Fingers<T>) -> Result<(), Error> {
        let limit = S::LIMITS.fingers;
        if source.slots.highest() <= limit { Ok(()) } else { Err(Error::TooManyFingers { limit }) }
    }

    /// The slots, the vacancies among them and the serial numbers, as [`Fingers::from_saved`] takes them.
    pub fn saved(&self) -> (&[FingerSlot], [u32; 2], Serials) {
        (&self.slots.slots, self.slots.vacancies(), self.serials)
    }

    pub fn memory(&self) -> MemoryReport {
        let used = MemoryReport { fingers: self.slots.used_bytes(), ..MemoryReport::default() };
        used.out_of(self.slots.slots.reserved_bytes())
    }

    /// The blocks must have been checked.
    pub fn check(&self, blocks: BlocksView) -> Result<(), Error> {
        self.slots.check().and_then(|()| check_lists(&self.slots.slots, blocks))
    }
}

fn check_lists(slots: &[FingerSlot], blocks: BlocksView) -> Result<(), Error> {
    const LISTED: &str = "each finger is listed once, with its block";
    let mut unseen = 0usize;
    for (_, slot) in occupied(slots) {
        ensure(slot.kind <= FingerKind::Vertex as u32, "a finger is on a step or a vertex")?;
        unseen += usize::from(slot.address().is_some());
    }
    for (block, header) in blocks.iter() {
        let (parens, mut index) = (blocks.parens(block), header.first_finger);
        while index != NIL {
            let slot = record_at(slots, index).filter(|slot| slot.block == block && unseen > 0);
            let slot = slot.ok_or(Error::Corrupt { rule: LISTED })?;
            let offset = slot.offset as usize;
            ensure(offset < parens.len && parens.depth(offset) > 0, "a finger is inside a tree")?;
            ensure(!slot.is_on_step() || parens.depth(offset + 1) > 0, "a step finger is on a step")?;
            (index, unseen) = (slot.next, unseen - 1);
        }
    }
    ensure(unseen == 0, LISTED)
}

impl<S: StorageMut> Fingers<S> {
    #[inline]
    pub fn edit<'a>(&'a mut self, headers: &'a mut [Header]) -> FingersMut<'a> {
        FingersMut { slots: &mut self.slots.slots, headers }
    }

    /// Makes the serial numbers of later fingers depend on something that has happened to the forest.
    #[inline]
    pub fn stir(&mut self, event: u64) {
        self.serials.stir(event);
    }

    /// Adds a finger that there is room for, in a forest with this stamp.
    pub fn add(&mut self, headers: &mut [Header], address: Address, kind: FingerKind, stamp: u64) -> Finger {
        self.stir(stamp ^ kind as u64);
        let serial = self.serials.issue(u64::from(address.block) << 32 | address.offset as u64);
        let index = self.slots.insert(FingerSlot { serial, kind: kind as u32, ..FingerSlot::zeroed() });
        self.edit(headers).list(index, address);
        Finger(Ticket { index, serial })
    }

    pub fn remove(&mut self, headers: &mut [Header], finger: Finger) -> Result<(), Error> {
        let removed = finger.0.index;
        if let Some(address) = self.slot(finger)?.address() {
            self.edit(headers)
                .relist(address.block, |index, _, address| (index != removed).then_some(address));
        }
        self.slots.remove(removed);
        self.slots.trim();
        Ok(())
    }

    /// Takes the fingers of `source`, which still have the addresses and the lists that they had there.
    pub fn assign<T: Storage>(&mut self, source: &Fingers<T>) {
        self.slots.assign(&source.slots);
        self.serials = self.serials.followed_by(source.serials);
    }

    /// Orders a list of fingers by offset, with a radix sort of one bit a pass. Returns its new first finger.
    pub fn sort(&mut self, mut first: u32) -> u32 {
        for bit in 0..u16::BITS {
            // These are the first and the last finger whose bit is clear, and then the same for a set bit.
            let mut halves = [[NIL; 2]; 2];
            while first != NIL {
                let [head, tail] = &mut halves[(self.slots[first].offset >> bit & 1) as usize];
                *if *head == NIL { head } else { &mut self.slots[*tail].next } = first;
                *tail = first;
                first = self.slots[first].next;
            }
            for [head, tail] in halves.into_iter().rev().filter(|&[head, _]| head != NIL) {
                self.slots[tail].next = replace(&mut first, head);
            }
        }
        first
    }

    /// Takes the fingers up to the offset `last` from the front of a sorted list, and gives each the address that its offset maps to.
    /// They are then in no list, until [`Self::list_all`].
    pub fn readdress(&mut self, list: &mut u32, last: usize, new_address: &dyn Fn(usize) -> Address) {
        while let Some(&slot) = self.slots.get(*list).filter(|slot| slot.offset as usize <= last) {
            let Address { block, offset } = new_address(slot.offset as usize);
            self.slots[*list] = FingerSlot { block, offset: offset as u32, ..slot };
            *list = slot.next;
            work::count(1);
        }
    }

    /// Lists every finger with its block, when none is listed.
    pub fn list_all(&mut self, headers: &mut [Header]) {
        for index in 1..self.slots.slots.len() as u32 {
            if let Some(address) = self.slots.get(index).and_then(FingerSlot::address) {
                self.edit(headers).list(index, address);
            }
        }
    }

    /// The same fingers, for an update that only moves them.
    #[inline]
    pub fn lend(&mut self) -> Fingers<Lent<'_, S::Features>> {
        Fingers { slots: self.slots.lend(), serials: self.serials }
    }

    pub fn shrink_to_fit(&mut self) {
        self.slots.slots.shrink_to_fit();
    }
}

impl<'a> Fingers<Borrowed<'a>> {
    pub fn from_saved(slots: &'a [FingerSlot], vacancies: [u32; 2], serials: Serials) -> Self {
        Self { slots: Slab::over(slots, vacancies), serials }
    }

    pub fn reborrow<'b>(&self) -> Fingers<Borrowed<'b>>
    where
        'a: 'b,
    {
        Fingers { slots: self.slots.reborrow(), serials: self.serials }
    }
}

/// The fingers and the heads of their lists, for moving them.
pub struct FingersMut<'a> {
    slots: &'a mut [FingerSlot],
    headers: &'a mut [Header],
}

impl FingersMut<'_> {
    /// Puts a finger at the front of a block's list.
    #[inline]
    fn list(&mut self, index: u32, Address { block, offset }: Address) {
        let next = replace(&mut self.headers[block as usize].first_finger, index);
        let slot = &mut self.slots[index as usize];
        (slot.block, slot.offset, slot.next) = (block, offset as u32, next);
    }

    /// Lists each finger of a block anew, at the address that `moved` gives for its index, slot and address. `None` means that what it
    /// followed is gone.
    #[inline]
    fn relist(&mut self, block: u32, moved: impl Fn(u32, &FingerSlot, Address) -> Option<Address>) {
        let mut index = core::mem::take(&mut self.headers[block as usize].first_finger);
        while index != NIL {
            let slot = self.slots[index as usize];
            match moved(index, &slot, Address { block, offset: slot.offset as usize }) {
                Some(address) => self.list(index, address),
                None => self.slots[index as usize] = FingerSlot { block: NIL, offset: 0, next: NIL, ..slot },
            }
            index = slot.next;
            work::count(1);
        }
    }

    /// Sends the fingers of a block to where their parentheses went.
    pub fn relocate(self, block: u32, relocation: Relocation) {
        let mut index = core::mem::take(&mut self.headers[block as usize].first_finger);
        while index != NIL {
            let slot = &mut self.slots[index as usize];
            let new = relocation.apply(Address { block, offset: slot.offset as usize });
            (slot.block, slot.offset) = (new.block, new.offset as u32);
            index =
                replace(&mut slot.next, replace(&mut self.headers[new.block as usize].first_finger, index));
            work::count(1);
        }
    }

    /// Prepares for a cut of the pair at `open` and `close`. A finger on one of its steps loses its edge. A finger on the upper vertex
    /// moves off the opening parenthesis, which is about to leave with the lower one.
    pub fn before_cut(mut self, block: u32, open: usize, close: usize) {
        self.relist(block, |_, slot, address| match address.offset {
            offset if slot.is_on_step() && (offset == open || offset == close) => None,
            offset if offset == open => Some(address.at(close + 1)),
            _ => Some(address),
        });
    }

    /// Prepares for the removal of the isolated vertex at `corner`.
    pub fn before_removal(mut self, corner: Address) {
        self.relist(corner.block, |_, _, address| Some(address).filter(|&address| address != corner));
    }
}
