//! Splits a row of a table into cells.

use csv_core::{ReadFieldResult, ReaderBuilder, Terminator};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    Tab,
    Semicolon,
    Comma,
    /// `|`, with or without the tabs that NCBI puts around it.
    Bar,
    /// Any number of spaces and tabs.
    Spaces,
}

impl Separator {
    pub fn char(self) -> char {
        match self {
            Self::Tab => '\t',
            Self::Semicolon => ';',
            Self::Comma => ',',
            Self::Bar => '|',
            Self::Spaces => ' ',
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Tab => "tabs",
            Self::Semicolon => "semicolons",
            Self::Comma => "commas",
            Self::Bar => "`|`",
            Self::Spaces => "spaces",
        }
    }

    fn ends_cell(self, c: char) -> bool {
        c == self.char() || self == Self::Spaces && c == '\t'
    }

    fn is_padding(self, c: char) -> bool {
        c.is_whitespace() && (self != Self::Tab || c != '\t')
    }
}

#[derive(Clone, Debug, Default)]
pub struct Cell {
    pub text: String,
    /// Where the cell starts in its line, in bytes.
    pub offset: usize,
    pub quoted: bool,
}

/// A quoted cell that is still open at the end of its line, or has text after its closing quote.
pub struct BadQuote {
    pub offset: usize,
    pub unclosed: bool,
    /// Where the next cell starts if the quote is a plain character.
    pub next_cell: Option<usize>,
}

pub struct Splitter {
    pub separator: Separator,
    /// Cells beyond so many are split only if a quote among them may open a cell that spans lines.
    wanted: usize,
    unquoter: csv_core::Reader,
}

impl Splitter {
    pub fn new(separator: Separator, wanted: usize) -> Self {
        // Cells reach the unquoter one at a time, so it must know no separator: text has no zero bytes.
        let unquoter = ReaderBuilder::new().delimiter(0).terminator(Terminator::Any(b'\n')).build();
        Self { separator, wanted, unquoter }
    }

    /// Replaces `cells` with those of `line`, up to the first bad quote. Unquoted cells are trimmed.
    pub fn split(&mut self, line: &str, cells: &mut Vec<Cell>) -> Result<(), BadQuote> {
        cells.clear();
        self.append(line, 0, cells)
    }

    /// As `split`, from the byte `start` on and keeping the earlier cells.
    pub fn append(&mut self, line: &str, start: usize, cells: &mut Vec<Cell>) -> Result<(), BadQuote> {
        let separator = self.separator;
        let mut rest = &line[start..];
        loop {
            if cells.len() == self.wanted && !rest.contains('"') {
                return Ok(());
            }
            rest = rest.trim_start_matches(|c| separator.is_padding(c));
            if separator == Separator::Spaces && (rest.is_empty() || rest.starts_with("# ")) {
                return Ok(());
            }
            let offset = line.len() - rest.len();
            let quoted = rest.starts_with('"');
            let closed_at = if quoted { closing_quote_end(&rest[1..]).map(|end| end + 1) } else { Some(0) };
            let quoted_len = closed_at.unwrap_or_default();
            let end = rest[quoted_len..].find(|c| separator.ends_cell(c)).map(|len| quoted_len + len);
            let raw = rest[..end.unwrap_or(rest.len())].trim_end();
            if quoted && raw.len() > quoted_len {
                let next_cell = end.map(|end| offset + end + 1);
                return Err(BadQuote { offset, unclosed: closed_at.is_none(), next_cell });
            }
            cells.push(Cell {
                text: if quoted { self.unquote(raw) } else { raw.to_owned() },
                offset,
                quoted,
            });
            let Some(end) = end else { return Ok(()) };
            rest = &rest[end + 1..];
        }
    }

    fn unquote(&mut self, raw: &str) -> String {
        let mut text = vec![0; raw.len()];
        self.unquoter.reset();
        let (result, _, len) = self.unquoter.read_field(raw.as_bytes(), &mut text);
        debug_assert_eq!(result, ReadFieldResult::InputEmpty);
        String::from_utf8_lossy(&text[..len]).into_owned()
    }
}

/// For text inside a quoted cell, the offset just past the closing quote.
pub fn closing_quote_end(inside: &str) -> Option<usize> {
    let mut end = 0;
    loop {
        end += inside[end..].find('"')? + 1;
        if !inside[end..].starts_with('"') {
            return Some(end);
        }
        end += 1;
    }
}
