//! The record that describes a save. It is written twice: at the start of its slot, and then at the end as the *seal*.

use xxhash_rust::xxh64::xxh64;

use super::FlashError;

pub const RECORD_BYTES: usize = 32;
const VERSION: u32 = 1;
const MAGIC: [u8; 4] = *b"ETTF";

#[derive(Clone, Copy)]
pub struct Record {
    /// Where the snapshot starts in its slot.
    pub start: u32,
    pub length: u32,
    /// It is higher than that of each earlier save in either slot.
    pub generation: u64,
}

impl Record {
    pub fn to_bytes(self) -> [u8; RECORD_BYTES] {
        let head = u64::from(u32::from_le_bytes(MAGIC)) | u64::from(VERSION) << 32;
        let fields = [head, u64::from(self.start) | u64::from(self.length) << 32, self.generation];
        bytemuck::cast([fields[0], fields[1], fields[2], xxh64(bytemuck::bytes_of(&fields), 0)])
    }

    /// The record in these bytes, if they hold a whole one whose snapshot lies within a slot of `slot_bytes`.
    pub fn read<E>(bytes: [u8; RECORD_BYTES], slot_bytes: u32) -> Result<Option<Self>, FlashError<E>> {
        let [head, extent, generation, checksum]: [u64; 4] = bytemuck::cast(bytes);
        if bytes[..4] != MAGIC || xxh64(&bytes[..24], 0) != checksum {
            return Ok(None);
        }
        let (version, start, length) = ((head >> 32) as u32, extent as u32, (extent >> 32) as u32);
        if version > VERSION {
            return Err(FlashError::NewerVersion { found: version, supported: VERSION });
        }
        let fits = start.checked_add(length).is_some_and(|end| end <= slot_bytes);
        Ok(Some(Self { start, length, generation }).filter(|_| version == VERSION && fits))
    }
}
