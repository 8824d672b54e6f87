//! Snapshots of `succinct-ett` forests: save one, map it, and query it in place.
//!
//! A snapshot holds a forest's arenas as they are in memory, with its fingers, ids, values and lengths, and any bytes of
//! the caller's. Its [`view`](Snapshot::view) is a read-only forest that runs the same queries as a live one, and
//! copies, rebuilds and allocates nothing. Every later release opens what this one writes.
//!
//! ```
//! use succinct_ett::LabeledForest;
//! use succinct_ett_snapshot::{LabeledSnapshot, save};
//!
//! let folder = tempfile::tempdir()?;
//! let path = folder.path().join("path.ett");
//! save(&LabeledForest::from_edges(3, [(0, 1), (1, 2)])?, b"my own bytes", &path)?;
//!
//! // SAFETY: nothing changes this file while it is mapped.
//! let file = unsafe { succinct_ett_snapshot::map(&path)? };
//! let snapshot = LabeledSnapshot::<_>::open(file)?;
//! assert_eq!(snapshot.view().distance(0, 2)?, 2);
//! assert_eq!(snapshot.user_bytes(), b"my own bytes");
//!
//! let mut thawed = snapshot.view().to_heap();
//! thawed.cut(0, 1)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A `Store` edits a snapshot, and makes each commit durable. To thaw into fixed storage, pass the view to the forest's `copy_from`. To keep a forest in an rkyv archive of your
//! own, use [`AsSnapshot`].
//!
//! # Features
//!
//! | Feature | Adds |
//! | --- | --- |
//! | none | [`Snapshot`], [`AsSnapshot`], [`write_to_sink`] and [`include_snapshot!`], with no allocator and no atomics |
//! | `alloc` | `to_bytes`, `AlignedBytes`, and the forests' `to_heap` |
//! | `std` (default) | `save`, `write`, `read`, `map`, `Store` and `Publisher` |
//! | `flash` | `FlashSlots` and `MappedSlots`, which save to and load from an `embedded-storage` NOR flash, with no allocator |
//! | `defmt` | `defmt::Format` for [`Error`], [`Kind`], [`Info`] and `FlashError` |
#![cfg_attr(not(feature = "std"), no_std)]

#[cfg(target_endian = "big")]
compile_error!(
    "snapshots are little-endian and are read in place, so this crate needs a little-endian target"
);

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
extern crate alloc;

mod aligned;
#[cfg(feature = "std")]
mod destination;
mod error;
mod field;
#[cfg(feature = "std")]
mod file;
#[cfg(feature = "flash")]
mod flash;
mod header;
mod held;
mod kind;
mod layout;
mod open;
#[cfg(feature = "std")]
mod publish;
#[cfg(feature = "std")]
mod replace;
#[cfg(feature = "std")]
mod store;
mod stream;
#[cfg(feature = "std")]
mod temporary;

#[doc(hidden)]
pub use aligned::Aligned;
#[cfg(feature = "alloc")]
pub use aligned::{AlignedBytes, to_bytes};
/// For deriving `Pod` on the values of a [`StoredMonoid`].
pub use bytemuck;
#[cfg(feature = "std")]
#[doc(hidden)]
pub use destination::Destination;
pub use error::Error;
pub use field::{ArchivedSnapshot, AsBytes, AsSnapshot};
#[cfg(feature = "std")]
#[doc(hidden)]
pub use file::write_pieces;
#[cfg(feature = "std")]
pub use file::{MappedFile, map, read, save, write};
#[cfg(feature = "flash")]
pub use flash::{FlashError, FlashSlots, Loadable, MappedSlots, Saved, flash_bytes_for};
pub use header::{FORMAT_VERSION, Info};
pub use kind::{Archivable, Kind, StoredMonoid};
pub use open::{ForestSnapshot, GraphSnapshot, LabeledSnapshot, PlaneSnapshot, Snapshot, WeightedSnapshot};
#[cfg(feature = "std")]
pub use publish::{Publisher, Reader};
/// `publish` takes its primitives from here, so that its tests can give it loom's.
#[cfg(feature = "std")]
use std::sync;
#[cfg(feature = "std")]
pub use store::{Commit, Storable, Store, StoreError, StoreTransaction};
#[cfg(feature = "std")]
#[doc(hidden)]
pub use store::{Commits, Disk, NewFile, OpenFile, ensure_no_store, open_with_journal, replace_unless_store};
pub use stream::write_to_sink;
