//! Blocks that are written as a whole, and whose bits need not be parentheses. A plane graph has these.

use bytemuck::Zeroable;

use super::Blocks;
use crate::arena::{Features, NIL, StorageMut};
use crate::engine::blocks::Header;
use crate::engine::blocks::layout::room_for;

impl<S: StorageMut> Blocks<S, false> {
    /// Gives a block these words, or makes a new one of them if `block` is `NIL`. Returns the block.
    ///
    /// The old words are freed before the new ones are allocated. Without free lists no size has to recur, so a block then has at most two
    /// words to spare.
    pub fn store(&mut self, mut block: u32, words: &[u64]) -> u32 {
        let len = 64 * words.len();
        let old = self.headers.get(block).map(|&old| Header { len: len as u16, ..old });
        let suits = |header: &Header| {
            let wastes = || {
                if S::Features::FREE_LISTS { header.wastes_room(false) } else { header.spare_room() > 128 }
            };
            header.len <= header.room && !wastes()
        };
        if !old.as_ref().is_some_and(suits) {
            let room = if S::Features::FREE_LISTS { room_for(len, false) } else { len + 64 };
            match old {
                Some(old) => self.release(old.at as usize, old.room.into()),
                None => block = self.headers.insert(Header { room: room as u16, ..Header::zeroed() }),
            }
            let (at, room) = self.allocate(block, room);
            (self.headers[block].at, self.headers[block].room) = (at as u32, room as u16);
        }
        debug_assert!(block != NIL);
        self.headers[block].len = len as u16;
        let at = self.headers[block].at as usize;
        self.words[at..at + words.len()].copy_from_slice(words);
        block
    }
}
