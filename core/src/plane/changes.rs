//! The public updates. Each makes all positions stale, other than those that it returns, and a refused one changes nothing.

use super::PlaneGraph;
use super::update::Update;
use crate::arena::StorageMut;
use crate::{Error, Position};

/// What is left where [`PlaneGraph::remove_edge_at`] took an edge out. Inserting an edge from `behind` to `ahead` puts it back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Removal {
    /// The corner that the step left from.
    pub behind: Position,
    /// The corner that the step led to.
    pub ahead: Position,
    /// Whether the edge was a bridge, so that the two corners are now in different components.
    pub is_split: bool,
}

impl<S: StorageMut> PlaneGraph<S> {
    /// Adds an isolated vertex without an id, and returns its corner. One scan.
    ///
    /// ```
    /// let mut graph = succinct_ett::PlaneGraph::new();
    /// let corner = graph.add_vertex()?;
    /// let id = graph.add_id(corner)?;
    /// graph.remove_vertex_at(graph.corner(id)?)?;
    /// assert_eq!(graph.vertex_count(), 0);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooManyVertices`].
    pub fn add_vertex(&mut self) -> Result<Position, Error> {
        let corner = Update::of(&mut self.parts).add_vertex()?;
        Ok(self.parts.position(corner))
    }

    /// Removes an isolated vertex, and frees its id if it has one. One scan.
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::VertexHasEdges`].
    pub fn remove_vertex_at(&mut self, corner: Position) -> Result<(), Error> {
        let corner = self.parts.resolve(corner)?;
        Update::of(&mut self.parts).remove_vertex(corner)
    }

    /// As [`remove_vertex_at`](Self::remove_vertex_at), by id.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::VertexHasEdges`].
    pub fn remove_vertex(&mut self, vertex: u32) -> Result<(), Error> {
        self.remove_vertex_at(self.corner(vertex)?)
    }

    /// Gives the vertex of a corner an id, and returns it. That is the latest one freed, or else a new one, and the vertex's
    /// [`corner`](Self::corner) is then this one. If it has an id already, this returns that and changes nothing. O(log *m*) and a walk round the vertex.
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::NoRoomForIds`].
    pub fn add_id(&mut self, corner: Position) -> Result<u32, Error> {
        let corner = self.parts.resolve(corner)?;
        self.parts.id_at(corner).map_or_else(|| Update::of(&mut self.parts).add_id(corner), Ok)
    }

    /// Takes all ids away, and on the heap gives back their memory. A scan for each step.
    pub fn drop_ids(&mut self) {
        self.parts.drop_ids();
    }

    /// Inserts an edge between two corners of one face, which divides that face, or between corners of two components, which joins them. Returns
    /// the new step from `from` to `to`. With one corner twice, it makes a loop with an empty face on its left. O(log *m*) and a few scans.
    ///
    /// ```
    /// use succinct_ett::{Error, PlaneGraph};
    ///
    /// let mut square = PlaneGraph::from_faces(4, [[0, 1, 2, 3]])?;
    /// let (inside, outside) = (square.step(1, 0)?, square.step(3, 0)?);
    /// assert_eq!(square.insert_edge(inside, outside), Err(Error::DifferentFaces));
    /// square.insert_edge(inside, square.step(3, 2)?)?;
    /// assert_eq!(square.face_count(), 3);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::DifferentFaces`], [`Error::TooManyEdges`].
    pub fn insert_edge(&mut self, from: Position, to: Position) -> Result<Position, Error> {
        let (from, to) = (self.parts.resolve(from)?, self.parts.resolve(to)?);
        let step = Update::of(&mut self.parts).insert_edge(from, to)?;
        Ok(self.parts.position(step))
    }

    /// Removes the edge of a step. O(log *m*) and a few scans.
    ///
    /// ```
    /// let mut path = succinct_ett::PlaneGraph::from_neighbors([vec![1], vec![0, 2], vec![1]])?;
    /// let removal = path.remove_edge_at(path.step(0, 1)?)?;
    /// assert!(removal.is_split);
    /// path.insert_edge(removal.behind, removal.ahead)?;
    /// assert!(path.connected(0, 2)?);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::IsolatedVertex`].
    pub fn remove_edge_at(&mut self, step: Position) -> Result<Removal, Error> {
        let step = self.parts.resolve_step(step)?;
        let (corners, is_split) = Update::of(&mut self.parts).remove_edge(step);
        let [behind, ahead] = corners.map(|corner| self.parts.position(corner));
        Ok(Removal { behind, ahead, is_split })
    }

    /// Removes one edge between `u` and `v`, and returns whether that split their component. It costs a [`step`](Self::step) more than
    /// [`remove_edge_at`](Self::remove_edge_at).
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::NoSuchEdge`].
    pub fn remove_edge(&mut self, u: u32, v: u32) -> Result<bool, Error> {
        let step = self.step_address(u, v)?;
        Ok(Update::of(&mut self.parts).remove_edge(step).1)
    }

    /// Makes the two ends of an edge one vertex, and returns what remains of the step's corner. If both have an id, that of the vertex
    /// ahead is freed. O(log *m*) and a few scans, and with ids a walk round both ends.
    ///
    /// ```
    /// let mut square = succinct_ett::PlaneGraph::from_faces(4, [[0, 1, 2, 3]])?;
    /// square.contract(square.step(0, 1)?)?;
    /// assert!(square.face(0, 2)?.eq([0, 2, 3]));
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::IsolatedVertex`], [`Error::ContractedLoop`].
    pub fn contract(&mut self, step: Position) -> Result<Position, Error> {
        let step = self.parts.resolve_step(step)?;
        let corner = Update::of(&mut self.parts).contract(step)?;
        Ok(self.parts.position(corner))
    }

    /// Moves the steps of a vertex from `from` counter-clockwise up to `to`, which stays, to a new vertex without an id. Returns the step of a new edge
    /// from the old vertex to the new. With one corner twice, the new vertex is a leaf. O(log *m*) and a few scans, and with ids a walk over the steps that move.
    ///
    /// ```
    /// let mut star = succinct_ett::PlaneGraph::from_neighbors([vec![1, 2, 3], vec![0], vec![0], vec![0]])?;
    /// let step = star.split_vertex(star.step(0, 1)?, star.step(0, 3)?)?;
    /// let new = star.add_id(star.reverse(step)?)?;
    /// assert!(star.neighbors(new)?.eq([0, 1, 2]));
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::StaleHandle`], [`Error::DifferentVertices`], [`Error::TooManyVertices`], [`Error::TooManyEdges`].
    pub fn split_vertex(&mut self, from: Position, to: Position) -> Result<Position, Error> {
        let (from, to) = (self.parts.resolve(from)?, self.parts.resolve(to)?);
        let step = Update::of(&mut self.parts).split_vertex(from, to)?;
        Ok(self.parts.position(step))
    }
}
