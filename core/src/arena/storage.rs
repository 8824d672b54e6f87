//! Where a forest keeps its arenas.

use core::convert::Infallible;
use core::marker::PhantomData;

use super::{Buffer, EdgeIndex, GuestEdge, Item, SortedEdges};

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
    /// The edges of a graph in fixed storage.
    pub edges: u32,
    /// The cluster bound that the arenas were sized for, or 0 if they suit any.
    pub cluster_bound: u32,
}

impl Limits {
    pub(super) const NONE: Self =
        Self { vertices: u64::MAX, fingers: u32::MAX - 1, edges: u32::MAX, cluster_bound: 0 };
}

/// What a storage has room for. It is a type, so that code which needs no more of the storage than this is shared between all
/// that agree on it. Fixed storage that has room for a feature always keeps it.
pub trait Features: Copy + 'static {
    const PATH_INDEX: bool;
    const LENGTHS: bool;
    const FINGERS: bool;
    /// Without clusters, all trees lie in one pack that has room for every vertex.
    const CLUSTERS: bool;
    /// Without free lists, freed blocks wait until the arena is full, and then all others slide down at once.
    const FREE_LISTS: bool;
}

#[derive(Clone, Copy)]
pub struct With<
    const PATH_INDEX: bool,
    const LENGTHS: bool,
    const FINGERS: bool,
    const CLUSTERS: bool,
    const FREE_LISTS: bool,
>;

type Everything = With<true, true, true, true, true>;

impl<
    const PATH_INDEX: bool,
    const LENGTHS: bool,
    const FINGERS: bool,
    const CLUSTERS: bool,
    const FREE_LISTS: bool,
> Features for With<PATH_INDEX, LENGTHS, FINGERS, CLUSTERS, FREE_LISTS>
{
    const PATH_INDEX: bool = PATH_INDEX;
    const LENGTHS: bool = LENGTHS;
    const FINGERS: bool = FINGERS;
    const CLUSTERS: bool = CLUSTERS;
    const FREE_LISTS: bool = FREE_LISTS;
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
    type FreeLists<T: Item>: Buffer<Item = T, Permit = Self::Permit>;
    type Edges: EdgeIndex<Permit = Self::Permit>;
    type Features: Features;
    const LIMITS: Limits;
    /// Whether the arenas lie inside a forest's own value, and so have fixed sizes.
    const INLINE: bool = false;
    /// Whether updates run on a [`Lent`](super::Lent) engine.
    const LENDS: bool = false;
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
    type FreeLists<T: Item> = alloc::vec::Vec<T>;
    type Edges = super::edge_index::HashedEdges;
    type Features = Everything;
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
pub type DefaultStorageMut = crate::fixed!(@clustered false, vertices = 0);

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
    type FreeLists<T: Item> = &'a [T];
    type Edges = SortedEdges<&'a [GuestEdge]>;
    const IS_READ_ONLY: bool = true;
    type Features = Everything;
    const LIMITS: Limits = Limits::NONE;
}
