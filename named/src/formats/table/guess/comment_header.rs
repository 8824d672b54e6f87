//! A header that starts like a comment, as `#,from,to` and `#id name parent` do.

use super::ends::choose_ends;
use super::evidence::Profile;
use super::headings::Heading;
use super::shape::Shape;
use super::twins::is_twin;
use crate::cell_values::is_number;
use crate::formats::table::cells::Separator;
use crate::formats::table::sample::{Row, split_rows};

/// The comment as a header, if it has the `wanted` headings or shows that the ends are not the first two columns.
/// Otherwise it would add nothing.
pub fn header_in_comment<'a>(
    (line, text): (u64, &'a str),
    separator: Separator,
    rows: &[Row],
    wanted: &[&str],
) -> Option<Row<'a>> {
    let width = rows.iter().map(|row| row.cells.len()).max()?;
    let text = text.trim_start().trim_start_matches(['#', '%', '/']);
    let spellings = split_rows(&[(line, text), (line, text.trim_start())], separator, usize::MAX);
    let header = spellings.into_iter().find(|row| row.cells.len() == width)?;
    let has = |heading: &&str| header.cells.iter().any(|cell| cell.text.eq_ignore_ascii_case(heading));
    if !wanted.is_empty() && wanted.iter().all(has) {
        return Some(header);
    }
    let headings: Vec<_> = header.cells.iter().map(|cell| Heading::of(&cell.text)).collect();
    let ends = choose_ends(&headings, rows, width, &[]).columns;
    let pair = [headings.get(ends[0])?, headings.get(ends[1])?];
    let is_end = |heading: &Heading| heading.mentioned_side.is_some() || is_twin(heading);
    // Any sentence splits at spaces, as `# child to parent` does.
    let fits = |(column, heading): (usize, &Heading)| match ends.contains(&column) {
        true => is_end(heading) || heading.is_noun(),
        false => heading.side.is_none() || !heading.rest.is_empty(),
    };
    let is_known = separator != Separator::Spaces || headings.iter().enumerate().all(fits);
    let is_name = |name: &str| rows.iter().any(|row| ends.iter().any(|&end| row.cell(end) == name));
    // Above weighted edges, a mark with a tab after it fits by chance.
    let [first, second, u, v] = [0, 1, ends[0], ends[1]].map(|column| Profile::of(rows, column));
    let is_borne_out = first.distinct() == 0
        || header.cell(0).is_empty() && separator != Separator::Tab
        || u.is_numbers == v.is_numbers
            && Shape::of(&u, &v).disorder() < Shape::of(&first, &second).disorder();
    let is_header = ends != [0, 1]
        && is_known
        && is_borne_out
        && (header.cell(0).is_empty() || pair.into_iter().any(is_end))
        && !header.cells.iter().any(|cell| is_number(&cell.text))
        && !ends.iter().any(|&end| is_name(header.cell(end)));
    is_header.then_some(header)
}
