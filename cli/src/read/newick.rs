//! Newick, holding only the depth and the current label.

use std::iter::repeat_n;

use super::{Opening, Remarks, backslash};
use crate::error::{Cause, Error, Place, Result};
use crate::input::Text;
use crate::names::MAX_NAME_BYTES;
use crate::sink::{ForestSink, Label, Tag, TreeSink};

/// Reads every tree, and returns how many there were.
pub fn read(
    text: &mut Text,
    opening: Opening,
    sink: &mut dyn ForestSink,
    remarks: &mut Remarks,
) -> Result<u64> {
    let mut reader = Reader { text, remarks, label: String::new(), decimal_comma: None };
    let mut trees = 0;
    let mut opening = opening;
    while opening.opens > 0 || reader.skip_blanks()?.is_some() {
        sink.add_tree(&mut |tree| reader.tree(std::mem::take(&mut opening), tree))?;
        trees += 1;
    }
    if let Some(Place { line, column }) = reader.decimal_comma {
        remarks.notes.push(format!(
            "line {line}, column {column}: read as a leaf; if it is part of a length, write a decimal point"
        ));
    }
    Ok(trees)
}

fn ends_label(c: char) -> bool {
    matches!(c, '(' | ')' | ',' | ':' | ';' | '[' | ']')
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

struct Reader<'r, 'a> {
    text: &'r mut Text<'a>,
    remarks: &'r mut Remarks,
    label: String,
    /// The first leaf that may be the decimals of a length, as in `A:0,25`.
    decimal_comma: Option<Place>,
}

impl Reader<'_, '_> {
    fn tree(&mut self, opening: Opening, sink: &mut dyn TreeSink) -> Result<()> {
        let mut depth = opening.opens - opening.closes;
        let mut at_new_vertex = opening.closes == 0;
        (0..opening.opens + u64::from(!at_new_vertex)).try_for_each(|_| sink.open(Tag::NONE))?;
        (0..opening.closes).try_for_each(|_| sink.close(Label::NONE))?;
        let mut after_whole_length = false;
        loop {
            if at_new_vertex {
                while self.skip_blanks()? == Some('(') {
                    self.text.skip('(');
                    sink.open(Tag::NONE)?;
                    depth += 1;
                }
                sink.open(Tag::NONE)?;
            }
            let start = self.text.place();
            sink.close(self.read_label()?)?;
            let has_length = self.skip_blanks()? == Some(':');
            if at_new_vertex && after_whole_length && !has_length && is_digits(&self.label) {
                self.decimal_comma.get_or_insert(start);
            }
            after_whole_length = has_length && self.skip_length()?;

            let next = self.text.peek()?;
            match (next, depth) {
                (Some(','), 1..) => at_new_vertex = true,
                (Some(')'), 1..) => (depth, at_new_vertex) = (depth - 1, false),
                (Some(')'), 0) => return Err(Cause::UnmatchedClose.at(self.text.place())),
                (Some(';') | None, 1..) => return Err(Cause::StillOpen(depth).at(self.text.place())),
                (Some(';'), 0) => {
                    self.text.skip(';');
                    return Ok(());
                }
                (None, 0) if !at_new_vertex => {
                    self.remarks.notes.push("the last tree has no closing `;`".to_owned());
                    return Ok(());
                }
                (_, 0) => return Err(self.unexpected("`;` to end the Newick tree", next)),
                (_, 1..) => return Err(self.unexpected("`,` or `)`", next)),
            }
            self.text.skip(if at_new_vertex { ',' } else { ')' });
        }
    }

    fn unexpected(&self, expected: &'static str, found: Option<char>) -> Error {
        Cause::unexpected(expected, &String::from_iter(found)).at(self.text.place())
    }

    /// Skips white space and comments, and peeks at what follows.
    fn skip_blanks(&mut self) -> Result<Option<char>> {
        loop {
            match self.text.skip_while(char::is_whitespace)? {
                Some('[') => self.skip_comment()?,
                next => return Ok(next),
            }
        }
    }

    fn skip_comment(&mut self) -> Result<()> {
        self.remarks.had_annotations = true;
        let start = self.text.place();
        let mut depth = 0u64;
        while let Some(bracket) = self.text.skip_while(|c| c != '[' && c != ']')? {
            self.text.skip(bracket);
            depth = if bracket == '[' { depth + 1 } else { depth - 1 };
            if depth == 0 {
                return Ok(());
            }
        }
        Err(Cause::Unclosed("comment").at(start))
    }

    /// Programs wrap long lines at any character, so a break inside a label or length means nothing.
    fn peek_unwrapped(&mut self) -> Result<Option<char>> {
        self.text.skip_while(|c| c == '\n')
    }

    fn read_label(&mut self) -> Result<Label<'_>> {
        self.label.clear();
        let quote = self.skip_blanks()?.filter(|c| matches!(c, '\'' | '"'));
        match quote {
            Some(quote) => self.read_quoted_label(quote)?,
            None => self.read_bare_label()?,
        }
        Ok(Label { text: &self.label, has_bare_underscore: quote.is_none() && self.label.contains('_') })
    }

    fn read_bare_label(&mut self) -> Result<()> {
        let start = self.text.place();
        loop {
            match self.peek_unwrapped()? {
                Some('[') => self.skip_comment()?,
                Some(c) if !ends_label(c) => {
                    self.text.skip(c);
                    // Indentation may pass the limit, as it is trimmed unless more of the label follows.
                    if self.label.len() < MAX_NAME_BYTES || !c.is_whitespace() {
                        self.label.push(c);
                    }
                    if self.label.len() > MAX_NAME_BYTES && !c.is_whitespace() {
                        return Err(Cause::NameTooLong.at(start));
                    }
                }
                _ => break,
            }
        }
        self.label.truncate(self.label.trim_end().len());
        Ok(())
    }

    fn read_quoted_label(&mut self, quote: char) -> Result<()> {
        let start = self.text.place();
        self.text.skip(quote);
        let (mut closed, mut is_standard) = (false, false);
        while !closed {
            match self.peek_unwrapped()? {
                None => return Err(Cause::Unclosed("quote").at(start)),
                Some(c) if c == quote => closed = self.read_quotes(quote, &mut is_standard)?,
                Some(c) => {
                    self.text.skip(c);
                    self.label.push(c);
                }
            }
            if self.label.len() > MAX_NAME_BYTES {
                return Err(Cause::NameTooLong.at(start));
            }
        }
        Ok(())
    }

    /// Reads consecutive quotes inside a label, and says whether they close it. `is_standard` remembers that the
    /// label was found to need no escapes, so that it is looked through only once.
    fn read_quotes(&mut self, quote: char, is_standard: &mut bool) -> Result<bool> {
        let mut count = 0;
        while count <= 2 * MAX_NAME_BYTES + 2 && self.peek_unwrapped()? == Some(quote) {
            self.text.skip(quote);
            count += 1;
        }
        // A backslash is an escape only where the standard reading, in which it is a plain character,
        // would close the label in mid-word, or pass a delimiter and then not close it properly.
        if quote == '\'' && self.label.ends_with('\\') && !*is_standard {
            let at_delimiter = self.text.peek()?.is_none_or(|c| ends_label(c) && c != '(' && c != ']');
            let closes = count % 2 == 1;
            if at_delimiter && !closes {
                *is_standard =
                    backslash::continues_as_standard(self.text.lookahead(backslash::LOOKAHEAD_BYTES).0);
            }
            if at_delimiter != closes && !*is_standard {
                self.label.pop();
                count += 1;
            }
        }
        self.label.extend(repeat_n(quote, count / 2));
        Ok(count % 2 == 1)
    }

    /// Skips `:` and a length in any spelling, and says whether it was all digits.
    fn skip_length(&mut self) -> Result<bool> {
        self.remarks.had_annotations = true;
        self.text.skip(':');
        self.skip_blanks()?;
        let (mut all_digits, mut after_space) = (true, false);
        loop {
            match self.peek_unwrapped()? {
                Some('[') => self.skip_comment()?,
                // A word after the length is a sibling whose comma is missing.
                Some(c) if after_space && (c.is_alphanumeric() || c == '\'') => return Ok(false),
                Some(c) if c == ':' || !ends_label(c) => {
                    self.text.skip(c);
                    all_digits &= c.is_ascii_digit();
                    after_space = c.is_whitespace();
                }
                _ => return Ok(all_digits),
            }
        }
    }
}
