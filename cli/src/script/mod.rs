//! Scripts: parsing them, and running them on a forest or a graph.

mod batch;
mod on_forest;
mod on_graph;
mod parse;
mod runner;
mod target;
mod words;

use std::io::Write;

use succinct_ett_named::raw::Text;
use succinct_ett_named::{Input, Note};

use self::runner::Runner;
pub use self::target::Target;
use crate::error::{Error, Result};

/// Runs each command as it arrives, and prints it first if it `echoes`. `on_failure` decides whether a failed command
/// ends the script. Returns each different note that the updates gave.
pub fn run(
    target: &mut dyn Target,
    script: Input,
    out: &mut dyn Write,
    echoes: bool,
    mut on_failure: impl FnMut(Error) -> Result<()>,
) -> Result<Vec<Note>> {
    let (mut script, mut line) = (Text::new(script)?, String::new());
    let mut runner = Runner::new(target, out, echoes, &mut on_failure);
    loop {
        // A person or program may be waiting for the answers before it sends more. Only a line that is not ready can be
        // missing or unreadable, so no query is still waiting when the script ends.
        if !script.has_line_ready() {
            runner.catch_up()?;
        }
        let number = script.place().line;
        if !script.read_line(&mut line)? {
            let mut notes = runner.into_notes();
            notes.extend(script.note_on_trailing_bytes("the script"));
            return Ok(notes);
        }
        runner.take(&line, number)?;
    }
}
