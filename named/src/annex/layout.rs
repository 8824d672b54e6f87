//! The bytes that this crate attaches to a snapshot. `docs/snapshot-format.md` specifies them, and they are kept for good.

use bytes::{Buf, Bytes};

use super::column::Column;
use crate::advice::PROGRAM;
use crate::error::{Cause, excerpt};
use crate::note::{Note, NoteKind};

const MAGIC: &[u8; 8] = b"ettannex";
const VERSION: u32 = 2;

/// A column's name. A reader may skip one that it does not know only if it starts with a small letter.
pub type Key = [u8; 4];

/// The bytes of the annex, as pieces to write in order. The pieces share the columns' memory.
pub fn encode(columns: &mut dyn Iterator<Item = (Key, Column)>) -> Vec<Bytes> {
    let columns = by_key(columns);
    let head = [&MAGIC[..], &VERSION.to_le_bytes(), &(columns.len() as u32).to_le_bytes()].concat();
    let columns = columns.into_iter().flat_map(|(key, column)| {
        let head = [&key[..], &[column.width() as u8], &(column.bytes().len() as u64).to_le_bytes()].concat();
        [head.into(), column.bytes().clone()]
    });
    std::iter::once(head.into()).chain(columns).collect()
}

/// A part of a snapshot that this release does not understand. An edit could make it wrong, so it is not saved again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unread {
    ForeignBytes,
    NewerColumns,
}

impl Unread {
    /// The note to give when a snapshot is saved without this part.
    pub fn note(self) -> Note {
        NoteKind::LeftOut.note(match self {
            Self::ForeignBytes => "the bytes that another program attached are not stored".to_owned(),
            Self::NewerColumns => format!("the columns that a newer {PROGRAM} added are not stored"),
        })
    }
}

/// The bytes that are attached to a snapshot, and what is known about them.
pub struct Attached {
    pub bytes: Bytes,
    /// Whether to leave out the checks that read a whole column.
    pub is_trusted: bool,
    /// Whether a journal shows that a store has edited the forest since they were attached.
    pub predates_commits: bool,
}

impl Attached {
    /// An annex that was just encoded.
    pub fn fresh(pieces: &[Bytes]) -> Self {
        Self { bytes: pieces.concat().into(), is_trusted: true, predates_commits: false }
    }
}

/// An annex that is being read. Each part of the forest takes its own columns out, and they share the snapshot's memory.
pub struct Annex {
    version: u32,
    is_trusted: bool,
    /// In the order of the annex. There are few, so they are searched one by one.
    columns: Vec<(Key, Column)>,
}

impl Annex {
    /// If `user_bytes` hold an annex, passes it to `take`. Returns what `take` made of it, and what was left unread.
    /// Version 1 has no keys, so `version_1_keys` names its columns in order.
    pub fn read<T, E: From<Cause>>(
        user_bytes: Bytes,
        version_1_keys: &[Key],
        is_trusted: bool,
        take: impl FnOnce(&mut Self) -> Result<T, E>,
    ) -> Result<(Option<T>, Option<Unread>), E> {
        if !user_bytes.starts_with(MAGIC) {
            return Ok((None, (!user_bytes.is_empty()).then_some(Unread::ForeignBytes)));
        }
        let mut annex = Self { is_trusted, ..Self::decode(user_bytes.slice(MAGIC.len()..), version_1_keys)? };
        let taken = take(&mut annex)?;
        if let Some(key) = annex.columns.iter().map(|(key, _)| key).find(|key| !key[0].is_ascii_lowercase()) {
            return Err(Cause::NewerColumn(excerpt(&String::from_utf8_lossy(key))).into());
        }
        Ok((Some(taken), (!annex.columns.is_empty()).then_some(Unread::NewerColumns)))
    }

    pub fn version(&self) -> u32 {
        self.version
    }

    /// Whether to leave out the checks that read a whole column.
    pub fn is_trusted(&self) -> bool {
        self.is_trusted
    }

    pub fn has(&self, key: Key) -> bool {
        self.position(key).is_some()
    }

    pub fn optional(&mut self, key: Key) -> Option<Column> {
        self.position(key).map(|index| self.columns.remove(index).1)
    }

    fn position(&self, key: Key) -> Option<usize> {
        self.columns.iter().position(|(other, _)| *other == key)
    }

    pub fn required(&mut self, key: Key) -> Result<Column, Cause> {
        self.optional(key).ok_or(Cause::DamagedAnnex("a column is missing"))
    }

    fn decode(mut bytes: Bytes, version_1_keys: &[Key]) -> Result<Self, Cause> {
        let version = bytes.try_get_u32_le().unwrap_or_default();
        let columns = match version {
            0 => return Err(Cause::DamagedAnnex("the version is missing")),
            1 => version_1_keys.iter().map(|&key| Some((key, take_column(&mut bytes)?))).collect(),
            VERSION => take_keyed_columns(&mut bytes),
            _ => return Err(Cause::NewerAnnex(version)),
        };
        let columns: Vec<_> = columns
            .filter(|_| bytes.is_empty())
            .ok_or(Cause::DamagedAnnex("the columns do not fill the space"))?;
        if version > 1 && !columns.is_sorted_by(|(before, _), (after, _)| before < after) {
            return Err(Cause::DamagedAnnex("the columns are out of order"));
        }
        Ok(Self { version, is_trusted: false, columns })
    }
}

/// An insertion sort, which is enough for so few columns and compiles to far less code than `sort`.
fn by_key(columns: &mut dyn Iterator<Item = (Key, Column)>) -> Vec<(Key, Column)> {
    let mut sorted: Vec<(Key, Column)> = Vec::new();
    for (key, column) in columns {
        sorted.insert(sorted.partition_point(|(other, _)| *other < key), (key, column));
    }
    sorted
}

fn take_keyed_columns(bytes: &mut Bytes) -> Option<Vec<(Key, Column)>> {
    let count = bytes.try_get_u32_le().ok()?;
    (0..count).map(|_| Some((bytes.try_get_u32_le().ok()?.to_le_bytes(), take_column(bytes)?))).collect()
}

fn take_column(bytes: &mut Bytes) -> Option<Column> {
    let width = bytes.try_get_u8().ok()?;
    let len = usize::try_from(bytes.try_get_u64_le().ok()?).ok().filter(|&len| len <= bytes.len())?;
    Column::from_parts(width.into(), bytes.split_to(len))
}
