//! The owner of the blocks, which allocates them within one arena of words.
//!
//! An allocation is a *tag* word, which names the block and its room, and then the block's words. A freed allocation waits in
//! a list for its size, with the links of that list in its first word. When too many wait, a compacting pass slides the live
//! blocks down, a few at each update, so that no update pauses for long.

use core::ops::Index;

use bytemuck::Zeroable;

use super::layout::{Columns, Header, ONLY_PACK, only_room, room_for, size_class, starts_in, words_for};
use super::view::BlocksView;
use crate::MemoryReport;
use crate::arena::{Arena, Features, NIL, Slab, Storage, StorageMut};
use crate::parens::{Kernels, NO_LENGTH, copy_within};

mod borrow;
mod check;
mod whole;

/// How many words a pass may slide for each word that is allocated or freed while it lasts.
const SLIDE_RATE: usize = 32;
/// A pass starts with the credit for up to this many of the words that are already free. So a small arena, in which one
/// block is a large part, is compacted at once.
const HEAD_START: usize = 256;

/// All the blocks of a forest. With `IDS`, each has a column of ids.
#[derive(Clone)]
pub struct Blocks<S: Storage, const IDS: bool> {
    pub(super) headers: Slab<S, S::Blocks<Header>>,
    pub(super) words: Arena<S, S::Words<u64>>,
    /// For each size class up to the largest so far, the first word of the first freed allocation.
    free_lists: Arena<S, S::FreeLists<u32>>,
    /// The words of all the allocations in those lists.
    listed_words: usize,
    pass: Pass,
    is_sliding: bool,
    /// Whether each block has a column of lengths. Fixed storage ignores this, since its type decides.
    has_lengths: bool,
    pub kernels: Kernels,
}

/// A compacting pass has packed the words before `fill`, and has not yet seen those from `scan` on. It may slide `credit` more words.
#[derive(Clone, Copy)]
struct Pass {
    fill: usize,
    scan: usize,
    credit: usize,
}

impl Pass {
    const NONE: Self = Self { fill: 0, scan: 0, credit: 0 };
}

#[inline]
fn two_halves(low: u32, high: u32) -> u64 {
    u64::from(high) << 32 | u64::from(low)
}

#[inline]
fn halves(word: u64) -> (u32, u32) {
    (word as u32, (word >> 32) as u32)
}

impl<S: Storage, const IDS: bool> Blocks<S, IDS> {
    pub const EMPTY: Self = Self {
        headers: Slab::EMPTY,
        words: Arena::EMPTY,
        free_lists: Arena::EMPTY,
        listed_words: 0,
        pass: Pass::NONE,
        is_sliding: false,
        has_lengths: false,
        kernels: Kernels::new(false),
    };

    #[inline]
    pub fn columns(&self) -> Columns {
        Columns { ids: IDS, lengths: IDS && if S::INLINE { S::Features::LENGTHS } else { self.has_lengths } }
    }

    #[inline]
    pub fn view(&self) -> BlocksView<'_> {
        BlocksView {
            headers: &self.headers.slots,
            words: &self.words,
            columns: self.columns(),
            kernels: self.kernels,
        }
    }

    pub fn count(&self) -> usize {
        self.headers.len()
    }

    /// Every block has an index below this.
    #[inline]
    pub fn slot_count(&self) -> u32 {
        self.headers.slots.len() as u32
    }

    pub fn vacancies(&self) -> [u32; 2] {
        self.headers.vacancies()
    }

    pub fn memory(&self) -> MemoryReport {
        let used = MemoryReport { clusters: self.headers.used_bytes(), ..self.view().memory() };
        let arenas = self.headers.slots.reserved_bytes() + self.words.reserved_bytes();
        used.out_of(arenas + self.free_lists.reserved_bytes())
    }

    /// The words of an allocation, with its tag.
    fn extent(&self, room: usize) -> usize {
        1 + words_for(room, self.columns())
    }
}

impl<S: StorageMut, const IDS: bool> Blocks<S, IDS> {
    /// A new empty block with room for `len` parentheses.
    pub fn create(&mut self, len: usize) -> u32 {
        let room = room_for(len, IDS) as u16;
        let block = self.headers.insert(Header { at: 0, first_run: NIL, first_finger: NIL, len: 0, room });
        let (at, room) = self.allocate(block, room_for(len, IDS));
        (self.headers[block].at, self.headers[block].room) = (at as u32, room as u16);
        block
    }

