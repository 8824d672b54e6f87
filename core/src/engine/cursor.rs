//! The ways in which the engine names a step. None of them outlasts an update.

use crate::Error;
use crate::arena::NIL;

/// The block number that stands for the scratch space in an [`Address`]. Its header heads the list of the fingers in there.
pub const SCRATCH: u32 = NIL;

/// Where a parenthesis lies, or the gap before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Address {
    pub block: u32,
    pub offset: usize,
}

impl Address {
    /// An address in no block, which no move affects.
    pub const NOWHERE: Self = Self { block: u32::MAX, offset: 0 };

    /// Another offset in the same block.
    #[inline]
    pub fn at(self, offset: usize) -> Self {
        Self { offset, ..self }
    }
}

/// A step, which also names the corner before it, together with the run or packed tree that holds it.
///
/// This is what a `Position` becomes once it has been checked. Moving within the run needs no lookup.
#[derive(Clone, Copy, Default)]
pub struct Cursor {
    pub block: u32,
    /// This is `NIL` in a pack.
    pub run: u32,
    pub offset: usize,
    /// The steps of the run or packed tree are at `start..end`. For an isolated vertex, `start == offset == end`.
    pub start: usize,
    pub end: usize,
}

impl Cursor {
    /// The corner of a vertex that lies in no block. It looks like a packed tree without steps whose offset is the id, so
    /// code that compares trees needs no special case for it.
    #[inline]
    pub fn lone(vertex: u32) -> Self {
        Self { block: NIL, run: NIL, offset: vertex as usize, start: vertex as usize, end: vertex as usize }
    }

    /// The corner of an isolated vertex that opens at this address of a pack.
    #[inline]
    pub fn isolated(Address { block, offset }: Address) -> Self {
        Self { block, run: NIL, offset: offset + 1, start: offset + 1, end: offset + 1 }
    }

    /// The id of a lone vertex, and `None` for a corner in a block.
    #[inline]
    pub fn lone_vertex(&self) -> Option<u32> {
        self.is_lone().then_some(self.offset as u32)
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

    /// Refuses the corner of an isolated vertex, which has no step.
    #[inline]
    pub fn step(self) -> Result<Self, Error> {
        if self.is_isolated() { Err(Error::IsolatedVertex) } else { Ok(self) }
    }

    #[inline]
    pub fn address(&self) -> Address {
        Address { block: self.block, offset: self.offset }
    }

    /// Another offset in the same run or packed tree.
    #[inline]
    pub fn at(self, offset: usize) -> Self {
        Self { offset, ..self }
    }

    /// The parentheses of a packed tree, with its root's pair.
    #[inline]
    pub fn whole_tree(&self) -> core::ops::Range<usize> {
        self.start - 1..self.end + 1
    }
}

/// Both parentheses of an edge, and a direction to cross it in.
#[derive(Clone, Copy)]
pub struct Edge {
    pub block: u32,
    pub open: usize,
    pub close: usize,
    /// In a pack, this is the opening parenthesis of the tree's root.
    pub root: usize,
    /// Whether the direction is that of the opening parenthesis.
    pub leads_down: bool,
}

impl Edge {
    #[inline]
    pub fn step(self) -> Address {
        Address { block: self.block, offset: if self.leads_down { self.open } else { self.close } }
    }

    #[inline]
    pub fn reversed(self) -> Self {
        Self { leads_down: !self.leads_down, ..self }
    }
}
