//! Flat arenas indexed by `u32`, over heap, fixed or borrowed storage.

mod buffer;
mod edge_index;
mod fixed;
mod lent;
mod section;
mod slab;
mod storage;

pub(crate) use buffer::{Arena, Buffer, Item};
#[cfg(feature = "alloc")]
pub(crate) use edge_index::hash_of_word;
pub(crate) use edge_index::{EdgeIndex, GuestEdge, SortedEdges};
pub use fixed::Fixed;
pub(crate) use fixed::FixedBacking;
pub(crate) use lent::{Lent, Loan};
pub use section::SECTIONS;
pub(crate) use section::{Write, records};
pub(crate) use slab::{Slab, Slot, occupied, record_at};
#[cfg(feature = "alloc")]
pub use storage::Heap;
pub(crate) use storage::{Backing, DefaultStorage, DefaultStorageMut, Features};
pub use storage::{Borrowed, Storage, StorageMut};

/// The index that names nothing. Slot 0 of every slab is an all-zero sentinel, so an empty forest is all
/// zeros and a `static` one takes no flash.
pub(crate) const NIL: u32 = 0;
