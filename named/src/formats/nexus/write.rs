//! Writes a NEXUS file: a TAXA block, and then a TREES block with the trees in Newick.

use std::io::{self, Write};

use super::taxon_list::{TaxonList, is_digits};
use crate::error::Result;
use crate::formats::newick::label::{Context, write_comments, write_label};
use crate::formats::newick::write::Newick;
use crate::formats::writing::caveats::Caveat;
use crate::formats::writing::driver::{Format, Out, Vertex};
use crate::formats::writing::options::Source;
use crate::sink::{Label, Preamble};

pub struct Nexus<'a> {
    list: TaxonList<'a>,
    newick: Newick,
    trees: u64,
}

impl<'a> Nexus<'a> {
    pub fn of(source: &Source<'a>) -> Result<Self> {
        Ok(Self { list: TaxonList::of(source)?, newick: Newick::new(true), trees: 0 })
    }
}

/// A number is quoted, which shows that it is a name.
fn write_taxon(out: &mut Out, taxon: Label) -> io::Result<()> {
    if is_digits(taxon.text) {
        write!(out.text, "'{}'", taxon.text)
    } else {
        write_label(out, taxon, Context::Nexus)
    }
}

impl Format for Nexus<'_> {
    fn start(&mut self, out: &mut Out) -> io::Result<()> {
        let taxa = &self.list.taxa;
        writeln!(out.text, "#NEXUS")?;
        if !taxa.is_empty() {
            writeln!(out.text, "BEGIN TAXA;\n\tDIMENSIONS NTAX={};\n\tTAXLABELS", taxa.len())?;
            for &taxon in taxa {
                write!(out.text, "\t\t")?;
                write_taxon(out, taxon)?;
                writeln!(out.text)?;
            }
            writeln!(out.text, "\t;\nEND;")?;
        }
        // The TREES block writes each name again, so this drops the caveats about their spelling, which would count twice.
        out.caveats = std::mem::take(&mut self.list.caveats);
        writeln!(out.text, "BEGIN TREES;")?;
        if self.list.needs_translation {
            writeln!(out.text, "\tTRANSLATE")?;
            for (&taxon, number) in taxa.iter().zip(1..) {
                write!(out.text, "\t\t{number} ")?;
                write_taxon(out, taxon)?;
                writeln!(out.text, "{}", if number < taxa.len() { "," } else { "" })?;
            }
            writeln!(out.text, "\t;")?;
        }
        Ok(())
    }

    fn start_tree(&mut self, out: &mut Out, preamble: Preamble) -> io::Result<()> {
        self.trees += 1;
        self.newick.end_line(out)?;
        write!(out.text, "\tTREE ")?;
        match preamble.title.text {
            "" => write!(out.text, "tree{}", self.trees)?,
            _ => write_label(out, preamble.title, Context::Nexus)?,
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
        if is_leaf && (vertex.label.text.is_empty() || vertex.parent.is_none()) {
            out.caveats.add_vertex(Caveat::IncompleteTree, vertex.id);
        }
        let Some(position) = is_leaf.then(|| self.list.position_of(vertex.label)).flatten() else {
            return self.newick.leave(out, vertex, is_leaf);
        };
        let key = (position + 1).to_string();
        let label = match self.list.needs_translation {
            true => Label::as_read(&key, false),
            false => self.list.taxa[position],
        };
        self.newick.leave(out, &Vertex { label, ..*vertex }, is_leaf)
    }

    fn finish(&mut self, out: &mut Out, last_comments: &str) -> io::Result<()> {
        self.newick.finish(out, last_comments)?;
        writeln!(out.text, "END;")
    }
}
