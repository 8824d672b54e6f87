//! The updates that only a `LabeledForest` has. Each returns `None` for a `Forest`.

use succinct_ett::Error;

use super::Driver;
use crate::model::Corner;
use crate::subject::Editable;

impl<F: Editable> Driver<F> {
    fn unknown(&self, ids: [u32; 2]) -> Option<Error> {
        ids.into_iter()
            .find(|&id| !self.expected.model.contains(id))
            .map(|vertex| Error::UnknownVertex { vertex })
    }

    pub(super) fn link_ids(&mut self, u: u32, v: u32) -> Option<()> {
        self.forest.labeled()?;
        let model = &self.expected.model;
        let refusal = self
            .unknown([u, v])
            .or((u == v).then_some(Error::SelfLoop { vertex: u }))
            .or_else(|| model.search(u, None).contains_key(&v).then_some(Error::WouldCycle { u, v }));
        if let Some(error) = refusal {
            self.refused(error, |forest| forest.labeled().unwrap().link(u, v));
            return Some(());
        }
        for vertex in [u, v] {
            self.unanchor(self.expected.model.corners(vertex)[0]);
        }
        let (forest, model) = (self.forest.labeled()?, &mut self.expected.model);
        assert_eq!(forest.link(u, v), Ok(()));
        // The corners are the forest's choice, so the model takes them from it.
        let [from, to] = [(u, v), (v, u)].map(|(vertex, other)| {
            let (_, next) =
                forest.endpoints(forest.next_around(forest.step(vertex, other).unwrap()).unwrap()).unwrap();
            model.step(vertex, next).map_or(Corner::Isolated(vertex), Corner::Before)
        });
        let (step, handle) = (model.link(from, to), forest.step(u, v).unwrap());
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
                for corner in self.record_cut(step) {
                    let handle = match corner {
                        Corner::Isolated(vertex) => self.forest.labeled()?.corner(vertex),
                        Corner::Before(step) => {
                            let (u, v) = self.expected.model.ends(step);
                            self.forest.labeled()?.step(u, v)
                        }
                    };
                    self.anchor(corner, handle.unwrap());
                }
            }
        }
        Some(())
    }
}
