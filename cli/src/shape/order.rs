//! The order and roots of the trees in a forest that has no ids.
//!
//! A large tree has a finger on its root's first step. A small tree's parentheses are shorter than a finger, so
//! they are written down instead.

use succinct_ett::{Finger, Forest, Position, Storage};

use crate::column::Column;
use crate::error::{Cause, Result};
use crate::sink::{ForestSink, Tag, send_tree};

const FINGER_BYTES: usize = 12;

/// A finger takes 24 bytes in the forest and 12 here.
pub const MAX_WRITTEN_PARENS: usize = 8 * (24 + FINGER_BYTES);

#[derive(Default)]
pub struct OrderBuilder {
    bits: Vec<u8>,
    len: usize,
    fingers: Vec<u8>,
}

impl OrderBuilder {
    pub fn push_parens(&mut self, parens: &[bool]) {
        for &opens in parens {
            self.bits.resize(self.len / 8 + 1, 0);
            self.bits[self.len / 8] |= u8::from(opens) << (self.len % 8);
            self.len += 1;
        }
    }

    pub fn push_finger(&mut self, finger: Finger) {
        self.push_parens(&[false]);
        self.fingers.extend_from_slice(&finger.to_bytes());
    }

    pub fn finish(self) -> TreeOrder {
        TreeOrder { bits: Column::of_bytes(self.bits), fingers: Column::of_bytes(self.fingers) }
    }
}

pub struct TreeOrder {
    /// For each tree, its parentheses, or a lone closing one that stands for the next finger.
    bits: Column,
    fingers: Column,
}

/// A tree is at a corner of the forest, or in a range of the bits.
enum Entry {
    Corner(Position),
    Written(std::ops::Range<usize>),
}

impl TreeOrder {
    /// Takes stored columns, after checking that they account for the trees and vertices of `forest`.
    pub fn from_columns<S: Storage>([bits, fingers]: [Column; 2], forest: &Forest<S>) -> Result<Self> {
        let order = Self { bits, fingers };
        let mut unaccounted = Some(forest.vertex_count());
        for entry in order.entries(forest) {
            let size = match entry? {
                Entry::Corner(corner) => forest.tree_size(corner)?,
                Entry::Written(range) => range.len() as u64 / 2,
            };
            unaccounted = unaccounted.and_then(|vertices| vertices.checked_sub(size));
        }
        if unaccounted == Some(0) { Ok(order) } else { Err(mismatch().into()) }
    }

    pub fn to_columns(&self) -> [Column; 2] {
        [self.bits.clone(), self.fingers.clone()]
    }

    pub fn walk<S: Storage>(&self, forest: &Forest<S>, sink: &mut dyn ForestSink) -> Result<()> {
        self.entries(forest).try_for_each(|entry| match entry? {
            Entry::Corner(corner) => super::walk_tree(forest, corner, false, sink),
            Entry::Written(range) => {
                let parens = range.filter_map(|index| self.bit(index));
                send_tree(sink, parens, None::<std::iter::Empty<()>>, |_| Ok(Tag::NONE))
            }
        })
    }

    fn entries<S: Storage>(&self, forest: &Forest<S>) -> impl Iterator<Item = Result<Entry, Cause>> {
        let mut fingers = self.fingers.bytes().as_chunks::<FINGER_BYTES>().0.iter();
        let mut end = 0;
        let mut next_entry = move || {
            let start = end;
            let mut depth = 0i64;
            while end == start || depth > 0 {
                depth += if self.bit(end)? { 1 } else { -1 };
                end += 1;
            }
            if depth == 0 {
                return Some(Entry::Written(start..end));
            }
            forest.locate(Finger::from_bytes(*fingers.next()?)).ok().map(Entry::Corner)
        };
        (0..forest.tree_count()).map(move |_| next_entry().ok_or_else(mismatch))
    }

    fn bit(&self, index: usize) -> Option<bool> {
        self.bits.bytes().get(index / 8).map(|byte| byte >> (index % 8) & 1 == 1)
    }
}

fn mismatch() -> Cause {
    Cause::DamagedAnnex("the order does not match the trees")
}
