//! What this project's other crates and macros need. It is not public API, and any release may change it.

use bytemuck::Pod;

use crate::arena::{Borrowed, Storage, StorageMut};
pub use crate::arena::{Fixed, SECTIONS};
use crate::engine::Engine;
pub use crate::engine::PathSum;
pub use crate::engine::capacity::{Capacity, Options};
pub use crate::parens::{Found, Kernels, Tree, Unmatched};
use crate::parens::{length_from, units_of, units_to_f64};
#[cfg(feature = "alloc")]
pub use crate::sets::DisjointSets;
use crate::weighted::Steps;
#[cfg(all(feature = "_count-work", debug_assertions))]
pub use crate::work::work;
use crate::{
    Error, Forest, Graph, GraphStorage, GraphStorageMut, LabeledForest, Monoid, PlaneGraph, Position,
    WeightedForest,
};

/// A forest whose arenas can be written out, and read again in place.
pub trait Sections {
    /// The bytes in each section.
    fn section_lengths(&self) -> [u64; SECTIONS];

    /// Passes a section to `write`, piece by piece.
    fn write_section<E>(
        &self,
        section: usize,
        write: &mut impl FnMut(&[u8]) -> Result<(), E>,
    ) -> Result<(), E>;
}

/// A forest or graph over borrowed sections.
pub trait FromSections<'a>: Sized {
    /// A view, unless a section is not a whole number of aligned records. Nothing else is checked.
    fn from_sections(sections: [&'a [u8]; SECTIONS]) -> Option<Self>;
}

/// A forest or graph that can be updated, made from the view `V`.
pub trait Thaw<V>: Sized {
    /// As `to_heap`, or in fixed storage as `copy_from`.
    fn thaw(view: &V) -> Result<Self, Error>;
}

macro_rules! sections_of {
    ($name:ident<$($monoid:ident)?> in $storage:ident $(, $field:ident)?: |$sections:ident| $view:expr) => {
        impl<$($monoid: Monoid<Value: Pod, Aggregate: Pod>,)? S: $storage> Sections for $name<$($monoid,)? S> {
            fn section_lengths(&self) -> [u64; SECTIONS] {
                self$(.$field)?.section_lengths()
            }

            fn write_section<E>(&self, section: usize, write: &mut impl FnMut(&[u8]) -> Result<(), E>) -> Result<(), E> {
                self$(.$field)?.write_section(section, write)
            }
        }

        impl<'a, $($monoid: Monoid<Value: Pod, Aggregate: Pod>)?> FromSections<'a> for $name<$($monoid,)? Borrowed<'a>> {
            fn from_sections($sections: [&'a [u8]; SECTIONS]) -> Option<Self> {
                $view
            }
        }
    };
}

sections_of!(Forest<> in Storage, engine: |sections| Some(Self { engine: Engine::from_sections(sections)? }));
sections_of!(LabeledForest<M> in Storage, engine: |sections| Some(Self { engine: Engine::from_sections(sections)? }));
sections_of!(WeightedForest<> in Storage, steps: |sections| Some(Self { steps: Steps::from_sections(sections)? }));
sections_of!(PlaneGraph<> in Storage, parts: |sections| Some(Self { parts: crate::plane::Parts::from_sections(sections)? }));
sections_of!(Graph<M> in GraphStorage: |sections| Self::over_sections(sections));

impl<S: StorageMut> Thaw<Forest<Borrowed<'_>>> for Forest<S> {
    fn thaw(view: &Forest<Borrowed<'_>>) -> Result<Self, Error> {
        view.engine.thawed().map(|engine| Self { engine })
    }
}

impl<M: Monoid, S: StorageMut> Thaw<LabeledForest<M, Borrowed<'_>>> for LabeledForest<M, S> {
    fn thaw(view: &LabeledForest<M, Borrowed<'_>>) -> Result<Self, Error> {
        view.engine.thawed().map(|engine| Self { engine })
    }
}

impl<S: StorageMut> Thaw<WeightedForest<Borrowed<'_>>> for WeightedForest<S> {
    fn thaw(view: &WeightedForest<Borrowed<'_>>) -> Result<Self, Error> {
        let mut forest = Self::empty();
        forest.copy_from(view).map(|()| forest)
    }
}

