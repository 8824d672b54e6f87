//! Writes a forest as text.

use std::fmt;
use std::io::Write;

use crate::advice::PARALLEL;
use crate::annex::{CommentTable, Names};
use crate::error::Result;
use crate::forest::NamedForest;
use crate::formats::writing::{OutputFormat, Source, WriteOptions, export, export_graph};
use crate::graph::NamedGraph;
use crate::note::{Note, NoteKind};
use crate::shape::ShapeForest;

/// Writes trees as text in UTF-8. A length has the fewest digits that read back as the same number.
///
/// ```
/// use succinct_ett_named::{OutputFormat, Writer};
///
/// let tree = succinct_ett_named::NamedForest::from_newick("(a:1.5,b)r;")?;
/// let mut csv = Vec::new();
/// Writer::new(OutputFormat::Edges).lengths(true).write(&tree, &mut csv)?;
/// assert_eq!(csv, b"parent,child,length\nr,a,1.5\nr,b,\n");
/// # Ok::<(), succinct_ett_named::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Writer(WriteOptions);

impl Writer {
    /// A writer of Newick or NEXUS with lengths and comments, or of another format without. O(1).
    pub fn new(format: OutputFormat) -> Self {
        Self(WriteOptions { format, lengths: None, comments: true, clusters: false })
    }

    /// Whether to write lengths. An edge list has them as a third column, and DOT as labels. Parentheses cannot hold
    /// them. O(1). [`Writer`] has an example.
    pub fn lengths(self, has_lengths: bool) -> Self {
        Self(WriteOptions { lengths: Some(has_lengths), ..self.0 })
    }

