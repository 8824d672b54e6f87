//! From names to vertices, and from vertices to what they carry.

use hashbrown::HashSet;

use super::named::NamedForest;
use crate::annex::Comments;
use crate::error::Result;

impl NamedForest {
    /// The one vertex with this name. Names are compared exactly, so `a_b` is not `a b`. O(log *n*), also for an unknown
    /// name; the error for a repeated one counts its vertices. [`select`](Self::select) suggests near names, and this does not.
    ///
    /// If no vertex has the name, it may be what a table called a vertex that was then named by
    /// [`Reader::name_column`](crate::Reader::name_column) or [`Reader::taxon_names`](crate::Reader::taxon_names).
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("(a,b)r;")?;
    /// assert_eq!(tree.find("b")?, 2);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownName`](crate::ErrorKind::UnknownName), [`RepeatedName`](crate::ErrorKind::RepeatedName).
    pub fn find(&self, name: &str) -> Result<u32> {
        Ok(self.names.find(name)?)
    }

    /// Every vertex with this name, in any tree, by the rules of [`find`](Self::find). O(log *n*), and O(1) each, or
    /// O(log *n*) each if vertices with the name were removed.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("(a,b); (b,c);")?;
    /// assert!(tree.find_all("b").eq([2, 4]));
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    pub fn find_all(&self, name: &str) -> impl Iterator<Item = u32> + use<'_> {
        self.names.ids_named(name)
    }

    /// The vertices that a list of names means, in all trees, for pruning, clades and outgroups. A name that some leaf has
    /// means only leaves, since a support value may spell the same. Takes a lookup for each vertex.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("((1,2)3,3)r;")?;
    /// assert_eq!(tree.select(["3", "r"])?, [4, 0]);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownName`](crate::ErrorKind::UnknownName), which [lists](crate::Error::unknown_names) them all. It reads every
    /// name, to suggest near ones.
    pub fn select(&self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Vec<u32>> {
        let given = Vec::from_iter(names);
        let (mut selected, mut unknown, mut seen) = (Vec::new(), Vec::new(), HashSet::new());
        let names: Vec<&str> = given.iter().map(AsRef::as_ref).filter(|&name| seen.insert(name)).collect();
        for (&name, sole) in names.iter().zip(self.names.sole_ids(&names)) {
            let mut named: Vec<_> = sole.map_or_else(|| self.find_all(name).collect(), |vertex| vec![vertex]);
            let is_leaf = |&vertex: &u32| self.is_leaf(vertex).unwrap_or_default();
            if named.is_empty() {
                unknown.push(name.to_owned());
            } else if named.len() > 1 && named.iter().any(is_leaf) {
                named.retain(is_leaf);
            }
            selected.append(&mut named);
        }
        if unknown.is_empty() {
            Ok(selected)
        } else {
            Err(self.names.unknown_with_suggestions(unknown).into())
        }
    }

    /// The name of a vertex, if it has one. O(1).
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("(a,b);")?;
    /// assert_eq!((tree.name(0)?, tree.name(1)?), (None, Some("a")));
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex).
    pub fn name(&self, vertex: u32) -> Result<Option<&str>> {
        self.ensure(vertex).map(|()| Some(self.names.get(vertex)).filter(|name| !name.is_empty()))
    }

    /// The comments on a vertex and on its length, in order and without their brackets. Linear in their text.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("(a[&height=0]:1[&&NHX:S=human],b);")?;
    /// assert!(tree.comments(1)?.eq(["&height=0", "&&NHX:S=human"]));
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex).
    pub fn comments(&self, vertex: u32) -> Result<impl Iterator<Item = &str>> {
        self.ensure(vertex).map(|()| unbracketed(Comments::of_record(self.comments.record(vertex)).places()))
    }

    /// The name that NEXUS gave to the tree of `vertex`. One lookup.
    ///
    /// ```
    /// let nexus = "#NEXUS begin trees; tree best = [&R] (a,b); end;";
    /// let (forest, _) = succinct_ett_named::Reader::new().read(nexus.as_bytes())?;
    /// assert_eq!(forest.tree_name(0)?, Some("best"));
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex).
    pub fn tree_name(&self, vertex: u32) -> Result<Option<&str>> {
        let preamble = self.preamble(self.tree_of(vertex)?.1);
        Ok(Some(preamble.title.text).filter(|name| !name.is_empty()))
    }

    /// The comments before the tree of `vertex`, without their brackets. One lookup.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("[&R] (a,b);")?;
    /// assert!(tree.tree_comments(0)?.eq(["&R"]));
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex).
    pub fn tree_comments(&self, vertex: u32) -> Result<impl Iterator<Item = &str>> {
        let preamble = self.preamble(self.tree_of(vertex)?.1);
        Ok(unbracketed([preamble.title_comments, preamble.comments]))
    }

    /// The value of a vertex, which is 0 until it is set. O(1). [`set_value`](Self::set_value) has an example.
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex).
    pub fn value(&self, vertex: u32) -> Result<i64> {
        self.ensure(vertex).map(|()| self.trees.value(vertex).unwrap_or(0))
    }
}

fn unbracketed<const N: usize>(places: [&str; N]) -> impl Iterator<Item = &str> {
    places
        .into_iter()
        .flat_map(Comments::each)
        .filter_map(|comment| comment.strip_prefix('[')?.strip_suffix(']'))
}