    /// The only block of storage without clusters. It has room for every vertex, and so never moves.
    pub fn create_only_pack(&mut self) -> u32 {
        let room = only_room(S::LIMITS.vertices as usize);
        self.words.set_len(self.extent(room), 0);
        self.headers.slots.set_len(2, Header::zeroed());
        self.headers[ONLY_PACK] = Header { at: 1, room: room as u16, ..Header::zeroed() };
        self.retag(ONLY_PACK);
        ONLY_PACK
    }

    pub fn destroy(&mut self, block: u32) {
        let Header { at, room, .. } = self.headers[block];
        self.release(at as usize, room.into());
        self.headers.remove(block);
    }

    /// Makes room in the block for `len` parentheses.
    #[inline]
    pub fn reserve(&mut self, block: u32, len: usize) {
        if S::Features::CLUSTERS && len > self.headers[block].room.into() {
            self.reallocate(block, len);
        }
    }

    /// Gives up the room that the block does not need.
    #[inline]
    pub fn fit(&mut self, block: u32) {
        if S::Features::CLUSTERS && self.headers[block].wastes_room(IDS) {
            self.reallocate(block, self.headers[block].len());
        }
    }

    #[inline]
    pub fn set_first_run(&mut self, block: u32, run: u32) {
        self.headers[block].first_run = run;
    }

    /// The headers, for changing the heads of their lists of fingers.
    #[inline]
    pub fn headers_mut(&mut self) -> &mut [Header] {
        &mut self.headers.slots
    }

    /// Makes sure that there is the empty header at index `NIL`, which queries read as the home of a lone vertex.
    #[inline]
    pub fn ensure_sentinel(&mut self) {
        self.headers.ensure_sentinel();
    }

    /// Whether so many header slots are vacant that updates should drop some.
    #[inline]
    pub fn is_sparse(&self) -> bool {
        self.headers.is_sparse()
    }

    pub fn has_vacancy(&self) -> bool {
        self.headers.has_vacancy()
    }

    /// Drops the last header slot, when some slot is vacant. If that moves a block, returns its old and its new index.
    pub fn drop_last_slot(&mut self) -> Option<(u32, u32)> {
        self.headers.drop_last().inspect(|&(_, block)| self.retag(block))
    }

    /// Exchanges the indices of two blocks.
    pub fn swap(&mut self, a: u32, b: u32) {
        self.headers.slots.swap(a as usize, b as usize);
        self.retag(a);
        self.retag(b);
    }

    /// Writes the block's tag anew, after its header has moved to this index.
    fn retag(&mut self, block: u32) {
        let Header { at, room, .. } = self.headers[block];
        self.words[at as usize - 1] = two_halves(block, room.into());
    }

    /// Whether [`Self::tidy`] has work to do.
    #[inline]
    pub fn needs_tidying(&self) -> bool {
        // With ids and no lengths, the homes take as much memory as this arena. So twice as many free words waste the same part of the whole.
        let (len, share) = (self.words.len(), if IDS && !self.columns().lengths { 4 } else { 5 });
        // A small arena has few blocks for each size, so a freed one waits long to be used again. With ids, sliding them all for
        // that would be a tenth of each update.
        let allowance = if IDS { (len / 8).min(1_024) } else { 0 };
        if self.is_sliding {
            self.pass.credit > 0
        } else {
            self.listed_words > (len >> share) + allowance + 16
        }
    }

    /// Does one update's share of compaction.
    #[inline]
    pub fn tidy(&mut self) {
        if const { !S::Features::FREE_LISTS } {
            return;
        }
        if !self.is_sliding && self.needs_tidying() {
            (self.is_sliding, self.pass.credit) = (true, SLIDE_RATE * self.listed_words.min(HEAD_START));
        }
        while self.is_sliding && self.pass.credit > 0 {
            self.slide_one();
        }
    }

    /// Leaves no free word in the arena.
    fn compact(&mut self) {
        while self.is_sliding || self.listed_words > 0 {
            self.is_sliding = true;
            self.slide_one();
        }
    }

