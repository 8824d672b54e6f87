//! Kernels that search and count. Each takes time in proportion to the words that it passes.

use core::ops::Range;

use super::word::{bit, low_bits, nth_close, nth_open_back, unmatched_in};
use super::{Cpu, Unmatched};

const GROUP_BITS: usize = 256;

#[cfg_attr(not(target_os = "none"), inline(always))]
fn count_opens(words: &[u64]) -> usize {
    words.iter().map(|word| word.count_ones() as usize).sum()
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn close_after<C: Cpu>(cpu: C, words: &[u64], gap: usize, nth: usize) -> Option<usize> {
    let shift = gap % 64;
    // The word is padded with opening parentheses, which cannot be mistaken for an unmatched closing one.
    let first = words.get(gap / 64)? >> shift | !low_bits(64 - shift);
    let mut nth = match nth_close(cpu, first, nth) {
        Ok(offset) => return Some(gap + offset),
        Err(nth) => nth - shift,
    };
    let mut index = gap / 64 + 1;
    'groups: while C::IS_WIDE
        && let Some(group) = words[index..].first_chunk()
    {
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
        match nth_close(cpu, *words.get(index)?, nth) {
            Ok(offset) => return Some(64 * index + offset),
            Err(later) => (nth, index) = (later, index + 1),
        }
    }
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn open_before<C: Cpu>(cpu: C, words: &[u64], gap: usize, nth: usize) -> Option<usize> {
    let last = gap.checked_sub(1)?;
    let shift = 63 - last % 64;
    let mut nth = match nth_open_back(cpu, words.get(last / 64)? << shift, nth) {
        Ok(offset) => return Some(last - offset),
        Err(nth) => nth - shift,
    };
    let mut end = last / 64;
    'groups: while C::IS_WIDE
        && let Some(group) = words[..end].last_chunk()
    {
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
        match nth_open_back(cpu, words[end.checked_sub(1)?], nth) {
            Ok(offset) => return Some(64 * end - 1 - offset),
            Err(earlier) => (nth, end) = (earlier, end - 1),
        }
    }
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn ancestors(
    cpu: impl Cpu,
    words: &[u64],
    gap: usize,
    nth: usize,
    mut indices: &mut [u16],
) -> Option<()> {
    let mut open = open_before(cpu, words, gap, nth)?;
    let mut index = rank(cpu, words, open);
    loop {
        // Opening parentheses that follow each other are a path, and so have indices that follow each other.
        let in_a_row = ((words[open / 64] << (63 - open % 64)).leading_ones() as usize).min(indices.len());
        let (filled, rest) = indices.split_at_mut(in_a_row);
        filled.iter_mut().zip(0..).for_each(|(slot, above)| *slot = index as u16 - above);
        if rest.is_empty() {
            return Some(());
        }
        let gap = open + 1 - in_a_row;
        open = open_before(cpu, words, gap, 1)?;
        // Half of the parentheses in between open.
        (index, indices) = (index - in_a_row - (gap - open - 1) / 2, rest);
    }
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn unmatched<C: Cpu>(cpu: C, words: &[u64], range: Range<usize>) -> Unmatched {
    // What lies before the range is read as closing parentheses, and what lies after it as opening ones. None of those can match.
    let (mut total, mut gap) = (Unmatched::default(), range.start);
    while gap < range.end {
        let (first, bits, found) = match words.len().checked_sub(4).filter(|_| C::IS_WIDE) {
            Some(last) => {
                let first = (gap / 64).min(last);
                let group = words[first..].first_chunk().expect("four words follow");
                let inside = gap - 64 * first..(range.end - 64 * first).min(GROUP_BITS);
                let [a, b, c, d] = cpu.unmatched_in_each(&cpu.padded(group, inside));
                (first, GROUP_BITS, a.then(b).then(c.then(d)))
            }
            None => {
                let word =
                    words[gap / 64] & !low_bits(gap % 64) | !low_bits((range.end - gap / 64 * 64).min(64));
                (gap / 64, 64, unmatched_in(cpu, word))
            }
        };
        let (start, end) = (64 * first, 64 * first + bits);
        total = total.then(Unmatched {
            closes: found.closes - (gap - start),
            opens: found.opens - end.saturating_sub(range.end),
        });
        gap = end;
    }
    total
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn rank(_: impl Cpu, words: &[u64], gap: usize) -> usize {
    let partial = words.get(gap / 64).map_or(0, |word| word & low_bits(gap % 64));
    count_opens(&words[..gap / 64]) + count_opens(&[partial])
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn select(cpu: impl Cpu, words: &[u64], mut rank: usize) -> Option<usize> {
    for (index, &word) in words.iter().enumerate() {
        match rank.checked_sub(count_opens(&[word])) {
            Some(rest) => rank = rest,
            None => return Some(64 * index + cpu.select_in_word(word, rank as u32) as usize),
        }
    }
    None
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn select_after(
    cpu: impl Cpu,
    words: &[u64],
    value: bool,
    gap: usize,
    mut skipped: usize,
) -> Option<usize> {
    let (flip, mut index) = (if value { 0 } else { u64::MAX }, gap / 64);
    let mut word = (words.get(index)? ^ flip) & !low_bits(gap % 64);
    while let Some(rest) = skipped.checked_sub(count_opens(&[word])) {
        (skipped, index) = (rest, index + 1);
        word = words.get(index)? ^ flip;
    }
    Some(64 * index + cpu.select_in_word(word, skipped as u32) as usize)
}

/// As [`select_after`], for the bits before `gap`.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn select_before(cpu: impl Cpu, words: &[u64], value: bool, gap: usize, mut skipped: usize) -> Option<usize> {
    let (flip, mut index) = (if value { 0 } else { u64::MAX }, gap.checked_sub(1)? / 64);
    let mut word = (words.get(index)? ^ flip) & low_bits(gap - 64 * index);
    while let Some(rest) = skipped.checked_sub(count_opens(&[word])) {
        (skipped, index) = (rest, index.checked_sub(1)?);
        word = words[index] ^ flip;
    }
    Some(64 * index + cpu.select_in_word(word, (count_opens(&[word]) - 1 - skipped) as u32) as usize)
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn interleaved_partner(
    cpu: impl Cpu,
    kinds: &[u64],
    own: &[u64],
    len: usize,
    offset: usize,
) -> Result<usize, usize> {
    let (kind, ones) = (bit(kinds, offset), rank(cpu, kinds, offset));
    let index = if kind { ones } else { offset - ones };
    // Most partners are near, so their offsets are counted from this one. Closures would not be compiled for this processor.
    if bit(own, index) {
        if let Some(close) = close_after(cpu, own, index + 1, 1)
            && close < len
        {
            return select_after(cpu, kinds, kind, offset, close - index).ok_or(index);
        }
    } else if let Some(open) = open_before(cpu, own, index, 1) {
        return select_before(cpu, kinds, kind, offset, index - open - 1).ok_or(index);
    }
    Err(index)
}
