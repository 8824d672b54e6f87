//! How names and numbers are spelled, for the readers and the writers alike.

use std::fmt;

/// The limit on a name, in UTF-8.
pub const MAX_NAME_BYTES: usize = 65_536;

/// The limit on a line of a table or script. Newick and parentheses are not read by line.
pub const MAX_LINE_BYTES: usize = 16 << 20;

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

/// Whether a text can be a name, or part of one.
pub fn has_only_name_characters(text: &str) -> bool {
    memchr::memchr3(0, b'\n', b'\r', text.as_bytes()).is_none() && !text.contains('\u{feff}')
}

/// Puts `text` between quotes, doubling those inside it.
pub fn quoted(text: &str, quote: char) -> String {
    format!("{quote}{}{quote}", text.replace(quote, &format!("{quote}{quote}")))
}

/// Undoes the apostrophe that an edge list has before a name that a spreadsheet would evaluate.
pub fn without_formula_guard(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|name| needs_formula_guard(name)).unwrap_or(cell)
}

/// Names that already look guarded are guarded again, so that reading restores every name.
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
