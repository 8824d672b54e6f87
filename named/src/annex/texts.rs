//! A list of texts in two columns: all the texts in a row, and where each one ends.

use bytes::Bytes;

use super::column::Column;
use super::layout::{Annex, Key};
use crate::error::Cause;
use crate::work;

/// Collects [`Texts`].
#[derive(Default)]
pub struct TextList {
    text: Vec<u8>,
    ends: Vec<usize>,
    /// Newick names a vertex after its descendants, so some texts arrive after those of higher indices. Each of them
    /// waits in `late_text`, and has its index, start and end here.
    late: Vec<(u32, usize, usize)>,
    late_text: Vec<u8>,
}

impl TextList {
    pub fn push(&mut self, text: &[u8]) {
        self.text.extend_from_slice(text);
        self.ends.push(self.text.len());
    }

    /// A text that was added by [`Self::push`].
    pub fn get(&self, index: u32) -> &[u8] {
        let index = index as usize;
        &self.text[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }

    /// Sets the text of an index. Each index may be set once, and they may come in any order.
    #[inline]
    pub fn set(&mut self, index: u32, text: &str) {
        if !text.is_empty() {
            self.set_nonempty(index, text);
        }
    }

    /// This stays out of line, so that the test for an empty text is inlined into the readers.
    #[inline(never)]
    fn set_nonempty(&mut self, index: u32, text: &str) {
        if index as usize >= self.ends.len() {
            self.ends.resize(index as usize, self.text.len());
            return self.push(text.as_bytes());
        }
        self.late.push((index, self.late_text.len(), self.late_text.len() + text.len()));
        self.late_text.extend_from_slice(text.as_bytes());
    }

    pub fn finish(mut self) -> Texts {
        self.place_late_texts();
        // An index past the end has no text, so the empty texts at the end need no entries.
        let used =
            self.ends.partition_point(|&end| end < self.text.len()) + usize::from(!self.text.is_empty());
        let ends = Column::up_to(self.text.len() as u64, self.ends[..used].iter().map(|&end| end as u64));
        self.text.shrink_to_fit();
        Texts { text: self.text.into(), ends }
    }

    /// Inserts the late texts at their places. It works from the back, so that it needs no second buffer.
    fn place_late_texts(&mut self) {
        self.late.sort_unstable();
        let (mut shift, mut text_end, mut index_end) =
            (self.late_text.len(), self.text.len(), self.ends.len());
        self.text.resize(text_end + shift, 0);
        for &(index, start, end) in self.late.iter().rev() {
            let at = self.ends[index as usize];
            self.text.copy_within(at..text_end, at + shift);
            self.ends[index as usize..index_end].iter_mut().for_each(|end| *end += shift);
            shift -= end - start;
            self.text[at + shift..][..end - start].copy_from_slice(&self.late_text[start..end]);
            (text_end, index_end) = (at, index as usize);
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Texts {
    text: Bytes,
    /// Where the text of each index ends.
    ends: Column,
}

impl Texts {
    pub fn new(text: &Column, ends: Column) -> Self {
        Self { text: text.bytes().clone(), ends }
    }

    /// Takes two columns that the annex may lack. Unless it is trusted, they must pass [`Self::all`] with the two tests.
    pub fn optional(
        annex: &mut Annex,
        keys: [Key; 2],
        has_valid_characters: fn(&str) -> bool,
        is_valid: impl Fn(u32, &str) -> bool,
    ) -> Result<Self, Cause> {
        let [text, ends] = keys.map(|key| annex.optional(key).unwrap_or_default());
        let texts = Self::new(&text, ends);
        if annex.is_trusted() || texts.all(has_valid_characters, is_valid) {
            return Ok(texts);
        }
        Err(Cause::DamagedAnnex("a comment, a mark or a tree's name is malformed"))
    }

    /// Whether the ends divide the whole text into pieces of UTF-8, and each piece that is not empty is valid.
    /// `has_valid_characters` is given all pieces at once, which is many times faster than one by one.
    pub fn all(
        &self,
        has_valid_characters: fn(&str) -> bool,
        mut is_valid: impl FnMut(u32, &str) -> bool,
    ) -> bool {
        let Ok(mut rest) = str::from_utf8(&self.text) else { return false };
        if !has_valid_characters(rest) || u32::try_from(self.ends.len()).is_err() {
            return false;
        }
        let mut start = 0;
        for (index, end) in self.ends.iter().enumerate() {
            if end == start {
                continue;
            }
            let len = end.checked_sub(start).and_then(|len| usize::try_from(len).ok());
            match len.and_then(|len| rest.split_at_checked(len)) {
                Some((text, after)) if is_valid(index as u32, text) => (start, rest) = (end, after),
                _ => return false,
            }
        }
        rest.is_empty()
    }

    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    pub fn memory(&self) -> usize {
        self.text.len() + self.ends.memory()
    }

    /// One more than the highest index that may have a text.
    pub fn bound(&self) -> u32 {
        self.ends.len() as u32
    }

    #[inline]
    pub fn bytes(&self, index: u64) -> &[u8] {
        work::count();
        let text = usize::try_from(index).ok().and_then(|index| {
            let end = self.ends.get(index)?;
            let start = index.checked_sub(1).map_or(Some(0), |before| self.ends.get(before))?;
            self.text.get(start as usize..end as usize)
        });
        text.unwrap_or_default()
    }

    #[inline]
    pub fn get(&self, index: u64) -> &str {
        str::from_utf8(self.bytes(index)).unwrap_or_default()
    }

    /// Each text that is not empty, with its index.
    pub fn iter(&self) -> impl Iterator<Item = (u32, &[u8])> {
        let mut start = 0;
        self.ends.iter().zip(0..u32::MAX).filter_map(move |(end, index)| {
            let text = self.text.get(std::mem::replace(&mut start, end as usize)..end as usize)?;
            (!text.is_empty()).then_some((index, text))
        })
    }

    pub fn to_columns(&self, [text, ends]: [Key; 2]) -> [(Key, Column); 2] {
        [(text, Column::of_bytes(self.text.clone())), (ends, self.ends.clone())]
    }
}

impl<'a> FromIterator<&'a str> for Texts {
    fn from_iter<I: IntoIterator<Item = &'a str>>(texts: I) -> Self {
        let mut list = TextList::default();
        texts.into_iter().for_each(|text| list.push(text.as_bytes()));
        list.finish()
    }
}
