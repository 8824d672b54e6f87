//! Removing an edge, and the search for a spare edge to take its place.
//!
//! When an edge of the spanning forest goes, its tree falls in two. A *replacement* is a spare edge with one end in each. The search
//! starts in the highest level that has the edge, and goes down a level when it finds none. In each level it looks only through the smaller
//! tree. A spare edge with both ends in that tree was looked at in vain, which is paid for from [`Credit`] or else by raising the edge
//! to the level above. The trees there are at most half as large, so an edge is raised at most lg *n* times.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::credit::Credit;
use super::level::{Level, Removal, Upper};
use super::lists::Heads;
use super::marks::set_raised;
use crate::Monoid;
use crate::engine::Cursor;

impl<M: Monoid> Level<M> {
    /// Removes an edge between the two vertices from this level and those above, if there is one. Of parallel edges a spare one goes
    /// first, since that needs no search.
    pub fn remove(&mut self, edge @ [u, v]: [u32; 2], credit: &mut Credit) -> Option<Removal> {
        if self.spares.remove(edge, &mut self.forest) {
            return Some(Removal::Spare);
        }
        let above = self.upper.as_mut().and_then(|upper| upper.remove(edge, credit));
        // A spare edge is in one level only.
        if matches!(above, Some(Removal::Spare)) {
            return above;
        }
        self.forest.cut(u, v).ok()?;
        // The forest above is a part of this one, so a replacement that was found there must be linked here too.
        if let Some(Removal::Replaced([a, b])) = above {
            self.forest.link(a, b).expect("a replacement joins the two sides");
            return above;
        }
        if let Some(upper) = &mut self.upper {
            upper.forget_left_behind(edge);
        }
        let replacement = self.take_replacement(edge, credit);
        Some(replacement.inspect(|&spare| _ = self.insert(spare)).map_or(Removal::Split, Removal::Replaced))
    }

    /// Takes a spare edge between the trees of two vertices out of this level, if it has one.
    fn take_replacement(&mut self, ends: [u32; 2], credit: &mut Credit) -> Option<[u32; 2]> {
        if self.spares.len() == 0 {
            return None;
        }
        let ids = self.forest.engine.by_id();
        let (corner, steps) = ids.smaller_tree(ends).expect("the ends exist");
        let (is_inside, mut unpaid) = (ids.tree_test(corner), Vec::new());
        let found = self.find_spare(corner, steps, |edge @ [_, far]| {
            let leads_out = !is_inside(far);
            if !leads_out && !credit.spend() {
                unpaid.push(edge);
            }
            leads_out
        });
        drop(is_inside);
        if !unpaid.is_empty() {
            self.raise(corner, steps, unpaid);
        }
        found.inspect(|&edge| _ = self.spares.remove(edge, &mut self.forest))
    }

    /// The first spare edge along a part of the tour that is `wanted`, with its end in that part first. The aggregates
    /// count the vertices that have spare edges, so runs without any are skipped.
    #[inline]
    fn find_spare(
        &self,
        from: Cursor,
        steps: u64,
        mut wanted: impl FnMut([u32; 2]) -> bool,
    ) -> Option<[u32; 2]> {
        self.forest.engine.aggregates().find_among(
            from,
            steps,
            |tally| tally.with_spares > 0,
            |near, mark| self.spares.list(mark.head()).map(|far| [near, far]).find(|&edge| wanted(edge)),
        )
    }

    /// Whether a spare edge of this level leads out of `u`'s side of an edge. That is false if the edge is not in this level's forest.
    pub fn is_bypassed(&self, [u, v]: [u32; 2]) -> bool {
        self.forest.side(u, v).is_ok_and(|(inward, steps, _)| {
            let is_inside = self.forest.engine.by_id().side_test(inward, steps);
            self.find_spare(inward, steps, |[_, far]| !is_inside(far)).is_some()
        })
    }

    /// Moves some spare edges of a tree to the level above. They must close cycles there too, so that level first gets a copy of each
    /// edge of the tree that it lacks.
    #[cold]
    fn raise(&mut self, corner: Cursor, steps: u64, spares: Vec<[u32; 2]>) {
        let vertices = self.vertices_to_raise(corner, steps);
        let upper = self.upper.get_or_insert_with(|| Box::new(Upper::EMPTY));
        let mut edges = Vec::new();
        for &vertex in &vertices {
            if let Some([id]) = upper.ids_of([vertex]) {
                // This vertex may be a hub with most of its edges raised already, so going round it could cost too much. An edge that
                // it lacks either leads to another vertex that is above, and is then listed, or is found from its far end.
                upper.take_left_behind(id, &mut edges);
            } else {
                // An edge between two new vertices is seen from both, and is taken from the lower.
                let neighbors = self.forest.neighbors(vertex).expect("the vertex exists");
                let taken = neighbors.filter(|&far| vertex < far || upper.ids_of([far]).is_some());
                edges.extend(taken.map(|far| [vertex, far]));
            }
        }
        vertices.into_iter().for_each(|vertex| set_raised(&mut self.forest, vertex, true));
        // A spare edge may have been seen from both ends. The second removal then finds nothing, or a parallel edge.
        let spares = spares.into_iter().filter(|&edge| self.spares.remove(edge, &mut self.forest));
        for edge in edges.into_iter().chain(spares) {
            let ids = edge.map(|vertex| upper.admit(vertex));
            upper.level.insert(ids);
        }
    }

    /// The vertices along a part of the tour that may have an edge in the forest which the level above lacks.
    fn vertices_to_raise(&self, from: Cursor, steps: u64) -> Vec<u32> {
        let mut vertices = Vec::new();
        let collect = |vertex, _| {
            vertices.push(vertex);
            None::<()>
        };
        self.forest.engine.aggregates().find_among(from, steps, |tally| tally.unraised > 0, collect);
        vertices
    }
}

/// These take and give edges by the ids of the level below.
impl Upper {
    fn remove(&mut self, edge: [u32; 2], credit: &mut Credit) -> Option<Removal> {
        Some(match self.level.remove(self.ids_of(edge)?, credit)? {
            Removal::Replaced(ids) => Removal::Replaced(ids.map(|id| self.origin(id))),
            other => other,
        })
    }

    /// Takes an edge that has left the lower forest off the list of those that were left behind, if it is there.
    fn forget_left_behind(&mut self, edge: [u32; 2]) {
        if let Some(ids) = self.ids_of(edge) {
            self.left_behind.remove(ids, &mut self.left_behind_heads);
        }
    }

    /// Moves all edges that were left behind at the vertex with this id here to `edges`.
    fn take_left_behind(&mut self, id: u32, edges: &mut Vec<[u32; 2]>) {
        let far_ends: Vec<u32> = self.left_behind.list(self.left_behind_heads.head(id)).collect();
        for far in far_ends {
            self.left_behind.remove([id, far], &mut self.left_behind_heads);
            edges.push([id, far].map(|id| self.origin(id)));
        }
    }
}
