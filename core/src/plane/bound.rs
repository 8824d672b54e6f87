//! How large the blocks of a plane graph may be.

use core::ops::RangeInclusive;

use super::text::Counts;

/// The highest keeps the bits of a block, and of what an update adds to it, within a `u16`.
pub const VALID_BOUNDS: RangeInclusive<u32> = 16..=16_000;

/// The bound on the heap. A block's header and node then add 7% to its steps.
pub const DEFAULT_BOUND: u32 = 8_192;

/// The most vertices and the most edges, for which all steps can be counted in 31 bits.
pub const MOST_OF_EACH: u32 = (1 << 30) - 1;

#[cfg(feature = "alloc")]
pub fn checked(bound: u32) -> Result<u32, crate::Error> {
    if VALID_BOUNDS.contains(&bound) { Ok(bound) } else { Err(crate::Error::InvalidClusterBound { bound }) }
}

/// The most that a block may *weigh*. A step weighs 1, and an id some more, so that blocks with ids have fewer steps to scan.
#[derive(Clone, Copy)]
pub struct Bound(pub usize);

impl Bound {
    #[inline]
    pub const fn of_an_id(self) -> usize {
        self.0 / 256
    }

    /// The least that a block weighs. A component that is lighter shares a pack.
    #[inline]
    pub const fn least(self) -> usize {
        self.0 / 4
    }

    #[inline]
    pub fn weight(self, counts: Counts) -> usize {
        counts.len() + counts.ids * self.of_an_id()
    }
}
