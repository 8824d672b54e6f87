//! The roots that a named forest gives to the core's unrooted trees, and the updates that keep them right.

use std::sync::OnceLock;

use succinct_ett::Position;

use super::column::Column;
use super::layout::{Annex, Key};
use super::preambles::CopiedPreamble;
use super::root_check::roots_each_tree_once;
use super::root_index::{Root, RootIndex, SMALL_TREE};
use super::root_mending::{Mended, mend};
use crate::error::{Cause, Result};
use crate::storage::{ForestQueries, ForestUpdates};
use crate::work;

/// One root for each tree, in the order in which the trees are written.
///
/// That order is by *rank*. A tree that was read has its position in the input as its rank, and keeps it through edits.
/// A tree that a cut or a new vertex makes gets a higher rank than all others, which a later edit may lower.
#[derive(Clone, Default)]
pub struct Roots {
    /// The trees that were read: for each, the root's vertex and then its first child. Edits do not change this.
    listed: Column,
    /// The first edit builds this, and so does the first search that `listed` cannot answer. It then replaces `listed`.
    /// Nothing may clear it, because `may_be_edited` tells by it whether tables of the trees as they were read still hold.
    index: OnceLock<RootIndex>,
}

impl Roots {
    pub const KEY: Key = *b"ROOT";

    pub fn new(roots: &[Root]) -> Self {
        Self { listed: column_of(roots), index: OnceLock::new() }
    }

    /// Roots each tree at its lowest id, with its lowest neighbour first.
    pub fn lowest_ids(forest: &dyn ForestQueries) -> Result<Self> {
        Ok(Self::new(&mend(forest, &mut std::iter::empty())?.roots))
    }

    /// Takes a stored list that was made before another program edited `forest`, and [mends](mend) it.
    pub fn mended_from_annex(annex: &mut Annex, forest: &dyn ForestQueries) -> Result<Mended> {
        let listed = annex.required(Self::KEY)?;
        if !listed.len().is_multiple_of(2) || listed.width() > size_of::<u32>() {
            return Err(Cause::DamagedAnnex("the roots are malformed").into());
        }
        mend(forest, &mut listed_roots(listed))
    }

    /// Takes a stored list. Unless the annex is trusted, this checks that it roots each tree of `forest` once.
    pub fn from_annex(annex: &mut Annex, forest: &dyn ForestQueries) -> Result<Self> {
        let listed = annex.required(Self::KEY)?;
        let fits = listed.len() as u64 == 2 * forest.tree_count()
            && listed.width() <= size_of::<u32>()
            && (annex.is_trusted() || roots_each_tree_once(forest, &mut listed_roots(listed.clone())));
        if !fits {
            return Err(Cause::DamagedAnnex(
                "the roots do not match the trees, which another program may have edited",
            )
            .into());
        }
        Ok(Self { listed, index: OnceLock::new() })
    }

    pub fn to_column(&self) -> (Key, Column) {
        (Self::KEY, column_of(&self.iter().map(|(root, _)| root).collect::<Vec<_>>()))
    }

    /// Each root with its rank, in order.
    pub fn iter(&self) -> impl Iterator<Item = (Root, u64)> + use<> {
        let indexed = self.index.get().map(RootIndex::to_vec);
        let listed = indexed.is_none().then(|| listed_roots(self.listed.clone()).zip(0..));
        listed.into_iter().flatten().inspect(|_| work::count()).chain(indexed.into_iter().flatten())
    }

    pub fn memory(&self) -> usize {
        self.listed.memory() + self.index.get().map_or(0, RootIndex::memory)
    }

    /// If this is false, the trees and their roots are still those that were read.
    pub fn may_be_edited(&self) -> bool {
        self.index.get().is_some()
    }

    /// The number, from 1, of the tree with this rank.
    pub fn number_of(&self, rank: u64) -> u64 {
        1 + self.index.get().map_or(rank, |index| index.trees_before(rank))
    }

