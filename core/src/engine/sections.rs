//! The engine's arenas as the sections of a snapshot. `docs/snapshot-format.md` specifies them.

use bytemuck::{Pod, Zeroable, bytes_of, cast_slice};

use super::blocks::Blocks;
use super::bound::{Bound, SavedBound};
use super::fingers::Fingers;
use super::ids::Ids;
use super::parts::{Engine, State};
use super::path_index::PathIndex;
use super::runs::Runs;
use super::values::Values;
use crate::Monoid;
use crate::arena::{Borrowed, EdgeIndex, GuestEdge, SECTIONS, Storage, Write, records};
use crate::ticket::Serials;

const STATE: usize = 0;
const HEADERS: usize = 1;
const WORDS: usize = 2;
const RUNS: usize = 3;
const FINGERS: usize = 4;
const HOMES: usize = 5;
const GUEST_EDGES: usize = 6;
pub const VALUES: usize = 7;
pub const AGGREGATES: usize = 8;
const PARENTS: usize = 9;
const SHARES: usize = 10;
const SHARED_LENGTHS: usize = 11;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct SavedState {
    vertices: u64,
    trees: u64,
    stamp: u64,
    finger_serials: Serials,
    first_free_id: u32,
    open_pack: u32,
    bound: SavedBound,
    /// [`HAS_PATH_INDEX`] and [`HAS_LENGTHS`].
    flags: u32,
    block_vacancies: [u32; 2],
    run_vacancies: [u32; 2],
    finger_vacancies: [u32; 2],
}

const HAS_PATH_INDEX: u32 = 1;
const HAS_LENGTHS: u32 = 2;

impl<S: Storage, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    /// The sections that are an arena's bytes just as they are, and do not depend on the monoid. The others are empty here.
    fn plain_sections(&self) -> [&[u8]; SECTIONS] {
        let ((runs, _, parents), (shares, lengths)) = (self.runs.saved(), self.index.saved());
        let mut sections = [&[][..]; SECTIONS];
        sections[RUNS] = cast_slice(runs);
        sections[FINGERS] = cast_slice(self.fingers.saved().0);
        sections[HOMES] = cast_slice(self.ids.saved().0);
        sections[PARENTS] = cast_slice(parents);
        sections[SHARES] = cast_slice(shares);
        sections[SHARED_LENGTHS] = cast_slice(lengths);
        sections
    }

    pub fn section_lengths(&self) -> [u64; SECTIONS] {
        let (mut lengths, (values, aggregates)) =
            (self.plain_sections().map(<[u8]>::len), self.values.saved());
        lengths[STATE] = size_of::<SavedState>();
        [lengths[HEADERS], lengths[WORDS]] = self.blocks.view().saved_bytes();
        lengths[GUEST_EDGES] = self.ids.saved().2.len() * size_of::<GuestEdge>();
        [lengths[VALUES], lengths[AGGREGATES]] = [size_of_val(values), size_of_val(aggregates)];
        lengths.map(|bytes| bytes as u64)
    }

    pub fn write_section<E>(&self, section: usize, write: &mut Write<'_, E>) -> Result<(), E>
    where
        M: Monoid<Value: Pod, Aggregate: Pod>,
    {
        match section {
            VALUES => write(cast_slice(self.values.saved().0)),
            AGGREGATES => write(cast_slice(self.values.saved().1)),
            _ => self.write_shape_section(section, write),
        }
    }

    /// Writes a section that does not depend on the monoid.
    pub fn write_shape_section<E>(&self, section: usize, write: &mut Write<'_, E>) -> Result<(), E> {
        match section {
            STATE => write(bytes_of(&self.saved_state())),
            HEADERS => self.blocks.view().write_headers(write),
            WORDS => self.blocks.view().write_words(write),
            GUEST_EDGES => self.ids.saved().2.with_sorted(|edges| write(cast_slice(edges))),
            _ => write(self.plain_sections()[section]),
        }
    }

    fn saved_state(&self) -> SavedState {
        let State { vertices, trees, stamp, open_pack, bound } = self.state;
        let (_, finger_vacancies, finger_serials) = self.fingers.saved();
        SavedState {
            vertices,
            trees,
            stamp,
            finger_serials,
            first_free_id: self.ids.saved().1,
            open_pack,
            bound: bound.saved(),
            flags: (u32::from(self.has_path_index()) * HAS_PATH_INDEX)
                | (u32::from(self.has_lengths()) * HAS_LENGTHS),
            block_vacancies: self.blocks.vacancies(),
            run_vacancies: self.runs.saved().1,
            finger_vacancies,
        }
    }
}

impl<'a, M: Monoid<Value: Pod, Aggregate: Pod>, const IDS: bool> Engine<Borrowed<'a>, M, IDS> {
    /// A forest over the sections, unless one is not a whole number of aligned records. Nothing else is checked.
    pub fn from_sections(sections: [&'a [u8]; SECTIONS]) -> Option<Self> {
        let saved: &SavedState = bytemuck::try_from_bytes(sections[STATE]).ok()?;
        let &SavedState { vertices, trees, stamp, open_pack, flags, .. } = saved;
        let known_flags = HAS_PATH_INDEX | if IDS { HAS_LENGTHS } else { 0 };
        if flags & !known_flags != 0 || sections[SHARED_LENGTHS + 1..].iter().any(|unused| !unused.is_empty())
        {
            return None;
        }
        let (headers, words) = (records(sections[HEADERS])?, records(sections[WORDS])?);
        let (shares, lengths) = (records(sections[SHARES])?, records(sections[SHARED_LENGTHS])?);
        Some(Self {
            blocks: Blocks::from_saved(headers, saved.block_vacancies, words, flags & HAS_LENGTHS != 0),
            runs: Runs::from_saved(
                records(sections[RUNS])?,
                saved.run_vacancies,
                records(sections[PARENTS])?,
            ),
            index: PathIndex::from_saved(shares, lengths, flags & HAS_PATH_INDEX != 0),
            ids: Ids::from_saved(
                records(sections[HOMES])?,
                saved.first_free_id,
                records(sections[GUEST_EDGES])?,
            ),
            values: Values::from_saved(records(sections[VALUES])?, records(sections[AGGREGATES])?),
            fingers: Fingers::from_saved(
                records(sections[FINGERS])?,
                saved.finger_vacancies,
                saved.finger_serials,
            ),
            state: State { vertices, trees, stamp, open_pack, bound: Bound::from_saved(saved.bound) },
            ..Self::EMPTY
        })
    }
}
