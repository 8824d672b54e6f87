//! How names and numbers are spelled, for the readers and the writers alike.

use std::fmt;

/// The limit on a name, in UTF-8.
pub const MAX_NAME_BYTES: usize = 65_536;

/// The limit on a line of a table or script. Newick and parentheses are not read by line.
pub const MAX_LINE_BYTES: usize = 16 << 20;

/// The limit on one comment of Newick or NEXUS, with its brackets and the comments nested in it.
pub const MAX_COMMENT_BYTES: usize = 16 << 20;

/// The characters with which a [mark](is_mark) starts.
pub const MARK_STARTS: [char; 6] = ['{', '#', '$', '@', '<', '>'];

pub const EDGES_HEADER: &str = "parent,child";
pub const GRAPH_HEADER: &str = "source,target";
pub const EDGES_HEADER_WITH_LENGTHS: &str = "parent,child,length";

/// Whether a line is the header of an edge list that this crate wrote.
pub fn is_edges_header(line: &str) -> bool {
    line == EDGES_HEADER || line == EDGES_HEADER_WITH_LENGTHS
}

pub fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    line.starts_with(['#', '%']) || line.starts_with("//") || line.starts_with("```")
}

/// Whether a name has only characters that mean nothing in Newick or CSV, the underscore aside.
///
/// Version-1 annexes are read by this rule, so it cannot change.
pub fn is_plain(name: &str) -> bool {
    !name.starts_with(['/', '*']) && name.chars().all(|c| c.is_alphanumeric() || "_-.+/*@".contains(c))
}

/// Whether a text is a *mark*, which some programs put after a length in Newick: the `{0}` of jplace, the `{Foreground}` of
/// HyPhy, or the ` #1` of PAML. It may start with one space, and holds nothing that would end it when it is read again.
///
/// Stored marks are checked by this rule, so it must never refuse more than it does.
pub fn is_mark(text: &str) -> bool {
    text.strip_prefix(' ').unwrap_or(text).starts_with(MARK_STARTS)
        && !text.contains(|c: char| c.is_control() || "()[],;'".contains(c))
        && !has_open_brace(text)
}

/// Whether the last brace in a text is an opening one.
pub fn has_open_brace(text: &str) -> bool {
    text.bytes().rfind(|byte| matches!(byte, b'{' | b'}')) == Some(b'{')
}

/// Whether a text can be a name, or part of one.
pub fn has_only_name_characters(text: &str) -> bool {
    memchr::memchr3(0, b'\n', b'\r', text.as_bytes()).is_none() && !text.contains('\u{feff}')
}

/// Puts `text` between quotes, doubling those inside it.
pub fn quoted(text: &str, quote: char) -> String {
    format!("{quote}{}{quote}", text.replace(quote, &format!("{quote}{quote}")))
}

/// An exported edge list puts an apostrophe before a name that a spreadsheet would evaluate. This removes it again.
pub fn without_formula_guard(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|name| needs_formula_guard(name)).unwrap_or(cell)
}

/// Whether a spreadsheet would take a name for a formula. A name that only looks as if it had been given the apostrophe
/// gets another, so that reading restores every name.
pub fn needs_formula_guard(name: &str) -> bool {
    let is_negative_integer = name.starts_with('-') && name.parse::<i64>().is_ok();
    let start = name.trim_start_matches(|c: char| c == '\'' || c.is_whitespace());
    start.starts_with(['=', '+', '-', '@']) && !is_negative_integer
}

/// A count with its noun, as in `1 tree` and `2 trees`.
pub fn counted(count: u64, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// A length in the fewest digits that read back as the same number.
pub struct Number(pub f64);

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0 != 0.0 && self.0.abs() < 1e-6 { write!(f, "{:e}", self.0) } else { write!(f, "{}", self.0) }
    }
}
