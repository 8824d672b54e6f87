//! Starting a tree's parentheses from another corner.
//!
//! The tour is rotated, and exactly the pairs that lie across the new start change direction. Those are the
//! path from the old root to the new one: the unmatched opens before it and the unmatched closes after it.

use core::ops::Range;

use super::search::{close_after, open_before, rank, unmatched};
use super::shift::copy;
use super::word::{bit, low_bits, read, set_bit, unmatched_closes, unmatched_opens};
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
fn opens_across(cpu: impl Cpu, word: u64, inside: u64, pending: &mut usize) -> u64 {
    if inside == 0 {
        return 0;
    }
    let skipped = inside.leading_zeros();
    let across = unmatched_opens(cpu, (word & inside) << skipped, pending) >> skipped;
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
pub(super) fn reroot<C: Cpu>(cpu: C, source: Tree<'_>, len: usize, pivot: usize, target: Tree<'_>) {
    if C::IS_WIDE {
        reroot_by_words(cpu, source, len, pivot, target)
    } else {
        reroot_by_bits(cpu, source, len, pivot, target)
    }
}

/// Copies the parentheses of a tree, whose pairs across the pivot are flipped already, so that they start from there.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn copy_rotated(cpu: impl Cpu, words: &[u64], len: usize, pivot: usize, target: &mut [u64]) {
    set_bit(target, 0, true);
    copy(cpu, words, 1..pivot, target, len - pivot);
    copy(cpu, words, pivot..len - 1, target, 1);
    set_bit(target, len - 1, false);
}

/// Flips the pairs of a `tree` that lie across the gap `pivot`, one parenthesis at a time, and moves the length of each to its other end.
/// Shows the index in the columns of each vertex to `visit`, in the order that they open from the pivot.
pub(super) fn flip_path(
    cpu: impl Cpu,
    block: &mut Tree<'_>,
    tree: Range<usize>,
    pivot: usize,
    mut visit: impl FnMut(&mut Tree<'_>, usize),
) {
    // `climber` goes back from the pivot to the root, and `reader` forwards to the end. Each has its index in the columns.
    let (mut climber, mut climber_index) = (pivot, rank(cpu, block.words, pivot));
    let (mut reader, mut reader_index, mut carried) = (pivot, climber_index, NO_LENGTH);
    loop {
        // The next vertex on the path opens where the climber has passed more opening parentheses than closing ones.
        let mut wanted = 1;
        while wanted > 0 {
            climber -= 1;
            let is_open = bit(block.words, climber);
            (wanted, climber_index) =
                if is_open { (wanted - 1, climber_index - 1) } else { (wanted + 1, climber_index) };
        }
        if cpu.has_lengths(block) {
            core::mem::swap(&mut block.lengths[climber_index], &mut carried);
        }
        visit(block, climber_index);
        // Its subtrees after the pivot follow, up to its closing parenthesis.
        let mut depth = 1;
        while depth > 0 {
            if bit(block.words, reader) {
                visit(block, reader_index);
                (depth, reader_index) = (depth + 1, reader_index + 1);
            } else {
                depth -= 1;
            }
            reader += 1;
        }
        if climber == tree.start {
            break;
        }
        set_bit(block.words, reader - 1, true);
        set_bit(block.words, climber, false);
    }
    // The subtrees before the pivot come last. Between them lie the parentheses of the path, which now close without having opened.
    let (mut index, mut depth) = (climber_index, 0);
    for offset in tree.start + 1..pivot {
        let is_open = bit(block.words, offset);
        index += usize::from(is_open || depth == 0);
        if is_open {
            visit(block, index);
        }
        depth = if is_open { depth + 1 } else { usize::saturating_sub(depth, 1) };
    }
}

/// This takes a fifth of the code.
fn reroot_by_bits(cpu: impl Cpu, mut source: Tree<'_>, len: usize, pivot: usize, target: Tree<'_>) {
    let mut next = 0;
    flip_path(cpu, &mut source, 0..len, pivot, |source, index| {
        if cpu.has_ids(source) {
            target.ids[next] = source.ids[index];
        }
        if cpu.has_lengths(source) {
            target.lengths[next] = source.lengths[index];
        }
        next += 1;
    });
    copy_rotated(cpu, source.words, len, pivot, target.words);
}

#[cfg_attr(not(target_os = "none"), inline(always))]
fn reroot_by_words(cpu: impl Cpu, source: Tree<'_>, len: usize, pivot: usize, target: Tree<'_>) {
    let Tree { words, ids, lengths } = source;
    let (before, after) = (1..pivot, pivot..len - 1);

    // The first pass goes backwards over `before`. It gathers the ids of the path just under `path_end`, and sends the others to the
    // end of the target.
    let path_end = if ids.is_empty() { 0 } else { rank(cpu, words, pivot) };
    let (mut unread, mut path_start, mut back) = (path_end, path_end, ids.len());
    let mut pending = 0;
    for index in (0..pivot.div_ceil(64)).rev() {
        let inside = covered(&before, index);
        let across = opens_across(cpu, words[index], inside, &mut pending);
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

    copy_rotated(cpu, words, len, pivot, target.words);
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn read_rerooted(cpu: impl Cpu, words: &[u64], range: Range<usize>, pivot: usize) -> u64 {
    let (word, inside) = (read(words, range.start), low_bits(range.len()));
    let across = if range.start >= pivot {
        closes_across(word, inside, &mut unmatched(cpu, words, pivot..range.start).opens)
    } else {
        opens_across(cpu, word, inside, &mut unmatched(cpu, words, range.end..pivot).closes)
    };
    (word ^ across) & inside
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn turn(cpu: impl Cpu, words: &mut [u64], range: Range<usize>, opens: usize) {
    let found = unmatched(cpu, words, range.clone());
    let (wanted, mut pending) = (opens.min(found.closes + found.opens), 0);
    if wanted < found.opens {
        // The first opens that are unmatched must close.
        let end = open_before(cpu, words, range.end, wanted + 1).expect("so many are unmatched") + 1;
        for index in (range.start / 64..end.div_ceil(64)).rev() {
            words[index] ^=
                opens_across(cpu, words[index], covered(&(range.start..end), index), &mut pending);
        }
    } else if wanted > found.opens {
        let kept = found.closes + found.opens - wanted;
        let start = close_after(cpu, words, range.start, kept + 1).expect("so many are unmatched");
        for (index, word) in words.iter_mut().enumerate().take(range.end.div_ceil(64)).skip(start / 64) {
            *word ^= closes_across(*word, covered(&(start..range.end), index), &mut pending);
        }
    }
}
