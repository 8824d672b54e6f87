//! Updates of a named forest. One that is refused changes nothing.

use succinct_ett::MAX_LENGTH;

use super::named::NamedForest;
use crate::annex::Root;
use crate::error::{Cause, Result};
use crate::note::{Note, NoteKind};
use crate::sink::{Label, Preamble};

impl NamedForest {
    /// Adds an isolated vertex with a name that is not in use, as the last tree. It takes a freed id if there is one.
    /// Amortized, one lookup.
    ///
    /// ```
    /// let mut tree = succinct_ett_named::NamedForest::from_newick("(a)r;")?;
    /// assert_eq!(tree.add_vertex("b")?, 2);
    /// assert_eq!(tree.to_string(), "(a)r;\nb;");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`InvalidName`](crate::ErrorKind::InvalidName), [`RepeatedName`](crate::ErrorKind::RepeatedName),
    /// [`Limit`](crate::ErrorKind::Limit).
    pub fn add_vertex(&mut self, name: &str) -> Result<u32> {
        self.names.ensure_free(name, None)?;
        self.add_unnamed_vertex().inspect(|&vertex| self.names.set(vertex, Label::literal(name)))
    }

    /// As [`add_vertex`](Self::add_vertex), without a name.
    ///
    /// ```
    /// let mut tree = succinct_ett_named::NamedForest::from_newick("a; b;")?;
    /// let fork = tree.add_unnamed_vertex()?;
    /// tree.link(0, fork, None)?;
    /// tree.link(1, fork, None)?;
    /// assert_eq!(tree.to_string(), "(a,b);");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Limit`](crate::ErrorKind::Limit).
    pub fn add_unnamed_vertex(&mut self) -> Result<u32> {
        self.roots.add_tree(self.trees.edit(), |forest| Ok(Root::isolated(forest.add_vertex()?)))
    }

    /// Removes an isolated vertex with all that it carries, and frees its id and name. Amortized, one lookup.
    ///
    /// ```
    /// let mut tree = succinct_ett_named::NamedForest::from_newick("(a)r; b;")?;
    /// tree.remove_vertex(tree.find("b")?)?;
    /// assert_eq!(tree.to_string(), "(a)r;");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex), [`HasEdges`](crate::ErrorKind::HasEdges).
    pub fn remove_vertex(&mut self, vertex: u32) -> Result<()> {
        if self.tree_size(vertex)? > 1 {
            return Err(Cause::HasEdges(self.names.mention(vertex)).into());
        }
        self.roots.remove_vertex(self.trees.edit(), vertex)?;
        self.names.clear(vertex);
        self.comments.clear(vertex);
        Ok(())
    }

    /// Hangs the tree of `child` under `parent`, with `child` as the last child. Its former parent becomes its own last
    /// child. Amortized, a few lookups.
    ///
    /// Without a `length`, the new edge takes that of `child`, if it is a root that has one. Whatever else belonged to its
    /// tree as a whole is left out, with a note.
    ///
    /// ```
    /// let mut tree = succinct_ett_named::NamedForest::from_newick("(a:1)r; (x,y)z;")?;
    /// tree.link(tree.find("x")?, tree.find("r")?, Some(2.5))?;
    /// assert_eq!(tree.to_string(), "(a:1,((y)z)x:2.5)r;");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex), [`Cycle`](crate::ErrorKind::Cycle),
    /// [`InvalidLength`](crate::ErrorKind::InvalidLength), [`Limit`](crate::ErrorKind::Limit).
    pub fn link(&mut self, child: u32, parent: u32, length: Option<f64>) -> Result<Vec<Note>> {
        let mention = |vertex| self.names.mention(vertex);
        match self.connected(child, parent)? {
            true if child == parent => return Err(Cause::SelfLink(mention(child)).into()),
            true => return Err(Cause::AlreadyConnected(mention(child), mention(parent)).into()),
            false => {}
        }
        let (root, rank) = self.tree_of(child)?;
        let mut root_length = self.root_length(rank);
        let length = length.or_else(|| root_length.take_if(|_| root.vertex == child));
        length.into_iter().try_for_each(ensure_length)?;
        let is_lossy = root_length.is_some() || self.preamble(rank) != Preamble::default();
        let forest = self.trees.edit();
        if length.is_some() {
            forest.ensure_room(0, true)?;
        }
        self.roots.link(forest, child, parent)?;
        length.map_or(Ok(()), |length| forest.set_length(child, parent, length))?;
        let note =
            "a tree that is hung under another loses its name, the comments before it and its root's length";
        Ok(is_lossy.then(|| NoteKind::LeftOut.note(note)).into_iter().collect())
    }

