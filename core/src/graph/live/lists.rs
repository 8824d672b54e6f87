//! Edges, each listed at both of its ends. A vertex's list is an array of the far ends, in one arena of words.
//!
//! A list takes an even number of words, and is named by its *head*, which is half its offset. It has one of three forms:
//!
//! | Room for edges | Words |
//! | --- | --- |
//! | Two | The first far end, and the second or [`NO_END`] |
//! | Up to [`LONGEST`] | A [`HEADER`] word with the size and the length, and then the far ends |
//! | Any number, until half of [`LONGEST`] are left | The word [`HUB`], and the index of a [`Hub`] |
//!
//! A list that outgrows its words moves, and leaves them in a free list for their size. When many are free, the arena is written anew.

use alloc::vec::Vec;

use super::hub::Hub;
use crate::arena::{Arena, NIL};
use crate::error::ensure;
use crate::parens::{Kernels, prefetch};
use crate::{Error, Heap, work};

/// Where each vertex's list starts.
pub trait Heads {
    /// Every vertex has an id below this. A free id has no list.
    fn bound(&self) -> u32;
    fn head(&self, vertex: u32) -> u32;
    fn set_head(&mut self, vertex: u32, head: u32);
}

impl Heads for Vec<u32> {
    fn bound(&self) -> u32 {
        self.len() as u32
    }

    fn head(&self, vertex: u32) -> u32 {
        self[vertex as usize]
    }

    fn set_head(&mut self, vertex: u32, head: u32) {
        self[vertex as usize] = head;
    }
}

/// No id has this bit.
const HEADER: u32 = 1 << 31;
const HUB: u32 = u32::MAX;
const NO_END: u32 = u32::MAX;
const LONGEST: usize = 511;

/// The fewest words for a list of `len` edges. There are four sizes to each doubling.
#[inline]
const fn size_for(len: usize) -> usize {
    match len {
        ..=2 => 2,
        3..16 => (len | 1) + 1,
        _ => (len | ((1 << (len.ilog2() - 2)) - 1)) + 1,
    }
}

/// Numbers the results of [`size_for`] from 0.
#[inline]
const fn class_of(size: usize) -> usize {
    match size {
        ..=16 => size / 2 - 1,
        _ => 4 * (size.ilog2() as usize - 3) + (size >> (size.ilog2() - 2)) - 1,
    }
}

/// Where an array lies. It has `size` words from `at`, and its far ends are the first `len` of those that follow its header.
#[derive(Clone, Copy)]
struct Array {
    at: usize,
    size: usize,
    len: usize,
}

impl Array {
    #[inline]
    fn start(self) -> usize {
        self.at + usize::from(self.size > 2)
    }

    #[inline]
    fn ends(self) -> core::ops::Range<usize> {
        self.start()..self.start() + self.len
    }
}

enum List {
    /// An empty list has no words.
    Array(Array),
    Hub(usize),
}

#[derive(Clone)]
pub struct EdgeLists {
    /// The first two words are unused, so that no list has the head `NIL`.
    words: Arena<Heap, Vec<u32>>,
    /// For each size, the head of a free array, whose first word is the head of the next.
    free: [u32; class_of(LONGEST + 1) + 1],
    free_words: usize,
    /// A hub that has become an array again stays here empty, and counts as free words, until the arena is written anew.
    hubs: Vec<Hub>,
    /// The entries of all lists, which are two for each edge.
    ends: u32,
}

impl EdgeLists {
    pub const EMPTY: Self =
        Self { words: Arena::EMPTY, free: [NIL; _], free_words: 0, hubs: Vec::new(), ends: 0 };

    /// The number of edges.
    pub fn len(&self) -> u32 {
        self.ends / 2
    }

    pub fn used_bytes(&self) -> usize {
        let hubs: usize = self.hubs.iter().map(Hub::reserved_bytes).sum();
        size_of::<u32>() * self.words.len().saturating_sub(self.free_words) + hubs
    }

    pub fn reserved_bytes(&self) -> usize {
        let hubs: usize = self.hubs.iter().map(Hub::reserved_bytes).sum();
        self.words.reserved_bytes() + self.hubs.capacity() * size_of::<Hub>() + hubs
    }

    #[inline]
    fn at(&self, head: u32) -> List {
        let at = 2 * head as usize;
        if head == NIL {
            return List::Array(Array { at, size: 0, len: 0 });
        }
        match [self.words[at], self.words[at + 1]] {
            [HUB, index] => List::Hub(index as usize),
            [header, _] if header & HEADER != 0 => List::Array(Array {
                at,
                size: ((header & !HEADER) >> 16) as usize,
                len: usize::from(header as u16),
            }),
            [_, second] => List::Array(Array { at, size: 2, len: 1 + usize::from(second != NO_END) }),
        }
    }

