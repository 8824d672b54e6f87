//! The names in one column of the sample, and what they show about it.

use hashbrown::HashMap;

use crate::cell_values::{is_integer, is_null, is_number, without_zero_fraction};
use crate::formats::table::sample::Row;

/// The name in a cell, as it would be matched in a parent table, or nothing.
fn name_in<'a>(row: &'a Row, column: usize) -> &'a str {
    Some(row.cell(column)).filter(|cell| !is_null(cell)).map_or("", without_zero_fraction)
}

pub struct Profile<'a> {
    pub column: usize,
    /// The name in each row. It is empty for an empty cell or a null.
    pub names: Vec<&'a str>,
    counts: HashMap<&'a str, u32>,
    pub is_integers: bool,
    pub is_numbers: bool,
    /// Whether most rows are long enough to have it.
    pub is_in_most_rows: bool,
}

impl<'a> Profile<'a> {
    pub fn of(rows: &'a [Row], column: usize) -> Self {
        let names: Vec<_> = rows.iter().map(|row| name_in(row, column)).collect();
        let mut counts = HashMap::new();
        names.iter().filter(|name| !name.is_empty()).for_each(|&name| *counts.entry(name).or_default() += 1);
        let all = |holds: fn(&str) -> bool| !counts.is_empty() && counts.keys().all(|name| holds(name));
        let is_in_most_rows = 2 * rows.iter().filter(|row| row.cells.len() > column).count() > rows.len();
        Self {
            column,
            is_in_most_rows,
            is_integers: all(is_integer),
            is_numbers: all(is_number),
            names,
            counts,
        }
    }

    pub fn distinct(&self) -> usize {
        self.counts.len()
    }

    pub fn has(&self, name: &str) -> bool {
        self.counts.contains_key(name)
    }

    /// Whether each row has a name of its own here.
    pub fn is_key(&self) -> bool {
        self.distinct() == self.names.len()
    }

    /// Whether all rows have the same name here, as a star's edges do.
    pub fn is_constant(&self) -> bool {
        self.distinct() == 1 && self.names.iter().all(|name| !name.is_empty())
    }

    /// Whether it numbers the rows, from 0 or 1.
    pub fn counts_rows(&self) -> bool {
        (0..2).any(|first| {
            self.names.iter().zip(first..).all(|(name, number)| name.parse() == Ok::<u64, _>(number))
        })
    }

    /// How many names both columns have. A name whose only two mentions are in one row does not count, since it joins no
    /// rows. If one column mostly copies the other, the answer is 0.
    pub fn shared_with(&self, other: &Self) -> usize {
        let twice =
            || self.names.iter().zip(&other.names).filter(|(own, other)| !own.is_empty() && own == other);
        if 2 * twice().count() > self.names.len() {
            return 0;
        }
        let only_twice =
            twice().filter(|&(name, _)| self.counts[name] == 1 && other.counts[name] == 1).count();
        self.counts.keys().filter(|name| other.has(name)).count() - only_twice
    }
}