    /// Removes the edge `u`–`v`, and its length; comments on that stay with the lower vertex. The part without the root is rooted where it was cut, and becomes the
    /// last tree. Amortized, a few lookups.
    ///
    /// ```
    /// let mut tree = succinct_ett_named::NamedForest::from_newick("((a,b)c,d)r;")?;
    /// tree.cut(tree.find("r")?, tree.find("c")?)?;
    /// assert_eq!(tree.to_string(), "(d)r;\n(a,b)c;");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex), [`NoEdge`](crate::ErrorKind::NoEdge).
    pub fn cut(&mut self, u: u32, v: u32) -> Result<()> {
        self.ask(|forest| forest.step(u, v))?;
        self.roots.cut(self.trees.edit(), u, v)
    }

    /// Gives the edge `u`–`v` a length, or none. One lookup; a forest's first length takes O(*n*).
    ///
    /// ```
    /// let mut tree = succinct_ett_named::NamedForest::from_newick("(a:1,b:2)r;")?;
    /// tree.set_length(0, 1, Some(0.25))?;
    /// tree.set_length(0, 2, None)?;
    /// assert_eq!(tree.to_string(), "(a:0.25,b)r;");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex), [`NoEdge`](crate::ErrorKind::NoEdge),
    /// [`InvalidLength`](crate::ErrorKind::InvalidLength), [`Limit`](crate::ErrorKind::Limit).
    pub fn set_length(&mut self, u: u32, v: u32, length: Option<f64>) -> Result<()> {
        self.ask(|forest| forest.step(u, v))?;
        let forest = self.trees.edit();
        Ok(match length {
            Some(length) => forest.set_length(u, v, length),
            None => forest.clear_length(u, v),
        }?)
    }

    /// Sets the value of a vertex. One lookup; a forest's first value takes O(*n*), and 8 bytes a vertex.
    ///
    /// ```
    /// let mut tree = succinct_ett_named::NamedForest::from_newick("((a,b)c,d)r;")?;
    /// let [a, c, r] = [tree.find("a")?, tree.find("c")?, tree.find("r")?];
    /// tree.set_value(a, 5)?;
    /// tree.set_value(r, 2)?;
    /// assert_eq!((tree.value(a)?, tree.side_sum(c, r)?, tree.tree_sum(a)?), (5, 5, 7));
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex).
    pub fn set_value(&mut self, vertex: u32, value: i64) -> Result<()> {
        self.ensure(vertex)?;
        Ok(self.trees.thaw_with_values().set_value(vertex, value)?)
    }

    /// Makes a vertex the root of its tree, with its former parent as its last child. A few lookups.
    ///
    /// Every vertex keeps its id, label and comments, and every edge its length. To root a phylogeny, whose support
    /// values and comments on edges must move, use [`reroot`](Self::reroot).
    ///
    /// ```
    /// let mut tree = succinct_ett_named::NamedForest::from_newick("((a,b)c:3,d)r;")?;
    /// tree.set_root(tree.find("c")?)?;
    /// assert_eq!(tree.to_string(), "(a,b,(d)r:3)c;");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex).
    pub fn set_root(&mut self, vertex: u32) -> Result<()> {
        self.ensure(vertex)?;
        self.roots.set_root(&*self.trees.view(), vertex)
    }
}

pub(crate) fn ensure_length(length: f64) -> Result<()> {
    match length {
        _ if length.abs() <= MAX_LENGTH => Ok(()),
        _ if length.is_finite() => Err(succinct_ett::Error::LengthTooLarge.into()),
        _ => Err(succinct_ett::Error::LengthNotFinite.into()),
    }
}
