//! The roots of a forest in a form that can be searched by vertex, and edited.

use std::collections::BTreeSet;
use std::hash::BuildHasher;
use std::ops::RangeInclusive;

use hashbrown::{DefaultHashBuilder, HashMap, HashTable};
use succinct_ett::Position;

use super::preambles::CopiedPreamble;
use crate::error::Result;
use crate::memory::b_tree_bytes;
use crate::storage::ForestQueries;
use crate::work;

/// The root of a tree. The core keeps the edges around a vertex in a cyclic order, so the first child is needed too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Root {
    pub vertex: u32,
    /// This is the vertex itself if it has no children.
    pub first_child: u32,
}

impl Root {
    pub const fn isolated(vertex: u32) -> Self {
        Self { vertex, first_child: vertex }
    }

    /// The root whose children start at `corner`.
    pub fn at(forest: &dyn ForestQueries, corner: Position) -> Result<Self> {
        Ok(Self { vertex: forest.vertex_at(corner)?, first_child: forest.vertex_at(forest.next(corner)?)? })
    }

    pub fn is_isolated(self) -> bool {
        self.vertex == self.first_child
    }

    /// The corner between the last child and the first.
    pub fn corner(self, forest: &dyn ForestQueries) -> Result<Position> {
        let Self { vertex, first_child } = self;
        Ok(if self.is_isolated() { forest.corner(vertex)? } else { forest.step(vertex, first_child)? })
    }
}

/// What stands at the rank of a tree that is gone. No vertex has this id.
const VACANT: Root = Root::isolated(u32::MAX);

/// The root of a tree with at most this many vertices is found by trying each of them, so it is not listed by size.
pub const SMALL_TREE: u64 = 8;

/// Takes about 20 bytes for each small tree, and 35 for each other one.
#[derive(Clone, Default)]
pub struct RootIndex {
    by_rank: Vec<Root>,
    /// The rank of each root, by the hash of its vertex.
    ranks: HashTable<u32>,
    hasher: DefaultHashBuilder,
    /// The size and the root of each tree that is not small.
    by_tree_size: BTreeSet<(u32, u32)>,
    /// The ranks below this belong to the trees that were read. They never change, because preambles are stored by rank.
    fixed_ranks: usize,
    /// How many of the other ranks are vacant.
    vacancies: usize,
    /// By the vertex at its root, the preamble of each tree that was copied in with one.
    copied: HashMap<u32, CopiedPreamble>,
}

impl RootIndex {
    /// Takes the root and the size of each tree, in order.
    pub fn of(trees: &mut dyn Iterator<Item = (Root, u64)>) -> Self {
        let mut index = Self::default();
        trees.for_each(|(root, size)| index.push(root, size));
        Self { fixed_ranks: index.by_rank.len(), ..index }
    }

    /// Each root with its rank, in order.
    pub fn to_vec(&self) -> Vec<(Root, u64)> {
        self.by_rank
            .iter()
            .copied()
            .zip(0..)
            .filter(|&(root, _)| root != VACANT)
            .inspect(|_| work::count())
            .collect()
    }

    /// The root at `vertex` with its rank, if that vertex is one.
    pub fn get(&self, vertex: u32) -> Option<(Root, u64)> {
        work::count();
        let is_it = |&rank: &u32| self.by_rank[rank as usize].vertex == vertex;
        let &rank = self.ranks.find(self.hasher.hash_one(vertex), is_it)?;
        Some((self.by_rank[rank as usize], rank.into()))
    }

    /// How many trees come before the one with this rank. It reads the ranks before it, if any tree is gone.
    pub fn trees_before(&self, rank: u64) -> u64 {
        if self.ranks.len() == self.by_rank.len() {
            return rank;
        }
        self.by_rank.iter().take(rank as usize).filter(|&&root| root != VACANT).count() as u64
    }

    /// The roots of the trees that have `size` vertices, if that is not small. With ids in preorder, the root of `vertex`
    /// is the nearest one before it, so that comes first.
    pub fn roots_of_size(&self, size: u64, vertex: u32) -> impl Iterator<Item = u32> {
        let among = |ids: RangeInclusive<u32>| {
            self.by_tree_size.range((size as u32, *ids.start())..=(size as u32, *ids.end()))
        };
        among(0..=vertex).rev().chain(among(vertex + 1..=u32::MAX)).map(|&(_, root)| root)
    }

