//! Moving parentheses between blocks, with their ids, lengths, fingers and pins.
//!
//! Every move goes through the scratch space, so that source and target may be the same block.

use core::ops::Range;

use super::contents::tree_in;
use super::layout::{Riders, words_for};
use crate::arena::{Arena, NIL, Storage, StorageMut};
use crate::engine::{Engine, Place};
use crate::parens::{NO_LENGTH, Tree, low_bits, set_bit};
use crate::{Monoid, work};

/// How far a piece in the scratch space can exceed the limit that gave rise to it.
pub const SCRATCH_MARGIN: usize = 4;

#[derive(Clone)]
pub struct Scratch<S: Storage, const IDS: bool> {
    words: Arena<S, S::Scratch<u64>>,
    /// How many parentheses it is laid out for.
    len: u16,
    has_lengths: bool,
}

impl<S: Storage, const IDS: bool> Scratch<S, IDS> {
    pub const EMPTY: Self = Self { words: Arena::EMPTY, len: 0, has_lengths: false };

    #[inline]
    pub fn len(&self) -> usize {
        self.len.into()
    }

    #[inline]
    fn riders(&self) -> Riders {
        Riders { ids: IDS, lengths: IDS && S::LIMITS.lengths && self.has_lengths }
    }

    pub fn reserved_bytes(&self) -> usize {
        self.words.reserved_bytes()
    }
}

impl<S: StorageMut, const IDS: bool> Scratch<S, IDS> {
    #[inline]
    fn ensure(&mut self, words: usize) {
        if words > self.words.len() {
            self.words.set_len(words, 0);
        }
    }

    /// Lays the space out for `len` parentheses.
    #[inline]
    pub fn prepare(&mut self, len: usize, riders: Riders) -> Tree<'_> {
        self.ensure(words_for(len, riders));
        (self.len, self.has_lengths) = (len as u16, riders.lengths);
        self.tree()
    }

    #[inline]
    pub fn tree(&mut self) -> Tree<'_> {
        let (riders, len) = (self.riders(), self.len());
        tree_in(&mut self.words, riders, len, len)
    }

    /// The parentheses come first.
    #[inline]
    pub fn words(&mut self) -> &mut [u64] {
        &mut self.words
    }

    /// Holds a tree of one vertex.
    pub fn hold_vertex(&mut self, id: u32, riders: Riders) {
        let tree = self.prepare(2, riders);
        tree.words[0] = 0b01;
        tree.ids.fill(id);
        tree.lengths.fill(NO_LENGTH);
    }

    /// A hash of the first `len` parentheses and `ids` ids.
    pub fn digest(&mut self, len: usize, ids: usize) -> u64 {
        let tree = self.tree();
        let words = (0..len).step_by(64).map(|gap| tree.words[gap / 64] & low_bits((len - gap).min(64)));
        let ids = tree.ids.iter().take(ids).map(|&id| id.into());
        words
            .chain(ids)
            .fold(len as u64, |hash, part| (hash.rotate_left(5) ^ part).wrapping_mul(0x0100_0000_01b3))
    }

    pub fn release(&mut self) {
        self.words.truncate(0);
        self.words.shrink_to_fit();
    }
}

