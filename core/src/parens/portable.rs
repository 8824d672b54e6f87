//! The primitives of the kernels, for any processor.

use core::ops::Range;

use super::word::{low_bits, unmatched_in, without_lowest};
use super::{Columns, Cpu, Kernels, Unmatched};

/// It holds the columns that a tree may have.
#[derive(Clone, Copy)]
pub(super) struct Portable<const IS_WIDE: bool>(Columns);

impl<const IS_WIDE: bool> Portable<IS_WIDE> {
    #[inline]
    pub(super) fn of(Kernels { lacks, .. }: Kernels) -> Self {
        Self(Columns { ids: !lacks.ids, lengths: !lacks.lengths })
    }
}

impl<const IS_WIDE: bool> Cpu for Portable<IS_WIDE> {
    const IS_WIDE: bool = IS_WIDE;

    #[inline]
    fn may_have(self) -> Columns {
        if IS_WIDE { Columns::ALL } else { self.0 }
    }

    #[inline]
    fn unmatched_in_each(self, words: &[u64; 4]) -> [Unmatched; 4] {
        words.map(|word| unmatched_in(self, word))
    }

    #[inline]
    fn padded(self, words: &[u64; 4], inside: Range<usize>) -> [u64; 4] {
        let below = |gap: usize, lane: usize| low_bits(gap.saturating_sub(64 * lane).min(64));
        core::array::from_fn(|lane| words[lane] & !below(inside.start, lane) | !below(inside.end, lane))
    }

    #[inline]
    fn select_in_word(self, word: u64, rank: u32) -> u32 {
        without_lowest(word, rank as usize).trailing_zeros()
    }

    #[inline]
    fn find_in_group<const N: usize>(self, ids: &[u32; 32], mask: u32, wanted: [u32; N]) -> Option<usize> {
        // The first pass has no early exit, so the compiler can vectorise it.
        let is_wanted = |id: &u32| wanted.iter().fold(false, |seen, &wanted| seen | (id & mask == wanted));
        let is_present = ids.iter().fold(false, |seen, id| seen | is_wanted(id));
        if is_present { ids.iter().position(is_wanted) } else { None }
    }

    #[inline]
    fn funnel(self, low: &[u64; 4], high: &[u64; 4], shift: u32) -> [u64; 4] {
        core::array::from_fn(|lane| low[lane] >> shift | high[lane] << (64 - shift))
    }
}
