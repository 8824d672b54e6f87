//! Raw bytes, with gzip undone.

use std::fmt;
use std::io::{self, Cursor, Read};

use bytes::Bytes;
use succinct_ett_snapshot::{self as snapshot, AlignedBytes, Info, Kind};

use super::gzip::Gunzip;
use crate::error::{Cause, Result};

const GZIP_MAGIC: &[u8] = b"\x1f\x8b";

/// Enough to tell encodings apart, and for the first half of a snapshot's magic number, which no text starts with.
/// It is no longer than a command, so that a typed one is never held back.
const MIN_HEAD_BYTES: usize = 4;

/// More than a snapshot's header.
const HEADER_BYTES: usize = 256;

/// What a [`Reader`](crate::Reader) reads: text or a snapshot, compressed with gzip or not.
///
/// Any [`Read`] converts into one, and needs no buffer. [`in_place`](Self::in_place) makes one of a mapped file.
pub struct Input<'a> {
    head: Vec<u8>,
    rest: Box<dyn Read + 'a>,
    /// All the bytes, if they can be used where they lie.
    in_place: Option<Bytes>,
    may_be_compressed: bool,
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
}

impl<'a, R: Read + 'a> From<R> for Input<'a> {
    fn from(reader: R) -> Self {
        Self { head: Vec::new(), rest: Box::new(reader), in_place: None, may_be_compressed: true }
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
        let is_aligned = bytes.as_ptr().addr().is_multiple_of(16);
        Self { in_place: is_aligned.then(|| bytes.clone()), ..Cursor::new(bytes).into() }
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
            _ => Content::Snapshot,
        })
    }

    /// The first bytes: at least `len`, unless the stream is shorter.
    pub(crate) fn head(&mut self, len: usize) -> Result<&[u8]> {
        if std::mem::take(&mut self.may_be_compressed) && self.head(0)?.starts_with(GZIP_MAGIC) {
            let compressed = std::mem::replace(self, io::empty().into()).into_reader();
            *self = Self { may_be_compressed: false, ..Gunzip::new(compressed).into() };
        }
        let missing = len.max(MIN_HEAD_BYTES).saturating_sub(self.head.len());
        let read =
            self.rest.by_ref().take(missing as u64).read_to_end(&mut self.head).map_err(Cause::Read)?;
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

    /// All of it, aligned for a snapshot.
    pub(crate) fn into_bytes(mut self) -> Result<Bytes> {
        self.head(0)?;
        if let Some(bytes) = self.in_place {
            return Ok(bytes);
        }
        let mut bytes = Vec::new();
        self.into_reader().read_to_end(&mut bytes).map_err(Cause::Read)?;
        Ok(Bytes::from_owner(AlignedBytes::from(&bytes[..])))
    }
}

impl fmt::Debug for Input<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Input").field("is_in_place", &self.in_place.is_some()).finish_non_exhaustive()
    }
}
