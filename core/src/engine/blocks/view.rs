//! Reading the blocks, in any storage, and writing them out as a snapshot holds them.

use core::ops::Index;

use bytemuck::{bytes_of, cast_slice};

use super::contents::{Contents, Parens};
use super::layout::{Columns, Header, starts_in, words_for};
use crate::MemoryReport;
use crate::arena::{NIL, Slot, Write, occupied, record_at};
use crate::engine::cursor::Address;
use crate::error::{Error, ensure};
use crate::parens::{CAN_PREFETCH, GUEST, Kernels, Length, NO_LENGTH, checked_length, low_bits, prefetch};

#[derive(Clone, Copy)]
pub struct BlocksView<'a> {
    pub(super) headers: &'a [Header],
    pub(super) words: &'a [u64],
    pub columns: Columns,
    pub kernels: Kernels,
}

impl Index<u32> for BlocksView<'_> {
    type Output = Header;

    #[inline]
    fn index(&self, block: u32) -> &Header {
        &self.headers[block as usize]
    }
}

impl<'a> BlocksView<'a> {
    /// The header at this index, unless the slot is vacant or out of range.
    #[inline]
    pub fn get(&self, block: u32) -> Option<&'a Header> {
        record_at(self.headers, block)
    }

    /// Each block's index and header.
    #[inline]
    pub fn iter(self) -> impl Iterator<Item = (u32, &'a Header)> + Clone {
        occupied(self.headers)
    }

    /// The index of each cluster.
    #[inline]
    pub fn clusters(self) -> impl Iterator<Item = u32> + Clone {
        self.iter().filter(|(_, header)| !header.is_pack()).map(|(block, _)| block)
    }

    #[inline]
    pub fn parens(&self, block: u32) -> Parens<'a> {
        let (at, len) = (self[block].at as usize, self[block].len());
        Parens { words: &self.words[at..at + len.div_ceil(64)], len, kernels: self.kernels }
    }

    /// The id of each opening parenthesis. The forest must have ids.
    #[inline]
    pub fn ids(&self, block: u32) -> &'a [u32] {
        debug_assert!(self.columns.ids);
        let Header { at, len, room, .. } = self[block];
        &cast_slice(&self.words[at as usize + starts_in(room.into())[0]..])[..usize::from(len) / 2]
    }

    /// The forest must have ids.
    #[inline]
    pub fn contents(&self, block: u32) -> Contents<'a> {
        debug_assert!(self.columns.ids);
        let Header { at, len, room, .. } = self[block];
        let (len, (words, ids)) =
            (usize::from(len), self.words[at as usize..].split_at(starts_in(room.into())[0]));
        Contents { parens: Parens { words, len, kernels: self.kernels }, ids: &cast_slice(ids)[..len / 2] }
    }

    /// The length of the edge above each opening parenthesis, or nothing in a forest without lengths.
    #[inline]
    pub fn lengths(&self, block: u32) -> &'a [Length] {
        if !self.columns.lengths {
            return &[];
        }
        let Header { at, len, room, .. } = self[block];
        &self.words[at as usize + starts_in(room.into())[1]..][..usize::from(len) / 2]
    }

    /// The words that hold a block's parentheses, its ids and its lengths.
    #[inline]
    pub(super) fn words_of(&self, block: u32) -> [&'a [u64]; 3] {
        let Header { at, len, room, .. } = self[block];
        let id_words = if self.columns.ids { usize::from(len).div_ceil(4) } else { 0 };
        let ids = &self.words[at as usize + starts_in(room.into())[0]..][..id_words];
        [self.parens(block).words, ids, self.lengths(block)]
    }

    /// The id of the vertex at a gap.
    #[inline]
    pub fn vertex_at(&self, gap: Address) -> u32 {
        self.contents(gap.block).vertex_at(gap.offset)
    }

    /// The length of a step's edge.
    #[inline]
    pub fn length_at(&self, Address { block, offset }: Address) -> Length {
        if self.columns.lengths {
            self.lengths(block)[self.parens(block).lower_end(offset)]
        } else {
            NO_LENGTH
        }
    }

    pub fn has_any_length(&self) -> bool {
        self.iter().flat_map(|(block, _)| self.lengths(block)).any(|&length| length != NO_LENGTH)
    }

    /// Each edge once, by the ids of its ends, with its length.
    #[inline]
    pub fn edges(self) -> impl Iterator<Item = (u32, u32, Length)> + Clone {
        self.iter().flat_map(move |(block, _)| {
            let (Contents { parens, ids }, lengths) = (self.contents(block), self.lengths(block));
            let opens = (0..parens.len).filter(move |&offset| parens.is_open(offset));
            opens.enumerate().filter_map(move |(child, open)| {
                // Exactly half of the parentheses before a root open, and a root has no edge above it.
                let parent = (2 * child != open).then(|| parens.index_at(open))?;
                let length = lengths.get(child).copied().unwrap_or(NO_LENGTH);
                Some((ids[parent] & !GUEST, ids[child] & !GUEST, length))
            })
        })
    }

    /// Whether the blocks are too many to stay in a processor's second-level cache, so that prefetching can gain anything.
    #[inline]
    pub fn outgrow_cache(&self) -> bool {
        CAN_PREFETCH && size_of_val(self.words) > 128 << 10
    }

    #[inline]
    pub fn prefetch_header(&self, block: u32) {
        prefetch(self.headers, block as usize);
    }

    /// The first run of a cluster, and `NIL` for a pack or an index that is out of range.
    #[inline]
    pub fn first_run_of(&self, block: u32) -> u32 {
        self.headers.get(block as usize).map_or(NIL, |header| header.first_run)
    }

    /// Starts loading the first 2 KiB of a block that is about to be searched for an id.
    #[inline]
    pub fn prefetch(&self, block: u32) {
        let Header { at, len, room, .. } = self[block];
        let words = (usize::from(room).div_ceil(64) + usize::from(len) / 4).min(256);
        let mut word = at as usize;
        while word < at as usize + words + 7 {
            [0, 8, 16, 24].into_iter().for_each(|line| prefetch(self.words, word + line));
            word += 32;
        }
    }

    /// The bytes that the parentheses and their columns use.
    pub(super) fn memory(&self) -> MemoryReport {
        let lens = || self.iter().map(|(_, header)| header.len());
        let opens = lens().sum::<usize>() / 2;
        MemoryReport {
            parentheses: lens().map(|len| len.div_ceil(8)).sum(),
            ids: if self.columns.ids { opens * size_of::<u32>() } else { 0 },
            lengths: if self.columns.lengths { opens * size_of::<Length>() } else { 0 },
            ..MemoryReport::default()
        }
    }

    /// Checks that a block's parentheses fit in its room. Until then, it is not safe to read them.
    pub fn check_room(&self, block: u32, may_waste: bool) -> Result<(), Error> {
        ensure(self[block].len <= self[block].room, "a block fits its room")?;
        ensure(may_waste || !self[block].wastes_room(self.columns.ids), "blocks waste little room")
    }

    /// The parentheses must have been checked.
    pub fn check_lengths(&self) -> Result<(), Error> {
        let is_valid = |&length: &u64| length == NO_LENGTH || checked_length(f64::from_bits(length)).is_ok();
        for (block, _) in self.iter() {
            let lengths = self.lengths(block);
            ensure(lengths.iter().all(is_valid), "lengths are in range")?;
            // Half of the parentheses before a root open, so its index in the column is half its offset.
            let mut roots = self.parens(block).trees();
            ensure(roots.all(|(root, _)| lengths[root / 2] == NO_LENGTH), "a root has no length")?;
        }
        Ok(())
    }
}

