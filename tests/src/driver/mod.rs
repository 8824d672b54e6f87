//! Runs operations on a `Forest` or a `LabeledForest` and on the model, comparing after each.

mod by_id;
mod lengths;

use std::collections::BTreeMap;

use fastrand::Rng;
use succinct_ett::{Error, Finger, Position};

pub(crate) use by_id::{plan_relink, record_link};

use crate::compare::{compare_tours, rooted};
use crate::model::{Corner, Model, Step};
use crate::subject::{Clustered, Editable};
use crate::{Case, Op, Pick};

/// How many fingers the operations keep, beside one for each tree.
pub const MOST_FINGERS: usize = 40;

#[derive(Clone, Copy, PartialEq)]
enum Target {
    Step(Step),
    Vertex(u32),
    Gone(Error),
}

/// What a forest should hold.
#[derive(Clone, Default)]
pub struct Expected {
    model: Model,
    /// A finger on one corner of each tree ties the forest to the model.
    anchors: BTreeMap<Corner, Finger>,
    fingers: Vec<(Finger, Target)>,
}

impl Expected {
    pub fn compare(&self, forest: &dyn Clustered, rng: &mut Rng) {
        let anchors: Vec<_> =
            self.anchors.iter().map(|(&corner, &finger)| (corner, forest.locate(finger).unwrap())).collect();
        let handles = compare_tours(forest, &self.model, &anchors, rng);
        if let Some(corner) = self.model.pick(Pick(rng.u16(..), rng.u8(..))) {
            assert_eq!(forest.parens(handles[&corner]), rooted(&self.model, corner).0);
        }
        for &(finger, target) in &self.fingers {
            let found = forest.locate(Finger::from_bytes(finger.to_bytes()));
            match target {
                Target::Step(step) => assert_eq!(found, Ok(handles[&Corner::Before(step)])),
                Target::Vertex(vertex) => {
                    assert!(self.model.corners(vertex).iter().any(|corner| found == Ok(handles[corner])))
                }
                Target::Gone(error) => assert_eq!(found, Err(error)),
            }
        }
        crate::paths::compare(forest, &self.model, &handles, rng);
        forest.compare_labels(&self.model, &handles, rng);
    }
}

#[derive(Clone)]
pub struct Driver<F> {
    pub forest: F,
    pub expected: Expected,
    /// No vertex is added beyond this, which fixed storage must refuse to do by itself.
    limit: usize,
    rng: Rng,
}

impl<F: Editable> Driver<F> {
    pub fn run(forest: F, case: &Case, limit: usize) -> Self {
        let mut driver = Self::adopt(forest, limit);
        case.shape.trees(case.vertices.min(limit as u32)).iter().for_each(|tree| driver.add_tree(tree));
        driver.apply_all(&case.ops);
        assert_eq!(*driver.forest.clone().to_bytes(), *driver.forest.to_bytes());
        driver
    }

    /// Takes what the forest says of itself as the model.
    pub fn adopt(forest: F, limit: usize) -> Self {
        let mut driver = Self { forest, expected: Expected::default(), limit, rng: Rng::with_seed(1) };
        for root in driver.forest.trees() {
            let (parens, mut ids) = (driver.forest.parens(root), Vec::new());
            if let Some(forest) = driver.forest.labeled() {
                ids = forest.preorder(root).unwrap().collect();
                driver.expected.model.values.extend(ids.iter().map(|&id| (id, forest.value(id).unwrap())));
            }
            driver.record_tree(&parens, root, ids);
        }
        for (u, v, length) in driver.forest.labeled().iter().flat_map(|forest| forest.edges_with_lengths()) {
            let model = &mut driver.expected.model;
            model.lengths.extend(length.map(|length| (model.step(u, v).unwrap() / 2, length)));
        }
        driver
    }

    pub fn apply_all(&mut self, ops: &[Op]) {
        self.expected.compare(&self.forest, &mut self.rng);
        for &op in ops {
            if self.apply(op).is_some() {
                crate::tally::add_one();
                self.expected.compare(&self.forest, &mut self.rng);
            }
        }
    }

