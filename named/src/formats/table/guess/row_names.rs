//! Rows with one more cell than their header: R's `write.table` heads no row names, and people forget to head a weight.

use super::evidence::Profile;
use super::shape::Shape;
use crate::formats::table::sample::Row;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unheaded {
    RowNames,
    LastColumn,
}

/// Which column has no heading, if the first could be row names.
pub fn unheaded_column(header: &Row, below: &[Row]) -> Option<Unheaded> {
    let width = header.cells.len();
    let is_longer = |row: &Row| row.cells.len() == width + 1;
    // A separator may end each row.
    if width < 2 || !below.iter().all(is_longer) || below.iter().all(|row| row.cell(width).is_empty()) {
        return None;
    }
    let [first, second, third] = [0, 1, 2].map(|column| Profile::of(below, column));
    let later_two_share = second.shared_with(&third) > 0;
    let are_row_names = if first.is_integers && below.iter().chain([header]).all(|row| row.cells[0].quoted) {
        true
    } else if second.is_numbers {
        let [earlier, later] = [Shape::of(&first, &second), Shape::of(&second, &third)];
        let is_suspect = earlier.faults > 1 || later_two_share && (first.counts_rows() || earlier.faults > 0);
        first.is_integers && is_suspect && later.disorder() < earlier.disorder()
    } else {
        let may_be_weight = width == 2 && third.is_numbers;
        first.is_integers && !may_be_weight || later_two_share && first.shared_with(&second) == 0
    };
    let is_open = first.is_integers || are_row_names || !third.is_numbers && first.shared_with(&second) == 0;
    (first.is_key() && is_open).then_some(if are_row_names {
        Unheaded::RowNames
    } else {
        Unheaded::LastColumn
    })
}
