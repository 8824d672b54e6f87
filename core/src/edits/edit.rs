//! An update as a value, and what it can be applied to.

use crate::{BatchError, Error};

/// An update of a [`LabeledForest`](crate::LabeledForest) or a [`Graph`](crate::Graph), whose vertices carry values of type `V`.
///
/// [Applying](Editable::apply) an edit returns its *inverse*, the edit that undoes it. Applying inverses, the latest first,
/// restores the vertices, the edges, their cyclic order in a forest, lengths, values, and the ids that are given out next.
///
/// ```
/// use succinct_ett::{Edit, LabeledForest};
///
/// let mut star = LabeledForest::from_edges(4, [(0, 1), (0, 2), (0, 3)])?;
/// let undo = star.apply(Edit::Cut { u: 0, v: 2 })?;
/// assert_eq!(undo, Edit::Link { u: 0, v: 2, before: [Some(3), None], length: None });
/// star.apply(undo)?;
/// assert_eq!(star.preorder(star.step(0, 1)?)?.collect::<Vec<_>>(), [0, 1, 2, 3]);
/// # Ok::<(), succinct_ett::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Edit<V = ()> {
    /// Adds an isolated vertex, with the id that `add_vertex` would give it. The inverse names that id.
    AddVertex {
        /// Its value.
        value: V,
    },
    /// Removes an isolated vertex, and frees its id.
    RemoveVertex {
        /// Its id.
        vertex: u32,
    },
    /// Removes an isolated vertex as if it had never been added. If its id is the highest and no id is free, `id_bound` falls by
    /// one. Otherwise it is the same as [`RemoveVertex`](Self::RemoveVertex).
    WithdrawVertex {
        /// Its id.
        vertex: u32,
    },
    /// Links two trees of a forest, or inserts an edge in a graph. [`Edit::link`] makes the plain kind.
    Link {
        /// One end.
        u: u32,
        /// The other end.
        v: u32,
        /// At `u` and at `v`, the neighbour whose edge is to follow the new one in the cyclic order. With `None`, any corner
        /// may be chosen. A graph takes only `None`.
        before: [Option<u32>; 2],
        /// The edge's length. A graph takes only `None`.
        length: Option<f64>,
    },
    /// Cuts an edge of a forest, or removes one from a graph.
    Cut {
        /// One end.
        u: u32,
        /// The other end.
        v: u32,
    },
    /// Gives an edge of a forest a length, or leaves it without one.
    SetLength {
        /// One end.
        u: u32,
        /// The other end.
        v: u32,
        /// The new length.
        length: Option<f64>,
    },
    /// Sets the value of a vertex.
    SetValue {
        /// Its id.
        vertex: u32,
        /// The new value.
        value: V,
    },
}

impl<V> Edit<V> {
    /// A [`Link`](Self::Link) at any corners and without a length. O(1).
    #[must_use]
    pub const fn link(u: u32, v: u32) -> Self {
        Self::Link { u, v, before: [None; 2], length: None }
    }
}

/// What an [`Edit`] can be applied to: a `LabeledForest` or a `Graph` in storage that can be updated. Both have `apply` as a method of
/// their own too. This trait is sealed.
///
/// ```
/// use succinct_ett::{Edit, Editable, Graph, LabeledForest};
///
/// let (mut forest, mut graph) = (LabeledForest::from_edges(2, [])?, Graph::from_edges(2, [])?);
/// let subjects: [&mut dyn Editable<Value = _>; 2] = [&mut forest, &mut graph];
/// for subject in subjects {
///     subject.apply(Edit::link(0, 1))?;
/// }
/// assert!(forest.has_edge(0, 1)? && graph.has_edge(0, 1)?);
/// # Ok::<(), succinct_ett::Error>(())
/// ```
pub trait Editable: Sealed {
    /// What a vertex carries.
    type Value: Copy + Default;

    /// Makes the update, and returns the edit that undoes it. It costs as much as the method that makes the same update, and
    /// a few scans more for a cut or for each `before` of a link. It allocates no more than that method does.
    ///
    /// # Errors
    /// Those of that method; [`Error::NoSuchEdge`] if a `before` is no neighbour; [`Error::NotForGraphs`].
    fn apply(&mut self, edit: Edit<Self::Value>) -> Result<Edit<Self::Value>, Error>;

    /// Makes the updates in order until one is refused, as [`LabeledForest::apply_all`](crate::LabeledForest::apply_all) does and at its cost.
    ///
    /// # Errors
    /// The first of [`apply`](Self::apply), with the index of its edit.
    fn apply_all(&mut self, edits: impl IntoIterator<Item = Edit<Self::Value>>) -> Result<(), BatchError>
    where
        Self: Sized;
}

pub trait Sealed {
    /// The `before` of a link that would put the edge `u`–`v`, which exists, just where it is.
    #[cfg(feature = "alloc")]
    fn neighbors_after(&self, u: u32, v: u32) -> [Option<u32>; 2];
}
