//! Checking that each vertex has one id and one home.

use super::guest_edges::guest_edges_in;
use super::lookup::{FREE, IdsView};
use super::store::Ids;
use crate::arena::{EdgeIndex, NIL, Storage};
use crate::engine::blocks::Contents;
use crate::engine::tours::Tours;
use crate::error::{Error, ensure};
use crate::parens::{GUEST, prefetch};

const ONE_HOME: &str = "each vertex is in its home once, and a guest elsewhere";

/// Whether no vertex is in the block twice. Only an id whose hash was seen before is searched for.
pub fn are_distinct(contents: Contents<'_>) -> bool {
    let mut seen = [0u64; 64];
    contents.ids.iter().enumerate().all(|(index, &id)| {
        let hash = (id << 1).wrapping_mul(0x9e37_79b9) >> 20;
        let (word, bit) = (&mut seen[hash as usize / 64], 1 << (hash % 64));
        let is_new = *word & bit == 0;
        *word |= bit;
        is_new || contents.index_of(id & !GUEST) == Some(index)
    })
}

impl IdsView<'_> {
    pub fn count_lone(&self) -> u64 {
        self.homes.iter().filter(|&&home| home == NIL).count() as u64
    }

    /// Whether the block is the home of exactly those of its vertices that are not marked as guests.
    fn homes_agree_with(&self, block: u32) -> bool {
        let ids = self.tours.blocks.ids(block);
        // No branch waits for a home, so that the cache misses overlap.
        let mut agree = true;
        for (index, &id) in ids.iter().enumerate() {
            prefetch(self.homes, ids.get(index + 32).map_or(0, |&ahead| ahead as usize));
            let home = self.homes.get((id & !GUEST) as usize).copied().unwrap_or(FREE);
            agree &= (home & FREE == 0) & ((home == block) == (id & GUEST == 0));
        }
        agree
    }

    fn check_homes(&self, [vertices, lone]: [u64; 2], first_free: u32) -> Result<(), Error> {
        let (tours, mut at_home) = (&self.tours, lone);
        for (block, _) in tours.blocks.iter() {
            let contents = tours.blocks.contents(block);
            ensure(are_distinct(contents) && self.homes_agree_with(block), ONE_HOME)?;
            at_home += contents.ids.iter().filter(|&id| id & GUEST == 0).count() as u64;
        }
        let in_use = self.homes.iter().filter(|&home| home & FREE == 0).count();
        ensure(at_home == vertices && in_use as u64 == at_home, ONE_HOME)?;
        for (_, run) in tours.runs.iter() {
            let arrival = tours.blocks.contents(run.block).vertex_at(run.end());
            ensure(arrival == tours.vertex_at(tours.run_start(run.links.next)), "runs meet at one vertex")?;
        }
        self.check_free_ids(first_free, self.homes.len() - in_use)
    }

    fn check_free_ids(&self, mut next: u32, count: usize) -> Result<(), Error> {
        const RULE: &str = "the free ids form one list";
        ensure(self.homes.len() < FREE as usize, "ids fit in 31 bits")?;
        for _ in 0..count {
            let link = self.homes.get(next.wrapping_sub(1) as usize).filter(|&home| home & FREE != 0);
            next = link.ok_or(Error::Corrupt { rule: RULE })? & !FREE;
        }
        ensure(next == 0, RULE)
    }
}

impl<S: Storage, const KEPT: bool> Ids<S, KEPT> {
    /// Checks the ids of a forest that has so many vertices, of which so many are lone. Its blocks and runs must have been checked.
    pub fn check(&self, tours: Tours, vertices_and_lone: [u64; 2]) -> Result<(), Error> {
        const RULE: &str = "exactly the edges between two guests are indexed";
        if !KEPT {
            return ensure(self.homes.is_empty() && self.guest_edges.len() == 0, "a Forest has no ids");
        }
        self.view(tours).check_homes(vertices_and_lone, self.first_free)?;
        let mut count = 0;
        for (block, _) in tours.blocks.iter() {
            for ends in guest_edges_in(tours.blocks.contents(block)) {
                ensure(self.guest_edges.get(ends) == Some(block), RULE)?;
                count += 1;
            }
        }
        ensure(count == self.guest_edges.len(), RULE)
    }

    /// Checks that so many ids are in use, and that the others are listed as free.
    pub fn check_in_use(&self, tours: Tours, in_use: u64) -> Result<(), Error> {
        let free = self.homes.iter().filter(|&home| home & FREE != 0).count();
        ensure((self.homes.len() - free) as u64 == in_use, ONE_HOME)?;
        self.view(tours).check_free_ids(self.first_free, free)
    }

    /// Whether the homes and the index of edges are right about this block, for assertions in the middle of an update.
    pub fn is_up_to_date_on(&self, tours: Tours, block: u32) -> bool {
        let is_indexed = |ends| self.guest_edges.get(ends) == Some(block);
        !KEPT
            || self.view(tours).homes_agree_with(block)
                && guest_edges_in(tours.blocks.contents(block)).all(is_indexed)
    }
}