impl<M: Monoid, S: GraphStorageMut> Thaw<Graph<M, Borrowed<'_>>> for Graph<M, S> {
    fn thaw(view: &Graph<M, Borrowed<'_>>) -> Result<Self, Error> {
        let mut graph = Self::empty();
        graph.copy_from(view).map(|()| graph)
    }
}

impl<S: StorageMut> Thaw<PlaneGraph<Borrowed<'_>>> for PlaneGraph<S> {
    fn thaw(view: &PlaneGraph<Borrowed<'_>>) -> Result<Self, Error> {
        let mut graph = Self::empty();
        match S::INLINE {
            true => graph.copy_from(view)?,
            false => graph.parts = crate::plane::Parts::copy_of(&view.parts),
        }
        Ok(graph)
    }
}

/// A forest or graph that can take the contents of a view `V` that nobody has checked.
pub trait CheckedCopy<V> {
    /// As `copy_from`, after checking the invariants of all that this reads.
    fn check_and_copy(&mut self, view: &V) -> Result<(), Error>;
}

macro_rules! checked_copy {
    ($name:ident<$($monoid:ident)?> in $storage:ident: |$view:ident| $check:expr) => {
        impl<$($monoid: Monoid,)? S: $storage> CheckedCopy<$name<$($monoid,)? Borrowed<'_>>> for $name<$($monoid,)? S> {
            fn check_and_copy(&mut self, $view: &$name<$($monoid,)? Borrowed<'_>>) -> Result<(), Error> {
                $check.and_then(|()| self.copy_from($view))
            }
        }
    };
}

checked_copy!(Forest<> in StorageMut: |view| view.engine.check_for::<S::Features>());
checked_copy!(LabeledForest<M> in StorageMut: |view| view.engine.check_for::<S::Features>());
checked_copy!(WeightedForest<> in StorageMut: |view| view.check_invariants());
checked_copy!(PlaneGraph<> in StorageMut: |view| view.check_invariants());
checked_copy!(Graph<M> in GraphStorageMut: |view| view.check_for::<S::Features>());

/// An empty graph with this cluster bound, whose searches get no credit. Small tests reach high levels with it.
#[cfg(feature = "alloc")]
pub fn strained_graph<M: Monoid>(bound: u32) -> Result<Graph<M>, Error> {
    let mut graph = Graph::with_cluster_bound(bound)?;
    withhold_credit(&mut graph);
    Ok(graph)
}

/// Makes a graph raise an edge to a higher level whenever it may.
#[cfg(feature = "alloc")]
pub fn withhold_credit<M: Monoid>(graph: &mut Graph<M>) {
    graph.withhold_credit();
}

/// How many levels a graph has now.
#[cfg(feature = "alloc")]
pub fn levels<M: Monoid>(graph: &Graph<M>) -> usize {
    graph.levels()
}

/// Starts a transaction that keeps its edits for a journal.
#[cfg(feature = "alloc")]
pub fn begin_keeping_edits<F: crate::Editable>(subject: &mut F) -> crate::Transaction<'_, F> {
    crate::Transaction::new(subject, true)
}

/// The edits that would make the updates of such a transaction again, with nothing left to choice.
#[cfg(feature = "alloc")]
pub fn kept_edits<'t, F: crate::Editable>(
    transaction: &'t mut crate::Transaction<'_, F>,
) -> &'t [crate::Edit<F::Value>] {
    transaction.edits()
}

/// Whether a monoid has panicked in the transaction, which may have left its forest or graph broken.
#[cfg(feature = "alloc")]
pub fn is_interrupted<F: crate::Editable>(transaction: &mut crate::Transaction<'_, F>) -> bool {
    transaction.is_interrupted()
}

/// Commits a transaction that cannot be moved out of its owner.
#[cfg(feature = "alloc")]
pub fn keep_updates<F: crate::Editable>(transaction: &mut crate::Transaction<'_, F>) {
    transaction.keep_updates();
}

/// What tests, benchmarks and drawings see of the two forests with clusters.
pub trait Internals {
    /// A number for the cluster or pack that holds the step. Any update may change it.
    fn cluster_of(&self, step: Position) -> Result<u32, Error>;

