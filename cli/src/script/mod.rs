//! Scripts: parsing them, and running them on a forest or a graph.

mod on_forest;
mod on_graph;
mod parse;
mod target;
mod words;

use std::io::Write;

use succinct_ett_named::raw::Text;
use succinct_ett_named::{Input, Note};

use self::parse::parse_line;
use self::target::Outcome;
pub use self::target::Target;
use crate::error::{Cause, Error, Result};

/// Runs each command as it arrives, and prints it first if it `echoes`. `on_failure` decides whether a failed command
/// ends the script. Returns each different note that the updates gave.
pub fn run(
    target: &mut dyn Target,
    script: Input,
    out: &mut dyn Write,
    echoes: bool,
    mut on_failure: impl FnMut(Error) -> Result<()>,
) -> Result<Vec<Note>> {
    let (mut script, mut line, mut notes) = (Text::new(script)?, String::new(), Vec::new());
    loop {
        // A person or program may be waiting for the answers before it sends more.
        if !script.has_line_ready() {
            out.flush().map_err(Cause::Write)?;
        }
        let number = script.place().line;
        if !script.read_line(&mut line)? {
            notes.extend(script.note_on_trailing_bytes("the script"));
            return Ok(notes);
        }
        let command = parse_line(&line, number);
        if echoes && matches!(command, Ok(Some(_))) {
            writeln!(out, "> {}", line.trim()).map_err(Cause::Write)?;
        }
        let outcome = command.and_then(|command| {
            command
                .map(|command| target.execute(&command).map_err(|error| error.or_at(command.place)))
                .transpose()
        });
        match outcome {
            Ok(None) => {}
            Ok(Some(Outcome::Answer(answer))) => writeln!(out, "{answer}").map_err(Cause::Write)?,
            Ok(Some(Outcome::Updated(mut new))) => {
                new.retain(|note| !notes.contains(note));
                notes.append(&mut new);
            }
            Err(error) => {
                out.flush().map_err(Cause::Write)?;
                on_failure(error)?;
            }
        }
    }
}
