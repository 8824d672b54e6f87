//! A map from the few edges that neither end's home holds to the cluster that does.

use core::ops::Range;

use bytemuck::{Pod, Zeroable};

use super::{Buffer, Loan};
use crate::parens::copy_within;

/// An edge whose ends are both guests in the cluster that holds it.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct GuestEdge {
    /// The lower id, then the higher.
    pub ends: [u32; 2],
    pub block: u32,
}

pub trait EdgeIndex: Clone {
    type Permit;
    const EMPTY: Self;

    fn len(&self) -> usize;
    fn reserved_bytes(&self) -> usize;
    fn get(&self, ends: [u32; 2]) -> Option<u32>;
    /// Lends the edges in ascending order, which does not depend on the order of insertion.
    fn with_sorted<R>(&self, read: impl FnOnce(&[GuestEdge]) -> R) -> R;
    /// Adds an edge that is not in the map.
    fn insert(&mut self, edge: GuestEdge, permit: Self::Permit);
    fn remove(&mut self, ends: [u32; 2], permit: Self::Permit);
    fn clear(&mut self, permit: Self::Permit);

    /// Only the map of fixed storage has anything to lend.
    fn lend(&mut self) -> SortedEdges<Loan<'_, GuestEdge>> {
        SortedEdges::EMPTY
    }
}

/// Edges move as words, which shares the code that moves ids.
fn shift(edges: &mut [GuestEdge], Range { start, end }: Range<usize>, to: usize) {
    const WORDS: usize = size_of::<GuestEdge>() / size_of::<u32>();
    copy_within::<u32>(bytemuck::cast_slice_mut(edges), WORDS * start..WORDS * end, WORDS * to);
}

/// The map as a sorted array, which needs no allocator and can be borrowed.
#[derive(Clone)]
pub struct SortedEdges<B>(pub B);

impl<B: Buffer<Item = GuestEdge, Permit: Copy>> SortedEdges<B> {
    fn search(&self, ends: [u32; 2]) -> Result<usize, usize> {
        let key = |[low, high]: [u32; 2]| u64::from(low) << 32 | u64::from(high);
        self.0.binary_search_by_key(&key(ends), |edge| key(edge.ends))
    }
}

impl<B: Buffer<Item = GuestEdge, Permit: Copy>> EdgeIndex for SortedEdges<B> {
    type Permit = B::Permit;
    const EMPTY: Self = Self(B::EMPTY);

    fn len(&self) -> usize {
        self.0.len()
    }

    fn reserved_bytes(&self) -> usize {
        self.0.reserved() * size_of::<GuestEdge>()
    }

    fn get(&self, ends: [u32; 2]) -> Option<u32> {
        self.search(ends).ok().map(|index| self.0[index].block)
    }

    fn with_sorted<R>(&self, read: impl FnOnce(&[GuestEdge]) -> R) -> R {
        read(&self.0)
    }

    fn insert(&mut self, edge: GuestEdge, permit: B::Permit) {
        let (Ok(index) | Err(index)) = self.search(edge.ends);
        let len = self.len();
        self.0.set_len(len + 1, edge, permit);
        let edges = self.0.edit(permit);
        shift(edges, index..len, index + 1);
        edges[index] = edge;
    }

    fn remove(&mut self, ends: [u32; 2], permit: B::Permit) {
        if let Ok(index) = self.search(ends) {
            let len = self.len();
            shift(self.0.edit(permit), index + 1..len, index);
            self.0.set_len(len - 1, GuestEdge::zeroed(), permit);
        }
    }

    fn clear(&mut self, permit: B::Permit) {
        self.0.set_len(0, GuestEdge::zeroed(), permit);
    }

    #[inline]
    fn lend(&mut self) -> SortedEdges<Loan<'_, GuestEdge>> {
        SortedEdges(Loan(self.0.as_view()))
    }
}

#[cfg(feature = "alloc")]
pub use hashed::{HashedEdges, hash_of_word};

#[cfg(feature = "alloc")]
mod hashed {
    use super::{EdgeIndex, GuestEdge};

    /// The map as a hash table, for O(1) updates on the heap.
    #[derive(Clone)]
    pub struct HashedEdges(hashbrown::HashTable<GuestEdge>);

    fn hash([low, high]: [u32; 2]) -> u64 {
        hash_of_word(u64::from(high) << 32 | u64::from(low))
    }

    /// A hash for hashbrown's tables that is the same in every run.
    #[inline]
    pub fn hash_of_word(word: u64) -> u64 {
        let product = u128::from(word) * 0x9e37_79b9_7f4a_7c15;
        (product >> 64) as u64 ^ product as u64
    }

    impl EdgeIndex for HashedEdges {
        type Permit = ();
        const EMPTY: Self = Self(hashbrown::HashTable::new());

        fn len(&self) -> usize {
            self.0.len()
        }

        fn reserved_bytes(&self) -> usize {
            self.0.allocation_size()
        }

        fn get(&self, ends: [u32; 2]) -> Option<u32> {
            self.0.find(hash(ends), |edge| edge.ends == ends).map(|edge| edge.block)
        }

        fn with_sorted<R>(&self, read: impl FnOnce(&[GuestEdge]) -> R) -> R {
            let mut edges: alloc::vec::Vec<GuestEdge> = self.0.iter().copied().collect();
            edges.sort_unstable_by_key(|edge| edge.ends);
            read(&edges)
        }

        fn insert(&mut self, edge: GuestEdge, (): ()) {
            self.0.insert_unique(hash(edge.ends), edge, |edge| hash(edge.ends));
        }

        fn remove(&mut self, ends: [u32; 2], (): ()) {
            if let Ok(entry) = self.0.find_entry(hash(ends), |edge| edge.ends == ends) {
                entry.remove();
            }
            if self.0.num_buckets() > 8 * self.0.len() + 256 {
                self.0.shrink_to(2 * self.0.len(), |edge| hash(edge.ends));
            }
        }

        fn clear(&mut self, (): ()) {
            *self = Self::EMPTY;
        }
    }

    /// The table picks a bucket by the low bits, and filters by the top seven.
    #[test]
    fn edges_at_one_hub_spread_over_the_table() {
        for shift in [0, 57] {
            let mut counts = [0; 128];
            (1..=12_800).for_each(|leaf| counts[(hash([0, leaf]) >> shift) as usize % 128] += 1);
            assert!(counts.iter().all(|count| (50..150).contains(count)), "{counts:?}");
        }
    }
}
