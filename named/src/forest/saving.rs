//! A named forest as a snapshot and its annex.

use std::io::Write;
use std::path::Path;

use bytes::Bytes;
use succinct_ett_snapshot as snapshot;

use super::named::NamedForest;
use crate::annex::layout::{self, Annex, Unread};
use crate::annex::{CommentTable, Names, Preambles, Roots};
use crate::error::{Cause, Error, Result};
use crate::note::Note;
use crate::storage::{Trees, with_forest};

impl NamedForest {
    /// Saves a snapshot atomically, as [`succinct_ett_snapshot::save`] does. Every later release opens it. Returns a note
    /// if the forest came from a snapshot with parts that this release does not know, and so leaves out.
    /// O(*n*), and sorts the names if they are not sorted yet. [`Input::in_place`](crate::Input::in_place) has an example.
    ///
    /// # Errors
    /// [`Write`](crate::ErrorKind::Write).
    pub fn save(&self, path: impl AsRef<Path>) -> Result<Vec<Note>> {
        self.saved(snapshot::replace(path.as_ref(), |mut file| self.write_to(&mut file)))
    }

    /// As [`save`](Self::save), to any writer, which needs no buffer.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("(a:1,b[note]:2)r;")?;
    /// let mut snapshot = Vec::new();
    /// tree.write_snapshot(&mut snapshot)?;
    /// let (again, _) = succinct_ett_named::Reader::new().read(&snapshot[..])?;
    /// assert_eq!(again.to_string(), "(a:1,b[note]:2)r;");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Write`](crate::ErrorKind::Write).
    pub fn write_snapshot(&self, mut writer: impl Write) -> Result<Vec<Note>> {
        self.saved(self.write_to(&mut writer))
    }

    /// The same forest on the heap, which no longer holds the bytes that it was read from in place. Windows needs that
    /// before a forest is saved over its own file. O(*n*).
    ///
    /// ```
    /// use succinct_ett_named::{Input, NamedForest, Reader};
    ///
    /// let mut snapshot = Vec::new();
    /// NamedForest::from_newick("(a,b)r;")?.write_snapshot(&mut snapshot)?;
    /// let (tree, _) = Reader::new().read(Input::in_place(snapshot))?;
    /// assert_eq!(tree.into_owned()?.to_string(), "(a,b)r;");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Snapshot`](crate::ErrorKind::Snapshot), if a trusted one is damaged.
    pub fn into_owned(mut self) -> Result<Self> {
        let annex = self.annex().concat().into();
        self.trees.thaw();
        Ok(Self { unread: self.unread, ..Self::from_stored(self.trees, annex, true)? })
    }

    /// Joins a snapshot's forest to the bytes that were attached to it, whoever wrote those.
    pub(crate) fn from_stored(trees: Trees, user_bytes: Bytes, is_trusted: bool) -> Result<Self> {
        let version_1_keys = [&[Roots::KEY][..], &Names::VERSION_1_KEYS].concat();
        let (parts, unread) = Annex::read(user_bytes, &version_1_keys, is_trusted, |annex| {
            with_forest!(&trees, |forest| Ok::<_, Error>(Self {
                names: Names::from_annex(annex, &|id| forest.contains(id))?,
                comments: CommentTable::from_annex(annex, &|id| forest.contains(id))?,
                preambles: Preambles::from_annex(annex, forest.tree_count())?,
                roots: Roots::from_annex(annex, forest)?,
                ..Self::default()
            }))
        })?;
        let parts = match parts {
            Some(parts) => parts,
            None => {
                Self { roots: with_forest!(&trees, |forest| Roots::lowest_ids(forest))?, ..Self::default() }
            }
        };
        Ok(Self { trees, unread, ..parts })
    }

    fn write_to(&self, writer: &mut dyn Write) -> std::io::Result<()> {
        // Thawing gives the forest of a version-1 snapshot the path index.
        let mut indexed =
            with_forest!(&self.trees, |forest| !forest.has_path_index()).then(|| self.trees.clone());
        indexed.iter_mut().for_each(|trees| _ = trees.thaw());
        let annex = self.annex();
        let annex: Vec<_> = annex.iter().map(|piece| &piece[..]).collect();
        with_forest!(indexed.as_ref().unwrap_or(&self.trees), |forest| snapshot::write_pieces(
            forest, &annex, writer
        ))
    }

    fn saved(&self, outcome: std::io::Result<()>) -> Result<Vec<Note>> {
        outcome.map_err(Cause::Save)?;
        Ok(self.unread.map(Unread::note).into_iter().collect())
    }

    fn annex(&self) -> Vec<Bytes> {
        let preambles = self.preambles.to_columns(self.roots.iter().map(|(_, rank)| rank));
        let texts = self.names.to_columns().chain(self.comments.to_columns());
        layout::encode(texts.chain(preambles).chain([self.roots.to_column()]))
    }
}
