//! Rooted trees with names, lengths, comments and values, on a succinct dynamic forest.
//!
//! A [`Reader`] makes a [`NamedForest`] from Newick, NEXUS, a table, SWC, a graph file, parentheses or a snapshot.
//! The forest answers queries, is edited, pruned and re-rooted, and is [saved](NamedForest::save) as a snapshot that is later queried
//! [in place](Input::in_place). A [`Writer`] turns it into text again. A [`NamedGraph`] is read and saved likewise, and may have
//! cycles. The `ett` command is a thin layer over this
//! crate, and its manual describes the formats.
//!
//! ```
//! use succinct_ett_named::{OutputFormat, Reader, Writer};
//!
//! let text = "(((human:6,chimp:6):2,gorilla:8):6,orangutan:14);";
//! let (apes, notes) = Reader::new().read(text.as_bytes())?;
//! assert!(notes.is_empty());
//! assert_eq!(apes.path_length(apes.find("human")?, apes.find("gorilla")?)?, 16.0);
//!
//! let (pruned, _) = apes.remove_leaves(&apes.select(["chimp"])?)?;
//! let mut newick = Vec::new();
//! Writer::new(OutputFormat::Newick).write(&pruned, &mut newick)?;
//! assert_eq!(newick, b"((human:8,gorilla:8):6,orangutan:14);\n");
//! # Ok::<(), succinct_ett_named::Error>(())
//! ```
//!
//! Nothing is printed. What was assumed or left out comes back as [`Note`]s. Notes and errors name the method that settles
//! a doubt, such as [`Reader::spanning`]. A later release may word a note
//! differently or add one, and may guess better where a table does not say how to read it.

mod advice;
mod annex;
mod batch;
mod cell_values;
#[cfg(test)]
mod cost_tests;
mod error;
mod forest;
mod forks;
mod formats;
mod graph;
mod io;
mod matrix;
mod memory;
mod note;
mod path_table;
mod range_minima;
#[doc(hidden)]
pub mod raw;
mod reshape;
mod shape;
mod sink;
mod spelling;
mod storage;
mod suggest;
mod summary;
mod sums;
mod work;

pub use batch::BatchError;
pub use error::{Error, ErrorKind, Place};
pub use forest::NamedForest;
pub use formats::reading::InputFormat;
pub use formats::writing::OutputFormat;
pub use graph::NamedGraph;
pub use io::input::{Content, Input};
pub use io::reader::Reader;
pub use io::writer::Writer;
pub use matrix::LengthMatrix;
pub use memory::NamedMemoryReport;
pub use note::{Note, NoteKind};
pub use path_table::PathTable;
pub use reshape::{Pruning, Rooting};
pub use shape::ShapeForest;
pub use succinct_ett_snapshot::{MappedFile, map};
pub use summary::{SnapshotSize, Summary};
