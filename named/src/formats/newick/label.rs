//! Labels and comments in Newick and NEXUS.

use std::io::{self, Write};

use crate::formats::writing::caveats::Caveat;
use crate::formats::writing::driver::Out;
use crate::sink::Label;
use crate::spelling::{is_plain, quoted};

/// What the text holds before a label.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Before {
    Nothing,
    Parentheses,
    More,
    /// More, in a file where a few more characters are punctuation.
    Nexus,
}

/// Newick reads a bare underscore as a space and a quoted one as itself, so each is written as it was read.
pub fn write_label(out: &mut Out, label: Label, before: Before) -> io::Result<()> {
    let name = label.text;
    let stays_bare = match label.has_bare_underscore {
        true => can_be_bare(name) && !needs_quotes_after(name, before),
        false => is_plain(name) && !name.contains('_'),
    };
    if stays_bare {
        return out.text.write_all(name.as_bytes());
    }
    if label.has_bare_underscore {
        out.caveats.add(Caveat::UnderscoreQuoted, name);
    }
    if name.contains("\\'") || name.ends_with('\\') {
        out.caveats.add(Caveat::BackslashBeforeQuote, name);
    }
    out.text.write_all(quoted(name, '\'').as_bytes())
}

/// A line break in a comment becomes a space, so that each tree has one line.
#[inline]
pub fn write_comments(out: &mut Out, comments: &str) -> io::Result<()> {
    if comments.is_empty() {
        return Ok(());
    }
    if !comments.contains('\n') {
        return out.text.write_all(comments.as_bytes());
    }
    out.caveats.add(Caveat::LineBreakInComment, comments);
    out.text.write_all(comments.replace('\n', " ").as_bytes())
}

fn can_be_bare(name: &str) -> bool {
    !name.starts_with('"')
        && !name.contains(|c: char| c.is_whitespace() || c.is_control() || "()[]':;,".contains(c))
}

/// Whether `ett` would take a text that starts so for a comment or another format, or NEXUS would divide the name.
fn needs_quotes_after(name: &str, before: Before) -> bool {
    match before {
        Before::Nothing => name.starts_with(['#', '%', '/', '`', '<', '*']) || name.contains('{'),
        Before::Parentheses => name.starts_with('#'),
        Before::More => false,
        Before::Nexus => name.contains(['{', '}', '=', '"', '\\']) || name.starts_with('*'),
    }
}