impl<S: StorageMut, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    /// Moves a balanced range of a block to the scratch space.
    #[inline]
    pub(in crate::engine) fn take(&mut self, block: u32, range: Range<usize>) {
        self.take_with_margin(block, range, 0);
    }

    /// As [`Self::take`], and wraps the range in the pair of a new root.
    pub(in crate::engine) fn take_under(&mut self, root: u32, block: u32, range: Range<usize>) {
        let close = range.len() + 1;
        self.take_with_margin(block, range, 1);
        let piece = self.scratch.tree();
        set_bit(piece.words, 0, true);
        set_bit(piece.words, close, false);
        if IDS {
            piece.ids[0] = root;
        }
    }

    #[inline]
    fn take_with_margin(&mut self, block: u32, range: Range<usize>, margin: usize) {
        let piece = self.scratch.prepare(range.len() + 2 * margin, self.blocks.riders());
        let source = self.blocks.contents_mut(block);
        self.kernels.copy(source.words, range.clone(), piece.words, margin);
        if IDS {
            let first = self.kernels.rank(source.words, range.start);
            let after = first + range.len() / 2;
            piece.ids[margin..].copy_from_slice(&source.ids[first..after]);
            source.ids.copy_within(after.., first);
            if let Some(above_root) = piece.lengths.first_mut() {
                // The first pair becomes a root's, unless it is one already.
                *above_root = NO_LENGTH;
                piece.lengths[1..].copy_from_slice(&source.lengths[first + 1 - margin..after]);
                source.lengths.copy_within(after.., first);
            }
        }
        self.close_gap(block, range, margin);
    }

    /// Removes parentheses but no ids. Places inside the range go to the scratch space, `margin` further on.
    #[inline]
    pub(in crate::engine) fn close_gap(&mut self, block: u32, range: Range<usize>, margin: usize) {
        let Range { start, end } = range;
        let len = self.len_of(block);
        if end < len {
            self.kernels.close_gap(self.blocks.contents_mut(block).words, start, end - start);
        }
        self.blocks.records[block].len -= (end - start) as u16;
        work::count(words_for(len - start, self.blocks.riders()));
        self.relocate(block, |offset| match offset {
            _ if offset < start => Place { block, offset },
            _ if offset < end => Place { block: NIL, offset: offset - start + margin },
            _ => Place { block, offset: offset - (end - start) },
        });
    }

    /// Inserts all that the scratch space holds at `gap`. Returns where its ids now lie.
    #[inline]
    pub(in crate::engine) fn put(&mut self, block: u32, gap: usize) -> Range<usize> {
        let len = self.scratch.len();
        self.put_part(block, gap, 0..len, 0..len / 2)
    }

    /// Inserts the given parentheses and ids of the scratch space at `gap`. Returns where the ids now lie.
    #[inline]
    pub(in crate::engine) fn put_part(
        &mut self,
        block: u32,
        gap: usize,
        part: Range<usize>,
        ids: Range<usize>,
    ) -> Range<usize> {
        let (old_len, count) = (self.len_of(block), part.len());
        self.blocks.reserve(block, old_len + count);
        self.blocks.records[block].len += count as u16;
        let (piece, target) = (self.scratch.tree(), self.blocks.contents_mut(block));
        if gap < old_len {
            self.kernels.open_gap(target.words, gap, count);
        }
        self.kernels.copy(piece.words, part.clone(), target.words, gap);
        let mut placed = 0..0;
        if IDS {
            let first = self.kernels.rank(target.words, gap);
            placed = first..first + ids.len();
            target.ids.copy_within(first..target.ids.len() - ids.len(), placed.end);
            target.ids[placed.clone()].copy_from_slice(&piece.ids[ids.clone()]);
            if !target.lengths.is_empty() {
                target.lengths.copy_within(first..target.ids.len() - ids.len(), placed.end);
                target.lengths[placed.clone()].copy_from_slice(&piece.lengths[ids]);
            }
        }
        work::count(words_for(old_len + count - gap, self.blocks.riders()));
        self.relocate(block, |offset| Place {
            block,
            offset: if offset < gap { offset } else { offset + count },
        });
        self.relocate(NIL, |offset| Place { block, offset: gap + offset - part.start });
        placed
    }

    /// Makes the tree in the scratch space start from the gap `pivot`.
    #[inline]
    pub(in crate::engine) fn reroot(&mut self, pivot: usize) {
        let len = self.scratch.len();
        if pivot == 1 {
            return;
        }
        let riders = self.blocks.riders();
        let size = words_for(len, riders);
        self.scratch.ensure(2 * size);
        let (source, target) = self.scratch.words.split_at_mut(size);
        self.kernels.reroot(tree_in(source, riders, len, len), len, pivot, tree_in(target, riders, len, len));
        source.copy_from_slice(&target[..size]);
        work::count(size);
        self.relocate(NIL, |offset| {
            // The old root's closing parenthesis stands for that vertex, as its first step does.
            let offset = if offset == len - 1 { 1 } else { offset };
            Place { block: NIL, offset: offset + 1 + if offset < pivot { len - 2 } else { 0 } - pivot }
        });
    }

    /// Sends the pins and fingers of a block to where their parentheses went.
    #[inline]
    pub(in crate::engine) fn relocate(&mut self, block: u32, moved: impl Fn(usize) -> Place) {
        for pin in &mut self.pins {
            if pin.block == block {
                *pin = moved(pin.offset);
            }
        }
        if self.blocks.records[block].first_finger != NIL {
            self.move_fingers(block, |_, offset| Some(moved(offset)));
        }
    }
}
