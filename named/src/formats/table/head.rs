//! Divides a table's sample into its header and its rows, and finds columns in it.

use super::cells::{Cell, Separator};
use super::guess::{self, Header, Unheaded};
use super::sample::{Line, Row};
use crate::cell_values::is_integer;
use crate::error::{Cause, LISTED, Place, Result, excerpt};
use crate::formats::reading::options::ReadOptions;
use crate::spelling::{EDGES_HEADER_WITH_LENGTHS, counted};

pub struct Head<'a> {
    pub header: Option<Row<'a>>,
    /// The line of dashes under the header.
    pub underline: Option<u64>,
    pub unheaded: Option<Unheaded>,
    /// The rows of data, without titles and the header.
    pub rows: Vec<Row<'a>>,
    pub width: usize,
}

impl<'a> Head<'a> {
    /// `comment` is the last one above the rows.
    pub fn new(
        mut rows: Vec<Row<'a>>,
        comment: Option<Line<'a>>,
        separator: Separator,
        options: &ReadOptions,
    ) -> Result<Self> {
        let (mut header, mut underline, mut unheaded) = (None, None, None);
        if options.header != Some(false) {
            let wanted: Vec<_> = options.chosen_columns().filter(|column| !is_integer(column)).collect();
            header = match guess::find_header(&rows, comment, separator, &wanted, options.header.is_some())? {
                Some(Header::Row(index)) => rows.drain(..=index).next_back(),
                Some(Header::Underlined(index)) => {
                    underline = Some(rows.remove(index + 1).line);
                    rows.drain(..=index).next_back()
                }
                Some(Header::Comment(row)) => Some(row),
                None => None,
            };
        }
        if let Some(header) = &mut header {
            unheaded = guess::unheaded_column(header, &rows)
                .map(|guess| stated_unheaded(header, options).unwrap_or(guess));
            if unheaded == Some(Unheaded::RowNames) {
                header.cells.insert(0, Cell::default());
            }
        }
        let width = rows.iter().chain(&header).map(|row| row.cells.len()).max().unwrap_or_default();
        Ok(Self { header, underline, unheaded, rows, width })
    }

    pub fn headings(&self) -> impl Iterator<Item = &str> + Clone {
        self.header.iter().flat_map(|row| &row.cells).map(|cell| &cell.text[..])
    }

    /// The column of lengths, if the table has all the headings that this crate writes with one.
    pub fn exported_lengths(&self) -> Option<usize> {
        let column = |wanted| self.headings().position(|heading| heading.eq_ignore_ascii_case(wanted));
        EDGES_HEADER_WITH_LENGTHS.split(',').try_fold(0, |_, wanted| column(wanted))
    }

    /// The column with this heading, in the same case or else any, or with this number.
    pub fn column(&self, wanted: &str) -> Result<usize> {
        let (wanted, headings) = (wanted.trim(), self.headings());
        let headed = || headings.clone().position(|heading| heading.to_lowercase() == wanted.to_lowercase());
        let numbered = || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&column| column < self.width);
        headings.clone().position(|heading| heading == wanted).or_else(headed).or_else(numbered).ok_or_else(
            || {
                let known = match self.header {
                    Some(_) => format!(
                        "the header has {}",
                        Vec::from_iter(headings.take(LISTED).map(excerpt)).join(", ")
                    ),
                    None => format!(
                        "the table has no header, and {} from 1",
                        counted(self.width as u64, "column", "columns")
                    ),
                };
                let line = self.header.iter().chain(&self.rows).next().map_or(1, |row| row.line);
                Cause::UnknownColumn { wanted: excerpt(wanted), known }.at(Place::start_of(line))
            },
        )
    }
}

/// Columns that are chosen by number may show which one has no heading.
fn stated_unheaded(header: &Row, options: &ReadOptions) -> Option<Unheaded> {
    let is_end = |number: &str| options.end_columns.iter().flatten().any(|end| end == number);
    let is_pair = header.cells.len() == 2;
    if is_pair && is_end("2") && is_end("3") {
        return Some(Unheaded::RowNames);
    }
    (is_end("1") || is_pair && options.chosen_columns().any(|column| column == "3"))
        .then_some(Unheaded::LastColumn)
}