    /// Starts loading the first 64 words of a list.
    #[inline]
    pub fn prefetch(&self, head: u32) {
        [0, 16, 32, 48].into_iter().for_each(|offset| prefetch(&self.words, 2 * head as usize + offset));
    }

    /// The far end of each edge in a list.
    #[inline]
    pub fn list(&self, head: u32) -> impl Iterator<Item = u32> + Clone {
        let (ends, neighbors) = match self.at(head) {
            List::Array(array) => (&self.words[array.ends()], &[][..]),
            List::Hub(index) => (&[][..], self.hubs[index].neighbors()),
        };
        let of_hub =
            neighbors.iter().flat_map(|neighbor| core::iter::repeat_n(neighbor.far, neighbor.count as usize));
        ends.iter().copied().chain(of_hub).inspect(|_| work::count(1))
    }

    /// Each edge once.
    pub fn iter<'a>(&'a self, heads: &'a impl Heads) -> impl Iterator<Item = [u32; 2]> {
        (0..heads.bound()).flat_map(|u| self.list(heads.head(u)).filter(move |&v| u < v).map(move |v| [u, v]))
    }

    /// The offset of some entry for `far` in an array.
    #[inline]
    fn find(&self, array: Array, far: u32) -> Option<usize> {
        work::count(1 + array.len / 32);
        let ends = &self.words[array.ends()];
        let index = match ends.len() {
            ..32 => ends.iter().position(|&end| end == far),
            _ => Kernels::new(false).find_id(ends, u32::MAX, far),
        };
        index.map(|index| array.start() + index)
    }

    /// Whether a list has an edge to `far`.
    #[inline]
    pub fn contains(&self, head: u32, far: u32) -> bool {
        match self.at(head) {
            List::Array(array) => self.find(array, far).is_some(),
            List::Hub(index) => self.hubs[index].contains(far),
        }
    }

    #[inline]
    pub fn add(&mut self, [u, v]: [u32; 2], heads: &mut impl Heads) {
        for (vertex, far) in [(u, v), (v, u)] {
            let old = heads.head(vertex);
            let new = self.add_end(old, far);
            if new != old {
                heads.set_head(vertex, new);
            }
        }
        self.compact_if_sparse(heads);
    }

    /// Removes one edge between two vertices. Returns whether there was one.
    #[inline]
    pub fn remove(&mut self, [u, v]: [u32; 2], heads: &mut impl Heads) -> bool {
        for (vertex, far) in [(u, v), (v, u)] {
            let old = heads.head(vertex);
            // An edge is in both lists or in neither, so this can only return for the first.
            let Some(new) = self.remove_end(old, far) else { return false };
            if new != old {
                heads.set_head(vertex, new);
            }
        }
        self.compact_if_sparse(heads);
        true
    }

    /// Adds an entry to a list, and returns the head that it then has.
    fn add_end(&mut self, head: u32, far: u32) -> u32 {
        self.ends += 1;
        let mut array = match self.at(head) {
            List::Array(array) => array,
            List::Hub(index) => {
                self.hubs[index].add(far);
                return head;
            }
        };
        if array.len == LONGEST {
            return self.make_hub(array, far);
        }
        if array.ends().end == array.at + array.size {
            array = self.move_array(array, size_for(array.len + 1));
        }
        self.words[array.ends().end] = far;
        self.store(Array { len: array.len + 1, ..array })
    }

    /// Takes an entry for `far` out of a list, if it has one, and returns the head that it then has.
    fn remove_end(&mut self, head: u32, far: u32) -> Option<u32> {
        let mut array = match self.at(head) {
            List::Array(array) => array,
            List::Hub(index) => return self.remove_from_hub(head, index, far),
        };
        let found = self.find(array, far)?;
        (array.len, self.ends) = (array.len - 1, self.ends - 1);
        self.words[found] = self.words[array.ends().end];
        if array.len == 0 {
            self.release(array);
            return Some(NIL);
        }
        // A list keeps some room, so that one edge which comes and goes does not move it each time.
        if array.size > array.len + array.len / 2 + 3 {
            array = self.move_array(array, size_for(array.len));
        }
        Some(self.store(array))
    }

    #[cold]
    fn make_hub(&mut self, full: Array, far: u32) -> u32 {
        let mut hub = Hub::default();
        self.words[full.ends()].iter().chain([&far]).for_each(|&far| hub.add(far));
        self.release(full);
        self.store_hub(hub)
    }

    fn store_hub(&mut self, hub: Hub) -> u32 {
        let at = self.allocate(2);
        self.words[at..at + 2].copy_from_slice(&[HUB, self.hubs.len() as u32]);
        self.hubs.push(hub);
        (at / 2) as u32
    }

    fn remove_from_hub(&mut self, head: u32, index: usize, far: u32) -> Option<u32> {
        self.hubs[index].remove(far).then(|| self.ends -= 1)?;
        if self.hubs[index].len() > LONGEST / 2 {
            return Some(head);
        }
        let ends: Vec<u32> = self.list(head).collect();
        self.hubs[index] = Hub::default();
        self.free_words += size_of::<Hub>() / size_of::<u32>();
        self.release(Array { at: 2 * head as usize, size: 2, len: 0 });
        let array =
            Array { at: self.allocate(size_for(ends.len())), size: size_for(ends.len()), len: ends.len() };
        self.words[array.ends()].copy_from_slice(&ends);
        Some(self.store(array))
    }

    /// Records the length of an array whose entries are in place, and returns its head.
    #[inline]
    fn store(&mut self, Array { at, size, len }: Array) -> u32 {
        if size > 2 {
            self.words[at] = HEADER | (size as u32) << 16 | len as u32;
        } else if len == 1 {
            self.words[at + 1] = NO_END;
        }
        (at / 2) as u32
    }

    fn move_array(&mut self, old: Array, size: usize) -> Array {
        let new = Array { at: self.allocate(size), size, len: old.len };
        if old.len > 0 {
            self.words.copy_within(old.ends(), new.start());
            self.release(old);
        }
        work::count(old.len / 32);
        new
    }

    fn allocate(&mut self, size: usize) -> usize {
        let (free, end) = (&mut self.free[class_of(size)], self.words.len().max(2));
        if *free == NIL {
            self.words.set_len(end + size, 0);
            return end;
        }
        let at = 2 * *free as usize;
        (*free, self.free_words) = (self.words[at], self.free_words - size);
        at
    }

    fn release(&mut self, Array { at, size, .. }: Array) {
        self.words[at] = core::mem::replace(&mut self.free[class_of(size)], (at / 2) as u32);
        self.free_words += size;
    }

    /// Writing the arena anew visits each id and each word. The removals and moves that freed so many words have paid for that.
    #[inline]
    fn compact_if_sparse(&mut self, heads: &mut impl Heads) {
        let is_sparse = self.free_words > self.words.len() / 8 + heads.bound() as usize / 8 + 16;
        // A head has 31 bits. Lists without spare room take at most two words an entry, so those of the most edges just fit.
        let is_near_limit = self.words.len() > u32::MAX as usize - 4 * LONGEST;
        if is_sparse || is_near_limit {
            self.compact(heads);
        }
    }

    /// Writes the arena anew, with no free words and no spare room in the lists.
    #[cold]
    pub fn compact(&mut self, heads: &mut impl Heads) {
        let mut writer = ListWriter::with_room_for(self.ends as usize, heads.bound());
        for vertex in 0..heads.bound() {
            let head = match self.at(heads.head(vertex)) {
                List::Array(Array { len: 0, .. }) => continue,
                List::Array(array) => writer.push(&self.words[array.ends()]),
                List::Hub(index) => writer.push_hub(core::mem::take(&mut self.hubs[index])),
            };
            heads.set_head(vertex, head);
        }
        work::count(self.words.len() / 32 + heads.bound() as usize / 8);
        *self = writer.finish();
    }

    /// As [`Self::compact`], and the hubs give back their spare room too.
    pub fn shrink_to_fit(&mut self, heads: &mut impl Heads) {
        self.compact(heads);
        self.hubs.iter_mut().for_each(Hub::shrink_to_fit);
    }

    /// How many edges of a list lead to `far`.
    fn count(&self, head: u32, far: u32) -> usize {
        match self.at(head) {
            List::Array(array) => self.words[array.ends()].iter().filter(|&&end| end == far).count(),
            List::Hub(index) => self.hubs[index].count(far),
        }
    }

    pub fn check(&self, heads: &impl Heads) -> Result<(), Error> {
        const RULE: &str = "each edge is listed at both ends";
        ensure(self.hubs.iter().all(Hub::is_sound), "a hub finds its neighbours")?;
        let (mut ends, mut words) = (0, self.words.len().min(2));
        for vertex in 0..heads.bound() {
            let head = heads.head(vertex);
            for far in self.list(head) {
                let is_mirrored =
                    far < heads.bound() && self.count(heads.head(far), vertex) == self.count(head, far);
                ensure(far != vertex && is_mirrored, RULE)?;
                ends += 1;
            }
            words += if let List::Array(array) = self.at(head) { array.size } else { 2 };
        }
        ensure(ends == self.ends, RULE)?;
        let next = |&head: &u32| Some(self.words[2 * head as usize]).filter(|&next| next != NIL);
        for len in (1..=LONGEST).filter(|&len| size_for(len + 1) != size_for(len)) {
            let size = size_for(len);
            let first = Some(self.free[class_of(size)]).filter(|&head| head != NIL);
            words += size * core::iter::successors(first, next).take(self.words.len()).count();
        }
        ensure(words == self.words.len(), "each word of the lists is in use or free")
    }
}

