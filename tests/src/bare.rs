//! Updates by id in a forest without fingers, which takes other ways through the engine than the driver's.

use fastrand::Rng;
use hashbrown::HashMap;
use succinct_ett::{LabeledForest, Position, Sum};

use crate::compare::compare_tours;
use crate::driver::{plan_relink, record_link};
use crate::model::{Corner, Model};
use crate::{Case, Op, Pick, labeled_for};

/// Grows the case's shape by links, and runs its operations on ids, with the full comparison after each.
pub fn check_bare(case: &Case) {
    let (mut forest, mut model, mut rng) = (labeled_for(case), Model::default(), Rng::with_seed(1));
    let mut edges = Vec::new();
    for parent in case.shape.parents(case.vertices) {
        let vertex = forest.add_vertex().unwrap();
        model.add_vertex(vertex);
        edges.extend(parent.map(|parent| (vertex, parent)));
    }
    rng.shuffle(&mut edges);
    for (u, v) in edges {
        forest.link(u, v).unwrap();
        record_link(&forest, &mut model, u, v);
    }
    compare(&forest, &model, &mut rng);
    for &op in &case.ops {
        if apply(&mut forest, &mut model, op).is_some() {
            crate::tally::add_one();
            compare(&forest, &model, &mut rng);
        }
    }
}

fn position(forest: &LabeledForest<Sum>, model: &Model, corner: Corner) -> Position {
    match corner {
        Corner::Isolated(vertex) => forest.corner(vertex).unwrap(),
        Corner::Before(step) => forest.step(model.ends(step).0, model.ends(step).1).unwrap(),
    }
}

fn compare(forest: &LabeledForest<Sum>, model: &Model, rng: &mut Rng) {
    let mut anchors = HashMap::new();
    for corner in model.vertices().map(|vertex| model.corners(vertex)[0]).collect::<Vec<_>>() {
        if !anchors.contains_key(&corner) {
            anchors.extend(model.tree_corners(corner).into_iter().map(|other| (other, corner)));
        }
    }
    let anchors: std::collections::BTreeSet<Corner> = anchors.into_values().collect();
    let anchors: Vec<_> =
        anchors.into_iter().map(|corner| (corner, position(forest, model, corner))).collect();
    let handles = compare_tours(forest, model, &anchors, rng);
    crate::paths::compare(forest, model, &handles, rng);
    crate::labeled::compare(forest, model, &handles, rng);
}

fn apply(forest: &mut LabeledForest<Sum>, model: &mut Model, op: Op) -> Option<()> {
    match op {
        Op::AddVertex => _ = model.add_vertex(forest.add_vertex().unwrap()),
        Op::RemoveVertex(pick) => {
            let Corner::Isolated(vertex) = model.pick(pick)? else { return None };
            forest.remove_vertex(vertex).unwrap();
            model.remove_vertex(vertex);
        }
        Op::Cut(pick) => _ = cut(forest, model, pick)?,
        Op::MoveIds(pick, to) | Op::Move(pick, to, _) => {
            let u = cut(forest, model, pick)?;
            link(forest, model, u, Pick(to, 0));
        }
        Op::Relink(pick, along, to) => {
            let Corner::Before(step) = model.pick(pick)? else { return None };
            let ([u, v, x, y], refusal) =
                plan_relink(model, step, along, u32::from(to) % (forest.id_bound() + 1));
            assert_eq!(forest.relink(u, v, x, y).err(), refusal);
            if refusal.is_none() {
                model.cut(step);
                record_link(forest, model, x, y);
            }
        }
        Op::Batch(count, seed) => crate::batches::compare_updates(forest, count, seed),
        Op::LinkIds(u, v) => link(forest, model, model.vertex(model.pick(Pick(u, 0))?), Pick(v, 0))?,
        Op::Link(from, to) => {
            let (from, to) = (model.pick(from)?, model.pick(to)?);
            (!model.connected(from, to)).then_some(())?;
            let new = forest.link_at(position(forest, model, from), position(forest, model, to)).unwrap();
            let step = model.link(from, to);
            assert_eq!(forest.endpoints(new), Ok(model.ends(step)));
        }
        Op::Shatter(pick, _) => {
            let Corner::Before(step) = model.pick(pick)? else { return None };
            let found = forest.cut_at(position(forest, model, Corner::Before(step))).unwrap();
            assert_eq!(found, model.cut(step).map(|corner| position(forest, model, corner)).into());
        }
        Op::VertexFinger(pick) => {
            let corner = position(forest, model, model.pick(pick)?);
            let finger = forest.add_vertex_finger(corner).unwrap();
            assert_eq!(forest.locate(finger), Ok(corner), "positions stay valid, and equal");
            forest.remove_finger(finger).unwrap();
        }
        Op::Set(pick, value) => {
            let vertex = model.vertex(model.pick(pick)?);
            forest.set_value(vertex, value).unwrap();
            model.values.insert(vertex, value);
        }
        Op::MoveWithLength(pick, ..) => {
            let Corner::Before(step) = model.pick(pick)? else { return None };
            forest.set_length(model.ends(step).0, model.ends(step).1, 0.3).unwrap();
            model.lengths.insert(step / 2, 0.3);
        }
        Op::ShrinkToFit => forest.shrink_to_fit(),
        Op::Snapshot => {
            let snapshot = succinct_ett_snapshot::to_bytes(forest, &[]);
            *forest =
                succinct_ett_snapshot::LabeledSnapshot::<_, Sum>::open(snapshot).unwrap().view().to_heap();
        }
        Op::SwitchKernel => crate::subject::Editable::switch_kernel(forest),
        _ => return None,
    }
    Some(())
}

/// Returns the vertex that the step entered.
fn cut(forest: &mut LabeledForest<Sum>, model: &mut Model, pick: Pick) -> Option<u32> {
    let Corner::Before(step) = model.pick(pick)? else { return None };
    let (u, v) = model.ends(step);
    forest.cut(u, v).unwrap();
    model.cut(step);
    Some(v)
}

fn link(forest: &mut LabeledForest<Sum>, model: &mut Model, u: u32, to: Pick) -> Option<()> {
    let v = model.vertex(model.pick(to)?);
    (!model.search(u, None).contains_key(&v)).then_some(())?;
    forest.link(u, v).unwrap();
    record_link(forest, model, u, v);
    Some(())
}
