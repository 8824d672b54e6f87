//! The primitives of the kernels, for any processor.

use super::word::{unmatched_in, without_lowest};
use super::{Cpu, Unmatched};

#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Cpu for Portable {
    #[inline]
    fn unmatched_in_each(self, words: &[u64; 4]) -> [Unmatched; 4] {
        words.map(unmatched_in)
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
