//! The words of a script, and what each can mean.

use std::borrow::Cow;

use succinct_ett_named::Place;
use succinct_ett_named::raw::{self, MAX_NAME_BYTES, excerpt, quoted};

use crate::error::{Cause, Error, Result};

/// What `parent` prints for a root.
pub const NO_VERTEX: &str = "none";

pub enum Vertex {
    Name(String),
    Id(u32),
}

/// A vertex as the script gives it, and where.
pub struct Argument {
    pub vertex: Vertex,
    pub place: Place,
}

/// A name as a script would give it, so that answers can be pasted into commands.
pub fn spell(name: &str) -> String {
    let is_bare = name != NO_VERTEX && !name.starts_with(['#', '@', '\'', '"']);
    if is_bare && !name.contains(char::is_whitespace) { name.to_owned() } else { quoted(name, '"') }
}

pub struct Word<'a> {
    pub text: Cow<'a, str>,
    quoted: bool,
    pub place: Place,
}

impl Word<'_> {
    fn is_id(&self) -> bool {
        !self.quoted && self.text.starts_with('@')
    }

    pub fn vertex(&self) -> Result<Argument> {
        let vertex = if self.is_id() {
            Vertex::Id(self.text[1..].parse().map_err(|_| self.is_not("an id such as @7, or a quoted name"))?)
        } else {
            Vertex::Name(self.text.as_ref().to_owned())
        };
        Ok(Argument { vertex, place: self.place })
    }

    pub fn new_name(&self) -> Result<String> {
        if self.is_id() || self.text.is_empty() {
            return Err(self.is_not("a name for the new vertex"));
        }
        Ok(self.text.as_ref().to_owned())
    }

    pub fn length(&self) -> Result<f64> {
        self.text.parse().map_err(|_| self.is_not("a length such as 1.5"))
    }

    pub fn length_or_none(&self) -> Result<Option<f64>> {
        if self.text.eq_ignore_ascii_case(NO_VERTEX) {
            return Ok(None);
        }
        self.length().map(Some).map_err(|_| self.is_not("a length such as 1.5, or `none`"))
    }

    pub fn integer(&self) -> Result<i64> {
        self.text.parse().map_err(|_| self.is_not("a 64-bit integer"))
    }

    fn is_not(&self, expected: &'static str) -> Error {
        Cause::Unexpected { expected, found: excerpt(&self.text) }.at(self.place)
    }
}

pub fn split_words(line: &str, number: u64) -> Result<Vec<Word<'_>>> {
    let mut words = Vec::new();
    let mut chars = line.char_indices().zip(1..).map(|((index, c), column)| (c, index, column)).peekable();
    while let Some((first, start, column)) = chars.find(|(c, ..)| !c.is_whitespace()) {
        if first == '#' {
            break;
        }
        let place = raw::place(number, column);
        let quoted = matches!(first, '\'' | '"');
        let text = if quoted {
            let mut text = String::new();
            loop {
                let (c, ..) = chars.next().ok_or_else(|| Cause::UnclosedQuote.at(place))?;
                if c == first && chars.next_if(|&(next, ..)| next == first).is_none() {
                    break;
                }
                text.push(c);
            }
            if let Some((c, _, column)) = chars.next_if(|(c, ..)| !c.is_whitespace()) {
                let cause = Cause::Unexpected {
                    expected: "a space after the closing quote",
                    found: excerpt(&c.to_string()),
                };
                return Err(cause.at(raw::place(number, column)));
            }
            Cow::Owned(text)
        } else {
            let end = chars.find(|(c, ..)| c.is_whitespace()).map_or(line.len(), |(_, index, _)| index);
            Cow::Borrowed(&line[start..end])
        };
        if text.len() > MAX_NAME_BYTES {
            return Err(Cause::NameTooLong.at(place));
        }
        words.push(Word { text, quoted, place });
    }
    Ok(words)
}
