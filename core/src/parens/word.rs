//! Parentheses within one word.

use super::Cpu;

/// What is left of a stretch of parentheses when its matching pairs are struck out: closes, then opens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Unmatched {
    /// The closing parentheses left.
    pub closes: usize,
    /// The opening parentheses left.
    pub opens: usize,
}

impl Unmatched {
    /// What is left of this stretch followed by `later`.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(super) fn then(self, later: Self) -> Self {
        let matched = self.opens.min(later.closes);
        Self { closes: self.closes + later.closes - matched, opens: self.opens + later.opens - matched }
    }
}

#[derive(Clone, Copy)]
#[repr(align(4))]
pub(super) struct Summary {
    pub closes: u8,
    pub opens: u8,
    /// The unmatched closes, as bits.
    mask: u8,
    /// The unmatched opens, as the bits of the mirrored byte.
    mirrored_opens: u8,
}

/// Summarises the low `width` bits.
pub(super) const fn summarise(bits: usize, width: usize) -> Summary {
    let mut summary = Summary { closes: 0, opens: 0, mask: 0, mirrored_opens: 0 };
    let mut index = 0;
    while index < width {
        if bits >> index & 1 == 1 {
            summary.opens += 1;
        } else if summary.opens > 0 {
            summary.opens -= 1;
        } else {
            summary.closes += 1;
            summary.mask |= 1 << index;
        }
        index += 1;
    }
    summary
}

static BYTES: [Summary; 256] = {
    let mut table = [summarise(0, 8); 256];
    let mut byte = 0;
    while byte < 256 {
        let mirrored_opens = summarise(!(byte as u8).reverse_bits() as usize, 8).mask;
        table[byte] = Summary { mirrored_opens, ..summarise(byte, 8) };
        byte += 1;
    }
    table
};

/// By byte: its unmatched closes in the low four bits, and its unmatched opens in the high. It is a quarter as large as [`BYTES`].
static COUNTS: [u8; 256] = {
    let mut table = [0; 256];
    let mut byte = 0;
    while byte < 256 {
        table[byte] = summarise(byte, 8).closes | summarise(byte, 8).opens << 4;
        byte += 1;
    }
    table
};

/// By byte and count: the first so many of its unmatched opens, as bits.
static FIRST_OPENS: [[u8; 9]; 256] = {
    let mut table = [[0; 9]; 256];
    let mut byte = 0;
    while byte < 256 {
        let mut rest = summarise(!(byte as u8).reverse_bits() as usize, 8).mask.reverse_bits();
        let mut count = 0;
        while rest != 0 {
            table[byte][count + 1] = table[byte][count] | rest & rest.wrapping_neg();
            (rest, count) = (rest & (rest - 1), count + 1);
        }
        byte += 1;
    }
    table
};

#[cfg_attr(not(target_os = "none"), inline(always))]
fn bytes(word: u64) -> impl DoubleEndedIterator<Item = (usize, Summary)> {
    (0..8).map(move |index| (8 * index, BYTES[usize::from((word >> (8 * index)) as u8)]))
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn without_lowest(mut bits: u64, count: usize) -> u64 {
    for _ in 0..count {
        bits &= bits.wrapping_sub(1);
    }
    bits
}

/// What is unmatched in the byte of a word that starts at bit `start`.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn unmatched_in_byte<C: Cpu>(_: C, word: u64, start: usize) -> Unmatched {
    let byte = usize::from((word >> start) as u8);
    let [closes, opens] = if C::IS_WIDE {
        [BYTES[byte].closes, BYTES[byte].opens]
    } else {
        [COUNTS[byte] & 15, COUNTS[byte] >> 4]
    };
    Unmatched { closes: closes.into(), opens: opens.into() }
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn unmatched_in(cpu: impl Cpu, word: u64) -> Unmatched {
    (0..8).fold(Unmatched::default(), |before, index| before.then(unmatched_in_byte(cpu, word, 8 * index)))
}

/// The index of the `nth` unmatched close, or else which one it is of those after the word.
#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn nth_close(cpu: impl Cpu, word: u64, mut nth: usize) -> Result<usize, usize> {
    for index in 0..8 {
        let Unmatched { closes, opens } = unmatched_in_byte(cpu, word, 8 * index);
        if nth <= closes {
            return Ok(8 * index + nth_close_in_byte(cpu, (word >> (8 * index)) as u8, nth));
        }
        nth = nth - closes + opens;
    }
    Err(nth)
}

