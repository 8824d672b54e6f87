//! Applying an edit to a `LabeledForest`.

use super::edit::{Edit, Editable, Sealed};
use super::vertices::{self, Vertices};
use crate::arena::StorageMut;
use crate::engine::{Cursor, Edge};
use crate::parens::{Length, NO_LENGTH, length_from};
use crate::{BatchError, Error, LabeledForest, Monoid};

impl<M: Monoid, S: StorageMut> LabeledForest<M, S> {
    /// Makes an update, and returns the edit that undoes it. [`Editable::apply`] has the cost and the errors, and [`Edit`] an example.
    pub fn apply(&mut self, edit: Edit<M::Value>) -> Result<Edit<M::Value>, Error> {
        Ok(match edit {
            Edit::AddVertex { value } => vertices::add(self, value)?,
            Edit::RemoveVertex { vertex } => vertices::remove(self, vertex, false)?,
            Edit::WithdrawVertex { vertex } => vertices::remove(self, vertex, true)?,
            Edit::SetValue { vertex, value } => vertices::set_value(self, vertex, value)?,
            Edit::Link { u, v, before, length } => {
                let length = self.accept_length(length)?;
                let corners = match before {
                    [None, None] => self.engine.corners([u, v])?,
                    [at_u, at_v] => [self.corner_before(u, at_u)?, self.corner_before(v, at_v)?],
                };
                let step = self.engine.link_vertices_at([u, v], corners)?;
                if length != NO_LENGTH {
                    self.engine.set_length(step, length);
                }
                Edit::Cut { u, v }
            }
            Edit::Cut { u, v } => {
                let edge = self.edge(u, v)?;
                let inverse = Edit::Link {
                    u,
                    v,
                    before: self.neighbors_after_edge(edge),
                    length: self.length_of(edge),
                };
                self.engine.cut_edge(edge);
                inverse
            }
            Edit::SetLength { u, v, length } => {
                let (edge, length) = (self.edge(u, v)?, self.accept_length(length)?);
                let inverse = Edit::SetLength { u, v, length: self.length_of(edge) };
                self.engine.set_length(edge.step(), length);
                inverse
            }
        })
    }

    fn withdraw_freed_id(&mut self) {
        self.engine.withdraw_freed_id();
    }

    fn accept_length(&self, length: Option<f64>) -> Result<Length, Error> {
        length.map_or(Ok(NO_LENGTH), |length| self.engine.accept_length(length))
    }

    fn length_of(&self, edge: Edge) -> Option<f64> {
        length_from(self.engine.tours().blocks.length_at(edge.step()))
    }

    /// The corner of `vertex` just before its edge to `neighbor`, or else any.
    fn corner_before(&self, vertex: u32, neighbor: Option<u32>) -> Result<Cursor, Error> {
        match neighbor {
            Some(neighbor) => self.cursor(vertex, neighbor),
            None => self.engine.by_id().corner(vertex),
        }
    }

    /// At the end that the edge is crossed from, and then at the other, the neighbour whose edge comes next in the cyclic order,
    /// unless there is no other edge.
    fn neighbors_after_edge(&self, edge: Edge) -> [Option<u32>; 2] {
        let tours = self.engine.tours();
        let (forth, back) = (edge.step(), edge.reversed().step());
        // The next step out of a vertex is the one that follows the way back in.
        [(forth, back), (back, forth)].map(|(out, way_in)| {
            let next = tours.next(tours.locate(way_in));
            (next.address() != out).then(|| tours.vertex_after(next))
        })
    }
}

impl<M: Monoid, S: StorageMut> Editable for LabeledForest<M, S> {
    type Value = M::Value;

    #[inline]
    fn apply(&mut self, edit: Edit<M::Value>) -> Result<Edit<M::Value>, Error> {
        self.apply(edit)
    }

    fn apply_all(&mut self, edits: impl IntoIterator<Item = Edit<M::Value>>) -> Result<(), BatchError> {
        self.apply_all(edits)
    }
}

impl<M: Monoid, S: StorageMut> Sealed for LabeledForest<M, S> {
    #[cfg(feature = "alloc")]
    fn neighbors_after(&self, u: u32, v: u32) -> [Option<u32>; 2] {
        self.neighbors_after_edge(self.edge(u, v).expect("the edge exists"))
    }
}

impl<M: Monoid, S: StorageMut> Vertices<M::Value> for LabeledForest<M, S> {
    vertices::by_own_methods!();
}
