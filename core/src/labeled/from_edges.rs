//! Building a `LabeledForest` from edges in any order.

use alloc::vec;
use alloc::vec::Vec;

use crate::engine::{Draft, checked_length};
use crate::parens::NO_LENGTH;
use crate::{Error, Heap, LabeledForest, NoValues};

const NONE: u32 = u32::MAX;

/// The embedding as steps: step `2 e` crosses edge `e` from its first end, and `2 e + 1` comes back.
struct Embedding {
    /// By vertex: the last step that leaves it.
    last: Vec<u32>,
    /// By step: the vertex that it leaves, and the next step that leaves that vertex.
    steps: Vec<[u32; 2]>,
    /// By vertex: its parent in a union-find forest, or for a root the complement of its rank.
    sets: Vec<u32>,
}

impl Embedding {
    fn set_of(&mut self, mut vertex: u32) -> u32 {
        let is_root = |entry: u32| entry > NONE / 2;
        loop {
            let parent = self.sets[vertex as usize];
            if is_root(parent) {
                return vertex;
            }
            let grandparent = self.sets[parent as usize];
            if is_root(grandparent) {
                return parent;
            }
            self.sets[vertex as usize] = grandparent;
            vertex = grandparent;
        }
    }

    fn add_edge(&mut self, u: u32, v: u32) -> Result<(), Error> {
        if let Some(vertex) = [u, v].into_iter().find(|&vertex| vertex as usize >= self.last.len()) {
            return Err(Error::UnknownVertex { vertex });
        }
        let mut roots = [self.set_of(u) as usize, self.set_of(v) as usize];
        if roots[0] == roots[1] {
            return Err(if u == v { Error::SelfLoop { vertex: u } } else { Error::WouldCycle { u, v } });
        }
        roots.sort_unstable_by_key(|&root| self.sets[root]);
        self.sets[roots[0]] -= u32::from(self.sets[roots[0]] == self.sets[roots[1]]);
        self.sets[roots[1]] = roots[0] as u32;

        for vertex in [u, v] {
            let step = self.steps.len() as u32;
            let first = match core::mem::replace(&mut self.last[vertex as usize], step) {
                NONE => step,
                last => core::mem::replace(&mut self.steps[last as usize][1], step),
            };
            self.steps.push([vertex, first]);
        }
        Ok(())
    }
}

impl LabeledForest<NoValues, Heap> {
    /// A forest on the ids `0..vertices`. Around each vertex, the edges are in the order given.
    /// O(*n* α(*n*)), with 24 bytes a vertex of working space.
    ///
    /// # Errors
    /// [`Error::TooManyVertices`]; for the first edge that [`link`](Self::link) would refuse,
    /// [`Error::UnknownVertex`], [`Error::SelfLoop`] or [`Error::WouldCycle`].
    pub fn from_edges(vertices: u32, edges: impl IntoIterator<Item = (u32, u32)>) -> Result<Self, Error> {
        Self::from_edges_with_lengths(vertices, edges.into_iter().map(|(u, v)| (u, v, None)))
    }

    /// As [`from_edges`](Self::from_edges), where each edge comes with an `f64` length or an `Option` of one.
    /// Lengths take 8 more bytes a vertex of working space.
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
        let mut forest = Self::new();
        forest.engine.ensure_room_for(vertices.into())?;
        let count = vertices as usize;
        let mut embedding = Embedding { last: vec![NONE; count], steps: Vec::new(), sets: vec![NONE; count] };
        let mut lengths = Vec::new();
        for (edge, (u, v, length)) in edges.into_iter().enumerate() {
            if let Some(length) = length.into() {
                lengths.resize(edge, NO_LENGTH);
                lengths.push(checked_length(length)?);
            }
            embedding.add_edge(u, v)?;
        }
        if !lengths.is_empty() {
            forest.engine.ensure_room_with_lengths(vertices.into())?;
            forest.engine.add_lengths();
        }
        let Embedding { last, mut steps, .. } = embedding;

        forest.engine.extend_ids(vertices);
        for root in 0..vertices {
            if forest.contains(root) {
                continue;
            }
            let mut draft = Draft::new(&mut forest.engine);
            draft.open(Some(root))?;
            // A step that was taken forgets its vertex. So the tour ends at one, and one's reverse closes.
            let mut step = steps.get(last[root as usize] as usize).map_or(NONE, |&[_, first]| first) as usize;
            while steps.get(step).is_some_and(|&[vertex, _]| vertex != NONE) {
                let [head, next] = steps[step ^ 1];
                match head {
                    NONE => draft.close()?,
                    _ => {
                        _ = draft
                            .open_under(Some(head), lengths.get(step / 2).copied().unwrap_or(NO_LENGTH))?
                    }
                }
                steps[step][0] = NONE;
                step = next as usize;
            }
            draft.close()?;
            draft.finish()?;
        }
        forest.shrink_to_fit();
        Ok(forest)
    }

    /// A forest in which vertex `i` hangs from the `i`th parent, or is a root if that is `None`. Costs as much as
    /// [`from_edges`](Self::from_edges), to which it gives the edges in the order of the children.
    ///
    /// # Errors
    /// Those of [`from_edges`](Self::from_edges).
    pub fn from_parents(parents: &[Option<u32>]) -> Result<Self, Error> {
        let edges = (0..).zip(parents).filter_map(|(child, &parent)| Some((child, parent?)));
        Self::from_edges(u32::try_from(parents.len()).unwrap_or(u32::MAX), edges)
    }
}
