//! Recognises what databases print around the rows. No row of this crate's exports can be mistaken for such a line,
//! because each has a comma, and names made of dashes are quoted.

use super::sample::Row;
use crate::cell_values::is_integer;

/// Whether a line is a border of a table that is drawn with bars, or the count of rows that a database prints below one.
pub fn is_drawing(line: &str) -> bool {
    let line = line.trim();
    let count =
        line.strip_prefix('(').and_then(|line| line.strip_suffix(" rows)").or(line.strip_suffix(" row)")));
    count.is_some_and(is_integer)
        || line.chars().all(|c| "-+|:= ".contains(c)) && line.contains("--") && line.contains(['+', '|'])
}

/// Whether a row is like `--,----`, which may underline a header.
pub fn is_dashes(row: &Row) -> bool {
    row.cells.len() >= 2
        && row.text.contains("--")
        && row
            .cells
            .iter()
            .all(|cell| !cell.quoted && !cell.text.is_empty() && cell.text.chars().all(|c| c == '-'))
}

/// Whether this, as the last line, counts the rows or ends PostgreSQL's COPY.
pub fn is_footer(line: &str) -> bool {
    const MAX_BYTES: usize = 80;
    let line = line.trim();
    if line.len() > MAX_BYTES || !line.contains(' ') {
        return line == "\\.";
    }
    let inner = line.strip_prefix('(').and_then(|line| line.strip_suffix(')'));
    let mut words = inner.unwrap_or(line).split(' ');
    let [first, second] = [(); 2].map(|()| words.next().unwrap_or_default());
    if first.eq_ignore_ascii_case("total:") {
        return is_integer(second) && matches!((words.next(), words.next()), (None | Some("rows"), None));
    }
    is_integer(first)
        && matches!(second, "row" | "rows" | "row(s)")
        && match words.next().map(|word| word.trim_end_matches('.')) {
            None => inner.is_some(),
            Some("in") => line.ends_with("sec)") || line.ends_with(" in set"),
            Some(word) => matches!(word, "affected" | "selected" | "returned") && words.next().is_none(),
        }
}
