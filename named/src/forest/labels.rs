//! Changes to the names and comments of vertices. They leave mapped trees where they are.

use super::named::NamedForest;
use crate::annex::{Comments, Ids, Names};
use crate::error::Result;

impl NamedForest {
    /// Gives a vertex a name that no other has. If [`Reader::name_column`](crate::Reader::name_column) or
    /// [`Reader::taxon_names`](crate::Reader::taxon_names) named it, its id in the table still finds it. Amortized O(log *n*).
    ///
    /// ```
    /// let mut tree = succinct_ett_named::NamedForest::from_newick("(t1,t2);")?;
    /// tree.rename(tree.find("t1")?, "Tyto alba")?;
    /// assert_eq!(tree.to_string(), "('Tyto alba',t2);");
    /// assert!(tree.rename(tree.find("t2")?, "Tyto alba").is_err());
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex), [`InvalidName`](crate::ErrorKind::InvalidName),
    /// [`RepeatedName`](crate::ErrorKind::RepeatedName), [`Limit`](crate::ErrorKind::Limit).
    pub fn rename(&mut self, vertex: u32, name: &str) -> Result<()> {
        self.ensure(vertex)?;
        Ok(self.names.rename(vertex, name)?)
    }

    /// As [`rename`](Self::rename), but the vertex may be left without a name, or share one with others. That suits a support
    /// value, or a taxon that occurs in several trees.
    ///
    /// ```
    /// let mut tree = succinct_ett_named::NamedForest::from_newick("((a,b)90,(c,d)x)r;")?;
    /// tree.set_label(tree.find("x")?, Some("90"))?;
    /// tree.set_label(tree.find("r")?, None)?;
    /// assert_eq!(tree.to_string(), "((a,b)90,(c,d)90);");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex), [`InvalidName`](crate::ErrorKind::InvalidName), [`Limit`](crate::ErrorKind::Limit).
    pub fn set_label(&mut self, vertex: u32, label: Option<&str>) -> Result<()> {
        self.ensure(vertex)?;
        Ok(self.names.set_label(vertex, label)?)
    }

    /// Replaces all names by these, which are for the ids from 0 on. An empty one stands for none, and names may repeat. Like those
    /// from a table, they are never taken for support values. Linear in the names. [`from_parents`](Self::from_parents) has an example.
    ///
    /// # Errors
    /// Those of [`set_label`](Self::set_label).
    pub fn with_names(self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let names = Names::of_given(names, &Ids::of(&*self.trees.view()))?;
        Ok(Self { names, ..self })
    }

    /// Replaces the [`comments`](Self::comments) of a vertex by these, which are given without their brackets. They keep their
    /// order. As far as that allows, one that the vertex had keeps its place in Newick, NHX follows the length, and any other follows
    /// the name. Linear in their text.
    ///
    /// ```
    /// let mut tree = succinct_ett_named::NamedForest::from_newick("(a[old]:1,b:2);")?;
    /// tree.set_comments(tree.find("a")?, ["&height=0", "&&NHX:S=human"])?;
    /// assert_eq!(tree.to_string(), "(a[&height=0]:1[&&NHX:S=human],b:2);");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex), [`InvalidComment`](crate::ErrorKind::InvalidComment),
    /// [`Limit`](crate::ErrorKind::Limit).
    pub fn set_comments<'a>(
        &mut self,
        vertex: u32,
        comments: impl IntoIterator<Item = &'a str>,
    ) -> Result<()> {
        self.ensure(vertex)?;
        let record =
            Comments::of_record(self.comments.record(vertex)).record_with(&Vec::from_iter(comments))?;
        self.comments.set_record(vertex, &record);
        Ok(())
    }
}
