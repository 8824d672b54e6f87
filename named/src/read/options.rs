//! What a reader of text is told, and what it tells.

use crate::note::Note;

/// A text format that [`Reader`](crate::Reader) reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InputFormat {
    /// Newick trees.
    Newick,
    /// The trees of a NEXUS file.
    Nexus,
    /// An edge list, or a parent table that its header or a root's row marks as one.
    Edges,
    /// A parent table: a child, then its parent.
    Parents,
    /// Balanced parentheses.
    Parens,
}

#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    /// `None` recognises the format from the content.
    pub format: Option<InputFormat>,
    /// Whether a table has a header. `None` decides from the content.
    pub header: Option<bool>,
    /// Leave out the edges that close cycles, instead of refusing them.
    pub spanning: bool,
}

/// What the user should be told about an input that was read.
#[derive(Debug, Default)]
pub struct Remarks {
    pub notes: Vec<Note>,
    /// Whether there were branch lengths or comments, which a shape does not hold.
    pub had_annotations: bool,
}

/// The parentheses that were consumed to tell Newick from parentheses: some `(`, then some `)`.
#[derive(Clone, Copy, Default)]
pub struct Opening {
    pub opens: u64,
    pub closes: u64,
}
