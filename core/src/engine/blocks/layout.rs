//! The sizes that a block can have, and how its words are divided.

use bytemuck::{Pod, Zeroable};

use crate::arena::{NIL, Slot};
pub use crate::parens::Columns;
use crate::parens::Tree;

/// The header of a cluster or a pack.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Header {
    /// The index of its first word. The parentheses come first, then the ids, and then the lengths.
    pub(super) at: u32,
    /// The first of its runs, which are listed by start. A pack has none.
    pub first_run: u32,
    /// The first in its list of fingers.
    pub first_finger: u32,
    /// How many parentheses it holds.
    pub(super) len: u16,
    /// How many it has room for.
    pub(super) room: u16,
}

impl Header {
    #[inline]
    pub fn is_pack(&self) -> bool {
        self.first_run == NIL
    }

    #[inline]
    pub fn has_fingers(&self) -> bool {
        self.first_finger != NIL
    }

    /// How many parentheses it holds.
    #[inline]
    pub fn len(&self) -> usize {
        self.len.into()
    }

    /// How many more it has room for.
    #[inline]
    pub fn spare_room(&self) -> usize {
        usize::from(self.room) - self.len()
    }

    /// Whether it has more room than a block of its length may keep.
    #[inline]
    pub fn wastes_room(&self, has_ids: bool) -> bool {
        // A block that wastes room has over a 20th of it empty. That is quick to test, and rules out most blocks.
        let (len, room) = (self.len(), usize::from(self.room));
        20 * len < 19 * room && room > most_room(len, has_ids)
    }
}

impl Slot for Header {
    #[inline]
    fn is_vacant(&self) -> bool {
        self.room == 0
    }

    fn vacancy_links(&mut self) -> [&mut u32; 2] {
        [&mut self.at, &mut self.first_run]
    }
}

/// Room comes in multiples of this many parentheses.
#[inline]
pub const fn granule(ids: bool) -> usize {
    if ids { 32 } else { 128 }
}

/// Where the ids and the lengths start among the words of a block.
#[inline]
pub const fn starts_in(room: usize) -> [usize; 2] {
    [room.div_ceil(64), room.div_ceil(64) + room.div_ceil(4)]
}

/// The words that hold `room` parentheses, their ids and their lengths.
#[inline]
pub const fn words_for(room: usize, columns: Columns) -> usize {
    starts_in(room)[columns.ids as usize] + if columns.lengths { room / 2 } else { 0 }
}

/// The first `len` parentheses and their columns, in words that are laid out for `room` parentheses.
#[inline]
pub fn tree_in(words: &mut [u64], columns: Columns, room: usize, len: usize) -> Tree<'_> {
    let (words, ids) = words.split_at_mut(room.div_ceil(64));
    let (ids, lengths) = match columns.lengths {
        true => {
            let (ids, lengths) = ids.split_at_mut(room.div_ceil(4));
            (ids, &mut lengths[..len / 2])
        }
        false => (ids, &mut [][..]),
    };
    let ids = if columns.ids { &mut bytemuck::cast_slice_mut(ids)[..len / 2] } else { &mut [] };
    Tree { words: &mut words[..len.div_ceil(64)], ids, lengths }
}

/// The least room for `len` parentheses. There are 16 sizes to each doubling, so freed blocks are soon reused.
#[inline]
pub const fn room_for(len: usize, ids: bool) -> usize {
    let granules = if len == 0 { 1 } else { len.div_ceil(granule(ids)) };
    (((granules - 1) | ((1 << granules.ilog2().saturating_sub(4)) - 1)) + 1) * granule(ids)
}

/// The most room that a block of `len` parentheses keeps: one size more than it needs.
#[inline]
pub const fn most_room(len: usize, ids: bool) -> usize {
    room_for(room_for(len, ids) + 1, ids)
}

/// Numbers the results of [`room_for`] from 0.
#[inline]
pub const fn size_class(room: usize, ids: bool) -> usize {
    let granules = room / granule(ids);
    let coarseness = granules.ilog2().saturating_sub(4) as usize;
    16 * coarseness + (granules >> coarseness) - 1
}

/// The index of the only block in storage without clusters.
pub const ONLY_PACK: u32 = 1;

/// The room of that block. A header without room would be vacant.
pub const fn only_room(vertices: usize) -> usize {
    if vertices == 0 { 2 } else { 2 * vertices }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The sizes of fixed storage rest on this bound.
    #[test]
    fn a_block_wastes_at_most_an_eighth_and_two_granules() {
        for ids in [false, true] {
            for len in 1..60_000 {
                assert!(room_for(len, ids) >= len);
                assert!(most_room(len, ids) <= (len + granule(ids)) * 9 / 8 + granule(ids), "{len}");
                assert!(20 * len < 19 * room_for(most_room(len, ids) + 1, ids), "{len}");
                assert_eq!(size_class(most_room(len, ids), ids), size_class(room_for(len, ids), ids) + 1);
            }
        }
    }
}
