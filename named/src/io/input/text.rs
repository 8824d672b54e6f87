//! A cursor over decoded text that knows its line and column.

use std::io::{ErrorKind, Read};
use std::rc::Rc;

use encoding_rs::Encoding;

use super::decode::Decoder;
use super::gzip::{GzipState, cause_of};
use super::sniff::{BZIP2_SIGNATURE, HEAD_BYTES};
use super::source::Input;
use crate::error::{Cause, Place, Result};
use crate::note::Note;
use crate::spelling::MAX_LINE_BYTES;

const CHUNK_BYTES: usize = 64 << 10;

/// Any input as UTF-8 with `\n` for each line break.
pub struct Text<'a> {
    reader: Box<dyn Read + 'a>,
    gzip: Rc<GzipState>,
    decoder: Decoder,
    chunk: Vec<u8>,
    buffer: String,
    consumed: usize,
    ended: bool,
    /// An error that was met while reading ahead. It waits until the cursor reaches it, so that it gets its own place.
    fault: Option<Cause>,
    place: Place,
}

impl<'a> Text<'a> {
    /// Reads a few bytes, to tell the encoding.
    pub fn new(mut source: Input<'a>) -> Result<Self> {
        // A typed script must not be held back, so more is read only where it can matter.
        let head_len = if source.head(0)?.starts_with(b"BZh") { BZIP2_SIGNATURE.len() } else { 0 };
        Self::with_head(head_len, source, None)
    }

    /// As `new`, for a text that nobody is typing. More of it can be read ahead to tell its format and encoding.
    pub(crate) fn of_file(source: Input<'a>, encoding: Option<&'static Encoding>) -> Result<Self> {
        Self::with_head(HEAD_BYTES, source, encoding)
    }

    fn with_head(
        head_len: usize,
        mut source: Input<'a>,
        encoding: Option<&'static Encoding>,
    ) -> Result<Self> {
        Ok(Self {
            decoder: Decoder::new(source.head(head_len)?, encoding)?,
            gzip: Rc::clone(&source.gzip),
            reader: source.into_reader(),
            chunk: vec![0; CHUNK_BYTES],
            buffer: String::new(),
            consumed: 0,
            ended: false,
            fault: None,
            place: Place { line: 1, column: 1 },
        })
    }

    /// The place of the next character.
    pub fn place(&self) -> Place {
        self.place
    }

