//! A NEXUS file: the leaves' names, and then the trees in Newick.

use std::io::{self, Write};

use hashbrown::HashSet;

use crate::annex::Names;
use crate::error::Result;
use crate::formats::newick::label::{Before, write_comments, write_label};
use crate::formats::newick::write::Newick;
use crate::formats::writing::caveats::Caveats;
use crate::formats::writing::driver::{Format, Out, Vertex};
use crate::formats::writing::options::Source;
use crate::sink::{Details, ForestSink, Label, Preamble, Tag, TreeSink, TreeSource};

pub struct Nexus<'a> {
    taxa: Vec<Label<'a>>,
    newick: Newick,
    trees: u64,
}

impl<'a> Nexus<'a> {
    pub fn of(source: &Source<'a>) -> Result<Self> {
        let mut leaves = Leaves { names: source.names, latest: None, seen: HashSet::new(), taxa: Vec::new() };
        if !source.names.is_empty() {
            (source.walk)(&mut leaves)?;
        }
        Ok(Self { taxa: leaves.taxa, newick: Newick::new(true), trees: 0 })
    }
}

impl Format for Nexus<'_> {
    fn start(&mut self, out: &mut Out) -> io::Result<()> {
        writeln!(out.text, "#NEXUS")?;
        if !self.taxa.is_empty() {
            writeln!(out.text, "BEGIN TAXA;\n\tDIMENSIONS NTAX={};\n\tTAXLABELS", self.taxa.len())?;
            for &taxon in &self.taxa {
                write!(out.text, "\t\t")?;
                write_label(out, taxon, Before::Nexus)?;
                writeln!(out.text)?;
            }
            writeln!(out.text, "\t;\nEND;")?;
            // The trees give the same ones again.
            out.caveats = Caveats::default();
        }
        writeln!(out.text, "BEGIN TREES;")
    }

    fn start_tree(&mut self, out: &mut Out, preamble: Preamble) -> io::Result<()> {
        self.trees += 1;
        self.newick.end_line(out)?;
        write!(out.text, "\tTREE ")?;
        match preamble.title.text {
            "" => write!(out.text, "tree{}", self.trees)?,
            _ => write_label(out, preamble.title, Before::Nexus)?,
        }
        write!(out.text, "{}", if preamble.title_comments.is_empty() { "" } else { " " })?;
        write_comments(out, preamble.title_comments)?;
        write!(out.text, " = ")?;
        write_comments(out, preamble.comments)
    }

    fn enter(&mut self, out: &mut Out, vertex: &Vertex, is_first_child: bool) -> io::Result<()> {
        self.newick.enter(out, vertex, is_first_child)
    }

    fn leave(&mut self, out: &mut Out, vertex: &Vertex, is_leaf: bool) -> io::Result<()> {
        self.newick.leave(out, vertex, is_leaf)
    }

    fn finish(&mut self, out: &mut Out, tail: &str) -> io::Result<()> {
        self.newick.finish(out, tail)?;
        writeln!(out.text, "END;")
    }
}

/// Collects the different names of the leaves, in order.
struct Leaves<'a> {
    names: &'a Names,
    latest: Option<u32>,
    /// As other readers take them.
    seen: HashSet<std::borrow::Cow<'a, str>>,
    taxa: Vec<Label<'a>>,
}

impl ForestSink for Leaves<'_> {
    fn add_tree(&mut self, _: Preamble, source: &mut TreeSource) -> Result<()> {
        source(self)
    }
}

impl TreeSink for Leaves<'_> {
    fn open(&mut self, tag: Tag) -> Result<()> {
        self.latest = tag.id;
        Ok(())
    }

    fn close(&mut self, _: &Details) -> Result<()> {
        let Some(label) = self.latest.take().map(|leaf| self.names.label(leaf)) else { return Ok(()) };
        let meant =
            if label.has_bare_underscore { label.text.replace('_', " ").into() } else { label.text.into() };
        if !label.text.is_empty() && self.seen.insert(meant) {
            self.taxa.push(label);
        }
        Ok(())
    }
}
