//! One tree in flat arrays, for work that reads all of it.

use std::ops::Range;

use hashbrown::HashSet;

use super::chosen::Tree;
use super::copy::NewVertex;
use crate::error::Result;
use crate::forest::NamedForest;
use crate::sink::{Details, ForestSink, Preamble, Tag, TreeSink, TreeSource};

/// A subtree whose vertices are known by their *index* in preorder, so the top has index 0.
#[derive(Default)]
pub struct Outline {
    ids: Vec<u32>,
    /// The top is its own parent.
    parents: Vec<u32>,
    /// The index that follows each subtree.
    ends: Vec<u32>,
    /// The length above each vertex, or NaN if it has none.
    lengths: Vec<f64>,
    /// While the outline is being built, the index of the deepest vertex that is still open.
    innermost: u32,
}

impl Outline {
    /// The subtree of the vertex `top`.
    pub fn of(forest: &NamedForest, tree: &Tree, top: u32) -> Result<Self> {
        let mut outline = Self::default();
        forest.walk_under(top, tree.root, tree.rank, &mut outline).map(|()| outline)
    }

    pub fn len(&self) -> usize {
        self.ids.len()
    }

    pub fn id(&self, index: usize) -> u32 {
        self.ids[index]
    }

    pub fn parent(&self, index: usize) -> usize {
        self.parents[index] as usize
    }

    pub fn end(&self, index: usize) -> usize {
        self.ends[index] as usize
    }

    pub fn length(&self, index: usize) -> Option<f64> {
        Some(self.lengths[index]).filter(|length| !length.is_nan())
    }

    pub fn is_leaf(&self, index: usize) -> bool {
        self.end(index) == index + 1
    }

    pub fn children(&self, index: usize) -> impl Iterator<Item = usize> {
        let within = move |child: usize| (child < self.end(index)).then_some(child);
        std::iter::successors(within(index + 1), move |&child| within(self.end(child)))
    }

    pub fn has_one_child(&self, index: usize) -> bool {
        !self.is_leaf(index) && self.end(index + 1) == self.end(index)
    }

    /// For each index, whether it is one of `vertices`.
    pub fn among(&self, vertices: &[u32]) -> Vec<bool> {
        let vertices: HashSet<_> = vertices.iter().collect();
        self.ids.iter().map(|id| vertices.contains(id)).collect()
    }

    /// Takes a flag for each index, and also sets it for everything below an index that has it set.
    pub fn with_descendants(&self, mut flags: Vec<bool>) -> Vec<bool> {
        (0..self.len()).for_each(|index| flags[index] |= flags[self.parent(index)]);
        flags
    }

    /// A vertex that is unchanged in the new tree.
    pub fn copy_of(&self, index: usize) -> NewVertex {
        NewVertex::copy_of(self.id(index), self.id(self.parent(index)), self.length(index))
    }

    pub fn copies_of(&self, indices: Range<usize>) -> impl Iterator<Item = NewVertex> {
        indices.map(|index| self.copy_of(index))
    }
}

impl ForestSink for Outline {
    fn add_tree(&mut self, _: Preamble, source: &mut TreeSource) -> Result<()> {
        source(self)
    }
}

impl TreeSink for Outline {
    fn open(&mut self, tag: Tag) -> Result<()> {
        self.parents.push(std::mem::replace(&mut self.innermost, self.ids.len() as u32));
        self.ids.push(tag.id.unwrap_or_default());
        self.ends.push(0);
        self.lengths.push(tag.length.unwrap_or(f64::NAN));
        Ok(())
    }

    fn close(&mut self, _: &Details) -> Result<()> {
        self.ends[self.innermost as usize] = self.ids.len() as u32;
        self.innermost = self.parents[self.innermost as usize];
        Ok(())
    }
}
