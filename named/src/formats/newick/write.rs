//! Writes trees in Newick.

use std::io::{self, Write};

use super::label::{Context, write_comments, write_label};
use crate::formats::writing::caveats::Caveat;
use crate::formats::writing::driver::{Format, Out, Vertex};
use crate::sink::Preamble;
use crate::spelling::Number;

pub struct Newick {
    context: Context,
    /// Whether the last tree's line break is still to be written. The comments after the last tree go before it.
    is_line_open: bool,
    last_tree_had_parentheses: bool,
    /// The name of a lone vertex `end` that is not written yet. Readers skip a last `end;`, because MrBayes leaves one, so
    /// it needs quotes if no tree follows.
    held_end: Option<String>,
}

impl Newick {
    pub fn new(is_in_nexus: bool) -> Self {
        let context = if is_in_nexus { Context::Nexus } else { Context::StartOfText };
        Self { context, is_line_open: false, last_tree_had_parentheses: false, held_end: None }
    }

    pub fn end_line(&mut self, out: &mut Out) -> io::Result<()> {
        self.held_end.take().iter().try_for_each(|name| write!(out.text, "{name};"))?;
        if std::mem::take(&mut self.is_line_open) { out.text.write_all(b"\n") } else { Ok(()) }
    }

    /// Whether a tree of this one vertex would be written `end;` after a tree with parentheses.
    fn looks_like_end_of_block(&self, lone: &Vertex) -> bool {
        let has_more =
            lone.length.is_some() || lone.comments.places()[1..].iter().any(|place| !place.is_empty());
        self.context == Context::Newick
            && self.last_tree_had_parentheses
            && !has_more
            && lone.label.text.eq_ignore_ascii_case("end")
    }

    fn write_delimiter(&mut self, out: &mut Out, delimiter: u8) -> io::Result<()> {
        self.context = self.context.max(if b"()".contains(&delimiter) {
            Context::AfterParentheses
        } else {
            Context::Newick
        });
        out.text.write_all(&[delimiter])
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
            self.write_delimiter(out, if is_first_child { b'(' } else { b',' })?;
        }
        write_comments(out, vertex.comments.before)
    }

    fn leave(&mut self, out: &mut Out, vertex: &Vertex, is_leaf: bool) -> io::Result<()> {
        if vertex.parent.is_none() {
            self.held_end =
                (is_leaf && self.looks_like_end_of_block(vertex)).then(|| vertex.label.text.to_owned());
            (self.is_line_open, self.last_tree_had_parentheses) = (true, !is_leaf);
            if self.held_end.is_some() {
                return Ok(());
            }
        }
        if !is_leaf {
            self.write_delimiter(out, b')')?;
        }
        if !vertex.label.text.is_empty() {
            write_label(out, vertex.label, self.context)?;
            self.context = self.context.max(Context::Newick);
        }
        write_comments(out, vertex.comments.after_label)?;
        vertex.length.iter().try_for_each(|_| self.write_delimiter(out, b':'))?;
        write_comments(out, vertex.comments.before_length)?;
        vertex.length.iter().try_for_each(|&length| write!(out.text, "{}", Number(length)))?;
        if self.context == Context::Nexus && !vertex.mark.is_empty() {
            out.caveats.add(Caveat::MarkAsComment, vertex.mark.trim_start());
            write!(out.text, "[{}]", vertex.mark.trim_start())?;
        } else if !vertex.mark.is_empty() {
            out.text.write_all(vertex.mark.as_bytes())?;
        }
        write_comments(out, vertex.comments.after_length)?;
        if vertex.parent.is_none() {
            self.write_delimiter(out, b';')?;
        }
        Ok(())
    }

    fn finish(&mut self, out: &mut Out, last_comments: &str) -> io::Result<()> {
        self.held_end.take().iter().try_for_each(|name| write!(out.text, "'{name}';"))?;
        self.is_line_open |= !last_comments.is_empty();
        write_comments(out, last_comments)?;
        self.end_line(out)
    }
}
