//! `ett verify`

use std::path::PathBuf;

use succinct_ett_named::Content;

use super::console;
use super::input::TreeChoice;
use crate::error::Result;
use crate::files::with_input;

/// Check a snapshot in full: its checksum, every invariant, and its names and roots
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
        with_input(&self.snapshot, &console::spinner("checking"), |mut input| match input.content()? {
            Content::Text => Err(succinct_ett_snapshot::Error::NotASnapshot.into()),
            Content::ShapeSnapshot => Ok(self.tree.reader(&self.snapshot).read_shape(input).map(drop)?),
            Content::GraphSnapshot => Ok(self.tree.reader(&self.snapshot).read_graph(input).map(drop)?),
            _ => Ok(self.tree.reader(&self.snapshot).read(input).map(drop)?),
        })?;
        console::print("ok")
    }
}
