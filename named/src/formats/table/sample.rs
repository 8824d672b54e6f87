//! The first rows of a table, which all guessing is done from.

use super::cells::{Cell, Separator, Splitter};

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

/// Rows have at least their first `wanted` cells.
pub fn split_rows<'a>(lines: &[(u64, &'a str)], separator: Separator, wanted: usize) -> Vec<Row<'a>> {
    let mut splitter = Splitter::new(separator, wanted);
    let split = |&(line, text): &(u64, &'a str)| {
        let mut cells = Vec::new();
        // A bad quote leaves the cells before it. The reader reports it, if the separator is this one.
        let bad_quote = splitter.split(text, &mut cells).is_err();
        let row = Row { line, text, cells };
        (bad_quote || row.filled_cells() > 0).then_some(row)
    };
    lines.iter().filter_map(split).collect()
}
