//! The invariants of the arena of words.

use super::{Blocks, halves};
use crate::arena::{Features, NIL, Storage};
use crate::engine::blocks::size_class;
use crate::error::{Error, ensure};

impl<S: Storage, const IDS: bool> Blocks<S, IDS> {
    /// Checks that the blocks lie in the arena without overlap.
    pub fn check_layout(&self) -> Result<(), Error> {
        const RULE: &str = "blocks tile the arena of words";
        self.headers.check()?;
        // Read-only storage holds the blocks as they are saved.
        if S::IS_READ_ONLY {
            return ensure(self.view().is_laid_out_as_saved(), RULE);
        }
        let (mut tag, mut live, mut free_words) = (0, 0, 0);
        loop {
            tag = if tag == self.pass.fill { self.pass.scan } else { tag };
            let Some((owner, room)) = self.words.get(tag).copied().map(halves) else { break };
            match self.headers.get(owner) {
                Some(block) => ensure(block.at as usize == tag + 1 && u32::from(block.room) == room, RULE)?,
                None => free_words += self.extent(room as usize),
            }
            live += usize::from(owner != NIL);
            tag += self.extent(room as usize);
        }
        ensure(tag == self.words.len() && live == self.headers.len(), RULE)?;
        let mut listed_words = 0;
        for (class, &first) in self.free_lists.iter().enumerate() {
            let mut at = first as usize;
            while at != 0 && listed_words <= free_words {
                let (owner, room) = halves(self.words[at - 1]);
                ensure(owner == NIL && size_class(room as usize, IDS) == class, "free lists hold one size")?;
                listed_words += self.extent(room as usize);
                at = halves(self.words[at]).1 as usize;
            }
        }
        let is_listed = listed_words == free_words || !S::Features::FREE_LISTS;
        ensure(is_listed && free_words == self.listed_words, "every free block is listed")
    }
}
