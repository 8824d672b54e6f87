//! A forest from and to lists of ids.

use succinct_ett::LabeledForest;

use super::edits::ensure_length;
use super::named::NamedForest;
use crate::annex::{Roots, next_id};
use crate::error::Result;
use crate::formats::edge_list::{Edge, RootedEdges};
use crate::storage::Trees;

impl NamedForest {
    /// A forest without names, from the parent and the length of each id in turn. A root has no parent, and may have a length. Trees
    /// and children are in the order of their ids. O(*n* log *n*).
    ///
    /// ```
    /// use succinct_ett_named::NamedForest;
    ///
    /// let parents = [(Some(2), Some(0.5)), (Some(2), None), (None, None)];
    /// let tree = NamedForest::from_parents(parents)?.with_names(["a", "b", "r"])?;
    /// assert_eq!(tree.to_string(), "(a:0.5,b)r;");
    /// assert_eq!(tree.parents(), parents);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex), [`Cycle`](crate::ErrorKind::Cycle),
    /// [`InvalidLength`](crate::ErrorKind::InvalidLength), [`Limit`](crate::ErrorKind::Limit).
    pub fn from_parents(parents: impl IntoIterator<Item = (Option<u32>, Option<f64>)>) -> Result<Self> {
        let (mut edges, mut roots) = (Vec::new(), Vec::new());
        for (index, (parent, length)) in parents.into_iter().enumerate() {
            let vertex = next_id(index)?;
            length.map_or(Ok(()), ensure_length)?;
            let rows = if parent.is_some() { &mut edges } else { &mut roots };
            rows.push(Edge::new([vertex, parent.unwrap_or(vertex)], 0, length));
        }
        Self::from_edges(RootedEdges::of_parents(edges, roots)?)
    }

    /// The core's forest with its ids and lengths, and without names. Each tree is rooted at its lowest id, and starts with the lowest
    /// neighbour of that. O(*n*), and a few lookups for each tree.
    ///
    /// ```
    /// let path = succinct_ett::LabeledForest::from_edges(3, [(2, 1), (2, 0)])?;
    /// assert_eq!(succinct_ett_named::NamedForest::from_forest(path).edges(), [(0, 2), (2, 1)]);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    #[must_use]
    pub fn from_forest(forest: LabeledForest) -> Self {
        let trees = Trees::Plain(forest);
        let roots = Roots::lowest_ids(&*trees.view()).expect("it asks only about the forest's own vertices");
        Self { trees, roots, ..Self::default() }
    }

    /// The [`parent`](Self::parent) and the [`length`](Self::length) of each id below [`id_bound`](Self::id_bound). A free id has
    /// neither. O(*n*), and a few lookups for each tree. [`from_parents`](Self::from_parents) has an example.
    #[must_use]
    pub fn parents(&self) -> Vec<(Option<u32>, Option<f64>)> {
        let mut parents = vec![(None, None); self.id_bound() as usize];
        self.visit_all(&mut |visit| parents[visit.vertex as usize] = (visit.parent, visit.length));
        parents
    }

    /// The ids of all vertices, ascending. O([`id_bound`](Self::id_bound)).
    ///
    /// ```
    /// let mut tree = succinct_ett_named::NamedForest::from_newick("a; b; c;")?;
    /// tree.remove_vertex(1)?;
    /// assert!(tree.vertices().eq([0, 2]) && tree.id_bound() == 3);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    pub fn vertices(&self) -> impl Iterator<Item = u32> {
        self.trees.ids()
    }

    /// Every id is below this. O(1). [`vertices`](Self::vertices) has an example.
    #[must_use]
    pub fn id_bound(&self) -> u32 {
        self.trees.view().id_bound()
    }

    /// Each edge as `(parent, child)`, with the children in preorder. It costs as much as [`parents`](Self::parents).
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("((a)b,c)r;")?;
    /// assert_eq!(tree.edges(), [(0, 1), (1, 2), (0, 3)]);
    /// assert!(tree.has_edge(2, 1)? && !tree.has_edge(2, 0)?);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    #[must_use]
    pub fn edges(&self) -> Vec<(u32, u32)> {
        let mut edges = Vec::with_capacity((self.vertex_count() - self.tree_count()) as usize);
        self.visit_all(&mut |visit| edges.extend(visit.parent.map(|parent| (parent, visit.vertex))));
        edges
    }

    /// Whether an edge joins `u` and `v`, whichever is the parent. A few scans. [`edges`](Self::edges) has an example.
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex).
    pub fn has_edge(&self, u: u32, v: u32) -> Result<bool> {
        self.ask(|forest| forest.has_edge(u, v))
    }
}
