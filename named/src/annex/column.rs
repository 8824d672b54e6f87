//! An array of unsigned integers that is read in place, at any alignment.

use std::ops::Range;

use bytes::Bytes;

/// Little-endian integers of one width, from 1 to 8 bytes.
#[derive(Clone, Debug)]
pub struct Column {
    width: usize,
    bytes: Bytes,
}

impl Default for Column {
    fn default() -> Self {
        Self::of_bytes(Bytes::new())
    }
}

impl Column {
    /// Uses the least width that holds every value.
    pub fn of(values: impl Iterator<Item = u64> + Clone) -> Self {
        Self::up_to(values.clone().max().unwrap_or_default(), values)
    }

    /// Uses the least width that holds `greatest`. No value may be greater than that.
    pub fn up_to(greatest: u64, values: impl Iterator<Item = u64>) -> Self {
        let width = greatest.checked_ilog2().map_or(1, |bits| bits as usize / 8 + 1);
        let mut bytes = Vec::with_capacity(values.size_hint().0 * width + 8);
        for value in values {
            // Copying all 8 bytes and dropping the surplus is faster than a copy of variable length.
            bytes.extend_from_slice(&value.to_le_bytes());
            bytes.truncate(bytes.len() + width - 8);
        }
        Self { width, bytes: bytes.into() }
    }

    pub fn of_bytes(bytes: impl Into<Bytes>) -> Self {
        Self { width: 1, bytes: bytes.into() }
    }

    pub fn from_parts(width: usize, bytes: Bytes) -> Option<Self> {
        ((1..=8).contains(&width) && bytes.len().is_multiple_of(width)).then_some(Self { width, bytes })
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn bytes(&self) -> &Bytes {
        &self.bytes
    }

    pub fn memory(&self) -> usize {
        self.bytes.len()
    }

    pub fn len(&self) -> usize {
        self.bytes.len() / self.width
    }

    #[inline]
    pub fn get(&self, index: usize) -> Option<u64> {
        decode(self.bytes.get(index.checked_mul(self.width)?..)?, self.width)
    }

    /// Reads the column as bits, which count from the lowest of each byte.
    #[inline]
    pub fn bit(&self, index: usize) -> Option<bool> {
        self.bytes.get(index / 8).map(|byte| byte >> (index % 8) & 1 == 1)
    }

    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = u64> + Clone {
        let (mut rest, width) = (&self.bytes[..], self.width);
        std::iter::from_fn(move || {
            let value = decode(rest, width)?;
            rest = rest.get(width..)?;
            Some(value)
        })
    }

    /// The part of `within` whose values have the `wanted` key, given that the keys ascend.
    pub fn equal_range<K: Ord>(
        &self,
        within: Range<usize>,
        key: impl Fn(u64) -> K,
        wanted: K,
    ) -> Range<usize> {
        let start = self.partition_point(within.clone(), |value| key(value) < wanted);
        // Most ranges are short, so the end is looked for nearby first.
        let is_wanted = |index| self.get(index).is_some_and(|value| key(value) == wanted);
        let mut reach = 1;
        while start + reach < within.end && is_wanted(start + reach) {
            reach *= 2;
        }
        start..self.partition_point(start..within.end.min(start + reach), |value| key(value) <= wanted)
    }

    fn partition_point(
        &self,
        Range { mut start, mut end }: Range<usize>,
        before: impl Fn(u64) -> bool,
    ) -> usize {
        while start < end {
            let middle = start.midpoint(end);
            if self.get(middle).is_some_and(&before) { start = middle + 1 } else { end = middle }
        }
        start
    }
}

/// The integer of `width` bytes that `bytes` starts with.
#[inline]
fn decode(bytes: &[u8], width: usize) -> Option<u64> {
    match bytes.first_chunk() {
        // Except at the end of a column, one load and a mask do the work of a loop over the bytes.
        Some(&word) => Some(u64::from_le_bytes(word) & u64::MAX >> (64 - 8 * width)),
        None => Some(bytes.get(..width)?.iter().rev().fold(0, |value, &byte| value << 8 | u64::from(byte))),
    }
}

#[test]
fn equal_ranges_are_those_of_a_search() {
    let values: Vec<u64> = (0..12).flat_map(|value| [value].repeat(value as usize * 5 % 12)).collect();
    let column = Column::of(values.iter().copied());
    for (start, wanted) in [0, 7].into_iter().flat_map(|start| (0..13).map(move |wanted| (start, wanted))) {
        let end_of = |holds: &dyn Fn(&u64) -> bool| start + values[start..60].partition_point(holds);
        let expected = end_of(&|&value| value < wanted)..end_of(&|&value| value <= wanted);
        assert_eq!(column.equal_range(start..60, |value| value, wanted), expected);
    }
}
