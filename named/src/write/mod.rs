//! The writers of the text formats, each driven by one depth-first walk.

mod caveats;
mod dot;
mod edges;
mod format;
mod graph;
mod label;
mod newick;
mod nexus;
mod options;
mod parens;

use std::io::{BufWriter, Write};

pub use graph::export_graph;
pub use options::{OutputFormat, Source, WriteOptions};

use self::format::run;
use crate::error::Result;
use crate::note::Note;

/// Writes the trees of `source`, and flushes `out`. Returns notes on what the format cannot pass on exactly.
pub fn export(source: &Source, options: WriteOptions, out: &mut dyn Write) -> Result<Vec<Note>> {
    let out = BufWriter::with_capacity(1 << 16, out);
    match options.format {
        OutputFormat::Newick => run(newick::Newick::new(false), source, options, out),
        OutputFormat::Nexus => run(nexus::Nexus::of(source)?, source, options, out),
        OutputFormat::Edges => {
            run(edges::Edges::new(source.names, options.has_lengths()), source, options, out)
        }
        OutputFormat::Parens => run(parens::Parens, source, options, out),
        OutputFormat::Dot => run(dot::Dot, source, options, out),
    }
}
