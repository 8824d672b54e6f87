//! The updates that only a `LabeledForest` has. Each returns `None` for a `Forest`.

use succinct_ett::{Error, LabeledForest, Storage, Sum};

use super::Driver;
use crate::model::{Corner, Model, Step};
use crate::subject::Editable;

/// Adds an edge that the forest has just made. The corners are its choice, so the model takes them from it.
pub(crate) fn record_link<S: Storage>(
    forest: &LabeledForest<Sum, S>,
    model: &mut Model,
    u: u32,
    v: u32,
) -> Step {
    let [from, to] = [(u, v), (v, u)].map(|(vertex, other)| {
        let (_, next) =
            forest.endpoints(forest.next_around(forest.step(vertex, other).unwrap()).unwrap()).unwrap();
        model.step(vertex, next).map_or(Corner::Isolated(vertex), Corner::Before)
    });
    model.link(from, to)
}

/// The arguments of a relink of a step's edge, and the error that it must give.
pub(crate) fn plan_relink(model: &Model, step: Step, along: u8, y: u32) -> ([u32; 4], Option<Error>) {
    let (corners, (u, v)) = (model.tree_corners(Corner::Before(step)), model.ends(step));
    let (x, mut after_cut) = (model.vertex(corners[usize::from(along) % corners.len()]), model.clone());
    after_cut.cut(step);
    let [x, y] = if along.is_multiple_of(2) { [x, y] } else { [y, x] };
    let refusal = ([x, y]
        .into_iter()
        .find(|&id| !model.contains(id))
        .map(|vertex| Error::UnknownVertex { vertex }))
    .or((x == y).then_some(Error::SelfLoop { vertex: x }))
    .or_else(|| after_cut.search(x, None).contains_key(&y).then_some(Error::WouldCycle { u: x, v: y }));
    ([u, v, x, y], refusal)
}

impl<F: Editable> Driver<F> {
    pub(super) fn relink(&mut self, corner: Corner, along: u8, y: u32) -> Option<()> {
        self.forest.labeled()?;
        let Corner::Before(step) = corner else { return None };
        let ([u, v, x, y], refusal) = plan_relink(&self.expected.model, step, along, y);
        if let Some(error) = refusal {
            self.refused(error, |forest| forest.labeled().unwrap().relink(u, v, x, y));
            return Some(());
        }
        self.corner_of_each_tree([u, v, x, y]).into_iter().for_each(|corner| _ = self.unanchor(corner));
        assert_eq!(self.forest.labeled()?.relink(u, v, x, y), Ok(()));
        self.record_cut(step);
        record_link(self.forest.labeled()?, &mut self.expected.model, x, y);
        for corner in self.corner_of_each_tree([u, v, x, y]) {
            self.anchor_by_ids(corner);
        }
        Some(())
    }

    fn corner_of_each_tree(&self, vertices: [u32; 4]) -> Vec<Corner> {
        let (model, mut corners) = (&self.expected.model, Vec::new());
        for corner in vertices.map(|vertex| model.corners(vertex)[0]) {
            if !corners.iter().any(|&other| model.connected(other, corner)) {
                corners.push(corner);
            }
        }
        corners
    }

    fn anchor_by_ids(&mut self, corner: Corner) {
        let forest = self.forest.labeled().unwrap();
        let handle = match corner {
            Corner::Isolated(vertex) => forest.corner(vertex),
            Corner::Before(step) => {
                forest.step(self.expected.model.ends(step).0, self.expected.model.ends(step).1)
            }
        };
        self.anchor(corner, handle.unwrap());
    }

    fn unknown(&self, ids: [u32; 2]) -> Option<Error> {
        ids.into_iter()
            .find(|&id| !self.expected.model.contains(id))
            .map(|vertex| Error::UnknownVertex { vertex })
    }

    pub(super) fn move_ids(&mut self, corner: Corner, to: u16, length: Option<f64>) -> Option<()> {
        let Corner::Before(step) = corner else { return None };
        let (u, v) = self.expected.model.ends(step);
        self.cut_ids(u, v)?;
        self.link_ids(v, self.id(to), length)
    }

    /// If the length is refused, links without it.
    pub(super) fn link_ids(&mut self, u: u32, v: u32, mut length: Option<f64>) -> Option<()> {
        self.forest.labeled()?;
        if let Some((error, bad)) = length.and_then(Self::refusal_of).zip(length) {
            self.refused(error, |forest| forest.labeled().unwrap().link_with_length(u, v, bad));
            length = None;
        }
        let link = |forest: &mut F| match length {
            Some(length) => forest.labeled().unwrap().link_with_length(u, v, length),
            None => forest.labeled().unwrap().link(u, v),
        };
        let model = &self.expected.model;
        let refusal = self
            .unknown([u, v])
            .or((u == v).then_some(Error::SelfLoop { vertex: u }))
            .or_else(|| model.search(u, None).contains_key(&v).then_some(Error::WouldCycle { u, v }));
        if let Some(error) = refusal {
            self.refused(error, link);
            return Some(());
        }
        for vertex in [u, v] {
            self.unanchor(self.expected.model.corners(vertex)[0]);
        }
        assert_eq!(link(&mut self.forest), Ok(()));
        let (forest, model) = (self.forest.labeled()?, &mut self.expected.model);
        let (step, handle) = (record_link(forest, model, u, v), forest.step(u, v).unwrap());
        model.lengths.extend(length.map(|length| (step / 2, length)));
        self.anchor(Corner::Before(step), handle);
        Some(())
    }

    pub(super) fn cut_ids(&mut self, u: u32, v: u32) -> Option<()> {
        self.forest.labeled()?;
        let step = self
            .unknown([u, v])
            .map_or_else(|| self.expected.model.step(u, v).ok_or(Error::NoSuchEdge { u, v }), Err);
        match step {
            Err(error) => self.refused(error, |forest| forest.labeled().unwrap().cut(u, v)),
            Ok(step) => {
                self.unanchor(Corner::Before(step));
                assert_eq!(self.forest.labeled()?.cut(u, v), Ok(()));
                self.record_cut(step).into_iter().for_each(|corner| self.anchor_by_ids(corner));
            }
        }
        Some(())
    }
}
