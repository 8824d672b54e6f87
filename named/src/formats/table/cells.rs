//! Splits a row of a table into cells.
//!
//! A CSV parser would not do: cells may be separated by runs of spaces, may have padding before their quotes, and must
//! know their place in the line for messages.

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
    /// How many cells the caller needs. The rest of a line is split only if it has a quote, which may open a cell
    /// that goes on to the next line.
    wanted: usize,
}

impl Splitter {
    pub fn new(separator: Separator, wanted: usize) -> Self {
        Self { separator, wanted }
    }

    /// Replaces `cells` with those of `line`, up to the first bad quote. Unquoted cells are trimmed.
    pub fn split(&self, line: &str, cells: &mut Vec<Cell>) -> Result<(), BadQuote> {
        self.split_after(0, line, 0, cells)
    }

    /// As `split`, from the byte `start` on and keeping the earlier cells.
    pub fn append(&self, line: &str, start: usize, cells: &mut Vec<Cell>) -> Result<(), BadQuote> {
        self.split_after(cells.len(), line, start, cells)
    }

    /// Keeps the first `kept` cells. The others are overwritten rather than dropped, which saves an allocation for each.
    fn split_after(
        &self,
        kept: usize,
        line: &str,
        start: usize,
        cells: &mut Vec<Cell>,
    ) -> Result<(), BadQuote> {
        let mut count = kept;
        let result = self.overwrite(&mut count, line, start, cells);
        cells.truncate(count);
        result
    }

    /// Writes cells from the index `count` on, and raises it past them.
    fn overwrite(
        &self,
        count: &mut usize,
        line: &str,
        start: usize,
        cells: &mut Vec<Cell>,
    ) -> Result<(), BadQuote> {
        let separator = self.separator;
        let mut rest = &line[start..];
        loop {
            if *count == self.wanted && !rest.contains('"') {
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
            if *count == cells.len() {
                cells.push(Cell::default());
            }
            let cell = &mut cells[*count];
            (cell.offset, cell.quoted) = (offset, quoted);
            if quoted {
                cell.text = unquote(raw);
            } else {
                raw.clone_into(&mut cell.text);
            }
            *count += 1;
            let Some(end) = end else { return Ok(()) };
            rest = &rest[end + 1..];
        }
    }
}

/// The text of a cell that starts and ends with a quote.
fn unquote(raw: &str) -> String {
    raw[1..raw.len() - 1].replace("\"\"", "\"")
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
