//! The one error type of the forests and the graph.

use core::fmt;

/// Why a request was refused. A refused request changes nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error {
    /// The position was made before the latest update, or the handle's edge or vertex is gone. Use what the update
    /// returned, or hold a finger. One from another forest nearly always gives this too, unless the two
    /// have the same history.
    StaleHandle,
    /// A link was asked for between two corners of one tree.
    SameTree,
    /// The two steps or corners lie in different trees.
    DifferentTrees,
    /// A vertex was to be split at corners of two different vertices.
    DifferentVertices,
    /// The request needs a step, and was given the corner of an isolated vertex.
    IsolatedVertex,
    /// The vertex to remove has edges. Cut or remove them first.
    VertexHasEdges,
    /// The parentheses do not balance, or a tree builder was not given exactly one tree.
    Unbalanced {
        /// How many parentheses were accepted before the fault showed.
        offset: u64,
    },
    /// The text holds something other than parentheses and white space.
    NotAParenthesis {
        /// The byte offset of the character.
        offset: usize,
        /// The character.
        found: char,
    },
    /// The forest cannot hold another vertex. Declare larger fixed storage, or remove a vertex.
    TooManyVertices {
        /// The most vertices that it can hold.
        limit: u64,
    },
    /// The forest cannot hold another finger. Declare more fingers, or remove one.
    TooManyFingers {
        /// The most fingers that it can hold.
        limit: u32,
    },
    /// The finger was removed. One from another forest nearly always gives this too; see
    /// [`Finger`](crate::Finger).
    UnknownFinger,
    /// The edge under the finger was cut. The finger still has to be removed.
    EdgeGone,
    /// The vertex under the finger was removed. The finger still has to be removed.
    VertexGone,
    /// The cluster bound is outside `8..=32_768`, or for a plane graph `16..=16_000`.
    InvalidClusterBound {
        /// The bound that was asked for.
        bound: u32,
    },
    /// The weights of one tree would add up to more than `u64::MAX`.
    WeightOverflow,
    /// No step reaches the weight asked for, because the whole tour weighs nothing.
    WeightlessTour,
    /// No vertex has this id.
    UnknownVertex {
        /// The id.
        vertex: u32,
    },
    /// A vertex was to be linked to itself.
    SelfLoop {
        /// The vertex.
        vertex: u32,
    },
    /// The two vertices are already connected, so an edge between them would close a cycle.
    WouldCycle {
        /// One end of the refused edge.
        u: u32,
        /// The other end.
        v: u32,
    },
    /// No edge joins the two vertices.
    NoSuchEdge {
        /// One vertex.
        u: u32,
        /// The other.
        v: u32,
    },
    /// The two vertices lie in different trees.
    NotConnected {
        /// One vertex.
        u: u32,
        /// The other.
        v: u32,
    },
    /// An invariant does not hold. For a snapshot this means damage; otherwise it is a bug, in this crate or
    /// in a [`Monoid`](crate::Monoid) that breaks its laws.
    Corrupt {
        /// The invariant, in words that may change.
        rule: &'static str,
    },
    /// A length is NaN or infinite.
    LengthNotFinite,
    /// The magnitude of a length is over [`MAX_LENGTH`](crate::MAX_LENGTH). Use a larger unit.
    LengthTooLarge,
    /// The forest is in fixed storage without lengths. Declare it with `lengths = true`.
    NoRoomForLengths,
    /// A tree builder was given a length for the root, which has no edge above it.
    RootWithLength,
    /// The graph cannot hold another edge. Declare larger fixed storage, or remove an edge.
    TooManyEdges {
        /// The most edges that it can hold. On the heap, those of its spanning forest do not count.
        limit: u32,
    },
    /// An [`Edit`](crate::Edit) gave a graph a length or a place in the cyclic order, and a graph keeps neither.
    NotForGraphs,
    /// An edge was to join two corners of one component that share no face, so it would cross another.
    DifferentFaces,
    /// The edge to contract is a loop. Remove it instead.
    ContractedLoop,
    /// The edge lies on a cycle, so it has no two sides.
    NotABridge,
    /// A vertex that the answer would name has no id. Ask by positions, or give it one.
    VertexWithoutId,
    /// The plane graph is in fixed storage without ids. Declare it with `ids = true`.
    NoRoomForIds,
    /// The faces or the orders of neighbours make a surface with a handle. This edge is on a cycle that does not divide the surface.
    NotPlanar {
        /// One end.
        u: u32,
        /// The other end.
        v: u32,
    },
    /// More than two faces have this edge.
    EdgeWithThreeFaces {
        /// One end.
        u: u32,
        /// The other end.
        v: u32,
    },
    /// Two faces both go from `u` to `v`, so one of them is not counter-clockwise.
    FacesDisagree {
        /// The vertex that both leave.
        u: u32,
        /// The vertex that both enter.
        v: u32,
    },
    /// `u` lists `v` as a neighbour, and `v` does not list `u`.
    OneSidedEdge {
        /// The vertex that lists the other.
        u: u32,
        /// The vertex that is listed.
        v: u32,
    },
    /// `u` lists `v` twice, which does not say how the edges pair off. Insert parallel edges by their corners afterwards.
    RepeatedNeighbor {
        /// The vertex that lists the other.
        u: u32,
        /// The vertex that is listed.
        v: u32,
    },
    /// The faces at this vertex form two or more fans that share no edge, so their order round it is not known.
    TwoFans {
        /// The vertex.
        vertex: u32,
    },
    /// A face has no vertex.
    EmptyFace {
        /// How many faces came before it.
        index: usize,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::StaleHandle => f.write_str("the handle is stale or belongs to another forest"),
            Self::SameTree => f.write_str("both corners are in one tree, so a link would close a cycle"),
            Self::DifferentTrees => f.write_str("the steps are in different trees"),
            Self::DifferentVertices => f.write_str("the corners belong to different vertices"),
            Self::IsolatedVertex => f.write_str("an isolated vertex has no step"),
            Self::VertexHasEdges => f.write_str("the vertex still has edges"),
            Self::Unbalanced { offset } => write!(f, "the parentheses are unbalanced after {offset} of them"),
            Self::NotAParenthesis { offset, found } => {
                write!(f, "{found:?} at byte {offset} is not a parenthesis")
            }
            Self::TooManyVertices { limit } => write!(f, "the forest holds at most {limit} vertices"),
            Self::TooManyFingers { limit } => write!(f, "the forest holds at most {limit} fingers"),
            Self::UnknownFinger => f.write_str("the finger was removed or belongs to another forest"),
            Self::EdgeGone => f.write_str("the finger's edge was cut"),
            Self::VertexGone => f.write_str("the finger's vertex was removed"),
            Self::InvalidClusterBound { bound } => {
                write!(f, "a cluster bound of {bound} is outside 8..=32768, or for a plane graph 16..=16000")
            }
            Self::WeightOverflow => f.write_str("the tree's total weight would not fit in 64 bits"),
            Self::WeightlessTour => f.write_str("the tour weighs nothing, so no step reaches that weight"),
            Self::UnknownVertex { vertex } => write!(f, "there is no vertex {vertex}"),
            Self::SelfLoop { vertex } => write!(f, "vertex {vertex} cannot be linked to itself"),
            Self::WouldCycle { u, v } => write!(f, "an edge between {u} and {v} would close a cycle"),
            Self::NoSuchEdge { u, v } => write!(f, "there is no edge between {u} and {v}"),
            Self::NotConnected { u, v } => write!(f, "vertices {u} and {v} are in different trees"),
            Self::LengthNotFinite => f.write_str("a length cannot be NaN or infinite"),
            Self::LengthTooLarge => f.write_str("a length must be between -1e12 and 1e12"),
            Self::NoRoomForLengths => f.write_str("the fixed forest was declared without lengths"),
            Self::RootWithLength => f.write_str("a root has no edge above it to take a length"),
            Self::TooManyEdges { limit } => write!(f, "the graph has reached its limit of {limit} edges"),
            Self::NotForGraphs => f.write_str("a graph keeps no lengths and no order of edges"),
            Self::DifferentFaces => {
                f.write_str("the corners share no face, so an edge between them would cross another")
            }
            Self::ContractedLoop => f.write_str("a loop cannot be contracted"),
            Self::NotABridge => f.write_str("the edge lies on a cycle"),
            Self::VertexWithoutId => f.write_str("a vertex of the answer has no id"),
            Self::NoRoomForIds => f.write_str("the fixed plane graph was declared without ids"),
            Self::NotPlanar { u, v } => {
                write!(f, "the surface has a handle, and the edge between {u} and {v} leads over it")
            }
            Self::EdgeWithThreeFaces { u, v } => {
                write!(f, "the edge between {u} and {v} has more than two faces")
            }
            Self::FacesDisagree { u, v } => {
                write!(f, "two faces go from {u} to {v}, so they disagree on direction")
            }
            Self::OneSidedEdge { u, v } => {
                write!(f, "vertex {u} lists {v} as a neighbour, but {v} does not list {u}")
            }
            Self::RepeatedNeighbor { u, v } => write!(f, "vertex {u} lists {v} as a neighbour twice"),
            Self::TwoFans { vertex } => write!(f, "two fans of faces meet at vertex {vertex}"),
            Self::EmptyFace { index } => write!(f, "the face at index {index} has no vertex"),
            Self::Corrupt { rule } => write!(f, "broken invariant: {rule}"),
        }
    }
}

impl core::error::Error for Error {}

/// One line of an invariant check.
pub(crate) fn ensure(holds: bool, rule: &'static str) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(Error::Corrupt { rule }) }
}
