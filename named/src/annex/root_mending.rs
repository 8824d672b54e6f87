//! Finds one root for each tree of a forest that was edited after its roots were listed.

use super::root_index::Root;
use crate::error::Result;
use crate::storage::ForestQueries;

pub struct Mended {
    /// One for each tree. The roots that were kept come first, in their old order.
    pub roots: Vec<Root>,
    /// The position in the old list of each root that was kept.
    pub kept_ranks: Vec<u64>,
    /// The length of the old list.
    pub listed: u64,
}

/// Each tree keeps the first of the `listed` roots that it holds. The other trees follow, each rooted at its lowest id. A root
/// keeps its first child if that is still its neighbour, and otherwise starts with its lowest neighbour. O(*n*), and a few lookups
/// for each tree.
pub fn mend(forest: &dyn ForestQueries, listed: &mut dyn Iterator<Item = Root>) -> Result<Mended> {
    let mut is_rooted = vec![false; forest.id_bound() as usize];
    // Whether `vertex` lies in a tree that had no root so far. That tree then counts as rooted.
    let mut claims_tree = |vertex: u32| {
        is_rooted.get(vertex as usize) == Some(&false) && forest.mark_tree(vertex, &mut is_rooted).is_ok()
    };
    let mut mended = Mended { roots: Vec::new(), kept_ranks: Vec::new(), listed: 0 };
    for root in listed {
        if claims_tree(root.vertex) {
            let has_first_child = !root.is_isolated() && root.corner(forest).is_ok();
            mended.roots.push(if has_first_child {
                root
            } else {
                with_lowest_neighbor(forest, root.vertex)?
            });
            mended.kept_ranks.push(mended.listed);
        }
        mended.listed += 1;
    }
    for vertex in (0..forest.id_bound()).filter(|&vertex| claims_tree(vertex)) {
        mended.roots.push(with_lowest_neighbor(forest, vertex)?);
    }
    Ok(mended)
}

fn with_lowest_neighbor(forest: &dyn ForestQueries, vertex: u32) -> Result<Root> {
    let mut lowest = None;
    forest.find_neighbor(vertex, &mut |neighbor| {
        lowest = Some(neighbor.min(lowest.unwrap_or(neighbor)));
        false
    })?;
    Ok(Root { vertex, first_child: lowest.unwrap_or(vertex) })
}
