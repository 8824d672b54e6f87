//! The path between two vertices, one cluster at a time.

use crate::arena::Storage;
use crate::engine::blocks::contents::{Contents, GUEST};
use crate::engine::{Engine, Spot};
use crate::{Error, Monoid};

/// The part of a path that lies in one block: `up` edges from the gap `from`, then `down` to the gap `to`.
#[derive(Clone, Copy)]
pub(crate) struct Leg<'a> {
    contents: Contents<'a>,
    from: usize,
    to: usize,
    up: usize,
    down: usize,
}

impl<'a> Leg<'a> {
    fn new(contents: Contents<'a>, from: usize, to: usize) -> Self {
        let between = contents.unmatched(from.min(to)..from.max(to));
        let (up, down) =
            if from < to { (between.closes, between.opens) } else { (between.opens, between.closes) };
        Self { contents, from, to, up, down }
    }

    pub fn edges(&self) -> usize {
        self.up + self.down
    }

    /// The vertex that `edges` edges lead to.
    pub fn vertex(&self, edges: usize) -> u32 {
        let (gap, above) =
            if edges <= self.up { (self.from, edges) } else { (self.to, self.edges() - edges) };
        self.contents.ids[self.contents.opens_before(self.contents.opener(gap, above + 1))] & !GUEST
    }
}

impl<S: Storage, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    /// The legs of the path from `u` to `v`. A cluster that only shares a vertex of it may give an empty leg.
    pub fn legs(&self, u: u32, v: u32) -> Result<impl Iterator<Item = Leg<'_>>, Error> {
        let (source, target) = self.corners(u, v)?;
        if !self.connected(source, target) {
            return Err(Error::NotConnected { u, v });
        }
        let target_rank = self.rank(target);
        // Knowing where the path enters the last cluster saves going round that vertex, which may be a hub.
        let last_entry = (source.block != target.block).then(|| {
            let entry = self.run_start(self.entry_run(target.block, self.rank(source)));
            (entry, self.vertex_at(entry))
        });
        let mut next: Option<Spot> = Some(source);
        Ok(core::iter::from_fn(move || {
            let from = next.take()?;
            let contents = self.contents(from.block);
            if from.block == target.block {
                return Some(Leg::new(contents, from.offset, target.offset));
            }
            // The tour comes back from the target at the vertex where it left for it.
            let back = self.entry_run(from.block, target_rank);
            let exit = match self.earlier_sibling(from.block, back) {
                crate::arena::NIL => self.earlier_sibling(from.block, crate::arena::NIL),
                earlier => earlier,
            };
            let exit = self.run_start(exit);
            let shortcut = last_entry.filter(|&(_, vertex)| vertex == contents.vertex_at(exit.end));
            next = Some(shortcut.map_or_else(|| self.after_run(exit), |(entry, _)| entry));
            Some(Leg::new(contents, from.offset, exit.end))
        }))
    }

    pub fn distance(&self, u: u32, v: u32) -> Result<u64, Error> {
        Ok(self.legs(u, v)?.map(|leg| leg.edges() as u64).sum())
    }

    /// The vertex that lies `edges` edges from `u` on the way to `v`, if the path is that long.
    pub fn toward(&self, u: u32, v: u32, mut edges: u64) -> Result<Option<u32>, Error> {
        Ok(self.legs(u, v)?.find_map(|leg| {
            let found = (edges <= leg.edges() as u64).then(|| leg.vertex(edges as usize));
            edges = edges.saturating_sub(leg.edges() as u64);
            found
        }))
    }
}
