//! What this project's other crates and macros need. It is not public API, and any release may change it.

use bytemuck::Pod;

use crate::arena::{Borrowed, Storage};
pub use crate::arena::{Fixed, SECTIONS};
use crate::engine::Engine;
pub use crate::engine::capacity::{Capacity, Options};
use crate::parens::length_from;
pub use crate::parens::{Found, Kernels, Tree, Unmatched};
use crate::weighted::Steps;
#[cfg(all(feature = "count-work", debug_assertions))]
pub use crate::work::work;
use crate::{Error, Forest, Graph, GraphStorage, LabeledForest, Monoid, Position, WeightedForest};

/// A forest whose arenas can be written out, and read again in place.
pub trait Sections {
    /// The same kind of forest, over borrowed sections.
    type View<'a>: Sections;

    /// The bytes in each section.
    fn section_lengths(&self) -> [u64; SECTIONS];

    /// Passes a section to `write`, piece by piece.
    fn write_section<E>(
        &self,
        section: usize,
        write: &mut impl FnMut(&[u8]) -> Result<(), E>,
    ) -> Result<(), E>;

    /// A view, unless a section is not a whole number of aligned records. Nothing else is checked.
    fn view(sections: [&[u8]; SECTIONS]) -> Option<Self::View<'_>>;

    /// The full invariant check.
    fn check(&self) -> Result<(), Error>;
}

macro_rules! sections_of {
    ([$($generics:tt)*] $forest:ty, $view:ty, $field:ident: $inner:ident) => {
        impl<$($generics)*> Sections for $forest {
            type View<'a> = $view;

            fn section_lengths(&self) -> [u64; SECTIONS] {
                self.$field.section_lengths()
            }

            fn write_section<E>(&self, section: usize, write: &mut impl FnMut(&[u8]) -> Result<(), E>) -> Result<(), E> {
                self.$field.write_section(section, write)
            }

            fn view(sections: [&[u8]; SECTIONS]) -> Option<Self::View<'_>> {
                Some(Self::View { $field: $inner::from_sections(sections)? })
            }

            fn check(&self) -> Result<(), Error> {
                self.check_invariants()
            }
        }
    };
}

sections_of!([S: Storage] Forest<S>, Forest<Borrowed<'a>>, engine: Engine);
sections_of!([S: Storage] WeightedForest<S>, WeightedForest<Borrowed<'a>>, steps: Steps);
sections_of!(
    [M: Monoid<Value: Pod, Aggregate: Pod>, S: Storage] LabeledForest<M, S>,
    LabeledForest<M, Borrowed<'a>>,
    engine: Engine
);

impl<M: Monoid<Value: Pod, Aggregate: Pod>, S: GraphStorage> Sections for Graph<M, S> {
    type View<'a> = Graph<M, Borrowed<'a>>;

    fn section_lengths(&self) -> [u64; SECTIONS] {
        self.section_lengths()
    }

    fn write_section<E>(
        &self,
        section: usize,
        write: &mut impl FnMut(&[u8]) -> Result<(), E>,
    ) -> Result<(), E> {
        self.write_section(section, write)
    }

    fn view(sections: [&[u8]; SECTIONS]) -> Option<Self::View<'_>> {
        Graph::from_sections(sections)
    }

    fn check(&self) -> Result<(), Error> {
        self.check_invariants()
    }
}

/// An empty graph with this cluster bound, whose searches get no credit. Small tests reach high levels with it.
#[cfg(feature = "alloc")]
pub fn strained_graph<M: Monoid>(bound: u32) -> Result<Graph<M>, Error> {
    Graph::strained(bound)
}

/// How many levels a graph has now.
#[cfg(feature = "alloc")]
pub fn levels<M: Monoid>(graph: &Graph<M>) -> usize {
    graph.levels()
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
                self.engine.kernels.portable = portable;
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
    Ok(engine.oriented_steps(engine.resolve(corner)?).map(|(step, leads_away)| {
        leads_away.then(|| Descent {
            vertex: engine.vertex_after(step),
            length: length_from(engine.length_at(step.place())),
            cluster: step.block,
        })
    }))
}

/// Whether any edge may have a length. O(1).
pub fn may_have_lengths<M: Monoid, S: Storage>(forest: &LabeledForest<M, S>) -> bool {
    forest.engine.has_lengths()
}
