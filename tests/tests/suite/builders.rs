//! Builders that end badly.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use succinct_ett::{Error, LabeledForest, LabeledTreeBuilder, Monoid};
use succinct_ett_tests::Shape;

thread_local!(static CALLS_LEFT: Cell<u32> = const { Cell::new(u32::MAX) });

/// Panics at every call once its calls are used up.
struct Fragile;

impl Monoid for Fragile {
    type Value = ();
    type Aggregate = u32;
    const IDENTITY: u32 = 0;

    fn lift((): ()) -> u32 {
        Self::combine(1, 0)
    }

    fn combine(left: u32, right: u32) -> u32 {
        match CALLS_LEFT.get().checked_sub(1) {
            Some(calls) => CALLS_LEFT.set(calls),
            None => std::panic::resume_unwind(Box::new("the monoid")),
        }
        left + right
    }
}

fn feed<M: Monoid>(builder: &mut LabeledTreeBuilder<'_, M>, parens: &[bool]) {
    for &opens in parens {
        if opens { builder.open().map(drop) } else { builder.close() }.unwrap();
    }
}

#[test]
fn a_monoid_that_panics_at_any_call_unwinds() {
    let tree = &Shape::Random.trees(60)[0];
    let build = |calls: u32| {
        let mut forest = LabeledForest::with_cluster_bound(12).unwrap().with_values::<Fragile>(|_| ());
        CALLS_LEFT.set(calls);
        catch_unwind(AssertUnwindSafe(|| {
            let mut builder = forest.tree_builder();
            feed(&mut builder, tree);
            builder.finish().unwrap();
        }))
    };
    let panics = (0..).map_while(|calls| build(calls).err());
    assert!(panics.inspect(|panic| assert_eq!(panic.downcast_ref(), Some(&"the monoid"))).count() > 60);
}

#[test]
fn dropping_a_builder_never_calls_the_monoid() {
    for (before, built) in [(0, 5), (250, 40), (250, 3_000)] {
        CALLS_LEFT.set(u32::MAX);
        let mut forest =
            LabeledForest::from_parents(&Shape::Path.parents(before)).unwrap().with_values::<Fragile>(|_| ());
        let (bound, mut builder) = (forest.cluster_bound(), forest.tree_builder());
        feed(&mut builder, &Shape::Caterpillar.trees(built)[0][..built as usize * 3 / 2]);
        CALLS_LEFT.set(0);
        drop(builder);
        CALLS_LEFT.set(u32::MAX);
        assert_eq!(forest.check_invariants(), Ok(()));
        assert_eq!((forest.vertex_count(), forest.cluster_bound()), (before.into(), bound));
    }
}

#[test]
fn a_refused_finish_leaves_the_ids_to_come_as_they_were() {
    for (shape, vertices) in Shape::ALL.into_iter().flat_map(|shape| [1, 3, 150, 900].map(|n| (shape, n))) {
        let mut forest = LabeledForest::from_edges(600, []).unwrap();
        let mut freed: Vec<u32> = (0..500).collect();
        fastrand::Rng::with_seed(3).shuffle(&mut freed);
        freed.iter().for_each(|&id| forest.remove_vertex(id).unwrap());

        let (tree, mut builder) = (&shape.trees(vertices)[0], forest.tree_builder());
        feed(&mut builder, &tree[..tree.len() - 1]);
        assert_eq!(builder.finish(), Err(Error::Unbalanced { offset: tree.len() as u64 - 1 }));
        assert_eq!((forest.check_invariants(), forest.id_bound()), (Ok(()), 600));
        for id in freed.into_iter().rev().chain(600..603) {
            assert_eq!(forest.add_vertex(), Ok(id), "{shape:?} of {vertices}");
        }
    }
}
