//! The scratch space, which holds parentheses on their way from one block to another.

use super::layout::{Columns, tree_in, words_for};
use crate::arena::{Arena, Features, Lent, Storage, StorageMut};
use crate::parens::{Kernels, NO_LENGTH, Tree, low_bits};
use crate::{MemoryReport, work};

/// How many parentheses a piece in the scratch space can have beyond the limit that gave rise to it.
pub const SCRATCH_MARGIN: usize = 4;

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
    fn columns(&self) -> Columns {
        Columns { ids: IDS, lengths: IDS && S::Features::LENGTHS && self.has_lengths }
    }

    pub fn memory(&self) -> MemoryReport {
        MemoryReport::default().out_of(self.words.reserved_bytes())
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
    pub fn prepare(&mut self, len: usize, columns: Columns) -> Tree<'_> {
        self.ensure(words_for(len, columns));
        (self.len, self.has_lengths) = (len as u16, columns.lengths);
        self.tree()
    }

    #[inline]
    pub fn tree(&mut self) -> Tree<'_> {
        let (columns, len) = (self.columns(), self.len());
        tree_in(&mut self.words, columns, len, len)
    }

    /// All the words, of which the parentheses are the first.
    #[inline]
    pub fn words(&mut self) -> &mut [u64] {
        &mut self.words
    }

    /// Room for `len` parentheses without columns. What the space held is lost.
    #[inline]
    pub fn spare_words(&mut self, len: usize) -> &mut [u64] {
        self.ensure(len.div_ceil(64));
        &mut self.words
    }

    /// The same space with what it holds. An update leaves nothing in it, so nothing has to come back.
    #[inline]
    pub fn lend(&mut self) -> Scratch<Lent<'_, S::Features>, IDS> {
        Scratch { words: self.words.lend(), len: self.len, has_lengths: self.has_lengths }
    }

    /// Holds a tree of one vertex.
    pub fn hold_vertex(&mut self, id: u32, columns: Columns) {
        let tree = self.prepare(2, columns);
        tree.words[0] = 0b01;
        tree.ids.fill(id);
        tree.lengths.fill(NO_LENGTH);
    }

    /// Makes the tree that it holds start from the gap `pivot`.
    pub fn reroot(&mut self, pivot: usize, kernels: Kernels) {
        let (len, columns) = (self.len(), self.columns());
        let size = words_for(len, columns);
        self.ensure(2 * size);
        let (source, target) = self.words.split_at_mut(size);
        kernels.reroot(tree_in(source, columns, len, len), len, pivot, tree_in(target, columns, len, len));
        source.copy_from_slice(&target[..size]);
        work::count(size);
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

    pub fn shrink_to_fit(&mut self) {
        self.words.truncate(0);
        self.words.shrink_to_fit();
    }
}
