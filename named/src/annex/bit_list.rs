//! A growing list of bits, laid out as the annex stores them.

use super::column::Column;

/// Bits that count from the lowest of each byte.
#[derive(Default)]
pub struct BitList {
    bytes: Vec<u8>,
    len: usize,
}

impl BitList {
    #[inline]
    pub fn push(&mut self, bit: bool) {
        if self.len.is_multiple_of(8) {
            self.bytes.push(0);
        }
        self.bytes[self.len / 8] |= u8::from(bit) << (self.len % 8);
        self.len += 1;
    }

    /// Sets a bit to 1. If the list is too short for that, it is first filled with zeros.
    #[inline]
    pub fn set(&mut self, index: usize) {
        if index >= self.len {
            self.bytes.resize(index / 8 + 1, 0);
            self.len = index + 1;
        }
        self.bytes[index / 8] |= 1 << (index % 8);
    }

    pub fn iter(&self) -> impl Iterator<Item = bool> {
        (0..self.len).map(|index| self.bytes[index / 8] >> (index % 8) & 1 == 1)
    }

    pub fn into_column(self) -> Column {
        Column::of_bytes(self.bytes)
    }
}
