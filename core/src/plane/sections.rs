//! A plane graph's arenas as the sections of a snapshot. `docs/snapshot-format.md` specifies them.

use bytemuck::{Pod, Zeroable, bytes_of, cast_slice};

use super::parts::{Parts, State};
use crate::arena::{Arena, Borrowed, SECTIONS, Storage, Write, records};
use crate::engine::blocks::Blocks;
use crate::engine::ids::Ids;
use crate::engine::path_index::PathIndex;
use crate::engine::runs::Runs;

const STATE: usize = 0;
const HEADERS: usize = 1;
const WORDS: usize = 2;
const NODES: usize = 3;
const TREE_STEPS: usize = 4;
const HOMES: usize = 5;
const PARENTS: usize = 6;
const SHARES: [usize; 2] = [7, 8];

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct SavedState {
    state: State,
    block_vacancies: [u32; 2],
    node_vacancies: [u32; 2],
    first_free_id: u32,
    /// No flag is defined yet.
    flags: u32,
}

impl<S: Storage> Parts<S> {
    /// The sections that are an arena's bytes just as they are. The others are empty here.
    fn plain_sections(&self) -> [&[u8]; SECTIONS] {
        let (nodes, _, parents) = self.nodes.saved();
        let mut sections = [&[][..]; SECTIONS];
        sections[NODES] = cast_slice(nodes);
        sections[TREE_STEPS] = cast_slice(&self.tree_steps);
        sections[HOMES] = cast_slice(self.ids.saved().0);
        sections[PARENTS] = cast_slice(parents);
        SHARES
            .into_iter()
            .zip(&self.shares)
            .for_each(|(section, shares)| sections[section] = cast_slice(shares.saved().0));
        sections
    }

    pub fn section_lengths(&self) -> [u64; SECTIONS] {
        let mut lengths = self.plain_sections().map(<[u8]>::len);
        lengths[STATE] = size_of::<SavedState>();
        [lengths[HEADERS], lengths[WORDS]] = self.blocks.view().saved_bytes();
        lengths.map(|bytes| bytes as u64)
    }

    pub fn write_section<E>(&self, section: usize, write: &mut Write<'_, E>) -> Result<(), E> {
        match section {
            STATE => write(bytes_of(&SavedState {
                state: State { bound: self.bound().0 as u32, ..self.state },
                block_vacancies: self.blocks.vacancies(),
                node_vacancies: self.nodes.saved().1,
                first_free_id: self.ids.saved().1,
                flags: 0,
            })),
            HEADERS => self.blocks.view().write_headers(write),
            WORDS => self.blocks.view().write_words(write),
            _ => write(self.plain_sections()[section]),
        }
    }
}

impl<'a> Parts<Borrowed<'a>> {
    /// A graph over the sections, unless one is not a whole number of aligned records. Nothing else is checked.
    pub fn from_sections(sections: [&'a [u8]; SECTIONS]) -> Option<Self> {
        let saved: &SavedState = bytemuck::try_from_bytes(sections[STATE]).ok()?;
        if saved.flags != 0 || sections[SHARES[1] + 1..].iter().any(|unused| !unused.is_empty()) {
            return None;
        }
        let shares = |kind: usize| Some(PathIndex::from_saved(records(sections[SHARES[kind]])?, &[], true));
        Some(Self {
            blocks: Blocks::from_saved(
                records(sections[HEADERS])?,
                saved.block_vacancies,
                records(sections[WORDS])?,
                false,
            ),
            nodes: Runs::from_saved(
                records(sections[NODES])?,
                saved.node_vacancies,
                records(sections[PARENTS])?,
            ),
            shares: [shares(0)?, shares(1)?],
            tree_steps: Arena::over(records(sections[TREE_STEPS])?),
            ids: Ids::from_saved(records(sections[HOMES])?, saved.first_free_id, &[]),
            state: saved.state,
            scratch: Arena::EMPTY,
        })
    }
}
