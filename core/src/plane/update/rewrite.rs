//! Writing a block anew from pieces of others, which is the only way in which steps move.

use core::ops::Range;

use super::Update;
use crate::arena::{NIL, StorageMut};
use crate::engine::cursor::Address;
use crate::parens::Kernels;
use crate::plane::text::{Counts, KINDS, Kind, NewSteps, Text};
use crate::sequence::SequenceMut;
use crate::work;

/// No update puts a block together from more pieces.
const MOST_PIECES: usize = 7;

/// Stands for all the steps to the end of a block.
pub const END: usize = usize::MAX;

/// For [`Piece::turned`]: every step that is unmatched in the piece opens.
pub const ALL: usize = usize::MAX;

/// Some consecutive steps for a block.
#[derive(Clone, Copy)]
pub struct Piece<'a> {
    /// The steps, if they are new and lie in no block.
    new: Option<&'a dyn AsText>,
    /// Where they lie. For new steps, it is where the bookmarks are that should follow them.
    from: Address,
    end: usize,
    /// For each kind, how many of the steps without a mate in the piece are to open. With `None` they stay as they are.
    opens: [Option<usize>; 2],
}

/// New steps of any capacity.
pub trait AsText {
    fn as_text(&self, kernels: Kernels) -> Text<'_>;
}

impl<const N: usize> AsText for NewSteps<N> {
    fn as_text(&self, kernels: Kernels) -> Text<'_> {
        self.text(kernels)
    }
}

impl<'a> Piece<'a> {
    pub fn of(block: u32, Range { start, end }: Range<usize>) -> Self {
        Self { new: None, from: Address { block, offset: start }, end, opens: [None; 2] }
    }

    /// All the steps of a block, or none if it is `NIL`.
    pub fn whole(block: u32) -> Self {
        if block == NIL { Self::new(&NewSteps::<0>::EMPTY) } else { Self::of(block, 0..END) }
    }

    pub fn new(steps: &'a dyn AsText) -> Self {
        Self::in_place_of(steps, Address { block: NIL, offset: 0 })
    }

    /// A new step, which takes the bookmarks that are on `old`.
    pub fn in_place_of(step: &'a dyn AsText, old: Address) -> Self {
        Self { new: Some(step), from: old, end: END, opens: [None; 2] }
    }

    /// The same steps, with the last `opens` of those of this kind that have no mate among them made to open, and the others to close.
    pub fn turned(mut self, kind: Kind, opens: usize) -> Self {
        self.opens[kind as usize] = Some(opens);
        self
    }
}

/// Copies the steps between two places of a text to the arrays of a new block, after those that `done` counts.
fn append(
    text: &Text,
    [start, end]: [Counts; 2],
    arrays: &mut [&mut [u64]; 5],
    done: Counts,
    opens: [Option<usize>; 2],
) {
    let (kernels, [kinds, tree, cotree, marks, ids]) = (text.kernels, arrays);
    kernels.copy(text.kinds, start.len()..end.len(), kinds, done.len());
    for (kind, parens) in [tree, cotree].into_iter().enumerate() {
        let (at, count) = (done.steps[kind], end.steps[kind] - start.steps[kind]);
        if count == 0 {
            continue;
        }
        kernels.copy(text.parens[kind], start.steps[kind]..end.steps[kind], parens, at);
        opens[kind].into_iter().for_each(|opens| kernels.turn(parens, at..at + count, opens));
    }
    if end.ids > start.ids {
        kernels.copy(text.marks, start.len()..end.len(), marks, done.len());
        bytemuck::cast_slice_mut(ids)[done.ids..][..end.ids - start.ids]
            .copy_from_slice(&text.ids[start.ids..end.ids]);
    }
}

