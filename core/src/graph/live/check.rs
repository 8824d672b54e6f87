//! The invariants of the levels.

use super::level::{Level, Upper};
use super::lists::Heads;
use crate::arena::NIL;
use crate::error::ensure;
use crate::{Error, Monoid};

impl<M: Monoid> Level<M> {
    /// Checks this level and those above, where no tree here may have more than `largest` vertices.
    pub fn check(&self, largest: u32) -> Result<(), Error> {
        let forest = &self.forest;
        forest.check_invariants()?;
        self.spares.check(forest)?;
        let closes_cycle = |[u, v]: [u32; 2]| forest.connected(u, v) == Ok(true);
        ensure(self.own_spares().all(closes_cycle), "a spare edge closes a cycle")?;
        let is_small = |root| forest.engine.tours().tour_len(root) / 2 < largest.into();
        ensure(forest.engine.by_id().trees().all(is_small), "each level halves the trees")?;
        let has_raised_all = |vertex: u32| {
            let upper = self.upper.as_ref();
            upper.and_then(|upper| Some(upper.left_behind_heads.head(upper.ids_of([vertex])?[0])))
                == Some(NIL)
        };
        let mut marked = forest.vertices().filter(|&vertex| forest.engine.values().get(vertex).is_raised());
        ensure(marked.all(has_raised_all), "only vertices whose edges are all raised are marked so")?;
        self.upper
            .as_ref()
            .map_or(Ok(()), |upper| upper.level.check(largest / 2).and_then(|()| self.check_beside(upper)))
    }

    fn check_beside(&self, upper: &Upper) -> Result<(), Error> {
        let (lower, above) = (&self.forest, &upper.level.forest);
        let admitted = (0..lower.id_bound()).filter(|&vertex| upper.ids_of([vertex]).is_some()).count();
        let is_paired =
            |id| lower.contains(upper.origin(id)) && upper.ids_of([upper.origin(id)]) == Some([id]);
        ensure(
            above.vertices().all(is_paired) && admitted as u64 == above.vertex_count(),
            "a level's ids pair off with some below",
        )?;
        upper.left_behind.check(&upper.left_behind_heads)?;

        const RULE: &str = "an edge between two raised vertices is raised or listed";
        let mut between_raised = 0;
        for (u, v) in lower.edges() {
            if let Some([a, b]) = upper.ids_of([u, v]) {
                let is_listed = upper.left_behind.contains(upper.left_behind_heads.head(a), b);
                ensure(above.has_edge(a, b) == Ok(!is_listed), RULE)?;
                between_raised += 1;
            } else {
                let is_raised = |vertex| lower.engine.values().get(vertex).is_raised();
                ensure(
                    !is_raised(u) && !is_raised(v),
                    "an edge that is not raised has no end that is marked so",
                )?;
            }
        }
        ensure(between_raised == above.edge_count() + u64::from(upper.left_behind.len()), RULE)
    }
}

#[cfg(test)]
mod tests {
    use super::super::Live;
    use super::super::marks::set_raised;
    use super::*;
    use crate::NoValues;
    use crate::graph::parts::PartsMut;

    /// Two triangles, of which one was raised when the bridge between them went.
    fn with_a_level() -> Level<NoValues> {
        let mut live = Live::with_cluster_bound(8).unwrap();
        live.withhold_credit();
        (0..6).for_each(|_| _ = live.add_vertex().unwrap());
        [[0, 1], [1, 2], [2, 0], [3, 4], [4, 5], [5, 3], [0, 3]]
            .into_iter()
            .for_each(|edge| _ = live.insert(edge));
        live.remove([0, 3]);
        live.base
    }

    #[test]
    fn each_kind_of_damage_is_named() {
        let level = with_a_level();
        let (raised, plain) = if level.forest.engine.values().get(0).is_raised() { (0, 3) } else { (3, 0) };
        assert!(level.forest.engine.values().get(raised).is_raised() && level.check(6).is_ok());
        let rule_after = |damage: &dyn Fn(&mut Level<NoValues>)| {
            let mut level = level.clone();
            damage(&mut level);
            let Err(Error::Corrupt { rule }) = level.check(6) else { panic!("the damage was not seen") };
            rule
        };
        assert_eq!(
            rule_after(&|level| level.spares.add([0, 3], &mut level.forest)),
            "a spare edge closes a cycle"
        );
        assert_eq!(
            rule_after(&|level| level.forest.set_head(plain, NIL)),
            "each edge is listed at both ends"
        );
        assert!(rule_after(&|level| set_raised(&mut level.forest, plain, true)).starts_with("only vertices"));
        assert!(
            rule_after(&|level| level.forest.link(raised, plain).unwrap())
                .starts_with("an edge that is not raised")
        );
    }
}
