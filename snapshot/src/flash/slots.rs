//! The two slots, through a driver or as mapped bytes.

use core::convert::Infallible;
use core::ops::Range;

use embedded_storage::nor_flash::NorFlash;

use super::choice::{Choice, is_whole};
use super::device::{Device, ERASED, Medium, ROOM_FOR_RECORDS};
use super::record::{RECORD_BYTES, Record};
use super::{FlashError, Loadable, Saved};
use crate::layout::{ALIGNMENT, Layout};
use crate::{Archivable, write_to_sink};

/// The bytes of a buffer that can load any save of the fixed forest or graph `T`, with so many bytes of the caller's. O(1).
///
/// A slot that is 64 bytes larger holds any such save, or two words larger if a word has over 32 bytes. For a `T` on the heap the
/// result means nothing. [`FlashSlots`] has an example.
#[must_use]
pub const fn flash_bytes_for<T: Loadable>(user_bytes: usize) -> usize {
    // No section is larger than its arena. The rest is the header, the state, the directory, the checksum and the padding.
    (size_of::<T>() + 512).saturating_add(user_bytes)
}

/// Two slots in a range of a [`NorFlash`]. A power cut at any moment of a save leaves the earlier save or the new one.
///
/// It needs the feature `flash`, and no allocator. It keeps nothing but the driver and the range, and buffers 512 bytes on the stack.
/// Each save erases one slot, and writes no word twice. `F` may be a `&mut` to a driver.
///
/// ```
/// # use embedded_storage::nor_flash::{ErrorType, NorFlash, NorFlashErrorKind, ReadNorFlash};
/// # struct Ram([u8; 16_384]);
/// # impl ErrorType for Ram { type Error = NorFlashErrorKind; }
/// # impl ReadNorFlash for Ram {
/// #     const READ_SIZE: usize = 1;
/// #     fn read(&mut self, at: u32, bytes: &mut [u8]) -> Result<(), Self::Error> { Ok(bytes.copy_from_slice(&self.0[at as usize..][..bytes.len()])) }
/// #     fn capacity(&self) -> usize { self.0.len() }
/// # }
/// # impl NorFlash for Ram {
/// #     const WRITE_SIZE: usize = 4;
/// #     const ERASE_SIZE: usize = 4_096;
/// #     fn erase(&mut self, from: u32, to: u32) -> Result<(), Self::Error> { Ok(self.0[from as usize..to as usize].fill(0xff)) }
/// #     fn write(&mut self, at: u32, bytes: &[u8]) -> Result<(), Self::Error> { Ok(self.0[at as usize..][..bytes.len()].copy_from_slice(bytes)) }
/// # }
/// # let driver = Ram([0xff; 16_384]);
/// use succinct_ett::fixed;
/// use succinct_ett_snapshot::{FlashSlots, flash_bytes_for};
///
/// type Mesh = fixed!(LabeledForest, vertices = 256);
///
/// let mut slots = FlashSlots::new(driver, 0x2000..0x4000)?;
/// let mut mesh = Mesh::empty();
/// let (a, b) = (mesh.add_vertex()?, mesh.add_vertex()?);
/// mesh.link(a, b)?;
/// slots.save(&mesh, b"mine")?;
///
/// // After a restart:
/// let (mut mesh, mut buffer) = (Mesh::empty(), [0; flash_bytes_for::<Mesh>(4)]);
/// let saved = slots.load(&mut mesh, &mut buffer)?.expect("there was a save");
/// assert!(mesh.connected(a, b)? && saved.user_bytes() == b"mine");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct FlashSlots<F>(Device<F>);

impl<F: NorFlash> FlashSlots<F> {
    /// Makes each half of `range` a slot. It touches no flash. O(1).
    ///
    /// # Errors
    /// [`FlashError::Unsuitable`] unless the range is an even number of whole pages, and the flash's words divide 512 bytes.
    pub fn new(flash: F, range: Range<u32>) -> Result<Self, FlashError<F::Error>> {
        Device::new(flash, range).map(Self)
    }

    /// Gives the driver back. O(1).
    pub fn into_inner(self) -> F {
        self.0.flash
    }

    /// Saves a snapshot of `forest` and the caller's `user_bytes`, and returns its generation, which is higher than any in the slots.
    ///
    /// It reads the latest save, erases the other slot, writes that and reads it back. O(*n*).
    ///
    /// # Errors
    /// [`FlashError::SlotTooSmall`], [`FlashError::NewerVersion`], [`FlashError::NotKept`], [`FlashError::Driver`];
    /// [`FlashError::Unsuitable`] if a slot has the generation `u64::MAX`.
    pub fn save(&mut self, forest: &impl Archivable, user_bytes: &[u8]) -> Result<u64, FlashError<F::Error>> {
        let (device, start) = (&mut self.0, Device::<F>::RECORD_ROOM);
        let (needed, room) =
            (Layout::of(forest, user_bytes.len() as u64).length(), device.slot_bytes() - 2 * start);
        if needed > room.into() {
            return Err(FlashError::SlotTooSmall { needed, room });
        }
        let choice = Choice::of(device)?;
        let slot = choice.latest.map_or(0, |latest| device.slot_bytes() - latest.offset);
        let exhausted = FlashError::Unsuitable { needs: "erasing, since their generations are used up" };
        let generation = choice.highest_generation.checked_add(1).ok_or(exhausted)?;
        let record = Record { start, length: needed as u32, generation };

        device.erase_slot(slot)?;
        let mut writer = device.writer(slot + start);
        write_to_sink(forest, user_bytes, |bytes| writer.write(bytes))?;
        writer.flush()?;
        if !is_whole(device, slot, record)? {
            return Err(FlashError::NotKept);
        }
        self.write_record(slot, 0, record)?;
        let padding = start - RECORD_BYTES as u32;
        self.write_record(slot + start + room, padding, record).map(|()| record.generation)
    }

