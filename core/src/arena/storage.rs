//! Where a forest keeps its arenas.

use core::convert::Infallible;
use core::marker::PhantomData;

use super::{Absent, Buffer, EdgeIndex, GuestEdge, Item, SortedEdges};

/// Where a forest keeps its arenas: `Heap`, [`Borrowed`], or the fixed storage that
/// [`fixed!`](crate::fixed) declares. Every query works on every storage. This trait is sealed.
pub trait Storage: Backing {}

/// A [`Storage`] that can be updated: the heap or fixed storage. This trait is sealed.
pub trait StorageMut: Storage + Writable {}

impl<S: Backing> Storage for S {}

impl<S: Writable> StorageMut for S {}

/// What a storage can hold.
pub struct Limits {
    pub vertices: u64,
    pub fingers: u32,
    /// The cluster bound that the arenas were sized for, or 0 if they suit any.
    pub cluster_bound: u32,
}

impl Limits {
    const NONE: Self = Self { vertices: u64::MAX, fingers: u32::MAX - 1, cluster_bound: 0 };
}

/// What a storage has room for. It is a type, so that code which needs no more of the storage than this is shared between all
/// that agree on it. Fixed storage that has room for a feature always keeps it.
pub trait Features: Copy + 'static {
    const PATH_INDEX: bool;
    const LENGTHS: bool;
}

#[derive(Clone, Copy)]
pub struct With<const PATH_INDEX: bool, const LENGTHS: bool>;

impl<const PATH_INDEX: bool, const LENGTHS: bool> Features for With<PATH_INDEX, LENGTHS> {
    const PATH_INDEX: bool = PATH_INDEX;
    const LENGTHS: bool = LENGTHS;
}

/// The buffer type of each kind of arena.
pub trait Backing: Clone {
    type Permit: Copy;
    type Words<T: Item>: Buffer<Item = T, Permit = Self::Permit>;
    type Blocks<T: Item>: Buffer<Item = T, Permit = Self::Permit>;
    type Nodes<T: Item>: Buffer<Item = T, Permit = Self::Permit>;
    type Fingers<T: Item>: Buffer<Item = T, Permit = Self::Permit>;
    type Ids<T: Item>: Buffer<Item = T, Permit = Self::Permit>;
    type Scratch<T: Item>: Buffer<Item = T, Permit = Self::Permit>;
    type Shares<T: Item>: Buffer<Item = T, Permit = Self::Permit>;
    type SharedLengths<T: Item>: Buffer<Item = T, Permit = Self::Permit>;
    type Edges: EdgeIndex<Permit = Self::Permit>;
    type Features: Features;
    const LIMITS: Limits;
    /// Whether the arenas lie inside the forest value itself.
    const INLINE: bool = false;
    const IS_READ_ONLY: bool = false;
}

pub trait Writable: Backing {
    const PERMIT: Self::Permit;
}

/// Storage that grows and shrinks on the heap. It is the default, and needs the `alloc` feature.
///
/// As with `Vec`, a failed allocation aborts the process.
#[cfg(feature = "alloc")]
#[derive(Clone, Copy, Debug)]
pub struct Heap(());

#[cfg(feature = "alloc")]
impl Backing for Heap {
    type Permit = ();
    type Words<T: Item> = alloc::vec::Vec<T>;
    type Blocks<T: Item> = alloc::vec::Vec<T>;
    type Nodes<T: Item> = alloc::vec::Vec<T>;
    type Fingers<T: Item> = alloc::vec::Vec<T>;
    type Ids<T: Item> = alloc::vec::Vec<T>;
    type Scratch<T: Item> = alloc::vec::Vec<T>;
    type Shares<T: Item> = alloc::vec::Vec<T>;
    type SharedLengths<T: Item> = alloc::vec::Vec<T>;
    type Edges = super::edge_index::HashedEdges;
    type Features = With<true, true>;
    const LIMITS: Limits = Limits::NONE;
}

