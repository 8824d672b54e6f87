//! The engine's arenas as the sections of a snapshot. `docs/snapshot-format.md` specifies them.

use bytemuck::{Pod, Zeroable, bytes_of, cast_slice};

use super::blocks::heap::BlockHeap;
use super::blocks::layout::{Block, words_for};
use super::columns::ids::FreeIds;
use super::edit::bound::Bound;
use super::{Engine, State};
use crate::Monoid;
use crate::arena::{Arena, Borrowed, EdgeIndex, GuestEdge, SECTIONS, Slab, SortedEdges, Storage, records};
use crate::parens::low_bits;
use crate::ticket::Serials;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct SavedState {
    vertices: u64,
    trees: u64,
    stamp: u64,
    finger_serials: Serials,
    free_ids: u32,
    open_pack: u32,
    chosen_bound: u32,
    bound: u32,
    earlier_bounds: [u32; 2],
    unswept: u32,
    /// Which optional columns there are.
    columns: u32,
    /// Of the blocks, runs and fingers.
    vacancies: [[u32; 2]; 3],
}

/// The sections that depend on the monoid.
pub const VALUES: usize = 7;
pub const AGGREGATES: usize = 8;

const PATH_INDEX: u32 = 1;
const LENGTHS: u32 = 2;

/// A saved block has no spare room, but for the rounding that keeps an empty pack from looking vacant.
fn saved_room(block: &Block) -> u16 {
    block.len.max(2)
}

impl<S: Storage, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    pub fn section_lengths(&self) -> [u64; SECTIONS] {
        let words = self
            .blocks
            .records
            .iter()
            .map(|(_, block)| words_for(saved_room(block).into(), self.blocks.riders()));
        [
            size_of::<SavedState>(),
            self.blocks.records.slots.used_bytes(),
            words.sum::<usize>() * size_of::<u64>(),
            self.runs.slots.used_bytes(),
            self.fingers.slots.used_bytes(),
            self.homes.used_bytes(),
            self.guest_edges.len() * size_of::<GuestEdge>(),
            self.values.used_bytes(),
            self.aggregates.used_bytes(),
            self.parents.used_bytes(),
            self.shares.used_bytes(),
            self.shared_lengths.used_bytes(),
            0,
            0,
        ]
        .map(|bytes| bytes as u64)
    }

    pub fn write_section<E>(
        &self,
        section: usize,
        write: &mut impl FnMut(&[u8]) -> Result<(), E>,
    ) -> Result<(), E>
    where
        M: Monoid<Value: Pod, Aggregate: Pod>,
    {
        match section {
            VALUES => write(cast_slice(&self.values)),
            AGGREGATES => write(cast_slice(&self.aggregates)),
            _ => self.write_shape_section(section, write),
        }
    }

    /// Writes a section that does not depend on the monoid.
    pub fn write_shape_section<E>(
        &self,
        section: usize,
        write: &mut impl FnMut(&[u8]) -> Result<(), E>,
    ) -> Result<(), E> {
        match section {
            0 => write(bytes_of(&self.saved_state())),
            1 => self.write_blocks(write),
            2 => self.blocks.records.iter().try_for_each(|(block, _)| self.write_words(block, write)),
            3 => write(cast_slice(&self.runs.slots)),
            4 => write(cast_slice(&self.fingers.slots)),
            5 => write(cast_slice(&self.homes)),
            6 => self.guest_edges.with_sorted(|edges| write(cast_slice(edges))),
            9 => write(cast_slice(&self.parents)),
            10 => write(cast_slice(&self.shares)),
            11 => write(cast_slice(&self.shared_lengths)),
            _ => Ok(()),
        }
    }

    fn saved_state(&self) -> SavedState {
        let State { vertices, trees, stamp, finger_serials, free_ids, open_pack, bound } = self.state;
        SavedState {
            vertices,
            trees,
            stamp,
            finger_serials,
            free_ids: free_ids.0,
            open_pack,
            chosen_bound: bound.chosen,
            bound: bound.steps,
            earlier_bounds: bound.earlier,
            unswept: bound.unswept,
            columns: (u32::from(self.has_path_index()) * PATH_INDEX)
                | (u32::from(self.has_lengths()) * LENGTHS),
            vacancies: [self.blocks.records.vacancies(), self.runs.vacancies(), self.fingers.vacancies()],
        }
    }

    fn write_blocks<E>(&self, write: &mut impl FnMut(&[u8]) -> Result<(), E>) -> Result<(), E> {
        let mut at = 0;
        for (index, &(mut block)) in (0..).zip(self.blocks.records.slots.iter()) {
            if self.blocks.records.get(index).is_some() {
                block = Block { at, room: saved_room(&block), ..block };
                at += words_for(block.room.into(), self.blocks.riders()) as u32;
            }
            write(bytes_of(&block))?;
        }
        Ok(())
    }

    /// Writes zeros in place of whatever lies past the block's end.
    fn write_words<E>(&self, block: u32, write: &mut impl FnMut(&[u8]) -> Result<(), E>) -> Result<(), E> {
        let contents = self.contents(block);
        let (last, whole) = contents.words.split_last().unwrap_or((&0, &[]));
        write(cast_slice(whole))?;
        write(bytes_of(&(last & low_bits(contents.len - 64 * whole.len()))))?;
        write(cast_slice(contents.ids))?;
        let (room, lengths) = (usize::from(saved_room(&self.blocks.records[block])), self.lengths_of(block));
        write(&[0; 8][..if IDS { 8 * room.div_ceil(4) - size_of_val(contents.ids) } else { 0 }])?;
        write(cast_slice(lengths))?;
        write(&[0; 8][..if self.has_lengths() { 8 * (room / 2 - lengths.len()) } else { 0 }])
    }
}