    /// The root and the rank of the tree that holds `vertex`.
    pub fn tree_of(&self, forest: &dyn ForestQueries, vertex: u32) -> Result<(Root, u64)> {
        if self.index.get().is_none()
            && let Some((root, rank)) = self.listed_root_before(vertex)
            && (forest.tree_count() == 1 || forest.connected(root.vertex, vertex)?)
        {
            return Ok((root, rank));
        }
        let index = self.index(forest);
        if let Some(tree) = index.get(vertex) {
            return Ok(tree);
        }
        let size = forest.tree_size(vertex)?;
        // The root is both among the tree's vertices and among the roots of the trees of its size. One of these two
        // lists has at most √n entries, so they are searched side by side. Small trees are not listed by size.
        let mut candidates = (size > SMALL_TREE).then(|| index.roots_of_size(size, vertex));
        let mut tree = None;
        forest.find_in_tree(vertex, &mut |member| {
            let candidate = candidates.as_mut().and_then(Iterator::next);
            let connected = candidate.filter(|&candidate| forest.connected(candidate, vertex) == Ok(true));
            tree = index.get(connected.unwrap_or(member));
            tree.is_some()
        })?;
        tree.ok_or_else(|| Cause::DamagedAnnex("a tree has no root").into())
    }

    /// The root of `vertex` and its rank, if the ids are in preorder. Otherwise it may be any root.
    fn listed_root_before(&self, vertex: u32) -> Option<(Root, u64)> {
        let (mut rank, mut end) = (0, self.listed.len() / 2);
        while rank + 1 < end {
            work::count();
            let middle = rank.midpoint(end);
            if listed_root(&self.listed, middle)?.vertex <= vertex { rank = middle } else { end = middle }
        }
        Some((listed_root(&self.listed, rank)?, rank as u64))
    }

    /// The root of the tree that holds `vertex`, for an update that is about to change it.
    fn root_before_update(&self, forest: &dyn ForestQueries, vertex: u32) -> Result<Root> {
        self.index(forest);
        Ok(self.tree_of(forest, vertex)?.0)
    }

    /// The corner of `vertex` after its last child. Its step leads to the parent, if there is one.
    pub fn last_corner(forest: &dyn ForestQueries, vertex: u32, root: Root) -> Result<Position> {
        if vertex == root.vertex {
            return root.corner(forest);
        }
        Ok(forest.step(vertex, forest.toward(vertex, root.vertex, 1)?.unwrap_or(vertex))?)
    }

    /// The corner of `vertex` before its first child. If it has none, its step leads to the parent.
    pub fn first_corner(forest: &dyn ForestQueries, vertex: u32, root: Root) -> Result<Position> {
        let last = Self::last_corner(forest, vertex, root)?;
        Ok(if vertex == root.vertex { last } else { forest.next_around(last)? })
    }

    /// Makes `vertex` the root of its tree. Its former parent becomes its last child.
    pub fn set_root(&mut self, forest: &dyn ForestQueries, vertex: u32) -> Result<()> {
        let (old, size) = (self.root_before_update(forest, vertex)?, forest.tree_size(vertex)?);
        let new = Root::at(forest, Self::first_corner(forest, vertex, old)?)?;
        self.edit(|index| index.replace(old.vertex, size, new, size));
        Ok(())
    }

    /// Makes `child` the last child of `parent`. Its former parent becomes its own last child.
    pub fn link(&mut self, forest: &mut dyn ForestUpdates, child: u32, parent: u32) -> Result<()> {
        let (lost, mut kept) =
            (self.root_before_update(forest, child)?, self.root_before_update(forest, parent)?);
        let (lost_size, kept_size) = (forest.tree_size(child)?, forest.tree_size(parent)?);
        forest.link_at(Self::first_corner(forest, child, lost)?, Self::last_corner(forest, parent, kept)?)?;
        if kept_size == 1 {
            kept.first_child = child;
        }
        self.edit(|index| {
            index.remove(lost.vertex, lost_size);
            index.replace(kept.vertex, kept_size, kept, kept_size + lost_size);
        });
        Ok(())
    }

