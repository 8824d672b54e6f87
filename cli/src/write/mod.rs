//! The writers of the text formats, all driven by one depth-first walk.

mod caveats;
mod dot;
mod edges;
mod newick;

use std::io::{self, Write};

pub use edges::{EDGES_HEADER, without_formula_guard};

use self::caveats::Caveats;
use self::edges::EdgeRows;
use self::newick::Before;
use crate::error::{Cause, Result};
use crate::names::Names;
use crate::sink::{ForestSink, Label, Tag, TreeSink};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum OutputFormat {
    /// One Newick tree a line
    Newick,
    /// CSV with the columns parent and child
    Edges,
    /// Balanced parentheses, one tree a line, without names
    Parens,
    /// A Graphviz graph
    Dot,
}

/// Writes the trees that `walk` produces, and flushes `out`. Returns notes on the names that the format
/// cannot pass on exactly.
pub fn export(
    format: OutputFormat,
    names: &Names,
    out: impl Write,
    walk: impl FnOnce(&mut dyn ForestSink) -> Result<()>,
) -> Result<Vec<String>> {
    let mut writer = Writer::start(format, names, out).map_err(Cause::Write)?;
    walk(&mut writer)?;
    Ok(writer.finish().map_err(Cause::Write)?)
}

struct Writer<'a, W> {
    format: OutputFormat,
    names: &'a Names,
    out: W,
    ancestors: Vec<u64>,
    entered: u64,
    just_entered: bool,
    before: Before,
    rows: EdgeRows<'a>,
    caveats: Caveats,
}

impl<'a, W: Write> Writer<'a, W> {
    fn start(format: OutputFormat, names: &'a Names, mut out: W) -> io::Result<Self> {
        match format {
            OutputFormat::Edges => writeln!(out, "{EDGES_HEADER}")?,
            OutputFormat::Dot => writeln!(out, "graph forest {{")?,
            OutputFormat::Newick | OutputFormat::Parens => {}
        }
        Ok(Self {
            format,
            names,
            out,
            ancestors: Vec::new(),
            entered: 0,
            just_entered: false,
            before: Before::Nothing,
            rows: EdgeRows::new(names),
            caveats: Caveats::default(),
        })
    }

    fn finish(mut self) -> io::Result<Vec<String>> {
        if self.format == OutputFormat::Dot {
            writeln!(self.out, "}}")?;
        }
        self.out.flush().map(|()| self.caveats.into_notes())
    }

    fn enter(&mut self, vertex: u64, cluster: Option<u32>) -> io::Result<()> {
        let parent = self.ancestors.last().copied();
        self.ancestors.push(vertex);
        let out = &mut self.out;
        match (self.format, parent) {
            (OutputFormat::Parens, _) => out.write_all(b"("),
            (OutputFormat::Newick, Some(_)) if self.just_entered => {
                self.before = self.before.max(Before::Parentheses);
                out.write_all(b"(")
            }
            (OutputFormat::Newick, Some(_)) => {
                self.before = Before::More;
                out.write_all(b",")
            }
            (OutputFormat::Edges, Some(_)) => self.rows.write(out, parent, vertex),
            (OutputFormat::Newick | OutputFormat::Edges, None) => Ok(()),
            (OutputFormat::Dot, _) => {
                dot::write_vertex(out, vertex, label_of(self.names, vertex).text, &mut self.caveats)?;
                parent.map_or(Ok(()), |parent| dot::write_edge(out, parent, vertex, cluster))
            }
        }
    }

    fn leave(&mut self) -> io::Result<()> {
        let Some(vertex) = self.ancestors.pop() else { return Ok(()) };
        let (is_root, is_leaf) = (self.ancestors.is_empty(), self.just_entered);
        let out = &mut self.out;
        match self.format {
            OutputFormat::Parens => out.write_all(if is_root { b")\n" } else { b")" }),
            OutputFormat::Newick => {
                out.write_all(if is_leaf { b"" } else { b")" })?;
                let label = label_of(self.names, vertex);
                newick::write_label(out, label, self.before, &mut self.caveats)?;
                if is_root || !label.text.is_empty() {
                    self.before = Before::More;
                }
                out.write_all(if is_root { b";\n" } else { b"" })
            }
            OutputFormat::Edges if is_root && is_leaf => self.rows.write(out, None, vertex),
            OutputFormat::Edges | OutputFormat::Dot => Ok(()),
        }
    }
}

/// Vertices without ids are numbered in preorder. Names come from the table, by id.
impl<W: Write> TreeSink for Writer<'_, W> {
    fn open(&mut self, tag: Tag) -> Result<()> {
        self.enter(tag.id.map_or(self.entered, u64::from), tag.cluster).map_err(Cause::Write)?;
        self.entered += 1;
        self.just_entered = true;
        Ok(())
    }

    fn close(&mut self, _: Label) -> Result<()> {
        self.leave().map_err(Cause::Write)?;
        self.just_entered = false;
        Ok(())
    }
}

fn label_of(names: &Names, vertex: u64) -> Label<'_> {
    u32::try_from(vertex).map_or(Label::NONE, |id| names.label(id))
}

/// Puts `text` between quotes, doubling those inside it.
pub fn quoted(text: &str, quote: char) -> String {
    format!("{quote}{}{quote}", text.replace(quote, &format!("{quote}{quote}")))
}
