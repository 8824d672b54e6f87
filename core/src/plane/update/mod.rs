//! Updates of a plane graph.
//!
//! Each file calls only those below it in this list:
//!
//! | File | Job |
//! | --- | --- |
//! | `builder` | Adding whole components, and copying a graph |
//! | `requests` | The updates that users ask for: what they check and count, and where the ids go |
//! | `local`, `global` | The same changes to a tour, within one block, and across several |
//! | `balance` | Splitting and merging blocks, and packing small components |
//! | `rewrite`, `ropes` | Writing a block anew from parts of others, and splitting and joining sequences |

mod balance;
mod builder;
mod global;
mod local;
mod requests;
mod rewrite;
mod ropes;

#[cfg(feature = "alloc")]
pub use builder::Builder;

use super::parts::Parts;
use crate::arena::StorageMut;
use crate::engine::cursor::Address;
use crate::engine::next_stamp;

/// A step that an update has to find again after it has moved steps.
#[derive(Clone, Copy)]
enum Bookmark {
    /// What the update returns first: the new step, or the corner that is left where the old step started.
    Result,
    /// After a removal, the corner that is left at the edge's other end.
    OtherEnd,
}

/// Where a bookmark waits for one of the two new steps that it is to follow. No block has these indices.
const UNPLACED: [Address; 2] =
    [Address { block: u32::MAX - 1, offset: 0 }, Address { block: u32::MAX - 2, offset: 0 }];

/// An update under way.
pub struct Update<'a, S: StorageMut> {
    parts: &'a mut Parts<S>,
    bookmarks: [Address; 2],
    /// The nodes that were split or shortened, and may be too light. An edge that takes another's place makes the most.
    touched: heapless::Vec<u32, 20>,
    /// A hash of the pieces that were written, so that two clones get different stamps from different updates.
    salt: u64,
}

impl<'a, S: StorageMut> Update<'a, S> {
    pub fn of(parts: &'a mut Parts<S>) -> Self {
        Self { parts, bookmarks: [Address::NOWHERE; 2], touched: heapless::Vec::new(), salt: 0 }
    }

    fn bookmark(&mut self, bookmark: Bookmark) -> &mut Address {
        &mut self.bookmarks[bookmark as usize]
    }

    /// Makes all positions stale, and does this update's share of compaction.
    fn finish(&mut self) {
        self.parts.state.stamp = next_stamp(self.parts.state.stamp, self.salt);
        self.parts.blocks.tidy();
    }
}
