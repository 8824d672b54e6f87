//! The levels of Holm, de Lichtenberg and Thorup, each made when an edge is first raised to it.
//!
//! A level is a spanning forest and spare edges. The level above holds copies of some of the forest's edges, and spare
//! edges of its own. Its trees are at most half as large, so there are fewer than 32 levels, which bounds the recursion.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::lists::{EdgeLists, Heads};
use super::marks::{Marked, set_raised};
use crate::arena::NIL;
use crate::engine::Engine;
use crate::{Error, LabeledForest, MemoryReport, Monoid, NoValues};

const ABSENT: u32 = u32::MAX;

pub struct Level<M: Monoid> {
    pub forest: LabeledForest<Marked<M>>,
    pub spares: EdgeLists,
    pub upper: Option<Box<Upper>>,
}

/// The level above another, which has ids of its own.
#[derive(Clone)]
pub struct Upper {
    pub level: Level<NoValues>,
    /// For each id of the level below, the id here or [`ABSENT`].
    ids: Vec<u32>,
    /// For each id here, the id in the level below.
    origins: Vec<u32>,
    /// The edges of the lower forest that are not in this one although both of their ends are. They are listed by the ids here.
    pub left_behind: EdgeLists,
    pub left_behind_heads: Vec<u32>,
}

/// What the removed edge was.
pub enum Removal {
    Spare,
    /// An edge of the forest, whose place this spare edge took.
    Replaced([u32; 2]),
    Split,
}

impl<M: Monoid> Clone for Level<M> {
    fn clone(&self) -> Self {
        Self { forest: self.forest.clone(), spares: self.spares.clone(), upper: self.upper.clone() }
    }
}

impl Upper {
    pub const EMPTY: Self = Self {
        level: Level::EMPTY,
        ids: Vec::new(),
        origins: Vec::new(),
        left_behind: EdgeLists::EMPTY,
        left_behind_heads: Vec::new(),
    };

    /// The ids here of vertices below, if all have one.
    #[inline]
    pub fn ids_of<const N: usize>(&self, lower: [u32; N]) -> Option<[u32; N]> {
        let ids = lower.map(|vertex| self.ids.get(vertex as usize).copied().unwrap_or(ABSENT));
        (!ids.contains(&ABSENT)).then_some(ids)
    }

    #[inline]
    pub fn origin(&self, id: u32) -> u32 {
        self.origins[id as usize]
    }

    /// The id here of a vertex below, which is a new one if it had none.
    #[inline]
    pub fn admit(&mut self, lower: u32) -> u32 {
        if let Some([id]) = self.ids_of([lower]) {
            return id;
        }
        let id = self.level.forest.add_vertex().expect("a level has no more vertices than the one below");
        let len = self.level.forest.id_bound() as usize;
        self.ids.resize(self.ids.len().max(lower as usize + 1), ABSENT);
        self.origins.resize(len, lower);
        self.left_behind_heads.resize(len, NIL);
        (self.ids[lower as usize], self.origins[id as usize]) = (id, lower);
        id
    }

    #[inline]
    fn bytes(&self) -> usize {
        let ids = self.ids.capacity() + self.origins.capacity() + self.left_behind_heads.capacity();
        let outside = size_of::<u32>() * ids + self.left_behind.reserved_bytes();
        size_of::<Self>() - size_of::<Level<NoValues>>() + outside + self.level.memory().total()
    }
}

impl<M: Monoid> Level<M> {
    pub const EMPTY: Self = Self {
        forest: LabeledForest { engine: Engine::empty(false) },
        spares: EdgeLists::EMPTY,
        upper: None,
    };

    pub fn with_values<N: Monoid>(self, mut value: impl FnMut(u32) -> N::Value) -> Level<N> {
        let marks: Vec<_> =
            self.forest.engine.values().saved().0.iter().map(|mark| mark.with_value(())).collect();
        let forest = self.forest.with_values(|id| marks[id as usize].with_value(value(id)));
        Level { forest, spares: self.spares, upper: self.upper }
    }

