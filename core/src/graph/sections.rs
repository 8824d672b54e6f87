//! A graph as the sections of a snapshot: those of its forest, and the lists of its spare edges.

use bytemuck::{Pod, bytes_of, cast_slice};

use super::flat::Flat;
use super::parts::Parts;
use super::{Graph, GraphStorage};
use crate::arena::{Arena, Borrowed, SECTIONS, Write, records};
use crate::engine::{AGGREGATES, Engine, VALUES};
use crate::{LabeledForest, Monoid};

const LIST_ENDS: usize = 12;
const FAR_ENDS: usize = 13;

impl<M: Monoid<Value: Pod, Aggregate: Pod>, S: GraphStorage> Graph<M, S> {
    pub(crate) fn section_lengths(&self) -> [u64; SECTIONS] {
        let (engine, spares) = (&self.parts.forest().engine, u64::from(self.parts.spare_count()));
        let (values, aggregates) = engine.values().saved();
        let mut lengths = engine.section_lengths();
        lengths[VALUES] = values.len() as u64 * size_of::<M::Value>() as u64;
        lengths[AGGREGATES] = aggregates.len() as u64 * size_of::<[M::Aggregate; 2]>() as u64;
        lengths[LIST_ENDS] = if spares == 0 { 0 } else { 4 * u64::from(self.id_bound()) };
        lengths[FAR_ENDS] = 8 * spares;
        lengths
    }

    pub(crate) fn write_section<E>(&self, section: usize, write: &mut Write<'_, E>) -> Result<(), E> {
        let engine = &self.parts.forest().engine;
        let (values, aggregates) = engine.values().saved();
        let spares_at = |id| self.contains(id).then(|| self.parts.spares_at(id)).into_iter().flatten();
        match section {
            VALUES => values.iter().try_for_each(|&held| write(bytes_of(&S::Parts::<M>::value_in(held)))),
            AGGREGATES => {
                aggregates.iter().try_for_each(|pair| write(bytes_of(&pair.map(S::Parts::<M>::aggregate_in))))
            }
            LIST_ENDS => {
                let mut end = 0;
                (0..self.id_bound()).try_for_each(|id| {
                    end += spares_at(id).count() as u32;
                    write(bytes_of(&end))
                })
            }
            #[cfg(feature = "alloc")]
            FAR_ENDS if !S::Parts::<M>::ARE_LISTS_SORTED => {
                write_sorted((0..self.id_bound()).map(spares_at), write)
            }
            FAR_ENDS => {
                (0..self.id_bound()).flat_map(spares_at).try_for_each(|far| write(cast_slice(&[far])))
            }
            _ => engine.write_shape_section(section, write),
        }
    }
}

#[cfg(feature = "alloc")]
fn write_sorted<E>(
    mut lists: impl Iterator<Item: Iterator<Item = u32>>,
    write: &mut Write<'_, E>,
) -> Result<(), E> {
    let mut sorted = alloc::vec::Vec::new();
    lists.try_for_each(|list| {
        sorted.clear();
        sorted.extend(list);
        sorted.sort_unstable();
        write(cast_slice(&sorted))
    })
}

impl<'a, M: Monoid<Value: Pod, Aggregate: Pod>> Graph<M, Borrowed<'a>> {
    pub(crate) fn over_sections(mut sections: [&'a [u8]; SECTIONS]) -> Option<Self> {
        let [list_ends, far_ends] =
            [LIST_ENDS, FAR_ENDS].map(|index| records(core::mem::take(&mut sections[index])));
        let forest = LabeledForest { engine: Engine::from_sections(sections)? };
        Some(Self {
            parts: Flat { forest, list_ends: Arena::over(list_ends?), far_ends: Arena::over(far_ends?) },
        })
    }
}