    /// Adds a tree after all others.
    pub fn push(&mut self, root: Root, size: u64) {
        if self.by_rank.len() == u32::MAX as usize {
            self.close_vacancies();
        }
        if self.by_rank.len() == self.by_rank.capacity() {
            // Doubling would leave up to 8 spare bytes for each isolated vertex.
            self.by_rank.reserve_exact(self.by_rank.len() / 4 + 4);
        }
        self.by_rank.push(VACANT);
        self.occupy(self.by_rank.len() - 1, root, size);
    }

    /// Gives a preamble to the tree that was copied in with its root at `vertex`.
    pub fn set_preamble(&mut self, vertex: u32, preamble: CopiedPreamble) {
        self.copied.insert(vertex, preamble);
    }

    /// What [`Self::set_preamble`] gave to the tree with this rank.
    pub fn copied_preamble(&self, rank: u64) -> Option<&CopiedPreamble> {
        self.copied.get(&self.by_rank.get(rank as usize)?.vertex)
    }

    pub fn memory(&self) -> usize {
        let by_size = b_tree_bytes::<(u32, u32)>(self.by_tree_size.len());
        let copied =
            self.copied.allocation_size() + self.copied.values().map(CopiedPreamble::memory).sum::<usize>();
        self.by_rank.capacity() * size_of::<Root>() + self.ranks.allocation_size() + by_size + copied
    }

    /// Gives the tree that was rooted at `old_vertex` its new root and size. It keeps its rank.
    pub fn replace(&mut self, old_vertex: u32, old_size: u64, root: Root, size: u64) {
        if let Some(rank) = self.vacate(old_vertex, old_size) {
            self.occupy(rank, root, size);
        }
        if let Some(preamble) = self.copied.remove(&old_vertex) {
            self.set_preamble(root.vertex, preamble);
        }
    }

    /// Forgets the tree that was rooted at `vertex`.
    pub fn remove(&mut self, vertex: u32, size: u64) {
        self.copied.remove(&vertex);
        self.vacancies += usize::from(self.vacate(vertex, size).is_some_and(|rank| rank >= self.fixed_ranks));
        // The removals since the last time pay for the pass over all ranks.
        if self.vacancies > self.by_rank.len() / 4 + 16 {
            self.close_vacancies();
        }
    }

    fn occupy(&mut self, rank: usize, root: Root, size: u64) {
        work::count();
        self.by_rank[rank] = root;
        self.hash_rank(rank);
        if size > SMALL_TREE {
            self.by_tree_size.insert((size as u32, root.vertex));
        }
    }

    fn vacate(&mut self, vertex: u32, size: u64) -> Option<usize> {
        let is_it = |&rank: &u32| self.by_rank[rank as usize].vertex == vertex;
        let (rank, _) = self.ranks.find_entry(self.hasher.hash_one(vertex), is_it).ok()?.remove();
        self.by_rank[rank as usize] = VACANT;
        if size > SMALL_TREE {
            self.by_tree_size.remove(&(size as u32, vertex));
        }
        Some(rank as usize)
    }

    fn hash_rank(&mut self, rank: usize) {
        let hash = |&rank: &u32| self.hasher.hash_one(self.by_rank[rank as usize].vertex);
        self.ranks.insert_unique(hash(&(rank as u32)), rank as u32, hash);
    }

    /// Lowers the ranks that are not fixed, so that none of them is vacant, and frees the room that this saves.
    fn close_vacancies(&mut self) {
        let mut ranks = 0..;
        self.by_rank.retain(|&root| ranks.next() < Some(self.fixed_ranks) || root != VACANT);
        self.by_rank.shrink_to_fit();
        (self.ranks, self.vacancies) = (HashTable::with_capacity(self.ranks.len()), 0);
        for rank in 0..self.by_rank.len() {
            if self.by_rank[rank] != VACANT {
                self.hash_rank(rank);
            }
        }
    }
}
