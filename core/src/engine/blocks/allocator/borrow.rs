//! Blocks over arenas that they do not own: those of fixed storage during an update, and those of a snapshot.

use super::{Blocks, Pass};
use crate::arena::{Arena, Borrowed, Lent, Slab, StorageMut};
use crate::engine::blocks::Header;

/// All that an update changes in [`Blocks`] outside its arenas.
pub struct BlockCounters {
    vacancies: [u32; 2],
    listed_words: usize,
    pass: Pass,
    is_sliding: bool,
}

impl<S: StorageMut, const IDS: bool> Blocks<S, IDS> {
    #[inline]
    pub fn lend(&mut self) -> Blocks<Lent<'_, S::Features>, IDS> {
        let Self { listed_words, pass, is_sliding, has_lengths, kernels, .. } = *self;
        let (headers, words, free_lists) = (self.headers.lend(), self.words.lend(), self.free_lists.lend());
        Blocks { headers, words, free_lists, listed_words, pass, is_sliding, has_lengths, kernels }
    }

    #[inline]
    pub fn counters(&self) -> BlockCounters {
        let Self { listed_words, pass, is_sliding, .. } = *self;
        BlockCounters { vacancies: self.vacancies(), listed_words, pass, is_sliding }
    }

    #[inline]
    pub fn set_counters(
        &mut self,
        BlockCounters { vacancies, listed_words, pass, is_sliding }: BlockCounters,
    ) {
        self.headers.set_vacancies(vacancies);
        (self.listed_words, self.pass, self.is_sliding) = (listed_words, pass, is_sliding);
    }
}

impl<'a, const IDS: bool> Blocks<Borrowed<'a>, IDS> {
    pub fn from_saved(
        headers: &'a [Header],
        vacancies: [u32; 2],
        words: &'a [u64],
        has_lengths: bool,
    ) -> Self {
        Self {
            headers: Slab::over(headers, vacancies),
            words: Arena::over(words),
            has_lengths,
            ..Self::EMPTY
        }
    }

    pub fn reborrow<'b>(&self) -> Blocks<Borrowed<'b>, IDS>
    where
        'a: 'b,
    {
        let (headers, words) = (self.headers.reborrow(), self.words.reborrow());
        Blocks { headers, words, has_lengths: self.has_lengths, kernels: self.kernels, ..Blocks::EMPTY }
    }
}
