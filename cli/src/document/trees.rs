//! A labeled forest that stays mapped until it is edited, and has no values until one is set.

use bytes::Bytes;
use succinct_ett::{LabeledForest, NoValues, Sum};
use succinct_ett_snapshot::{LabeledSnapshot, StoredMonoid};

use crate::error::Result;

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
            $crate::document::Trees::Plain($forest) => $body,
            $crate::document::Trees::Valued($forest) => $body,
            $crate::document::Trees::MappedPlain(snapshot) => {
                let $forest = &snapshot.view();
                $body
            }
            $crate::document::Trees::MappedValued(snapshot) => {
                let $forest = &snapshot.view();
                $body
            }
        }
    };
}

pub(crate) use with_forest;

pub enum Thawed<'a> {
    Plain(&'a mut LabeledForest),
    Valued(&'a mut LabeledForest<Sum>),
}

impl Trees {
    pub fn thaw(&mut self) -> Result<Thawed<'_>> {
        match self {
            Self::Plain(forest) => return Ok(Thawed::Plain(forest)),
            Self::Valued(forest) => return Ok(Thawed::Valued(forest)),
            Self::MappedPlain(snapshot) => *self = Self::Plain(snapshot.view().to_heap()),
            Self::MappedValued(snapshot) => *self = Self::Valued(snapshot.view().to_heap()),
        }
        self.thaw()
    }

    pub fn thaw_with_values(&mut self) -> Result<&mut LabeledForest<Sum>> {
        if let Thawed::Plain(forest) = self.thaw()? {
            *self = Self::Valued(std::mem::take(forest).with_values(|_| 0));
        }
        match self {
            Self::Valued(forest) => Ok(forest),
            _ => unreachable!("a thawed forest is plain or valued"),
        }
    }
}

/// The monoids that scripts run on. Without values, every sum is 0.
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
