//! The order and roots of the trees in a forest that has no ids.
//!
//! A large tree has a finger on its root's first step. A small tree's parentheses are shorter than a finger, so
//! they are written down instead.

use std::ops::Range;

use succinct_ett::{Finger, Forest, Position, Storage};

use super::census::lists_each_tree_once;
use super::walk::walk_tree;
use crate::annex::layout::{Annex, Key};
use crate::annex::{BitList, Column};
use crate::error::{Cause, Result};
use crate::sink::{ForestSink, Preamble, Tag, send_tree};

const ORDER: Key = *b"ORDR";
const FINGERS: Key = *b"FING";
/// The columns of a version-1 annex, in its order.
pub const KEYS: [Key; 2] = [ORDER, FINGERS];

const FINGER_BYTES: usize = 12;

/// A finger takes 24 bytes in the forest and 12 here. A tree whose parentheses take no more than that is written down.
pub const MAX_WRITTEN_PARENS: usize = 8 * (24 + FINGER_BYTES);

#[derive(Default)]
pub struct OrderBuilder {
    bits: BitList,
    fingers: Vec<u8>,
}

impl OrderBuilder {
    pub fn push_parens(&mut self, parens: &[bool]) {
        parens.iter().for_each(|&opens| self.bits.push(opens));
    }

    pub fn push_finger(&mut self, finger: Finger) {
        self.push_parens(&[false]);
        self.fingers.extend_from_slice(&finger.to_bytes());
    }

    pub fn finish(self) -> TreeOrder {
        TreeOrder { bits: self.bits.into_column(), fingers: Column::of_bytes(self.fingers) }
    }
}

#[derive(Clone)]
pub struct TreeOrder {
    /// For each tree, its parentheses, or a lone closing one that stands for the next finger.
    bits: Column,
    fingers: Column,
}

impl TreeOrder {
    pub fn from_annex(annex: &mut Annex) -> Result<Self, Cause> {
        Ok(Self { bits: annex.required(ORDER)?, fingers: annex.required(FINGERS)? })
    }

    /// Checks that the columns list each tree of `forest` once, and nothing else.
    pub fn check<S: Storage>(&self, forest: &Forest<S>) -> Result<()> {
        let (mut trees, mut fingered, mut end) = (0, 0, 0);
        for entry in self.entries() {
            (trees, fingered, end) = (trees + 1, fingered + usize::from(entry.len() == 1), entry.end);
            if trees == forest.tree_count() {
                break;
            }
        }
        let is_exact = trees == forest.tree_count()
            && (self.bits.width(), self.fingers.width()) == (1, 1)
            && (self.bits.len(), self.fingers.len()) == (end.div_ceil(8), fingered * FINGER_BYTES)
            && self.parens(end..8 * self.bits.len()).all(|opens| !opens);
        if !is_exact {
            return Err(mismatch().into());
        }
        let corners = self.corners(forest).collect::<Result<Vec<_>, _>>()?;
        let written = self.entries().filter(|entry| entry.len() > 1).map(|entry| self.parens(entry));
        if lists_each_tree_once(forest, written, &corners)? { Ok(()) } else { Err(mismatch().into()) }
    }

    pub fn to_columns(&self) -> [(Key, Column); 2] {
        [(ORDER, self.bits.clone()), (FINGERS, self.fingers.clone())]
    }

    pub fn walk<S: Storage>(&self, forest: &Forest<S>, sink: &mut dyn ForestSink) -> Result<()> {
        let mut corners = self.corners(forest);
        (0..forest.tree_count()).zip(self.entries()).try_for_each(|(_, entry)| match entry.len() {
            1 => walk_tree(forest, corners.next().ok_or_else(mismatch)??, false, sink),
            _ => send_tree(
                sink,
                Preamble::default(),
                self.parens(entry).map(|opens| opens.then_some(Tag::NONE)),
            ),
        })
    }

    /// The range of bits that each tree has. The zeros that fill the last byte look like further entries for fingers, so
    /// the caller stops after the last tree.
    fn entries(&self) -> impl Iterator<Item = Range<usize>> {
        let mut end = 0;
        std::iter::from_fn(move || {
            let (start, mut depth) = (end, 0i64);
            while end == start || depth > 0 {
                depth += if self.bits.bit(end)? { 1 } else { -1 };
                end += 1;
            }
            Some(start..end)
        })
    }

    fn parens(&self, entry: Range<usize>) -> impl Iterator<Item = bool> {
        entry.filter_map(|index| self.bits.bit(index))
    }

    fn corners<S: Storage>(&self, forest: &Forest<S>) -> impl Iterator<Item = Result<Position, Cause>> {
        let fingers = self.fingers.bytes().as_chunks::<FINGER_BYTES>().0.iter();
        fingers.map(|&finger| forest.locate(Finger::from_bytes(finger)).map_err(|_| mismatch()))
    }
}

fn mismatch() -> Cause {
    Cause::DamagedAnnex("the order does not match the trees")
}
