//! Adjacency lists: on each line a vertex, then its neighbours.

use super::detect::SAMPLE_BYTES;
use super::edges::{Collector, EdgeList};
use super::options::Remarks;
use super::table::{Separator, SkippedLines, Splitter, note_on_look_alikes};
use crate::error::{Cause, Result};
use crate::input::Text;
use crate::spelling::is_comment;

/// The vertex and the neighbours of `a: b c` or `a -> b c`.
fn split_at_mark(line: &str) -> Option<(&str, &str)> {
    let line = line.trim();
    let at_end = || line.strip_suffix(':').or_else(|| line.strip_suffix("->")).map(|vertex| (vertex, ""));
    [" -> ", ": ", ":\t"].into_iter().find_map(|mark| line.split_once(mark)).or_else(at_end)
}

/// Whether the lines have marks, and what separates the names.
fn layout_of(sample: &str) -> (bool, Separator) {
    let lines = || sample.lines().filter(|line| !line.trim().is_empty() && !is_comment(line));
    let marked = lines().filter_map(split_at_mark).count();
    let has_marks =
        marked > 0 && lines().all(|line| split_at_mark(line).is_some() || !line.trim().contains(' '));
    let lists =
        || lines().map(|line| split_at_mark(line).filter(|_| has_marks).map_or(line, |(_, list)| list));
    let splits = |separator: Separator| {
        let (mut splitter, mut cells) = (Splitter::new(separator, 2), Vec::new());
        lists().filter(|list| splitter.split(list, &mut cells).is_ok() && cells.len() > 1).count()
    };
    let spaced = splits(Separator::Spaces).max(1);
    let explicit = [Separator::Tab, Separator::Semicolon, Separator::Comma];
    let separator = explicit.into_iter().find(|&separator| splits(separator) >= spaced);
    (has_marks, separator.unwrap_or(Separator::Spaces))
}

/// `comments` are the lines that were consumed before.
pub fn read(text: &mut Text, comments: &[(u64, String)], remarks: &mut Remarks) -> Result<EdgeList> {
    let (has_marks, separator) = layout_of(text.lines_ahead(SAMPLE_BYTES));
    let (mut splitter, mut cells) = (Splitter::new(separator, usize::MAX), Vec::new());
    let (mut rows, mut skipped) = (Collector::default(), SkippedLines::new(separator, [0, 1], None));
    comments.iter().for_each(|(number, line)| skipped.add(*number, line, false));
    text.each_line(|number, line| {
        if is_comment(line) {
            skipped.add(number, line, false);
            return Ok(());
        }
        let bad_quote = |_| Cause::unexpected("names whose quotes close before a separator", line);
        let marked = split_at_mark(line).filter(|_| has_marks);
        splitter.split(marked.map_or(line, |(_, list)| list), &mut cells).map_err(bad_quote)?;
        let mut names = cells.iter().map(|cell| cell.text.as_str()).filter(|name| !name.is_empty());
        let name = marked.map(|(name, _)| name.trim().trim_matches('"')).or_else(|| names.next());
        let vertex = rows.id_of(name.unwrap_or_default())?;
        for name in names {
            // A line without neighbours is a leaf's as often as a root's, so nothing here declares a root.
            let neighbor = rows.id_of(name)?;
            if vertex.is_some() && neighbor != vertex {
                rows.add_row([vertex, neighbor], number, None);
            }
        }
        Ok(())
    })?;
    remarks.assume(format!("read as an adjacency list, with names separated by {}", separator.name()));
    remarks.notes.extend(skipped.into_note(&rows).into_iter().chain(note_on_look_alikes(&rows)));
    Ok(EdgeList { is_mirrored: true, ..rows.finish() })
}
