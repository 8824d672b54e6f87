//! Forests that are linked and cut, in little more than 2 bits a vertex.
//!
//! This crate implements *Succinct Euler-Tour Trees* by Travis Gagie and Sebastian Wild.
//!
//! | Type | Vertices are named by | Space a vertex |
//! | --- | --- | --- |
//! | [`Forest`] | [`Position`]s, and a few [`Finger`]s | about 2.3 bits |
//! | [`LabeledForest`] | stable `u32` ids, with optional values | under 10 bytes |
//! | [`WeightedForest`] | a stable [`Handle`] and a weight for each corner | under 150 bytes |
//! | [`Graph`], which may have cycles | stable `u32` ids, with optional values | under 14 bytes, and about 9 to 16 for each cycle |
//! | [`PlaneGraph`], a planar graph with its faces | [`Position`]s, and optional `u32` ids | under 5 bits an edge, and about 10 bytes for an id |
//!
//! ```
//! use succinct_ett::LabeledForest;
//!
//! // 0 - 1 - 2
//! //     |
//! //     3 - 4
//! let mut forest = LabeledForest::from_edges(5, [(0, 1), (1, 2), (1, 3), (3, 4)])?;
//! forest.cut(1, 3)?;
//! assert!(!forest.connected(0, 4)?);
//! forest.link(4, 2)?;
//! assert_eq!(forest.distance(0, 3)?, 4);
//! # Ok::<(), succinct_ett::Error>(())
//! ```
//!
//! # Words
//!
//! Trees are unrooted, and the edges at each vertex have a cyclic order: the *embedding*. A *step* crosses an
//! edge in one direction. A tree's *tour* takes each step once, and leaves each vertex by the edge after the one
//! that it came in by. A *corner* is the gap between two consecutive edges at a vertex, and is named by the step
//! that follows it. An isolated vertex has one corner and no step.
//!
//! # Costs
//!
//! *n* is the number of vertices. *B* is the *cluster bound*: the most steps that one *cluster* of a large tree,
//! or one *pack* of small trees, holds. A **scan** is one pass over a cluster or pack. It takes O(*B*) time, but
//! reads 64 to 256 steps or 32 ids at once, and most end in their first word.
//!
//! # Batches
//!
//! [`LabeledForest::link_all`], [`connected_each`](LabeledForest::connected_each) and their like take many requests at once. They give what the single
//! calls give, and are faster in a forest that is too large for the cache.
//!
//! # Undoing
//!
//! An [`Edit`] is an update by id as a plain value, and applying one returns its inverse. With `alloc`, `begin` starts a `Transaction`, which undoes
//! its updates unless it is committed.
//!
//! # Storage
//!
//! Forests live on the heap by default. [`fixed!`] declares one that needs no allocator, and the
//! `succinct-ett-snapshot` crate reads one in place from a file or from flash. The crate is `no_std`; its
//! feature `alloc` is on by default and provides the heap. With the feature `defmt`, [`Error`] and the other small types implement
//! `defmt::Format`.
//!
//! # petgraph
//!
//! With the feature `petgraph`, [`LabeledForest`] and [`Graph`] implement the visit traits of petgraph 0.8 in any storage,
//! and have `from_petgraph`. The exception is `EdgeIndexable`, which the flow algorithms need, since no edge has an index here. An edge's id is its
//! lower end, its higher end, and its number among the edges between those. A node's weight is its value. A forest's edge weighs its length, or 0.
//!
//! petgraph wants indices without gaps, and its DOT printer and the algorithms that return a `Vec` go by those. They are
//! the ids until a vertex is removed. Then the highest ids get the indices of the gaps, and `to_index` and `from_index` take
//! O(free ids) for each of them. Searches and `dijkstra` use ids alone. petgraph's own `bridges` overlooks parallel edges.
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;

mod arena;
mod batch;
mod edits;
mod engine;
mod error;
mod fixed;
mod forest;
mod graph;
mod items;
mod labeled;
mod memory;
mod monoid;
mod parens;
mod plane;
#[doc(hidden)]
pub mod raw;
mod sequence;
#[cfg(feature = "alloc")]
mod sets;
mod ticket;
mod tours;
#[cfg(feature = "petgraph")]
mod visit;
mod weighted;
mod work;

#[cfg(feature = "alloc")]
pub use arena::Heap;
pub use arena::{Borrowed, Storage, StorageMut};
pub use batch::BatchError;
#[cfg(feature = "alloc")]
pub use edits::Transaction;
pub use edits::{Edit, Editable};
pub use engine::{Finger, Position};
pub use error::Error;
pub use forest::{Forest, TreeBuilder};
pub use graph::{Graph, GraphStorage, GraphStorageMut};
pub use labeled::{LabeledForest, LabeledTreeBuilder};
pub use memory::MemoryReport;
pub use monoid::{Max, Min, Monoid, NoValues, Sum};
pub use parens::MAX_LENGTH;
pub use plane::{PlaneGraph, Removal};
pub use tours::EulerTours;
pub use weighted::{Handle, Reach, WeightedForest};