/// Makes the lists one after the other, with no spare room.
pub struct ListWriter {
    words: Vec<u32>,
    hubs: Vec<Hub>,
    ends: usize,
}

impl ListWriter {
    /// The room is only reserved. What the lists do not need is never touched, and is given back at the end.
    pub fn with_room_for(ends: usize, vertices: u32) -> Self {
        let most = (2 * ends).min(ends + ends / 4 + 2 * vertices as usize);
        let mut words = Vec::with_capacity(if ends == 0 { 0 } else { 2 + most });
        words.resize(words.capacity().min(2), 0);
        Self { words, hubs: Vec::new(), ends: 0 }
    }

    /// Adds the list of one vertex, and returns its head.
    #[inline]
    pub fn push(&mut self, ends: &[u32]) -> u32 {
        let at = self.words.len();
        match *ends {
            [] => return NIL,
            [only] => self.words.extend([only, NO_END]),
            [first, second] => self.words.extend([first, second]),
            _ if ends.len() <= LONGEST => {
                let size = size_for(ends.len());
                self.words.push(HEADER | (size as u32) << 16 | ends.len() as u32);
                self.words.extend_from_slice(ends);
                self.words.resize(at + size, 0);
            }
            _ => {
                let mut hub = Hub::default();
                ends.iter().for_each(|&far| hub.add(far));
                hub.shrink_to_fit();
                return self.push_hub(hub);
            }
        }
        self.ends += ends.len();
        (at / 2) as u32
    }

