//! Looking up many vertices at once, so that their cache misses overlap.

use core::hint::select_unpredictable;

use super::lookup::{FREE, IdsView};
use crate::arena::NIL;
use crate::parens::prefetch;

/// The cache misses of finding a vertex, in order. Each needs the one before it to know its address.
#[derive(Clone, Copy, PartialEq)]
pub enum Stage {
    Home,
    Header,
    Block,
}

/// How many pairs climb their sequences side by side.
pub const PAIRS_AT_ONCE: usize = 32;

impl IdsView<'_> {
    /// Starts loading one stage for an id, which need not exist.
    #[inline]
    pub fn prefetch(&self, stage: Stage, vertex: u32) {
        let home =
            || self.homes.get(vertex as usize).copied().filter(|&home| home != NIL && home & FREE == 0);
        match stage {
            Stage::Home => prefetch(self.homes, vertex as usize),
            Stage::Header => home().into_iter().for_each(|home| self.tours.blocks.prefetch_header(home)),
            Stage::Block => home().into_iter().for_each(|home| self.tours.prefetch(home)),
        }
    }

    /// For each of up to [`PAIRS_AT_ONCE`] pairs, whether it is connected. That is `None` if an id is unknown, or if it takes a scan to tell.
    pub fn connected_by_homes_each(&self, pairs: &[(u32, u32)]) -> [Option<bool>; PAIRS_AT_ONCE] {
        // No branch depends on what is loaded, so the processor runs ahead to the next loads.
        let (mut homes, mut runs) = ([[FREE; 2]; PAIRS_AT_ONCE], [[NIL; 2]; PAIRS_AT_ONCE]);
        let home = |vertex: u32| self.homes.get(vertex as usize).copied().unwrap_or(FREE);
        homes.iter_mut().zip(pairs).for_each(|(homes, &(u, v))| *homes = [home(u), home(v)]);
        let (homes_in_use, runs_in_use) =
            (&homes.as_flattened()[..2 * pairs.len()], &mut runs.as_flattened_mut()[..2 * pairs.len()]);
        runs_in_use
            .iter_mut()
            .zip(homes_in_use)
            .for_each(|(run, &home)| *run = self.tours.blocks.first_run_of(home));
        self.tours.runs.climb_to_roots(runs_in_use);
        core::array::from_fn(|index| {
            let ([u, v], [a, b]) = (homes[index], runs[index]);
            // Only clusters have runs. Two vertices in one pack, or two lone ones, have the same home and may be in different trees.
            let is_undecided = ((u | v) & FREE != 0) | (a == NIL) & (u == v);
            select_unpredictable(is_undecided, None, Some((a == b) & (a != NIL)))
        })
    }
}
