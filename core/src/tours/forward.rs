//! Gives each public type the trait, and the methods of its own that work without importing it.

use core::fmt::Debug;

use super::{EulerTours, Sealed};
use crate::arena::Storage;
use crate::engine::Engine;
use crate::weighted::Steps;
use crate::{
    Error, Forest, Graph, GraphStorage, Handle, LabeledForest, MemoryReport, Monoid, NoValues, Position,
    WeightedForest,
};

/// Passes `then` the signatures of the queries on steps.
macro_rules! step_queries {
    ($then:ident!($($given:tt)*), $step:ty) => {
        $then!($($given)*
            #[must_use] "The number of vertices." vertex_count() -> u64;
            #[must_use] "The number of trees, isolated vertices included." tree_count() -> u64;
            "One corner of each tree." trees() -> impl Iterator<Item = $step> + Clone + Debug;
            "Whether this is the corner of an isolated vertex." is_isolated(corner: $step) -> Result<bool, Error>;
            "The next step of the tour." next(step: $step) -> Result<$step, Error>;
            "The previous step of the tour." prev(step: $step) -> Result<$step, Error>;
            "The step that crosses the same edge the other way." reverse(step: $step) -> Result<$step, Error>;
            "The next step that leaves the same vertex." next_around(step: $step) -> Result<$step, Error>;
            "The previous step that leaves the same vertex." prev_around(step: $step) -> Result<$step, Error>;
            "The step that lies `by` steps further on." advance(step: $step, by: i64) -> Result<$step, Error>;
            "How far `to` lies after `from` in the tour." steps_between(from: $step, to: $step) -> Result<u64, Error>;
            "How many vertices lie behind a step and ahead of it." side_sizes(step: $step) -> Result<(u64, u64), Error>;
            "Each step of the tour once." tour(first: $step) -> Result<impl Iterator<Item = $step> + Clone + Debug, Error>;
            "Each step that leaves a vertex." around(first: $step) -> Result<impl Iterator<Item = $step> + Clone + Debug, Error>;
        );
    };
}

macro_rules! own_methods {
    ($($(#[$attribute:meta])* $summary:literal $name:ident($($argument:ident: $kind:ty),*) -> $result:ty;)*) => {$(
        #[doc = concat!($summary, " [`EulerTours::", stringify!($name), "`] has the details, cost and errors.")]
        #[inline]
        $(#[$attribute])*
        pub fn $name(&self, $($argument: $kind),*) -> $result {
            EulerTours::$name(self, $($argument),*)
        }
    )*};
}

macro_rules! trait_methods {
    ($($(#[$attribute:meta])* $summary:literal $name:ident($($argument:ident: $kind:ty),*) -> $result:ty;)*) => {$(
        #[inline]
        fn $name(&self, $($argument: $kind),*) -> $result {
            EulerTours::$name(self.inner_tours(), $($argument),*)
        }
    )*};
}

macro_rules! tours_of {
    ([$($generics:tt)*] $owner:ty, $step:ty, $($whole:tt)*) => {
        impl<$($generics)*> Sealed for $owner {}

        impl<$($generics)*> EulerTours for $owner {
            type Step = $step;

            step_queries!(trait_methods!(
                "" same_tree(a: $step, b: $step) -> Result<bool, Error>;
                "" tree_size_at(corner: $step) -> Result<u64, Error>;
            ), $step);
            $($whole)*
        }
    };
}

macro_rules! forest {
    ([$($generics:tt)*] $forest:ty, $step:ty, $field:ident: $inner:ty) => {
        tours_of!([$($generics)*] $forest, $step, trait_methods!(
            "" edge_count() -> u64;
            "" memory() -> MemoryReport;
            "" check_invariants() -> Result<(), Error>;
        ););

        impl<$($generics)*> $forest {
            /// Behind an `impl Trait`, its iterators would not be known to be `Send`.
            #[inline]
            pub(crate) fn inner_tours(&self) -> &$inner {
                &self.$field
            }

            step_queries!(own_methods!(
                #[must_use] "The number of edges." edge_count() -> u64;
                #[must_use] "The memory that the forest takes." memory() -> MemoryReport;
                "Checks every invariant." check_invariants() -> Result<(), Error>;
            ), $step);
        }
    };
}

forest!([S: Storage] Forest<S>, Position, engine: Engine<S, NoValues, false>);
forest!([M: Monoid, S: Storage] LabeledForest<M, S>, Position, engine: Engine<S, M, true>);
forest!([S: Storage] WeightedForest<S>, Handle, steps: Steps<S>);

tours_of!([M: Monoid, S: GraphStorage] Graph<M, S>, Position,
    fn edge_count(&self) -> u64 {
        self.edge_count()
    }

    fn memory(&self) -> MemoryReport {
        self.memory()
    }

    fn check_invariants(&self) -> Result<(), Error> {
        self.check_invariants()
    }
);
