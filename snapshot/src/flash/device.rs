//! Reading and writing any bytes on a flash that only takes aligned words.

use core::convert::Infallible;
use core::ops::Range;

use embedded_storage::nor_flash::NorFlash;

use super::FlashError;
use super::record::RECORD_BYTES;
use crate::Aligned;

/// The bytes that pass through the stack at once. The flash's words must divide this.
pub const CHUNK: usize = 512;

/// What erased flash reads as.
pub const ERASED: u8 = 0xff;

pub const ROOM_FOR_RECORDS: &str = "a multiple of 16 bytes each, with room for two records";

/// The two slots, one after the other.
pub trait Medium {
    type Error;

    fn slot_bytes(&self) -> u32;

    /// Passes the bytes at these offsets from the start of the first slot to `take`, in order.
    fn scan(&mut self, range: Range<u32>, take: &mut dyn FnMut(&[u8]))
    -> Result<(), FlashError<Self::Error>>;

    fn read(&mut self, offset: u32, mut target: &mut [u8]) -> Result<(), FlashError<Self::Error>> {
        self.scan(offset..offset + target.len() as u32, &mut |bytes| {
            let (filled, rest) = core::mem::take(&mut target).split_at_mut(bytes.len());
            filled.copy_from_slice(bytes);
            target = rest;
        })
    }
}

impl Medium for &[u8] {
    type Error = Infallible;

    fn slot_bytes(&self) -> u32 {
        (self.len() / 2) as u32
    }

    fn scan(&mut self, range: Range<u32>, take: &mut dyn FnMut(&[u8])) -> Result<(), FlashError<Infallible>> {
        take(&self[range.start as usize..range.end as usize]);
        Ok(())
    }
}

/// A range of a flash, with offsets that count from the start of that range.
#[derive(Debug)]
pub struct Device<F> {
    pub flash: F,
    start: u32,
    slot_bytes: u32,
}

impl<F: NorFlash> Device<F> {
    /// The bytes that each record is padded to, so that no word is written twice.
    pub const RECORD_ROOM: u32 =
        if F::WRITE_SIZE > RECORD_BYTES { F::WRITE_SIZE } else { RECORD_BYTES } as u32;

    pub fn new(flash: F, Range { start, end }: Range<u32>) -> Result<Self, FlashError<F::Error>> {
        let ensure = |holds: bool, needs| if holds { Ok(()) } else { Err(FlashError::Unsuitable { needs }) };
        let divides = |word: usize| CHUNK.is_multiple_of(word) && F::ERASE_SIZE.is_multiple_of(word);
        ensure(
            divides(F::READ_SIZE) && divides(F::WRITE_SIZE),
            "words that divide both 512 bytes and a page",
        )?;
        ensure(start < end && end as usize <= flash.capacity(), "a range within the flash")?;
        let (bytes, slot_bytes) = (end - start, (end - start) / 2);
        let is_whole_pages = |bytes: u32| (bytes as usize).is_multiple_of(F::ERASE_SIZE);
        let is_even = is_whole_pages(start) && is_whole_pages(slot_bytes) && bytes.is_multiple_of(2);
        ensure(is_even, "an even number of whole pages")?;
        ensure(slot_bytes.is_multiple_of(16) && slot_bytes > 2 * Self::RECORD_ROOM, ROOM_FOR_RECORDS)?;
        Ok(Self { flash, start, slot_bytes })
    }

    pub fn erase_slot(&mut self, offset: u32) -> Result<(), FlashError<F::Error>> {
        let start = self.start + offset;
        self.flash.erase(start, start + self.slot_bytes).map_err(FlashError::Driver)
    }

    /// Starts writing at an offset that is a whole number of words.
    pub fn writer(&mut self, offset: u32) -> Writer<'_, F> {
        Writer {
            flash: &mut self.flash,
            address: self.start + offset,
            chunk: Aligned([ERASED; CHUNK]),
            len: 0,
        }
    }
}

impl<F: NorFlash> Medium for Device<F> {
    type Error = F::Error;

    fn slot_bytes(&self) -> u32 {
        self.slot_bytes
    }

    fn scan(&mut self, range: Range<u32>, take: &mut dyn FnMut(&[u8])) -> Result<(), FlashError<F::Error>> {
        let (mut chunk, mut offset) = (Aligned([0; CHUNK]), range.start);
        while offset < range.end {
            let skipped = offset as usize % F::READ_SIZE;
            let wanted = ((range.end - offset) as usize).min(CHUNK - skipped);
            let words = &mut chunk.0[..(skipped + wanted).next_multiple_of(F::READ_SIZE)];
            self.flash.read(self.start + offset - skipped as u32, words).map_err(FlashError::Driver)?;
            take(&words[skipped..skipped + wanted]);
            offset += wanted as u32;
        }
        Ok(())
    }
}

/// Gathers bytes into whole words. They lie in aligned RAM, which some drivers need.
pub struct Writer<'a, F> {
    flash: &'a mut F,
    address: u32,
    chunk: Aligned<[u8; CHUNK]>,
    len: usize,
}

impl<F: NorFlash> Writer<'_, F> {
    pub fn write(&mut self, bytes: &[u8]) -> Result<(), FlashError<F::Error>> {
        for &byte in bytes {
            self.chunk.0[self.len] = byte;
            self.len += 1;
            if self.len == CHUNK {
                self.flush()?;
            }
        }
        Ok(())
    }

    /// Writes what has gathered, and fills its last word as erased flash is filled.
    pub fn flush(&mut self) -> Result<(), FlashError<F::Error>> {
        let words = &mut self.chunk.0[..self.len.next_multiple_of(F::WRITE_SIZE)];
        words[core::mem::take(&mut self.len)..].fill(ERASED);
        if !words.is_empty() {
            self.flash.write(self.address, words).map_err(FlashError::Driver)?;
        }
        self.address += words.len() as u32;
        Ok(())
    }
}