impl<S: StorageMut> Update<'_, S> {
    /// Gives a block the steps of some pieces, which may be its own, or makes a new pack of them if it is `NIL`. Returns the block.
    ///
    /// The bookmarks and the ids on those steps follow them, to the later copy if there are two. The block's node and its weight are the
    /// caller's to mend, and so are the blocks that the pieces were copied from.
    pub(super) fn rewrite(&mut self, block: u32, pieces: &[Piece]) -> u32 {
        let parts = &mut *self.parts;
        let blocks = parts.blocks.view();
        let mut sources = heapless::Vec::<(Text, [Counts; 2]), MOST_PIECES>::new();
        let mut counts = Counts::default();
        let mut latest = (NIL, NewSteps::<0>::EMPTY.text(blocks.kernels));
        for piece in pieces {
            if piece.new.is_none() && piece.from.block != latest.0 {
                latest = (piece.from.block, Text::of(blocks.parens(piece.from.block).words, blocks.kernels));
            }
            let (text, start) =
                piece.new.map_or((latest.1, piece.from.offset), |new| (new.as_text(blocks.kernels), 0));
            let ends = [text.counts_before(start), text.counts_before(piece.end.min(text.len()))];
            self.salt = self.salt.wrapping_mul(65_537)
                ^ (u64::from(piece.from.block) << 32 | (ends[0].len() << 16 | ends[1].len()) as u64);
            counts = counts + (ends[1] - ends[0]);
            assert!(sources.push((text, ends)).is_ok(), "an update has few pieces");
        }
        if parts.scratch.len() < counts.words() {
            parts.scratch.set_len(counts.words(), 0);
        }
        let words = &mut parts.scratch[..counts.words()];
        words.fill(0);
        words[0] = counts.to_word();
        work::count(words.len() / 8);
        let mut rest = &mut words[1..];
        let mut arrays =
            counts.array_words().map(|len| rest.split_off_mut(..len).expect("the words were counted"));

        let (mut done, mut new_offsets) = (Counts::default(), [None; 2]);
        let mut arrived: [Range<usize>; MOST_PIECES] = Default::default();
        for ((piece, (text, ends)), arrived) in pieces.iter().zip(&sources).zip(&mut arrived) {
            append(text, *ends, &mut arrays, done, piece.opens);
            let added = ends[1] - ends[0];
            for (bookmark, new_offset) in self.bookmarks.iter().zip(&mut new_offsets) {
                let inside =
                    bookmark.offset.checked_sub(piece.from.offset).filter(|&inside| inside < added.len());
                *new_offset = inside
                    .filter(|_| bookmark.block == piece.from.block)
                    .map(|inside| done.len() + inside)
                    .or(*new_offset);
            }
            if piece.new.is_some() || piece.from.block != block {
                *arrived = done.ids..done.ids + added.ids;
            }
            done = done + added;
        }

        drop(sources);
        let block = parts.blocks.store(block, words);
        for (bookmark, offset) in self.bookmarks.iter_mut().zip(new_offsets) {
            *bookmark = offset.map_or(*bookmark, |offset| Address { block, offset });
        }
        let ids: &[u32] = bytemuck::cast_slice(&words[words.len() - counts.ids.div_ceil(2)..]);
        arrived.into_iter().flat_map(|arrived| &ids[arrived]).for_each(|&id| parts.ids.set_home(id, block));
        block
    }

    /// As [`Self::rewrite`], and counts the steps of the block's node anew. If its loose steps change, its shares are the caller's to mend.
    pub(super) fn rewrite_in_place(&mut self, block: u32, pieces: &[Piece]) {
        self.rewrite(block, pieces);
        let node = self.parts.blocks[block].first_run;
        if node != NIL {
            self.attach(node, block);
            self.ropes().repair(node);
        }
    }

    /// Puts an id on a step, or takes it off. Returns the one that it had. The block's weight is the caller's to mend.
    pub(super) fn replace_id(
        &mut self,
        step @ Address { block, offset }: Address,
        id: Option<u32>,
    ) -> Option<u32> {
        let text = self.parts.tours().text(block);
        let old = text.id_at(offset);
        if old != id {
            let new = NewSteps::one(text.kind_at(offset), text.opens_at(offset), id);
            self.rewrite(
                block,
                &[
                    Piece::of(block, 0..offset),
                    Piece::in_place_of(&new, step),
                    Piece::of(block, offset + 1..END),
                ],
            );
        }
        old
    }

    #[inline]
    pub(super) fn counts_of(&self, block: u32) -> Counts {
        Counts::from_word(self.parts.blocks.view().parens(block).words[0])
    }

    /// The spans of a block's steps.
    pub(super) fn spans_of(&self, block: u32) -> [u32; 2] {
        let text = self.parts.tours().text(block);
        KINDS.map(|kind| text.span(kind, 0..text.len()))
    }

    /// Makes a block that of a node, and gives the node its counts. The sums above it are the caller's to mend.
    pub(super) fn attach(&mut self, node: u32, block: u32) {
        let counts = self.counts_of(block);
        self.parts.blocks.set_first_run(block, node);
        (self.parts.nodes[node].block, self.parts.nodes[node].len) = (block, counts.len() as u16);
        self.parts.tree_steps[node as usize][0] = counts.steps[Kind::Tree as usize] as u32;
    }
}
