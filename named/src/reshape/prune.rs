//! The trees on some of the leaves, and clades.

use super::copy::{Copier, NOBODY, Piece, Tree, added};
use super::outline::Outline;
use crate::error::{Cause, Result};
use crate::forest::NamedForest;
use crate::note::Note;
use crate::storage::with_forest;

/// About how many vertices can be walked in the time that the lookups for one leaf take.
const VERTICES_PER_LEAF: u64 = 32;

impl NamedForest {
    /// Each tree on those of `vertices` that are its leaves. An inner vertex stands for the leaves below it.
    ///
    /// A vertex that is left with one child goes, with its label and comments, and its two lengths are added. That holds
    /// for the root too. A tree of which nothing remains is left out, with a note. The result has new ids in preorder.
    ///
    /// For *k* leaves this takes O(*k*) lookups, and so reads little of a mapped snapshot. A tree is walked instead if an
    /// inner vertex is given, or if that is sooner done.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("(((a:1,b:1)x:2,c:3)y:1,d:4)r;")?;
    /// let (pruned, _) = tree.keep_leaves(&tree.select(["a", "c", "d"])?)?;
    /// assert_eq!(pruned.to_string(), "((a:3,c:3)y:1,d:4)r;");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex); [`NoTree`](crate::ErrorKind::NoTree) if no leaf remains;
    /// [`InvalidLength`](crate::ErrorKind::InvalidLength) if a sum is too large.
    pub fn keep_leaves(&self, vertices: &[u32]) -> Result<(Self, Vec<Note>)> {
        let mut copier = Copier::new(self);
        for tree in self.trees_with(vertices)?.filter(|tree| !tree.chosen.is_empty()) {
            let are_few = tree.chosen.len() as u64 * VERTICES_PER_LEAF < self.tree_size(tree.root.vertex)?;
            let pieces =
                match are_few && tree.chosen.iter().all(|&vertex| self.is_leaf(vertex).unwrap_or_default()) {
                    true => self.induced_by_lookups(&tree)?,
                    false => self.induced_by_walk(&tree, true)?,
                };
            copier.add(self.preambles.get(tree.rank), pieces)?;
        }
        copier.finish(self.notes_on_needed_names(vertices)?)
    }

    /// As [`keep_leaves`](Self::keep_leaves), for all leaves but these. O(*n*), and a few lookups for each of them.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("(((a:1,b:1)x:2,c:3)y:1,d:4)r;")?;
    /// let (pruned, _) = tree.remove_leaves(&tree.select(["d"])?)?;
    /// assert_eq!(pruned.to_string(), "((a:1,b:1)x:2,c:3)y:1;");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`keep_leaves`](Self::keep_leaves).
    pub fn remove_leaves(&self, vertices: &[u32]) -> Result<(Self, Vec<Note>)> {
        let mut copier = Copier::new(self);
        for tree in self.trees_with(vertices)? {
            copier.add(self.preambles.get(tree.rank), self.induced_by_walk(&tree, false)?)?;
        }
        copier.finish(self.notes_on_names(vertices)?)
    }

    /// From each tree, the subtree under the [`mrca`](Self::mrca) of those of `vertices` that lie in it. Its root keeps the
    /// length of the edge above it. A tree with none of them is left out, with a note. The result has new ids in preorder.
    /// Takes a few lookups for each of `vertices`, and a scan for each vertex of the result.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("(((a:1,b:1)x:2,c:3)y:1,d:4)r;")?;
    /// let (clade, _) = tree.clade(&tree.select(["a", "c"])?)?;
    /// assert_eq!(clade.to_string(), "((a:1,b:1)x:2,c:3)y:1;");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex); [`NoTree`](crate::ErrorKind::NoTree) if there is no vertex.
    pub fn clade(&self, vertices: &[u32]) -> Result<(Self, Vec<Note>)> {
        let mut copier = Copier::new(self);
        for tree in self.trees_with(vertices)?.filter(|tree| !tree.chosen.is_empty()) {
            self.copy_under(self.mrca(tree.chosen.iter().copied())?, &tree, &mut copier)?;
        }
        copier.finish(self.notes_on_needed_names(vertices)?)
    }

