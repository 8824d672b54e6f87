//! The least number in any range of a list, by a sparse table over its blocks.

use std::ops::Range;

/// A query scans at most twice this many numbers, and the table has an entry for each block and each power of two.
const BLOCK_LEN: usize = 32;

#[derive(Clone)]
pub struct RangeMinima {
    numbers: Vec<u64>,
    /// `levels[k][b]` is the least number in the 2ᵏ blocks from block `b` on.
    levels: Vec<Vec<u64>>,
}

impl RangeMinima {
    pub fn new(numbers: Vec<u64>) -> Self {
        let mut levels = vec![Vec::from_iter(numbers.chunks(BLOCK_LEN).map(least))];
        while let Some(below) = levels.last()
            && let Some(further) = below.get(1 << (levels.len() - 1)..)
        {
            levels.push(below.iter().zip(further).map(|(&a, &b)| a.min(b)).collect());
        }
        Self { numbers, levels }
    }

    /// The least number in a range, or `u64::MAX` if that is empty.
    pub fn least(&self, Range { start, end }: Range<usize>) -> u64 {
        let (first, after) = (start.div_ceil(BLOCK_LEN), end / BLOCK_LEN);
        if first >= after {
            return least(&self.numbers[start..end]);
        }
        // Two spans of the same power of two cover the whole blocks, and may overlap.
        let level = (after - first).ilog2() as usize;
        let mut so_far = self.levels[level][first].min(self.levels[level][after - (1 << level)]);
        for rest in [start..first * BLOCK_LEN, after * BLOCK_LEN..end] {
            // The minima of whole blocks stay in the cache, and in a long range they nearly always rule the scan out.
            if self.levels[0].get(rest.start / BLOCK_LEN).is_some_and(|&in_block| in_block < so_far) {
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
