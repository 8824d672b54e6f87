//! Why a save to flash or a load from it failed.

use crate::Error;

/// Why a save to flash or a load from it failed. `E` is the error of the flash's driver.
///
/// After any of these the forest is unchanged, and the flash still holds the last save that succeeded, or the one that just failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum FlashError<E> {
    /// The driver refused or failed.
    #[error("the flash's driver failed: {0:?}")]
    Driver(E),
    /// The range or the flash cannot be divided into two slots.
    #[error("the flash cannot hold two slots: they need {needs}")]
    Unsuitable {
        /// What is missing, in words that may change.
        needs: &'static str,
    },
    /// The snapshot does not fit in a slot. Nothing was erased. Give the slots a larger range.
    #[error("the snapshot has {needed} bytes, and a slot has room for {room}")]
    SlotTooSmall {
        /// The length of the snapshot.
        needed: u64,
        /// The longest that a slot holds.
        room: u32,
    },
    /// The snapshot does not fit in the caller's buffer.
    #[error("the snapshot needs a buffer of {needed} bytes")]
    BufferTooSmall {
        /// Its length, and the bytes at the start of this buffer that are skipped to reach a multiple of 16.
        needed: usize,
    },
    /// What was written read back differently. The flash may be worn out.
    #[error("the flash did not keep what was written to it")]
    NotKept,
    /// A save was finished, but no slot holds a whole one any more. The next save starts afresh.
    #[error("the saves in the flash are damaged")]
    Damaged,
    /// A later release wrote a slot. Upgrade this crate, or erase the range.
    #[error("a slot has format version {found}, and this release reads up to {supported}")]
    NewerVersion {
        /// The version of the slot.
        found: u32,
        /// The newest version that this release reads.
        supported: u32,
    },
    /// The latest save has the right checksum, but is not a sound snapshot of this kind of forest.
    #[error(transparent)]
    Snapshot(#[from] Error),
    /// The latest save does not fit in the forest that was to take it.
    #[error(transparent)]
    Forest(#[from] succinct_ett::Error),
}
