//! Following a parenthesis while an update moves it.
//!
//! Each move of parentheses is described by a [`Relocation`], which is then applied to all that points into the block: the users'
//! fingers, and the [`Bookmarks`] of the update under way.

use core::ops::Range;

use super::cursor::Address;

/// Where the parentheses of one block have gone. One range of them has *moved*, and another has *shifted* within the block, to
/// close the gap or to make room. The rest have stayed.
#[derive(Clone)]
pub struct Relocation {
    moved: Range<usize>,
    /// Where the moved range now starts.
    to: Address,
    shifted: Range<usize>,
    by: isize,
}

impl Relocation {
    /// A range has left the block.
    #[inline]
    pub fn removed(range: Range<usize>, to: Address) -> Self {
        Self {
            shifted: range.end..usize::MAX,
            by: range.start as isize - range.end as isize,
            moved: range,
            to,
        }
    }

    /// `count` new parentheses lie at `gap`.
    #[inline]
    pub fn inserted(gap: usize, count: usize) -> Self {
        Self { moved: 0..0, to: Address::NOWHERE, shifted: gap..usize::MAX, by: count as isize }
    }

    /// All from `start` on have left the block.
    #[inline]
    pub fn moved(start: usize, to: Address) -> Self {
        Self { moved: start..usize::MAX, to, shifted: 0..0, by: 0 }
    }

    /// The block's index has changed to `block`.
    #[inline]
    pub fn renumbered(block: u32) -> Self {
        Self::moved(0, Address { block, offset: 0 })
    }

    /// A range has moved to an earlier gap of its block.
    #[inline]
    pub fn brought_forward(range: Range<usize>, to: Address) -> Self {
        Self {
            shifted: to.offset..range.start,
            by: range.end as isize - range.start as isize,
            moved: range,
            to,
        }
    }

    /// A tree of `len` parentheses that opens at `root` now starts with the step that was at `pivot`. The old root's closing
    /// parenthesis and its first step named the same corner, and both end up on that step.
    #[inline]
    pub fn rerooted(root: Address, len: usize, pivot: usize) -> Self {
        let (first, end) = (root.offset + 1, root.offset + len);
        Self { moved: pivot..end, to: root.at(first), shifted: first..pivot, by: (end - 1 - pivot) as isize }
    }

    /// The new address of a parenthesis.
    #[inline]
    pub fn apply(&self, old: Address) -> Address {
        let holds = |range: &Range<usize>| old.offset.wrapping_sub(range.start) < range.end - range.start;
        if holds(&self.moved) {
            self.to.at(self.to.offset + old.offset - self.moved.start)
        } else if holds(&self.shifted) {
            old.at(old.offset.wrapping_add_signed(self.by))
        } else {
            old
        }
    }
}

/// A parenthesis that an update has to find again after it has rebalanced the blocks.
#[derive(Clone, Copy)]
pub enum Bookmark {
    /// In a cut, the corner that is left at the end of the edge which was nearer to its block's root.
    UpperCorner,
    /// In a cut, the corner that is left at the other end.
    LowerCorner,
    /// In a link, the step across the new edge.
    NewStep,
    /// While a tree is added, the first corner of its root.
    RootCorner,
    /// While a tree is added, the last parenthesis that is not provisional.
    LastFinal,
}

/// The addresses of the bookmarks. No update needs more than two, so those of different updates share a slot.
#[derive(Clone, Copy)]
pub struct Bookmarks([Slot; 2]);

/// An address in half the bytes that a 64-bit target would give it, since a fixed forest may never grow.
#[derive(Clone, Copy)]
struct Slot {
    block: u32,
    offset: u32,
}

impl Slot {
    #[inline]
    const fn holding(address: Address) -> Self {
        Self { block: address.block, offset: address.offset as u32 }
    }

    #[inline]
    fn address(self) -> Address {
        Address { block: self.block, offset: self.offset as usize }
    }
}

impl Bookmarks {
    /// This is all zeros, as an empty forest must be. Each update sets or clears the bookmarks before it moves anything.
    pub const UNSET: Self = Self([Slot { block: 0, offset: 0 }; 2]);

    #[inline]
    fn slot(bookmark: Bookmark) -> usize {
        match bookmark {
            Bookmark::UpperCorner | Bookmark::NewStep | Bookmark::RootCorner => 0,
            Bookmark::LowerCorner | Bookmark::LastFinal => 1,
        }
    }

    #[inline]
    pub fn clear(&mut self) {
        self.0 = [Slot::holding(Address::NOWHERE); 2];
    }

    #[inline]
    pub fn set(&mut self, bookmark: Bookmark, address: Address) {
        self.0[Self::slot(bookmark)] = Slot::holding(address);
    }

    #[inline]
    pub fn get(&self, bookmark: Bookmark) -> Address {
        self.0[Self::slot(bookmark)].address()
    }

    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub fn relocate(&mut self, block: u32, relocation: &Relocation) {
        for slot in &mut self.0 {
            if slot.block == block {
                *slot = Slot::holding(relocation.apply(slot.address()));
            }
        }
    }

    /// Follows two blocks that have exchanged their indices.
    #[inline]
    pub fn swap_blocks(&mut self, a: u32, b: u32) {
        for slot in self.0.iter_mut().filter(|slot| slot.block == a || slot.block == b) {
            slot.block ^= a ^ b;
        }
    }
}
