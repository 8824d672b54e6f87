//! Removing an edge, and the search for a spare edge to take its place.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::credit::Credit;
use super::level::{Level, Removal, Upper};
use super::lists::Heads;
use super::marks::set_raised;
use crate::Monoid;
use crate::engine::Cursor;

impl<M: Monoid> Level<M> {
    /// Removes an edge between the two vertices, if there is one. A spare one goes first.
    pub fn remove(&mut self, edge @ [u, v]: [u32; 2], credit: &mut Credit) -> Option<Removal> {
        if let Some(spare) = self.own_spare(edge) {
            self.spares.remove(spare, &mut self.forest);
            self.spares.compact(&mut self.forest);
            return Some(Removal::Spare);
        }
        let above =
            self.upper.as_mut().and_then(|upper| match upper.level.remove(upper.ids_of(edge)?, credit)? {
                Removal::Replaced(ids) => Some(Removal::Replaced(ids.map(|id| upper.origin(id)))),
                other => Some(other),
            });
        if matches!(above, Some(Removal::Spare)) {
            return above;
        }
        self.forest.cut(u, v).ok()?;
        if let Some(Removal::Replaced([a, b])) = above {
            self.forest.link(a, b).expect("a replacement joins the two sides");
            return above;
        }
        if let Some(upper) = &mut self.upper
            && let Some([a, b]) = upper.ids_of(edge)
            && let Some(behind) = upper.left_behind.find(upper.left_behind_heads.head(a), b)
        {
            upper.left_behind.remove(behind, &mut upper.left_behind_heads);
        }
        let replacement = self.take_replacement(edge, credit);
        Some(replacement.inspect(|&spare| _ = self.insert(spare)).map_or(Removal::Split, Removal::Replaced))
    }

    /// Takes out a spare edge between the trees of two vertices. It looks through the smaller one, and raises the edges
    /// that it looked at in vain and without credit.
    fn take_replacement(&mut self, ends: [u32; 2], credit: &mut Credit) -> Option<[u32; 2]> {
        if self.spares.len() == 0 {
            return None;
        }
        let engine = &self.forest.engine;
        let (corner, steps) = engine.by_id().smaller_tree(ends).expect("the ends exist");
        let (is_inside, mut unpaid) = (engine.by_id().tree_test(corner), Vec::new());
        let found = self.find_spare(corner, steps, |edge, far| {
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
        let replacement = found.and_then(|edge| self.spares.remove(edge, &mut self.forest));
        self.spares.compact(&mut self.forest);
        replacement
    }

    /// The first spare edge along a part of the tour that is `wanted`, by its index and its far end.
    #[inline]
    fn find_spare(&self, from: Cursor, steps: u64, mut wanted: impl FnMut(u32, u32) -> bool) -> Option<u32> {
        self.forest.engine.aggregates().find_among(
            from,
            steps,
            |tally| tally.with_spares > 0,
            |_, mark| {
                self.spares.list(mark.head()).find(|&(edge, far)| wanted(edge, far)).map(|(edge, _)| edge)
            },
        )
    }

    /// Whether a spare edge of this level leads out of `u`'s side of an edge, which need not be in its forest.
    pub fn is_bypassed(&self, [u, v]: [u32; 2]) -> bool {
        self.forest.side(u, v).is_ok_and(|(inward, steps, _)| {
            let is_inside = self.forest.engine.by_id().side_test(inward, steps);
            self.find_spare(inward, steps, |_, far| !is_inside(far)).is_some()
        })
    }

    /// Puts all edges of a tree in the level above, and moves these spare edges of it there.
    #[cold]
    fn raise(&mut self, corner: Cursor, steps: u64, spares: Vec<u32>) {
        let upper = self.upper.get_or_insert_with(|| Box::new(Upper::EMPTY));
        let (mut vertices, mut edges) = (Vec::new(), Vec::new());
        self.forest.engine.aggregates().find_among(
            corner,
            steps,
            |tally| tally.unraised > 0,
            |vertex, _| {
                vertices.push(vertex);
                None::<()>
            },
        );
        for &vertex in &vertices {
            // A vertex that is above already may be a hub, so its neighbours are not asked for.
            if let Some([id]) = upper.ids_of([vertex]) {
                while let Some(ids) = upper
                    .left_behind
                    .remove(upper.left_behind_heads.head(id) / 2, &mut upper.left_behind_heads)
                {
                    edges.push(ids.map(|id| upper.origin(id)));
                }
            } else {
                let neighbors = self.forest.neighbors(vertex).expect("the vertex exists");
                edges.extend(
                    neighbors
                        .filter(|&far| vertex < far || upper.ids_of([far]).is_some())
                        .map(|far| [vertex, far]),
                );
            }
        }
        vertices.into_iter().for_each(|vertex| set_raised(&mut self.forest, vertex, true));
        // A spare edge may have been seen from both ends.
        let spares = spares.into_iter().filter_map(|edge| self.spares.remove(edge, &mut self.forest));
        for edge in edges.into_iter().chain(spares) {
            let ids = edge.map(|vertex| upper.admit(vertex));
            upper.level.insert(ids);
        }
    }
}