/// A saved block has no spare room. An empty pack keeps room for one pair, since a header without room is vacant.
fn saved_room(header: &Header) -> u16 {
    header.len.max(2)
}

/// In a snapshot, the blocks follow each other in the order of their indices, with no tags and no gaps.
impl BlocksView<'_> {
    pub(super) fn is_laid_out_as_saved(&self) -> bool {
        let end = self.iter().try_fold(0, |end: u64, (_, header)| {
            (u64::from(header.at) == end).then_some(end + words_for(header.room.into(), self.columns) as u64)
        });
        end == Some(self.words.len() as u64)
    }

    /// The bytes that [`Self::write_headers`] and [`Self::write_words`] write.
    pub fn saved_bytes(&self) -> [usize; 2] {
        let words = self.iter().map(|(_, header)| words_for(saved_room(header).into(), self.columns));
        [size_of_val(self.headers), words.sum::<usize>() * size_of::<u64>()]
    }

    pub fn write_headers<E>(&self, write: &mut Write<'_, E>) -> Result<(), E> {
        let mut at = 0;
        for &(mut header) in self.headers {
            if !header.is_vacant() {
                header = Header { at, room: saved_room(&header), ..header };
                at += words_for(header.room.into(), self.columns) as u32;
            }
            write(bytes_of(&header))?;
        }
        Ok(())
    }

    /// Writes zeros in place of whatever lies past the end of a block's parentheses and columns.
    pub fn write_words<E>(&self, write: &mut Write<'_, E>) -> Result<(), E> {
        for (block, header) in self.iter() {
            let (parens, room) = (self.parens(block), usize::from(saved_room(header)));
            let (last, whole) = parens.words.split_last().unwrap_or((&0, &[]));
            write(cast_slice(whole))?;
            write(bytes_of(&(last & low_bits(parens.len - 64 * whole.len()))))?;
            let mut write_column = |column: &[u8], words: usize| {
                write(column).and_then(|()| write(&[0; 8][..8 * words - column.len()]))
            };
            if self.columns.ids {
                write_column(cast_slice(self.ids(block)), room.div_ceil(4))?;
            }
            if self.columns.lengths {
                write_column(cast_slice(self.lengths(block)), room / 2)?;
            }
        }
        Ok(())
    }
}
