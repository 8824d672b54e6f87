//! One tree in flat arrays, for work that reads all of it.

use std::ops::Range;

use hashbrown::HashSet;

use super::copy::{Piece, Tree};
use crate::error::Result;
use crate::forest::NamedForest;
use crate::sink::{Details, ForestSink, Preamble, Tag, TreeSink, TreeSource};

/// Vertices go by their *index* in preorder, so the top is 0.
#[derive(Default)]
pub struct Outline {
    ids: Vec<u32>,
    /// The top is its own parent.
    parents: Vec<u32>,
    /// The index that follows each subtree.
    ends: Vec<u32>,
    /// NaN for none.
    lengths: Vec<f64>,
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

    /// For each index, whether it is one of `vertices` or lies below one.
    pub fn under(&self, vertices: &[u32]) -> Vec<bool> {
        let vertices: HashSet<_> = vertices.iter().collect();
        let mut marks = vec![false; self.len()];
        for index in 0..self.len() {
            marks[index] = marks[self.parent(index)] || vertices.contains(&self.ids[index]);
        }
        marks
    }

    /// A vertex as it stands.
    pub fn piece(&self, index: usize) -> Piece {
        Piece::new(self.id(index), self.id(self.parent(index)), self.length(index))
    }

    pub fn pieces(&self, indices: Range<usize>) -> impl Iterator<Item = Piece> {
        indices.map(|index| self.piece(index))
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
