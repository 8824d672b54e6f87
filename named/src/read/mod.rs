//! The readers of the text formats. None recurses, and Newick, NEXUS and parentheses stream.

mod backslash;
mod detect;
mod lexer;
mod newick;
mod nexus;
mod options;
mod parens;
mod plain;
mod table;
mod taxa;

pub use options::{InputFormat, ReadOptions, Remarks};
pub use table::EdgeTable;

use self::detect::SAMPLE_BYTES;
use self::options::Opening;
use crate::error::{Cause, Result};
use crate::input::Text;
use crate::note::NoteKind;
use crate::sink::ForestSink;
use crate::spelling::is_comment;

/// Reads a text. Nested formats go to `sink`; a table is returned.
pub fn read(
    text: &mut Text,
    options: &ReadOptions,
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
        InputFormat::Nexus => nexus::read(text, sink, remarks)?,
        InputFormat::Parens => parens::read(text, opening, sink)?,
        InputFormat::Edges | InputFormat::Parents => table = Some(table::read(text, options, remarks)?),
    }
    if text.assumed_windows_1252() {
        remarks.notes.push(NoteKind::Assumed.note("the text is not UTF-8, and was read as Windows-1252"));
    }
    Ok(table)
}

fn recognize(text: &mut Text, forced: Option<InputFormat>) -> Result<(InputFormat, Opening)> {
    if forced == Some(InputFormat::Nexus)
        || detect::is_nexus(text.lookahead(SAMPLE_BYTES).0, forced.is_some())
    {
        return Ok((InputFormat::Nexus, Opening::default()));
    }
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
