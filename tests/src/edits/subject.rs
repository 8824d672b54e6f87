//! A `LabeledForest` and a `Graph` behind one trait.

use succinct_ett::raw::strained_graph;
use succinct_ett::{Edit, Editable, Error, EulerTours, Graph, LabeledForest, Sum, Transaction};
use succinct_ett_snapshot::Storable;

use super::model::IdModel;
use crate::Shape;

pub trait Subject: Storable + Editable<Value = i64> + EulerTours + Clone {
    const IS_GRAPH: bool;

    fn empty(bound: u32) -> Self;
    fn begin(&mut self) -> Transaction<'_, Self>;
    /// All that it says of itself, but for its free ids.
    fn vertices_and_edges(&self) -> IdModel;
    /// The neighbour of `u` that follows `v`.
    fn after(&self, u: u32, v: u32) -> u32;

    /// The shape's edges, where a graph has each third one twice.
    fn grown(bound: u8, shape: Shape, vertices: u8) -> Self {
        let mut subject = Self::empty(8 + u32::from(bound % 64));
        let parents = shape.parents(u32::from(vertices % 64));
        parents.iter().for_each(|_| _ = subject.apply(Edit::AddVertex { value: 1 }).unwrap());
        for (child, parent) in (0..).zip(parents).filter_map(|(child, parent)| Some((child, parent?))) {
            for _ in 0..1 + u32::from(Self::IS_GRAPH && child % 3 == 0) {
                subject.apply(Edit::link(child, parent)).unwrap();
            }
        }
        subject
    }

    /// All that it says of itself, once it has passed the invariant check. The free ids are those that a clone gives out.
    fn observed(&self) -> IdModel {
        assert_eq!(self.check_invariants(), Ok(()));
        let (mut model, mut clone) = (self.vertices_and_edges(), self.clone());
        while let Ok(Edit::RemoveVertex { vertex }) = clone.apply(Edit::AddVertex { value: 0 }) {
            model.free.insert(0, vertex);
        }
        Vec::from_iter(model.vertices.keys().copied()).into_iter().for_each(|vertex| model.normalise(vertex));
        model
    }
}

/// Sees that an edit was refused exactly if the model refuses it, and otherwise makes it in the model.
pub fn follow<F: Subject>(
    model: &mut IdModel,
    edit: Edit<i64>,
    outcome: Result<Edit<i64>, Error>,
    subject: &F,
) {
    let refusals = model.refusals(edit);
    match outcome {
        Ok(_) => {
            assert_eq!(refusals, [], "{edit:?} was accepted");
            model.apply(edit, &|u, v| subject.after(u, v));
        }
        Err(error) => {
            assert!(refusals.contains(&error), "{edit:?} gave {error:?}, and not one of {refusals:?}")
        }
    }
    crate::tally::add_one();
}

impl Subject for LabeledForest<Sum> {
    const IS_GRAPH: bool = false;

    fn empty(bound: u32) -> Self {
        Self::empty_with_cluster_bound(bound).unwrap()
    }

    fn begin(&mut self) -> Transaction<'_, Self> {
        self.begin()
    }

    fn vertices_and_edges(&self) -> IdModel {
        let vertices =
            self.vertices().map(|id| (id, (self.value(id).unwrap(), self.neighbors(id).unwrap().collect())));
        let mut model =
            IdModel { vertices: vertices.collect(), id_bound: self.id_bound(), ..IdModel::default() };
        self.edges_with_lengths().for_each(|(u, v, length)| model.set_length(u, v, length));
        model
    }

    fn after(&self, u: u32, v: u32) -> u32 {
        self.endpoints(self.next_around(self.step(u, v).unwrap()).unwrap()).unwrap().1
    }
}

impl Subject for Graph<Sum> {
    const IS_GRAPH: bool = true;

    fn empty(bound: u32) -> Self {
        strained_graph(bound).unwrap()
    }

    fn begin(&mut self) -> Transaction<'_, Self> {
        self.begin()
    }

    fn vertices_and_edges(&self) -> IdModel {
        let vertices =
            self.vertices().map(|id| (id, (self.value(id).unwrap(), self.neighbors(id).unwrap().collect())));
        IdModel {
            is_graph: true,
            vertices: vertices.collect(),
            id_bound: self.id_bound(),
            ..IdModel::default()
        }
    }

    fn after(&self, _: u32, v: u32) -> u32 {
        v
    }
}