    /// `None` if the operation does not apply.
    fn apply(&mut self, op: Op) -> Option<()> {
        match op {
            Op::AddVertex => self.add_vertex(),
            Op::RemoveVertex(pick) => self.remove_vertex(self.pick(pick)?),
            Op::Cut(pick) => _ = self.cut(self.pick(pick)?),
            Op::Link(from, to) => self.link(self.pick(from)?, self.pick(to)?),
            Op::Move(pick, behind, ahead) => {
                let [from, to] = self.cut(self.pick(pick)?)?;
                self.link(self.along(from, behind), self.along(to, ahead));
            }
            Op::Shatter(pick, count) => {
                let mut corner = self.pick(pick)?;
                for _ in 0..count % 32 {
                    let Some([behind, _]) = self.cut(corner) else { break };
                    corner = self.along(behind, count.into());
                }
            }
            Op::AddTree(shape, size) => {
                shape.trees(u32::from(size).pow(2) >> 9).iter().for_each(|tree| self.add_tree(tree))
            }
            Op::AbandonTree(shape, size, at) => self.abandon_tree(shape.trees(size.into()).first()?, at)?,
            Op::RemoveSide(pick) => {
                let mut corners = vec![self.cut(self.pick(pick)?)?[1]];
                while let Some(corner) = corners.pop() {
                    match corner {
                        Corner::Isolated(_) => self.remove_vertex(corner),
                        Corner::Before(_) => corners.extend(self.cut(corner)?),
                    }
                }
            }
            Op::StepFinger(pick) => self.add_finger(self.pick(pick)?, true)?,
            Op::VertexFinger(pick) => self.add_finger(self.pick(pick)?, false)?,
            Op::RemoveFinger(index) => {
                let index = usize::from(index).checked_rem(self.expected.fingers.len())?;
                let (finger, _) = self.expected.fingers.swap_remove(index);
                assert_eq!(self.forest.remove_finger(finger), Ok(()));
                self.refused(Error::UnknownFinger, |forest| forest.remove_finger(finger));
            }
            Op::LinkIds(u, v) => self.link_ids(self.id(u), self.id(v), None)?,
            Op::CutIds(u, v) => self.cut_ids(self.id(u), self.id(v))?,
            Op::Relink(pick, along, to) => self.relink(self.pick(pick)?, along, self.id(to))?,
            Op::Batch(count, seed) => crate::batches::compare_updates(self.forest.labeled()?, count, seed),
            Op::MoveIds(pick, to) => self.move_ids(self.pick(pick)?, to, None)?,
            Op::MoveWithLength(pick, to, length) => {
                self.move_ids(self.pick(pick)?, to, Some(length.value()))?
            }
            Op::SetLength(pick, length) => self.set_length(self.pick(pick)?, Some(length.value()))?,
            Op::ClearLength(pick) => self.set_length(self.pick(pick)?, None)?,
            Op::SetAllLengths(seed) => self.set_all_lengths(seed)?,
            Op::AddTreeWithLengths(shape, size, seed) => {
                self.add_tree_with_lengths(shape.trees(u32::from(size).pow(2) >> 9).first()?, seed)?
            }
            Op::Set(pick, value) => {
                let vertex = self.expected.model.vertex(self.pick(pick)?);
                self.forest.labeled()?.set_value(vertex, value).unwrap();
                self.expected.model.values.insert(vertex, value);
            }
            Op::Foreign(theirs, ours) => {
                let mut clone = self.clone();
                let [foreign, _] = clone.cut(clone.pick(theirs)?)?.map(|corner| clone.handle(corner));
                self.cut(self.pick(ours)?)?;
                // The same history makes the same forest, in which the position is as good as ours.
                if *self.forest.to_bytes() != *clone.forest.to_bytes()
                    && self.forest.is_isolated(foreign).is_ok()
                {
                    let mut victim = self.forest.clone();
                    let _ = victim.cut(foreign);
                    assert_eq!(victim.check_invariants(), Ok(()));
                }
            }
            Op::ShrinkToFit => self.forest.shrink_to_fit(),
            Op::SwitchKernel => self.forest.switch_kernel(),
            Op::Snapshot => {
                let (bytes, expected, rng) = (self.forest.to_bytes(), &self.expected, &mut self.rng);
                // Fixed storage always rebuilds, and so must the heap that it is compared with, or their next link by id may
                // take other corners. Both run under a lower limit. Otherwise a bit of the checksum chooses.
                let rebuilds = self.limit < Case::MOST_VERTICES || bytes[bytes.len() - 1] % 2 == 0;
                self.forest.thaw(&bytes, rebuilds, &mut |view| expected.compare(view, rng)).unwrap();
            }
            Op::Contract(_) | Op::Split(..) | Op::SplitAt(..) => return None,
        }
        Some(())
    }

