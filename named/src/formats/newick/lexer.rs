//! The labels, lengths and comments of Newick and NEXUS.

use std::iter::repeat_n;

use super::backslash;
use super::length::CUT_SHORT;
use super::usual::{ends_label, is_ordinary};
use crate::error::{Cause, ErrorKind, Result};
use crate::io::input::Text;
use crate::spelling::{MARK_STARTS, MAX_COMMENT_BYTES, MAX_NAME_BYTES, has_open_brace};

/// No number or mark is this long, so the rest of such a text after a colon need not be held.
const MAX_LENGTH_BYTES: usize = 2048;

pub struct Lexer<'r, 'a> {
    pub text: &'r mut Text<'a>,
    /// The latest label and length.
    pub label: String,
    pub length: String,
    /// Each comment that is passed is appended here, with its brackets, if details are kept.
    pub comments: String,
    pub keeps_details: bool,
    pub had_comments: bool,
}

impl<'r, 'a> Lexer<'r, 'a> {
    pub fn new(text: &'r mut Text<'a>, keeps_details: bool) -> Self {
        let [label, length, comments] = Default::default();
        Self { text, label, length, comments, keeps_details, had_comments: false }
    }

    /// Passes white space and comments, and peeks at what follows.
    #[inline]
    pub fn skip_blanks(&mut self) -> Result<Option<char>> {
        match self.text.peek()? {
            Some(c) if c.is_ascii_graphic() && c != '[' => Ok(Some(c)),
            _ => self.skip_some_blanks(),
        }
    }

    fn skip_some_blanks(&mut self) -> Result<Option<char>> {
        loop {
            match self.text.skip_while(char::is_whitespace)? {
                Some('[') => self.read_comment()?,
                next => return Ok(next),
            }
        }
    }

    fn read_comment(&mut self) -> Result<()> {
        self.had_comments = true;
        let start = self.text.place();
        let (mut depth, mut len) = (0u64, 0);
        while let Some(c) = self.text.peek()? {
            self.text.skip(c);
            depth = depth + u64::from(c == '[') - u64::from(c == ']');
            let run = self
                .text
                .take_run(|byte| depth > 0 && byte.is_ascii() && !matches!(byte, b'[' | b']' | b'\n'));
            len += c.len_utf8() + run.len();
            if len > MAX_COMMENT_BYTES {
                let message =
                    format!("this comment is not closed within the limit of {MAX_COMMENT_BYTES} bytes");
                return Err(ErrorKind::Limit.cause(message).at(start));
            }
            if self.keeps_details {
                self.comments.push(c);
                self.comments.push_str(run);
            }
            if depth == 0 {
                return Ok(());
            }
        }
        Err(Cause::Unclosed("comment").at(start))
    }

    /// Peeks past line breaks. Programs wrap long lines at any character, so a break inside a label or length means nothing.
    #[inline]
    fn peek_unwrapped(&mut self) -> Result<Option<char>> {
        self.text.skip_while(|c| c == '\n')
    }

    /// Reads a label, which may be empty, and says whether it is quoted.
    #[inline]
    pub fn read_label(&mut self) -> Result<bool> {
        match self.skip_blanks()? {
            Some(quote @ ('\'' | '"')) => self.read_quoted_label(quote, false).map(|()| true),
            _ => self.read_bare_label().map(|()| false),
        }
    }

    #[inline]
    fn read_bare_label(&mut self) -> Result<()> {
        let start = self.text.place();
        self.label.clear();
        let mut has_spaces = false;
        loop {
            match self.peek_unwrapped()? {
                Some('[') => self.read_comment()?,
                Some(c) if c.is_whitespace() => {
                    self.text.skip(c);
                    has_spaces = true;
                    // White space after a label is trimmed, so it may go past the limit without making the name too long.
                    self.label.extend((self.label.len() < MAX_NAME_BYTES).then_some(c));
                }
                Some(c) if !ends_label(c) => {
                    self.text.skip(c);
                    self.label.push(c);
                    self.label.push_str(self.text.take_run(is_ordinary));
                    if self.label.len() > MAX_NAME_BYTES {
                        return Err(Cause::NameTooLong.at(start));
                    }
                }
                _ => break,
            }
        }
        if has_spaces {
            self.label.truncate(self.label.trim_end().len());
        }
        Ok(())
    }

    /// Reads a label in quotes. Unless it `is_standard`, a backslash in it may escape a quote.
    pub fn read_quoted_label(&mut self, quote: char, mut is_standard: bool) -> Result<()> {
        let start = self.text.place();
        self.label.clear();
        self.text.skip(quote);
        let mut closed = false;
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

    /// Whether the text after the colon so far ends in a mark that is not complete, as `1 # ` and `1{two ` do.
    fn is_inside_mark(&self) -> bool {
        self.length.len() < MAX_LENGTH_BYTES
            && (self.length.trim_end().ends_with(MARK_STARTS) || has_open_brace(&self.length))
    }

    /// Reads all the text after a colon, whether it is a valid length or not.
    #[inline]
    pub fn read_length(&mut self) -> Result<()> {
        self.length.clear();
        let run = self.text.take_run(is_ordinary);
        self.length.push_str(&run[..run.len().min(MAX_LENGTH_BYTES)]);
        self.length.extend((run.len() > MAX_LENGTH_BYTES).then_some(CUT_SHORT));
        let mut after_space = false;
        loop {
            match self.peek_unwrapped()? {
                Some('[') => self.read_comment()?,
                // A word after the length is a sibling whose comma is missing.
                Some(c) if after_space && (c.is_alphanumeric() || c == '\'') && !self.is_inside_mark() => {
                    return Ok(());
                }
                Some(c) if c == ':' || !ends_label(c) => {
                    self.text.skip(c);
                    after_space = c.is_whitespace();
                    match self.length.len() < MAX_LENGTH_BYTES {
                        true => self.length.push(c),
                        false if after_space || self.length.ends_with(CUT_SHORT) => {}
                        false => self.length.push(CUT_SHORT),
                    }
                }
                _ => return Ok(()),
            }
        }
    }
}
