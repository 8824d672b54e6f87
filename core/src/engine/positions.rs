//! Positions, which are the cursors that users hold, and the tour queries that take them.

use core::fmt::Debug;

use super::cursor::{Address, Cursor};
use super::parts::Engine;
use crate::arena::Storage;
use crate::items::between;
use crate::tours::Sealed;
use crate::{Error, EulerTours, MemoryReport, Monoid};

/// A step of a tour, which also names the corner before it; or the one corner of an isolated vertex.
///
/// Any update to the forest makes every position stale, and a stale position gives
/// [`Error::StaleHandle`]. Updates return fresh positions, and a [`Finger`](crate::Finger) survives them.
/// Two current positions are equal exactly when they name the same step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Position {
    stamp: u64,
    /// This is its run or its pack. For an isolated vertex with an id it is that id, and the offset is 0.
    owner: u32,
    offset: u16,
    is_packed: bool,
}

impl Position {
    /// A position in a plane graph, where its owner is always a block.
    #[inline]
    pub(crate) fn in_block(stamp: u64, Address { block, offset }: Address) -> Self {
        Self { stamp, owner: block, offset: offset as u16, is_packed: true }
    }

    /// The reverse of [`Self::in_block`], if it has this stamp.
    #[inline]
    pub(crate) fn address_under(self, stamp: u64) -> Option<Address> {
        (self.stamp == stamp && self.is_packed)
            .then_some(Address { block: self.owner, offset: self.offset.into() })
    }
}

/// The stamp after an update. Its low half counts updates. The high half hashes their `salt`, which sets the positions apart from those
/// of a clone that was updated differently.
#[inline]
pub fn next_stamp(stamp: u64, salt: u64) -> u64 {
    let hash = (stamp.rotate_left(32) ^ salt).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    hash & !u64::from(u32::MAX) | u64::from((stamp as u32).wrapping_add(1))
}

impl<S: Storage, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    #[inline]
    pub fn position(&self, cursor: Cursor) -> Position {
        let stamp = self.state.stamp;
        // Adding a finger moves a lone vertex into a pack without making positions stale. So an isolated vertex goes by its id.
        if IDS && cursor.is_isolated() {
            return Position { stamp, owner: self.tours().vertex_at(cursor), offset: 0, is_packed: true };
        }
        let owner = if cursor.is_packed() { cursor.block } else { cursor.run };
        Position { stamp, owner, offset: cursor.offset as u16, is_packed: cursor.is_packed() }
    }

    /// The position of a step or of an isolated vertex's corner.
    #[inline]
    pub(super) fn position_at(&self, address @ Address { block, offset }: Address) -> Position {
        if IDS {
            return self.position(self.tours().locate(address));
        }
        // Without ids, a position does not depend on where a packed tree starts and ends, which would take a scan to find.
        self.position(Cursor { block, run: self.tours().run_at(address), offset, start: offset, end: offset })
    }

    /// Another forest can have the same stamp, so the rest of a position is checked too.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub fn resolve(&self, position: Position) -> Result<Cursor, Error> {
        let (owner, offset) = (position.owner, usize::from(position.offset));
        let cursor = if position.stamp != self.state.stamp {
            None
        } else if IDS && offset == 0 {
            self.by_id().corner(owner).ok()
        } else if position.is_packed {
            self.tours().checked_cursor_in_pack(Address { block: owner, offset })
        } else {
            self.runs.view().get(owner).map(|_| self.tours().run_start(owner).at(offset))
        };
        let is_valid = |cursor: &Cursor| (cursor.start..cursor.end).contains(&offset) || cursor.is_isolated();
        cursor.filter(is_valid).ok_or(Error::StaleHandle)
    }
}

impl<S: Storage, M: Monoid, const IDS: bool> Sealed for Engine<S, M, IDS> {}

impl<S: Storage, M: Monoid, const IDS: bool> EulerTours for Engine<S, M, IDS> {
    type Step = Position;

    fn vertex_count(&self) -> u64 {
        self.vertex_count()
    }

    fn edge_count(&self) -> u64 {
        self.vertex_count() - self.tree_count()
    }

    fn tree_count(&self) -> u64 {
        self.tree_count()
    }

    fn trees(&self) -> impl Iterator<Item = Position> + Clone + Debug {
        between(
            self.tree_count(),
            self.tree_count(),
            self.by_id().trees().map(|corner| self.position(corner)),
        )
    }

    fn is_isolated(&self, corner: Position) -> Result<bool, Error> {
        Ok(self.resolve(corner)?.is_isolated())
    }

    #[inline]
    fn same_tree(&self, a: Position, b: Position) -> Result<bool, Error> {
        Ok(self.tours().connected(self.resolve(a)?, self.resolve(b)?))
    }

    #[inline]
    fn tree_size_at(&self, corner: Position) -> Result<u64, Error> {
        Ok(self.tours().tour_len(self.resolve(corner)?) / 2 + 1)
    }

    #[inline]
    fn next(&self, step: Position) -> Result<Position, Error> {
        Ok(self.position(self.tours().next(self.resolve(step)?)))
    }

    #[inline]
    fn prev(&self, step: Position) -> Result<Position, Error> {
        Ok(self.position(self.tours().prev(self.resolve(step)?)))
    }

    #[inline]
    fn reverse(&self, step: Position) -> Result<Position, Error> {
        Ok(self.position(self.tours().reverse(self.resolve(step)?.step()?)))
    }

    #[inline]
    fn next_around(&self, step: Position) -> Result<Position, Error> {
        let tours = self.tours();
        Ok(self.position(tours.next(tours.reverse(self.resolve(step)?))))
    }

    #[inline]
    fn prev_around(&self, step: Position) -> Result<Position, Error> {
        let tours = self.tours();
        Ok(self.position(tours.reverse(tours.prev(self.resolve(step)?))))
    }

    #[inline]
    fn advance(&self, step: Position, by: i64) -> Result<Position, Error> {
        Ok(self.position(self.tours().advance(self.resolve(step)?, by)))
    }

    #[inline]
    fn steps_between(&self, from: Position, to: Position) -> Result<u64, Error> {
        let (from, to) = (self.resolve(from)?, self.resolve(to)?);
        self.tours().rank(from).until(self.tours().rank(to)).ok_or(Error::DifferentTrees)
    }

    #[inline]
    fn side_sizes(&self, step: Position) -> Result<(u64, u64), Error> {
        Ok(self.tours().side_sizes(self.resolve(step)?.step()?).into())
    }

    fn tour(&self, first: Position) -> Result<impl Iterator<Item = Position> + Clone + Debug, Error> {
        let first = self.resolve(first)?;
        let steps = self.tours().tour_len(first);
        Ok(between(steps, steps, self.tours().tour(first, steps).map(|step| self.position(step))))
    }

    fn around(&self, first: Position) -> Result<impl Iterator<Item = Position> + Clone + Debug, Error> {
        let first = self.resolve(first)?;
        let steps = self.tours().around(first).map(|step| self.position(step));
        Ok(between((!first.is_isolated()).into(), self.edge_count(), steps))
    }

    fn memory(&self) -> MemoryReport {
        self.memory()
    }

    fn check_invariants(&self) -> Result<(), Error> {
        self.check()
    }
}
