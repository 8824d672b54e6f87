//! Kernels that move bits, four words at a time.

use core::ops::Range;

use super::Cpu;
use super::word::{low_bits, read};

/// Up to this many words, a short shift is faster one word at a time.
const FEW_WORDS: usize = 16;

/// The 256 bits from `gap` on, if the word after them exists too and the processor gains from groups.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn read_group<C: Cpu>(cpu: C, words: &[u64], gap: usize) -> Option<[u64; 4]> {
    let window: &[u64; 5] = words.get(gap / 64..).filter(|_| C::IS_WIDE)?.first_chunk()?;
    Some(if gap.is_multiple_of(64) { *window.first_chunk()? } else { shifted(cpu, window, gap % 64) })
}

/// The 256 bits of a window that start at bit `start`, which is in `1..64`.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn shifted(cpu: impl Cpu, window: &[u64; 5], start: usize) -> [u64; 4] {
    let ([low @ .., _], [_, high @ ..]) = (window, window);
    cpu.funnel(low, high, start as u32)
}

#[cfg_attr(not(target_os = "none"), inline(always))]
fn blend(word: &mut u64, bits: u64, mask: u64) {
    *word = *word & !mask | bits & mask;
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn open_gap<C: Cpu>(cpu: C, words: &mut [u64], gap: usize, count: usize) {
    let words = &mut words[gap / 64..];
    let Some(&first) = words.first() else { return };
    if C::IS_WIDE && (1..64).contains(&count) {
        let (is_long, mut rest) = (words.len() > FEW_WORDS, &mut *words);
        while is_long && let Some(window) = rest.last_chunk_mut::<5>() {
            let group = shifted(cpu, window, 64 - count);
            window[1..].copy_from_slice(&group);
            rest = rest.split_at_mut(rest.len() - 4).0;
        }
        let mut below = 0;
        for word in rest {
            (*word, below) = (*word << count | below >> (64 - count), *word);
        }
        return blend(&mut words[0], first, low_bits(gap % 64));
    }
    // Words from `lowest` on take all their bits from inside the slice.
    let lowest = count.div_ceil(64);
    let mut end = words.len();
    while end >= lowest + 4
        && let Some(group) = read_group(cpu, words, 64 * (end - 4) - count)
    {
        words[end - 4..end].copy_from_slice(&group);
        end -= 4;
    }
    for index in (lowest..end).rev() {
        words[index] = read(words, 64 * index - count);
    }
    if let Some(word) = words.get_mut(count / 64) {
        *word = first << (count % 64);
    }
    blend(&mut words[0], first, low_bits(gap % 64));
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn close_gap<C: Cpu>(cpu: C, words: &mut [u64], gap: usize, count: usize) {
    let words = &mut words[gap / 64..];
    let Some(&first) = words.first() else { return };
    if C::IS_WIDE && (1..64).contains(&count) {
        let (is_long, mut rest) = (words.len() > FEW_WORDS, &mut *words);
        while is_long && let Some(window) = rest.first_chunk_mut::<5>() {
            let group = shifted(cpu, window, count);
            window[..4].copy_from_slice(&group);
            rest = &mut rest[4..];
        }
        let mut above = 0;
        for word in rest.iter_mut().rev() {
            (*word, above) = (*word >> count | above << (64 - count), *word);
        }
        return blend(&mut words[0], first, low_bits(gap % 64));
    }
    let mut start = 0;
    while let Some(group) = read_group(cpu, words, 64 * start + count) {
        words[start..start + 4].copy_from_slice(&group);
        start += 4;
    }
    for index in start..words.len() - count / 64 {
        words[index] = read(words, 64 * index + count);
    }
    blend(&mut words[0], first, low_bits(gap % 64));
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn copy(cpu: impl Cpu, source: &[u64], range: Range<usize>, target: &mut [u64], gap: usize) {
    if range.is_empty() {
        return;
    }
    let (mut index, shift) = (gap / 64, gap % 64);
    let head = range.len().min(64 - shift);
    blend(&mut target[index], read(source, range.start) << shift, low_bits(head) << shift);
    let mut from = range.start + head;
    index += 1;
    while from + 256 <= range.end
        && let Some(group) = read_group(cpu, source, from)
    {
        target[index..index + 4].copy_from_slice(&group);
        (from, index) = (from + 256, index + 4);
    }
    while from < range.end {
        blend(&mut target[index], read(source, from), low_bits((range.end - from).min(64)));
        (from, index) = (from + 64, index + 1);
    }
}
