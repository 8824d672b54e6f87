//! A labeled forest that stays mapped until it is edited, and has no values until one is set.

use bytes::Bytes;
use succinct_ett::{LabeledForest, NoValues, Sum};
use succinct_ett_snapshot::{LabeledSnapshot, StoredMonoid};

#[derive(Clone)]
pub enum Trees {
    Plain(LabeledForest),
    Valued(LabeledForest<Sum>),
    MappedPlain(LabeledSnapshot<Bytes, NoValues>),
    MappedValued(LabeledSnapshot<Bytes, Sum>),
}

/// Evaluates `$body` with `$forest` borrowing the forest, whichever of its four types that has.
macro_rules! with_forest {
    ($trees:expr, |$forest:ident| $body:expr) => {
        match $trees {
            $crate::storage::Trees::Plain($forest) => $body,
            $crate::storage::Trees::Valued($forest) => $body,
            $crate::storage::Trees::MappedPlain(snapshot) => {
                let $forest = &snapshot.view();
                $body
            }
            $crate::storage::Trees::MappedValued(snapshot) => {
                let $forest = &snapshot.view();
                $body
            }
        }
    };
}

/// As `with_forest`, with `$forest` on the heap and mutable.
macro_rules! with_thawed {
    ($trees:expr, |$forest:ident| $body:expr) => {
        match $trees.thaw() {
            $crate::storage::Thawed::Plain($forest) => $body,
            $crate::storage::Thawed::Valued($forest) => $body,
        }
    };
}

pub(crate) use {with_forest, with_thawed};

pub enum Thawed<'a> {
    Plain(&'a mut LabeledForest),
    Valued(&'a mut LabeledForest<Sum>),
}

impl Default for Trees {
    fn default() -> Self {
        Self::Plain(LabeledForest::new())
    }
}

impl Trees {
    pub fn has_values(&self) -> bool {
        matches!(self, Self::Valued(_) | Self::MappedValued(_))
    }

    /// `None` in a forest without values.
    #[inline]
    pub fn value(&self, vertex: u32) -> Option<i64> {
        match self {
            Self::Valued(forest) => forest.value(vertex).ok(),
            Self::MappedValued(snapshot) => snapshot.view().value(vertex).ok(),
            Self::Plain(_) | Self::MappedPlain(_) => None,
        }
    }

    /// Copies a mapped forest to the heap, where it can be edited.
    pub fn thaw(&mut self) -> Thawed<'_> {
        match self {
            Self::Plain(forest) => return Thawed::Plain(forest),
            Self::Valued(forest) => return Thawed::Valued(forest),
            Self::MappedPlain(snapshot) => *self = Self::Plain(snapshot.view().to_heap()),
            Self::MappedValued(snapshot) => *self = Self::Valued(snapshot.view().to_heap()),
        }
        self.thaw()
    }

    pub fn thaw_with_values(&mut self) -> &mut LabeledForest<Sum> {
        if let Thawed::Plain(forest) = self.thaw() {
            *self = Self::Valued(std::mem::take(forest).with_values(|_| 0));
        }
        match self {
            Self::Valued(forest) => forest,
            _ => unreachable!("a thawed forest is plain or valued"),
        }
    }
}

/// The two monoids that a named forest can have. In a forest without values, every sum is 0.
pub trait Summed: StoredMonoid {
    fn total(aggregate: Self::Aggregate) -> i128;
}

impl Summed for NoValues {
    fn total((): ()) -> i128 {
        0
    }
}

impl Summed for Sum {
    fn total(sum: i128) -> i128 {
        sum
    }
}
