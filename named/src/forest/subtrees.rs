//! Updates that move or copy whole subtrees. One that is refused changes nothing.

use super::edits::ensure_length;
use super::named::NamedForest;
use super::preorder::Visit;
use crate::advice::NO_SUPPORT;
use crate::annex::{CopiedPreamble, Root};
use crate::error::{ErrorKind, Result, excerpt};
use crate::note::{Note, NoteKind};
use crate::reshape::is_spelled_as_support;
use crate::sink::Preamble;
use crate::storage::ForestUpdates;
use crate::sums::added;

impl NamedForest {
    /// Contracts the edge `u`–`v`. Its lower end is removed with its name, comments and value, and the children of that take its
    /// place. The edge's length is added to theirs, so they stay as far from the root. To drop it instead, [unset](Self::set_length)
    /// it first.
    ///
    /// Contracting the edge of a leaf removes that leaf. Amortized, it takes a few lookups for each of the children. So contract many
    /// edges from the top down, which moves no vertex twice.
    ///
    /// ```
    /// let mut tree = succinct_ett_named::NamedForest::from_newick("(a:1,((b:1,c:2)40:1)55:0.5,d:4)r;")?;
    /// for (_, child) in tree.edges() {
    ///     let support = tree.name(child)?.and_then(|label| label.parse::<f64>().ok());
    ///     // An earlier contraction may have changed the parent.
    ///     if support.is_some_and(|support| support < 70.0) && let Some(parent) = tree.parent(child)? {
    ///         tree.contract(parent, child)?;
    ///     }
    /// }
    /// assert_eq!(tree.to_string(), "(a:1,b:2.5,c:3.5,d:4)r;");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex), [`NoEdge`](crate::ErrorKind::NoEdge);
    /// [`InvalidLength`](crate::ErrorKind::InvalidLength) if a sum is too large.
    pub fn contract(&mut self, u: u32, v: u32) -> Result<()> {
        let above = self.ask(|forest| forest.length(u, v))?;
        let (upper, lower) = if self.parent(v)? == Some(u) { (u, v) } else { (v, u) };
        let (children, mut lengths) = (self.children(lower)?, Vec::new());
        for &child in &children {
            if let Some(length) = added(above, self.ask(|forest| forest.length(lower, child))?) {
                ensure_length(length)?;
                lengths.push((child, length));
            }
        }
        let forest = self.trees.edit();
        self.roots.contract(forest, upper, lower, &children)?;
        lengths.into_iter().try_for_each(|(child, length)| forest.set_length(upper, child, length))?;
        self.names.clear(lower);
        self.comments.clear(lower);
        Ok(())
    }

    /// Makes `top`, with all below it, the last child of `parent`, which may be in another tree. It keeps the length above it.
    /// For a root, this is [`link`](Self::link), and may give its note. Amortized, a few lookups.
    ///
    /// ```
    /// let mut tree = succinct_ett_named::NamedForest::from_newick("(((a,b)c:2,d)e,(f)g)r;")?;
    /// tree.move_subtree(tree.find("c")?, tree.find("g")?)?;
    /// assert_eq!(tree.to_string(), "((d)e,(f,(a,b)c:2)g)r;");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex); [`Cycle`](crate::ErrorKind::Cycle) if `parent` is in the subtree;
    /// [`Limit`](crate::ErrorKind::Limit).
    pub fn move_subtree(&mut self, top: u32, parent: u32) -> Result<Vec<Note>> {
        if self.connected(top, parent)? && self.mrca([top, parent])? == top {
            let [top, parent] = [top, parent].map(|vertex| self.names.mention(vertex));
            let message = format!("cannot move {top} under {parent}, which is in its subtree");
            return Err(ErrorKind::Cycle.cause(message).into());
        }
        let length = self.length(top)?;
        match self.parent(top)? {
            Some(old_parent) => self.cut(top, old_parent).and_then(|()| self.link(top, parent, length)),
            None => self.link(top, parent, None),
        }
    }

