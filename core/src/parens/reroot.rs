//! Starting a tree's parentheses from another corner.
//!
//! The tour is rotated, and exactly the pairs that lie across the new start change direction. Those are the
//! path from the old root to the new one: the unmatched opens before it and the unmatched closes after it.

use core::ops::Range;

use super::search::unmatched;
use super::shift::copy;
use super::word::{low_bits, read, set_bit, unmatched_closes, unmatched_opens};
use super::{Cpu, NO_LENGTH, Tree};

/// The bits of word `index` that lie in `range`.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn covered(range: &Range<usize>, index: usize) -> u64 {
    if range.start <= 64 * index && 64 * index + 64 <= range.end {
        return u64::MAX;
    }
    let below = |gap: usize| low_bits(gap.saturating_sub(64 * index).min(64));
    below(range.end) & !below(range.start)
}

/// The opens among the `inside` bits that match no close there, nor one of the `pending` closes after them.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn opens_across(word: u64, inside: u64, pending: &mut usize) -> u64 {
    if inside == 0 {
        return 0;
    }
    let skipped = inside.leading_zeros();
    let across = unmatched_opens((word & inside) << skipped, pending) >> skipped;
    *pending -= inside.count_zeros() as usize;
    across
}

/// The closes among the `inside` bits that match no open there, nor one of the `pending` opens before them.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn closes_across(word: u64, inside: u64, pending: &mut usize) -> u64 {
    if inside == 0 {
        return 0;
    }
    let skipped = inside.trailing_zeros();
    let across = unmatched_closes(word >> skipped | !(inside >> skipped), pending) << skipped;
    *pending -= inside.count_zeros() as usize;
    across
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn reroot(cpu: impl Cpu, source: Tree<'_>, len: usize, pivot: usize, target: Tree<'_>) {
    let Tree { words, ids, lengths } = source;
    let (before, after) = (1..pivot, pivot..len - 1);

    // The first pass goes backwards over `before`. It gathers the ids of the path just under `path_end`, and sends the others to the
    // end of the target.
    let path_end = if ids.is_empty() { 0 } else { super::search::rank(cpu, words, pivot) };
    let (mut unread, mut path_start, mut back) = (path_end, path_end, ids.len());
    let mut pending = 0;
    for index in (0..pivot.div_ceil(64)).rev() {
        let inside = covered(&before, index);
        let across = opens_across(words[index], inside, &mut pending);
        let mut opens = if ids.is_empty() { 0 } else { words[index] & inside };
        if opens == across && unread == path_start {
            // So far every vertex was on the path, so the ids are where they belong already.
            path_start -= opens.count_ones() as usize;
            (unread, opens) = (path_start, 0);
        }
        while opens != 0 {
            let top = 1 << opens.ilog2();
            unread -= 1;
            if across & top != 0 {
                path_start -= 1;
                ids[path_start] = ids[unread];
                if !lengths.is_empty() {
                    lengths[path_start] = lengths[unread];
                }
            } else {
                back -= 1;
                target.ids[back] = ids[unread];
                if !lengths.is_empty() {
                    target.lengths[back] = lengths[unread];
                }
            }
            opens ^= top;
        }
        words[index] ^= across;
    }

    // The second pass goes forwards over `after`. Each closing parenthesis that it flips now opens the next vertex up the path.
    let (mut path, mut unread, mut front) = (path_end, path_end, 1);
    if let Some(&old_root) = ids.first() {
        ids[path_start - 1] = old_root;
        path -= 1;
        target.ids[0] = ids[path];
    }
    if let Some(above_root) = target.lengths.first_mut() {
        *above_root = NO_LENGTH;
    }
    let mut pending = 0;
    for (index, word) in words.iter_mut().enumerate().skip(pivot / 64) {
        let inside = covered(&after, index);
        let across = closes_across(*word, inside, &mut pending);
        *word ^= across;
        let mut opens = if ids.is_empty() { 0 } else { *word & inside };
        if opens == across && lengths.is_empty() && opens.count_ones() > 8 {
            let count = opens.count_ones() as usize;
            let upwards = ids[path - count..path].iter().rev();
            target.ids[front..front + count].iter_mut().zip(upwards).for_each(|(slot, &id)| *slot = id);
            (path, front, opens) = (path - count, front + count, 0);
        }
        while opens != 0 {
            let on_path = across >> opens.trailing_zeros() & 1 == 1;
            path -= usize::from(on_path);
            target.ids[front] = ids[if on_path { path } else { unread }];
            if !lengths.is_empty() {
                // An edge of the path had its length at the vertex that is now above it.
                target.lengths[front] = lengths[if on_path { path + 1 } else { unread }];
            }
            unread += usize::from(!on_path);
            front += 1;
            opens &= opens - 1;
        }
    }

    set_bit(target.words, 0, true);
    copy(cpu, words, before, target.words, 1 + after.len());
    copy(cpu, words, after, target.words, 1);
    set_bit(target.words, len - 1, false);
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn read_rerooted(cpu: impl Cpu, words: &[u64], range: Range<usize>, pivot: usize) -> u64 {
    let (word, inside) = (read(words, range.start), low_bits(range.len()));
    let across = if range.start >= pivot {
        closes_across(word, inside, &mut unmatched(cpu, words, pivot..range.start).opens)
    } else {
        opens_across(word, inside, &mut unmatched(cpu, words, range.end..pivot).closes)
    };
    (word ^ across) & inside
}
