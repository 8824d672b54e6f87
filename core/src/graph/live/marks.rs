//! What a level keeps for each vertex, inside the values of its forest, so that searches skip the runs without any.

use core::marker::PhantomData;

use super::lists::Heads;
use crate::arena::NIL;
use crate::{LabeledForest, Monoid};

/// Set if all of the vertex's edges in the forest are also in the level above.
const RAISED: u32 = 1 << 31;

/// A user's value, with what the level keeps for the vertex. It is packed so that an 8-byte value gets no padding.
#[derive(Clone, Copy, Default)]
#[repr(C, packed(4))]
pub struct Mark<V: Copy> {
    /// The head of its list of spare edges, and [`RAISED`].
    word: u32,
    value: V,
}

impl<V: Copy> Mark<V> {
    pub fn new(head: u32, value: V) -> Self {
        Self { word: head, value }
    }

    pub fn with_value<W: Copy>(self, value: W) -> Mark<W> {
        Mark { word: self.word, value }
    }

    pub fn value(self) -> V {
        self.value
    }

    #[inline]
    pub fn head(self) -> u32 {
        self.word & !RAISED
    }

    #[inline]
    pub fn is_raised(self) -> bool {
        self.word & RAISED != 0
    }
}

/// The aggregate of some marks.
#[derive(Clone, Copy, PartialEq)]
pub struct Tally<A> {
    /// The vertices that have spare edges.
    pub with_spares: u32,
    /// The vertices without [`RAISED`].
    pub unraised: u32,
    pub values: A,
}

/// The monoid `M`, with marks beside its values.
pub struct Marked<M>(PhantomData<fn() -> M>);

impl<M: Monoid> Monoid for Marked<M> {
    type Value = Mark<M::Value>;
    type Aggregate = Tally<M::Aggregate>;
    const IDENTITY: Self::Aggregate = Tally { with_spares: 0, unraised: 0, values: M::IDENTITY };

    #[inline]
    fn lift(mark: Self::Value) -> Self::Aggregate {
        Tally {
            with_spares: (mark.head() != NIL).into(),
            unraised: (!mark.is_raised()).into(),
            values: M::lift(mark.value),
        }
    }

    #[inline]
    fn combine(left: Self::Aggregate, right: Self::Aggregate) -> Self::Aggregate {
        Tally {
            with_spares: left.with_spares + right.with_spares,
            unraised: left.unraised + right.unraised,
            values: M::combine(left.values, right.values),
        }
    }

    #[inline]
    fn uncombine(total: Self::Aggregate, part: Self::Aggregate) -> Option<Self::Aggregate> {
        Some(Tally {
            with_spares: total.with_spares - part.with_spares,
            unraised: total.unraised - part.unraised,
            values: M::uncombine(total.values, part.values)?,
        })
    }
}

pub fn set_raised<M: Monoid>(forest: &mut LabeledForest<Marked<M>>, vertex: u32, is_raised: bool) {
    let mark = forest.engine.values().get(vertex);
    if mark.is_raised() != is_raised {
        forest.set_value(vertex, Mark { word: mark.word ^ RAISED, ..mark }).expect("the vertex exists");
    }
}

impl<M: Monoid> Heads for LabeledForest<Marked<M>> {
    fn bound(&self) -> u32 {
        self.id_bound()
    }

    #[inline]
    fn head(&self, vertex: u32) -> u32 {
        self.engine.values().get(vertex).head()
    }

    #[inline]
    fn set_head(&mut self, vertex: u32, head: u32) {
        let old = self.engine.values().get(vertex);
        let new = Mark { word: old.word & RAISED | head, ..old };
        if (old.head() == NIL) == (head == NIL) {
            self.engine.set_equivalent_value(vertex, new);
        } else {
            self.set_value(vertex, new).expect("the vertex exists");
        }
    }
}
