//! The rules for rows with one more cell than their header. R's `write.table` gives its row names no heading, and people
//! forget to give one to a last column of weights.

use super::profile::Profile;
use super::shape::Shape;
use crate::formats::table::sample::Row;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unheaded {
    RowNames,
    LastColumn,
}

/// The first three columns of a table whose header is a cell short.
pub struct FirstColumns<'a> {
    first: Profile<'a>,
    second: Profile<'a>,
    third: Profile<'a>,
    headings: usize,
    /// Whether every line starts with a quote.
    is_quoted: bool,
}

impl<'a> FirstColumns<'a> {
    /// `None` unless every row is one cell longer than the header, and has a first cell of its own as row names do.
    pub fn under_short_header(header: &Row, below: &'a [Row]) -> Option<Self> {
        let headings = header.cells.len();
        let is_longer = |row: &Row| row.cells.len() == headings + 1;
        // If the extra cell is always empty, each row merely ends with a separator.
        if headings < 2
            || !below.iter().all(is_longer)
            || below.iter().all(|row| row.cell(headings).is_empty())
        {
            return None;
        }
        let [first, second, third] = [0, 1, 2].map(|column| Profile::of(below, column));
        let is_quoted = below.iter().all(|row| row.cells[0].quoted) && header.cells[0].quoted;
        first.is_key().then_some(Self { first, second, third, headings, is_quoted })
    }
}

/// R quotes its row names, and no other numbers.
pub fn quoted_row_numbers(columns: &FirstColumns) -> Option<Unheaded> {
    (columns.first.is_integers && columns.is_quoted).then_some(Unheaded::RowNames)
}

/// Among numbers, only the shape can tell: the first two columns must be suspect as edges, and the next two better.
pub fn row_numbers_before_numbers(
    FirstColumns { first, second, third, .. }: &FirstColumns,
) -> Option<Unheaded> {
    let [earlier, later] = [Shape::of(first, second), Shape::of(second, third)];
    let is_suspect =
        earlier.faults > 1 || second.shared_with(third) > 0 && (first.counts_rows() || earlier.faults > 0);
    (first.is_integers && second.is_numbers && is_suspect && later.disorder() < earlier.disorder())
        .then_some(Unheaded::RowNames)
}

pub fn row_names_before_words(columns: &FirstColumns) -> Option<Unheaded> {
    let FirstColumns { first, second, third, headings, .. } = columns;
    let may_be_weight = *headings == 2 && third.is_numbers;
    let are_row_names = first.is_integers && !may_be_weight
        || second.shared_with(third) > 0 && first.shared_with(second) == 0;
    (!second.is_numbers && are_row_names).then_some(Unheaded::RowNames)
}

/// A table that no rule applies to is read the same way. This one only marks the cases that deserve a remark.
pub fn unheaded_last_column(FirstColumns { first, second, third, .. }: &FirstColumns) -> Option<Unheaded> {
    (first.is_integers || !third.is_numbers && first.shared_with(second) == 0).then_some(Unheaded::LastColumn)
}
