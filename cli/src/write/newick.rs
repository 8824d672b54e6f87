//! Labels in Newick.

use std::io::{self, Write};

use super::caveats::{Caveat, Caveats};
use super::quoted;
use crate::names::is_plain;
use crate::sink::Label;

/// What the text holds before a label.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Before {
    Nothing,
    Parentheses,
    More,
}

/// Newick reads a bare underscore as a space and a quoted one as itself, so each is written as it was read.
pub fn write_label(
    out: &mut impl Write,
    label: Label,
    before: Before,
    caveats: &mut Caveats,
) -> io::Result<()> {
    let name = label.text;
    let stays_bare = match label.has_bare_underscore {
        true => can_be_bare(name) && !hides_the_format(name, before),
        false => is_plain(name) && !name.contains('_'),
    };
    if stays_bare {
        return out.write_all(name.as_bytes());
    }
    if label.has_bare_underscore {
        caveats.add(Caveat::UnderscoreQuoted, name);
    }
    if name.contains("\\'") || name.ends_with('\\') {
        caveats.add(Caveat::BackslashBeforeQuote, name);
    }
    out.write_all(quoted(name, '\'').as_bytes())
}

fn can_be_bare(name: &str) -> bool {
    !name.starts_with('"')
        && !name.contains(|c: char| c.is_whitespace() || c.is_control() || "()[]':;,".contains(c))
}

/// Whether `ett` would take a text that starts so for a comment, or for another format.
fn hides_the_format(name: &str, before: Before) -> bool {
    match before {
        Before::Nothing => name.starts_with(['#', '%', '/', '`', '<', '*']) || name.contains('{'),
        Before::Parentheses => name.starts_with('#'),
        Before::More => false,
    }
}
