//! Kernels that move whole subtrees, with their ids and lengths.

use core::ops::Range;

use super::reroot::reroot;
use super::search::rank;
use super::shift::{close_gap, copy, open_gap};
use super::word::{low_bits, read, write};
use super::{Cpu, IS_MICROCONTROLLER, NO_LENGTH, Tree};

/// Most pieces are one vertex, for which a call of `memcpy` costs more than the copy.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn copy_items<T: Copy>(source: &[T], target: &mut [T]) {
    match (source, target) {
        ([item], [slot]) if !IS_MICROCONTROLLER => *slot = *item,
        (source, target) => target.copy_from_slice(source),
    }
}

/// As the slice's method. A microcontroller gets a loop, since `memmove` takes about a kilobyte to be fast for bytes that are not aligned.
#[cfg_attr(not(target_os = "none"), inline(always))]
pub fn copy_within<T: Copy>(items: &mut [T], Range { start, end }: Range<usize>, to: usize) {
    if !IS_MICROCONTROLLER {
        return items.copy_within(start..end, to);
    }
    let (mut index, step) = if to < start { (0, 1) } else { ((end - start).wrapping_sub(1), -1) };
    for _ in start..end {
        items[to + index] = items[start + index];
        index = index.wrapping_add_signed(step);
    }
}

#[cfg_attr(not(target_os = "none"), inline(always))]
fn extract_items<T: Copy>(items: &mut [T], first: usize, piece: &mut [T]) {
    let (rest, count) = (&mut items[first..], piece.len());
    copy_items(&rest[..count], piece);
    copy_within(rest, count..rest.len(), 0);
}

#[cfg_attr(not(target_os = "none"), inline(always))]
fn insert_items<T: Copy>(items: &mut [T], first: usize, piece: &[T]) {
    let rest = &mut items[first..];
    copy_within(rest, 0..rest.len() - piece.len(), piece.len());
    copy_items(piece, &mut rest[..piece.len()]);
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn extract(cpu: impl Cpu, source: Tree<'_>, range: Range<usize>, piece: Tree<'_>, margin: usize) {
    if cpu.has_ids(&source) {
        let first = rank(cpu, source.words, range.start);
        extract_items(source.ids, first, &mut piece.ids[margin..]);
        if cpu.has_lengths(&source) {
            extract_items(source.lengths, first, &mut piece.lengths[margin..]);
            piece.lengths[0] = NO_LENGTH;
        }
    }
    copy(cpu, source.words, range.clone(), piece.words, margin);
    close_gap(cpu, source.words, range.start, range.len());
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn insert(
    cpu: impl Cpu,
    target: Tree<'_>,
    gap: usize,
    piece: Tree<'_>,
    part: Range<usize>,
    ids: Range<usize>,
) -> usize {
    let mut first = 0;
    if cpu.has_ids(&target) {
        first = rank(cpu, target.words, gap);
        insert_items(target.ids, first, &piece.ids[ids.clone()]);
        if cpu.has_lengths(&target) {
            insert_items(target.lengths, first, &piece.lengths[ids]);
        }
    }
    open_gap(cpu, target.words, gap, part.len());
    copy(cpu, piece.words, part, target.words, gap);
    first
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn bring_before(_: impl Cpu, pack: Tree<'_>, root: usize, subtree: Range<usize>) {
    let (ahead, len) = (subtree.start - root, subtree.len());
    let old = read(pack.words, root);
    if !pack.ids.is_empty() {
        // Half of the parentheses before a root open, so its index among the ids is half its offset.
        let vertices = root / 2..root / 2 + (old & low_bits(ahead)).count_ones() as usize + len / 2;
        pack.ids[vertices.clone()].rotate_right(len / 2);
        if !pack.lengths.is_empty() {
            pack.lengths[vertices].rotate_right(len / 2);
            pack.lengths[root / 2] = NO_LENGTH;
        }
    }
    let new = old >> ahead & low_bits(len) | old << len;
    write(pack.words, root, new, ahead + len);
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn transplant(
    cpu: impl Cpu,
    source: Tree<'_>,
    range: Range<usize>,
    pivot: usize,
    target: Tree<'_>,
    gap: usize,
) -> usize {
    let (len, mut word, mut first) = (range.len(), [read(source.words, range.start)], 0);
    let mut ids: &mut [u32] = &mut [];
    if !source.ids.is_empty() {
        ids = &mut source.ids[rank(cpu, source.words, range.start)..];
        first = rank(cpu, target.words, gap);
        target.ids.copy_within(first..target.ids.len() - len / 2, first + len / 2);
    }
    let count = ids.len().min(len / 2);
    let new_ids = &mut target.ids[first..first + count];
    if pivot == 1 {
        copy_items(&ids[..count], new_ids);
    } else {
        let old = Tree { words: &mut word.clone(), ids: &mut ids[..count], lengths: &mut [] };
        reroot(cpu, old, len, pivot, Tree { words: &mut word, ids: new_ids, lengths: &mut [] });
    }
    if count > 0 {
        ids.copy_within(count.., 0);
    }
    close_gap(cpu, source.words, range.start, len);
    open_gap(cpu, target.words, gap, len);
    write(target.words, gap, word[0], len);
    first
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn insert_leaf(cpu: impl Cpu, target: Tree<'_>, gap: usize, id: u32) -> usize {
    let index = rank(cpu, target.words, gap);
    insert_items(target.ids, index, &[id]);
    if !target.lengths.is_empty() {
        insert_items(target.lengths, index, &[NO_LENGTH]);
    }
    open_gap(cpu, target.words, gap, 2);
    write(target.words, gap, 0b01, 2);
    index
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn extract_leaf(cpu: impl Cpu, source: Tree<'_>, open: usize) -> u32 {
    let (index, mut id) = (rank(cpu, source.words, open), [0]);
    extract_items(source.ids, index, &mut id);
    if !source.lengths.is_empty() {
        extract_items(source.lengths, index, &mut [NO_LENGTH]);
    }
    close_gap(cpu, source.words, open, 2);
    id[0]
}