    /// Cuts an edge. The part without the root is rooted where it was cut, and becomes the last tree.
    pub fn cut(&mut self, forest: &mut dyn ForestUpdates, u: u32, v: u32) -> Result<()> {
        let mut root = self.root_before_update(forest, u)?;
        let (parent, child) = if forest.side_contains(u, v, root.vertex)? { (u, v) } else { (v, u) };
        let (above, below) = forest.cut_at(forest.step(parent, child)?)?;
        if root == (Root { vertex: parent, first_child: child }) {
            root = Root::at(forest, above)?;
        }
        let new_root = Root::at(forest, below)?;
        let (kept_size, lost_size) = (forest.tree_size(parent)?, forest.tree_size(child)?);
        self.edit(|index| {
            index.replace(root.vertex, kept_size + lost_size, root, kept_size);
            index.push(new_root, lost_size);
        });
        Ok(())
    }

    /// Removes `lower`, and gives its place among the children of `upper` to its own `children`. Their edges lose their lengths.
    pub fn contract(
        &mut self,
        forest: &mut dyn ForestUpdates,
        upper: u32,
        lower: u32,
        children: &[u32],
    ) -> Result<()> {
        let (mut root, size) = (self.root_before_update(forest, upper)?, forest.tree_size(upper)?);
        for &child in children {
            let (_, below) = forest.cut_at(forest.step(lower, child)?)?;
            forest.link_at(below, forest.step(upper, lower)?)?;
        }
        let (above, _) = forest.cut_at(forest.step(upper, lower)?)?;
        if root == (Root { vertex: upper, first_child: lower }) {
            root.first_child = children.first().copied().unwrap_or(Root::at(forest, above)?.first_child);
        }
        forest.remove_vertex(lower)?;
        self.edit(|index| index.replace(root.vertex, size, root, size - 1));
        Ok(())
    }

    /// Lists a new tree after all others. `grow` adds it to the forest, and gives its root.
    pub fn add_tree(
        &mut self,
        forest: &mut dyn ForestUpdates,
        grow: impl FnOnce(&mut dyn ForestUpdates) -> Result<Root>,
    ) -> Result<u32> {
        self.index(forest);
        let root = grow(forest)?;
        let size = if root.is_isolated() { 1 } else { forest.tree_size(root.vertex)? };
        self.edit(|index| index.push(root, size));
        Ok(root.vertex)
    }

    /// Gives a preamble to the tree that was just added with its root at `vertex`.
    pub fn set_preamble(&mut self, vertex: u32, preamble: CopiedPreamble) {
        self.edit(|index| index.set_preamble(vertex, preamble));
    }

    /// What [`Self::set_preamble`] gave to the tree with this rank.
    pub fn copied_preamble(&self, rank: u64) -> Option<&CopiedPreamble> {
        self.index.get()?.copied_preamble(rank)
    }

    pub fn remove_vertex(&mut self, forest: &mut dyn ForestUpdates, vertex: u32) -> Result<()> {
        self.index(forest);
        forest.remove_vertex(vertex)?;
        self.edit(|index| index.remove(vertex, 1));
        Ok(())
    }

    /// Each update calls this before it changes `forest`, because the index is built from the trees as they were listed.
    fn index(&self, forest: &dyn ForestQueries) -> &RootIndex {
        self.index.get_or_init(|| {
            let size =
                |root: Root| if root.is_isolated() { 1 } else { forest.tree_size(root.vertex).unwrap_or(1) };
            RootIndex::of(&mut listed_roots(self.listed.clone()).map(|root| (root, size(root))))
        })
    }

    fn edit(&mut self, change: impl FnOnce(&mut RootIndex)) {
        change(self.index.get_mut().expect("each update makes the index before it changes the forest"));
    }
}

fn column_of(roots: &[Root]) -> Column {
    Column::of(roots.iter().flat_map(|root| [root.vertex.into(), root.first_child.into()]))
}

#[inline]
fn listed_root(listed: &Column, rank: usize) -> Option<Root> {
    Some(Root { vertex: listed.get(2 * rank)? as u32, first_child: listed.get(2 * rank + 1)? as u32 })
}

fn listed_roots(listed: Column) -> impl Iterator<Item = Root> {
    (0..).map_while(move |rank| listed_root(&listed, rank))
}
