//! The structure of Newick, holding only the depth, the current vertex, and the comments before those still open.

use super::hybrids::Hybrids;
use super::lexer::Lexer;
use super::plain::Plain;
use super::surroundings::Surroundings;
use crate::annex::Comments;
use crate::error::{Cause, Place, Result};
use crate::formats::reading::options::{Opening, Remarks};
use crate::io::input::Text;
use crate::note::{NoteKind, Tally};
use crate::sink::{Details, ForestSink, Label, Preamble, Tag, TreeSink};
use crate::spelling::MAX_NAME_BYTES;

/// Reads every tree, and returns how many there were. If the format `is_stated`, a last `end;` is a tree too.
pub fn read(
    text: &mut Text,
    mut opening: Opening,
    is_stated: bool,
    sink: &mut dyn ForestSink,
    remarks: &mut Remarks,
) -> Result<u64> {
    let mut parser = Parser::new(Lexer::new(text, sink.keeps_details()));
    let (mut trees, mut surroundings) = (0, Surroundings::new(!is_stated));
    while opening.opens > 0 || parser.lexer.skip_blanks()?.is_some() {
        if surroundings.skip(parser.lexer.text, opening)? {
            continue;
        }
        let comments = std::mem::take(&mut parser.lexer.comments);
        let preamble = Preamble { comments: &comments, ..Preamble::default() };
        sink.add_tree(preamble, &mut |tree| parser.tree(std::mem::take(&mut opening), tree))?;
        trees += 1;
    }
    sink.end_with(&parser.lexer.comments);
    surroundings.finish(remarks);
    parser.finish(remarks);
    Ok(trees)
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

pub struct Parser<'r, 'a> {
    pub lexer: Lexer<'r, 'a>,
    /// The comments before each `(` that has some and is still open, with its depth.
    opening_comments: Vec<(u64, String)>,
    had_lengths: bool,
    lacks_semicolon: bool,
    /// The first leaf that may be the decimals of a length, as in `A:0,25`.
    pub decimal_comma: Option<Place>,
    invalid_lengths: Tally,
    further_fields: Tally,
    hybrids: Hybrids,
}

impl<'r, 'a> Parser<'r, 'a> {
    pub fn new(lexer: Lexer<'r, 'a>) -> Self {
        Self {
            lexer,
            opening_comments: Vec::new(),
            had_lengths: false,
            lacks_semicolon: false,
            decimal_comma: None,
            invalid_lengths: Tally::default(),
            further_fields: Tally::default(),
            hybrids: Hybrids::default(),
        }
    }

    pub fn finish(self, remarks: &mut Remarks) {
        remarks.had_annotations |= self.had_lengths || self.lexer.had_comments;
        let notes = [
            self.lacks_semicolon.then(|| NoteKind::Assumed.note("the last tree has no closing `;`")),
            self.decimal_comma.map(|place| {
                NoteKind::Doubtful
                    .note("read as a leaf; if it is part of a length, write a decimal point")
                    .at(place)
            }),
            self.invalid_lengths.into_note_on_lengths(),
            self.further_fields.into_note(NoteKind::LeftOut, |fields| {
                format!("{fields} follows the length, and is left out")
            }),
            self.hybrids.into_note(),
        ];
        remarks.notes.extend(notes.into_iter().flatten());
    }

    /// Reads one tree and its `;`. The comments before it must have been taken.
    pub fn tree(&mut self, opening: Opening, sink: &mut dyn TreeSink) -> Result<()> {
        let mut depth = opening.opens - opening.closes;
        let mut is_leaf = opening.closes == 0;
        (0..opening.opens + u64::from(!is_leaf)).try_for_each(|_| sink.open(Tag::NONE))?;
        (0..opening.closes).try_for_each(|_| sink.close(&Details::default()))?;
        let mut after_whole_length = false;
        self.hybrids.start_tree();
        loop {
            if is_leaf {
                while self.lexer.skip_blanks()? == Some('(') {
                    if !self.lexer.comments.is_empty() {
                        self.opening_comments.push((depth, std::mem::take(&mut self.lexer.comments)));
                    }
                    self.lexer.text.skip('(');
                    sink.open(Tag::NONE)?;
                    depth += 1;
                }
                sink.open(Tag::NONE)?;
            } else if let Some((_, comments)) = self.opening_comments.pop_if(|(at, _)| *at == depth) {
                self.lexer.comments = comments;
            }
            after_whole_length = self.close_vertex(is_leaf && after_whole_length, sink)?;

            let (next, place) = (self.lexer.text.peek()?, self.lexer.text.place());
            let unexpected = |expected| Cause::unexpected(expected, &String::from_iter(next)).at(place);
            match (next, depth) {
                (Some(','), 1..) => is_leaf = true,
                (Some(')'), 1..) => (depth, is_leaf) = (depth - 1, false),
                (Some(')'), 0) => return Err(Cause::UnmatchedClose.at(place)),
                (Some(';') | None, 1..) => return Err(Cause::StillOpen(depth).at(place)),
                (Some(';'), 0) => {
                    self.lexer.text.skip(';');
                    return Ok(());
                }
                (None, 0) if !is_leaf => {
                    self.lacks_semicolon = true;
                    return Ok(());
                }
                (_, 0) => return Err(unexpected("`;` to end the Newick tree")),
                (_, 1..) => return Err(unexpected("`,` or `)`")),
            }
            self.lexer.text.skip(if is_leaf { ',' } else { ')' });
        }
    }

    /// Reads a label and a length, and says whether the length was all digits.
    #[inline]
    fn close_vertex(&mut self, may_be_decimals: bool, sink: &mut dyn TreeSink) -> Result<bool> {
        let plain = Plain::at_start_of(self.lexer.text.unread()).filter(|plain| {
            self.lexer.comments.is_empty()
                && plain.len <= MAX_NAME_BYTES
                && (plain.length.is_some() || !may_be_decimals)
        });
        let Some(Plain { label, has_underscore, length, is_whole, len }) = plain else {
            return self.close_any_vertex(may_be_decimals, sink);
        };
        let label = Label { text: label, has_bare_underscore: has_underscore };
        sink.close(&Details { label, length, ..Details::default() })?;
        self.had_lengths |= length.is_some();
        self.lexer.text.skip_ascii(len);
        Ok(is_whole)
    }

    #[inline(never)]
    fn close_any_vertex(&mut self, may_be_decimals: bool, sink: &mut dyn TreeSink) -> Result<bool> {
        let start = self.lexer.text.place();
        self.lexer.comments.push(Comments::SEPARATOR);
        let is_quoted = matches!(self.lexer.skip_blanks()?, Some('\'' | '"'));
        let has_bare_underscore = self.lexer.read_label()?;
        if !is_quoted {
            self.hybrids.see(&self.lexer.label, start);
        }
        let has_length = self.lexer.skip_blanks()? == Some(':');
        if may_be_decimals && !has_length && is_digits(&self.lexer.label) {
            self.decimal_comma.get_or_insert(start);
        }
        let length = if has_length { self.read_length()? } else { None };
        let label = Label { text: &self.lexer.label, has_bare_underscore };
        let comments = self.lexer.comments.trim_end_matches(Comments::SEPARATOR);
        sink.close(&Details { label, length, comments, value: None })?;
        self.lexer.comments.clear();
        Ok(has_length && self.lexer.length.bytes().all(|byte| byte.is_ascii_digit()))
    }

    #[inline]
    fn read_length(&mut self) -> Result<Option<f64>> {
        self.had_lengths = true;
        self.lexer.text.skip(':');
        self.lexer.comments.push(Comments::SEPARATOR);
        self.lexer.skip_blanks()?;
        self.lexer.comments.push(Comments::SEPARATOR);
        let start = self.lexer.text.place();
        self.lexer.read_length()?;
        if !self.lexer.keeps_details {
            return Ok(None);
        }
        let parse =
            |text: &str| text.parse().ok().filter(|length: &f64| length.abs() <= succinct_ett::MAX_LENGTH);
        if let Some(length) = parse(&self.lexer.length) {
            return Ok(Some(length));
        }
        // Rich Newick has a support value and a probability after further colons.
        let (text, further) =
            self.lexer.length.split_at(self.lexer.length.find(':').unwrap_or(self.lexer.length.len()));
        if further.contains(|c: char| c != ':' && !c.is_whitespace()) {
            self.further_fields.add(start, further);
        }
        let length = parse(text.trim());
        if length.is_none() && !text.trim().is_empty() {
            self.invalid_lengths.add(start, text.trim());
        }
        Ok(length)
    }
}
