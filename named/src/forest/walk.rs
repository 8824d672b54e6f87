//! Passing trees and subtrees to a sink.

use succinct_ett::raw::{Descent, descents};
use succinct_ett::{LabeledForest, Monoid, Storage};

use super::named::NamedForest;
use crate::annex::{Root, Roots};
use crate::error::Result;
use crate::sink::{ForestSink, Preamble, Tag, send_tree};
use crate::storage::with_forest;

impl NamedForest {
    /// Passes the trees to `sink` in order, each from its root.
    pub(crate) fn walk(&self, sink: &mut dyn ForestSink) -> Result<()> {
        self.roots.iter().try_for_each(|(root, rank)| self.walk_under(root.vertex, root, rank, sink))
    }

    /// Passes the subtree of `top` to `sink`, under the preamble of its tree, which has this root and rank.
    pub(crate) fn walk_under(
        &self,
        top: u32,
        root: Root,
        rank: u64,
        sink: &mut dyn ForestSink,
    ) -> Result<()> {
        let (preamble, root_length) = (self.preambles.get(rank), self.preambles.root_length(rank));
        with_forest!(&self.trees, |forest| walk_under(forest, top, root, preamble, root_length, sink))
    }
}

fn walk_under<M: Monoid, S: Storage>(
    forest: &LabeledForest<M, S>,
    top: u32,
    root: Root,
    preamble: Preamble,
    root_length: Option<f64>,
    sink: &mut dyn ForestSink,
) -> Result<()> {
    let parent = if top == root.vertex { None } else { forest.parent(top, root.vertex)? };
    let (length, steps) = match parent {
        Some(parent) => (forest.length(top, parent)?, 2 * (forest.side_size(top, parent)? - 1) as usize),
        None => (root_length, usize::MAX),
    };
    let tag = |step: Descent| Tag { id: Some(step.vertex), cluster: Some(step.cluster), length: step.length };
    let below =
        descents(forest, Roots::first_corner(forest, top, root)?)?.take(steps).map(|step| step.map(tag));
    let top = Tag { id: Some(top), cluster: None, length };
    send_tree(sink, preamble, std::iter::once(Some(top)).chain(below).chain([None]))
}
