//! A header that starts like a comment, as `#,from,to` and `#id name parent` do.

use super::header::{Header, Top};
use super::headings::Heading;
use super::profile::Profile;
use super::shape::Shape;
use super::twins::is_twin;
use crate::cell_values::is_number;
use crate::error::Result;
use crate::formats::table::cells::Separator;
use crate::formats::table::sample::{Row, split_rows};

/// Takes the last comment for the header if it has the headings that the options name, or if it shows that the ends are
/// not the first two columns. Any other comment would change nothing as a header.
pub fn header_in_comment<'a>(top: &Top<'_, 'a>) -> Option<Result<Header<'a>>> {
    let Top { rows, separator, comment, .. } = *top;
    let (line, text) = comment?;
    let width = rows.iter().map(|row| row.cells.len()).max()?;
    let text = text.trim_start().trim_start_matches(['#', '%', '/']);
    let spellings = split_rows(&[(line, text), (line, text.trim_start())], separator, usize::MAX);
    let header = spellings.into_iter().find(|row| row.cells.len() == width)?;
    let is_header = top.has_wanted(&header) || shows_other_ends(top, &header, width);
    is_header.then_some(Ok(Header::Comment(header)))
}

fn shows_other_ends(top: &Top, header: &Row, width: usize) -> bool {
    let Top { rows, separator, choose_ends, .. } = *top;
    let headings: Vec<_> = header.cells.iter().map(|cell| Heading::of(&cell.text)).collect();
    let ends = choose_ends(&headings, rows, width, &[]).columns;
    let [Some(first_end), Some(second_end)] = ends.map(|end| headings.get(end)) else { return false };
    let is_end = |heading: &Heading| heading.mentioned_side.is_some() || is_twin(heading);
    // Any sentence splits at spaces, as `# child to parent` does. There, each word must suit its column.
    let fits = |(column, heading): (usize, &Heading)| match ends.contains(&column) {
        true => is_end(heading) || heading.is_noun(),
        false => heading.side.is_none() || !heading.rest.is_empty(),
    };
    let is_known = separator != Separator::Spaces || headings.iter().enumerate().all(fits);
    let is_name = |name: &str| rows.iter().any(|row| ends.iter().any(|&end| row.cell(end) == name));
    // A `#` and a tab add an empty cell, which makes `#⇥from⇥to` as wide as weighted edges by chance. So unless the first
    // column is clearly no end, the new ends must make a better tree than the first two columns.
    let [first, second, u, v] = [0, 1, ends[0], ends[1]].map(|column| Profile::of(rows, column));
    let is_confirmed = first.distinct() == 0
        || header.cell(0).is_empty() && separator != Separator::Tab
        || u.is_numbers == v.is_numbers
            && Shape::of(&u, &v).disorder() < Shape::of(&first, &second).disorder();
    ends != [0, 1]
        && is_known
        && is_confirmed
        && (header.cell(0).is_empty() || is_end(first_end) || is_end(second_end))
        && !header.cells.iter().any(|cell| is_number(&cell.text))
        && !ends.iter().any(|&end| is_name(header.cell(end)))
}
