//! The header and the records of a journal. `docs/journal-format.md` specifies them.

use std::ops::{Range, RangeInclusive};

use bytemuck::{Pod, Zeroable, bytes_of};
use succinct_ett::Editable;
use xxhash_rust::xxh64::xxh64;

use super::edits::{self, take};
use super::error::StoreError;

const VERSION: u32 = 1;
pub const MAGIC: [u8; 8] = *b"\x89ETJ\r\n\x1a\n";
/// The first byte of a checkpoint's record. No edit starts with it.
const CHECKPOINT: u8 = 0;

/// What tells a snapshot from all others.
#[derive(Clone, Copy, Default, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub struct SnapshotId {
    /// Its last eight bytes.
    checksum: [u8; 8],
    length: u64,
}

impl SnapshotId {
    pub fn of(snapshot: &[u8]) -> Self {
        let mut id = Self::default();
        id.extend(snapshot);
        id
    }

    /// Follows a snapshot that is written piece by piece.
    pub fn extend(&mut self, piece: &[u8]) {
        let last = &piece[piece.len().saturating_sub(8)..];
        self.checksum.rotate_left(last.len());
        self.checksum[8 - last.len()..].copy_from_slice(last);
        self.length += piece.len() as u64;
    }

    pub fn length(&self) -> u64 {
        self.length
    }
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Header {
    magic: [u8; 8],
    version: u32,
    zero: u32,
    snapshot: SnapshotId,
    /// The number of the commit that the snapshot holds.
    commit: u64,
    checksum: u64,
}

/// What comes before the payload of a record. The journal as a whole starts with a [`Header`] instead.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Head {
    payload_length: u64,
    /// The number of the latest commit, this record included.
    commit: u64,
    payload_checksum: u64,
    checksum: u64,
}

/// The checksum of a header or a head, which covers all of it but its own last field.
fn checksum_of(record: &impl Pod, seed: u64) -> u64 {
    xxh64(&bytes_of(record)[..size_of_val(record) - 8], seed)
}

/// The end of a journal, where the next record goes.
#[derive(Clone, Copy)]
pub struct End {
    /// The header's checksum. With the offset, it seeds the checksum of a head, so a record is valid only where it was written.
    key: u64,
    pub offset: u64,
    pub commit: u64,
}

impl End {
    /// The bytes of a journal without records, and its end.
    pub fn of_new(snapshot: SnapshotId, commit: u64) -> (Vec<u8>, Self) {
        let mut header = Header { magic: MAGIC, version: VERSION, zero: 0, snapshot, commit, checksum: 0 };
        header.checksum = checksum_of(&header, 0);
        (bytes_of(&header).to_vec(), Self::after(&header))
    }

    fn after(header: &Header) -> Self {
        Self { key: header.checksum, offset: size_of::<Header>() as u64, commit: header.commit }
    }

    /// The bytes of the record for the next commit, given its edits as bytes, and the end that follows it.
    pub fn with_commit(self, edits: &[u8]) -> (Vec<u8>, Self) {
        self.with_record(self.commit + 1, edits)
    }

    /// The same for the record which says that this snapshot holds all commits so far.
    pub fn with_checkpoint(self, snapshot: SnapshotId) -> (Vec<u8>, Self) {
        self.with_record(self.commit, &[&[CHECKPOINT], bytes_of(&snapshot)].concat())
    }

    fn with_record(self, commit: u64, payload: &[u8]) -> (Vec<u8>, Self) {
        let mut head = Head {
            payload_length: payload.len() as u64,
            commit,
            payload_checksum: xxh64(payload, 0),
            checksum: 0,
        };
        head.checksum = checksum_of(&head, self.key ^ self.offset);
        let record = [bytes_of(&head), payload].concat();
        let offset = self.offset + record.len() as u64;
        (record, Self { offset, commit, ..self })
    }

    /// The head at an offset of the journal, if one was written there whose number is this end's or a later one.
    fn head_at(&self, journal: &[u8], offset: usize) -> Option<Head> {
        let head: Head = take(&mut &journal[offset..])?;
        // The number is tested first, since a search for a head tries every offset.
        let is_near = head.commit.wrapping_sub(self.commit) <= journal.len() as u64;
        (is_near && head.checksum == checksum_of(&head, self.key ^ offset as u64)).then_some(head)
    }

    /// The record that starts here, as its number and its payload. It is `None` at the end of the file and at a torn tail.
    fn next_record(&self, journal: &[u8]) -> Result<Option<(u64, Range<usize>)>, StoreError> {
        // A record is synced before the next is started. So a crash can tear only the last, and a bad one with anything after it is damage.
        let start = self.offset as usize;
        let Some(head) = self.head_at(journal, start) else {
            let is_followed =
                (start + 1..journal.len()).any(|offset| self.head_at(journal, offset).is_some());
            return if is_followed {
                Err(damage(start, "each record's head has its checksum"))
            } else {
                Ok(None)
            };
        };
        let payload = start + size_of::<Head>();
        if head.payload_length > (journal.len() - payload) as u64 {
            return Ok(None);
        }
        let payload = payload..payload + head.payload_length as usize;
        match xxh64(&journal[payload.clone()], 0) == head.payload_checksum {
            true => Ok(Some((head.commit, payload))),
            false if payload.end == journal.len() => Ok(None),
            false => Err(damage(start, "each record has its checksum")),
        }
    }
}

