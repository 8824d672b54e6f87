//! What a caller should know about work that succeeded.

use std::fmt;

use crate::advice::{self, Audience, Message};
use crate::error::{Error, ErrorKind, Place};

/// Something that was assumed, doubted or left out. Its `Display` is one line for a person, in words that may change.
///
/// ```
/// use succinct_ett_named::{NoteKind, Reader};
///
/// let (_, notes) = Reader::new().read("(a:1,b:fast);".as_bytes())?;
/// assert_eq!(notes[0].kind(), NoteKind::LeftOut);
/// assert_eq!(notes[0].place().unwrap().column, 8);
/// # Ok::<(), succinct_ett_named::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Note {
    kind: NoteKind,
    place: Option<Place>,
    message: String,
}

/// What a [`Note`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NoteKind {
    /// The input did not say how to read it, and this is what was chosen.
    Assumed,
    /// The result may not be what was meant.
    Doubtful,
    /// The result lacks something that its source had.
    LeftOut,
    /// The output spells something differently from its source.
    Respelled,
}

impl Note {
    /// What it is about. O(1).
    #[must_use]
    pub fn kind(&self) -> NoteKind {
        self.kind
    }

    /// The first place in the text that it concerns, if there is one. O(1).
    #[must_use]
    pub fn place(&self) -> Option<Place> {
        self.place
    }

    pub(crate) fn at(self, place: Place) -> Self {
        Self { place: Some(place), ..self }
    }

    /// The text with every spelling of its advice still in it, for use inside another message.
    pub(crate) fn text_for_all_audiences(&self) -> String {
        Place::prefix(self.place) + &self.message
    }

    pub(crate) fn into_error(self) -> Error {
        let cause = ErrorKind::Syntax.cause(self.message);
        match self.place {
            Some(place) => cause.at(place),
            None => cause.into(),
        }
    }
}

impl NoteKind {
    pub(crate) fn note(self, message: impl Into<String>) -> Note {
        Note { kind: self, place: None, message: message.into() }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text_for(Audience::Rust))
    }
}

impl fmt::Debug for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Note").field(&self.kind).field(&self.to_string()).finish()
    }
}

impl Message for Note {
    fn text_for(&self, audience: Audience) -> String {
        advice::spell_for(audience, &self.text_for_all_audiences())
    }
}

/// Counts the cases of one problem and remembers the first, so that they all get a single note.
#[derive(Default)]
pub(crate) struct Tally {
    first: Option<(Place, String)>,
    count: u64,
}

impl Tally {
    pub fn add(&mut self, place: Place, text: &str) {
        self.add_with(place, || crate::error::excerpt(text));
    }

    /// As `add`, for a text that is already quoted and free of control characters.
    pub fn add_with(&mut self, place: Place, text: impl FnOnce() -> String) {
        self.first.get_or_insert_with(|| (place, text()));
        self.count += 1;
    }

    /// The note, if there was any case. `describe` words it, given the text of the first.
    pub fn into_note(self, kind: NoteKind, describe: impl FnOnce(String) -> String) -> Option<Note> {
        let more = if self.count > 1 { format!(" (and {} more)", self.count - 1) } else { String::new() };
        self.first.map(|(place, text)| kind.note(describe(text) + &more).at(place))
    }

    /// The note for a tally of texts that stood in place of a length.
    pub fn into_note_on_lengths(self) -> Option<Note> {
        self.into_note(NoteKind::LeftOut, |length| {
            format!("the length {length} is not a number between -1e12 and 1e12, and is left out")
        })
    }
}
