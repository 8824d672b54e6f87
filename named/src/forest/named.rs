//! The parts of a named forest.

use std::fmt;

use succinct_ett::LabeledForest;

use crate::annex::layout::Unread;
use crate::annex::{CommentTable, CopiedPreamble, Names, PreambleList, Preambles, Root, Roots};
use crate::error::{Cause, Result};
use crate::forks::FarForks;
use crate::formats::edge_list::RootedEdges;
use crate::sink::Preamble;
use crate::storage::{ForestQueries, Trees};

/// Ordered, rooted trees whose vertices have `u32` ids and may have names, comments and `i64` values, and whose edges
/// may have lengths.
///
/// It takes about 9 bytes a vertex, 9 more with lengths, and the text of the names with 11 bytes each. A name
/// from [`add_vertex`](Self::add_vertex) takes up to 7 more, and once the forest is edited, each tree takes 20 to 35. If it was read
/// [in place](crate::Input::in_place), its first link, cut or change of a length or value copies the trees to the heap in O(*n*). Names and
/// comments stay where they are, so it holds those bytes until [`into_owned`](Self::into_owned).
///
/// # Costs
/// A *lookup* is O(log *n*) and a few of the core's [scans](succinct_ett#costs). Whatever depends on the root also finds
/// that: in one lookup while ids are in preorder, and otherwise in one for each tree of the same size, at most √*n*. The first edit
/// lists the trees, and so does the first such query unless ids are in preorder. The first search by name in a forest read from text may sort the names.
///
/// ```
/// let mut tree = succinct_ett_named::NamedForest::from_newick("((cat:2,lion:1)felids:3,dog:6)carnivores;")?;
/// let (cat, dog) = (tree.find("cat")?, tree.find("dog")?);
/// assert_eq!(tree.path_length(cat, dog)?, 11.0);
/// assert_eq!(tree.name(tree.mrca([cat, dog])?)?, Some("carnivores"));
///
/// let lynx = tree.add_vertex("lynx")?;
/// tree.link(lynx, tree.find("felids")?, Some(1.5))?;
/// assert_eq!(tree.to_string(), "((cat:2,lion:1,lynx:1.5)felids:3,dog:6)carnivores;");
/// # Ok::<(), succinct_ett_named::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct NamedForest {
    pub(crate) trees: Trees,
    pub(crate) roots: Roots,
    pub(crate) names: Names,
    pub(crate) comments: CommentTable,
    pub(crate) preambles: Preambles,
    pub(crate) unread: Option<Unread>,
    pub(crate) forks: FarForks,
}

impl NamedForest {
    /// A forest without vertices. O(1).
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// The number of vertices. O(1).
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("(a,b)r; c;")?;
    /// assert_eq!((tree.vertex_count(), tree.tree_count()), (4, 2));
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    #[must_use]
    pub fn vertex_count(&self) -> u64 {
        self.trees.view().vertex_count()
    }

    /// The number of trees, isolated vertices included. O(1). [`vertex_count`](Self::vertex_count) has an example.
    #[must_use]
    pub fn tree_count(&self) -> u64 {
        self.trees.view().tree_count()
    }

    /// Whether a vertex has this id. O(1).
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("(a,b)r;")?;
    /// assert!(tree.contains(2) && !tree.contains(3));
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    #[must_use]
    pub fn contains(&self, vertex: u32) -> bool {
        self.trees.view().contains(vertex)
    }

    /// The core's forest on the same ids, with the lengths, and without roots, names, comments or values. O(*n*).
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("(a:1,b:2)r;")?;
    /// assert_eq!(tree.into_forest().length(0, 2)?, Some(2.0));
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    #[must_use]
    pub fn into_forest(self) -> LabeledForest {
        self.trees.into_plain()
    }

    pub(crate) fn from_edges(edges: RootedEdges) -> Result<Self> {
        let (trees, roots, names, preambles) = edges.into_parts()?;
        Ok(Self { trees, roots, names, preambles, ..Self::default() })
    }

    /// Whether any edge has a length, or ever had one. O(1).
    ///
    /// ```
    /// use succinct_ett_named::NamedForest;
    ///
    /// assert!(NamedForest::from_newick("(a:1,b);")?.has_lengths());
    /// assert!(!NamedForest::from_newick("(a,b);")?.has_lengths());
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    #[must_use]
    pub fn has_lengths(&self) -> bool {
        self.trees.view().may_have_lengths()
    }

    /// Whether it has lengths or comments.
    pub(crate) fn has_annotations(&self) -> bool {
        self.has_lengths()
            || self.comments.to_columns().chain(self.all_preambles().into_columns()).next().is_some()
    }

    /// What stands before the tree with this rank.
    pub(crate) fn preamble(&self, rank: u64) -> Preamble<'_> {
        self.roots.copied_preamble(rank).map_or_else(|| self.preambles.get(rank), CopiedPreamble::get)
    }

    /// The length of the root of the tree with this rank.
    pub(crate) fn root_length(&self, rank: u64) -> Option<f64> {
        self.roots
            .copied_preamble(rank)
            .map_or_else(|| self.preambles.root_length(rank), |own| own.root_length)
    }

    /// Those two for each tree, in order.
    pub(super) fn all_preambles(&self) -> Preambles {
        let mut list = PreambleList::default();
        self.roots.iter().for_each(|(_, rank)| list.push(self.preamble(rank), self.root_length(rank)));
        list.finish()
    }

    pub(crate) fn ensure(&self, vertex: u32) -> Result<()> {
        if self.contains(vertex) { Ok(()) } else { Err(Cause::UnknownId(vertex).into()) }
    }

    pub(crate) fn root_of(&self, vertex: u32) -> Result<Root> {
        Ok(self.tree_of(vertex)?.0)
    }

    /// The root and the rank of the tree that holds `vertex`.
    pub(crate) fn tree_of(&self, vertex: u32) -> Result<(Root, u64)> {
        let forest = self.trees.view();
        if forest.contains(vertex) {
            self.roots.tree_of(&*forest, vertex)
        } else {
            Err(Cause::UnknownId(vertex).into())
        }
    }

    /// Runs a query on the core's forest. If it fails, the error gives the vertices by name.
    pub(super) fn ask<T>(
        &self,
        query: impl FnOnce(&dyn ForestQueries) -> Result<T, succinct_ett::Error>,
    ) -> Result<T> {
        query(&*self.trees.view()).map_err(|error| self.names.explain(error))
    }
}

impl fmt::Debug for NamedForest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("NamedForest")
            .field("vertices", &self.vertex_count())
            .field("trees", &self.tree_count())
            .finish_non_exhaustive()
    }
}
