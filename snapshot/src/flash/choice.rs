//! Finding the slot that holds the latest save. Loading reads that one, and saving keeps it, so both must choose alike.

use xxhash_rust::xxh64::Xxh64;

use super::FlashError;
use super::device::Medium;
use super::record::{RECORD_BYTES, Record};
use crate::layout::CHECKSUM_BYTES;

/// Which of a slot's two records are valid. Loading prefers them in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Valid {
    /// The slot is sealed. All before the seal was written in full, and will read the same each time.
    Both,
    /// The record may have a word that was cut short.
    RecordOnly,
    /// An erase was cut short, or the record is damaged. The seal may have a word that was cut short.
    SealOnly,
}

/// A slot with a valid record or seal.
#[derive(Clone, Copy)]
pub struct Slot {
    /// Where it starts, from the start of the first slot.
    pub offset: u32,
    pub record: Record,
    valid: Valid,
}

impl Slot {
    fn read<D: Medium>(medium: &mut D, offset: u32) -> Result<Option<Self>, FlashError<D::Error>> {
        let (slot_bytes, mut first, mut seal) = (medium.slot_bytes(), [0; RECORD_BYTES], [0; RECORD_BYTES]);
        medium.read(offset, &mut first)?;
        medium.read(offset + slot_bytes - RECORD_BYTES as u32, &mut seal)?;
        let (record, valid) = match (Record::read(first, slot_bytes)?, Record::read(seal, slot_bytes)?) {
            (Some(record), _) => (record, if seal == first { Valid::Both } else { Valid::RecordOnly }),
            (None, Some(record)) => (record, Valid::SealOnly),
            (None, None) => return Ok(None),
        };
        Ok(Some(Self { offset, record, valid }))
    }

    /// Of two sealed saves the newer comes first. Of two others that are alike the older does, since the newer may have a word that was
    /// cut short.
    fn precedes(self, other: Self) -> bool {
        let is_newer = self.record.generation > other.record.generation;
        if self.valid == other.valid {
            is_newer == (self.valid == Valid::Both)
        } else {
            self.valid < other.valid
        }
    }
}

/// Whether the snapshot that a record describes has the checksum that it ends with.
pub fn is_whole<D: Medium>(medium: &mut D, slot: u32, record: Record) -> Result<bool, FlashError<D::Error>> {
    let Some(summed) = record.length.checked_sub(CHECKSUM_BYTES as u32) else { return Ok(false) };
    let (start, mut checksum, mut stored) = (slot + record.start, Xxh64::new(0), [0; CHECKSUM_BYTES]);
    medium.scan(start..start + summed, &mut |bytes| checksum.update(bytes))?;
    medium.read(start + summed, &mut stored)?;
    Ok(checksum.digest() == u64::from_le_bytes(stored))
}

/// What the two slots hold.
pub struct Choice {
    /// The slot of the latest save that is whole.
    pub latest: Option<Slot>,
    /// The highest generation in any valid record, or 0.
    pub highest_generation: u64,
    /// Whether a save has ever got as far as a valid seal.
    has_seal: bool,
}

impl Choice {
    pub fn of<D: Medium>(medium: &mut D) -> Result<Self, FlashError<D::Error>> {
        let mut slots = [Slot::read(medium, 0)?, Slot::read(medium, medium.slot_bytes())?];
        if let [Some(first), Some(second)] = slots
            && second.precedes(first)
        {
            slots.reverse();
        }
        let mut choice = Self { latest: None, highest_generation: 0, has_seal: false };
        for slot in slots.into_iter().flatten() {
            choice.highest_generation = choice.highest_generation.max(slot.record.generation);
            choice.has_seal |= slot.valid != Valid::RecordOnly;
            if choice.latest.is_none() && is_whole(medium, slot.offset, slot.record)? {
                choice.latest = Some(slot);
            }
        }
        Ok(choice)
    }

    /// The slot to load, unless no save was ever finished.
    pub fn to_load<E>(&self) -> Result<Option<Slot>, FlashError<E>> {
        if self.latest.is_none() && self.has_seal { Err(FlashError::Damaged) } else { Ok(self.latest) }
    }
}