    pub fn shrink_to_fit(&mut self) {
        if S::Features::CLUSTERS {
            self.compact();
        }
        self.free_lists.truncate(0);
        self.free_lists.shrink_to_fit();
        self.words.shrink_to_fit();
        self.headers.slots.shrink_to_fit();
    }

    /// Takes the blocks of `source` into an empty arena, each at its own index and with the least room.
    pub fn copy_from<T: Storage>(&mut self, source: &Blocks<T, IDS>) {
        (self.has_lengths, self.kernels) = (source.columns().lengths, source.kernels);
        self.headers.copy_from(&source.headers);
        let (source, columns) = (source.view(), self.columns());
        self.words.reserve(source.iter().map(|(_, header)| self.extent(room_for(header.len(), IDS))).sum());
        for (block, header) in source.iter() {
            let room = room_for(header.len(), IDS);
            self.words.append(&[two_halves(block, room as u32)]);
            let at = self.words.len();
            // The parentheses and each column are followed by zeros, up to where the next starts.
            let ([ids, lengths], end) = (starts_in(room), words_for(room, columns));
            for (words, next) in source.words_of(block).into_iter().zip([ids, lengths.min(end), end]) {
                self.words.append(words);
                while self.words.len() < at + next {
                    self.words.append(&[0; 32][..(at + next - self.words.len()).min(32)]);
                }
            }
            self.headers[block] = Header { at: at as u32, room: room as u16, ..*header };
        }
    }

    pub fn clear(&mut self) {
        self.headers.clear();
        self.words.truncate(0);
        self.free_lists.truncate(0);
        (self.listed_words, self.pass, self.is_sliding, self.has_lengths) = (0, Pass::NONE, false, false);
    }

    /// Gives every block a column of lengths, which are all absent at first, or takes that column away.
    pub fn keep_lengths(&mut self, has_lengths: bool) {
        self.compact();
        let (old_end, old_columns) = (self.words.len(), self.columns());
        let rooms: usize = self.headers.iter().map(|(_, block)| usize::from(block.room)).sum();
        let added = if has_lengths { rooms / 2 } else { 0 };
        self.has_lengths = has_lengths;
        self.words.set_len(old_end + added, 0);
        // All blocks first move to the end of the arena. Then each can move down to its place without overwriting a later one.
        self.words.copy_within(..old_end, added);
        let (mut from, mut to) = (added, 0);
        while let Some((owner, room)) = self.words.get(from).copied().map(halves) {
            let (old, new) = (1 + words_for(room as usize, old_columns), self.extent(room as usize));
            self.words.copy_within(from..from + old.min(new), to);
            self.words[to + old.min(new)..to + new].fill(NO_LENGTH);
            self.headers[owner].at = to as u32 + 1;
            (from, to) = (from + old, to + new);
        }
        self.words.truncate(to);
    }

    /// Moves a block to an allocation with room for `len` parentheses.
    fn reallocate(&mut self, block: u32, len: usize) {
        let (to, room) = self.allocate(block, room_for(len, IDS));
        // The header is read only now, because allocating may have slid the block.
        let old = self.headers[block];
        let (from, old_room, used) = (old.at as usize, usize::from(old.room), usize::from(old.len));
        copy_within(&mut self.words, from..from + used.div_ceil(64), to);
        let ([ids, lengths], [new_ids, new_lengths]) = (starts_in(old_room), starts_in(room));
        if IDS {
            copy_within(&mut self.words, from + ids..from + ids + used.div_ceil(4), to + new_ids);
        }
        if self.columns().lengths {
            copy_within(&mut self.words, from + lengths..from + lengths + used / 2, to + new_lengths);
        }
        self.headers[block] = Header { at: to as u32, room: room as u16, ..old };
        self.release(from, old_room);
    }