/// As [`nth_close`] on the [`mirror`] of the word. Mirroring takes one instruction on a microcontroller, and over a dozen on x86-64.
#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn nth_open_back<C: Cpu>(cpu: C, word: u64, mut nth: usize) -> Result<usize, usize> {
    if !C::IS_WIDE {
        return nth_close(cpu, mirror(word), nth);
    }
    for (start, byte) in bytes(word).rev() {
        if nth <= byte.opens.into() {
            return Ok(
                56 - start + without_lowest(byte.mirrored_opens.into(), nth - 1).trailing_zeros() as usize
            );
        }
        nth = nth - usize::from(byte.opens) + usize::from(byte.closes);
    }
    Err(nth)
}

/// The byte must have so many unmatched closes.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn nth_close_in_byte<C: Cpu>(_: C, byte: u8, mut nth: usize) -> usize {
    if C::IS_WIDE {
        return without_lowest(BYTES[usize::from(byte)].mask.into(), nth - 1).trailing_zeros() as usize;
    }
    let mut read = 0;
    while nth > 0 {
        nth = if byte >> read & 1 == 1 { nth + 1 } else { nth - 1 };
        read += 1;
    }
    read - 1
}

/// The closes that match neither an open in the word nor one of the `pending` opens before it, as bits.
/// Leaves in `pending` the opens that wait after the word.
#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn unmatched_closes(word: u64, pending: &mut usize) -> u64 {
    if *pending >= word.count_zeros() as usize {
        *pending = *pending + 2 * word.count_ones() as usize - 64;
        return 0;
    }
    if word == 0 {
        return !low_bits(core::mem::take(pending));
    }
    let mut mask = 0;
    for (start, byte) in bytes(word) {
        let matched = usize::from(byte.closes).min(*pending);
        if matched < byte.closes.into() {
            mask |= without_lowest(byte.mask.into(), matched) << start;
        }
        *pending = *pending - matched + usize::from(byte.opens);
    }
    mask
}

/// The mirror image of [`unmatched_closes`], with the closes that are `pending` after the word.
#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn unmatched_opens<C: Cpu>(_: C, word: u64, pending: &mut usize) -> u64 {
    if !C::IS_WIDE {
        return unmatched_closes(mirror(word), pending).reverse_bits();
    }
    if *pending >= word.count_ones() as usize {
        *pending = *pending + 64 - 2 * word.count_ones() as usize;
        return 0;
    }
    if word == u64::MAX {
        return word >> core::mem::take(pending);
    }
    let (mut mask, mut waiting) = (0, *pending as u8);
    for (start, byte) in bytes(word).rev() {
        // The last of a byte's unmatched opens are the first to be closed.
        let left = byte.opens.saturating_sub(waiting);
        mask |= u64::from(FIRST_OPENS[usize::from((word >> start) as u8)][usize::from(left)]) << start;
        waiting = waiting.saturating_sub(byte.opens) + byte.closes;
    }
    *pending = waiting.into();
    mask
}

/// The parentheses as they read backwards, where opens close and closes open.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn mirror(word: u64) -> u64 {
    !word.reverse_bits()
}

/// A word with its low `count` bits set, for `count` up to 64.
#[cfg_attr(not(target_os = "none"), inline(always))]
pub fn low_bits(count: usize) -> u64 {
    1u64.unbounded_shl(count as u32).wrapping_sub(1)
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub fn bit(words: &[u64], index: usize) -> bool {
    words[index / 64] >> (index % 64) & 1 == 1
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub fn set_bit(words: &mut [u64], index: usize, value: bool) {
    let word = &mut words[index / 64];
    *word = *word & !(1 << (index % 64)) | u64::from(value) << (index % 64);
}

/// The 64 bits from `gap` on, with zeros past the end.
#[cfg_attr(not(target_os = "none"), inline(always))]
pub fn read(words: &[u64], gap: usize) -> u64 {
    let word = |index: usize| words.get(index).copied().unwrap_or(0);
    let shift = gap % 64;
    word(gap / 64) >> shift | word(gap / 64 + 1) << 1 << (63 - shift)
}

/// Puts the low `count` bits at `gap`, for `count` up to 64.
#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn write(words: &mut [u64], gap: usize, bits: u64, count: usize) {
    let (shift, mask) = (gap % 64, low_bits(count));
    let low = &mut words[gap / 64];
    *low = *low & !(mask << shift) | (bits & mask) << shift;
    let high = &mut words[(gap + count - 1) / 64];
    *high = *high & !(mask >> 1 >> (63 - shift)) | (bits & mask) >> 1 >> (63 - shift);
}