    /// The tree with this number, from 1.
    pub(crate) fn into_tree(self, number: u64) -> Result<Self> {
        let count = self.tree_count();
        let tree = self
            .trees_with(&[])?
            .find(|tree| tree.number == number)
            .ok_or(Cause::NoSuchTree { number, count })?;
        if count == 1 {
            return Ok(self);
        }
        let mut copier = Copier::new(&self);
        self.copy_under(tree.root.vertex, &tree, &mut copier).and_then(|()| copier.into_forest())
    }

    fn copy_under(&self, top: u32, tree: &Tree, copier: &mut Copier) -> Result<()> {
        let outline = Outline::of(self, tree, top)?;
        copier.add(self.preambles.get(tree.rank), outline.pieces(0..outline.len()))
    }

    /// A vertex that remains, under the nearest ancestor that does.
    fn joined(&self, tree: &Tree, vertex: u32, ancestor: Option<u32>) -> Result<Piece> {
        let length = self.joined_length(vertex, ancestor.unwrap_or(tree.root.vertex))?;
        Ok(match ancestor {
            Some(ancestor) => Piece::new(vertex, ancestor, length),
            None => Piece::new(vertex, NOBODY, added(self.preambles.root_length(tree.rank), length)),
        })
    }

    /// The forks that remain are the common ancestors of leaves that follow each other in the tour.
    fn induced_by_lookups(&self, tree: &Tree) -> Result<Vec<Piece>> {
        let root = tree.root.vertex;
        let mut leaves = with_forest!(&self.trees, |forest| {
            let start = tree.root.corner(forest)?;
            let place = |&leaf: &u32| Ok((forest.steps_between(start, forest.corner(leaf)?)?, leaf));
            tree.chosen.iter().map(place).collect::<Result<Vec<_>>>()
        })?;
        leaves.sort_unstable();
        leaves.dedup();
        // From the right, vertices are finished in the reverse of preorder. `spine` is the path to the latest leaf.
        let (mut pieces, mut spine) = (Vec::new(), Vec::<(u32, u64)>::new());
        for &(_, leaf) in leaves.iter().rev() {
            if let Some(&(previous, _)) = spine.last() {
                let fork = self.lca(leaf, previous, root)?;
                let depth = self.distance(fork, root)?;
                while let Some((finished, _)) = spine.pop_if(|(_, below)| *below > depth) {
                    if spine.last().is_none_or(|&(_, above)| above < depth) {
                        spine.push((fork, depth));
                    }
                    pieces.push(self.joined(tree, finished, spine.last().map(|&(parent, _)| parent))?);
                }
            }
            spine.push((leaf, u64::MAX));
        }
        while let Some((finished, _)) = spine.pop() {
            pieces.push(self.joined(tree, finished, spine.last().map(|&(parent, _)| parent))?);
        }
        pieces.reverse();
        Ok(pieces)
    }

    fn induced_by_walk(&self, tree: &Tree, keeps_chosen: bool) -> Result<Vec<Piece>> {
        /// What a leaf that remains counts as, so that it is not taken for a vertex with one child.
        const FORK: u8 = 2;
        let outline = Outline::of(self, tree, tree.root.vertex)?;
        let is_chosen = outline.under(&tree.chosen);
        let mut children = vec![0; outline.len()];
        for index in (0..outline.len()).rev() {
            if outline.is_leaf(index) && is_chosen[index] == keeps_chosen {
                children[index] = FORK;
            }
            if index > 0 && children[index] > 0 {
                children[outline.parent(index)] = FORK.min(children[outline.parent(index)] + 1);
            }
        }
        // By index: the vertex itself or the nearest ancestor that remains.
        let (mut pieces, mut anchors) = (Vec::new(), vec![None; outline.len()]);
        for index in 0..outline.len() {
            let (vertex, parent) = (outline.id(index), outline.parent(index));
            anchors[index] = anchors[parent];
            if children[index] == FORK {
                let is_unchanged = children[parent] == FORK;
                pieces.push(if is_unchanged {
                    outline.piece(index)
                } else {
                    self.joined(tree, vertex, anchors[parent])?
                });
                anchors[index] = Some(vertex);
            }
        }
        Ok(pieces)
    }
}
