//! Edge lengths, and their sums in fixed point.
//!
//! A sum counts units of 2⁻⁵⁷ in an `i128`. That holds twice the longest path there can be, so sums are exact.

use super::Cpu;
use super::reroot::{covered, opens_across};
use super::search::rank;
use super::word::low_bits;

/// The greatest magnitude of an edge's length: 10¹².
pub const MAX_LENGTH: f64 = 1e12;

/// Adding this rounds a length to units of 2⁻⁸, which the low bits of the result then count.
const COARSE: f64 = 1.5 * (1u64 << 44) as f64;
/// The same for what is left of it, and units of 2⁻⁵⁷.
const FINE: f64 = 1.5 / 32.0;
const FINE_BITS: u32 = 57;
const COARSE_BITS: u32 = 8;

/// The bits of an `f64`, or none. It is a word, so that it lies in a block with the parentheses.
pub type Length = u64;

pub const NO_LENGTH: Length = u64::MAX;

pub fn length_from(length: Length) -> Option<f64> {
    (length != NO_LENGTH).then(|| f64::from_bits(length))
}

/// A sum of the lengths of one block, in two parts that vectors can add.
#[derive(Default)]
struct Total {
    coarse: i64,
    fine: i64,
}

impl Total {
    #[inline(always)]
    fn plus(self, length: Length) -> Self {
        let length = f64::from_bits(if length == NO_LENGTH { 0 } else { length });
        let coarse = length + COARSE;
        let fine = length - (coarse - COARSE) + FINE;
        let units = |sum: f64, zero: f64| sum.to_bits().wrapping_sub(zero.to_bits()) as i64;
        Self {
            coarse: self.coarse.wrapping_add(units(coarse, COARSE)),
            fine: self.fine.wrapping_add(units(fine, FINE)),
        }
    }

    #[inline(always)]
    fn units(self) -> i128 {
        (i128::from(self.coarse) << (FINE_BITS - COARSE_BITS)) + i128::from(self.fine)
    }
}

/// The length in the nearest number of units.
pub fn units_of(length: Length) -> i128 {
    Total::default().plus(length).units()
}

/// The `f64` that is nearest to so many units.
pub fn units_to_f64(units: i128) -> f64 {
    units as f64 / (1u64 << FINE_BITS) as f64
}

#[inline(always)]
pub(super) fn length_around(
    cpu: impl Cpu,
    words: &[u64],
    lengths: &[Length],
    gap: usize,
    pairs: usize,
) -> i128 {
    let (mut total, mut wanted, mut pending) = (Total::default(), pairs as u32, 0);
    let mut first = rank(cpu, words, gap);
    for index in (0..gap.div_ceil(64)).rev() {
        let inside = covered(&(0..gap), index);
        let (opens, mut across) = (words[index] & inside, opens_across(words[index], inside, &mut pending));
        first -= opens.count_ones() as usize;
        if across.count_ones() > wanted {
            across &= !low_bits(cpu.select_in_word(across, across.count_ones() - wanted - 1) as usize + 1);
        }
        wanted -= across.count_ones();
        let index_of = |bit: u32| first + (opens & low_bits(bit as usize)).count_ones() as usize;
        let range = index_of(across.trailing_zeros())..index_of(64 - across.leading_zeros());
        if range.len() >= 8 && range.len() == across.count_ones() as usize {
            total = lengths[range].iter().copied().fold(total, Total::plus);
        } else {
            while across != 0 {
                total = total.plus(lengths[index_of(across.trailing_zeros())]);
                across &= across - 1;
            }
        }
        if wanted == 0 {
            break;
        }
    }
    total.units()
}