    fn push_hub(&mut self, hub: Hub) -> u32 {
        self.words.extend([HUB, self.hubs.len() as u32]);
        self.ends += hub.len();
        self.hubs.push(hub);
        (self.words.len() / 2 - 1) as u32
    }

    pub fn finish(mut self) -> EdgeLists {
        self.words.shrink_to_fit();
        self.hubs.shrink_to_fit();
        EdgeLists {
            words: Arena::over(self.words),
            hubs: self.hubs,
            ends: self.ends as u32,
            ..EdgeLists::EMPTY
        }
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec;

    use super::*;

    #[test]
    fn each_size_has_a_class_of_its_own() {
        for len in 2..=LONGEST {
            let [smaller, size] = [len - 1, len].map(size_for);
            assert!(
                size % 2 == 0 && size >= len + usize::from(len > 2) && size <= len + len / 4 + 2,
                "{len}"
            );
            assert_eq!(class_of(size), class_of(smaller) + usize::from(size != smaller), "{len}");
        }
    }

    /// Vertex 0 gets most edges, many of them parallel, so that its list becomes a hub and an array again, twice.
    #[test]
    fn the_lists_hold_what_a_plain_list_of_edges_does() {
        let (mut lists, mut heads, mut edges) = (EdgeLists::EMPTY, vec![NIL; 400], Vec::new());
        let mut state = 1u64;
        let mut below = move |bound: usize| {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (state >> 33) as usize % bound
        };
        let mut had_hub = false;
        for round in 0..8_000 {
            if edges.is_empty() || below(10) < if round % 4_000 < 1_800 { 8 } else { 1 } {
                let v = 3 + below(397);
                edges.push([[0, 0, 0, 1, below(v)][below(5)] as u32, v as u32]);
                lists.add(edges[edges.len() - 1], &mut heads);
            } else {
                let [u, v] = edges.swap_remove(below(edges.len()));
                assert!(lists.remove([v, u], &mut heads));
            }
            let [u, v] = [below(2) as u32, 2 + below(398) as u32];
            assert_eq!(lists.contains(heads.head(u), v), edges.contains(&[u, v]));
            assert!(edges.contains(&[u, v]) || !lists.remove([u, v], &mut heads));
            had_hub |= matches!(lists.at(heads[0]), List::Hub(_));
            if round % 250 == 0 {
                let mut found: Vec<_> = lists.iter(&heads).collect();
                found.sort_unstable();
                edges.sort_unstable();
                assert_eq!((lists.check(&heads), &found), (Ok(()), &edges));
            }
        }
        assert!(had_hub && lists.reserved_bytes() < 2_000, "{}", lists.reserved_bytes());
    }
}
