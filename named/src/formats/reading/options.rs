//! The options for reading a text, and the remarks that reading it gives.

use std::path::Path;
use std::sync::Arc;

use crate::advice::{
    BOTH_WAYS, COLUMNS, COUNT_COLUMN, LENGTH_COLUMN, NAME_COLUMN, NULL, TAXON_NAMES, VALUE_COLUMN, WHERE,
};
use crate::formats::taxon_names::TaxonNames;
use crate::note::{Note, NoteKind};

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
    /// An adjacency list: on each line a vertex, then its neighbours.
    Adjacency,
    /// The points of a neuron in SWC. The distances between them become lengths.
    Swc,
    /// A square Matrix Market matrix in coordinate form. Its values become lengths.
    MatrixMarket,
    /// A DIMACS graph.
    Dimacs,
    /// A METIS graph. The weights of its edges become lengths, and the first weight of each vertex its value.
    Metis,
}

impl InputFormat {
    /// The format that a file's name shows where its content may not: `.adjlist`, `.metis` or `.swc`, in any case, and
    /// with or without `.gz`. Linear in the name.
    ///
    /// ```
    /// use succinct_ett_named::InputFormat;
    ///
    /// assert_eq!(InputFormat::of_path("friends.adjlist.gz"), Some(InputFormat::Adjacency));
    /// assert_eq!(InputFormat::of_path("friends.csv"), None);
    /// ```
    #[must_use]
    pub fn of_path(path: impl AsRef<Path>) -> Option<Self> {
        let name = path.as_ref().file_name()?.to_string_lossy().to_lowercase();
        match name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.')?.1 {
            "adjlist" => Some(Self::Adjacency),
            "metis" => Some(Self::Metis),
            "swc" => Some(Self::Swc),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    /// `None` recognises the format from the content.
    pub format: Option<InputFormat>,
    /// Whether a table has a header. `None` decides from the content.
    pub header: Option<bool>,
    /// Leave out the edges that close cycles, instead of refusing them.
    pub spanning: bool,
    /// Whether the result will be a graph rather than a forest.
    pub is_graph: bool,
    /// Keep each repeat of an edge in a graph.
    pub parallel: bool,
    /// A row and its reverse are one edge.
    pub both_ways: bool,
    /// Count the bridges that are repeated rows, in a note.
    pub notes_repeated_bridges: bool,
    /// Columns, each by its heading or its number.
    pub end_columns: Option<[String; 2]>,
    pub name_column: Option<String>,
    pub length_column: Option<String>,
    pub value_column: Option<String>,
    pub count_column: Option<String>,
    /// Each is a column, and a value that lets a row give an edge.
    pub conditions: Vec<(String, String)>,
    /// What a table writes for no parent, beyond the usual.
    pub nulls: Vec<String>,
    pub taxon_names: Option<Arc<TaxonNames>>,
}

impl ReadOptions {
    pub fn chosen_columns(&self) -> impl Iterator<Item = &str> {
        let others = [&self.name_column, &self.length_column, &self.value_column, &self.count_column];
        let tested = self.conditions.iter().map(|(column, _)| column);
        self.end_columns
            .iter()
            .flatten()
            .chain(others.into_iter().flatten())
            .chain(tested)
            .map(String::as_str)
    }

    /// Whether a graph keeps parallel edges. The options that say how to count them imply it.
    pub fn keeps_parallel_edges(&self) -> bool {
        self.parallel || self.both_ways || self.count_column.is_some()
    }

    pub fn chooses_columns(&self) -> bool {
        self.chosen_columns().next().is_some()
    }

    /// A note if options were given that this input has no use for.
    pub fn note_on_unused(&self, is_table: bool, lists_edges: bool) -> Option<Note> {
        let unused = [
            (self.end_columns.is_some() && !is_table, COLUMNS),
            (self.name_column.is_some() && !is_table, NAME_COLUMN),
            (self.length_column.is_some() && !is_table, LENGTH_COLUMN),
            (self.value_column.is_some() && !is_table, VALUE_COLUMN),
            (self.count_column.is_some() && !is_table, COUNT_COLUMN),
            (!self.conditions.is_empty() && !is_table, WHERE),
            (self.both_ways && !lists_edges, BOTH_WAYS),
            (!self.nulls.is_empty() && !is_table, NULL),
            (self.taxon_names.is_some() && !lists_edges, TAXON_NAMES),
        ];
        let flags: Vec<_> =
            unused.into_iter().filter_map(|(is_unused, flag)| is_unused.then(|| flag.to_string())).collect();
        let message = format!("the input was not read as a table, so {} had no effect", flags.join(" and "));
        (!flags.is_empty()).then(|| NoteKind::Doubtful.note(message))
    }
}

/// What the user should be told about an input that was read.
#[derive(Debug, Default)]
pub struct Remarks {
    pub notes: Vec<Note>,
    /// Whether there were branch lengths or comments, which a shape does not hold.
    pub had_annotations: bool,
    /// What was chosen where the input did not say. These share one note, so that a clean file gets one line.
    assumptions: Vec<String>,
    /// The assumption that says which of several columns were read.
    columns: Option<String>,
}

impl Remarks {
    pub fn assume(&mut self, assumption: impl Into<String>) {
        self.assumptions.push(assumption.into());
    }

    pub fn assume_columns(&mut self, assumption: String) {
        self.assume(&assumption);
        self.columns = Some(assumption);
    }

    /// Text to append to an error that a misreading may have caused. It repeats the first doubt and the choice of columns,
    /// because a caller who gets an error gets no notes.
    pub fn caveat(&self) -> String {
        let doubt = self
            .notes
            .iter()
            .find(|note| note.kind() == NoteKind::Doubtful)
            .map(Note::text_for_all_audiences);
        doubt.iter().chain(&self.columns).map(|caveat| format!("; note that {caveat}")).collect()
    }

    pub fn into_notes(self) -> Vec<Note> {
        let assumed =
            (!self.assumptions.is_empty()).then(|| NoteKind::Assumed.note(self.assumptions.join("; ")));
        assumed.into_iter().chain(self.notes).collect()
    }
}

/// The parentheses that were consumed to tell Newick from parentheses: some `(`, then some `)`.
#[derive(Clone, Copy, Default)]
pub struct Opening {
    pub opens: u64,
    pub closes: u64,
}
