//! Positions, and moving along a tour.

use crate::arena::{NIL, Storage};
use crate::engine::{Engine, Place};
use crate::sequence::Sequence;
use crate::{Error, Monoid};

/// A step of a tour, which also names the corner before it; or the one corner of an isolated vertex.
///
/// Any update to the forest makes every position stale, and a stale position gives
/// [`Error::StaleHandle`]. Updates return fresh positions, and a [`Finger`](crate::Finger) survives them.
/// Two current positions are equal exactly when they name the same step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    stamp: u64,
    /// Its run, or its pack. For an isolated vertex with an id it is that id, and the offset is 0.
    owner: u32,
    offset: u16,
    is_packed: bool,
}

/// A position that is known to be valid.
#[derive(Clone, Copy, Default)]
pub(crate) struct Spot {
    pub block: u32,
    /// `NIL` in a pack.
    pub run: u32,
    pub offset: usize,
    /// The steps of its run or packed tree. For an isolated vertex, `start == offset == end`.
    pub start: usize,
    pub end: usize,
}

impl Spot {
    /// The corner of a vertex that lies in no block. It passes for a packed tree that starts at the id.
    #[inline]
    pub fn lone(vertex: u32) -> Self {
        Self { block: NIL, run: NIL, offset: vertex as usize, start: vertex as usize, end: vertex as usize }
    }

    #[inline]
    pub fn is_lone(&self) -> bool {
        self.block == NIL
    }

    #[inline]
    pub fn is_packed(&self) -> bool {
        self.run == NIL
    }

    #[inline]
    pub fn is_isolated(&self) -> bool {
        self.start == self.end
    }

    /// Refuses the corner of an isolated vertex.
    #[inline]
    pub fn step(self) -> Result<Self, Error> {
        if self.is_isolated() { Err(Error::IsolatedVertex) } else { Ok(self) }
    }

    #[inline]
    pub fn place(&self) -> Place {
        Place { block: self.block, offset: self.offset }
    }

    #[inline]
    pub fn at(self, offset: usize) -> Self {
        Self { offset, ..self }
    }
}

/// An edge, and a direction to cross it in.
#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub block: u32,
    pub open: usize,
    pub close: usize,
    /// In a pack, the opening parenthesis of its tree.
    pub root: usize,
    /// Whether the step is the opening parenthesis.
    pub leads_down: bool,
}

impl Edge {
    #[inline]
    pub fn step(self) -> Place {
        Place { block: self.block, offset: if self.leads_down { self.open } else { self.close } }
    }
}

/// Where a step lies in its tour, counted from a start that only updates move.
#[derive(Clone, Copy)]
pub(crate) struct Rank {
    /// The root of the sequence, or else the pack and the tree's start.
    tree: (u32, usize),
    pub index: u64,
    pub steps: u64,
}

impl Rank {
    /// The steps from here forward to `other`, if that is in the same tree.
    #[inline]
    pub fn until(self, other: Self) -> Option<u64> {
        let lap = if other.index < self.index { self.steps } else { 0 };
        (self.tree == other.tree).then(|| other.index + lap - self.index)
    }
}

