//! The readers of the text formats. None recurses, and Newick and parentheses stream.

mod backslash;
mod detect;
mod newick;
mod parens;
mod table;

pub use table::EdgeTable;

use crate::error::{Cause, Result};
use crate::input::Text;
use crate::sink::ForestSink;

/// How much text the format, the separator and the header are recognised from.
const SAMPLE_BYTES: usize = 256 << 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum InputFormat {
    /// Newick trees
    Newick,
    /// An edge list, or a parent table that its header or a root's row marks as one
    Edges,
    /// A parent table: a child, then its parent
    Parents,
    /// Balanced parentheses
    Parens,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct ReadOptions {
    /// `None` recognises the format from the content.
    pub format: Option<InputFormat>,
    /// Whether a table has a header. `None` decides from the content.
    pub header: Option<bool>,
    /// Leave out the edges that close cycles, instead of refusing them.
    pub spanning: bool,
}

/// What the user should be told about an input that was read.
#[derive(Debug, Default)]
pub struct Remarks {
    /// What was assumed or left out.
    pub notes: Vec<String>,
    /// Whether there were branch lengths or comments, which a snapshot does not store.
    pub had_annotations: bool,
}

/// The parentheses that were consumed to tell the two formats apart: some `(`, then some `)`.
#[derive(Clone, Copy, Default)]
struct Opening {
    opens: u64,
    closes: u64,
}

/// Reads a text. Nested formats go to `sink`; a table is returned.
pub fn read(
    text: &mut Text,
    options: ReadOptions,
    sink: &mut dyn ForestSink,
    remarks: &mut Remarks,
) -> Result<Option<EdgeTable>> {
    let (format, opening) = recognize(text, options.format)?;
    let mut table = None;
    match format {
        InputFormat::Newick => {
            let trees = newick::read(text, opening, sink, remarks)?;
            if trees == 0 && options.format.is_none() {
                return Err(Cause::Empty.into());
            }
        }
        InputFormat::Parens => parens::read(text, opening, sink)?,
        InputFormat::Edges | InputFormat::Parents => table = Some(table::read(text, options, remarks)?),
    }
    if text.assumed_windows_1252() {
        remarks.notes.push("the text is not UTF-8, and was read as Windows-1252".to_owned());
    }
    Ok(table)
}

fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    line.starts_with(['#', '%']) || line.starts_with("//") || line.starts_with("```")
}

fn recognize(text: &mut Text, forced: Option<InputFormat>) -> Result<(InputFormat, Opening)> {
    detect::refuse_declared_formats(text.lookahead(SAMPLE_BYTES).0)?;
    skip_leading_comments(text)?;
    if let Some(format) = forced {
        return Ok((format, Opening::default()));
    }
    if text.peek()?.is_none() {
        return Err(Cause::Empty.into());
    }
    let (sample, whole) = text.lookahead(SAMPLE_BYTES);
    if let Some(format) = detect::format_of(sample.trim_start(), whole)? {
        return Ok((format, Opening::default()));
    }
    // A deep path opens with more parentheses than any sample holds, so they are counted instead.
    let mut opening = Opening::default();
    while text.skip_while(char::is_whitespace)? == Some('(') {
        text.skip('(');
        opening.opens += 1;
    }
    while opening.closes < opening.opens && text.skip_while(char::is_whitespace)? == Some(')') {
        text.skip(')');
        opening.closes += 1;
    }
    let format = match text.skip_while(char::is_whitespace)? {
        None | Some('(' | ')' | '#') => InputFormat::Parens,
        Some(_) => InputFormat::Newick,
    };
    Ok((format, opening))
}

/// Skips whole lines only, because a row that starts with a tab has an empty first cell.
fn skip_leading_comments(text: &mut Text) -> Result<()> {
    const INDENT_BYTES: usize = 256;
    loop {
        let (ahead, whole) = text.lookahead(INDENT_BYTES);
        let line = ahead.lines().next().unwrap_or_default();
        let is_blank = line.trim().is_empty() && (whole || line.len() < ahead.len());
        if !is_blank && !is_comment(line) {
            return Ok(());
        }
        let Some(line_break) = text.skip_while(|c| c != '\n')? else { return Ok(()) };
        text.skip(line_break);
    }
}
