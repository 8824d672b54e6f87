//! Aggregates of the monoids that updates treat differently from `Sum`, against folds of the model.

use std::fmt::Debug;

use succinct_ett::{LabeledForest, Min, Monoid};

use crate::model::{Corner, Model};
use crate::{Case, Op, Pick};

/// It cannot take a part from a total, and its rounding shows any change in the order of combining to the check.
enum FloatSum {}

impl Monoid for FloatSum {
    type Value = i64;
    type Aggregate = f64;
    const IDENTITY: f64 = 0.0;

    fn lift(value: i64) -> f64 {
        (value % 1_000) as f64 / 7.0
    }

    fn combine(left: f64, right: f64) -> f64 {
        left + right
    }
}

/// The set of the ids under 128, which is each vertex's value. Unlike a sum, it goes wrong if a vertex counts twice
/// for a moment.
enum LowIds {}

impl Monoid for LowIds {
    type Value = i64;
    type Aggregate = u128;
    const IDENTITY: u128 = 0;

    fn lift(id: i64) -> u128 {
        1u128.unbounded_shl(id as u32)
    }

    fn combine(left: u128, right: u128) -> u128 {
        left | right
    }

    fn uncombine(total: u128, part: u128) -> Option<u128> {
        assert_eq!(total & part, part, "a part is inside its total");
        Some(total & !part)
    }
}

/// Runs the moves, cuts, links and new values of a case by id.
pub fn check_monoids(case: &Case) {
    // With many ties, which a minimum cannot take away.
    let value = |id: u32| i64::from(id * 37 % 61);
    check::<Min>(case, value, |found, expected| found == expected);
    check::<FloatSum>(case, value, |found, expected| (found - expected).abs() < 1e-6);
    let ops = case.ops.iter().copied().filter(|op| !matches!(op, Op::Set(..))).collect();
    check::<LowIds>(&Case { ops, ..case.clone() }, i64::from, |found, expected| found == expected);
}

fn check<M: Monoid<Value = i64, Aggregate: Debug>>(
    case: &Case,
    value: fn(u32) -> i64,
    agree: fn(M::Aggregate, M::Aggregate) -> bool,
) {
    let mut empty =
        case.bound.map_or_else(LabeledForest::new, |bound| LabeledForest::with_cluster_bound(bound).unwrap());
    let parents = case.shape.parents(case.vertices);
    empty.copy_from(&LabeledForest::from_parents(&parents).unwrap()).unwrap();
    let mut model = Model::default();
    for (vertex, parent) in (0..).zip(parents) {
        let corner = model.add_vertex(vertex);
        parent.into_iter().for_each(|parent| _ = model.link(corner, model.corners(parent)[0]));
        model.values.insert(vertex, value(vertex));
    }
    let mut forest = empty.with_values::<M>(|vertex| model.values[&vertex]);

    for &op in &case.ops {
        let Some(touched) = apply(&mut forest, &mut model, op) else { continue };
        crate::tally::add_one();
        assert_eq!(forest.check_invariants(), Ok(()), "after {op:?}");
        let compare = |found: M::Aggregate, vertices: Vec<u32>| {
            let expected =
                vertices.iter().map(|vertex| M::lift(model.values[vertex])).fold(M::IDENTITY, M::combine);
            assert!(agree(found, expected), "{found:?} in place of {expected:?} after {op:?}");
        };
        compare(forest.tree_aggregate(touched).unwrap(), model.search(touched, None).into_keys().collect());
        if let Corner::Before(step) = model.corners(touched)[0] {
            for step in [step, step ^ 1] {
                let (u, v) = model.ends(step);
                compare(forest.side_aggregate(u, v).unwrap(), model.side(step));
            }
        }
    }
}

/// Returns a vertex that the operation touched, if it applies.
fn apply<M: Monoid<Value = i64>>(forest: &mut LabeledForest<M>, model: &mut Model, op: Op) -> Option<u32> {
    let (pick, to) = match op {
        Op::Set(pick, value) => {
            let vertex = model.vertex(model.pick(pick)?);
            model.values.insert(vertex, value);
            return forest.set_value(vertex, value).map(|()| Some(vertex)).unwrap();
        }
        Op::Relink(pick, along, to) => {
            let Corner::Before(step) = model.pick(pick)? else { return None };
            let ([u, v, x, y], refusal) =
                crate::driver::plan_relink(model, step, along, u32::from(to) % forest.id_bound());
            assert_eq!(forest.relink(u, v, x, y).err(), refusal);
            if refusal.is_none() {
                model.cut(step);
                model.link(model.corners(x)[0], model.corners(y)[0]);
            }
            return Some(u);
        }
        Op::Cut(pick) => (pick, None),
        Op::Link(pick, Pick(to, _)) | Op::Move(pick, to, _) | Op::MoveIds(pick, to) => (pick, Some(to)),
        _ => return None,
    };
    let corner = model.pick(pick)?;
    let u = model.vertex(corner);
    if let (Corner::Before(step), false) = (corner, matches!(op, Op::Link(..))) {
        forest.cut(u, model.ends(step).1).unwrap();
        model.cut(step);
    }
    let from = model.corners(u)[0];
    if let Some(to) = to.and_then(|to| model.pick(Pick(to, 0))).filter(|&to| !model.connected(from, to)) {
        forest.link(u, model.vertex(to)).unwrap();
        model.link(from, to);
    }
    Some(u)
}
