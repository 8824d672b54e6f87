//! Pruning each tree of a forest down to some of its vertices.

use super::copy::Copier;
use super::induced::{Pruner, Rules};
use crate::error::Result;
use crate::forest::NamedForest;
use crate::note::Note;

/// What [`NamedForest::prune`] keeps of each tree.
#[derive(Clone, Debug)]
#[must_use]
pub struct Pruning {
    vertices: Vec<u32>,
    rules: Rules,
}

impl Pruning {
    /// Keeps these leaves. An inner vertex stands for the leaves below it. O(*k*). [`NamedForest::prune`] has an example.
    pub fn keep(vertices: impl IntoIterator<Item = u32>) -> Self {
        let rules = Rules { keeps_chosen: true, is_exact: false, keeps_unary: false };
        Self { vertices: vertices.into_iter().collect(), rules }
    }

    /// Keeps all leaves but these. An inner vertex stands for the leaves below it, with a note. O(*k*).
    /// [`exact`](Self::exact) has an example.
    pub fn remove(vertices: impl IntoIterator<Item = u32>) -> Self {
        let mut pruning = Self::keep(vertices);
        pruning.rules.keeps_chosen = false;
        pruning
    }

    /// Whether each vertex means itself alone, as a sampled ancestor should. At first, it does not. O(1).
    ///
    /// A vertex that is kept then stays even with one child or none. One that is removed leaves its descendants, and if
    /// several branches meet at it, a vertex without a name still joins them. A named vertex that is not removed goes only
    /// if it had several children and is left with one.
    ///
    /// ```
    /// use succinct_ett_named::{NamedForest, Pruning};
    ///
    /// let tree = NamedForest::from_newick("((ash:2)fossil:1,elm:3);")?;
    /// let (pruned, _) = tree.prune(&Pruning::remove(tree.select(["fossil"])?).exact(true))?;
    /// assert_eq!(pruned.to_string(), "(ash:3,elm:3);");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    pub fn exact(mut self, is_exact: bool) -> Self {
        self.rules.is_exact = is_exact;
        self
    }

    /// Whether vertices with one child stay, so that taxa keep all their ranks. At first, they go. O(1).
    ///
    /// ```
    /// use succinct_ett_named::{NamedForest, Pruning};
    ///
    /// let tree = NamedForest::from_newick("((cat,lion)felids,dog)carnivores;")?;
    /// let (pruned, _) = tree.prune(&Pruning::keep(tree.select(["cat"])?).keep_unary(true))?;
    /// assert_eq!(pruned.to_string(), "((cat)felids)carnivores;");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    pub fn keep_unary(mut self, keeps_unary: bool) -> Self {
        self.rules.keeps_unary = keeps_unary;
        self
    }
}

impl NamedForest {
    /// What remains of each tree, with new ids in preorder. The lengths between the remaining vertices stay the same.
    ///
    /// A vertex that is left with one child goes with its label, and its two edges are merged. That holds for the root too.
    /// A merged length is right to 12 digits. Comments that are lost in merging get a note, and so does a tree of which
    /// nothing remains.
    ///
    /// Keeping *k* leaves takes O(*k*) lookups, and so reads little of a mapped snapshot. Merged edges are read one by one
    /// only if vertices have comments, or if their mean length is below 10⁻⁴. The trees that have any of the vertices are
    /// walked instead for an inner vertex, for [`Pruning::keep_unary`], or if that is sooner done. Removing takes O(*n*), and
    /// a few lookups for each of the vertices.
    ///
    /// ```
    /// use succinct_ett_named::{NamedForest, Pruning};
    ///
    /// let tree = NamedForest::from_newick("(((a:1,b:1)x:2,c:3)y:1,d:4)r;")?;
    /// let (pruned, _) = tree.prune(&Pruning::keep(tree.select(["x", "d"])?).exact(true))?;
    /// assert_eq!(pruned.to_string(), "(x:3,d:4)r;");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex); [`NoTree`](crate::ErrorKind::NoTree) if no leaf remains;
    /// [`InvalidLength`](crate::ErrorKind::InvalidLength) if a sum is too large.
    pub fn prune(&self, pruning: &Pruning) -> Result<(Self, Vec<Note>)> {
        let (rules, with_chosen) = (pruning.rules, self.trees_with(&pruning.vertices)?);
        let mut notes = self.notes_on_names(&with_chosen, rules.is_exact)?;
        let trees: &mut dyn Iterator<Item = _> = if rules.keeps_chosen {
            notes.extend(self.note_on_missing_names(&with_chosen));
            &mut with_chosen.into_iter()
        } else {
            &mut self.all_trees(with_chosen)
        };
        let (mut pruner, mut copier) = (Pruner::new(self, rules), Copier::new(self));
        for tree in trees {
            copier.add(self.preamble(tree.rank), pruner.prune(&tree)?)?;
        }
        notes.extend(pruner.into_notes());
        copier.finish(notes)
    }

    /// Each tree on those of `vertices` that are its leaves: [`prune`](Self::prune) with [`Pruning::keep`], and at its cost.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("(((a:1,b:1)x:2,c:3)y:1,d:4)r;")?;
    /// let (pruned, _) = tree.keep_leaves(&tree.select(["a", "c", "d"])?)?;
    /// assert_eq!(pruned.to_string(), "((a:3,c:3)y:1,d:4)r;");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`prune`](Self::prune).
    pub fn keep_leaves(&self, vertices: &[u32]) -> Result<(Self, Vec<Note>)> {
        self.prune(&Pruning::keep(vertices.iter().copied()))
    }

    /// Each tree on all leaves but these: [`prune`](Self::prune) with [`Pruning::remove`], and at its cost.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("(((a:1,b:1)x:2,c:3)y:1,d:4)r;")?;
    /// let (pruned, _) = tree.remove_leaves(&tree.select(["d"])?)?;
    /// assert_eq!(pruned.to_string(), "((a:1,b:1)x:2,c:3)y:1;");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`prune`](Self::prune).
    pub fn remove_leaves(&self, vertices: &[u32]) -> Result<(Self, Vec<Note>)> {
        self.prune(&Pruning::remove(vertices.iter().copied()))
    }
}