    /// Returns the first word and the room of a new allocation with at least this room. With free lists, that must be one of their sizes.
    fn allocate(&mut self, owner: u32, mut room: usize) -> (usize, usize) {
        let extent = self.extent(room);
        let listed = || self.free_lists.iter().skip(size_class(room, IDS)).take(2).find(|&&at| at != NIL);
        let tag = if S::Features::FREE_LISTS
            && let Some(&at) = listed()
        {
            room = halves(self.words[at as usize - 1]).1 as usize;
            self.unlist(at as usize, room);
            at as usize - 1
        } else if S::Features::FREE_LISTS && self.pass.fill + extent <= self.pass.scan {
            self.pass.fill += extent;
            self.pass.fill - extent
        } else {
            if extent > self.words.room_left() {
                self.compact();
            }
            let end = self.words.len();
            self.words.set_len(end + extent, 0);
            end
        };
        self.words[tag] = two_halves(owner, room as u32);
        self.earn_credit(extent);
        (tag + 1, room)
    }

    /// Puts an allocation at the front of the list for its size.
    fn release(&mut self, at: usize, room: usize) {
        self.words[at - 1] = two_halves(NIL, room as u32);
        self.listed_words += self.extent(room);
        if const { !S::Features::FREE_LISTS } {
            return;
        }
        let class = size_class(room, IDS);
        if class >= self.free_lists.len() {
            self.free_lists.set_len(class + 1, NIL);
        }
        let next = core::mem::replace(&mut self.free_lists[class], at as u32);
        self.words[at] = two_halves(NIL, next);
        if next != NIL {
            self.words[next as usize] |= at as u64;
        }
        self.earn_credit(self.extent(room));
    }

    fn earn_credit(&mut self, words: usize) {
        if S::Features::FREE_LISTS && self.is_sliding {
            self.pass.credit += SLIDE_RATE * words;
        }
    }

    /// Takes a freed allocation out of its list.
    fn unlist(&mut self, at: usize, room: usize) {
        self.listed_words -= self.extent(room);
        if const { !S::Features::FREE_LISTS } {
            return;
        }
        let (previous, next) = halves(self.words[at]);
        match previous as usize {
            0 => self.free_lists[size_class(room, IDS)] = next,
            previous => self.words[previous] = two_halves(halves(self.words[previous]).0, next),
        }
        if next != NIL {
            self.words[next as usize] = two_halves(previous, halves(self.words[next as usize]).1);
        }
    }

    /// Moves the pass over one allocation, or ends it.
    fn slide_one(&mut self) {
        let Pass { fill, scan, .. } = self.pass;
        let Some((owner, room)) = self.words.get(scan).copied().map(halves) else {
            self.words.truncate(fill);
            (self.pass, self.is_sliding) = (Pass::NONE, false);
            return;
        };
        let extent = self.extent(room as usize);
        if owner == NIL {
            self.unlist(scan + 1, room as usize);
        } else {
            copy_within(&mut self.words, scan..scan + extent, fill);
            self.headers[owner].at = fill as u32 + 1;
            self.pass.fill += extent;
        }
        self.pass.scan += extent;
        self.pass.credit = self.pass.credit.saturating_sub(extent);
    }
}

impl<S: Storage, const IDS: bool> Index<u32> for Blocks<S, IDS> {
    type Output = Header;

    #[inline]
    fn index(&self, block: u32) -> &Header {
        &self.headers[block]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_arena_is_compacted_when_only_its_holes_have_room() {
        let mut arena = Blocks::<
            crate::arena::Fixed<0, 0, 14, 5, 0, 1, 0, 0, 0, 2, 0, false, false, false, true, true>,
            false,
        >::EMPTY;
        let blocks = [(); 4].map(|()| arena.create(128));
        let at = arena.headers[blocks[3]].at as usize;
        arena.words[at] = 42;
        arena.destroy(blocks[0]);
        arena.destroy(blocks[2]);
        arena.create(256);
        assert_eq!((arena.check_layout(), arena.words.len()), (Ok(()), 11));
        assert_eq!(arena.words[arena.headers[blocks[3]].at as usize], 42);
    }

    #[cfg(feature = "alloc")]
    #[test]
    fn one_update_slides_only_a_part_of_a_large_arena() {
        let mut arena = Blocks::<crate::Heap, false>::EMPTY;
        let blocks: alloc::vec::Vec<_> = (0..10_000).map(|_| arena.create(128)).collect();
        blocks[..1_000].iter().for_each(|&block| arena.destroy(block));
        arena.tidy();
        let share = SLIDE_RATE * HEAD_START;
        assert!(arena.is_sliding && (share..share + arena.extent(128)).contains(&arena.pass.scan));
    }
}
