//! What is written, and how.

use std::path::Path;

use crate::annex::{CommentTable, Names};
use crate::error::Result;
use crate::sink::ForestSink;

/// A text format that [`Writer`](crate::Writer) writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OutputFormat {
    /// One Newick tree a line.
    Newick,
    /// A NEXUS file with a TAXA block and a TREES block.
    Nexus,
    /// CSV with the columns `parent` and `child`.
    Edges,
    /// Balanced parentheses, one tree a line, without names.
    Parens,
    /// A Graphviz graph.
    Dot,
}

impl OutputFormat {
    /// The format that a file's extension names, in any case, such as `.nwk`, `.tre`, `.nex`, `.csv` or `.dot`. Linear in the name.
    ///
    /// ```
    /// use succinct_ett_named::OutputFormat;
    ///
    /// assert_eq!(OutputFormat::of_path("owls.NEX"), Some(OutputFormat::Nexus));
    /// assert_eq!(OutputFormat::of_path("owls.ett"), None);
    /// ```
    #[must_use]
    pub fn of_path(path: impl AsRef<Path>) -> Option<Self> {
        Some(match path.as_ref().extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "nwk" | "newick" | "nw" | "nh" | "nhx" | "tre" | "tree" | "trees" | "treefile" | "contree"
            | "besttree" | "txt" => Self::Newick,
            "nex" | "nexus" | "nxs" => Self::Nexus,
            "csv" => Self::Edges,
            "dot" | "gv" => Self::Dot,
            _ => return None,
        })
    }
}

#[derive(Clone, Copy, Debug)]
pub struct WriteOptions {
    pub format: OutputFormat,
    /// `None` leaves it to the format.
    pub lengths: Option<bool>,
    pub comments: bool,
    pub clusters: bool,
}

impl WriteOptions {
    pub fn is_nested(self) -> bool {
        matches!(self.format, OutputFormat::Newick | OutputFormat::Nexus)
    }

    pub fn has_lengths(self) -> bool {
        self.format != OutputFormat::Parens && self.lengths.unwrap_or(self.is_nested())
    }
}

pub struct Source<'a> {
    pub names: &'a Names,
    pub comments: &'a CommentTable,
    pub has_values: bool,
    /// Passes the trees to a sink. It may be called more than once.
    pub walk: &'a dyn Fn(&mut dyn ForestSink) -> Result<()>,
}
