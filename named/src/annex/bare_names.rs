//! Remembers which names stood in Newick without quotes, so that they are written in the same way.

use super::bit_list::BitList;
use super::column::Column;
use super::layout::{Annex, Key};
use crate::sink::Bare;
use crate::spelling::is_plain;

const UNDERSCORES: Key = *b"bare";
const PUNCTUATION: Key = *b"punc";

/// Each column has a bit for each id, and ends with the last bit that is set.
#[derive(Clone, Debug, Default)]
pub struct BareNames {
    /// The ids whose names are [`Bare::Underscore`].
    underscores: Column,
    /// The ids whose names are [`Bare::Punctuation`].
    punctuation: Column,
    /// A version-1 annex has neither column. The release that wrote it exported every plain name without quotes.
    is_version_1: bool,
}

/// Collects [`BareNames`], in any order of ids.
#[derive(Default)]
pub struct BareNameList {
    underscores: BitList,
    punctuation: BitList,
}

impl BareNameList {
    #[inline]
    pub fn set(&mut self, id: u32, bare: Bare) {
        match bare {
            Bare::No => {}
            Bare::Underscore => self.underscores.set(id as usize),
            Bare::Punctuation => self.punctuation.set(id as usize),
        }
    }

    pub fn finish(self) -> BareNames {
        BareNames {
            underscores: self.underscores.into_column(),
            punctuation: self.punctuation.into_column(),
            is_version_1: false,
        }
    }
}

impl BareNames {
    pub fn from_annex(annex: &mut Annex) -> Self {
        let [underscores, punctuation] =
            [UNDERSCORES, PUNCTUATION].map(|key| annex.optional(key).unwrap_or_default());
        Self { underscores, punctuation, is_version_1: annex.version() == 1 }
    }

    /// Whether the columns can be saved as they are.
    pub fn has_columns(&self) -> bool {
        !self.is_version_1
    }

    pub fn memory(&self) -> usize {
        self.underscores.memory() + self.punctuation.memory()
    }

    pub fn into_columns(self) -> impl Iterator<Item = (Key, Column)> {
        let columns = [(UNDERSCORES, self.underscores), (PUNCTUATION, self.punctuation)];
        columns.into_iter().filter(|(_, column)| column.len() > 0)
    }

    /// How `name`, which is the stored name of `id`, was spelled.
    #[inline]
    pub fn get(&self, id: u32, name: &str) -> Bare {
        if self.is_set_for_underscore(id) || self.is_version_1 && name.contains('_') && is_plain(name) {
            Bare::Underscore
        } else if self.punctuation.bit(id as usize) == Some(true) {
            Bare::Punctuation
        } else {
            Bare::No
        }
    }

    /// Whether the bits of `id` fit its name, which is not empty. Each bit that is set adds 1 to `bits_seen`.
    #[inline]
    pub fn fits(&self, id: u32, name: &str, bits_seen: &mut u64) -> bool {
        let has_underscore = || name.bytes().any(|byte| byte == b'_');
        let is_set_for_punctuation = self.punctuation.bit(id as usize) == Some(true);
        if !self.is_set_for_underscore(id) && !is_set_for_punctuation {
            return true;
        }
        *bits_seen += 1;
        has_underscore() != is_set_for_punctuation
    }

    /// The number of bits that are set, or `None` if a column is not one of bits.
    pub fn count_bits(&self) -> Option<u64> {
        let count = |column: &Column| {
            (column.width() == 1)
                .then(|| column.bytes().iter().map(|byte| u64::from(byte.count_ones())).sum::<u64>())
        };
        [&self.underscores, &self.punctuation].into_iter().map(count).sum::<Option<u64>>()
    }

    #[inline]
    fn is_set_for_underscore(&self, id: u32) -> bool {
        self.underscores.bit(id as usize) == Some(true)
    }
}
