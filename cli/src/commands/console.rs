//! Results on standard output; messages and progress on standard error.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::error::{Cause, Error, Result};

pub fn buffered(out: impl Write) -> impl Write {
    BufWriter::with_capacity(1 << 16, out)
}

pub fn print(line: &str) -> Result<()> {
    Ok(writeln!(io::stdout(), "{line}").map_err(Cause::Write)?)
}

pub fn report(error: &Error) {
    say(&format!("error: {error}"));
}

pub fn note(note: &str) {
    say(&format!("note: {note}"));
}

fn say(message: &str) {
    // Unlike `eprintln!`, this does not panic if standard error is closed. There is nowhere left to report that.
    writeln!(io::stderr(), "{message}").ok();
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
