//! Updating a graph in fixed storage. It has no levels: a search looks through the whole of the smaller tree.

use super::flat::Flat;
use super::parts::{GraphBacking, Parts, PartsMut, WritableGraph};
use crate::arena::{Buffer, FixedBacking, Storage, StorageMut};
use crate::parens::copy_within;
use crate::{Error, Monoid};

/// During a search, this marks the end of the list of each vertex in the smaller tree. No offset has this bit.
const INSIDE: u32 = 1 << 31;

impl<S: FixedBacking> GraphBacking for S {
    type Parts<M: Monoid> = Flat<M, S, S::FarEnds>;
}

impl<S: FixedBacking> WritableGraph for S {
    #[inline]
    fn writable<M: Monoid>(parts: &mut Self::Parts<M>) -> &mut impl PartsMut<M> {
        parts
    }

    fn with_values<M: Monoid, N: Monoid>(
        parts: Self::Parts<M>,
        value: impl FnMut(u32) -> N::Value,
    ) -> Self::Parts<N> {
        Flat { forest: parts.forest.with_values(value), list_ends: parts.list_ends, far_ends: parts.far_ends }
    }
}

/// Where the list of a vertex lies, whether or not its end is marked.
fn list_of(list_ends: &[u32], vertex: u32) -> core::ops::Range<usize> {
    let end = |vertex: u32| list_ends.get(vertex as usize).map_or(0, |&end| (end & !INSIDE) as usize);
    end(vertex.wrapping_sub(1))..end(vertex)
}

/// Where `far` is in the list of `near`, or else where it belongs.
fn place_of(list_ends: &[u32], far_ends: &[u32], [near, far]: [u32; 2]) -> Result<usize, usize> {
    let list = list_of(list_ends, near);
    far_ends[list.clone()]
        .binary_search(&far)
        .map(|index| list.start + index)
        .map_err(|index| list.start + index)
}

impl<M: Monoid, S: StorageMut, B: Buffer<Item = u32, Permit = S::Permit>> Flat<M, S, B> {
    fn add_spare(&mut self, [u, v]: [u32; 2]) {
        for end @ [near, far] in [[u, v], [v, u]] {
            let (Ok(place) | Err(place), len) =
                (place_of(&self.list_ends, &self.far_ends, end), self.far_ends.len());
            self.far_ends.push(far);
            copy_within(&mut self.far_ends, place..len, place + 1);
            self.far_ends[place] = far;
            self.list_ends[near as usize..].iter_mut().for_each(|end| *end += 1);
        }
    }

    /// Returns whether there was such an edge.
    fn remove_spare(&mut self, [u, v]: [u32; 2]) -> bool {
        for end @ [near, _] in [[u, v], [v, u]] {
            // An edge is in both lists or in neither, so this can only return for the first.
            let Ok(place) = place_of(&self.list_ends, &self.far_ends, end) else { return false };
            let len = self.far_ends.len();
            copy_within(&mut self.far_ends, place + 1..len, place);
            self.far_ends.truncate(len - 1);
            self.list_ends[near as usize..].iter_mut().for_each(|end| *end -= 1);
        }
        true
    }

    /// A spare edge between the trees of two vertices. Marking the smaller tree first spares a scan for each edge that is looked at.
    fn find_replacement(&mut self, ends: [u32; 2]) -> Option<[u32; 2]> {
        let (corner, steps) = self.forest.engine.by_id().smaller_tree(ends).ok()?;
        let (vertices, list_ends) = (self.forest.vertices_along(corner, steps), &mut self.list_ends[..]);
        let toggle_marks =
            |list_ends: &mut [u32]| vertices.clone().for_each(|vertex| list_ends[vertex as usize] ^= INSIDE);
        toggle_marks(list_ends);
        let found = vertices.clone().find_map(|near| {
            let far_ends = &self.far_ends[list_of(list_ends, near)];
            far_ends.iter().find(|&&far| list_ends[far as usize] & INSIDE == 0).map(|&far| [near, far])
        });
        toggle_marks(list_ends);
        found
    }

    /// Gives each id a list. A new one is empty.
    fn fit_lists(&mut self) {
        self.list_ends.set_len(self.forest.id_bound() as usize, self.far_ends.len() as u32);
    }
}

impl<M: Monoid, S: FixedBacking> PartsMut<M> for Flat<M, S, S::FarEnds> {
    fn add_vertex(&mut self) -> Result<u32, Error> {
        self.forest.add_vertex().inspect(|_| self.fit_lists())
    }

    /// A vertex with a spare edge also has one in the forest, which refuses to remove it.
    fn remove_vertex(&mut self, vertex: u32) -> Result<(), Error> {
        self.forest.remove_vertex(vertex)
    }

    fn withdraw_freed_id(&mut self) {
        self.forest.engine.withdraw_freed_id();
        self.fit_lists();
    }

    fn set_value(&mut self, vertex: u32, value: M::Value) -> Result<(), Error> {
        self.forest.set_value(vertex, value)
    }

    fn insert(&mut self, edge @ [u, v]: [u32; 2]) -> Result<bool, Error> {
        if self.forest.edge_count() + u64::from(self.spare_count()) == S::LIMITS.edges.into() {
            return Err(Error::TooManyEdges { limit: S::LIMITS.edges });
        }
        let joined = self.forest.link(u, v).is_ok();
        if !joined {
            self.add_spare(edge);
        }
        Ok(joined)
    }

    fn remove(&mut self, edge @ [u, v]: [u32; 2]) -> Option<bool> {
        if self.remove_spare(edge) {
            return Some(false);
        }
        self.forest.cut(u, v).ok()?;
        let Some(spare @ [a, b]) = self.find_replacement(edge) else { return Some(true) };
        self.remove_spare(spare);
        self.forest.link(a, b).expect("a replacement joins the two sides");
        Some(false)
    }

    fn copy_from<T: Storage, P: Parts<M, T>>(&mut self, source: &P) -> Result<(), Error> {
        let forest = source.forest();
        self.forest.engine.ensure_room_for(forest.id_bound().into())?;
        if forest.edge_count() + u64::from(source.spare_count()) > S::LIMITS.edges.into() {
            return Err(Error::TooManyEdges { limit: S::LIMITS.edges });
        }
        self.forest.engine.copy_converting(&forest.engine, P::value_in)?;
        self.list_ends.truncate(0);
        self.far_ends.truncate(0);
        for id in 0..forest.id_bound() {
            let start = self.far_ends.len();
            if forest.contains(id) {
                source.spares_at(id).for_each(|far| self.far_ends.push(far));
            }
            if const { !P::ARE_LISTS_SORTED } {
                self.far_ends[start..].sort_unstable();
            }
            self.list_ends.push(self.far_ends.len() as u32);
        }
        Ok(())
    }

    fn shrink_to_fit(&mut self) {
        self.forest.shrink_to_fit();
    }
}