    /// Whether to write comments, and marks such as that of `:1{0}`. Only Newick and NEXUS can hold them. O(1).
    ///
    /// ```
    /// use succinct_ett_named::{OutputFormat, Writer};
    ///
    /// let tree = succinct_ett_named::NamedForest::from_newick("[&R](a[&rate=2]:1,b:2);")?;
    /// let mut newick = Vec::new();
    /// Writer::new(OutputFormat::Newick).comments(false).write(&tree, &mut newick)?;
    /// assert_eq!(newick, b"(a:1,b:2);\n");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    pub fn comments(self, has_comments: bool) -> Self {
        Self(WriteOptions { comments: has_comments, ..self.0 })
    }

    /// Whether DOT colours each edge by the cluster that holds it. A [`ShapeForest`] then has unspecified roots and
    /// order. O(1).
    ///
    /// ```
    /// use succinct_ett_named::{OutputFormat, Writer};
    ///
    /// let tree = succinct_ett_named::NamedForest::from_newick("(a,b)r;")?;
    /// let mut dot = Vec::new();
    /// Writer::new(OutputFormat::Dot).clusters(true).write(&tree, &mut dot)?;
    /// assert!(String::from_utf8_lossy(&dot).contains("color="));
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    pub fn clusters(self, has_colours: bool) -> Self {
        Self(WriteOptions { clusters: has_colours && self.0.format == OutputFormat::Dot, ..self.0 })
    }

    /// Writes the trees in order to `out`, which needs no buffer, and flushes it. Returns notes on what the format
    /// cannot hold or has to spell differently. O(*n*), and O(*n* log *n*) for an edge list.
    ///
    /// ```
    /// use succinct_ett_named::{OutputFormat, Writer};
    ///
    /// let tree = succinct_ett_named::NamedForest::from_newick("(a:1,b:2)r;")?;
    /// let notes = Writer::new(OutputFormat::Parens).write(&tree, std::io::sink())?;
    /// assert_eq!(notes[0].to_string(), "the output leaves out names, lengths");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Write`](crate::ErrorKind::Write).
    pub fn write(&self, forest: &NamedForest, mut out: impl Write) -> Result<Vec<Note>> {
        let NamedForest { names, comments, trees, .. } = forest;
        let source =
            Source { names, comments, has_values: trees.has_values(), walk: &|sink| forest.walk(sink) };
        export(&source, self.0, &mut out)
    }

    /// As [`write`](Self::write), for a shape. Its vertices are numbered in preorder where the format needs that.
    ///
    /// ```
    /// use succinct_ett_named::{OutputFormat, Reader, Writer};
    ///
    /// let (shape, _) = Reader::new().read_shape("((a,b)c,d)r;".as_bytes())?;
    /// let mut parens = Vec::new();
    /// Writer::new(OutputFormat::Parens).write_shape(&shape, &mut parens)?;
    /// assert_eq!(parens, b"((()())())\n");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Write`](crate::ErrorKind::Write).
    pub fn write_shape(&self, shape: &ShapeForest, mut out: impl Write) -> Result<Vec<Note>> {
        let (names, comments) = (&Names::default(), &CommentTable::default());
        let source =
            Source { names, comments, has_values: false, walk: &|sink| shape.walk(self.0.clusters, sink) };
        export(&source, self.0, &mut out)
    }

    /// Writes a graph as [`Edges`](OutputFormat::Edges) under the header `source,target`, or in [`Dot`](OutputFormat::Dot).
    /// Returns notes on what the text does not hold. O(log *n*) for each vertex and edge.
    ///
    /// ```
    /// use succinct_ett_named::{OutputFormat, Reader, Writer};
    ///
    /// let (graph, _) = Reader::new().read_graph("a b\nb c\nc a\nd\n".as_bytes())?;
    /// let mut text = Vec::new();
    /// Writer::new(OutputFormat::Edges).write_graph(&graph, &mut text)?;
    /// assert_eq!(text, b"source,target\na,b\na,c\nb,c\nd,\n");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Write`](crate::ErrorKind::Write); [`NeedsTrees`](crate::ErrorKind::NeedsTrees) for any other format.
    pub fn write_graph(&self, graph: &NamedGraph, mut out: impl Write) -> Result<Vec<Note>> {
        self.write_graph_to(graph, &mut out)
    }

    fn write_graph_to(&self, graph: &NamedGraph, out: &mut dyn Write) -> Result<Vec<Note>> {
        let (format, edges) = (self.0.format, graph.edges());
        let network = graph.network.view();
        let is_listed = |&id: &u32| match format {
            OutputFormat::Dot => network.contains(id),
            _ => network.component_size(id) == Ok(1),
        };
        let vertices: Vec<u32> = (0..network.id_bound()).filter(is_listed).collect();
        let mut notes = export_graph(format, &graph.names, &vertices, &edges, out)?;
        if graph.network.has_values() {
            notes.push(NoteKind::LeftOut.note("the output leaves out values"));
        }
        if format == OutputFormat::Edges && edges.windows(2).any(|pair| pair[0] == pair[1]) {
            notes.push(
                NoteKind::Respelled
                    .note(format!("parallel edges are repeated rows; read them back with {PARALLEL}")),
            );
        }
        Ok(notes)
    }

    /// As [`write_graph`](Self::write_graph), for its [bridges](NamedGraph::bridges) alone and at their cost.
    ///
    /// ```
    /// use succinct_ett_named::{OutputFormat, Reader, Writer};
    ///
    /// let (graph, _) = Reader::new().read_graph("a b\nb c\nc a\nc d\n".as_bytes())?;
    /// let mut text = Vec::new();
    /// Writer::new(OutputFormat::Edges).write_bridges(&graph, &mut text)?;
    /// assert_eq!(text, b"source,target\nc,d\n");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`write_graph`](Self::write_graph).
    pub fn write_bridges(&self, graph: &NamedGraph, mut out: impl Write) -> Result<Vec<Note>> {
        let bridges = graph.bridges();
        let ends = bridges.iter().flat_map(|&(u, v)| [u, v]).filter(|_| self.0.format == OutputFormat::Dot);
        let vertices = Vec::from_iter(ends.collect::<std::collections::BTreeSet<u32>>());
        export_graph(self.0.format, &graph.names, &vertices, &bridges, &mut out)
    }
}

/// The trees in Newick, with a line break between them. A [`Writer`] also tells what that leaves out.
impl fmt::Display for NamedForest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut newick = Vec::new();
        Writer::new(OutputFormat::Newick).write(self, &mut newick).map_err(|_| fmt::Error)?;
        f.write_str(String::from_utf8_lossy(&newick).trim_end_matches('\n'))
    }
}
