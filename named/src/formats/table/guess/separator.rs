//! The rules for what separates the cells.

use super::header::heads_an_export;
use crate::cell_values::is_integer;
use crate::formats::table::cells::Separator;
use crate::formats::table::sample::{Line, Row, split_rows};

/// In order of preference. Names hold commas more often than semicolons, and spaces most of all.
const SEPARATORS: [Separator; 5] =
    [Separator::Tab, Separator::Semicolon, Separator::Comma, Separator::Bar, Separator::Spaces];

/// The rules only ask whether a row splits at all, so they need no more cells than this.
const WANTED_CELLS: usize = 16;

/// The `sep=;` line that spreadsheets understand.
pub fn declared_separator(line: &str) -> Option<Separator> {
    let declared = line.strip_prefix("sep=")?;
    SEPARATORS.into_iter().find(|separator| declared.chars().eq([separator.char()]))
}

pub fn declared(lines: &[Line]) -> Option<Separator> {
    declared_separator(lines.first()?.1)
}

/// The names in this crate's own exports may hold any other separator.
pub fn exported(lines: &[Line]) -> Option<Separator> {
    heads_an_export(lines.first()?.1).then_some(Separator::Comma)
}

/// NCBI's dumps put tabs around their bars, and would otherwise be split at the tabs.
pub fn bars_between_tabs(lines: &[Line]) -> Option<Separator> {
    lines.iter().any(|(_, text)| text.contains("\t|\t") || text.ends_with("\t|")).then_some(Separator::Bar)
}

/// After two clear ends, a row may hold any character: a weight with a decimal comma, or a dictionary of attributes.
pub fn spaced_edges(lines: &[Line]) -> Option<Separator> {
    let is_spaced_edge = |row: &Row| {
        !row.text.contains('\t')
            && (row.first_two().into_iter().all(is_integer) || row.cell(2).starts_with('{'))
    };
    split_rows(lines, Separator::Spaces, WANTED_CELLS).iter().all(is_spaced_edge).then_some(Separator::Spaces)
}

/// Names often hold spaces, so another separator wins if it splits half as many rows as spaces do.
pub fn most_rows_split(lines: &[Line]) -> Option<Separator> {
    let [explicit @ .., (spaced, _)] = SEPARATORS.map(|separator| {
        let rows = split_rows(lines, separator, WANTED_CELLS);
        (rows.iter().filter(|row| row.cells.len() >= 2).count(), separator)
    });
    // Among equals, `max_by_key` takes the last, so the preferred separator has to come last.
    let (count, separator) = explicit.into_iter().rev().max_by_key(|&(count, _)| count)?;
    (count > 0 && 2 * count >= spaced).then_some(separator)
}

pub fn spaces(_: &[Line]) -> Option<Separator> {
    Some(Separator::Spaces)
}
