//! Copies of subtrees, and of single trees.

use super::chosen::Tree;
use super::copy::Copier;
use super::outline::Outline;
use crate::error::{Cause, Result};
use crate::forest::NamedForest;
use crate::note::Note;

impl NamedForest {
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
        let (trees, mut copier) = (self.trees_with(vertices)?, Copier::new(self));
        for tree in &trees {
            self.copy_under(self.mrca(tree.chosen.iter().copied())?, tree, &mut copier)?;
        }
        let mut notes = self.notes_on_names(&trees, false)?;
        notes.extend(self.note_on_missing_names(&trees));
        copier.finish(notes)
    }

    /// The tree with this number, counted from 1.
    pub(crate) fn into_tree(self, number: u64) -> Result<Self> {
        let count = self.tree_count();
        let (tree, _) = (self.all_trees(Vec::new()).zip(1..))
            .find(|&(_, other)| other == number)
            .ok_or(Cause::NoSuchTree { number, count })?;
        if count == 1 {
            return Ok(self);
        }
        let mut copier = Copier::new(&self);
        self.copy_under(tree.root.vertex, &tree, &mut copier).and_then(|()| copier.into_forest())
    }

    fn copy_under(&self, top: u32, tree: &Tree, copier: &mut Copier) -> Result<()> {
        let outline = Outline::of(self, tree, top)?;
        copier.add(self.preamble(tree.rank), outline.copies_of(0..outline.len()))
    }
}
