//! Storage inside the forest's own value, in heapless's vectors.

use core::marker::PhantomData;
use core::ops::Deref;

use heapless::VecView;

use super::storage::{Backing, Limits, With, Writable};
use super::{Buffer, GuestEdge, Item, SortedEdges};

/// Storage inside the forest value. Only [`fixed!`](crate::fixed) names it, as its parameters may change. They are the fields of
/// [`Capacity`](crate::raw::Capacity).
#[derive(Clone, Copy, Debug)]
pub struct Fixed<
    const VERTICES: usize,
    const BOUND: usize,
    const WORDS: usize,
    const BLOCKS: usize,
    const NODES: usize,
    const FINGER_SLOTS: usize,
    const IDS: usize,
    const SCRATCH: usize,
    const GUEST_EDGES: usize,
    const SIZE_CLASSES: usize,
    const FAR_ENDS: usize,
    const PATH_INDEX: bool,
    const LENGTHS: bool,
    const FINGERS: bool,
    const CLUSTERS: bool,
    const FREE_LISTS: bool,
>(());

/// Whether fixed storage was declared with something that it can do without.
pub struct Declared<const IS_DECLARED: bool>;

pub trait Optional {
    type Buffer<T: Item, const N: usize>: Buffer<Item = T, Permit = ()>;
}

impl Optional for Declared<true> {
    type Buffer<T: Item, const N: usize> = heapless::Vec<T, N>;
}

impl Optional for Declared<false> {
    type Buffer<T: Item, const N: usize> = Absent<T>;
}

type OnlyIf<const IS_DECLARED: bool, T, const N: usize> = <Declared<IS_DECLARED> as Optional>::Buffer<T, N>;

/// Fixed storage, with the one arena that only a graph has.
pub trait FixedBacking: Writable<Permit = ()> {
    type FarEnds: Buffer<Item = u32, Permit = ()>;
}

/// Implements a trait for [`Fixed`] with any parameters.
macro_rules! impl_for_fixed {
    ($trait:ident { $($body:tt)* }) => {
        impl_for_fixed! {
            $trait { $($body)* }
            [VERTICES BOUND WORDS BLOCKS NODES FINGER_SLOTS IDS SCRATCH GUEST_EDGES SIZE_CLASSES FAR_ENDS]
            [PATH_INDEX LENGTHS FINGERS CLUSTERS FREE_LISTS]
        }
    };
    ($trait:ident { $($body:tt)* } [$($size:ident)*] [$($feature:ident)*]) => {
        impl<$(const $size: usize,)* $(const $feature: bool,)*> $trait for Fixed<$($size,)* $($feature,)*>
        where
            $(Declared<$feature>: Optional,)*
        {
            $($body)*
        }
    };
}

impl_for_fixed! {
    Backing {
        type Permit = ();
        type Words<T: Item> = heapless::Vec<T, WORDS>;
        type Blocks<T: Item> = heapless::Vec<T, BLOCKS>;
        type Nodes<T: Item> = OnlyIf<CLUSTERS, T, NODES>;
        type Fingers<T: Item> = OnlyIf<FINGERS, T, FINGER_SLOTS>;
        type Ids<T: Item> = heapless::Vec<T, IDS>;
        type Scratch<T: Item> = heapless::Vec<T, SCRATCH>;
        type Shares<T: Item> = OnlyIf<PATH_INDEX, T, NODES>;
        type SharedLengths<T: Item> = OnlyIf<LENGTHS, T, NODES>;
        type FreeLists<T: Item> = OnlyIf<FREE_LISTS, T, SIZE_CLASSES>;
        type Edges = SortedEdges<OnlyIf<CLUSTERS, GuestEdge, GUEST_EDGES>>;
        type Features = With<PATH_INDEX, LENGTHS, FINGERS, CLUSTERS, FREE_LISTS>;
        const LIMITS: Limits = Limits {
            vertices: VERTICES as u64,
            fingers: FINGER_SLOTS as u32 - 1,
            edges: (FAR_ENDS / 2) as u32,
            cluster_bound: BOUND as u32,
        };
        const INLINE: bool = true;
        // The updates of one pack take less code than lending would.
        const LENDS: bool = CLUSTERS;
    }
}

impl_for_fixed! {
    Writable { const PERMIT: () = (); }
}

impl_for_fixed! {
    FixedBacking { type FarEnds = heapless::Vec<u32, FAR_ENDS>; }
}

/// This takes a view, so that it is compiled once for all capacities.
pub(super) fn set_len<T: Item>(items: &mut VecView<T>, len: usize, fill: T) {
    assert!(items.resize(len, fill).is_ok(), "fixed arenas are sized for the worst case");
}

impl<T: Item, const N: usize> Buffer for heapless::Vec<T, N> {
    type Item = T;
    type Permit = ();
    const EMPTY: Self = Self::new();

    fn limit(&self) -> usize {
        N
    }

    fn reserved(&self) -> usize {
        N
    }

    #[inline]
    fn edit(&mut self, (): ()) -> &mut [T] {
        self
    }

    #[inline]
    fn set_len(&mut self, len: usize, fill: T, (): ()) {
        set_len(self, len, fill);
    }

    #[inline]
    fn as_view(&mut self) -> Option<&mut VecView<T>> {
        Some(self)
    }
}

/// An arena that fixed storage was declared without. It takes no memory.
#[derive(Clone)]
pub struct Absent<T>(PhantomData<T>);

impl<T> Deref for Absent<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &[]
    }
}

impl<T: Item> Buffer for Absent<T> {
    type Item = T;
    type Permit = ();
    const EMPTY: Self = Self(PhantomData);

    fn reserved(&self) -> usize {
        0
    }

    fn edit(&mut self, (): ()) -> &mut [T] {
        &mut []
    }

    fn set_len(&mut self, len: usize, _: T, (): ()) {
        assert!(len == 0, "an absent arena stays empty");
    }
}
