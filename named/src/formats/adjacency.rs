//! Adjacency lists: on each line a vertex, then its neighbours.

use super::edge_list::{Collector, EdgeList};
use super::reading::detect::SAMPLE_BYTES;
use super::reading::options::Remarks;
use super::table::{Separator, SkippedLines, Splitter, note_on_letter_case, note_on_look_alikes};
use crate::error::{Cause, Place, Result};
use crate::io::input::Text;
use crate::note::{NoteKind, Tally};
use crate::spelling::is_comment;

/// What separates a line's vertex from its neighbours.
#[derive(Clone, Copy)]
enum Mark {
    None,
    /// `a: b c` or `a -> b c`.
    Spaced,
    /// `a:b,c`. Names hold colons too, so each line must have just one.
    Colon,
}

impl Mark {
    /// The vertex and its neighbours, without brackets around them.
    fn split(self, line: &str) -> Option<(&str, &str)> {
        let line = line.trim();
        let at_end = || line.strip_suffix(':').or_else(|| line.strip_suffix("->")).map(|vertex| (vertex, ""));
        let (vertex, list) = match self {
            Self::None => None,
            Self::Spaced => {
                [" -> ", ": ", ":\t"].into_iter().find_map(|mark| line.split_once(mark)).or_else(at_end)
            }
            Self::Colon => line.split_once(':'),
        }?;
        let inner = list.trim_start().strip_prefix('[').and_then(|list| list.strip_suffix(']'));
        Some((vertex, inner.filter(|inner| !inner.contains(['[', ']'])).unwrap_or(list)))
    }
}

/// Guesses the mark after each vertex, and the separator between its neighbours.
fn layout_of(sample: &str) -> (Mark, Separator) {
    let lines = || sample.lines().filter(|line| !line.trim().is_empty() && !is_comment(line));
    let is_marked = |line| Mark::Spaced.split(line).is_some();
    let has_one_colon = |line: &str| {
        line.split_once(':').is_some_and(|(vertex, list)| {
            !list.contains(':') && !vertex.trim().contains(['"', '{', ',', '\t', ' '])
        })
    };
    let mark = if lines().all(has_one_colon) && !lines().any(|line| line.contains("->")) {
        Mark::Colon
    } else if lines().any(is_marked) && lines().all(|line| is_marked(line) || !line.trim().contains(' ')) {
        Mark::Spaced
    } else {
        Mark::None
    };
    let lists = || lines().map(|line| mark.split(line).map_or(line, |(_, list)| list));
    let splits = |separator: Separator| {
        let (splitter, mut cells) = (Splitter::new(separator, 2), Vec::new());
        lists().filter(|list| splitter.split(list, &mut cells).is_ok() && cells.len() > 1).count()
    };
    let spaced = splits(Separator::Spaces).max(1);
    let explicit = [Separator::Tab, Separator::Semicolon, Separator::Comma];
    let separator = explicit.into_iter().find(|&separator| splits(separator) >= spaced);
    (mark, separator.unwrap_or(Separator::Spaces))
}

/// Whether a name is rather a piece of a tuple, a list or a dictionary.
fn is_fragment(name: &str) -> bool {
    let is_unbalanced = |[open, close]: [char; 2]| name.matches(open).count() != name.matches(close).count();
    name == "{}" || name == "[]" || [['(', ')'], ['[', ']'], ['{', '}']].into_iter().any(is_unbalanced)
}

fn describe_fragment(name: String) -> String {
    if name.contains(['(', ')']) {
        format!("{name} looks like part of a tuple, but was read as a name; put each tuple in double quotes")
    } else {
        format!(
            "{name} looks like part of a list or of attributes, but was read as a name; give each vertex one line, with only names"
        )
    }
}

/// `comments` are the comment lines above the list, which were consumed to recognise its format.
pub fn read(text: &mut Text, comments: &[(u64, String)], remarks: &mut Remarks) -> Result<EdgeList> {
    let (mark, separator) = layout_of(text.lines_ahead(SAMPLE_BYTES));
    let (splitter, mut cells) = (Splitter::new(separator, usize::MAX), Vec::new());
    let (mut rows, mut skipped) = (Collector::default(), SkippedLines::new(separator, [0, 1], None));
    comments.iter().for_each(|(number, line)| skipped.add(*number, line, false));
    let mut fragments = Tally::default();
    text.each_line(|number, line| {
        if is_comment(line) {
            skipped.add(number, line, false);
            return Ok(());
        }
        let bad_quote = |_| Cause::unexpected("names whose quotes close before a separator", line);
        let marked = mark.split(line);
        splitter.split(marked.map_or(line, |(_, list)| list), &mut cells).map_err(bad_quote)?;
        let bare = cells.iter().filter(|cell| !cell.quoted).map(|cell| cell.text.as_str());
        if let Some(name) =
            marked.map(|(name, _)| name).into_iter().chain(bare).find(|name| is_fragment(name))
        {
            fragments.add(Place::start_of(number), name);
        }
        let mut names = cells.iter().map(|cell| cell.text.as_str()).filter(|name| !name.is_empty());
        let name = marked.map(|(name, _)| name.trim().trim_matches('"')).or_else(|| names.next());
        let vertex = rows.id_of(name.unwrap_or_default())?;
        for name in names {
            // A line without neighbours adds no row. Such a row would declare a root, but the vertex may as well be a leaf.
            let neighbor = rows.id_of(name)?;
            if vertex.is_some() && neighbor != vertex {
                rows.add_row([vertex, neighbor], number, None);
            }
        }
        Ok(())
    })?;
    remarks.assume(format!("read as an adjacency list, with names separated by {}", separator.name()));
    remarks.notes.extend(fragments.into_note(NoteKind::Doubtful, describe_fragment));
    remarks.notes.extend(
        [skipped.note(&rows), note_on_look_alikes(&rows), note_on_letter_case(&rows)].into_iter().flatten(),
    );
    Ok(EdgeList { is_mirrored: true, ..rows.finish() })
}
