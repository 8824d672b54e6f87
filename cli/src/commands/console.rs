//! Results on standard output; messages and progress on standard error.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use super::terminal::Escaping;
use crate::error::{Cause, Error, Result};

pub fn buffered(out: impl Write) -> impl Write {
    BufWriter::with_capacity(1 << 16, out)
}

/// Standard output, for text.
pub fn stdout() -> Escaping<io::Stdout> {
    Escaping::new(io::stdout(), io::stdout().is_terminal())
}

pub fn print(line: &str) -> Result<()> {
    Ok(writeln!(stdout(), "{line}").map_err(Cause::Write)?)
}

pub fn report(error: &Error) {
    say(&format!("error: {error}"));
}

pub fn note(note: &str) {
    say(&format!("note: {note}"));
}

/// Messages are for people, and a log of them ends up on a terminal too. So their controls are escaped wherever they go.
pub fn say(message: &str) {
    // Unlike `eprintln!`, this does not panic if standard error is closed. There is nowhere left to report that.
    Escaping::new(io::stderr(), true).write_all(format!("{message}\n").as_bytes()).ok();
}

/// A bar that counts bytes. It shows only on a terminal, and goes when it is dropped.
pub fn progress(activity: &'static str) -> ProgressBar {
    styled("{spinner} {msg} {wide_bar} {bytes} {elapsed}", activity)
}

/// As `progress`, for work that writes results, and so must not draw over them.
pub fn progress_beside_results(activity: &'static str) -> ProgressBar {
    if io::stdout().is_terminal() { ProgressBar::hidden() } else { progress(activity) }
}

/// As `progress`, for work that cannot be counted.
pub fn spinner(activity: &'static str) -> ProgressBar {
    styled("{spinner} {msg} {elapsed}", activity)
}

fn styled(template: &str, activity: &'static str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).expect("the templates are valid");
    let bar = ProgressBar::no_length().with_style(style).with_message(activity);
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(200));
    }
    bar
}
