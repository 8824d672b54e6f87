//! Writes the labels and comments of Newick and NEXUS.

use std::io::{self, Write};

use crate::formats::writing::caveats::Caveat;
use crate::formats::writing::driver::Out;
use crate::sink::{Bare, Label};
use crate::spelling::{is_mark, is_plain, quoted};

/// The characters that the NEXUS standard reads as tokens of their own, unless they are quoted.
pub const NEXUS_PUNCTUATION: [char; 20] =
    ['(', ')', '[', ']', '{', '}', '/', '\\', ',', ';', ':', '=', '*', '\'', '"', '`', '+', '-', '<', '>'];

/// Where a label stands, which decides whether it could be mistaken for something else.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Context {
    StartOfText,
    /// The text so far has only parentheses, so it could still be the format of that name.
    AfterParentheses,
    Newick,
    Nexus,
}

/// Writes a label as it was read where that is possible, because quotes change what it means to other programs. They take a
/// bare underscore for a space, and some find their own tags only in a bare label.
pub fn write_label(out: &mut Out, label: Label, context: Context) -> io::Result<()> {
    let name = label.text;
    let is_bare = match (context, label.bare) {
        (Context::Nexus, _) => is_bare_in_nexus(label),
        (_, Bare::No) => needs_no_quotes(name),
        _ => is_one_label(name) && !could_mislead_detection(name, context),
    };
    if is_bare {
        return out.text.write_all(name.as_bytes());
    }
    if label.bare == Bare::Underscore {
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

pub fn is_bare_in_nexus(Label { text, bare }: Label) -> bool {
    let is_one_word = if bare == Bare::No { needs_no_quotes(text) } else { is_one_word(text) };
    is_one_word && !text.contains(NEXUS_PUNCTUATION)
}

/// Whether a name means the same to every Newick reader with quotes and without.
fn needs_no_quotes(name: &str) -> bool {
    is_plain(name) && !name.contains('_')
}

fn is_one_word(name: &str) -> bool {
    !name.starts_with('"')
        && !name.contains(|c: char| c.is_whitespace() || c.is_control() || "()[]':;,".contains(c))
}

/// Whether a name can stand in Newick without quotes. A space is allowed only before a mark, as in PAML's `ash #1`.
fn is_one_label(name: &str) -> bool {
    is_one_word(name)
        || name
            .split_once(' ')
            .is_some_and(|(word, mark)| is_one_word(word) && is_mark(mark) && is_one_word(mark))
}

/// Whether a reader would take a text that starts with this bare name for a comment, or for another format.
fn could_mislead_detection(name: &str, context: Context) -> bool {
    match context {
        Context::StartOfText => name.starts_with(['#', '%', '/', '`', '<', '*']) || name.contains(['{', ' ']),
        Context::AfterParentheses => name.starts_with('#'),
        Context::Newick | Context::Nexus => false,
    }
}
