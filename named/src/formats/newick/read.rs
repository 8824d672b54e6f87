//! Reads the structure of Newick. It holds only the depth, the current vertex, and the comments before the open vertices.

use super::hybrids::Hybrids;
use super::length::{LengthParser, ensure_braces_are_closed};
use super::lexer::Lexer;
use super::surroundings::Surroundings;
use super::usual::UsualVertex;
use crate::annex::Comments;
use crate::error::{Cause, Place, Result};
use crate::formats::reading::options::{Opening, Remarks};
use crate::io::input::Text;
use crate::note::{NoteKind, Tally};
use crate::sink::{Details, ForestSink, Label, Preamble, Tag, TreeSink};
use crate::spelling::{MAX_NAME_BYTES, has_open_brace};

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
    /// The comments before the `(` that are still open, one after another.
    opening_comments: String,
    /// For each such `(` that has comments: its depth, and where they start.
    commented_openings: Vec<(u64, usize)>,
    had_lengths: bool,
    lacks_semicolon: bool,
    /// The first leaf that may be the decimals of a length, as in `A:0,25`.
    pub decimal_comma: Option<Place>,
    lengths: LengthParser,
    /// The bare labels that end inside braces, as the first of `a{x,y}` does.
    open_braces: Tally,
    hybrids: Hybrids,
}

impl<'r, 'a> Parser<'r, 'a> {
    pub fn new(lexer: Lexer<'r, 'a>) -> Self {
        Self {
            lexer,
            opening_comments: String::new(),
            commented_openings: Vec::new(),
            had_lengths: false,
            lacks_semicolon: false,
            decimal_comma: None,
            lengths: LengthParser::default(),
            open_braces: Tally::default(),
            hybrids: Hybrids::default(),
        }
    }

    pub fn finish(self, remarks: &mut Remarks) {
        remarks.had_annotations |= self.had_lengths || self.lexer.had_comments;
        let [invalid_lengths, further_fields] = self.lengths.into_notes();
        let notes = [
            self.lacks_semicolon.then(|| NoteKind::Assumed.note("the last tree has no closing `;`")),
            self.decimal_comma.map(|place| {
                NoteKind::Doubtful
                    .note("read as a leaf; if it is part of a length, write a decimal point")
                    .at(place)
            }),
            invalid_lengths,
            further_fields,
            self.open_braces.into_note(NoteKind::Doubtful, |label| {
                format!("the label {label} ends before its `{{` is closed; if more belongs to it, put it in quotes")
            }),
            self.hybrids.into_note(),
        ];
        remarks.notes.extend(notes.into_iter().flatten());
    }

    /// Reads one tree and its `;`. The caller has taken the comments before it out of the lexer.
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
                        self.commented_openings.push((depth, self.opening_comments.len()));
                        self.opening_comments.push_str(&self.lexer.comments);
                        self.lexer.comments.clear();
                    }
                    self.lexer.text.skip('(');
                    sink.open(Tag::NONE)?;
                    depth += 1;
                }
                sink.open(Tag::NONE)?;
            } else if let Some((_, start)) = self.commented_openings.pop_if(|(at, _)| *at == depth) {
                self.lexer.comments = self.opening_comments.split_off(start);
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

    /// Reads a label and a length, and says whether the length was all digits. If the vertex before this leaf had such a
    /// length, the leaf `may_be_decimals` after a decimal comma.
    #[inline]
    fn close_vertex(&mut self, may_be_decimals: bool, sink: &mut dyn TreeSink) -> Result<bool> {
        let usual = UsualVertex::at_start_of(self.lexer.text.unread()).filter(|usual| {
            self.lexer.comments.is_empty()
                && usual.len <= MAX_NAME_BYTES
                && (usual.length.is_some() || !may_be_decimals)
        });
        let Some(UsualVertex { label, length, is_whole, len }) = usual else {
            return self.close_any_vertex(may_be_decimals, sink);
        };
        sink.close(&Details { label, length, ..Details::default() })?;
        self.had_lengths |= length.is_some();
        self.lexer.text.skip_ascii(len);
        Ok(is_whole)
    }

    /// As [`Self::close_vertex`], for any spelling.
    #[inline(never)]
    fn close_any_vertex(&mut self, may_be_decimals: bool, sink: &mut dyn TreeSink) -> Result<bool> {
        let start = self.lexer.text.place();
        self.lexer.comments.push(Comments::SEPARATOR);
        let is_quoted = self.lexer.read_label()?;
        if !is_quoted {
            self.hybrids.see(&self.lexer.label, start);
            if has_open_brace(&self.lexer.label) {
                self.open_braces.add(start, &self.lexer.label);
            }
        }
        let has_length = self.lexer.skip_blanks()? == Some(':');
        if may_be_decimals && !has_length && is_digits(&self.lexer.label) {
            self.decimal_comma.get_or_insert(start);
        }
        let length = if has_length { self.read_length()? } else { None };
        let label = Label::as_read(&self.lexer.label, is_quoted);
        let mark = if length.is_some() { self.lengths.mark.as_str() } else { "" };
        let comments = self.lexer.comments.trim_end_matches(Comments::SEPARATOR);
        sink.close(&Details { label, length, mark, comments, value: None })?;
        self.lexer.comments.clear();
        Ok(has_length && self.lexer.length.bytes().all(|byte| byte.is_ascii_digit()))
    }

    /// Reads from a colon to the end of the vertex.
    #[inline]
    fn read_length(&mut self) -> Result<Option<f64>> {
        self.had_lengths = true;
        self.lexer.text.skip(':');
        self.lexer.comments.push(Comments::SEPARATOR);
        self.lexer.skip_blanks()?;
        self.lexer.comments.push(Comments::SEPARATOR);
        let start = self.lexer.text.place();
        self.lexer.read_length()?;
        ensure_braces_are_closed(&self.lexer.length, start)?;
        Ok(if self.lexer.keeps_details { self.lengths.parse(&self.lexer.length, start) } else { None })
    }
}