    pub fn uppers(&self) -> impl Iterator<Item = &Upper> + Clone {
        core::iter::successors(self.upper.as_deref(), |upper| upper.level.upper.as_deref())
    }

    /// Each higher level that holds all of the vertices, with their ids there.
    pub fn copies_of<const N: usize>(
        &self,
        vertices: [u32; N],
    ) -> impl Iterator<Item = (&Level<NoValues>, [u32; N])> + Clone {
        self.uppers().scan(vertices, |ids, upper| {
            *ids = upper.ids_of(*ids)?;
            Some((&upper.level, *ids))
        })
    }

    /// The id here of a vertex that is `height` levels up.
    pub fn origin(&self, height: usize, id: u32) -> u32 {
        self.upper
            .as_ref()
            .filter(|_| height > 0)
            .map_or(id, |upper| upper.origin(upper.level.origin(height - 1, id)))
    }

    /// Each spare edge of this level once.
    pub fn own_spares(&self) -> impl Iterator<Item = [u32; 2]> {
        self.spares.iter(&self.forest)
    }

    pub fn own_spares_at(&self, vertex: u32) -> impl Iterator<Item = u32> + Clone {
        self.spares.list(self.forest.head(vertex))
    }

    #[inline]
    pub fn has_own_spare(&self, [u, v]: [u32; 2]) -> bool {
        self.spares.contains(self.forest.head(u), v)
    }

    pub fn remove_vertex(&mut self, vertex: u32) -> Result<(), Error> {
        self.forest.remove_vertex(vertex)?;
        if let Some(upper) = &mut self.upper
            && let Some([id]) = upper.ids_of([vertex])
        {
            upper.ids[vertex as usize] = ABSENT;
            upper.level.remove_vertex(id)?;
        }
        Ok(())
    }

    /// Adds an edge to this level: to its forest if that joins two trees, which it then says, and otherwise as a spare one.
    #[inline]
    pub fn insert(&mut self, [u, v]: [u32; 2]) -> bool {
        // Most edges close a cycle, and the homes show that without the scans that a link starts with.
        let is_known_cycle = self.forest.engine.by_id().connected_by_homes(u, v) == Ok(Some(true));
        let joined = !is_known_cycle && self.forest.link(u, v).is_ok();
        if !joined {
            self.spares.add([u, v], &mut self.forest);
        } else if let Some(upper) = &mut self.upper {
            // The level above does not have the new edge, so neither end has all its edges raised any more.
            if let Some(ids) = upper.ids_of([u, v]) {
                upper.left_behind.add(ids, &mut upper.left_behind_heads);
            }
            [u, v].into_iter().for_each(|vertex| set_raised(&mut self.forest, vertex, false));
        }
        joined
    }

    /// Takes all spare edges back from the levels above, and drops those.
    #[cold]
    pub fn flatten(&mut self) {
        let Some(mut upper) = self.upper.take() else { return };
        upper.level.flatten();
        upper.level.forest.vertices().for_each(|id| set_raised(&mut self.forest, upper.origin(id), false));
        for edge in upper.level.own_spares() {
            self.spares.add(edge.map(|id| upper.origin(id)), &mut self.forest);
        }
    }

    pub fn memory(&self) -> MemoryReport {
        let (forest, (marks, tallies)) = (self.forest.memory(), self.forest.engine.values().saved());
        let values = marks.len() * size_of::<M::Value>() + tallies.len() * size_of::<[M::Aggregate; 2]>();
        let levels = self.upper.as_ref().map_or(0, |upper| upper.bytes());
        let beside = size_of::<Self>() - size_of_val(&self.forest) + self.spares.reserved_bytes() + levels;
        let edges = forest.values - values + self.spares.used_bytes();
        MemoryReport { values, edges, levels, spare: 0, ..forest }.out_of(forest.total() + beside)
    }
}
