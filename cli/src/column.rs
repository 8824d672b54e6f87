//! An array of unsigned integers that is read in place, at any alignment.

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
        let width = values.clone().max().and_then(u64::checked_ilog2).map_or(1, |bits| bits as usize / 8 + 1);
        let mut bytes = Vec::with_capacity(values.size_hint().0 * width);
        values.for_each(|value| bytes.extend_from_slice(&value.to_le_bytes()[..width]));
        Self { width, bytes: bytes.into() }
    }

    pub fn of_bytes(bytes: impl Into<Bytes>) -> Self {
        Self { width: 1, bytes: bytes.into() }
    }

    /// Bits, from the lowest of each byte, that end with the byte of the last one set.
    pub fn of_set_bits(indices: impl IntoIterator<Item = u32>) -> Self {
        let mut bytes = Vec::new();
        for index in indices.into_iter().map(|index| index as usize) {
            bytes.resize(bytes.len().max(index / 8 + 1), 0);
            bytes[index / 8] |= 1 << (index % 8);
        }
        Self::of_bytes(bytes)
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

    pub fn len(&self) -> usize {
        self.bytes.len() / self.width
    }

    pub fn get(&self, index: usize) -> Option<u64> {
        Some(decode(self.bytes.get(index.checked_mul(self.width)?..)?.get(..self.width)?))
    }

    pub fn bit(&self, index: usize) -> Option<bool> {
        self.bytes.get(index / 8).map(|byte| byte >> (index % 8) & 1 == 1)
    }

    pub fn iter(&self) -> impl Iterator<Item = u64> + Clone {
        self.bytes.chunks_exact(self.width).map(decode)
    }

    /// The index of the first value that is not `before`, given that those which are come first.
    pub fn partition_point(&self, before: impl Fn(u64) -> bool) -> usize {
        let (mut low, mut high) = (0, self.len());
        while low < high {
            let middle = low.midpoint(high);
            if self.get(middle).is_some_and(&before) { low = middle + 1 } else { high = middle }
        }
        low
    }
}

fn decode(bytes: &[u8]) -> u64 {
    bytes.iter().rev().fold(0, |value, &byte| value << 8 | u64::from(byte))
}
