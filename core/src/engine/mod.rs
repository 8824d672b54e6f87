//! The cluster engine under `Forest` and `LabeledForest`.
//!
//! `docs/architecture.md` has the picture, and `docs/glossary.md` the words. The [`Engine`] is a set of parts. Each part owns
//! its arenas and keeps its fields private, and no part imports the engine:
//!
//! | Part | Holds |
//! | --- | --- |
//! | [`blocks`] | The parentheses of clusters and packs, with their columns of ids and lengths |
//! | [`runs`] | The runs, which string clusters together into tours |
//! | [`path_index`] | The shares of each run |
//! | [`ids`] | Where each vertex id lives |
//! | [`values`] | The value of each vertex, and the aggregates of each run |
//! | [`fingers`] | The places that users want to find again |
//! | [`bound`] | How large a block may be |
//!
//! A part lends its arenas as a *view* of plain slices, such as `BlocksView`. Queries are written on views, so they are
//! compiled once, and not for each storage. [`tours`] and [`paths`] are such queries over several parts. Only [`update`]
//! changes more than one part.

pub(crate) mod blocks;
mod bound;
pub(crate) mod capacity;
mod check;
pub(crate) mod cursor;
mod fingers;
pub(crate) mod ids;
mod parts;
mod path_edges;
pub(crate) mod path_index;
mod paths;
mod positions;
mod relocation;
pub(crate) mod runs;
mod sections;
pub(crate) mod tours;
mod update;
mod values;

pub(crate) use cursor::{Cursor, Edge};
pub use fingers::Finger;
pub(crate) use fingers::FingerKind;
pub(crate) use ids::{PAIRS_AT_ONCE, Stage};
pub(crate) use parts::Engine;
pub use paths::PathSum;
pub use positions::Position;
pub(crate) use positions::next_stamp;
pub(crate) use sections::{AGGREGATES, VALUES};
pub(crate) use update::Builder;
