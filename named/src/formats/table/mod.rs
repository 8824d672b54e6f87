//! Edge lists and parent tables.

mod attributes;
mod cells;
mod doubts;
mod frame;
mod guess;
mod head;
mod layout;
mod parents;
mod rows;
mod sample;
mod skipped;
pub mod write;

pub use cells::{Separator, Splitter};
pub use doubts::note_on_look_alikes;
pub use skipped::SkippedLines;

use self::attributes::Attributes;
use self::layout::Layout;
use self::parents::Parents;
use self::rows::Rows;
use super::edge_list::{Collector, EdgeList};
use super::reading::detect::SAMPLE_BYTES;
use super::reading::options::{ReadOptions, Remarks};
use crate::error::{Result, excerpt};
use crate::io::input::Text;
use crate::note::{NoteKind, Tally};
use crate::spelling::{MAX_LINE_BYTES, is_comment};

/// `comments` are the lines that were consumed before.
pub fn read(
    text: &mut Text,
    comments: &[(u64, String)],
    options: &ReadOptions,
    remarks: &mut Remarks,
) -> Result<EdgeList> {
    let (first_line, len) = (text.place().line, sample_len(text));
    let last_comment = comments.last().map(|(number, line)| (*number, &line[..]));
    let layout = layout::infer(text.lines_ahead(len), first_line, last_comment, options, remarks)?;
    let mut table = Table {
        layout: &layout,
        options,
        collected: Collector::default(),
        parents: Parents::new(&layout, options.is_graph),
        attributes: Attributes::new(&layout, options),
        skipped: SkippedLines::new(layout.separator, layout.ends, layout.width.or(Some(layout.widest))),
        long_rows: Tally::default(),
    };
    let skipped = comments.iter().filter(|(number, _)| Some(*number) != layout.header_line);
    skipped.for_each(|(number, line)| table.skipped.add(*number, line, false));
    table.read_rows(text, remarks)?;
    remarks.notes.extend(doubts::note_on_bipartite(comments).into_iter().chain(layout.doubt.clone()));
    table.finish(remarks)
}

/// A very wide table needs more than the usual sample to show a few rows.
fn sample_len(text: &mut Text) -> usize {
    const LINES: usize = 4;
    let mut len = SAMPLE_BYTES;
    while len < MAX_LINE_BYTES
        && matches!(text.lookahead(len), (ahead, false) if ahead.lines().nth(LINES).is_none())
    {
        len *= 2;
    }
    len
}

fn is_at_end(text: &mut Text) -> bool {
    const BLANK_BYTES: usize = 256;
    matches!(text.lookahead(BLANK_BYTES), (rest, true) if rest.trim().is_empty())
}

struct Table<'a> {
    layout: &'a Layout,
    options: &'a ReadOptions,
    collected: Collector,
    parents: Parents<'a>,
    attributes: Attributes<'a>,
    skipped: SkippedLines,
    long_rows: Tally,
}

impl Table<'_> {
    fn read_rows(&mut self, text: &mut Text, remarks: &mut Remarks) -> Result<()> {
        let (layout, mut rows, mut line) = (self.layout, Rows::new(self.layout), String::new());
        let width = layout.width.filter(|_| layout.ends.iter().any(|&column| column > 1));
        loop {
            let start = text.place();
            if !text.read_line(&mut line)? {
                return Ok(());
            }
            if frame::is_footer(&line) && is_at_end(text) {
                remarks.assume(format!("skipped {} on line {}", excerpt(line.trim()), start.line));
                continue;
            } else if start.line <= layout.skipped_through_line
                || layout.separator == Separator::Bar && frame::is_drawing(&line)
            {
                continue;
            } else if is_comment(&line) {
                self.skipped.add(start.line, &line, true);
                continue;
            }
            rows.read(&line, start.line, text)?;
            let [first, second] = [0, 1].map(|end| {
                let name = rows.name(layout.ends[end]);
                let is_null = layout.parent_end != Some(1 - end) && self.is_given_null(name);
                self.collected.id_of(if is_null { "" } else { name }).map_err(|cause| cause.at(start))
            });
            let ends = [first?, second?];
            let child = ends[self.parents.child_end];
            child.into_iter().for_each(|child| self.parents.add_child(child));
            let own = child.or(ends[1].filter(|_| layout.parent_end.is_none()));
            let length = self.attributes.read(&rows, own, start.line, &line)?;
            self.collected.add_row(ends, start.line, length);
            if width.is_some_and(|width| !rows.name(width).is_empty()) {
                self.long_rows.add(start, &line);
            }
        }
    }

    fn is_given_null(&self, name: &str) -> bool {
        self.options
            .nulls
            .iter()
            .any(|null| null == name || null == crate::cell_values::without_zero_fraction(name))
    }

    fn finish(self, remarks: &mut Remarks) -> Result<EdgeList> {
        let Self { layout, collected: mut rows, mut parents, .. } = self;
        let new_ids = parents.respell(&mut rows, remarks)?;
        remarks.notes.extend(self.long_rows.into_note(NoteKind::Doubtful, |row| {
            format!("{row} has more cells than the header, so its columns may be shifted; quote a cell that holds the separator")
        }));
        let first_row = layout.may_have_header.then(|| doubts::note_on_first_row(&rows)).flatten();
        let doubted_line = first_row.as_ref().and_then(|note| Some(note.place()?.line));
        remarks.notes.extend(first_row);
        parents.doubts(&rows, doubted_line, remarks);
        let notes = [
            self.skipped.into_note(&rows),
            doubts::note_on_totals(&rows),
            doubts::note_on_null(&rows, |id| layout.parent_end.is_some() && parents.has_row(id)),
            doubts::note_on_zero_fraction(&rows),
            note_on_look_alikes(&rows),
        ];
        remarks.notes.extend(notes.into_iter().flatten());
        let mut list = EdgeList { parent_end: layout.parent_end, ..rows.finish() };
        self.attributes.apply(
            &mut list,
            |id| new_ids.as_ref().map_or(Some(id), |ids| ids[id as usize]),
            remarks,
        );
        Ok(list)
    }
}
