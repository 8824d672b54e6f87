//! Kernels that move and re-root trees inside one block. They need spare words for the parentheses, and no room for the columns.

use core::ops::Range;

use super::reroot::flip_path;
use super::search::rank;
use super::shift::copy;
use super::{Cpu, Tree};

/// While a tree is re-rooted, each id carries its new index plus one above these bits.
const ID_BITS: u32 = 16;

/// As `rotate_left`, in a tenth of the code.
fn rotate<T>(items: &mut [T], first: usize) {
    let (front, back) = items.split_at_mut(first);
    front.reverse();
    back.reverse();
    items.reverse();
}

#[cfg_attr(not(target_os = "none"), inline(always))]
fn exchange_bits(cpu: impl Cpu, words: &mut [u64], start: usize, later: Range<usize>, spare: &mut [u64]) {
    copy(cpu, words, later.clone(), spare, 0);
    copy(cpu, words, start..later.start, spare, later.len());
    copy(cpu, spare, 0..later.end - start, words, start);
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn exchange(cpu: impl Cpu, block: Tree<'_>, start: usize, later: Range<usize>, spare: &mut [u64]) {
    if cpu.has_ids(&block) {
        let index = |gap: usize| rank(cpu, block.words, gap);
        let (first, middle, end) = (index(start), index(later.start), index(later.end));
        rotate(&mut block.ids[first..end], middle - first);
        if cpu.has_lengths(&block) {
            rotate(&mut block.lengths[first..end], middle - first);
        }
    }
    exchange_bits(cpu, block.words, start, later, spare);
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn reroot_in_place(
    cpu: impl Cpu,
    mut pack: Tree<'_>,
    tree: Range<usize>,
    pivot: usize,
    spare: &mut [u64],
) {
    // Half of the parentheses before a root open, so its index in the columns is half its offset.
    let vertices = tree.start / 2..tree.end / 2;
    // The path is flipped in the order of the new tour, so each vertex is visited when it opens there, and can be given its new index.
    let mut numbered = vertices.start as u32;
    flip_path(cpu, &mut pack, tree.clone(), pivot, |pack, index| {
        numbered += 1;
        if cpu.has_ids(pack) {
            pack.ids[index] |= numbered << ID_BITS;
        }
    });
    let (has_ids, has_lengths, Tree { words, ids, lengths }) =
        (cpu.has_ids(&pack), cpu.has_lengths(&pack), pack);
    exchange_bits(cpu, words, tree.start + 1, pivot..tree.end - 1, spare);

    // Each swap puts one vertex in its place.
    for index in vertices.filter(|_| has_ids) {
        while let Some(place) = ((ids[index] >> ID_BITS) as usize).checked_sub(1) {
            ids[index] &= (1 << ID_BITS) - 1;
            ids.swap(index, place);
            if has_lengths {
                lengths.swap(index, place);
            }
        }
    }
}