    fn pick(&self, pick: Pick) -> Option<Corner> {
        self.expected.model.pick(pick)
    }

    fn id(&self, raw: u16) -> u32 {
        u32::from(raw) % (self.expected.model.unused_id() + 1)
    }

    fn along(&self, corner: Corner, steps: u16) -> Corner {
        let tour = self.expected.model.tree_corners(corner);
        tour[usize::from(steps) % tour.len()]
    }

    /// The anchor of the corner's tree, and how many steps it lies ahead.
    fn anchor_of(&self, corner: Corner) -> (usize, Corner) {
        let mut tour = self.expected.model.tree_corners(corner).into_iter().enumerate();
        tour.find(|(_, corner)| self.expected.anchors.contains_key(corner)).expect("each tree has an anchor")
    }

    fn handle(&self, corner: Corner) -> Position {
        let (steps, anchor) = self.anchor_of(corner);
        self.forest
            .advance(self.forest.locate(self.expected.anchors[&anchor]).unwrap(), -(steps as i64))
            .unwrap()
    }

    fn anchor(&mut self, corner: Corner, handle: Position) {
        let finger = self.forest.add_finger(handle, matches!(corner, Corner::Before(_))).unwrap();
        self.expected.anchors.insert(corner, finger);
    }

    /// Returns the corner's handle, and frees its tree's anchor.
    fn unanchor(&mut self, corner: Corner) -> Position {
        let (handle, (_, anchor)) = (self.handle(corner), self.anchor_of(corner));
        self.forest.remove_finger(self.expected.anchors.remove(&anchor).unwrap()).unwrap();
        handle
    }

    fn refused<T>(&mut self, error: Error, request: impl FnOnce(&mut F) -> Result<T, Error>) {
        let before = self.forest.to_bytes();
        assert_eq!(request(&mut self.forest).err(), Some(error));
        assert_eq!(*self.forest.to_bytes(), *before, "a refusal changed the forest");
    }

    fn assert_stale(&mut self, old: Position) {
        assert_eq!(self.forest.adjacent(old), [Err(Error::StaleHandle); 4]);
        assert_eq!(self.forest.cut(old), Err(Error::StaleHandle));
        assert_eq!(self.forest.link(old, old), Err(Error::StaleHandle));
        assert_eq!(self.forest.remove_vertex(old), Err(Error::StaleHandle));
        assert_eq!(self.forest.add_finger(old, false), Err(Error::StaleHandle));
    }

    fn lose(&mut self, lost: &[Target], error: Error) {
        for (_, target) in self.expected.fingers.iter_mut().filter(|(_, target)| lost.contains(target)) {
            *target = Target::Gone(error);
        }
    }

    /// Whether there is room, after seeing that fixed storage refuses where there is none.
    fn has_room_for(&mut self, vertices: usize, request: impl FnOnce(&mut F) -> Option<Error>) -> bool {
        let fits = self.expected.model.len() + vertices <= self.limit;
        if !fits && std::any::type_name::<F>().contains("Fixed") {
            let mut clone = self.forest.clone();
            assert_eq!(request(&mut clone), Some(Error::TooManyVertices { limit: self.limit as u64 }));
            self.expected.compare(&clone, &mut self.rng);
        }
        fits
    }

