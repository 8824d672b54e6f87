//! Where the sections of a snapshot lie.
//!
//! The header lists ten, and its size is released. Any further ones follow those, after a directory of their own.

use core::ops::Range;

use succinct_ett::raw::{SECTIONS, Sections};

use crate::Error;

pub const ALIGNMENT: usize = 16;
pub const HEADER_BYTES: usize = 144;
pub const CHECKSUM_BYTES: usize = 8;

/// The sections that the header lists.
pub const LISTED: usize = 10;
const FURTHER: usize = SECTIONS + 1 - LISTED;

const MISFIT: Error = Error::Malformed { rule: "the sections add up to the length" };

/// What follows the header.
#[derive(Clone, Copy)]
pub enum Part {
    Section(usize),
    UserBytes,
    /// The number of further sections, and the length of each.
    Directory,
}

#[derive(Clone)]
pub struct Layout {
    /// The bytes of each section of the forest.
    sections: [u64; SECTIONS],
    user_bytes: u64,
}

/// The length of a snapshot with parts of these lengths, unless it overflows.
fn length_of(parts: impl IntoIterator<Item = u64>) -> Option<u64> {
    parts.into_iter().try_fold((HEADER_BYTES + CHECKSUM_BYTES) as u64, |total, length| {
        total.checked_add(length.checked_next_multiple_of(ALIGNMENT as u64)?)
    })
}

impl Layout {
    pub fn of(forest: &impl Sections, user_bytes: u64) -> Self {
        Self { sections: forest.section_lengths(), user_bytes }
    }

    /// What can be checked from the header alone.
    pub fn check_listed(listed: [u64; LISTED], length: u64, may_have_further: bool) -> Result<(), Error> {
        let fits = |least: u64| least == length || may_have_further && least < length;
        length_of(listed).is_some_and(fits).then_some(()).ok_or(MISFIT)
    }

    /// The layout of `bytes`, whose header passed [`Self::check_listed`].
    pub fn read([first @ .., user_bytes]: [u64; LISTED], bytes: &[u8]) -> Result<Self, Error> {
        let mut layout = Self { sections: [0; SECTIONS], user_bytes };
        layout.sections[..first.len()].copy_from_slice(&first);
        let rest = &bytes[layout.length() as usize - CHECKSUM_BYTES..bytes.len() - CHECKSUM_BYTES];
        let mut directory = rest.as_chunks().0.iter().copied().map(u64::from_le_bytes);
        let count = directory.next().unwrap_or(0);
        for (section, length) in layout.sections[first.len()..].iter_mut().zip(directory).take(count as usize)
        {
            *section = length;
        }
        let fits =
            layout.further().len() as u64 == count && layout.checked_length() == Some(bytes.len() as u64);
        fits.then_some(layout).ok_or(MISFIT)
    }

    pub fn listed(&self) -> [u64; LISTED] {
        core::array::from_fn(|index| if index < LISTED - 1 { self.sections[index] } else { self.user_bytes })
    }

    /// The lengths of the further sections, up to the last that is not empty.
    pub fn further(&self) -> &[u64] {
        let further = &self.sections[SECTIONS - FURTHER..];
        &further[..further.iter().rposition(|&length| length != 0).map_or(0, |last| last + 1)]
    }

    /// Each part in order, with its length before padding.
    pub fn parts(&self) -> impl Iterator<Item = (Part, u64)> {
        let sections = |range: Range<usize>| range.map(|index| (Part::Section(index), self.sections[index]));
        let further = self.further().len() as u64;
        let between = [(Part::UserBytes, self.user_bytes), (Part::Directory, 8 * (further + further.min(1)))];
        sections(0..SECTIONS - FURTHER).chain(between).chain(sections(SECTIONS - FURTHER..SECTIONS))
    }

    fn checked_length(&self) -> Option<u64> {
        length_of(self.parts().map(|(_, length)| length))
    }

    pub fn length(&self) -> u64 {
        self.checked_length().expect("the sections fit in memory")
    }

    /// Where the sections of the forest lie, and then the caller's bytes, in a snapshot that is in memory.
    pub fn ranges(&self) -> [Range<usize>; SECTIONS + 1] {
        let (mut ranges, mut end) = ([const { 0..0 }; SECTIONS + 1], HEADER_BYTES);
        for (part, length) in self.parts() {
            let start = end.next_multiple_of(ALIGNMENT);
            end = start + length as usize;
            match part {
                Part::Section(index) => ranges[index] = start..end,
                Part::UserBytes => ranges[SECTIONS] = start..end,
                Part::Directory => {}
            }
        }
        ranges
    }
}
