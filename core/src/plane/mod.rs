//! A planar graph with its embedding, kept as the tour between a spanning tree and the spanning tree of its faces.
//!
//! `docs/plane-graphs.md` has the method.

pub(crate) mod bound;
mod by_id;
mod by_position;
mod changes;
mod check;
mod loose;
mod parts;
#[cfg(feature = "alloc")]
mod rotations;
mod sections;
mod text;
mod tours;
mod update;

pub use changes::Removal;
pub(crate) use parts::Parts;

use crate::arena::{Borrowed, DefaultStorage, Storage, StorageMut};
use crate::{Error, MemoryReport};

/// A graph that is drawn in the plane without crossings, and that knows its faces and components while it changes.
///
/// A large one takes under 5 bits an edge. It may have loops, parallel edges and many components. Each component lies on a
/// sphere of its own, so no face is the outer one, and an isolated vertex has one face.
///
/// A [`Position`](crate::Position) names a *step*, which is an edge in one direction, and also the *corner* on the right of that step,
/// at the vertex that it leaves. Any update makes all positions stale. A vertex may have an id, which lasts and takes about 10 bytes.
///
/// With *m* edges, an update by position takes O(log *m*) and a few [scans](crate#costs) in the worst case. If there are ids, it may also walk
/// round the vertices at its ends.
///
/// ```
/// use succinct_ett::PlaneGraph;
///
/// // 3 - 2
/// // | / |
/// // 0 - 1
/// let mut graph = PlaneGraph::from_faces(4, [[0, 1, 2], [0, 2, 3]])?;
/// assert_eq!((graph.edge_count(), graph.face_count()), (5, 3));
/// assert!(!graph.remove_edge(0, 2)?, "the square holds");
/// assert!(graph.face(0, 1)?.eq([0, 1, 2, 3]));
///
/// // The other diagonal joins two corners of that face.
/// graph.insert_edge(graph.step(1, 0)?, graph.step(3, 2)?)?;
/// assert!(graph.face(0, 1)?.eq([0, 1, 3]));
/// # Ok::<(), succinct_ett::Error>(())
/// ```
#[derive(Clone)]
pub struct PlaneGraph<S: Storage = DefaultStorage> {
    pub(crate) parts: Parts<S>,
}

#[cfg(feature = "alloc")]
impl PlaneGraph {
    /// An empty graph on the heap. O(1).
    #[must_use]
    pub const fn new() -> Self {
        Self::empty()
    }

    /// An empty graph whose blocks have at most `bound` steps, in `16..=16_000`. A larger bound than the default of 8,192 makes a graph
    /// smaller and its scans slower. [`copy_from`](Self::copy_from) brings a built graph under it. O(1).
    ///
    /// # Errors
    /// [`Error::InvalidClusterBound`].
    pub fn with_cluster_bound(bound: u32) -> Result<Self, Error> {
        let mut graph = Self::new();
        graph.parts.state.bound = bound::checked(bound)?;
        Ok(graph)
    }

