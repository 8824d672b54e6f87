//! The primitives of the kernels, with AVX2 and BMI2.
#![allow(unsafe_code)]

use core::arch::x86_64::*;
use core::ops::Range;

use bytemuck::cast;

use super::word::summarise;
use super::{Cpu, Unmatched};

cpufeatures::new!(detected, "avx2", "bmi1", "bmi2", "popcnt");

/// Proof that this processor has AVX2, BMI1, BMI2 and POPCNT.
#[derive(Clone, Copy)]
pub(super) struct Avx2(());

impl Avx2 {
    #[inline]
    pub(super) fn unless(portable: bool) -> Option<Self> {
        (!portable && detected::get()).then_some(Self(()))
    }
}

/// The unmatched closes and opens of each nibble, once for each half of a vector.
const NIBBLES: [[u8; 32]; 2] = {
    let mut tables = [[0; 32]; 2];
    let mut index = 0;
    while index < 32 {
        let summary = summarise(index % 16, 4);
        (tables[0][index], tables[1][index]) = (summary.closes, summary.opens);
        index += 1;
    }
    tables
};

/// [`Unmatched::then`] on every byte, with closes and opens in a vector each.
#[inline]
#[target_feature(enable = "avx2")]
fn then([closes, opens]: [__m256i; 2], [later_closes, later_opens]: [__m256i; 2]) -> [__m256i; 2] {
    [
        _mm256_add_epi8(closes, _mm256_subs_epu8(later_closes, opens)),
        _mm256_add_epi8(later_opens, _mm256_subs_epu8(opens, later_closes)),
    ]
}

#[inline]
#[target_feature(enable = "avx2")]
fn fold<const BITS: i32>([closes, opens]: [__m256i; 2]) -> [__m256i; 2] {
    then([closes, opens], [_mm256_srli_epi64::<BITS>(closes), _mm256_srli_epi64::<BITS>(opens)])
}

#[inline]
#[target_feature(enable = "avx2")]
fn look_up(nibbles: __m256i) -> [__m256i; 2] {
    let nibbles = _mm256_and_si256(nibbles, _mm256_set1_epi8(0x0f));
    [_mm256_shuffle_epi8(cast(NIBBLES[0]), nibbles), _mm256_shuffle_epi8(cast(NIBBLES[1]), nibbles)]
}

/// All ones from bit `gap` of the vector on, which is at most 256.
#[inline]
#[target_feature(enable = "avx2")]
fn bits_from(gap: usize) -> __m256i {
    // The subtraction stops at 0, and a shift by 64 or more leaves nothing.
    let shifts = _mm256_subs_epu16(_mm256_set1_epi64x(gap as i64), cast([0u64, 64, 128, 192]));
    _mm256_sllv_epi64(_mm256_set1_epi64x(-1), shifts)
}

/// All ones in each lane whose id is one of the `wanted` under `mask`.
#[inline]
#[target_feature(enable = "avx2")]
fn matches<const N: usize>(ids: __m256i, mask: u32, wanted: [u32; N]) -> __m256i {
    let (ids, mut hits) = (_mm256_and_si256(ids, _mm256_set1_epi32(mask as i32)), _mm256_setzero_si256());
    for wanted in wanted {
        hits = _mm256_or_si256(hits, _mm256_cmpeq_epi32(ids, _mm256_set1_epi32(wanted as i32)));
    }
    hits
}

impl Cpu for Avx2 {
    #[inline(always)]
    fn unmatched_in_each(self, words: &[u64; 4]) -> [Unmatched; 4] {
        let words: __m256i = cast(*words);
        // SAFETY: `self` proves that AVX2 is present.
        let summaries = unsafe {
            let bytes = then(look_up(words), look_up(_mm256_srli_epi64::<4>(words)));
            fold::<32>(fold::<16>(fold::<8>(bytes)))
        };
        let [closes, opens]: [[u8; 32]; 2] = cast(summaries);
        let lane = |byte: usize| Unmatched { closes: closes[byte].into(), opens: opens[byte].into() };
        [lane(0), lane(8), lane(16), lane(24)]
    }

    #[inline(always)]
    fn padded(self, words: &[u64; 4], inside: Range<usize>) -> [u64; 4] {
        // SAFETY: `self` proves that AVX2 is present.
        cast(unsafe {
            _mm256_or_si256(_mm256_and_si256(cast(*words), bits_from(inside.start)), bits_from(inside.end))
        })
    }

    #[inline(always)]
    fn select_in_word(self, word: u64, rank: u32) -> u32 {
        // SAFETY: `self` proves that BMI2 is present.
        unsafe { _pdep_u64(1 << rank, word) }.trailing_zeros()
    }

    #[inline(always)]
    fn find_in_group<const N: usize>(self, ids: &[u32; 32], mask: u32, wanted: [u32; N]) -> Option<usize> {
        let [a, b, c, d]: [__m256i; 4] = cast(*ids);
        // SAFETY: `self` proves that AVX2 is present.
        let hits = unsafe {
            let (a, b) = (matches(a, mask, wanted), matches(b, mask, wanted));
            let (c, d) = (matches(c, mask, wanted), matches(d, mask, wanted));
            // Packing works on each half of a vector, so the groups of four are put back in order.
            let bytes = _mm256_packs_epi16(_mm256_packs_epi32(a, b), _mm256_packs_epi32(c, d));
            _mm256_movemask_epi8(_mm256_permutevar8x32_epi32(bytes, cast([0u32, 4, 1, 5, 2, 6, 3, 7])))
        };
        (hits != 0).then_some(hits.trailing_zeros() as usize)
    }

    #[inline(always)]
    fn funnel(self, low: &[u64; 4], high: &[u64; 4], shift: u32) -> [u64; 4] {
        // SAFETY: `self` proves that AVX2 is present.
        cast(unsafe {
            _mm256_or_si256(
                _mm256_srlv_epi64(cast(*low), _mm256_set1_epi64x(shift.into())),
                _mm256_sllv_epi64(cast(*high), _mm256_set1_epi64x((64 - shift).into())),
            )
        })
    }
}

#[inline]
pub(super) fn prefetch(address: *const i8) {
    // SAFETY: this target has SSE, and a prefetch accesses no memory, so any address will do.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(address) }
}
