//! `ett verify`

use std::path::PathBuf;

use super::console;
use crate::error::Result;
use crate::load::{Report, with_source};
use crate::stored::{Stored, is_snapshot};

/// Check a snapshot in full: its checksum, every invariant, and its names and roots
#[derive(clap::Args)]
#[command(after_help = "Example:\n  ett verify tree.ett")]
pub struct Verify {
    /// A snapshot, or - for standard input
    snapshot: PathBuf,
}

impl Verify {
    pub fn run(self) -> Result<()> {
        with_source(&self.snapshot, &console::spinner("checking"), |mut source| {
            if !is_snapshot(&mut source)? {
                return Err(succinct_ett_snapshot::Error::NotASnapshot.into());
            }
            Stored::open(source, &mut Report::default())
        })?;
        console::print("ok")
    }
}
