//! `ett run`

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::PathBuf;

use indicatif::ProgressBar;

use super::console;
use super::input::Input;
use super::output::Output;
use crate::document::Document;
use crate::error::{Cause, Error, Result};
use crate::input::{Text, is_standard_stream};
use crate::load::{self, with_source};
use crate::script;

const COMMANDS: &str = "\
A script has one command a line, and # comments. Give a vertex by name, quoted if need be, or as @id.

Updates print nothing:
  link A B          hang A's tree under B
  cut A B           remove the edge between A and B
  add-vertex A      add an isolated vertex named A
  remove-vertex A   remove an isolated vertex
  set A X           set A's value, a 64-bit integer that starts at 0
  add A X           add X to A's value

Queries print one line:
  connected A B     true or false
  size A            how many vertices A's tree has
  side A B          how many are on A's side of the edge between A and B
  sum A             the sum of the values in A's tree
  side-sum A B      the sum on A's side of the edge between A and B
  neighbors A       A's parent, then its children
  distance A B      how many edges lie between A and B
  path A B          the vertices from A to B
  parent A [ROOT]   A's parent, or none
  lca A B [ROOT]    the lowest common ancestor

Examples:
  echo 'distance Homo Pan' | ett run primates.nwk
  ett run tree.ett edits.txt -o tree.ett";

/// Run a script of updates and queries on a forest
#[derive(clap::Args)]
#[command(after_help = COMMANDS)]
pub struct Run {
    #[command(flatten)]
    input: Input,
    /// The commands, or - for standard input
    #[arg(default_value = "-")]
    script: PathBuf,
    /// Save the result as a snapshot, if the script succeeds
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

impl Run {
    pub fn run(self) -> Result<()> {
        if is_standard_stream(&self.input.file) && is_standard_stream(&self.script) {
            return Err(Cause::StandardInputTwice.into());
        }
        if self.output.as_deref().is_some_and(is_standard_stream) {
            return Err(Cause::RunToStandardOutput.into());
        }
        let inputs = [&*self.input.file, &self.script];
        let output = self.output.as_deref().map(|path| Output::open(path, &inputs)).transpose()?;
        let (mut document, report) = self.input.load(load::document)?;
        let mut answers = Answers { outlive_reader: output.is_some(), any_given: false };
        self.run_script(&mut document, &mut answers)?;
        if let Some(output) = output {
            if answers.any_given {
                output.refuse_standard_output()?;
            }
            output.save_document(document)?;
            self.input.note_losses(&report);
        }
        Ok(())
    }

    fn run_script(&self, document: &mut Document, answers: &mut Answers) -> Result<()> {
        let is_typed = is_standard_stream(&self.script) && io::stdin().is_terminal();
        let progress = if is_typed {
            console::note(
                "type one command a line, and Ctrl-D to finish; `ett run --help` lists the commands",
            );
            ProgressBar::hidden()
        } else {
            console::progress_beside_results("running")
        };
        let on_failure = |error: Error| {
            if !is_typed {
                return Err(error);
            }
            console::report(&error);
            Ok(())
        };
        let mut out = console::buffered(answers);
        with_source(&self.script, &progress, |source| {
            script::run(document, &mut Text::new(source)?, &mut out, on_failure)
        })
    }
}

/// Standard output. A script whose result is to be saved carries on when nobody reads its answers.
struct Answers {
    outlive_reader: bool,
    any_given: bool,
}

impl Answers {
    fn unless_unread<T>(&self, result: io::Result<T>, instead: T) -> io::Result<T> {
        match result {
            Err(error) if self.outlive_reader && error.kind() == ErrorKind::BrokenPipe => Ok(instead),
            result => result,
        }
    }
}

impl Write for Answers {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.any_given |= !bytes.is_empty();
        self.unless_unread(io::stdout().write(bytes), bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.unless_unread(io::stdout().flush(), ())
    }
}
