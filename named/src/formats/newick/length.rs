//! Makes sense of the text after a colon: a number, perhaps a mark, and perhaps further fields.

use crate::error::{ErrorKind, Place, Result, excerpt};
use crate::note::{Note, NoteKind, Tally};
use crate::spelling::{MARK_STARTS, has_open_brace, is_mark};

/// The lexer puts this at the end of a text that it cut short.
pub const CUT_SHORT: char = '…';

/// Reads lengths, and counts what it has to leave out.
#[derive(Default)]
pub struct LengthParser {
    /// The mark after the latest length, or an empty text.
    pub mark: String,
    invalid: Tally,
    further_fields: Tally,
}

impl LengthParser {
    /// The length in `text`, which stands at `place`.
    #[inline]
    pub fn parse(&mut self, text: &str, place: Place) -> Option<f64> {
        self.mark.clear();
        parse_number(text).or_else(|| self.parse_unusual(text, place))
    }

    fn parse_unusual(&mut self, text: &str, place: Place) -> Option<f64> {
        // Rich Newick has a support value and a probability after further colons.
        let (first, further) = text.split_at(first_colon_outside_braces(text).unwrap_or(text.len()));
        let (number, mark) = first.split_at(first.find(MARK_STARTS).unwrap_or(first.len()));
        let length = parse_number(number.trim());
        let mark = mark.trim_end();
        let keeps_mark = length.is_some() && is_mark(mark) && !mark.ends_with(CUT_SHORT);
        if keeps_mark {
            self.mark.extend([if number.ends_with(char::is_whitespace) { " " } else { "" }, mark]);
        }
        if length.is_none() && !first.trim().is_empty() {
            self.invalid.add(place, first.trim());
        }
        let left_out = if length.is_some() && !keeps_mark { &text[number.len()..] } else { further };
        if left_out.contains(|c: char| c != ':' && !c.is_whitespace()) {
            self.further_fields.add(place, left_out);
        }
        length
    }

    pub fn into_notes(self) -> [Option<Note>; 2] {
        let further = self
            .further_fields
            .into_note(NoteKind::LeftOut, |fields| format!("{fields} follows the length, and is left out"));
        [self.invalid.into_note_on_lengths(), further]
    }
}

/// A comma or a parenthesis ends a length even inside braces. What follows it there would be misread as more vertices.
pub fn ensure_braces_are_closed(text: &str, place: Place) -> Result<()> {
    if !has_open_brace(text) {
        return Ok(());
    }
    let cause = match text.starts_with('{') {
        true => {
            "this looks like SIMMAP's history of states, which is not Newick; write the tree without its maps"
        }
        false => "it is cut short by a character that is part of Newick",
    };
    Err(ErrorKind::Syntax
        .cause(format!("the length {} has a `{{` that is not closed: {cause}", excerpt(text)))
        .at(place))
}

#[inline]
fn parse_number(text: &str) -> Option<f64> {
    text.parse().ok().filter(|length: &f64| length.abs() <= succinct_ett::MAX_LENGTH)
}

fn first_colon_outside_braces(text: &str) -> Option<usize> {
    let mut is_in_braces = false;
    text.bytes().position(|byte| {
        is_in_braces = byte == b'{' || is_in_braces && byte != b'}';
        byte == b':' && !is_in_braces
    })
}
