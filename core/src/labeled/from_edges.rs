//! Building a `LabeledForest` from edges in any order.

use alloc::vec::Vec;

use super::edge_tours::{EdgeTours, Step};
use crate::engine::{Builder, Engine};
use crate::parens::{Length, NO_LENGTH, checked_length};
use crate::sets::DisjointSets;
use crate::{Error, Heap, LabeledForest, NoValues};

/// The first edge that closes a cycle. Union-find is slower than counting tours, so it runs only once the edges are known to be refused.
fn first_cycle(steps: &[Step], vertices: u32) -> Option<Error> {
    let mut sets = DisjointSets::new(vertices);
    let mut edges = steps.as_chunks().0.iter().map(|[from, to]| (from.vertex, to.vertex));
    edges.find(|&(u, v)| !sets.unite(u, v)).map(|(u, v)| Error::WouldCycle { u, v })
}

/// Edges whose two ends exist and differ.
struct EdgeList {
    vertices: u32,
    steps: Vec<Step>,
    /// The length of each edge, up to the last one that has a length.
    lengths: Vec<Length>,
}

impl EdgeList {
    #[inline]
    fn push(&mut self, u: u32, v: u32, length: Option<f64>) -> Result<(), Error> {
        if let Some(length) = length {
            self.lengths.resize(self.steps.len() / 2, NO_LENGTH);
            self.lengths.push(checked_length(length)?);
        }
        if let Some(vertex) = [u, v].into_iter().find(|&vertex| vertex >= self.vertices) {
            return Err(Error::UnknownVertex { vertex });
        }
        let (len, most) = (self.steps.len(), 2 * self.vertices as usize - 2);
        if u == v || len == most {
            return Err(if u == v { Error::SelfLoop { vertex: u } } else { Error::WouldCycle { u, v } });
        }
        if len == self.steps.capacity() {
            // Growing copies the steps. So the last growth comes early, while that copy adds little to the peak of memory.
            self.steps.reserve_exact(if 4 * len < most { len.max(2) } else { most - len });
        }
        self.steps.extend([u, v].map(Step::leaving));
        Ok(())
    }
}

/// It is `inline` so that the engine is compiled only in a crate that builds a forest, and not in this one too.
#[inline]
fn add_trees(
    engine: &mut Engine<Heap, NoValues, true>,
    tours: &EdgeTours,
    lengths: &[Length],
) -> Result<(), Error> {
    let mut ancestors = Vec::new();
    for &start in &tours.starts {
        let mut vertex = tours.ranges(start).last().map_or(0, |range| tours.arrivals[range.end - 1]);
        let mut builder = Builder::new(engine);
        builder.open(Some(vertex))?;
        for at in tours.ranges(start).flatten() {
            let arrival = tours.arrivals[at];
            if ancestors.pop_if(|&mut parent| parent == arrival).is_some() {
                builder.close()?;
            } else {
                let length = tours.edges.get(at).and_then(|&edge| lengths.get(edge as usize));
                builder.open_under(Some(arrival), length.copied().unwrap_or(NO_LENGTH))?;
                ancestors.push(vertex);
            }
            vertex = arrival;
        }
        builder.close()?;
        builder.finish()?;
    }
    Ok(())
}

impl LabeledForest<NoValues, Heap> {
    /// A forest on the ids `0..vertices`. Around each vertex, the edges are in the order given.
    /// O(*n*), and for one large tree about 25 bytes a vertex at the peak, the result included.
    ///
    /// A cycle shows only once the edges are all there, so up to `vertices` of them are taken before it is refused.
    ///
    /// ```
    /// // 0 - 1 - 3   2
    /// let forest = succinct_ett::LabeledForest::from_edges(4, [(0, 1), (3, 1)])?;
    /// assert_eq!(forest.tree_count(), 2);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooManyVertices`]; for the first edge that [`link`](Self::link) would refuse,
    /// [`Error::UnknownVertex`], [`Error::SelfLoop`] or [`Error::WouldCycle`].
    pub fn from_edges(vertices: u32, edges: impl IntoIterator<Item = (u32, u32)>) -> Result<Self, Error> {
        Self::from_edges_with_lengths(vertices, edges.into_iter().map(|(u, v)| (u, v, None)))
    }

    /// As [`from_edges`](Self::from_edges), where each edge comes with an `f64` length or an `Option` of one.
    /// Lengths take 16 more bytes a vertex of working space.
    ///
    /// ```
    /// let forest = succinct_ett::LabeledForest::from_edges_with_lengths(3, [(0, 1, 0.5), (2, 1, 4.0)])?;
    /// assert_eq!(forest.path_length(0, 2)?, 4.5);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`from_edges`](Self::from_edges), [`Error::LengthNotFinite`], [`Error::LengthTooLarge`].
    pub fn from_edges_with_lengths(
        vertices: u32,
        edges: impl IntoIterator<Item = (u32, u32, impl Into<Option<f64>>)>,
    ) -> Result<Self, Error> {
        Self::new().filled(vertices, edges.into_iter().map(|(u, v, length)| (u, v, length.into())))
    }

    /// Gives an empty forest its vertices and edges.
    pub(crate) fn filled(
        self,
        vertices: u32,
        mut edges: impl Iterator<Item = (u32, u32, Option<f64>)>,
    ) -> Result<Self, Error> {
        let mut forest = self;
        forest.engine.ensure_room_for(vertices.into())?;
        let steps = Vec::with_capacity(2 * edges.size_hint().0.min(vertices as usize));
        let mut list = EdgeList { vertices, steps, lengths: Vec::new() };
        let listed = edges.try_for_each(|(u, v, length)| list.push(u, v, length));
        let EdgeList { mut steps, lengths, .. } = list;
        let tours =
            listed.is_ok().then(|| EdgeTours::of(&mut steps, vertices, !lengths.is_empty())).flatten();
        let Some(tours) = tours else {
            return Err(first_cycle(&steps, vertices).or(listed.err()).expect("some edge was refused"));
        };
        drop(steps);

        if !lengths.is_empty() {
            forest.engine.ensure_room(vertices.into(), true)?;
            forest.engine.add_lengths();
        }
        forest.engine.extend_ids(vertices);
        forest.engine.with_bound_for(vertices.into(), |engine| {
            add_trees(engine, &tours, &lengths)?;
            for vertex in 0..vertices {
                if engine.by_id().home(vertex).is_err() {
                    engine.plant_lone(vertex);
                }
            }
            Ok(())
        })?;
        forest.shrink_to_fit();
        Ok(forest)
    }

    /// A forest in which vertex `i` hangs from the `i`th parent, or is a root if that is `None`. Costs as much as
    /// [`from_edges`](Self::from_edges), to which it gives the edges in the order of the children.
    ///
    /// ```
    /// // 1 - 0 - 2
    /// let tree = succinct_ett::LabeledForest::from_parents(&[None, Some(0), Some(0)])?;
    /// assert_eq!(tree.distance(1, 2)?, 2);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`from_edges`](Self::from_edges).
    #[inline]
    pub fn from_parents(parents: &[Option<u32>]) -> Result<Self, Error> {
        let edges = (0..).zip(parents).filter_map(|(child, &parent)| Some((child, parent?)));
        Self::from_edges(u32::try_from(parents.len()).unwrap_or(u32::MAX), edges)
    }
}
