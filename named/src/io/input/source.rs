//! Raw bytes, with gzip undone.

use std::fmt;
use std::io::{self, Cursor, Read};
use std::rc::Rc;

use bytes::Bytes;
use succinct_ett_snapshot::{self as snapshot, AlignedBytes, Info, Kind};

use super::gzip::{GZIP_MAGIC, Gunzip, GzipState, cause_of};
use super::journal::Journal;
use crate::error::{ErrorKind, Result};
use crate::note::Note;

/// This many bytes are always read at the start. They tell encodings apart, and hold the first half of a snapshot's magic
/// number, which no text starts with. No script command is shorter, so reading them never delays a typed one.
const MIN_HEAD_BYTES: usize = 4;

/// This many bytes hold a snapshot's header, with some to spare.
const HEADER_BYTES: usize = 256;

/// What a [`Reader`](crate::Reader) reads: text or a snapshot, compressed with gzip or not.
///
/// Any [`Read`] converts into one, and needs no buffer. [`in_place`](Self::in_place) makes one of a mapped file.
///
/// An input has no path, so a snapshot is read **without its journal**, as of the last checkpoint. To read the latest commit of a
/// [`Store`](succinct_ett_snapshot::Store), checkpoint it first. Or [`load`](succinct_ett_snapshot::Store::load) the commit, and read what
/// [`to_bytes`](succinct_ett_snapshot::to_bytes) makes of its forest and its user's bytes.
///
/// No stretch of gzip may swell to more than 100 times its size plus 32 MiB. For a snapshot, and for parentheses that are
/// read as a shape, that is 256 MiB. Reading then fails with [`Limit`](crate::ErrorKind::Limit). To read such a file all the
/// same, pass a reader that decompresses it.
pub struct Input<'a> {
    head: Vec<u8>,
    rest: Box<dyn Read + 'a>,
    /// All the bytes, if they can be used where they lie.
    in_place: Option<Bytes>,
    may_be_compressed: bool,
    pub(crate) journal: Journal,
    pub(super) gzip: Rc<GzipState>,
}

/// What an [`Input`] holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Content {
    /// Anything but a snapshot.
    Text,
    /// A snapshot of a forest with ids, or one whose header is damaged.
    Snapshot,
    /// A snapshot of a forest without ids. [`Reader::read_shape`](crate::Reader::read_shape) leaves it so.
    ShapeSnapshot,
    /// A snapshot of a graph, for [`Reader::read_graph`](crate::Reader::read_graph).
    GraphSnapshot,
    /// A snapshot of a plane graph, which only [`Reader::summarize_graph`](crate::Reader::summarize_graph) reads.
    PlaneSnapshot,
}

impl<'a, R: Read + 'a> From<R> for Input<'a> {
    fn from(reader: R) -> Self {
        Self {
            head: Vec::new(),
            rest: Box::new(reader),
            in_place: None,
            may_be_compressed: true,
            journal: Journal::default(),
            gzip: Rc::default(),
        }
    }
}

impl<'a> Input<'a> {
    /// Bytes that the forest keeps and queries where they lie, if they are a snapshot that starts at a multiple of 16,
    /// as a [mapped](crate::map) file does. Any others are read as from a reader. O(1).
    ///
    /// ```
    /// use succinct_ett_named::{Input, NamedForest, Reader, map};
    ///
    /// let folder = tempfile::tempdir()?;
    /// let path = folder.path().join("tree.ett");
    /// NamedForest::from_newick("(a:1,b:2);")?.save(&path)?;
    ///
    /// // SAFETY: nothing changes this file while it is mapped.
    /// let file = unsafe { map(&path)? };
    /// let (tree, _) = Reader::new().read(Input::in_place(file))?;
    /// assert_eq!(tree.length(tree.find("b")?)?, Some(2.0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn in_place(bytes: impl AsRef<[u8]> + Send + 'static) -> Self {
        let bytes = Bytes::from_owner(bytes);
        Self { in_place: is_aligned(&bytes).then(|| bytes.clone()), ..Cursor::new(bytes).into() }
    }

    /// Looks at the first bytes, without using them up. O(1).
    ///
    /// ```
    /// use succinct_ett_named::{Content, Input};
    ///
    /// assert_eq!(Input::from("(a,b);".as_bytes()).content()?, Content::Text);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::Read`](crate::ErrorKind::Read).
    pub fn content(&mut self) -> Result<Content> {
        let start = self.head(0)?.get(..MIN_HEAD_BYTES);
        if start.is_none_or(|start| matches!(Info::read(start), Err(snapshot::Error::NotASnapshot))) {
            return Ok(Content::Text);
        }
        Ok(match Info::read(&AlignedBytes::from(self.head(HEADER_BYTES)?)).map(|info| info.kind()) {
            Ok(Kind::Forest | Kind::Weighted) => Content::ShapeSnapshot,
            Ok(Kind::Graph) => Content::GraphSnapshot,
            Ok(Kind::Plane) => Content::PlaneSnapshot,
            _ => Content::Snapshot,
        })
    }

    /// The first bytes: at least `len`, unless the stream is shorter.
    pub(crate) fn head(&mut self, len: usize) -> Result<&[u8]> {
        if std::mem::take(&mut self.may_be_compressed) && self.head(0)?.starts_with(GZIP_MAGIC) {
            let compressed = std::mem::replace(self, io::empty().into()).into_reader();
            let gzip = Rc::clone(&self.gzip);
            (self.rest, self.may_be_compressed) = (Box::new(Gunzip::new(compressed, gzip)), false);
        }
        let missing = len.max(MIN_HEAD_BYTES).saturating_sub(self.head.len());
        let read = self.rest.by_ref().take(missing as u64).read_to_end(&mut self.head).map_err(cause_of)?;
        if read < missing {
            // A terminal reports its end once, and would wait if it were read again.
            self.rest = Box::new(io::empty());
        }
        Ok(&self.head)
    }

    /// Call [`Self::head`] first, which undoes gzip.
    pub(crate) fn into_reader(self) -> Box<dyn Read + 'a> {
        Box::new(Cursor::new(self.head).chain(self.rest))
    }

    /// The bytes of a snapshot, aligned. A stream is read up to the length that its header states, and one byte more to
    /// see that it ends there.
    pub(crate) fn into_snapshot_bytes(mut self, notes: &mut Vec<Note>) -> Result<Bytes> {
        let head = AlignedBytes::from(self.head(HEADER_BYTES)?);
        if let Some(bytes) = self.in_place {
            return Ok(bytes);
        }
        let (length, gzip) = (Info::read(&head)?.length(), Rc::clone(&self.gzip));
        gzip.set_compact(true);
        let mut bytes = Vec::new();
        self.into_reader().take(length.saturating_add(1)).read_to_end(&mut bytes).map_err(cause_of)?;
        if bytes.len() as u64 > length {
            let message = format!("the snapshot ends after {length} bytes, but more follow");
            return Err(ErrorKind::Snapshot.cause(message).into());
        }
        notes.extend(gzip.note_on_trailing_bytes("the snapshot"));
        bytes.shrink_to_fit();
        // Most allocators align a large block well enough, which saves a second copy of it.
        Ok(if is_aligned(&bytes) { bytes.into() } else { Bytes::from_owner(AlignedBytes::from(&bytes[..])) })
    }
}

fn is_aligned(bytes: &[u8]) -> bool {
    bytes.as_ptr().addr().is_multiple_of(16)
}

impl fmt::Debug for Input<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Input").field("is_in_place", &self.in_place.is_some()).finish_non_exhaustive()
    }
}
