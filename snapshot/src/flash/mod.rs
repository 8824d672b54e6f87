//! Saving a forest or graph to NOR flash, so that a power cut at any moment leaves the old one or the new.
//!
//! A range of the flash is divided into two *slots*. Each save goes to the slot that does not hold the latest one.
//! `docs/flash-format.md` specifies the bytes, and explains why that is enough.

mod choice;
mod device;
mod error;
mod record;
mod saved;
mod slots;

pub use error::FlashError;
pub use saved::{Loadable, Saved};
pub use slots::{FlashSlots, MappedSlots, flash_bytes_for};