impl<'a, M: Monoid<Value: Pod, Aggregate: Pod>, const IDS: bool> Engine<Borrowed<'a>, M, IDS> {
    /// A forest over the sections, unless one is not a whole number of aligned records. Nothing else is checked.
    pub fn from_sections(sections: [&'a [u8]; SECTIONS]) -> Option<Self> {
        let [state, blocks, words, runs, fingers, homes, guest_edges, values, aggregates, index @ ..] =
            sections;
        let [parents, shares, lengths, [], []] = index else { return None };
        let saved: &SavedState = bytemuck::try_from_bytes(state).ok()?;
        if saved.columns & !(PATH_INDEX | if IDS { LENGTHS } else { 0 }) != 0 {
            return None;
        }
        let [block_vacancies, run_vacancies, finger_vacancies] = saved.vacancies;
        let bound = Bound {
            chosen: saved.chosen_bound,
            steps: saved.bound,
            level: 0,
            unswept: saved.unswept,
            earlier: saved.earlier_bounds,
        };
        Some(Self {
            blocks: BlockHeap::over(
                Slab::over(records(blocks)?, block_vacancies),
                Arena::over(records(words)?),
                saved.columns & LENGTHS != 0,
            ),
            runs: Slab::over(records(runs)?, run_vacancies),
            fingers: Slab::over(records(fingers)?, finger_vacancies),
            homes: Arena::over(records(homes)?),
            guest_edges: SortedEdges(records(guest_edges)?),
            values: Arena::over(records(values)?),
            aggregates: Arena::over(records(aggregates)?),
            parents: Arena::over(records(parents)?),
            shares: Arena::over(records(shares)?),
            shared_lengths: Arena::over(records(lengths)?),
            is_indexed: saved.columns & PATH_INDEX != 0,
            state: State {
                vertices: saved.vertices,
                trees: saved.trees,
                stamp: saved.stamp,
                finger_serials: saved.finger_serials,
                free_ids: FreeIds(saved.free_ids),
                open_pack: saved.open_pack,
                bound,
            },
            ..Self::EMPTY
        })
    }
}

impl<'a, M: Monoid, const IDS: bool> Engine<Borrowed<'a>, M, IDS> {
    /// The compiler cannot see through the storage's associated types, so it does not shorten the lifetime itself.
    pub fn reborrow<'b>(&self) -> Engine<Borrowed<'b>, M, IDS>
    where
        'a: 'b,
    {
        Engine {
            blocks: BlockHeap::over(
                self.blocks.records.reborrow(),
                self.blocks.words.reborrow(),
                self.has_lengths(),
            ),
            runs: self.runs.reborrow(),
            fingers: self.fingers.reborrow(),
            homes: self.homes.reborrow(),
            guest_edges: SortedEdges(self.guest_edges.0),
            values: self.values.reborrow(),
            aggregates: self.aggregates.reborrow(),
            parents: self.parents.reborrow(),
            shares: self.shares.reborrow(),
            shared_lengths: self.shared_lengths.reborrow(),
            is_indexed: self.is_indexed,
            state: self.state,
            kernels: self.kernels,
            ..Engine::EMPTY
        }
    }
}
