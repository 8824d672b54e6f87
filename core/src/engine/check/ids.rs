//! Checking that each vertex has one id and one home.

use crate::arena::{NIL, Storage};
use crate::engine::Engine;
use crate::engine::blocks::contents::{Contents, GUEST};
use crate::engine::columns::ids::FREE;
use crate::error::ensure;
use crate::parens::prefetch;
use crate::{Error, Monoid};

const ONE_HOME: &str = "each vertex is in its home once, and a guest elsewhere";

/// Whether no vertex is in the block twice. Only an id whose hash was seen before is searched for.
fn are_distinct(contents: Contents<'_>) -> bool {
    let mut seen = [0u64; 64];
    contents.ids.iter().enumerate().all(|(index, &id)| {
        let hash = (id << 1).wrapping_mul(0x9e37_79b9) >> 20;
        let (word, bit) = (&mut seen[hash as usize / 64], 1 << (hash % 64));
        let is_new = *word & bit == 0;
        *word |= bit;
        is_new || contents.index_of(id & !GUEST) == Some(index)
    })
}

impl<S: Storage, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    pub(super) fn count_lone(&self) -> Result<u64, Error> {
        let lone = self.homes.iter().filter(|&&home| home == NIL).count() as u64;
        ensure(lone == 0 || !self.blocks.records.slots.is_empty(), "a forest with vertices has block 0")?;
        Ok(lone)
    }

    /// Needs sound blocks and runs.
    pub(super) fn check_ids(&self, lone: u64) -> Result<(), Error> {
        let mut at_home = lone;
        for (block, _) in self.blocks.records.iter() {
            let contents = self.contents(block);
            ensure(are_distinct(contents), ONE_HOME)?;
            // No branch waits for a home, so that the cache misses overlap.
            let mut is_sound = true;
            for (index, &id) in contents.ids.iter().enumerate() {
                prefetch(&self.homes, contents.ids.get(index + 32).map_or(0, |&ahead| ahead as usize));
                let home = self.homes.get((id & !GUEST) as usize).copied().unwrap_or(FREE);
                is_sound &= (home & FREE == 0) & ((home == block) == (id & GUEST == 0));
                at_home += u64::from(id & GUEST == 0);
            }
            ensure(is_sound, ONE_HOME)?;
        }
        let in_use = self.homes.iter().filter(|&home| home & FREE == 0).count();
        ensure(at_home == self.state.vertices && in_use as u64 == at_home, ONE_HOME)?;
        for (_, run) in self.runs.iter() {
            let arrival = self.contents(run.block).vertex_at(run.end());
            ensure(arrival == self.vertex_at(self.run_start(run.links.next)), "runs meet at one vertex")?;
        }
        self.check_free_ids(self.homes.len() - in_use)
    }

    fn check_free_ids(&self, count: usize) -> Result<(), Error> {
        const RULE: &str = "the free ids form one list";
        ensure(self.homes.len() < FREE as usize, "ids fit in 31 bits")?;
        let mut next = self.state.free_ids.0;
        for _ in 0..count {
            let link = self.homes.get(next.wrapping_sub(1) as usize).filter(|&home| home & FREE != 0);
            next = link.ok_or(Error::Corrupt { rule: RULE })? & !FREE;
        }
        ensure(next == 0, RULE)
    }
}
