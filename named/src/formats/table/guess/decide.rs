//! Answers each question about a table by running its part of the list in `rules`.

use super::doubts::{Doubt, WholeTable};
use super::ends::{Ends, Evidence};
use super::header::{Candidate, Header, Top};
use super::headings::Heading;
use super::other_kinds::Reading;
use super::parents::Parents;
use super::row_names::{FirstColumns, Unheaded};
use super::rule::first_answer;
use super::rules;
use crate::error::Result;
use crate::formats::edge_list::Collector;
use crate::formats::reading::options::Remarks;
use crate::formats::table::cells::Separator;
use crate::formats::table::sample::{Line, Row, first_rows};
use crate::note::Note;

pub fn choose_separator(lines: &[Line]) -> Separator {
    first_answer(rules::SEPARATOR, |decide| decide(first_rows(lines))).expect("the last rule always applies")
}

pub fn refuse_if_not_edges(rows: &[Row]) -> Result<()> {
    first_answer(rules::REFUSAL, |decide| decide(rows)).map_or(Ok(()), |cause| Err(cause.into()))
}

/// `comment` is the last one above the rows, and `wanted` are the headings that the options name. The header `is_stated`
/// if the caller says that there is one.
pub fn find_header<'a>(
    rows: &[Row<'a>],
    comment: Option<Line<'a>>,
    separator: Separator,
    wanted: &[&str],
    is_stated: bool,
) -> Result<Option<Header<'a>>> {
    let top = Top { rows, comment, separator, wanted, is_stated, choose_ends };
    let is_header = |&index: &usize| {
        let candidate = Candidate::new(first_rows(rows), index);
        candidate.may_be_header()
            && first_answer(rules::HEADER_ROW, |decide| decide(&candidate).then_some(())).is_some()
    };
    let found = first_answer(rules::MARKED_HEADER, |decide| decide(&top))
        .or_else(|| (0..top.candidates().len()).find(is_header).map(Header::Row));
    found.map(Ok).or_else(|| first_answer(rules::MISSING_HEADER, |decide| decide(&top))).transpose()
}

/// Which column has no heading, if the header is a cell short and the first column could be row names.
pub fn unheaded_column(header: &Row, below: &[Row]) -> Option<Unheaded> {
    let columns = FirstColumns::under_short_header(header, below)?;
    first_answer(rules::UNHEADED, |decide| decide(&columns))
}

/// `headings` has an entry for each column, if there is a header. Columns that are `taken` hold something else, unless
/// their headings leave no doubt that they are ends.
pub fn choose_ends(headings: &[Heading], rows: &[Row], width: usize, taken: &[usize]) -> Ends {
    let unheaded = Heading::default();
    let evidence = Evidence::gather(headings, &unheaded, rows, width, taken);
    let chosen = evidence.and_then(|evidence| first_answer(rules::ENDS, |decide| decide(&evidence)));
    chosen.unwrap_or(Ends::certain([0, 1]))
}

pub fn doubt_about_kind(reading: &Reading) -> Option<Note> {
    first_answer(rules::OTHER_KIND, |decide| decide(reading))
}

/// Rewrites the parents that mean something else. Returns the new id for each old one, if that changed anything.
pub fn respell_parents(
    parents: &mut Parents,
    rows: &mut Collector,
    remarks: &mut Remarks,
) -> Result<Option<Vec<Option<u32>>>> {
    parents.respell(rows, remarks, |column, name| {
        first_answer(rules::PARENT_SPELLING, |decide| decide(column, name))
    })
}

pub fn remark_on_whole_table(table: &WholeTable, remarks: &mut Remarks) {
    for doubt in rules::DOUBTS.iter().filter_map(|rule| rule.answer(|decide| decide(table))) {
        match doubt {
            Doubt::Note(note) => remarks.notes.push(note),
            Doubt::Assumption(assumption) => remarks.assume(assumption),
        }
    }
}