    /// Adds a copy of the subtree of `top` in `source` as the last tree, and returns its root, which [`link`](Self::link) can hang
    /// under any vertex. The copy has all that a [`clade`](Self::clade) has. Its names may repeat those of this forest, as in a file of
    /// several trees. Amortized, a few lookups for each vertex of the copy.
    ///
    /// Names from a table are never support values, and a forest has only names of one kind. If a number on an inner vertex
    /// changes its kind, a note says so.
    ///
    /// ```
    /// use succinct_ett_named::NamedForest;
    ///
    /// let mut tree = NamedForest::from_newick("(cat:1,dog:2)r;")?;
    /// let birds = NamedForest::from_newick("((owl:1,hawk:1)raptors:3,hen:4);")?;
    /// let (copy, _) = tree.copy_tree(&birds, birds.find("raptors")?)?;
    /// tree.link(copy, tree.find("r")?, None)?;
    /// assert_eq!(tree.to_string(), "(cat:1,dog:2,(owl:1,hawk:1)raptors:3)r;");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex), [`Limit`](crate::ErrorKind::Limit).
    pub fn copy_tree(&mut self, source: &Self, top: u32) -> Result<(u32, Vec<Note>)> {
        let originals = source.preorder_under(top)?;
        let has_lengths = originals[1..].iter().any(|original| original.length.is_some());
        self.trees.edit().ensure_room(originals.len() as u64, has_lengths)?;

        let mut copies = Vec::with_capacity(originals.len());
        let root = self.roots.add_tree(self.trees.edit(), |forest| grow(forest, &originals, &mut copies))?;
        if self.names.is_empty() {
            self.names = std::mem::take(&mut self.names).copied_from(&source.names);
        }
        for (copy, original) in copies.into_iter().zip(&originals) {
            self.names.copy_from(copy, &source.names, original.vertex);
            self.comments.copy_from(copy, &source.comments, original.vertex);
            source.trees.value(original.vertex).map_or(Ok(()), |value| self.set_value(copy, value))?;
        }
        let (preamble, root_length) = (source.preamble(source.tree_of(top)?.1), originals[0].length);
        if preamble != Preamble::default() || root_length.is_some() {
            self.roots.set_preamble(root, CopiedPreamble::new(preamble, root_length));
        }
        Ok((root, Vec::from_iter(self.note_on_support(source, &originals))))
    }

    /// Whether numbers on inner vertices are support values is known only for a whole forest, so a copy may change their meaning.
    fn note_on_support(&self, source: &Self, originals: &[Visit]) -> Option<Note> {
        if self.names.are_identifiers() == source.names.are_identifiers() {
            return None;
        }
        let mut inner_names =
            originals.iter().filter_map(|original| Some(source.names.get(original.parent?)));
        let example = excerpt(inner_names.find(|name| is_spelled_as_support(name))?);
        Some(NoteKind::Doubtful.note(match self.names.are_identifiers() {
            true => format!("this forest's names came from a table, so re-rooting will not take {example} for a support value"),
            false => format!("{example} was a name from a table, but re-rooting this forest takes it for a support value without {NO_SUPPORT}"),
        }))
    }
}

/// Adds a tree with the shape and the lengths of `originals`, and pushes the id of each new vertex to `copies`.
fn grow(forest: &mut dyn ForestUpdates, originals: &[Visit], copies: &mut Vec<u32>) -> Result<Root> {
    let mut root = Root::isolated(forest.add_vertex()?);
    copies.push(root.vertex);
    // The vertices from the root down to the latest one, each as its original and its copy.
    let mut path = vec![(originals[0].vertex, root.vertex)];
    for original in &originals[1..] {
        while path.pop_if(|&mut (above, _)| Some(above) != original.parent).is_some() {}
        let copy = forest.add_vertex()?;
        let (parent, last_corner) = match path[..] {
            [.., (_, grandparent), (_, parent)] => (parent, forest.step(parent, grandparent)?),
            _ => (root.vertex, root.corner(forest)?),
        };
        forest.link_at(forest.corner(copy)?, last_corner)?;
        original.length.map_or(Ok(()), |length| forest.set_length(parent, copy, length))?;
        if root.is_isolated() {
            root.first_child = copy;
        }
        path.push((original.vertex, copy));
        copies.push(copy);
    }
    Ok(root)
}
