//! Checks that a list of trees is a forest's own, whatever their roots and order.

use std::hash::{BuildHasher, RandomState};

use hashbrown::HashSet;
use succinct_ett::{Forest, Position, Storage};

use crate::error::Result;

/// Whether the trees in `written`, as parentheses, and those at `corners` are the trees of `forest`, each once.
///
/// Near-linear. Shapes are compared by a sum of keyed hashes, which needs no memory for each tree and misses a
/// difference with a chance of about 2⁻⁶⁴.
pub fn lists_each_tree_once<S: Storage>(
    forest: &Forest<S>,
    written: impl Iterator<Item = impl Iterator<Item = bool>>,
    corners: &[Position],
) -> Result<bool> {
    let mut shapes = ShapeHasher::default();
    let (mut listed, mut listed_vertices, mut largest_written) = (0u128, 0u128, 0);
    for parens in written {
        listed += shapes.hash(parens);
        listed_vertices += u128::from(shapes.last_size());
        largest_written = largest_written.max(shapes.last_size());
    }
    let mut sized = Vec::with_capacity(corners.len());
    for &corner in corners {
        sized.push((forest.tree_size(corner)?, corner));
    }
    // Comparing the counts first keeps the walks below linear, even if one large tree is listed many times.
    listed_vertices += sized.iter().map(|&(size, _)| u128::from(size)).sum::<u128>();
    if listed_vertices != u128::from(forest.vertex_count()) || !are_in_different_trees(forest, &mut sized)? {
        return Ok(false);
    }
    // A larger tree can only be at one of the corners, so its shape need not be read.
    let mut hash_at = |corner| -> Result<u128> {
        let is_small = forest.tree_size(corner)? <= largest_written;
        Ok(if is_small { shapes.hash(forest.parens(corner)?) } else { 0 })
    };
    listed += corners.iter().map(|&corner| hash_at(corner)).sum::<Result<u128>>()?;
    Ok(listed == forest.trees().map(hash_at).sum::<Result<u128>>()?)
}

fn are_in_different_trees<S: Storage>(forest: &Forest<S>, sized: &mut [(u64, Position)]) -> Result<bool> {
    /// About how many steps can be walked in the time of one `connected`.
    const STEPS_PER_QUERY: u64 = 16;
    sized.sort_unstable_by_key(|&(size, _)| size);
    for alike in sized.chunk_by(|(a, _), (b, _)| a == b) {
        let corners = alike.iter().map(|&(_, corner)| corner);
        if alike.len() as u64 * STEPS_PER_QUERY <= alike[0].0 {
            for (index, corner) in corners.clone().enumerate() {
                for earlier in corners.clone().take(index) {
                    if forest.connected(corner, earlier)? {
                        return Ok(false);
                    }
                }
            }
            continue;
        }
        let distinct: HashSet<_> = corners.clone().collect();
        for corner in corners {
            if distinct.len() < alike.len()
                || forest.tour(corner)?.skip(1).any(|step| distinct.contains(&step))
            {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// Hashes a tree so that its root makes no difference, but the order around each vertex does.
#[derive(Default)]
struct ShapeHasher {
    keys: RandomState,
    /// For each step of the tour, how many steps later its reverse comes. Another root only rotates this list.
    returns: Vec<usize>,
    open_steps: Vec<usize>,
}

impl ShapeHasher {
    /// Hashes the tree that these parentheses describe.
    fn hash(&mut self, parens: impl Iterator<Item = bool>) -> u128 {
        self.returns.clear();
        // Until the tour's length is known, a step back holds the index of its reverse.
        for (step, opens) in parens.skip(1).enumerate() {
            if opens {
                self.open_steps.push(step);
                self.returns.push(step);
            } else if let Some(reverse) = self.open_steps.pop() {
                self.returns[reverse] = step;
                self.returns.push(reverse);
            }
        }
        let steps = self.returns.len();
        for (step, reverse) in self.returns.iter_mut().enumerate() {
            *reverse = if *reverse > step { *reverse - step } else { *reverse + steps - step };
        }
        let start = least_rotation(&self.returns);
        self.returns.rotate_left(start);
        self.keys.hash_one(&self.returns).into()
    }

    /// The vertices of the tree that was hashed last.
    fn last_size(&self) -> u64 {
        self.returns.len() as u64 / 2 + 1
    }
}

/// Where the lexicographically least rotation of `items` starts. It takes linear time, because a mismatch rules out every
/// start that was matched so far.
fn least_rotation(items: &[usize]) -> usize {
    let at = |index: usize| items[index.checked_sub(items.len()).unwrap_or(index)];
    let (mut best, mut rival, mut matched) = (0, 1, 0);
    while rival < items.len() && matched < items.len() {
        let (ours, theirs) = (at(best + matched), at(rival + matched));
        if ours == theirs {
            matched += 1;
            continue;
        } else if ours < theirs {
            rival += matched + 1;
        } else {
            best = rival.max(best + matched + 1);
            rival = best + 1;
        }
        matched = 0;
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_least_rotation_is_that_of_a_search() {
        for len in 1..=8 {
            for number in 0..3usize.pow(len) {
                let items: Vec<_> = (0..len).map(|digit| number / 3usize.pow(digit) % 3).collect();
                let rotated = |start| [&items[start..], &items[..start]].concat();
                assert_eq!(Some(rotated(least_rotation(&items))), (0..items.len()).map(rotated).min());
            }
        }
    }

    #[test]
    fn hashes_tell_apart_exactly_the_unrooted_plane_trees() {
        let mut shapes = ShapeHasher::default();
        let counts = (0..=8).map(|edges| {
            let words =
                (0..1u32 << (2 * edges)).map(|word| (0..2 * edges).map(move |bit| word >> bit & 1 == 1));
            let depth_after = |depth: u32, opens| if opens { Some(depth + 1) } else { depth.checked_sub(1) };
            let balanced = words.filter(|word| word.clone().try_fold(0, depth_after) == Some(0));
            let hashes = balanced.map(|word| shapes.hash([true].into_iter().chain(word).chain([false])));
            hashes.collect::<HashSet<_>>().len()
        });
        // OEIS A002995
        assert_eq!(counts.collect::<Vec<_>>(), [1, 1, 1, 2, 3, 6, 14, 34, 95]);
    }
}