    /// Writes a record after some padding, and reads it back.
    fn write_record(
        &mut self,
        offset: u32,
        padding: u32,
        record: Record,
    ) -> Result<(), FlashError<F::Error>> {
        let (mut writer, bytes, mut kept) = (self.0.writer(offset), record.to_bytes(), [0; RECORD_BYTES]);
        (0..padding).try_for_each(|_| writer.write(&[ERASED]))?;
        writer.write(&bytes)?;
        writer.flush()?;
        self.0.read(offset + padding, &mut kept)?;
        if kept == bytes { Ok(()) } else { Err(FlashError::NotKept) }
    }

    /// Reads the latest save into `buffer`, which need not be aligned, and verifies its checksum. Returns `None` if no save was ever finished.
    /// It reads the save twice. O(*n*).
    ///
    /// # Errors
    /// [`FlashError::BufferTooSmall`], [`FlashError::Damaged`], [`FlashError::NewerVersion`], [`FlashError::Snapshot`],
    /// [`FlashError::Driver`].
    pub fn read<'a>(&mut self, buffer: &'a mut [u8]) -> Result<Option<Saved<'a>>, FlashError<F::Error>> {
        let choice = Choice::of(&mut self.0)?;
        let Some(slot) = choice.to_load()? else { return Ok(None) };
        let skipped = buffer.as_ptr().addr().wrapping_neg() % ALIGNMENT;
        let needed = skipped + slot.record.length as usize;
        let bytes = buffer.get_mut(skipped..needed).ok_or(FlashError::BufferTooSmall { needed })?;
        self.0.read(slot.offset + slot.record.start, bytes)?;
        Ok(Some(Saved::new(bytes, slot, &choice)?))
    }

    /// As [`read`](Self::read), and then checks the invariants of the save and copies it into `forest`. That costs as much as
    /// [`Snapshot::open`](crate::Snapshot::open) and `copy_from`. Without a save, `forest` is left as it is.
    ///
    /// # Errors
    /// Those of [`read`](Self::read), and [`FlashError::Forest`].
    pub fn load<'a, T: Loadable>(
        &mut self,
        forest: &mut T,
        buffer: &'a mut [u8],
    ) -> Result<Option<Saved<'a>>, FlashError<F::Error>> {
        self.read(buffer)?.map(|saved| saved.copy_into(forest)).transpose()
    }
}

/// The slots of a [`FlashSlots`] in flash that is mapped into memory. Loading from them needs no buffer and no driver.
///
/// The bytes are borrowed, so nothing may save to them while this or its [`Saved`] lives.
///
/// ```
/// use succinct_ett::fixed;
/// use succinct_ett_snapshot::MappedSlots;
///
/// // On a board, this would be the flash at the address of the range.
/// let never_written = [0xff; 8_192];
/// let mut mesh = <fixed!(Graph, vertices = 64, edges = 200)>::empty();
/// assert!(MappedSlots::new(&never_written)?.load(&mut mesh)?.is_none());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct MappedSlots<'a>(&'a [u8]);

impl<'a> MappedSlots<'a> {
    /// Takes exactly the bytes of the range that [`FlashSlots::new`] was given. O(1).
    ///
    /// # Errors
    /// [`FlashError::Unsuitable`] if no such range has this length.
    pub fn new(bytes: &'a [u8]) -> Result<Self, FlashError<Infallible>> {
        let suits = bytes.len().is_multiple_of(32)
            && bytes.len() > 4 * RECORD_BYTES
            && u32::try_from(bytes.len()).is_ok();
        if suits { Ok(Self(bytes)) } else { Err(FlashError::Unsuitable { needs: ROOM_FOR_RECORDS }) }
    }

    /// As [`FlashSlots::read`], but the save stays where it lies.
    ///
    /// # Errors
    /// [`FlashError::Damaged`], [`FlashError::NewerVersion`]; [`FlashError::Snapshot`], also if the bytes do not start at a multiple of 16.
    pub fn read(mut self) -> Result<Option<Saved<'a>>, FlashError<Infallible>> {
        let choice = Choice::of(&mut self.0)?;
        let Some(slot) = choice.to_load()? else { return Ok(None) };
        let bytes = &self.0[(slot.offset + slot.record.start) as usize..][..slot.record.length as usize];
        Ok(Some(Saved::new(bytes, slot, &choice)?))
    }

    /// As [`FlashSlots::load`].
    ///
    /// # Errors
    /// Those of [`read`](Self::read), and [`FlashError::Forest`].
    pub fn load<T: Loadable>(self, forest: &mut T) -> Result<Option<Saved<'a>>, FlashError<Infallible>> {
        self.read()?.map(|saved| saved.copy_into(forest)).transpose()
    }
}

impl core::fmt::Debug for MappedSlots<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("MappedSlots").field("length", &self.0.len()).finish()
    }
}
