//! Recognises the format of a text and calls its reader. No reader recurses, and Newick, NEXUS and parentheses stream.

pub mod detect;
pub mod options;

pub use options::{InputFormat, ReadOptions, Remarks};

use encoding_rs::WINDOWS_1252;

use self::detect::SAMPLE_BYTES;
use self::options::Opening;
use super::edge_list::EdgeList;
use super::{adjacency, metis, newick, nexus, numbered, parens, swc, table};
use crate::advice::ENCODING;
use crate::error::{Cause, Result};
use crate::io::input::Text;
use crate::sink::ForestSink;
use crate::spelling::is_comment;

/// Reads a text. Nested formats go to `sink`; the others are returned.
pub fn read(
    text: &mut Text,
    options: &ReadOptions,
    sink: &mut dyn ForestSink,
    remarks: &mut Remarks,
) -> Result<Option<EdgeList>> {
    let mut comments = Vec::new();
    // The shape of a regular tree takes little memory, and its parentheses compress as well as anything can. Recognising
    // them may read all of the text, so the higher limit on swelling has to hold before the format is known.
    let is_shape = !sink.keeps_details();
    let may_be_parens = text.lookahead(SAMPLE_BYTES).0.contains('(');
    text.set_compact(is_shape && may_be_parens);
    let (format, opening) = recognize(text, options, &mut comments)?;
    text.set_compact(is_shape && format == InputFormat::Parens);
    let mut list = match format {
        InputFormat::Newick => {
            let is_stated = options.format.is_some();
            if newick::read::read(text, opening, is_stated, sink, remarks)? == 0 && !is_stated {
                return Err(Cause::Empty.into());
            }
            None
        }
        InputFormat::Nexus => nexus::read::read(text, sink, remarks).map(|()| None)?,
        InputFormat::Parens => parens::read::read(text, opening, sink).map(|()| None)?,
        InputFormat::Edges | InputFormat::Parents => Some(table::read(text, &comments, options, remarks)?),
        InputFormat::Adjacency => Some(adjacency::read(text, &comments, remarks)?),
        InputFormat::Swc => Some(swc::read(text, remarks)?),
        InputFormat::MatrixMarket => Some(numbered::read_matrix_market(text, remarks)?),
        InputFormat::Dimacs => Some(numbered::read_dimacs(text, remarks)?),
        InputFormat::Metis => Some(metis::read(text, remarks)?),
    };
    remarks.notes.extend(text.note_on_trailing_bytes("the text"));
    if let Some(list) = &mut list {
        list.is_mirrored |= options.both_ways;
    }
    // An empty text is an empty forest only if the caller stated its format. These two may come from a file's name instead.
    if matches!(format, InputFormat::Adjacency | InputFormat::Swc)
        && list.as_ref().is_some_and(|list| list.vertices == 0)
    {
        return Err(Cause::Empty.into());
    }
    if let Some((list, taxa)) = list.as_mut().zip(options.taxon_names.as_ref()) {
        remarks.notes.extend(taxa.note.clone().into_iter().chain(taxa.apply(&mut list.names, list.vertices)));
    }
    let is_table = matches!(format, InputFormat::Edges | InputFormat::Parents);
    remarks.notes.extend(options.note_on_unused(is_table, list.is_some()));
    if let Some(encoding) = text.assumed_encoding() {
        let name = if encoding == WINDOWS_1252 { "Windows-1252" } else { encoding.name() };
        remarks.assume(format!(
            "the text is not UTF-8, and was read as {name} (if that is wrong, give {ENCODING})"
        ));
    }
    Ok(list)
}

/// Consumes the comment lines at the start, unless they are part of the format, and keeps some in `comments`.
fn recognize(
    text: &mut Text,
    options: &ReadOptions,
    comments: &mut Vec<(u64, String)>,
) -> Result<(InputFormat, Opening)> {
    let declared = match options.format {
        Some(InputFormat::Nexus) => options.format,
        stated => detect::declared_format(text.lookahead(SAMPLE_BYTES).0, stated)?,
    };
    if let Some(format) = declared {
        return Ok((format, Opening::default()));
    }
    skip_leading_comments(text, comments)?;
    if let Some(format) = options.format {
        return Ok((format, Opening::default()));
    }
    if text.peek()?.is_none() {
        return Err(Cause::Empty.into());
    }
    if !options.chooses_columns() && options.header.is_none() && metis::starts(text.lines_ahead(SAMPLE_BYTES))
    {
        return Ok((InputFormat::Metis, Opening::default()));
    }
    if !options.chooses_columns() && swc::starts(text.lines_ahead(SAMPLE_BYTES)) {
        return Ok((InputFormat::Swc, Opening::default()));
    }
    let start = text.place();
    let (sample, whole) = text.lookahead(SAMPLE_BYTES);
    let placed = |cause| if matches!(cause, Cause::Tuples) { cause.at(start) } else { cause.into() };
    if let Some(format) = detect::format_of(sample.trim_start(), whole).map_err(placed)? {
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
fn skip_leading_comments(text: &mut Text, kept: &mut Vec<(u64, String)>) -> Result<()> {
    const INDENT_BYTES: usize = 256;
    const KEPT_LINES: usize = 1000;
    loop {
        text.skip_while(|c| c == '\n')?;
        let number = text.place().line;
        let (ahead, whole) = text.lookahead(INDENT_BYTES);
        let line = ahead.lines().next().unwrap_or_default();
        let is_blank = line.trim().is_empty() && (whole || line.len() < ahead.len());
        if !is_blank && !is_comment(line) {
            return Ok(());
        }
        if !is_blank && kept.len() < KEPT_LINES {
            kept.push((number, line.to_owned()));
        }
        let Some(line_break) = text.skip_while(|c| c != '\n')? else { return Ok(()) };
        text.skip(line_break);
    }
}
