//! The arguments that say what to read, and how.

use std::path::PathBuf;

use super::console;
use crate::annex::Unread;
use crate::error::Result;
use crate::input::{Source, display_name};
use crate::load::{Report, with_source};
use crate::read::{InputFormat, ReadOptions};

#[derive(clap::Args)]
pub struct Input {
    /// A tree file or a snapshot, or - for standard input
    pub file: PathBuf,
    /// The format of a text, instead of recognising it
    #[arg(long, value_name = "FORMAT")]
    from: Option<InputFormat>,
    /// The table has a header
    #[arg(long, conflicts_with = "no_header")]
    header: bool,
    /// The table's first row is data
    #[arg(long)]
    no_header: bool,
    /// Leave out the edges that would close a cycle
    #[arg(long)]
    spanning: bool,
}

impl Input {
    /// Runs `load` under a progress bar, then says what it assumed.
    pub fn load<T>(
        &self,
        load: impl FnOnce(Source, ReadOptions, &mut Report) -> Result<T>,
    ) -> Result<(T, Report)> {
        let header = (self.header || self.no_header).then_some(self.header);
        let options = ReadOptions { format: self.from, header, spanning: self.spanning };
        let mut report = Report::default();
        let loaded = with_source(&self.file, &console::progress("reading"), |source| {
            load(source, options, &mut report)
        });
        report.remarks.notes.iter().for_each(|note| self.note(note));
        Ok((loaded?, report))
    }

    /// Says what the input had that a snapshot of it does not.
    pub fn note_losses(&self, report: &Report) {
        if report.remarks.had_annotations {
            self.note("branch lengths and comments are not stored");
        }
        match report.unread {
            Some(Unread::ForeignBytes) => self.note("the bytes that another program attached are not stored"),
            Some(Unread::NewerColumns) => self.note("the columns that a newer ett added are not stored"),
            None => {}
        }
    }

    /// For an output that holds no lengths, where the input is a snapshot that does.
    pub fn note_lost_lengths(&self, report: &Report) {
        if report.snapshot.is_some_and(|size| size.has_lengths) {
            self.note("the lengths of the edges are left out");
        }
    }

    fn note(&self, note: &str) {
        console::note(&format!("{}: {note}", display_name(&self.file)));
    }
}