    /// Chooses the portable kernels, or again the fastest that the processor has.
    fn use_portable_kernel(&mut self, portable: bool);
}

macro_rules! internals_of {
    ([$($generics:tt)*] $forest:ty) => {
        impl<$($generics)*> Internals for $forest {
            fn cluster_of(&self, step: Position) -> Result<u32, Error> {
                Ok(self.engine.resolve(step)?.block)
            }

            fn use_portable_kernel(&mut self, portable: bool) {
                self.engine.set_kernels(Kernels::new(portable));
            }
        }
    };
}

internals_of!([S: Storage] Forest<S>);
internals_of!([M: Monoid, S: Storage] LabeledForest<M, S>);

/// A step that leads away from the root.
#[derive(Clone, Copy)]
pub struct Descent {
    /// The vertex that it enters.
    pub vertex: u32,
    /// The length of its edge.
    pub length: Option<f64>,
    /// As by [`Internals::cluster_of`].
    pub cluster: u32,
}

/// Each step of the tour from `corner`, and `None` for one that leads back towards its vertex.
pub fn descents<M: Monoid, S: Storage>(
    forest: &LabeledForest<M, S>,
    corner: Position,
) -> Result<impl Iterator<Item = Option<Descent>>, Error> {
    let engine = &forest.engine;
    Ok(engine.tours().oriented_steps(engine.resolve(corner)?).map(|(step, leads_away)| {
        leads_away.then(|| Descent {
            vertex: engine.tours().vertex_after(step),
            length: length_from(engine.tours().blocks.length_at(step.address())),
            cluster: step.block,
        })
    }))
}

/// Whether any edge may have a length. O(1).
pub fn may_have_lengths<M: Monoid, S: Storage>(forest: &LabeledForest<M, S>) -> bool {
    forest.engine.has_lengths()
}

impl PathSum {
    /// The path of one edge, whose length a forest has accepted.
    #[inline]
    pub fn of_edge(length: Option<f64>) -> Self {
        Self { edges: 1, units: length.map_or(0, |length| units_of(length.to_bits())) }
    }

    /// The `f64` that is nearest to its length.
    #[inline]
    pub fn length(self) -> f64 {
        units_to_f64(self.units)
    }
}

/// The `distance` and the `path_length` before its rounding, at the cost of the latter.
pub fn path_sum<M: Monoid, S: Storage>(
    forest: &LabeledForest<M, S>,
    u: u32,
    v: u32,
) -> Result<PathSum, Error> {
    forest.path_sum_of([u, v], forest.engine.corners([u, v]))
}

/// Writes the [`path_sum`] of each pair to `sums`, which is as long. It is a batch.
pub fn write_path_sums<M: Monoid, S: Storage>(
    forest: &LabeledForest<M, S>,
    pairs: &[[u32; 2]],
    sums: &mut [Result<PathSum, Error>],
) {
    forest.write_path_sums(pairs, sums);
}

/// Checks that a forest could hold `more` further vertices, and with `lengths` also lengths. O(1).
pub fn ensure_room<M: Monoid, S: Storage>(
    forest: &LabeledForest<M, S>,
    more: u64,
    lengths: bool,
) -> Result<(), Error> {
    forest.engine.ensure_room(forest.vertex_count().saturating_add(more), lengths || may_have_lengths(forest))
}

/// The stamp of a forest, which a snapshot keeps. Every link, cut, added or removed vertex and thaw changes it. O(1).
pub fn stamp_of_forest<M: Monoid, S: Storage>(forest: &LabeledForest<M, S>) -> u64 {
    stamp_of(&forest.engine)
}

/// The [stamp](stamp_of_forest) of a graph's spanning forest. O(1).
pub fn stamp_of_graph<M: Monoid, S: GraphStorage>(graph: &Graph<M, S>) -> u64 {
    stamp_of(graph.inner_tours())
}

/// The stamp is the third word of a snapshot's first section.
fn stamp_of<M: Monoid, S: Storage>(engine: &Engine<S, M, true>) -> u64 {
    let mut stamp = 0;
    let Ok(()) = engine.write_shape_section::<core::convert::Infallible>(0, &mut |state| {
        stamp = bytemuck::pod_read_unaligned(&state[16..24]);
        Ok(())
    });
    stamp
}
