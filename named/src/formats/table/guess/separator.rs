//! What separates the cells.

use super::header::heads_an_export;
use crate::cell_values::is_integer;
use crate::formats::table::cells::Separator;
use crate::formats::table::sample::{Row, split_rows};

/// In order of preference. Names hold commas more often than semicolons, and spaces most of all.
const SEPARATORS: [Separator; 5] =
    [Separator::Tab, Separator::Semicolon, Separator::Comma, Separator::Bar, Separator::Spaces];

/// Enough to tell a row that is split from one that is not.
const WANTED_CELLS: usize = 16;

/// The `sep=;` line that spreadsheets understand.
pub fn declared_separator(line: &str) -> Option<Separator> {
    let declared = line.strip_prefix("sep=")?;
    SEPARATORS.into_iter().find(|separator| declared.chars().eq([separator.char()]))
}

pub fn choose_separator(lines: &[(u64, &str)]) -> Separator {
    if lines.first().is_some_and(|(_, text)| heads_an_export(text)) {
        return Separator::Comma;
    }
    if lines.iter().any(|(_, text)| text.contains("\t|\t") || text.ends_with("\t|")) {
        return Separator::Bar;
    }
    let candidates = SEPARATORS.map(|separator| (separator, split_rows(lines, separator, WANTED_CELLS)));
    // Later columns may hold any character: a weight with a decimal comma, or a dictionary of attributes.
    let [.., (_, spaced)] = &candidates;
    let is_spaced_edge = |row: &Row| {
        !row.text.contains('\t')
            && (row.first_two().into_iter().all(is_integer) || row.cell(2).starts_with('{'))
    };
    if spaced.iter().all(is_spaced_edge) {
        return Separator::Spaces;
    }
    let split_count = |rows: &[Row]| rows.iter().filter(|row| row.cells.len() >= 2).count();
    let explicit = candidates[..SEPARATORS.len() - 1].iter().rev().max_by_key(|(_, rows)| split_count(rows));
    match explicit {
        Some((separator, rows)) if split_count(rows) > 0 && 2 * split_count(rows) >= split_count(spaced) => {
            *separator
        }
        _ => Separator::Spaces,
    }
}