    fn add_vertex(&mut self) {
        if self.has_room_for(1, |forest| forest.add_vertex().err()) {
            let (handle, id) = self.forest.add_vertex().unwrap();
            self.record_tree(&[true, false], handle, id.into_iter().collect());
        }
    }

    fn add_tree(&mut self, parens: &[bool]) {
        if self.has_room_for(parens.len() / 2, |forest| forest.build(parens).err()) {
            let (root, ids) = self.forest.build(parens).unwrap();
            self.record_tree(parens, root, ids);
        }
    }

    fn record_tree(&mut self, parens: &[bool], root: Position, mut ids: Vec<u32>) {
        if ids.is_empty() {
            ids.extend((self.expected.model.unused_id()..).take(parens.len() / 2));
        }
        let corner = self.expected.model.add_tree(parens, &ids);
        self.anchor(corner, root);
    }

    fn abandon_tree(&mut self, parens: &[bool], at: u16) -> Option<()> {
        (self.expected.model.len() + parens.len() / 2 <= self.limit).then_some(())?;
        // Past the end, the fault is one parenthesis too many.
        let len = usize::from(at) % (parens.len() + 2);
        let given: Vec<bool> = parens
            .iter()
            .copied()
            .take(len)
            .chain((len >= parens.len()).then_some(len.is_multiple_of(2)))
            .collect();
        assert_eq!(
            self.forest.build(&given).err(),
            Some(Error::Unbalanced { offset: len.min(parens.len()) as u64 })
        );
        Some(())
    }

    fn remove_vertex(&mut self, corner: Corner) {
        let Corner::Isolated(vertex) = corner else {
            let handle = self.handle(corner);
            return self.refused(Error::VertexHasEdges, |forest| forest.remove_vertex(handle));
        };
        let handle = self.unanchor(corner);
        assert_eq!(self.forest.remove_vertex(handle), Ok(()));
        self.assert_stale(handle);
        self.expected.model.remove_vertex(vertex);
        self.lose(&[Target::Vertex(vertex)], Error::VertexGone);
    }

    fn cut(&mut self, corner: Corner) -> Option<[Corner; 2]> {
        let Corner::Before(step) = corner else {
            let handle = self.handle(corner);
            self.refused(Error::IsolatedVertex, |forest| forest.cut(handle));
            return None;
        };
        let handle = self.unanchor(corner);
        let (behind, ahead) = self.forest.cut(handle).unwrap();
        self.assert_stale(handle);
        let corners = self.record_cut(step);
        self.anchor(corners[0], behind);
        self.anchor(corners[1], ahead);
        Some(corners)
    }

    fn record_cut(&mut self, step: Step) -> [Corner; 2] {
        self.lose(&[Target::Step(step), Target::Step(step ^ 1)], Error::EdgeGone);
        self.expected.model.cut(step)
    }

    fn link(&mut self, from: Corner, to: Corner) {
        if self.expected.model.connected(from, to) {
            let (from, to) = (self.handle(from), self.handle(to));
            return self.refused(Error::SameTree, |forest| forest.link(from, to));
        }
        let handles = [from, to].map(|corner| self.unanchor(corner));
        let handle = self.forest.link(handles[0], handles[1]).unwrap();
        self.assert_stale(handles[1]);
        let step = self.expected.model.link(from, to);
        self.anchor(Corner::Before(step), handle);
    }

    fn add_finger(&mut self, corner: Corner, on_step: bool) -> Option<()> {
        (self.expected.fingers.len() < MOST_FINGERS).then_some(())?;
        let handle = self.handle(corner);
        let target = match corner {
            _ if !on_step => Target::Vertex(self.expected.model.vertex(corner)),
            Corner::Before(step) => Target::Step(step),
            Corner::Isolated(_) => {
                self.refused(Error::IsolatedVertex, |forest| forest.add_finger(handle, true));
                return None;
            }
        };
        self.expected.fingers.push((self.forest.add_finger(handle, on_step).unwrap(), target));
        Some(())
    }
}