#[cfg(feature = "alloc")]
impl Writable for Heap {
    const PERMIT: () = ();
}

#[cfg(feature = "alloc")]
pub type DefaultStorage = Heap;

#[cfg(feature = "alloc")]
pub type DefaultStorageMut = Heap;

/// Without a heap, the default is read-only, so that trying to update such a forest does not compile.
#[cfg(not(feature = "alloc"))]
pub type DefaultStorage = Borrowed<'static>;

#[cfg(not(feature = "alloc"))]
pub type DefaultStorageMut = Fixed<0, 0, 0, 0, 0, 1, 0, 0, 0>;

/// Read-only storage in someone else's bytes, such as a mapped snapshot.
#[derive(Clone, Copy, Debug)]
pub struct Borrowed<'a>(PhantomData<&'a [u8]>);

impl<'a> Backing for Borrowed<'a> {
    type Permit = Infallible;
    type Words<T: Item> = &'a [T];
    type Blocks<T: Item> = &'a [T];
    type Nodes<T: Item> = &'a [T];
    type Fingers<T: Item> = &'a [T];
    type Ids<T: Item> = &'a [T];
    type Scratch<T: Item> = &'a [T];
    type Shares<T: Item> = &'a [T];
    type SharedLengths<T: Item> = &'a [T];
    type Edges = SortedEdges<&'a [GuestEdge]>;
    const IS_READ_ONLY: bool = true;
    type Features = With<true, true>;
    const LIMITS: Limits = Limits::NONE;
}

/// Storage inside the forest value. Only [`fixed!`](crate::fixed) names it, as its parameters may change.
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
    const EDGES: usize,
    const PATH_INDEX: bool = false,
    const LENGTHS: bool = false,
>(());

/// Whether fixed storage was declared with an optional column.
pub struct Declared<const IS_DECLARED: bool>;

pub trait Optional {
    type Column<T: Item, const N: usize>: Buffer<Item = T, Permit = ()>;
}

impl Optional for Declared<true> {
    type Column<T: Item, const N: usize> = heapless::Vec<T, N>;
}

impl Optional for Declared<false> {
    type Column<T: Item, const N: usize> = Absent<T>;
}

macro_rules! impl_for_fixed {
    ($trait:ident { $($body:tt)* } with $($size:ident)*) => {
        impl<$(const $size: usize,)* const PATH_INDEX: bool, const LENGTHS: bool> $trait
            for Fixed<$($size,)* PATH_INDEX, LENGTHS>
        where
            Declared<PATH_INDEX>: Optional,
            Declared<LENGTHS>: Optional,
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
        type Nodes<T: Item> = heapless::Vec<T, NODES>;
        type Fingers<T: Item> = heapless::Vec<T, FINGER_SLOTS>;
        type Ids<T: Item> = heapless::Vec<T, IDS>;
        type Scratch<T: Item> = heapless::Vec<T, SCRATCH>;
        type Edges = SortedEdges<heapless::Vec<GuestEdge, EDGES>>;
        type Shares<T: Item> = <Declared<PATH_INDEX> as Optional>::Column<T, NODES>;
        type SharedLengths<T: Item> = <Declared<LENGTHS> as Optional>::Column<T, NODES>;
        type Features = With<PATH_INDEX, LENGTHS>;
        const LIMITS: Limits = Limits {
            vertices: VERTICES as u64,
            fingers: FINGER_SLOTS as u32 - 1,
            cluster_bound: BOUND as u32,
        };
        const INLINE: bool = true;
    }
    with VERTICES BOUND WORDS BLOCKS NODES FINGER_SLOTS IDS SCRATCH EDGES
}

impl_for_fixed! {
    Writable { const PERMIT: () = (); }
    with VERTICES BOUND WORDS BLOCKS NODES FINGER_SLOTS IDS SCRATCH EDGES
}
