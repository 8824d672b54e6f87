//! Kernels that search and count. Each takes time in proportion to the words that it passes.

use core::ops::Range;

use super::word::{low_bits, mirror, nth_close, read, unmatched_in};
use super::{Cpu, Unmatched};

const GROUP_BITS: usize = 256;

#[inline(always)]
fn count_opens(words: &[u64]) -> usize {
    words.iter().map(|word| word.count_ones() as usize).sum()
}

#[inline(always)]
pub(super) fn close_after(cpu: impl Cpu, words: &[u64], gap: usize, nth: usize) -> Option<usize> {
    let shift = gap % 64;
    // Padding with opens adds no close.
    let first = words.get(gap / 64)? >> shift | !low_bits(64 - shift);
    let mut nth = match nth_close(first, nth) {
        Ok(offset) => return Some(gap + offset),
        Err(nth) => nth - shift,
    };
    let mut index = gap / 64 + 1;
    'groups: while let Some(group) = words[index..].first_chunk() {
        let opens = count_opens(group);
        if nth > GROUP_BITS - opens {
            (nth, index) = (nth + 2 * opens - GROUP_BITS, index + 4);
            continue;
        }
        for word in cpu.unmatched_in_each(group) {
            if nth <= word.closes {
                break 'groups;
            }
            (nth, index) = (nth - word.closes + word.opens, index + 1);
        }
    }
    loop {
        match nth_close(*words.get(index)?, nth) {
            Ok(offset) => return Some(64 * index + offset),
            Err(later) => (nth, index) = (later, index + 1),
        }
    }
}

#[inline(always)]
pub(super) fn open_before(cpu: impl Cpu, words: &[u64], gap: usize, nth: usize) -> Option<usize> {
    let last = gap.checked_sub(1)?;
    let shift = 63 - last % 64;
    let mut nth = match nth_close(mirror(words.get(last / 64)? << shift), nth) {
        Ok(offset) => return Some(last - offset),
        Err(nth) => nth - shift,
    };
    let mut end = last / 64;
    'groups: while let Some(group) = words[..end].last_chunk() {
        let opens = count_opens(group);
        if nth > opens {
            (nth, end) = (nth + GROUP_BITS - 2 * opens, end - 4);
            continue;
        }
        for word in cpu.unmatched_in_each(group).into_iter().rev() {
            if nth <= word.opens {
                break 'groups;
            }
            (nth, end) = (nth - word.opens + word.closes, end - 1);
        }
    }
    loop {
        match nth_close(mirror(words[end.checked_sub(1)?]), nth) {
            Ok(offset) => return Some(64 * end - 1 - offset),
            Err(earlier) => (nth, end) = (earlier, end - 1),
        }
    }
}

/// What is unmatched in at most 64 parentheses.
#[inline(always)]
fn unmatched_in_part(words: &[u64], range: Range<usize>) -> Unmatched {
    let padded = unmatched_in(read(words, range.start) | !low_bits(range.len()));
    Unmatched { closes: padded.closes, opens: padded.opens - (64 - range.len()) }
}

#[inline(always)]
pub(super) fn unmatched(cpu: impl Cpu, words: &[u64], range: Range<usize>) -> Unmatched {
    if range.len() <= 64 {
        return unmatched_in_part(words, range);
    }
    let whole = range.start.div_ceil(64)..range.end / 64;
    let mut total = unmatched_in_part(words, range.start..64 * whole.start);
    let (groups, rest) = words[whole.clone()].as_chunks();
    for group in groups {
        total = cpu.unmatched_in_each(group).into_iter().fold(total, Unmatched::then);
    }
    for &word in rest {
        total = total.then(unmatched_in(word));
    }
    total.then(unmatched_in_part(words, 64 * whole.end..range.end))
}

#[inline(always)]
pub(super) fn rank(_: impl Cpu, words: &[u64], gap: usize) -> usize {
    let partial = words.get(gap / 64).map_or(0, |word| word & low_bits(gap % 64));
    count_opens(&words[..gap / 64]) + partial.count_ones() as usize
}

#[inline(always)]
pub(super) fn select(cpu: impl Cpu, words: &[u64], mut rank: usize) -> Option<usize> {
    for (index, &word) in words.iter().enumerate() {
        match rank.checked_sub(word.count_ones() as usize) {
            Some(rest) => rank = rest,
            None => return Some(64 * index + cpu.select_in_word(word, rank as u32) as usize),
        }
    }
    None
}

#[inline(always)]
pub(super) fn find_id(cpu: impl Cpu, ids: &[u32], mask: u32, wanted: u32) -> Option<usize> {
    let Some(last_group) = ids.last_chunk() else {
        return ids.iter().position(|id| id & mask == wanted);
    };
    for (index, group) in ids.as_chunks().0.iter().enumerate() {
        if let Some(offset) = cpu.find_in_group(group, mask, wanted) {
            return Some(16 * index + offset);
        }
    }
    cpu.find_in_group(last_group, mask, wanted).map(|offset| ids.len() - 16 + offset)
}
