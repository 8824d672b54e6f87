//! Kernels that lead from ids to parentheses.

use super::Cpu;
use super::search::{close_after, open_before, select};

/// Marks the id of a vertex in a cluster that is not its home.
pub const GUEST: u32 = 1 << 31;

/// Where a vertex or an edge lies in a block.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Found {
    /// The opening parenthesis of the vertex, or of the edge.
    pub open: usize,
    /// The closing parenthesis of the edge; for a vertex, that of its root if that was asked for.
    pub close: usize,
    /// The opening parenthesis of the root, if it was asked for.
    pub root: usize,
}

/// The index of the first id from `start` on, or a little before, that equals one of the `wanted` under `mask`.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn find_any<C: Cpu, const N: usize>(
    cpu: C,
    ids: &[u32],
    mut start: usize,
    mask: u32,
    wanted: [u32; N],
) -> Option<usize> {
    let Some(last) = ids.len().checked_sub(32).filter(|_| C::IS_WIDE) else {
        return ids.iter().position(|id| wanted.iter().any(|&wanted| id & mask == wanted));
    };
    while start < last {
        if let Some(offset) = cpu.find_in_group(ids[start..].first_chunk()?, mask, wanted) {
            return Some(start + offset);
        }
        start += 32;
    }
    // The last group overlaps the one before it.
    Some(last + cpu.find_in_group(ids.last_chunk()?, mask, wanted)?)
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn find_id(cpu: impl Cpu, ids: &[u32], mask: u32, wanted: u32) -> Option<usize> {
    find_any(cpu, ids, 0, mask, [wanted])
}

/// The root above the opening parenthesis that has `index` others before it, and how many pairs lie around its gap.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn root_above(cpu: impl Cpu, words: &[u64], index: usize, open: usize) -> Option<(usize, usize)> {
    let above = 2 * index - open;
    Some((if above == 0 { open } else { open_before(cpu, words, open, above)? }, above + 1))
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn find_vertex(
    cpu: impl Cpu,
    words: &[u64],
    ids: &[u32],
    vertex: u32,
    with_root: bool,
) -> Option<Found> {
    let index = find_id(cpu, ids, u32::MAX, vertex)?;
    let open = select(cpu, words, index)?;
    if !with_root {
        return Some(Found { open, ..Found::default() });
    }
    let (root, depth) = root_above(cpu, words, index, open)?;
    Some(Found { open, close: close_after(cpu, words, open + 1, depth)?, root })
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn find_edge(
    cpu: impl Cpu,
    words: &[u64],
    ids: &[u32],
    ends: [u32; 2],
    with_root: bool,
) -> Option<(Found, u32)> {
    // In preorder, the parent comes first.
    let upper = find_any(cpu, ids, 0, !GUEST, ends)?;
    let parent = ids[upper] & !GUEST;
    let lower = find_any(cpu, ids, upper, !GUEST, [ends[0] ^ ends[1] ^ parent])?;
    let open = select(cpu, words, lower)?;
    let above = open_before(cpu, words, open, 1)?;
    // Half of the parentheses between a vertex's and its parent's open.
    if upper + (open - above).div_ceil(2) != lower {
        return None;
    }
    let root = if with_root { root_above(cpu, words, upper, above)?.0 } else { 0 };
    Some((Found { open, close: close_after(cpu, words, open + 1, 1)?, root }, parent))
}
