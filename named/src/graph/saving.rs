//! A named graph as a snapshot and its annex.

use std::io::{self, Write};
use std::path::Path;

use bytes::Bytes;
use succinct_ett_snapshot as snapshot;

use super::named::NamedGraph;
use crate::annex::layout::{self, Annex, Attached, Unread};
use crate::annex::{Ids, Names, stamp};
use crate::error::{Cause, Result};
use crate::note::{Note, NoteKind};
use crate::storage::Network;

impl NamedGraph {
    /// Saves a snapshot atomically, as [`NamedForest::save`](crate::NamedForest::save) does. Linear, but for sorting the
    /// names and each vertex's edges.
    ///
    /// ```
    /// let (graph, _) = succinct_ett_named::Reader::new().read_graph("a b\nb c\nc a\nc d\n".as_bytes())?;
    /// let folder = tempfile::tempdir().unwrap();
    /// graph.save(folder.path().join("ring.ett"))?;
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Write`](crate::ErrorKind::Write).
    pub fn save(&self, path: impl AsRef<Path>) -> Result<Vec<Note>> {
        let saved = snapshot::replace_unless_store(path.as_ref(), |mut file| self.write_to(&mut file));
        Ok(saved.map(|()| self.losses()).map_err(Cause::Save)?)
    }

    /// As [`save`](Self::save), to any writer, which needs no buffer.
    ///
    /// ```
    /// let (graph, _) = succinct_ett_named::Reader::new().read_graph("a b\nb c\nc a\nc d\n".as_bytes())?;
    /// let mut snapshot = Vec::new();
    /// graph.write_snapshot(&mut snapshot)?;
    /// assert_eq!(succinct_ett_named::Reader::new().read_graph(&snapshot[..])?.0.edges(), graph.edges());
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Write`](crate::ErrorKind::Write).
    pub fn write_snapshot(&self, mut writer: impl Write) -> Result<Vec<Note>> {
        Ok(self.write_to(&mut writer).map(|()| self.losses()).map_err(Cause::Save)?)
    }

    /// The same graph on the heap, as by [`NamedForest::into_owned`](crate::NamedForest::into_owned), which has an example.
    /// O(log *n*) for each vertex and edge.
    ///
    /// # Errors
    /// [`Snapshot`](crate::ErrorKind::Snapshot), if a trusted one is damaged.
    pub fn into_owned(mut self) -> Result<Self> {
        self.network.thaw();
        let annex = Attached::fresh(&self.annex());
        Ok(Self { unread: self.unread, ..Self::from_stored(self.network, annex, &mut Vec::new())? })
    }

    /// Joins a snapshot's graph to the bytes that were attached to it, whoever wrote those.
    pub(crate) fn from_stored(network: Network, attached: Attached, notes: &mut Vec<Note>) -> Result<Self> {
        let (names, unread) =
            Annex::read(attached.bytes, &Names::VERSION_1_KEYS, attached.is_trusted, |annex| {
                let graph = network.view();
                let ids = Ids::of(&*graph);
                if !stamp::differs(annex, graph.stamp())? && !attached.predates_commits {
                    return Names::from_annex(annex, &ids);
                }
                notes.push(
                    NoteKind::Doubtful
                        .note("another program has edited the graph; names stay with their ids"),
                );
                let mut names = Names::from_annex(annex, &Ids::ANY)?;
                names.keep_only(&ids);
                Ok(names)
            })?;
        Ok(Self { network, names: names.unwrap_or_default(), unread })
    }

    fn write_to(&self, writer: &mut dyn Write) -> io::Result<()> {
        let annex = self.annex();
        let pieces: Vec<&[u8]> = annex.iter().map(AsRef::as_ref).collect();
        self.network.view().write_snapshot(&pieces, writer)
    }

    fn annex(&self) -> Vec<Bytes> {
        layout::encode(&mut self.names.to_columns().chain([stamp::to_column(self.network.view().stamp())]))
    }

    fn losses(&self) -> Vec<Note> {
        Vec::from_iter(self.unread.map(Unread::note))
    }
}
