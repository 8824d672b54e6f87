//! `ett verify`

use std::path::PathBuf;

use succinct_ett_named::{Content, NoteKind};

use super::console;
use super::input::{TreeChoice, note_on};
use crate::error::Result;
use crate::files::with_input;

/// Check a snapshot in full: its checksum, every invariant, its names and roots, and its journal
#[derive(clap::Args)]
#[command(after_help = "Example:\n  ett verify tree.ett")]
pub struct Verify {
    /// A snapshot, or - for standard input
    snapshot: PathBuf,
    #[command(flatten)]
    tree: TreeChoice,
}

impl Verify {
    pub fn run(self) -> Result<()> {
        let reader = self.tree.reader(&self.snapshot);
        let mut notes = with_input(&self.snapshot, &console::spinner("checking"), |mut input| {
            match input.content()? {
                Content::Text => Err(succinct_ett_snapshot::Error::NotASnapshot.into()),
                Content::ShapeSnapshot => Ok(reader.read_shape(input)?.1),
                Content::GraphSnapshot => Ok(reader.read_graph(input)?.1),
                Content::PlaneSnapshot => Ok(reader.summarize_graph(input)?.1),
                _ => Ok(reader.read(input)?.1),
            }
        })?;
        // The other notes say how the snapshot would be used, and this command does not use it.
        notes.retain(|note| note.kind() == NoteKind::Doubtful);
        note_on(&self.snapshot, &notes);
        console::print("ok")
    }
}
