//! The writers of the text formats, each driven by one depth-first walk.

pub mod caveats;
pub mod driver;
mod graph;
pub mod options;

use std::io::{BufWriter, Write};

pub use graph::export_graph;
pub use options::{OutputFormat, Source, WriteOptions};

use self::driver::run;
use super::{dot, newick, nexus, parens, table};
use crate::error::Result;
use crate::note::Note;

/// Writes the trees of `source`, and flushes `out`. Returns notes on what the format cannot pass on exactly.
pub fn export(source: &Source, options: WriteOptions, out: &mut dyn Write) -> Result<Vec<Note>> {
    let out = BufWriter::with_capacity(1 << 16, out);
    match options.format {
        OutputFormat::Newick => run(newick::write::Newick::new(false), source, options, out),
        OutputFormat::Nexus => run(nexus::write::Nexus::of(source)?, source, options, out),
        OutputFormat::Edges => {
            run(table::write::Edges::new(source.names, options.has_lengths()), source, options, out)
        }
        OutputFormat::Parens => run(parens::write::Parens, source, options, out),
        OutputFormat::Dot => run(dot::Dot, source, options, out),
    }
}
