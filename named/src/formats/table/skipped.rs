//! Lines that were skipped as comments, but may be rows whose first name starts with `#` or `%`.

use super::cells::{Cell, Separator, Splitter};
use crate::error::Place;
use crate::formats::edge_list::Collector;
use crate::note::{Note, NoteKind, Tally};

pub struct SkippedLines {
    splitter: Splitter,
    cells: Vec<Cell>,
    ends: [usize; 2],
    width: Option<usize>,
    /// For each line that could be a row: its number, its two names, and whether it looks so much like the other rows that
    /// it gets a note even if neither name is a vertex.
    suspects: Vec<(u64, [String; 2], bool)>,
}

impl SkippedLines {
    pub fn new(separator: Separator, ends: [usize; 2], width: Option<usize>) -> Self {
        Self {
            splitter: Splitter::new(separator, usize::MAX),
            cells: Vec::new(),
            ends,
            width,
            suspects: Vec::new(),
        }
    }

    pub fn add(&mut self, number: u64, line: &str, is_among_rows: bool) {
        let is_spaced = self.splitter.separator == Separator::Spaces;
        let after_mark = line.trim_start().trim_start_matches(['#', '%', '/']);
        let is_prose = after_mark.starts_with(' ') || is_spaced && after_mark.starts_with('\t');
        let is_no_row = after_mark.is_empty() || after_mark.starts_with('`') || is_prose && is_spaced;
        if is_no_row || self.splitter.split(line, &mut self.cells).is_err() || self.cells.len() < 2 {
            return;
        }
        let fits = !is_spaced && Some(self.cells.len()) == self.width;
        if is_prose && !fits {
            return;
        }
        let names =
            self.ends.map(|end| self.cells.get(end).map(|cell| cell.text.clone()).unwrap_or_default());
        let is_like_rows = is_among_rows && fits && !is_prose;
        self.suspects.push((number, names, is_like_rows));
    }

    pub fn note(&self, rows: &Collector) -> Option<Note> {
        let mut tally = Tally::default();
        for (line, names, is_like_rows) in &self.suspects {
            if *is_like_rows || names.iter().any(|name| rows.find(name).is_some()) {
                tally.add(Place::start_of(*line), &names[usize::from(names[0].is_empty())]);
            }
        }
        tally.into_note(NoteKind::Doubtful, |name| {
            format!("the line with {name} was skipped as a comment; if it is a row, put its first cell in double quotes")
        })
    }
}
