//! Edge lengths, and their sums in fixed point.
//!
//! A sum counts units of 2⁻⁵⁷ in an `i128`. That holds twice the longest path there can be, so sums are exact.

use super::search::{open_before, rank};
use super::word::{low_bits, read, unmatched_opens};
use super::{Cpu, prefetch};
use crate::Error;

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

/// A length that an edge can have.
pub fn checked_length(length: f64) -> Result<Length, Error> {
    match length {
        _ if length.abs() <= MAX_LENGTH => Ok(length.to_bits()),
        _ if length.is_finite() => Err(Error::LengthTooLarge),
        _ => Err(Error::LengthNotFinite),
    }
}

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
    #[cfg_attr(not(target_os = "none"), inline(always))]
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

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn units(self) -> i128 {
        (i128::from(self.coarse) << (FINE_BITS - COARSE_BITS)) + i128::from(self.fine)
    }
}

/// The length in the nearest number of units.
pub fn units_of(length: Length) -> i128 {
    Total::default().plus(length).units()
}

/// The `f64` that is nearest to so many units.
#[inline]
pub fn units_to_f64(units: i128) -> f64 {
    units as f64 / (1u64 << FINE_BITS) as f64
}

/// The last `most` of the opens that are not closed in the word, as bits.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn last_unmatched_opens(cpu: impl Cpu, word: u64, most: u32) -> u64 {
    let opens = unmatched_opens(cpu, word, &mut 0);
    opens & !low_bits(cpu.select_in_word(opens, opens.count_ones().saturating_sub(most)) as usize)
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn length_around(
    cpu: impl Cpu,
    words: &[u64],
    lengths: &[Length],
    mut gap: usize,
    pairs: usize,
) -> i128 {
    let (mut total, mut wanted) = (Total::default(), pairs as u32);
    let mut end = rank(cpu, words, gap);
    while wanted > 0
        && let Some(innermost) = open_before(cpu, words, gap, 1)
    {
        // `word` ends with that parenthesis, and `across` marks the pairs around the gap that open in it.
        end -= (gap - innermost - 1) / 2;
        let start = innermost.saturating_sub(63);
        let word = read(words, start) << (63 - (innermost - start));
        let mut across = last_unmatched_opens(cpu, word, wanted);
        let count = across.count_ones() as usize;
        let outermost = across.trailing_zeros();
        if wanted == pairs as u32 {
            // The remaining pairs are probably as dense as those in this word, which tells what lengths to start loading.
            let reach = pairs * (word >> outermost).count_ones() as usize / count + 7;
            (end.saturating_sub(reach)..end).step_by(8).for_each(|index| prefetch(lengths, index));
        }
        if count >= 8 && count == (word >> outermost).count_ones() as usize {
            total = lengths[end - count..end].iter().copied().fold(total, Total::plus);
        } else {
            while across != 0 {
                total = total.plus(lengths[end - (word >> across.trailing_zeros()).count_ones() as usize]);
                across &= across - 1;
            }
        }
        end -= (word >> outermost).count_ones() as usize;
        (gap, wanted) = (innermost + outermost as usize - 63, wanted - count as u32);
    }
    total.units()
}