fn damage(offset: usize, rule: &'static str) -> StoreError {
    StoreError::DamagedJournal { offset: offset as u64, rule }
}

fn read_header(mut journal: &[u8]) -> Result<Header, StoreError> {
    // A later version may have another header, so its number is read on its own.
    if let Some(found) =
        journal.strip_prefix(&MAGIC).and_then(|mut rest| take(&mut rest)).filter(|&found| found > VERSION)
    {
        return Err(StoreError::NewerJournal { found, supported: VERSION });
    }
    let is_valid = |header: &Header| {
        let is_known = (header.magic, header.version, header.zero) == (MAGIC, VERSION, 0);
        is_known && header.checksum == checksum_of(header, 0) && header.commit < 1 << 63
    };
    take(&mut journal).filter(is_valid).ok_or(damage(0, "it starts with a journal's header"))
}

/// The commits that a journal adds to its snapshot. `ett` reads them too; this is not public API.
#[derive(Default)]
pub struct Commits {
    journal: Vec<u8>,
    /// The number of the commit that the snapshot holds.
    oldest: u64,
    /// The payload of each later one.
    payloads: Vec<Range<usize>>,
    /// This is `None` if there is no journal for this snapshot.
    end: Option<End>,
    last_record: Range<usize>,
    /// Whether the journal still has commits that the snapshot holds, because a checkpoint was interrupted.
    has_folded_commits: bool,
}

impl Commits {
    /// Reads a journal, or the empty bytes that stand for none, for the snapshot with this id.
    pub(super) fn read(journal: Vec<u8>, snapshot: SnapshotId) -> Result<Self, StoreError> {
        if journal.is_empty() {
            return Ok(Self::default());
        }
        let header = read_header(&journal)?;
        let (mut end, mut payloads) = (End::after(&header), Vec::new());
        let mut oldest = (header.snapshot == snapshot).then_some(header.commit);
        let mut last_record = 0..0;
        while let Some((commit, payload)) = end.next_record(&journal)? {
            match journal[payload.clone()] {
                [CHECKPOINT, ref named @ ..]
                    if commit == end.commit && named.len() == size_of::<SnapshotId>() =>
                {
                    if named == bytes_of(&snapshot) {
                        oldest = Some(commit);
                        payloads.clear();
                    }
                }
                [1..=u8::MAX, ..] if commit == end.commit + 1 => payloads.push(payload.clone()),
                _ => {
                    return Err(damage(
                        end.offset as usize,
                        "each record is the next commit or a checkpoint",
                    ));
                }
            }
            last_record = end.offset as usize..payload.end;
            end = End { offset: payload.end as u64, commit, ..end };
        }
        match oldest {
            Some(oldest) => Ok(Self {
                journal,
                oldest,
                payloads,
                end: Some(end),
                last_record,
                has_folded_commits: oldest > header.commit,
            }),
            // A journal without commits has nothing to lose when its snapshot is replaced.
            None if payloads.is_empty() => Ok(Self::default()),
            None => Err(StoreError::ForeignJournal),
        }
    }

    /// The number of the commit that the snapshot holds, up to that of the latest.
    pub fn numbers(&self) -> RangeInclusive<u64> {
        self.oldest..=self.oldest + self.payloads.len() as u64
    }

    /// Whether the snapshot holds the latest commit.
    pub fn is_empty(&self) -> bool {
        self.payloads.is_empty()
    }

    /// The bytes after the last whole record.
    pub fn torn_bytes(&self) -> u64 {
        self.end.map_or(0, |end| self.journal.len() as u64 - end.offset)
    }

    pub(super) fn end(&self) -> Option<End> {
        self.end
    }

    /// The bytes of the last whole record, if there is one.
    pub(super) fn last_record(&self) -> &[u8] {
        &self.journal[self.last_record.clone()]
    }

    pub(super) fn has_folded_commits(&self) -> bool {
        self.has_folded_commits
    }

    /// Applies the commits up to number `last` to the snapshot's forest or graph. Returns how many edits they had.
    ///
    /// # Errors
    /// [`StoreError::NoSuchCommit`], [`StoreError::DamagedJournal`].
    pub fn replay(&self, subject: &mut impl Editable<Value: Pod>, last: u64) -> Result<u64, StoreError> {
        let (oldest, latest) = self.numbers().into_inner();
        if !self.numbers().contains(&last) {
            return Err(StoreError::NoSuchCommit { wanted: last, oldest, latest });
        }
        // Each edit comes with the offset of its record, and is `None` if it is not whole.
        let mut edits = self.payloads[..(last - oldest) as usize].iter().flat_map(|payload| {
            let (mut bytes, record) = (&self.journal[payload.clone()], payload.start - size_of::<Head>());
            std::iter::from_fn(move || (!bytes.is_empty()).then(|| (record, edits::read(&mut bytes))))
        });
        let mut count = 0;
        let applied = subject.apply_all(edits.clone().map_while(|(_, edit)| edit).inspect(|_| count += 1));
        // If nothing was refused, the batch ended either with the journal or just before an edit that is not whole.
        let (index, rule) = match applied {
            Ok(()) => (count, "a commit holds whole edits"),
            Err(refusal) => (refusal.index, "each edit applies where the last left off"),
        };
        edits.nth(index).map_or(Ok(count as u64), |(record, _)| Err(damage(record, rule)))
    }
}
