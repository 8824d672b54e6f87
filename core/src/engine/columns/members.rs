//! Testing many vertices, by id, for whether they are in one tree or on one side of an edge.

use crate::Monoid;
use crate::arena::Storage;
use crate::engine::{Engine, Spot};
#[cfg(feature = "alloc")]
use crate::{Error, arena::NIL, sequence::Sequence};

impl<S: Storage, M: Monoid> Engine<S, M, true> {
    /// Whether a vertex is among those that the `steps` steps from `inward` arrive at.
    pub fn side_test(&self, inward: Spot, steps: u64) -> impl Fn(u32) -> bool {
        let origin = self.rank(inward);
        move |vertex| {
            let distance = self.corner(vertex).ok().and_then(|corner| origin.until(self.rank(corner)));
            distance.is_some_and(|distance| (1..=steps).contains(&distance))
        }
    }

    /// Whether a vertex is in the tree of `corner`.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn tree_test(&self, corner: Spot) -> impl Fn(u32) -> bool {
        let root = if corner.is_packed() { NIL } else { self.tours().root(corner.run) };
        move |vertex| {
            let home = self.homes[vertex as usize];
            match self.blocks.records[home].first_run {
                NIL => {
                    home == corner.block && self.corner(vertex).is_ok_and(|other| other.start == corner.start)
                }
                run => root != NIL && (home == corner.block || self.tours().root(run) == root),
            }
        }
    }

    /// A corner of the vertex whose tree is the smaller, and the steps of that tree.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn smaller_tree(&self, [u, v]: [u32; 2]) -> Result<(Spot, u64), Error> {
        let trees = [self.tree_of(u)?, self.tree_of(v)?].map(|corner| (corner, self.tour_len(corner)));
        let smaller = usize::from(trees[1].1 < trees[0].1);
        let (corner, steps) = trees[smaller];
        Ok((if corner.is_packed() { corner } else { self.corner([u, v][smaller])? }, steps))
    }
}
