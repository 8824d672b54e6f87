//! Moving parentheses between blocks, with their ids, lengths, fingers and pins.
//!
//! A tiny tree, and a part that becomes a block, go straight to their place. All else goes through the scratch space,
//! where it can be re-rooted, and source and target may be the same block.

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
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub fn prepare(&mut self, len: usize, riders: Riders) -> Tree<'_> {
        self.ensure(words_for(len, riders));
        (self.len, self.has_lengths) = (len as u16, riders.lengths);
        self.tree()
    }

    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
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
        if IDS {
            tree.ids[0] = id;
        }
        if let Some(length) = tree.lengths.first_mut() {
            *length = NO_LENGTH;
        }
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
    pub(in crate::engine) fn take(&mut self, block: u32, range: Range<usize>) {
        let piece = self.scratch.prepare(range.len(), self.blocks.riders());
        self.kernels.extract(self.blocks.contents_mut(block), range.clone(), piece, 0);
        self.record_removal(block, range, Place { block: NIL, offset: 0 });
    }

    /// Moves a balanced range of a block to a new block, which it returns, in the pair of a new `root` if one is
    /// given. The homes are the caller's to mend.
    pub(in crate::engine) fn split_off(&mut self, block: u32, range: Range<usize>, root: Option<u32>) -> u32 {
        let margin = usize::from(root.is_some());
        let len = range.len() + 2 * margin;
        let new = self.blocks.create(len);
        self.blocks.records[new].len = len as u16;
        let [source, target] = self.blocks.both_mut([block, new]);
        set_bit(target.words, 0, true);
        set_bit(target.words, len - 1, false);
        if let Some((slot, root)) = target.ids.first_mut().zip(root) {
            *slot = root;
        }
        self.kernels.extract(source, range.clone(), target, margin);
        self.record_removal(block, range, Place { block: new, offset: margin });
        new
    }

    /// Removes closing parentheses that no place is on.
    pub(in crate::engine) fn close_gap(&mut self, block: u32, range: Range<usize>) {
        self.kernels.close_gap(self.blocks.contents_mut(block).words, range.start, range.len());
        self.record_removal(block, range, Place::NOWHERE);
    }

    /// The places inside the range follow its start to `to`.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    fn record_removal(&mut self, block: u32, Range { start, end }: Range<usize>, to: Place) {
        let len = self.len_of(block);
        self.blocks.records[block].len -= (end - start) as u16;
        work::count(words_for(len - start, self.blocks.riders()));
        self.relocate(block, |offset| match offset {
            _ if offset < start => Place { block, offset },
            _ if offset < end => Place { offset: to.offset + offset - start, ..to },
            _ => Place { block, offset: offset - (end - start) },
        });
    }

    /// Inserts all that the scratch space holds at `gap`. Returns where its ids now lie.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub(in crate::engine) fn put(&mut self, block: u32, gap: usize) -> Range<usize> {
        let len = self.scratch.len();
        self.put_part(block, gap, 0..len, 0..len / 2)
    }

    /// Inserts the given parentheses and ids of the scratch space at `gap`. Returns where the ids now lie.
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
        let first = self.kernels.insert(target, gap, piece, part.clone(), ids.clone());
        work::count(words_for(old_len + count - gap, self.blocks.riders()));
        self.relocate(block, |offset| Place {
            block,
            offset: if offset < gap { offset } else { offset + count },
        });
        self.relocate(NIL, |offset| Place { block, offset: gap + offset - part.start });
        first..if IDS { first + ids.len() } else { first }
    }

    /// Moves a subtree to `gap` of another block, starting from its gap `pivot`, and gives its vertices that home.
    /// Returns where its ids now lie. The pins are the caller's to set afterwards.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub(in crate::engine) fn transplant(
        &mut self,
        source: u32,
        tree: Range<usize>,
        pivot: usize,
        to: Place,
    ) -> Range<usize> {
        let (len, Place { block: target, offset: gap }) = (tree.len(), to);
        let fingers = self.blocks.records[source].first_finger | self.blocks.records[target].first_finger;
        let ids = if len > 64 || fingers != NIL || self.has_lengths() {
            self.transplant_by_scratch(source, tree, pivot, to)
        } else {
            self.blocks.reserve(target, self.len_of(target) + len);
            self.blocks.records[target].len += len as u16;
            work::count(words_for(self.len_of(source) + self.len_of(target), self.blocks.riders()) / 2);
            let [from, to] = self.blocks.both_mut([source, target]);
            let first = self.kernels.transplant(from, tree, pivot, to, gap);
            self.blocks.records[source].len -= len as u16;
            first..if IDS { first + len / 2 } else { 0 }
        };
        self.claim(target, ids.clone());
        ids
    }

    /// The same for any tree, without the change of home. If the target is the source, the gap is one that it has
    /// once the tree is out.
    #[inline(never)]
    pub(in crate::engine) fn transplant_by_scratch(
        &mut self,
        source: u32,
        tree: Range<usize>,
        pivot: usize,
        to: Place,
    ) -> Range<usize> {
        self.take(source, tree);
        self.reroot(pivot);
        self.put(to.block, to.offset)
    }

    /// Makes a subtree in a pack a tree of its own.
    #[inline]
    pub(in crate::engine) fn separate(&mut self, pack: u32, root: usize, subtree: Range<usize>) {
        if subtree.end - root > 64 {
            self.transplant_by_scratch(pack, subtree, 1, Place { block: pack, offset: root });
            return;
        }
        self.kernels.bring_before(self.blocks.contents_mut(pack), root, subtree.clone());
        self.relocate(pack, |offset| {
            let offset = match offset {
                _ if subtree.contains(&offset) => offset - (subtree.start - root),
                _ if (root..subtree.start).contains(&offset) => offset + subtree.len(),
                _ => offset,
            };
            Place { block: pack, offset }
        });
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
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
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
