//! The least number in any range of a list, by a sparse table over its blocks.

use std::ops::Range;

/// A query of [`RangeMinima`] scans at most twice this many numbers.
const BLOCK_LEN: usize = 32;

/// Answers in O(1), and takes a number for each entry and each power of two.
#[derive(Clone)]
pub struct SparseTable {
    /// `levels[k][i]` is the least of the 2ᵏ entries from `i` on.
    levels: Vec<Vec<u64>>,
}

impl SparseTable {
    pub fn new(entries: Vec<u64>) -> Self {
        let mut levels = vec![entries];
        while let Some(below) = levels.last()
            && let Some(further) = below.get(1 << (levels.len() - 1)..)
        {
            levels.push(below.iter().zip(further).map(|(&a, &b)| a.min(b)).collect());
        }
        Self { levels }
    }

    /// Whether there is an entry at `index`, and it is less than `bound`.
    pub fn is_below(&self, index: usize, bound: u64) -> bool {
        self.levels[0].get(index).is_some_and(|&entry| entry < bound)
    }

    /// The least entry in a range, unless that is empty.
    pub fn least(&self, range: Range<usize>) -> Option<u64> {
        // Two spans of the same power of two cover the range, and may overlap.
        let level = range.len().checked_ilog2()? as usize;
        Some(self.levels[level][range.start].min(self.levels[level][range.end - (1 << level)]))
    }

    pub fn memory(&self) -> usize {
        self.levels.iter().map(|level| level.capacity() * size_of::<u64>()).sum()
    }
}

#[derive(Clone)]
pub struct RangeMinima {
    numbers: Vec<u64>,
    /// The least number of each block.
    blocks: SparseTable,
}

impl RangeMinima {
    pub fn new(numbers: Vec<u64>) -> Self {
        Self { blocks: SparseTable::new(numbers.chunks(BLOCK_LEN).map(least).collect()), numbers }
    }

    /// The least number in a range, or `u64::MAX` if that is empty.
    pub fn least(&self, Range { start, end }: Range<usize>) -> u64 {
        let (first, after) = (start.div_ceil(BLOCK_LEN), end / BLOCK_LEN);
        let Some(mut so_far) = self.blocks.least(first..after) else {
            return least(&self.numbers[start..end]);
        };
        for rest in [start..first * BLOCK_LEN, after * BLOCK_LEN..end] {
            // The minima of whole blocks stay in the cache, and in a long range they nearly always rule the scan out.
            if self.blocks.is_below(rest.start / BLOCK_LEN, so_far) {
                so_far = so_far.min(least(&self.numbers[rest]));
            }
        }
        so_far
    }
}

fn least(numbers: &[u64]) -> u64 {
    numbers.iter().copied().fold(u64::MAX, u64::min)
}

#[test]
fn each_range_has_the_minimum_of_a_scan() {
    let mut random = fastrand::Rng::with_seed(1);
    for len in [0, 31, 32, 64, 129, 256, 300] {
        let numbers = Vec::from_iter((0..len).map(|_| random.u64(..)));
        let minima = RangeMinima::new(numbers.clone());
        for (start, end) in (0..=len).flat_map(|start| (start..=len).step_by(3).map(move |end| (start, end)))
        {
            assert_eq!(
                minima.least(start..end),
                numbers[start..end].iter().copied().min().unwrap_or(u64::MAX)
            );
        }
    }
}
