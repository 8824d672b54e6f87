//! Reading and writing a named forest.

use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyType};
use succinct_ett_named::{InputFormat, OutputFormat, Reader, Writer};

use super::PyNamedForest;
use crate::convert::Text;
use crate::error::{Result, warn};
use crate::watch::detached;
use crate::{files, reading, writing};

#[pymethods]
impl PyNamedForest {
    /// Reads the trees from a path or a file object. The format, the encoding and gzip are recognised from the content, and a NoteWarning
    /// tells what was assumed or left out. Linear in the input.
    ///
    /// A snapshot at a path is mapped, and read as of the latest commit in its journal. Nothing may write into that file while the forest
    /// lives. Renaming another file over it is safe, and is what save and write do.
    ///
    /// A column is given by its heading, or by its number from 1. The keywords are:
    ///
    /// format: "newick", "nexus", "edges", "parents", "parens", "adjacency", "swc", "matrix-market", "dimacs" or "metis".
    /// tree: the number of the only tree to keep, from 1.
    /// encoding: a label such as "windows-1251".
    /// header: whether a table has a header.
    /// columns: the pair of columns that hold an edge's ends.
    /// name_column, value_column: the column with the name or the value of each row's child, or first end.
    /// length_column: the column with each edge's length.
    /// where: a mapping from columns to a value or to several. Only rows that match give edges; the others still declare vertices.
    /// null: what a table writes for no parent, or several such texts.
    /// taxon_names: the path of NCBI's names.dmp.
    /// spanning: leave out the edges that would close a cycle.
    /// trust: open a snapshot in O(1), without checking it. A damaged one may then give wrong answers, hang or panic.
    ///
    /// Raises FileError, FormatError, CycleError and ArgumentError.
    ///
    /// >>> table = io.StringIO("parent,child,km\nplant,mill,3\nmill,town,4.5\n")
    /// >>> ett.NamedForest.read(table, length_column="km").path_length("plant", "town")
    /// 7.5
    #[classmethod]
    #[pyo3(signature = (source, **options))]
    fn read(
        _class: &Bound<'_, PyType>,
        source: &Bound<'_, PyAny>,
        options: Option<&Bound<'_, PyDict>>,
    ) -> Result<Self> {
        reading::read(source, options, reading::GRAPH_KEYWORDS, |reader, input| reader.read(input))
            .map(Self::of)
    }

    /// The trees of a Newick text, with ids in preorder. Linear in the text.
    ///
    /// Raises FormatError, and ArgumentError if there is no tree.
    #[classmethod]
    fn from_newick(class: &Bound<'_, PyType>, text: Text) -> Result<Self> {
        let reader = Reader::new().format(InputFormat::Newick);
        let (forest, notes) = detached(class.py(), |watch| Ok(reader.read(watch.over(text.0.as_bytes()))?))?;
        warn(class.py(), &notes, None).map(|()| Self::of(forest))
    }

    /// Writes a file, which is replaced whole or not at all. A NoteWarning tells what the format cannot hold. Nearly linear.
    ///
    /// `format` is "newick", "nexus", "edges", "parens", "dot" or "snapshot". Without it, the extension decides: .nwk, .tre and the like,
    /// .nex, .csv, .dot or .ett. Newick and NEXUS have lengths and comments unless the keywords say otherwise, and edges and DOT have
    /// lengths only with lengths=True.
    ///
    /// Raises ArgumentError for an unknown format, and FileError where save does.
    ///
    /// >>> ett.NamedForest.from_newick("(a:1,b:2)r;").write("tree.nwk", lengths=False)
    /// >>> pathlib.Path("tree.nwk").read_text()
    /// '(a,b)r;\n'
    #[pyo3(signature = (path, *, format=None, lengths=None, comments=None))]
    fn write(
        &self,
        py: Python<'_>,
        path: PathBuf,
        format: Option<&str>,
        lengths: Option<bool>,
        comments: Option<bool>,
    ) -> Result<()> {
        let Some(writer) = writing::writer_for(&path, format, lengths, comments)? else {
            return self.save(py, path);
        };
        let notes = self
            .0
            .work(py, |forest, watch| files::replace(&path, watch, |out| Ok(writer.write(forest, out)?)))?;
        warn(py, &notes, Some(&path))
    }

    /// The trees in Newick, with a line break between them. A NoteWarning tells what that cannot hold. O(n).
    #[pyo3(signature = (*, lengths=true, comments=true))]
    fn to_newick(&self, py: Python<'_>, lengths: bool, comments: bool) -> Result<String> {
        let (writer, mut text) =
            (Writer::new(OutputFormat::Newick).lengths(lengths).comments(comments), Vec::new());
        let notes = self.0.work(py, |forest, watch| Ok(writer.write(forest, watch.over(&mut text))?))?;
        warn(py, &notes, None).map(|()| String::from_utf8_lossy(text.trim_ascii_end()).into_owned())
    }
}
