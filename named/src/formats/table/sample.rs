//! The first rows of a table, which all guessing is done from.

use super::cells::{Cell, Separator, Splitter};

/// A line's number and its text.
pub type Line<'a> = (u64, &'a str);

/// The part of the sample that the separator and the header are told from.
pub fn first_rows<T>(rows: &[T]) -> &[T] {
    &rows[..rows.len().min(200)]
}

pub struct Row<'a> {
    pub line: u64,
    pub text: &'a str,
    pub cells: Vec<Cell>,
}

impl Row<'_> {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &cell.text)
    }

    pub fn first_two(&self) -> [&str; 2] {
        [self.cell(0), self.cell(1)]
    }

    pub fn filled_cells(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.text.is_empty()).count()
    }
}

/// Splits at least the first `wanted` cells of each line, and drops the rows whose cells are all empty.
pub fn split_rows<'a>(lines: &[Line<'a>], separator: Separator, wanted: usize) -> Vec<Row<'a>> {
    let splitter = Splitter::new(separator, wanted);
    let split = |&(line, text): &Line<'a>| {
        let mut cells = Vec::new();
        // A row with a bad quote keeps the cells before it. The error is reported later, when the rows are read for good.
        let bad_quote = splitter.split(text, &mut cells).is_err();
        let row = Row { line, text, cells };
        (bad_quote || row.filled_cells() > 0).then_some(row)
    };
    lines.iter().filter_map(split).collect()
}
