//! A named forest as a snapshot and its annex.

use std::io::Write;
use std::path::Path;

use bytes::Bytes;
use succinct_ett_snapshot as snapshot;

use super::named::NamedForest;
use crate::annex::layout::{self, Annex, Attached, Unread};
use crate::annex::{CommentTable, Ids, Names, Preambles, Roots, stamp};
use crate::error::{Cause, Result};
use crate::note::{Note, NoteKind};
use crate::spelling::counted;
use crate::storage::{ForestQueries, Trees};

impl NamedForest {
    /// Saves a snapshot atomically, as [`succinct_ett_snapshot::save`] does. Every later release opens it. Returns a note
    /// if the forest came from a snapshot with parts that this release does not know, and so leaves out.
    /// O(*n*), and sorts the names if they are not sorted yet. [`Input::in_place`](crate::Input::in_place) has an example.
    ///
    /// # Errors
    /// [`Write`](crate::ErrorKind::Write), also for a file that a [`Store`](succinct_ett_snapshot::Store) has open, one whose journal has
    /// commits, or a journal.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<Vec<Note>> {
        self.saved(snapshot::replace_unless_store(path.as_ref(), |mut file| self.write_to(&mut file)))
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
        self.trees.thaw();
        let annex = Attached::fresh(&self.annex(&*self.trees.view()));
        Ok(Self { unread: self.unread, ..Self::from_stored(self.trees, annex, &mut Vec::new())? })
    }

    /// Joins a snapshot's forest to the bytes that were attached to it, whoever wrote those.
    pub(crate) fn from_stored(trees: Trees, attached: Attached, notes: &mut Vec<Note>) -> Result<Self> {
        let version_1_keys = [&[Roots::KEY][..], &Names::VERSION_1_KEYS].concat();
        let (parts, unread) = Annex::read(attached.bytes, &version_1_keys, attached.is_trusted, |annex| {
            let forest = trees.view();
            if stamp::differs(annex, forest.stamp())? || attached.predates_commits {
                Self::mended_parts(annex, &*forest, notes)
            } else {
                Self::parts(annex, &*forest)
            }
        })?;
        let parts = match parts {
            Some(parts) => parts,
            None => Self { roots: Roots::lowest_ids(&*trees.view())?, ..Self::default() },
        };
        Ok(Self { trees, unread, ..parts })
    }

    /// All but the trees, from an annex that was written for `forest` as it is.
    fn parts(annex: &mut Annex, forest: &dyn ForestQueries) -> Result<Self> {
        let ids = Ids::of(forest);
        Ok(Self {
            names: Names::from_annex(annex, &ids)?,
            comments: CommentTable::from_annex(annex, &ids)?,
            preambles: Preambles::from_annex(annex, forest.tree_count())?,
            roots: Roots::from_annex(annex, forest)?,
            ..Self::default()
        })
    }

    /// The same from an annex that was written before another program edited `forest`. It must still be sound in itself.
    fn mended_parts(annex: &mut Annex, forest: &dyn ForestQueries, notes: &mut Vec<Note>) -> Result<Self> {
        let mut names = Names::from_annex(annex, &Ids::ANY)?;
        let mut comments = CommentTable::from_annex(annex, &Ids::ANY)?;
        names.keep_only(&Ids::of(forest));
        comments.keep_only(&Ids::of(forest));
        let mended = Roots::mended_from_annex(annex, forest)?;
        let kept = mended.kept_ranks.len() as u64;
        let preambles =
            Preambles::from_annex(annex, mended.listed)?.of_ranks(&mut mended.kept_ranks.into_iter());

        let mut note =
            "another program has edited the forest; names and comments stay with their ids".to_owned();
        if kept < mended.listed {
            let roots = counted(mended.listed - kept, "former root", "former roots");
            note += &format!("; dropped {roots}, with any tree's name, comments or root length");
        }
        if kept < forest.tree_count() {
            let trees = counted(forest.tree_count() - kept, "tree", "trees");
            note += &format!("; rooted {trees} at the lowest id");
        }
        notes.push(NoteKind::Doubtful.note(note));
        Ok(Self { names, comments, preambles, roots: Roots::new(&mended.roots), ..Self::default() })
    }

    fn write_to(&self, writer: &mut dyn Write) -> std::io::Result<()> {
        // Thawing gives the forest of a version-1 snapshot the path index.
        let mut indexed = (!self.trees.view().has_path_index()).then(|| self.trees.clone());
        indexed.iter_mut().for_each(|trees| _ = trees.thaw());
        let forest = indexed.as_ref().unwrap_or(&self.trees).view();
        let annex = self.annex(&*forest);
        let pieces: Vec<&[u8]> = annex.iter().map(AsRef::as_ref).collect();
        forest.write_snapshot(&pieces, writer)
    }

    fn saved(&self, outcome: std::io::Result<()>) -> Result<Vec<Note>> {
        outcome.map_err(Cause::Save)?;
        Ok(self.unread.map(Unread::note).into_iter().collect())
    }

    /// The annex to attach to `forest`, which is this one's trees or a copy of them.
    fn annex(&self, forest: &dyn ForestQueries) -> Vec<Bytes> {
        let preambles = self.all_preambles().into_columns();
        let texts = self.names.to_columns().chain(self.comments.to_columns());
        layout::encode(
            &mut texts.chain(preambles).chain([self.roots.to_column(), stamp::to_column(forest.stamp())]),
        )
    }
}
