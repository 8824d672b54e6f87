//! A growing list of bits, laid out as the annex stores them.

use super::column::Column;

/// Bits that count from the lowest of each byte. Zeros at the end take no room until a 1 follows them.
#[derive(Default)]
pub struct BitList {
    bytes: Vec<u8>,
    len: usize,
}

impl BitList {
    #[inline]
    pub fn push(&mut self, bit: bool) {
        if bit { self.set(self.len) } else { self.len += 1 }
    }

    /// Sets a bit to 1. If the list is too short for that, it is first filled with zeros.
    #[inline]
    pub fn set(&mut self, index: usize) {
        self.len = self.len.max(index + 1);
        match self.bytes.get_mut(index / 8) {
            Some(byte) => *byte |= 1 << (index % 8),
            None => self.set_past_bytes(index),
        }
    }

    /// Growing by more than is needed keeps this rare.
    #[cold]
    fn set_past_bytes(&mut self, index: usize) {
        self.bytes.resize(index / 8 + 64, 0);
        self.bytes[index / 8] = 1 << (index % 8);
    }

    pub fn iter(&self) -> impl Iterator<Item = bool> {
        (0..self.len).map(|index| self.bytes.get(index / 8).is_some_and(|byte| byte >> (index % 8) & 1 == 1))
    }

    pub fn into_column(mut self) -> Column {
        self.bytes.resize(self.len.div_ceil(8), 0);
        Column::of_bytes(self.bytes)
    }
}
