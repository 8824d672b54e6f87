//! Circular sequences, each indexed by an AVL tree with parent links.
//!
//! The nodes live in the caller's arena, which also decides what they sum. A tree's in-order is its sequence,
//! opened at an arbitrary place. Nothing here recurses or allocates.

mod edit;
mod query;

use bytemuck::{Pod, Zeroable};

pub(crate) use edit::SequenceMut;
pub(crate) use query::{Extent, Route, Sequence, have_same_root};

pub(crate) const LEFT: usize = 0;
pub(crate) const RIGHT: usize = 1;

/// A node's place in its AVL tree and in its circular list.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Links {
    pub parent: u32,
    pub children: [u32; 2],
    pub next: u32,
    pub prev: u32,
}
