//! Where a new root goes: beside an outgroup, or at the midpoint.

use super::outline::Outline;

/// The place of a new root, in terms of the indices of an outline.
#[derive(Clone, Copy)]
pub enum RootPlace {
    Vertex(usize),
    /// On the edge above `lower`, at this distance from it or else halfway.
    Edge {
        lower: usize,
        distance: Option<f64>,
        is_lower_first: bool,
    },
}

/// Why an outgroup is not one side of any edge.
pub enum NoSide {
    AllLeaves,
    /// This leaf lies among the outgroup without being part of it.
    OtherLeaf(usize),
}

/// The edge under `top` that has the leaves below `outgroup` on one side, and all others on the other.
pub fn beside(outline: &Outline, top: usize, outgroup: &[u32]) -> Result<RootPlace, NoSide> {
    let is_out = outline.with_descendants(outline.among(outgroup));
    // For each index, this counts the leaves below it that are not in the outgroup, and those that are.
    let mut leaves = vec![[0u32; 2]; outline.len()];
    for index in (top..outline.len()).rev() {
        leaves[index][usize::from(is_out[index])] += u32::from(outline.is_leaf(index));
        if index > top {
            let (below, parent) = (leaves[index], outline.parent(index));
            leaves[parent] = [0, 1].map(|kind| leaves[parent][kind] + below[kind]);
        }
    }
    let [others, out] = leaves[top];
    if others == 0 {
        return Err(NoSide::AllLeaves);
    }
    let edge = |lower, is_lower_first| RootPlace::Edge { lower, distance: None, is_lower_first };
    // All edges of a chain of only children have the same split. The one nearest to the outgroup is chosen.
    let ancestor = (top..outline.len())
        .rfind(|&index| leaves[index][1] == out && !is_out[outline.parent(index)])
        .unwrap_or(top);
    if leaves[ancestor][0] == 0 {
        return Ok(edge(ancestor, true));
    }
    let ingroup = (top + 1..outline.len()).find(|&index| leaves[index] == [others, 0]);
    ingroup.map(|lower| edge(lower, false)).ok_or_else(|| {
        NoSide::OtherLeaf(
            (ancestor..outline.len()).find(|&index| outline.is_leaf(index) && !is_out[index]).unwrap_or(top),
        )
    })
}

/// Halfway along the longest path between two leaves under `top`.
pub fn midpoint(outline: &Outline, top: usize) -> RootPlace {
    let length = |index| outline.length(index).unwrap_or_default();
    // For each index, this holds the distance to the farthest leaf below it, and that leaf.
    let mut farthest: Vec<Option<(f64, u32)>> = vec![None; outline.len()];
    // The longest path so far is given by its length, the end that is farther from its highest vertex, and that vertex.
    let mut longest = (0.0, top, top);
    for index in (top + 1..outline.len()).rev() {
        let (below, leaf) = farthest[index].unwrap_or((0.0, index as u32));
        let (mut reach, fork) = ((below + length(index), leaf), outline.parent(index));
        if let Some(other) = farthest[fork] {
            let path = reach.0 + other.0;
            reach = if reach.0 >= other.0 { reach } else { other };
            if path > 0.0 && path >= longest.0 {
                longest = (path, reach.1 as usize, fork);
            }
        }
        farthest[fork] = Some(reach);
    }
    let (path, mut lower, fork) = longest;
    // A midpoint that misses a vertex only by the rounding of sums is on it.
    let (mut distance, rounding) = (path / 2.0, path * 1e-12);
    while lower != fork && distance > rounding {
        if distance < length(lower) - rounding {
            return RootPlace::Edge { lower, distance: Some(distance), is_lower_first: true };
        }
        (distance, lower) = (distance - length(lower), outline.parent(lower));
    }
    RootPlace::Vertex(lower)
}
