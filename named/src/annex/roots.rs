//! The roots that a named forest gives to the core's unrooted trees, and updates that keep them.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;
use std::sync::OnceLock;

use hashbrown::HashMap;
use succinct_ett::{LabeledForest, Monoid, Position, Storage};

use super::column::Column;
use super::layout::{Annex, Key};
use crate::error::{Cause, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Root {
    pub vertex: u32,
    /// The vertex itself, if it is isolated.
    pub first_child: u32,
}

impl Root {
    pub fn isolated(vertex: u32) -> Self {
        Self { vertex, first_child: vertex }
    }

    /// The root whose children start at `corner`.
    pub fn at<M: Monoid, S: Storage>(forest: &LabeledForest<M, S>, corner: Position) -> Result<Self> {
        Ok(Self { vertex: forest.vertex_at(corner)?, first_child: forest.vertex_at(forest.next(corner)?)? })
    }

    /// The corner between the last child and the first.
    pub fn corner<M: Monoid, S: Storage>(self, forest: &LabeledForest<M, S>) -> Result<Position> {
        let Self { vertex, first_child } = self;
        Ok(if vertex == first_child { forest.corner(vertex)? } else { forest.step(vertex, first_child)? })
    }
}

/// One root for each tree, in the order in which the trees are written.
///
/// A tree's *rank* is its place in the first list, or a higher number if a cut or a new vertex made it. It keeps that.
#[derive(Clone, Default)]
pub struct Roots {
    /// Each root's vertex, then its first child. Once there is an index, that has the truth.
    listed: Column,
    index: OnceLock<Index>,
}

#[derive(Clone, Default)]
struct Index {
    /// Each root's first child and its rank among the trees.
    entries: HashMap<u32, (u32, u64)>,
    by_tree_size: BTreeSet<(u64, u32)>,
    next_rank: u64,
}

impl Roots {
    pub const KEY: Key = *b"ROOT";

    pub fn new(roots: &[Root]) -> Self {
        Self { listed: column_of(roots), index: OnceLock::new() }
    }

    /// Roots each tree at its lowest id, with its lowest neighbour first.
    pub fn lowest_ids<M: Monoid, S: Storage>(forest: &LabeledForest<M, S>) -> Result<Self> {
        let mut roots = Vec::new();
        for corner in forest.trees() {
            let any = forest.vertex_at(corner)?;
            let vertex = forest.tree_vertices(any)?.min().unwrap_or(any);
            roots.push(Root { vertex, first_child: forest.neighbors(vertex)?.min().unwrap_or(vertex) });
        }
        roots.sort_unstable_by_key(|root| root.vertex);
        Ok(Self::new(&roots))
    }

    /// Takes a stored list, after checking, unless the annex is trusted, that it roots each tree of `forest` once.
    pub fn from_annex<M: Monoid, S: Storage>(
        annex: &mut Annex,
        forest: &LabeledForest<M, S>,
    ) -> Result<Self> {
        let listed = annex.required(Self::KEY)?;
        let damaged = || Err(Cause::DamagedAnnex("the roots do not match the trees").into());
        if listed.len() as u64 != 2 * forest.tree_count() || listed.width() > size_of::<u32>() {
            return damaged();
        }
        if annex.is_trusted() {
            return Ok(Self { listed, index: OnceLock::new() });
        }
        let mut is_rooted = vec![false; forest.id_bound() as usize];
        for root in listed_roots(&listed) {
            let Ok(corner) = root.corner(forest) else { return damaged() };
            if Root::at(forest, corner)? != root || is_rooted[root.vertex as usize] {
                return damaged();
            }
            forest.tree_vertices(root.vertex)?.for_each(|vertex| is_rooted[vertex as usize] = true);
        }
        Ok(Self { listed, index: OnceLock::new() })
    }

    pub fn to_column(&self) -> (Key, Column) {
        (Self::KEY, column_of(&self.iter().map(|(root, _)| root).collect::<Vec<_>>()))
    }

    /// Each root with its rank, in order.
    pub fn iter(&self) -> impl Iterator<Item = (Root, u64)> + use<> {
        let entries = self.index.get().into_iter().flat_map(|index| &index.entries);
        let mut indexed: Vec<_> =
            entries.map(|(&vertex, &(first_child, rank))| (Root { vertex, first_child }, rank)).collect();
        indexed.sort_unstable_by_key(|&(_, rank)| rank);
        let listed = self.index.get().is_none().then(|| listed_roots(&self.listed).zip(0..));
        listed.into_iter().flatten().chain(indexed)
    }

    /// The rank of a root that [`Self::root_of`] gave.
    pub fn rank_of(&self, root: Root) -> u64 {
        self.index.get().and_then(|index| index.entries.get(&root.vertex)).map_or(u64::MAX, |&(_, rank)| rank)
    }

    /// The root of the tree that holds `vertex`.
    pub fn root_of<M: Monoid, S: Storage>(&self, forest: &LabeledForest<M, S>, vertex: u32) -> Result<Root> {
        let index = self.index(forest);
        // The root is both among the tree's vertices and among the roots of trees of its size. One of the two
        // lists has at most √n entries, so they are searched in step.
        let size = forest.tree_size(vertex)?;
        let same_size =
            |ids: RangeInclusive<u32>| index.by_tree_size.range((size, *ids.start())..=(size, *ids.end()));
        // With ids in preorder, it is the nearest root before the vertex.
        let candidates = same_size(0..=vertex).rev().chain(same_size(vertex + 1..=u32::MAX));
        for (&(_, candidate), member) in candidates.zip(forest.tree_vertices(vertex)?) {
            let vertex = if forest.connected(candidate, vertex)? { candidate } else { member };
            if let Some(&(first_child, _)) = index.entries.get(&vertex) {
                return Ok(Root { vertex, first_child });
            }
        }
        Err(Cause::DamagedAnnex("a tree has no root").into())
    }

    /// The corner of `vertex` after its last child. Its step leads to the parent, if there is one.
    pub fn last_corner<M: Monoid, S: Storage>(
        forest: &LabeledForest<M, S>,
        vertex: u32,
        root: Root,
    ) -> Result<Position> {
        if vertex == root.vertex {
            return root.corner(forest);
        }
        Ok(forest.step(vertex, forest.parent(vertex, root.vertex)?.unwrap_or(vertex))?)
    }

    /// The corner of `vertex` before its first child. If it has none, its step leads to the parent.
    pub fn first_corner<M: Monoid, S: Storage>(
        forest: &LabeledForest<M, S>,
        vertex: u32,
        root: Root,
    ) -> Result<Position> {
        let last = Self::last_corner(forest, vertex, root)?;
        Ok(if vertex == root.vertex { last } else { forest.next_around(last)? })
    }

    /// Makes `vertex` the root of its tree. Its former parent becomes its last child.
    pub fn set_root<M: Monoid, S: Storage>(
        &mut self,
        forest: &LabeledForest<M, S>,
        vertex: u32,
    ) -> Result<()> {
        let (old, size) = (self.root_of(forest, vertex)?, forest.tree_size(vertex)?);
        let (new, rank) = (Root::at(forest, Self::first_corner(forest, vertex, old)?)?, self.rank_of(old));
        self.edit(|index| {
            index.remove(old.vertex, size);
            index.insert(new, rank, size);
        });
        Ok(())
    }

    /// Makes `child` the last child of `parent`. Its former parent becomes its own last child.
    pub fn link<M: Monoid>(&mut self, forest: &mut LabeledForest<M>, child: u32, parent: u32) -> Result<()> {
        let (lost, mut kept) = (self.root_of(forest, child)?, self.root_of(forest, parent)?);
        let (lost_size, kept_size) = (forest.tree_size(child)?, forest.tree_size(parent)?);
        forest.link_at(Self::first_corner(forest, child, lost)?, Self::last_corner(forest, parent, kept)?)?;
        if kept_size == 1 {
            kept.first_child = child;
        }
        self.edit(|index| {
            index.remove(lost.vertex, lost_size);
            index.update(kept, kept_size, kept_size + lost_size);
        });
        Ok(())
    }

    /// Cuts an edge. The part without the root is rooted where it was cut, and becomes the last tree.
    pub fn cut<M: Monoid>(&mut self, forest: &mut LabeledForest<M>, u: u32, v: u32) -> Result<()> {
        let mut root = self.root_of(forest, u)?;
        let (parent, child) = if forest.side_contains(u, v, root.vertex)? { (u, v) } else { (v, u) };
        let (above, below) = forest.cut_at(forest.step(parent, child)?)?;
        if root == (Root { vertex: parent, first_child: child }) {
            root = Root::at(forest, above)?;
        }
        let new_root = Root::at(forest, below)?;
        let (kept_size, lost_size) = (forest.tree_size(parent)?, forest.tree_size(child)?);
        self.edit(|index| {
            index.update(root, kept_size + lost_size, kept_size);
            index.push(new_root, lost_size);
        });
        Ok(())
    }

    pub fn add_vertex<M: Monoid>(&mut self, forest: &mut LabeledForest<M>) -> Result<u32> {
        self.index(forest);
        let vertex = forest.add_vertex()?;
        self.edit(|index| index.push(Root::isolated(vertex), 1));
        Ok(vertex)
    }

    pub fn remove_vertex<M: Monoid>(&mut self, forest: &mut LabeledForest<M>, vertex: u32) -> Result<()> {
        self.index(forest);
        forest.remove_vertex(vertex)?;
        self.edit(|index| index.remove(vertex, 1));
        Ok(())
    }

    /// Must first be called before `forest` changes, while the list still describes it.
    fn index<M: Monoid, S: Storage>(&self, forest: &LabeledForest<M, S>) -> &Index {
        self.index.get_or_init(|| {
            let mut index = Index::default();
            for root in listed_roots(&self.listed) {
                index.push(root, forest.tree_size(root.vertex).unwrap_or_default());
            }
            index
        })
    }

    fn edit(&mut self, change: impl FnOnce(&mut Index)) {
        change(self.index.get_mut().expect("each update makes the index before it changes the forest"));
    }
}

impl Index {
    fn push(&mut self, root: Root, size: u64) {
        self.insert(root, self.next_rank, size);
        self.next_rank += 1;
    }

    fn insert(&mut self, root: Root, rank: u64, size: u64) {
        self.entries.insert(root.vertex, (root.first_child, rank));
        self.by_tree_size.insert((size, root.vertex));
    }

    fn update(&mut self, root: Root, old_size: u64, new_size: u64) {
        self.entries.entry(root.vertex).and_modify(|(first_child, _)| *first_child = root.first_child);
        self.by_tree_size.remove(&(old_size, root.vertex));
        self.by_tree_size.insert((new_size, root.vertex));
    }

    fn remove(&mut self, vertex: u32, size: u64) {
        self.entries.remove(&vertex);
        self.by_tree_size.remove(&(size, vertex));
    }
}

fn column_of(roots: &[Root]) -> Column {
    Column::of(roots.iter().flat_map(|root| [root.vertex.into(), root.first_child.into()]))
}

fn listed_roots(listed: &Column) -> impl Iterator<Item = Root> + use<> {
    let listed = listed.clone();
    (0..).map_while(move |tree| {
        Some(Root { vertex: listed.get(2 * tree)? as u32, first_child: listed.get(2 * tree + 1)? as u32 })
    })
}
