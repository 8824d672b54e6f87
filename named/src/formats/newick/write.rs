//! Trees in Newick.

use std::io::{self, Write};

use super::label::{Before, write_comments, write_label};
use crate::formats::writing::driver::{Format, Out, Vertex};
use crate::sink::Preamble;
use crate::spelling::Number;

pub struct Newick {
    before: Before,
    /// A tree's line ends only once it is known that no comment follows.
    is_line_open: bool,
}

impl Newick {
    pub fn new(is_in_nexus: bool) -> Self {
        Self { before: if is_in_nexus { Before::Nexus } else { Before::Nothing }, is_line_open: false }
    }

    pub fn end_line(&mut self, out: &mut Out) -> io::Result<()> {
        if std::mem::take(&mut self.is_line_open) { out.text.write_all(b"\n") } else { Ok(()) }
    }

    fn write_mark(&mut self, out: &mut Out, mark: u8) -> io::Result<()> {
        self.before = self.before.max(if b"()".contains(&mark) { Before::Parentheses } else { Before::More });
        out.text.write_all(&[mark])
    }
}

impl Format for Newick {
    fn start_tree(&mut self, out: &mut Out, preamble: Preamble) -> io::Result<()> {
        self.end_line(out)?;
        write_comments(out, preamble.title_comments)?;
        write_comments(out, preamble.comments)
    }

    fn enter(&mut self, out: &mut Out, vertex: &Vertex, is_first_child: bool) -> io::Result<()> {
        if vertex.parent.is_some() {
            self.write_mark(out, if is_first_child { b'(' } else { b',' })?;
        }
        write_comments(out, vertex.comments.before)
    }

    fn leave(&mut self, out: &mut Out, vertex: &Vertex, is_leaf: bool) -> io::Result<()> {
        if !is_leaf {
            self.write_mark(out, b')')?;
        }
        if !vertex.label.text.is_empty() {
            write_label(out, vertex.label, self.before)?;
            self.before = self.before.max(Before::More);
        }
        write_comments(out, vertex.comments.after_label)?;
        vertex.length.iter().try_for_each(|_| self.write_mark(out, b':'))?;
        write_comments(out, vertex.comments.before_length)?;
        vertex.length.iter().try_for_each(|&length| write!(out.text, "{}", Number(length)))?;
        write_comments(out, vertex.comments.after_length)?;
        if vertex.parent.is_none() {
            self.is_line_open = true;
            self.write_mark(out, b';')?;
        }
        Ok(())
    }

    fn finish(&mut self, out: &mut Out, tail: &str) -> io::Result<()> {
        self.is_line_open |= !tail.is_empty();
        write_comments(out, tail)?;
        self.end_line(out)
    }
}
