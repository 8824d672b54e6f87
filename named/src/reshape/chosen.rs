//! Sorts the vertices that a caller chose by their trees, and notes the choices that may be mistakes.

use std::collections::BTreeMap;

use hashbrown::{HashMap, HashSet};

use super::support::{is_large, may_be_support};
use crate::annex::Root;
use crate::error::{Result, excerpt};
use crate::forest::NamedForest;
use crate::note::{Note, NoteKind};
use crate::spelling::counted;

/// A tree of the forest, with the chosen vertices that lie in it.
pub struct Tree {
    pub root: Root,
    pub rank: u64,
    pub chosen: Vec<u32>,
}

impl NamedForest {
    /// The trees that have any of `vertices`, in order. The other trees cost nothing.
    pub(super) fn trees_with(&self, vertices: &[u32]) -> Result<Vec<Tree>> {
        let mut by_rank = BTreeMap::new();
        for &vertex in vertices {
            let (root, rank) = self.tree_of(vertex)?;
            by_rank
                .entry(rank)
                .or_insert_with(|| Tree { root, rank, chosen: Vec::new() })
                .chosen
                .push(vertex);
        }
        Ok(by_rank.into_values().collect())
    }

    /// Every tree in order. Those that are not in `with_chosen` have no chosen vertex.
    pub(super) fn all_trees(&self, with_chosen: Vec<Tree>) -> impl Iterator<Item = Tree> + use<> {
        let mut with_chosen = with_chosen.into_iter().peekable();
        self.roots.iter().map(move |(root, rank)| {
            with_chosen.next_if(|tree| tree.rank == rank).unwrap_or(Tree { root, rank, chosen: Vec::new() })
        })
    }

    /// Whether `vertex` is an inner vertex whose label is probably a support value.
    pub(super) fn has_likely_support(&self, vertex: u32) -> Result<bool> {
        Ok(may_be_support(&self.names, vertex)
            && !is_large(self.names.get(vertex))
            && !self.is_leaf(vertex)?)
    }

    /// Notes on chosen vertices whose names may not mean what was intended. If the choice `is_exact`, an inner vertex
    /// does not stand for the leaves below it.
    pub(super) fn notes_on_names(&self, trees: &[Tree], is_exact: bool) -> Result<Vec<Note>> {
        let (mut support, mut repeated) = (None, None);
        for tree in trees {
            let mut seen = HashMap::new();
            for &vertex in &tree.chosen {
                let name = self.names.get(vertex);
                if self.has_likely_support(vertex)? {
                    support.get_or_insert(name);
                } else if !name.is_empty() && *seen.entry(name).or_insert(vertex) != vertex {
                    repeated.get_or_insert(name);
                }
            }
        }
        let meaning = if is_exact { "" } else { "; it stands for all leaves below" };
        let doubts = [
            support
                .map(|name| format!("{} is an inner label, maybe a support value{meaning}", excerpt(name))),
            repeated
                .map(|name| format!("{} names several vertices of one tree; all were taken", excerpt(name))),
        ];
        Ok(doubts.into_iter().flatten().map(|text| NoteKind::Doubtful.note(text)).collect())
    }

    /// A note if some of the trees have only some of the chosen names.
    pub(super) fn note_on_missing_names(&self, trees: &[Tree]) -> Option<Note> {
        if trees.len() < 2 {
            return None;
        }
        let count_names = |trees: &[Tree]| {
            let vertices = trees.iter().flat_map(|tree| &tree.chosen);
            vertices.map(|&vertex| self.names.get(vertex)).collect::<HashSet<_>>().len()
        };
        let all = count_names(trees);
        let mut lacking = trees.chunks(1).filter(|tree| count_names(tree) < all).flatten();
        let first = self.roots.number_of(lacking.next()?.rank);
        let trees = counted(1 + lacking.count() as u64, "tree has", "trees have");
        Some(NoteKind::Doubtful.note(format!("{trees} only some of the names; the first is tree {first}")))
    }
}