impl<S: Storage, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    #[inline]
    pub fn position(&self, spot: Spot) -> Position {
        // A finger moves a lone vertex into a pack, and its position must stay the same.
        if IDS && spot.is_isolated() {
            return Position {
                stamp: self.state.stamp,
                owner: self.vertex_at(spot),
                offset: 0,
                is_packed: true,
            };
        }
        let owner = if spot.is_packed() { spot.block } else { spot.run };
        Position { stamp: self.state.stamp, owner, offset: spot.offset as u16, is_packed: spot.is_packed() }
    }

    /// As `position(locate(place))`, where possible without the search for a packed tree's ends.
    #[inline]
    pub(in crate::engine) fn position_at(&self, place: Place) -> Position {
        if IDS {
            return self.position(self.locate(place));
        }
        let Place { block, offset } = place;
        let run = self.runs_of(block).find(|&run| offset < self.runs[run].end()).unwrap_or(NIL);
        self.position(Spot { block, run, offset, start: offset, end: offset })
    }

    /// Another forest can share this one's stamp, so the rest of a position is checked too.
    #[inline]
    pub fn resolve(&self, position: Position) -> Result<Spot, Error> {
        let (owner, offset) = (position.owner, usize::from(position.offset));
        let spot = if position.stamp != self.state.stamp {
            None
        } else if IDS && offset == 0 {
            self.corner(owner).ok()
        } else if position.is_packed {
            let is_pack = self.blocks.records.get(owner).is_some_and(|block| block.first_run == NIL);
            let is_inside = is_pack && offset < self.len_of(owner);
            if is_inside { self.spot_in_pack(owner, offset) } else { None }
        } else {
            self.runs.get(owner).map(|_| self.run_start(owner).at(offset))
        };
        let is_valid = |spot: &Spot| (spot.start..spot.end).contains(&offset) || spot.is_isolated();
        spot.filter(is_valid).ok_or(Error::StaleHandle)
    }

    #[inline]
    pub(in crate::engine) fn run_start(&self, run: u32) -> Spot {
        let record = &self.runs[run];
        Spot {
            block: record.block,
            run,
            offset: record.start.into(),
            start: record.start.into(),
            end: record.end(),
        }
    }

    /// The packed tree around `gap`, unless that lies between two trees.
    #[inline]
    fn spot_in_pack(&self, block: u32, gap: usize) -> Option<Spot> {
        let contents = self.contents(block);
        let depth = contents.depth(gap);
        (depth > 0).then(|| {
            let (start, end) = (contents.opener(gap, depth) + 1, contents.closer(gap, depth));
            Spot { block, run: NIL, offset: gap, start, end }
        })
    }

    /// The step at `place`. For the closing parenthesis of a root, a corner of that root.
    #[inline]
    pub fn locate(&self, place: Place) -> Spot {
        if !self.is_pack(place.block) {
            return self.locate_in_cluster(place);
        }
        let spot = self.spot_in_pack(place.block, place.offset).expect("a place is inside a tree");
        if spot.offset == spot.end { spot.at(spot.start) } else { spot }
    }

    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub(in crate::engine) fn locate_in_cluster(&self, Place { block, offset }: Place) -> Spot {
        match self.runs_of(block).find(|&run| offset < self.runs[run].end()) {
            Some(run) => self.run_start(run).at(offset),
            None => self.run_start(self.blocks.records[block].first_run),
        }
    }

    /// The first step after the run of `spot`, or the first of its packed tree.
    #[inline]
    pub(in crate::engine) fn after_run(&self, spot: Spot) -> Spot {
        if spot.is_packed() { spot.at(spot.start) } else { self.run_start(self.runs[spot.run].links.next) }
    }

    #[inline]
    pub fn next(&self, spot: Spot) -> Spot {
        if spot.offset + 1 < spot.end { spot.at(spot.offset + 1) } else { self.after_run(spot) }
    }

    #[inline]
    pub fn prev(&self, spot: Spot) -> Spot {
        if spot.offset > spot.start {
            return spot.at(spot.offset - 1);
        }
        let run = if spot.is_packed() { spot } else { self.run_start(self.runs[spot.run].links.prev) };
        run.at(run.start.max(run.end.saturating_sub(1)))
    }

    /// The reverse of a step. An isolated vertex's corner stands for its own.
    #[inline]
    pub fn reverse(&self, spot: Spot) -> Spot {
        if spot.is_isolated() {
            return spot;
        }
        let offset = self.contents(spot.block).partner(spot.offset);
        let is_near = (spot.start..spot.end).contains(&offset);
        if is_near { spot.at(offset) } else { self.locate(Place { block: spot.block, offset }) }
    }

    #[inline]
    pub fn rank(&self, spot: Spot) -> Rank {
        let within = (spot.offset - spot.start) as u64;
        if spot.is_packed() {
            return Rank {
                tree: (spot.block, spot.start),
                index: within,
                steps: (spot.end - spot.start) as u64,
            };
        }
        let runs = &self.runs.slots[..];
        let (root, before) = self.tours().rank(spot.run, |run| runs[run as usize].total());
        Rank { tree: (root, 0), index: before + within, steps: runs[root as usize].total() }
    }

    /// The steps of the tour.
    #[inline]
    pub fn tour_len(&self, spot: Spot) -> u64 {
        if spot.is_packed() {
            (spot.end - spot.start) as u64
        } else {
            self.runs[self.tours().root(spot.run)].total()
        }
    }

    #[inline]
    pub fn connected(&self, a: Spot, b: Spot) -> bool {
        if a.is_packed() || b.is_packed() {
            a.block == b.block && a.start == b.start
        } else {
            self.tours().together(a.run, b.run)
        }
    }

    #[inline]
    pub fn advance(&self, spot: Spot, by: i64) -> Spot {
        let near = (spot.offset as i64).saturating_add(by);
        if (spot.start as i64..spot.end as i64).contains(&near) {
            return spot.at(near as usize);
        }
        if spot.is_isolated() {
            return spot;
        }
        let Rank { tree: (root, _), index, steps } = self.rank(spot);
        let forward = if (by as u64) < steps { by as u64 } else { by.rem_euclid(steps as i64) as u64 };
        let target = index + forward - if index + forward >= steps { steps } else { 0 };
        if spot.is_packed() {
            return spot.at(spot.start + target as usize);
        }
        let runs = &self.runs.slots[..];
        let (run, within) = self.tours().select(root, target, |run| runs[run as usize].total());
        let found = self.run_start(run);
        found.at(found.start + within as usize)
    }

    /// The steps from `step` to its reverse, and of the whole tour.
    #[inline]
    pub fn excursion(&self, step: Spot) -> (u64, u64) {
        let (back, rank) = (self.reverse(step), self.rank(step));
        let back_rank = match back.run == step.run {
            true => Rank { index: rank.index + back.offset as u64 - step.offset as u64, ..rank },
            false => self.rank(back),
        };
        (rank.until(back_rank).expect("a step and its reverse share a tree"), rank.steps)
    }

    /// The vertices behind a step and ahead of it.
    #[inline]
    pub fn side_sizes(&self, step: Spot) -> [u64; 2] {
        let (excursion, steps) = self.excursion(step);
        let ahead = excursion.div_ceil(2);
        [steps / 2 + 1 - ahead, ahead]
    }
}