    pub(crate) fn assumed_encoding(&self) -> Option<&'static Encoding> {
        self.decoder.assumed()
    }

    /// A note if bytes that are not gzip followed a compressed text. Ask at its end. `what` names the text.
    pub fn note_on_trailing_bytes(&self, what: &str) -> Option<Note> {
        self.gzip.note_on_trailing_bytes(what)
    }

    /// Says whether the text takes so little memory that, if it is compressed, it may swell further than others.
    pub(crate) fn set_compact(&self, is_compact: bool) {
        self.gzip.set_compact(is_compact);
    }

    /// Whether the next line can be read without waiting for input.
    pub fn has_line_ready(&self) -> bool {
        self.unread().contains('\n')
    }

    /// The next `len` bytes or so, without consuming them, and whether they are all that is left.
    pub(crate) fn lookahead(&mut self, len: usize) -> (&str, bool) {
        while self.unread().len() <= len && !self.ended {
            self.read_chunk();
        }
        let unread = self.unread();
        let end = (len..unread.len()).find(|&end| unread.is_char_boundary(end)).unwrap_or(unread.len());
        (&unread[..end], end == unread.len() && self.ended)
    }

    /// As `lookahead`, without a last line that is cut short, unless that is the only one.
    pub(crate) fn lines_ahead(&mut self, len: usize) -> &str {
        let (ahead, whole) = self.lookahead(len);
        ahead.rsplit_once('\n').filter(|_| !whole).map_or(ahead, |(lines, _)| lines)
    }

    #[inline]
    pub(crate) fn peek(&mut self) -> Result<Option<char>> {
        match self.buffer.as_bytes().get(self.consumed) {
            Some(&byte) if byte.is_ascii() => Ok(Some(byte.into())),
            _ => self.refill().map(|()| self.unread().chars().next()),
        }
    }

    /// Consumes the character that `peek` gave.
    #[inline]
    pub(crate) fn skip(&mut self, peeked: char) {
        self.consumed += peeked.len_utf8();
        if peeked == '\n' {
            self.place = Place { line: self.place.line + 1, column: 1 };
        } else {
            self.place.column += 1;
        }
    }

    /// Consumes characters while `skipped` holds, and peeks at the next.
    #[inline]
    pub(crate) fn skip_while(&mut self, skipped: impl Fn(char) -> bool) -> Result<Option<char>> {
        loop {
            match self.peek()? {
                Some(c) if skipped(c) => self.skip(c),
                next => return Ok(next),
            }
        }
    }

    /// Consumes bytes that are already decoded while `taken` holds. It must hold only of ASCII, and of no line break.
    #[inline]
    pub(crate) fn take_run(&mut self, taken: impl Fn(u8) -> bool) -> &str {
        let start = self.consumed;
        self.skip_ascii(self.unread().bytes().take_while(|&byte| taken(byte)).count());
        &self.buffer[start..self.consumed]
    }

    /// Replaces `line` with the rest of the current line, without its break. False at the end of the input.
    pub fn read_line(&mut self, line: &mut String) -> Result<bool> {
        line.clear();
        let start = self.place;
        while let Some(c) = self.peek()? {
            self.skip(c);
            if c == '\n' {
                return Ok(true);
            }
            line.push(c);
            line.push_str(self.take_run(|byte| byte.is_ascii() && byte != b'\n'));
            if line.len() > MAX_LINE_BYTES {
                return Err(Cause::LineTooLong.at(start));
            }
        }
        Ok(!line.is_empty())
    }

    /// Passes each line that is not blank to `take`, with its number.
    pub(crate) fn each_line(&mut self, mut take: impl FnMut(u64, &str) -> Result<(), Cause>) -> Result<()> {
        let mut line = String::new();
        loop {
            let start = self.place;
            if !self.read_line(&mut line)? {
                return Ok(());
            }
            if !line.trim().is_empty() {
                take(start.line, &line).map_err(|cause| cause.at(start))?;
            }
        }
    }

    /// Consumes `len` bytes of the unread text. They must be ASCII, and hold no line break.
    #[inline]
    pub(crate) fn skip_ascii(&mut self, len: usize) {
        self.consumed += len;
        self.place.column += len as u64;
    }

    /// The text that has been decoded but not yet consumed.
    #[inline]
    pub(crate) fn unread(&self) -> &str {
        &self.buffer[self.consumed..]
    }

    #[cold]
    fn refill(&mut self) -> Result<()> {
        while self.unread().is_empty() && !self.ended {
            self.read_chunk();
        }
        let reached = self.unread().is_empty();
        self.fault.take_if(|_| reached).map_or(Ok(()), |fault| Err(fault.at(self.place)))
    }

    fn read_chunk(&mut self) {
        self.buffer.drain(..self.consumed);
        self.consumed = 0;
        match self.reader.read(&mut self.chunk) {
            Ok(len) => {
                self.ended = len == 0;
                self.fault = self.decoder.decode(&self.chunk[..len], &mut self.buffer).err();
            }
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => self.fault = Some(cause_of(error)),
        }
        self.ended |= self.fault.is_some();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Gives one byte a call, so that every character and line break straddles two chunks.
    struct Trickle<'a>(&'a [u8]);

    impl Read for Trickle<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            self.0.by_ref().take(1).read(buffer)
        }
    }

    fn lines(bytes: &[u8]) -> Result<Vec<String>> {
        let mut text = Text::new(Trickle(bytes).into())?;
        let (mut lines, mut line) = (Vec::new(), String::new());
        while text.read_line(&mut line)? {
            lines.push(line.clone());
        }
        Ok(lines)
    }

    #[test]
    fn chunk_boundaries_do_not_change_the_text() {
        let clean = "first\r\nnaïve €\rcafé";
        let utf16: Vec<u8> = clean.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [clean.as_bytes(), &utf16, b"first\r\nna\xefve \x80\rcaf\xe9"] {
            assert_eq!(lines(bytes).unwrap(), ["first", "naïve €", "café"]);
        }
        assert_eq!(lines(b"last caf\xe9").unwrap(), ["last café"]);
    }

    #[test]
    fn mixed_encodings_are_reported_where_they_change() {
        let error = lines(b"caf\xc3\xa9\nna\xefve").unwrap_err();
        assert!(matches!(error.cause(), Cause::Encoding("UTF-8")));
        assert_eq!(error.place(), Some(Place { line: 2, column: 3 }));
        assert!(matches!(lines(b"na\xefve\ncaf\xc3\xa9").unwrap_err().cause(), Cause::MixedEncodings));
    }
}
