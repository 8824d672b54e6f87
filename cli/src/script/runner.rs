//! Takes the lines of a script, and prints what comes of them in their order.

use std::io::Write;
use std::mem;

use succinct_ett_named::Note;

use super::batch;
use super::parse::{Command, parse_line};
use super::target::{Outcome, Target};
use crate::error::{Cause, Error, Result};

/// A longer batch is no faster, and delays its first answer.
const MOST_WAITING: usize = 64;

pub struct Runner<'a> {
    target: &'a mut dyn Target,
    out: &'a mut dyn Write,
    echoes: bool,
    on_failure: &'a mut dyn FnMut(Error) -> Result<()>,
    /// The queries that wait to be answered together.
    waiting: Vec<Command>,
    /// Their lines, if those are to be echoed.
    waiting_lines: Vec<String>,
    notes: Vec<Note>,
}

impl<'a> Runner<'a> {
    pub fn new(
        target: &'a mut dyn Target,
        out: &'a mut dyn Write,
        echoes: bool,
        on_failure: &'a mut dyn FnMut(Error) -> Result<()>,
    ) -> Self {
        Self {
            target,
            out,
            echoes,
            on_failure,
            waiting: Vec::new(),
            waiting_lines: Vec::new(),
            notes: Vec::new(),
        }
    }

    /// Runs line number `number`, or keeps it for a batch.
    pub fn take(&mut self, line: &str, number: u64) -> Result<()> {
        match parse_line(line, number) {
            Ok(None) => Ok(()),
            Ok(Some(command)) if batch::accepts(&command) => {
                self.waiting.push(command);
                self.waiting_lines.extend(self.echoes.then(|| line.to_owned()));
                if self.waiting.len() < MOST_WAITING { Ok(()) } else { self.answer_waiting() }
            }
            Ok(Some(command)) => {
                self.answer_waiting()?;
                self.echo(line)?;
                self.execute(&command)
            }
            Err(error) => {
                self.answer_waiting()?;
                self.fail(error)
            }
        }
    }

    /// Sends out the answers to all lines so far.
    pub fn catch_up(&mut self) -> Result<()> {
        self.answer_waiting()?;
        Ok(self.out.flush().map_err(Cause::Write)?)
    }

    /// Each different note that the updates gave.
    pub fn into_notes(self) -> Vec<Note> {
        self.notes
    }

    fn answer_waiting(&mut self) -> Result<()> {
        let (commands, mut lines) =
            (mem::take(&mut self.waiting), mem::take(&mut self.waiting_lines).into_iter());
        for (command, answer) in commands.iter().zip(batch::answers(self.target, &commands)) {
            if let Some(line) = lines.next() {
                self.echo(&line)?;
            }
            match answer {
                Some(answer) => self.print(&answer)?,
                None => self.execute(command)?,
            }
        }
        Ok(())
    }

    fn execute(&mut self, command: &Command) -> Result<()> {
        match self.target.execute(command) {
            Ok(Outcome::Answer(answer)) => self.print(&answer),
            Ok(Outcome::Updated(mut new)) => {
                new.retain(|note| !self.notes.contains(note));
                self.notes.append(&mut new);
                Ok(())
            }
            Err(error) => self.fail(error.or_at(command.place)),
        }
    }

    fn echo(&mut self, line: &str) -> Result<()> {
        if self.echoes {
            writeln!(self.out, "> {}", line.trim()).map_err(Cause::Write)?;
        }
        Ok(())
    }

    fn print(&mut self, answer: &str) -> Result<()> {
        Ok(writeln!(self.out, "{answer}").map_err(Cause::Write)?)
    }

    fn fail(&mut self, error: Error) -> Result<()> {
        self.out.flush().map_err(Cause::Write)?;
        (self.on_failure)(error)
    }
}