    /// The graph of a mesh, whose vertices have the ids `0..vertices`. Each face lists its vertices counter-clockwise. Each hole becomes a face
    /// too, and a vertex in no face is isolated. O(*m* log *d*) for a highest degree of *d*, in about 40 bytes an edge while it builds.
    ///
    /// ```
    /// use succinct_ett::{Error, PlaneGraph};
    ///
    /// let tetrahedron = PlaneGraph::from_faces(4, [[0, 1, 2], [0, 2, 3], [0, 3, 1], [1, 3, 2]])?;
    /// assert_eq!(tetrahedron.face_count(), 4);
    /// let flipped = PlaneGraph::from_faces(4, [[0, 1, 2], [3, 2, 0]]);
    /// assert_eq!(flipped.unwrap_err(), Error::FacesDisagree { u: 2, v: 0 });
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotPlanar`], [`Error::EdgeWithThreeFaces`], [`Error::FacesDisagree`], [`Error::TwoFans`], [`Error::EmptyFace`],
    /// [`Error::UnknownVertex`], [`Error::SelfLoop`], [`Error::TooManyVertices`], [`Error::TooManyEdges`].
    pub fn from_faces(
        vertices: u32,
        faces: impl IntoIterator<Item: IntoIterator<Item = u32>>,
    ) -> Result<Self, Error> {
        Self::built(&rotations::Rotations::from_faces(
            vertices,
            faces.into_iter().map(IntoIterator::into_iter),
        )?)
    }

    /// The graph in which each vertex in turn, from the id 0 on, has these neighbours counter-clockwise. It costs as much as
    /// [`from_faces`](Self::from_faces). Lists cannot tell loops or parallel edges apart, so insert those afterwards.
    ///
    /// ```
    /// let star = succinct_ett::PlaneGraph::from_neighbors([vec![1, 2, 3], vec![0], vec![0], vec![0]])?;
    /// assert!(star.neighbors(0)?.eq([1, 2, 3]));
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotPlanar`], [`Error::OneSidedEdge`], [`Error::RepeatedNeighbor`], [`Error::UnknownVertex`], [`Error::SelfLoop`],
    /// [`Error::TooManyVertices`], [`Error::TooManyEdges`].
    pub fn from_neighbors(lists: impl IntoIterator<Item: IntoIterator<Item = u32>>) -> Result<Self, Error> {
        Self::built(&rotations::Rotations::from_neighbors(lists.into_iter().map(IntoIterator::into_iter))?)
    }

    fn built(rotations: &rotations::Rotations) -> Result<Self, Error> {
        let mut graph = Self::new();
        rotations.build(&mut graph.parts).map(|()| graph)
    }
}

impl<S: Storage> PlaneGraph<S> {
    /// The number of vertices. O(1).
    #[must_use]
    pub fn vertex_count(&self) -> u64 {
        self.parts.state.vertices.into()
    }

    /// The number of edges. O(1).
    #[must_use]
    pub fn edge_count(&self) -> u64 {
        self.parts.state.edges.into()
    }

    /// The number of faces, where no two components share one. O(1).
    #[must_use]
    pub fn face_count(&self) -> u64 {
        self.parts.face_count()
    }

    /// The number of components, isolated vertices included. O(1).
    #[must_use]
    pub fn component_count(&self) -> u64 {
        self.parts.state.components.into()
    }

    /// The bytes that each part takes. O(blocks).
    #[must_use]
    pub fn memory(&self) -> MemoryReport {
        self.parts.memory()
    }

    /// Checks every invariant, and allocates nothing. O(*m* / 64), a few scans for each small component, and a walk
    /// round each vertex that has an id.
    ///
    /// # Errors
    /// [`Error::Corrupt`].
    pub fn check_invariants(&self) -> Result<(), Error> {
        self.parts.check()
    }

    /// A copy on the heap that can be updated, with the same ids and bound. O(bytes).
    #[cfg(feature = "alloc")]
    #[must_use]
    pub fn to_heap(&self) -> PlaneGraph {
        PlaneGraph { parts: Parts::copy_of(&self.parts) }
    }
}

impl<S: StorageMut> PlaneGraph<S> {
    /// An empty graph in any storage. In [`fixed!`](crate::fixed) storage it is all zeros. O(1).
    #[must_use]
    pub const fn empty() -> Self {
        Self { parts: Parts::EMPTY }
    }

    /// Replaces the contents with those of a graph in any storage, with the same ids, and keeps its own bound. A scan for each step.
    ///
    /// ```
    /// use succinct_ett::{PlaneGraph, fixed};
    ///
    /// let mut small = <fixed!(PlaneGraph, vertices = 8, edges = 20, ids = true)>::empty();
    /// small.copy_from(&PlaneGraph::from_faces(3, [[0, 1, 2]])?)?;
    /// assert!(small.has_edge(2, 0)?);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooManyVertices`], also if the [`id_bound`](Self::id_bound) is too high; [`Error::TooManyEdges`], [`Error::NoRoomForIds`].
    pub fn copy_from<T: Storage>(&mut self, source: &PlaneGraph<T>) -> Result<(), Error> {
        self.parts.copy_from(&source.parts, true)
    }

    /// Fills the blocks anew and gives back spare memory, which makes all positions stale. A scan for each step. It does nothing in fixed storage.
    pub fn shrink_to_fit(&mut self) {
        self.parts.shrink_to_fit();
    }
}

impl<'a> PlaneGraph<Borrowed<'a>> {
    /// The same view with a shorter lifetime, so that it and a view of other bytes have one type. O(1).
    #[must_use]
    pub fn reborrow<'b>(&self) -> PlaneGraph<Borrowed<'b>>
    where
        'a: 'b,
    {
        PlaneGraph { parts: self.parts.reborrow() }
    }
}

impl<S: StorageMut> Default for PlaneGraph<S> {
    fn default() -> Self {
        Self::empty()
    }
}

impl<S: Storage> core::fmt::Debug for PlaneGraph<S> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("PlaneGraph")
            .field("vertices", &self.vertex_count())
            .field("edges", &self.edge_count())
            .field("faces", &self.face_count())
            .field("components", &self.component_count())
            .finish_non_exhaustive()
    }
}
