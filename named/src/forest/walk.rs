//! Passing trees and subtrees to a sink.

use super::named::NamedForest;
use crate::annex::{Root, Roots};
use crate::error::Result;
use crate::sink::{ForestSink, Tag};
use crate::storage::ForestQueries;

impl NamedForest {
    /// Passes the trees to `sink` in order, each from its root.
    pub(crate) fn walk(&self, sink: &mut dyn ForestSink) -> Result<()> {
        let forest = self.trees.view();
        self.roots.iter().try_for_each(|(root, rank)| self.walk_in(&*forest, root.vertex, root, rank, sink))
    }

    /// Passes the subtree of `top` to `sink`, under the preamble of its tree, which has this root and rank.
    pub(crate) fn walk_under(
        &self,
        top: u32,
        root: Root,
        rank: u64,
        sink: &mut dyn ForestSink,
    ) -> Result<()> {
        self.walk_in(&*self.trees.view(), top, root, rank, sink)
    }

    fn walk_in(
        &self,
        forest: &dyn ForestQueries,
        top: u32,
        root: Root,
        rank: u64,
        sink: &mut dyn ForestSink,
    ) -> Result<()> {
        let parent = if top == root.vertex { None } else { forest.toward(top, root.vertex, 1)? };
        let (length, steps) = match parent {
            Some(parent) => (forest.length(top, parent)?, 2 * (forest.side_size(top, parent)? - 1) as usize),
            None => (self.root_length(rank), usize::MAX),
        };
        let corner = Roots::first_corner(forest, top, root)?;
        let top = Tag { id: Some(top), cluster: None, length };
        forest.send_subtree(top, corner, steps, self.preamble(rank), sink)
    }
}
