//! Edge lists and parent tables.
//!
//! `infer` works out the `layout` from a `sample` of the first rows. This module then reads all `rows` by that layout.
//! Whatever the file and the options leave open is decided in `guess`.

mod alike;
mod attributes;
mod cell_names;
mod cells;
mod counts;
mod frame;
mod guess;
mod head;
mod infer;
mod layout;
mod rows;
mod sample;
mod skipped;
pub mod write;

pub use alike::{note_on_letter_case, note_on_look_alikes};
pub use cell_names::CellNames;
pub use cells::{Separator, Splitter};
pub use skipped::SkippedLines;

use std::cell::OnceCell;

use self::attributes::Attributes;
use self::counts::EdgeCounts;
use self::guess::{Parents, WholeTable};
use self::layout::Layout;
use self::rows::Rows;
use super::edge_list::{Collector, EdgeList};
use super::reading::detect::SAMPLE_BYTES;
use super::reading::options::{ReadOptions, Remarks};
use crate::error::{Result, excerpt};
use crate::io::input::Text;
use crate::note::{NoteKind, Tally};
use crate::spelling::{MAX_LINE_BYTES, is_comment};

/// `comments` are the comment lines above the table, which were consumed to recognise its format.
pub fn read(
    text: &mut Text,
    comments: &[(u64, String)],
    options: &ReadOptions,
    remarks: &mut Remarks,
) -> Result<EdgeList> {
    let (first_line, len) = (text.place().line, sample_len(text));
    let last_comment = comments.last().map(|(number, line)| (*number, &line[..]));
    let layout = infer::infer(text.lines_ahead(len), first_line, last_comment, options, remarks)?;
    let mut table = Table {
        layout: &layout,
        options,
        collected: Collector::default(),
        parents: Parents::new(&layout, options.is_graph),
        attributes: Attributes::new(&layout, options),
        counts: EdgeCounts::new(&layout, options),
        skipped: SkippedLines::new(layout.separator, layout.ends, layout.width.or(Some(layout.widest))),
        long_rows: Tally::default(),
    };
    let skipped = comments.iter().filter(|(number, _)| Some(*number) != layout.header_line);
    skipped.for_each(|(number, line)| table.skipped.add(*number, line, false));
    table.read_rows(text, remarks)?;
    table.finish(comments, remarks)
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
    counts: EdgeCounts<'a>,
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
            } else if line.is_empty()
                || start.line <= layout.skipped_through_line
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
            let is_chosen = ends == [None; 2] || self.counts.read(&rows, start.line, &line)?;
            let length = self.attributes.read(&rows, own, is_chosen, start.line, &line)?;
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

    fn finish(self, comments: &[(u64, String)], remarks: &mut Remarks) -> Result<EdgeList> {
        let Self { layout, collected: mut rows, mut parents, counts, skipped, .. } = self;
        remarks.notes.extend(layout.doubt.clone());
        let new_ids = guess::respell_parents(&mut parents, &mut rows, remarks)?;
        let long_rows = self.long_rows.into_note(NoteKind::Doubtful, |row| {
            format!("{row} has more cells than the header, so its columns may be shifted; quote a cell that holds the separator")
        });
        let whole = WholeTable {
            rows: &rows,
            parents: &parents,
            counts: &counts,
            comments,
            skipped: &skipped,
            long_rows,
            first_row: OnceCell::new(),
        };
        guess::remark_on_whole_table(&whole, remarks);
        let is_parent_table =
            layout.parent_end.is_some() || !layout.is_headed_as_edges && parents.is_parent_table(&rows);
        counts.apply(&mut rows, remarks);
        let mut list = EdgeList { parent_end: layout.parent_end, is_parent_table, ..rows.finish() };
        self.attributes.apply(
            &mut list,
            |id| new_ids.as_ref().map_or(Some(id), |ids| ids[id as usize]),
            remarks,
        );
        Ok(list)
    }
}
