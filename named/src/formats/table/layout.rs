//! How a table is to be read. `infer` works it out.

use super::cells::Separator;
use crate::note::Note;

pub struct Layout {
    pub separator: Separator,
    /// The last line that is not data, or 0.
    pub skipped_through_line: u64,
    /// Whether no header was found, and nobody said that there is none.
    pub may_have_header: bool,
    /// Whether the header is that of this crate's edge lists, in which every name means itself.
    pub is_export: bool,
    /// The number of columns, if there is a header.
    pub width: Option<usize>,
    /// The number of cells in the longest of the first rows.
    pub widest: usize,
    pub header_line: Option<u64>,
    pub ends: [usize; 2],
    /// Which of the ends is known to be the parent.
    pub parent_end: Option<usize>,
    /// Whether the ends are headed as a source and a target.
    pub is_headed_as_edges: bool,
    /// Whether an end is headed as a child, as in a list of edges, where a root has no row.
    pub names_children: bool,
    pub name_column: Option<usize>,
    pub length_column: Option<usize>,
    pub value_column: Option<usize>,
    pub count_column: Option<usize>,
    /// A row gives an edge only if it meets all of these.
    pub conditions: Vec<Condition>,
    /// A note if the file may be of another kind.
    pub doubt: Option<Note>,
}

/// A row meets this if its cell in the column has one of the values.
pub struct Condition {
    pub column: usize,
    /// The column as the caller named it.
    pub name: String,
    pub values: Vec<String>,
}

impl Layout {
    /// The columns that are read besides the ends.
    pub fn other_columns(&self) -> impl Iterator<Item = usize> {
        let single = [self.name_column, self.length_column, self.value_column, self.count_column];
        single.into_iter().flatten().chain(self.conditions.iter().map(|condition| condition.column))
    }
}
