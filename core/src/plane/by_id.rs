//! The questions about vertices that have ids. An id lies on one step out of its vertex, so finding that of a corner is a walk round the vertex.

use core::fmt::Debug;

use super::PlaneGraph;
use super::by_position::printable;
use super::text::Kind;
use crate::arena::{NIL, Storage};
use crate::engine::cursor::Address;
use crate::{Error, Position};

impl<S: Storage> PlaneGraph<S> {
    /// The ids of the vertices at some corners. If any vertex of the graph has none, the corners are first gone through to see that these all do.
    #[inline]
    fn ids_at(
        &self,
        corners: impl Iterator<Item = Address> + Clone,
    ) -> Result<impl Iterator<Item = u32> + Clone + Debug, Error> {
        let ids = corners.map(|corner| self.parts.id_at(corner));
        if self.parts.state.ids < self.parts.state.vertices && ids.clone().any(|id| id.is_none()) {
            return Err(Error::VertexWithoutId);
        }
        Ok(printable(ids.flatten()))
    }

    fn find_step(&self, u: u32, v: u32) -> Result<Option<Address>, Error> {
        Ok(self.parts.tours().step_between(self.parts.corner(u)?, self.parts.corner(v)?))
    }

    pub(super) fn step_address(&self, u: u32, v: u32) -> Result<Address, Error> {
        self.find_step(u, v)?.ok_or(Error::NoSuchEdge { u, v })
    }

    /// Every id is below this. O(1).
    #[must_use]
    pub fn id_bound(&self) -> u32 {
        self.parts.ids.bound()
    }

    /// Whether a vertex has this id. O(1).
    #[must_use]
    pub fn contains(&self, vertex: u32) -> bool {
        self.parts.ids.home(vertex).is_ok()
    }

    /// The id of a corner's vertex, if it has one. A walk round the vertex.
    ///
    /// # Errors
    /// [`Error::StaleHandle`].
    pub fn id_at(&self, corner: Position) -> Result<Option<u32>, Error> {
        Ok(self.parts.id_at(self.parts.resolve(corner)?))
    }

    /// Some corner of a vertex. One scan.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn corner(&self, vertex: u32) -> Result<Position, Error> {
        Ok(self.parts.position(self.parts.corner(vertex)?))
    }

    /// A step from `u` to `v`, which is any one if there are several. A walk round the vertex with fewer edges.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::NoSuchEdge`].
    pub fn step(&self, u: u32, v: u32) -> Result<Position, Error> {
        Ok(self.parts.position(self.step_address(u, v)?))
    }

    /// Whether an edge joins `u` and `v`, at the cost of [`step`](Self::step).
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn has_edge(&self, u: u32, v: u32) -> Result<bool, Error> {
        Ok(self.find_step(u, v)?.is_some())
    }

    /// Whether removing an edge between `u` and `v` would split their component, at the cost of [`step`](Self::step).
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::NoSuchEdge`].
    pub fn is_bridge(&self, u: u32, v: u32) -> Result<bool, Error> {
        Ok(self.parts.tours().is_bridge(self.step_address(u, v)?))
    }

    /// The number of steps that leave a vertex, so a loop counts twice. A walk round the vertex.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn degree(&self, vertex: u32) -> Result<u64, Error> {
        Ok(self.parts.tours().steps_round(Kind::Tree, self.parts.corner(vertex)?).count() as u64)
    }

    /// The vertex that each step out of this one enters, counter-clockwise from its [`corner`](Self::corner). A walk round each neighbour.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::VertexWithoutId`].
    pub fn neighbors(&self, vertex: u32) -> Result<impl Iterator<Item = u32> + Clone + Debug, Error> {
        let tours = self.parts.tours();
        self.ids_at(
            tours
                .steps_round(Kind::Tree, self.parts.corner(vertex)?)
                .map(move |step| tours.corner_ahead(step)),
        )
    }

    /// The vertices of the face on the left of an edge from `u` to `v`, counter-clockwise, as [`from_faces`](PlaneGraph::from_faces) takes them.
    /// They start with `u` and `v`, and a vertex comes once for each corner that it has in the face. A walk round each of them.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::NoSuchEdge`], [`Error::VertexWithoutId`].
    pub fn face(&self, u: u32, v: u32) -> Result<impl Iterator<Item = u32> + Clone + Debug, Error> {
        self.face_from(self.parts.tours().next_corner(Kind::Tree, self.step_address(u, v)?))
    }

    /// The vertices of a corner's face, as by [`face`](Self::face), starting with that of the corner. A step's corner is on its right, so
    /// `face_at(step(u, v))` lies across the edge from `face(u, v)`.
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::VertexWithoutId`].
    pub fn face_at(&self, corner: Position) -> Result<impl Iterator<Item = u32> + Clone + Debug, Error> {
        self.face_from(self.parts.resolve(corner)?)
    }

    fn face_from(&self, first: Address) -> Result<impl Iterator<Item = u32> + Clone + Debug, Error> {
        let tours = self.parts.tours();
        let before = move |&corner: &Address| {
            Some(tours.prev_corner(Kind::Cotree, corner)).filter(|&corner| corner != first)
        };
        self.ids_at(core::iter::successors(Some(first), before))
    }

    /// Both ends of each edge, in no particular order. O(*m*) scans in all, unless there are many parallel edges. [`steps`](Self::steps) needs no ids.
    ///
    /// # Errors
    /// [`Error::VertexWithoutId`].
    pub fn edges(&self) -> Result<impl Iterator<Item = (u32, u32)> + Clone + Debug, Error> {
        let tours = self.parts.tours();
        let steps_from = move |corner| tours.steps_round(Kind::Tree, corner);
        let vertices = (0..self.id_bound()).filter_map(|u| Some((u, self.parts.corner(u).ok()?)));
        let degrees = vertices.map(move |(u, corner)| (u, corner, steps_from(corner).count()));
        if self.parts.state.ids < self.parts.state.vertices
            && degrees.clone().map(|(.., degree)| degree as u64).sum::<u64>() < 2 * self.edge_count()
        {
            return Err(Error::VertexWithoutId);
        }
        // Each edge is listed by its end of higher degree, so that no hub is walked round once for each of its edges.
        Ok(printable(degrees.flat_map(move |(u, corner, degree)| {
            steps_from(corner).filter_map(move |step| {
                let back = tours.mate(step);
                let far_degree = Some(steps_from(back).take(degree + 1).count())
                    .filter(|&far_degree| far_degree <= degree)?;
                let v = self.parts.id_at(back)?;
                if u == v { tours.is_first_of_pair(step) } else { (far_degree, v) < (degree, u) }
                    .then_some((u, v))
            })
        })))
    }

    /// Whether a path joins two vertices. O(log *m*), or a scan in small components.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    #[inline]
    pub fn connected(&self, u: u32, v: u32) -> Result<bool, Error> {
        let (tours, homes) = (self.parts.tours(), [self.parts.ids.home(u)?, self.parts.ids.home(v)?]);
        // Only within one pack does it matter where in their blocks the vertices lie.
        let [a, b] = match homes[0] == homes[1] && tours.node_of(homes[0]) == NIL {
            true => [self.parts.corner(u)?, self.parts.corner(v)?],
            false => homes.map(|block| Address { block, offset: 0 }),
        };
        Ok(tours.connected(a, b))
    }

    /// The number of vertices in the component of this one. O(log *m*) and a scan.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn component_size(&self, vertex: u32) -> Result<u64, Error> {
        Ok(self.parts.tours().rank(self.parts.corner(vertex)?).vertices())
    }
}
