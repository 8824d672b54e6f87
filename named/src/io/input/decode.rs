//! Turns any supported encoding and line ending into UTF-8 with `\n`, a chunk at a time.

use encoding_rs::{DecoderResult, Encoding, UTF_8, WINDOWS_1252};

use super::sniff::{self, Utf8Watch};
use crate::error::Cause;

/// How the encoding is known.
#[derive(Clone, Copy, PartialEq)]
enum Basis {
    Given,
    Marked,
    Guessed,
}

pub struct Decoder {
    /// `None` while the text is all ASCII. The first other character decides.
    decoder: Option<encoding_rs::Decoder>,
    basis: Basis,
    /// The start of that first other character, if a chunk ended inside it.
    undecided: Vec<u8>,
    watch: Utf8Watch,
    after_carriage_return: bool,
}

impl Decoder {
    /// Chooses the encoding from the first bytes, where they show it. A byte-order mark overrules what is `given`.
    pub fn new(head: &[u8], given: Option<&'static Encoding>) -> Result<Self, Cause> {
        sniff::refuse_foreign(head)?;
        let (encoding, basis) = match (Encoding::for_bom(head), given) {
            (Some((marked, _)), _) => (Some(marked), Basis::Marked),
            (None, Some(_)) => (given, Basis::Given),
            (None, None) => match sniff::utf16_from_ascii_start(head) {
                Some(encoding) => (Some(encoding), Basis::Marked),
                None => (sniff::utf16_from_separators(head), Basis::Guessed),
            },
        };
        Ok(Self {
            decoder: encoding.map(Encoding::new_decoder_without_bom_handling),
            basis,
            undecided: Vec::new(),
            watch: Utf8Watch::default(),
            after_carriage_return: false,
        })
    }

    /// The encoding, if it is a guess that may be wrong.
    pub fn assumed(&self) -> Option<&'static Encoding> {
        let encoding = self.decoder.as_ref()?.encoding();
        (self.basis == Basis::Guessed && encoding != UTF_8).then_some(encoding)
    }

    /// Appends the text of `chunk`, up to the first fault. An empty chunk ends the input.
    pub fn decode(&mut self, chunk: &[u8], out: &mut String) -> Result<(), Cause> {
        let last = chunk.is_empty();
        if self.decoder.is_some() {
            return self.transcode(chunk, last, out);
        }
        if let Some(ascii) =
            str::from_utf8(chunk).ok().filter(|text| text.is_ascii() && self.undecided.is_empty())
        {
            return self.normalize(ascii, out);
        }
        let mut bytes = std::mem::take(&mut self.undecided);
        bytes.extend_from_slice(chunk);
        let (ascii, rest) = bytes.split_at(Encoding::ascii_valid_up_to(&bytes));
        self.normalize(&String::from_utf8_lossy(ascii), out)?;
        let encoding = match str::from_utf8(rest) {
            _ if rest.is_empty() => return Ok(()),
            Err(error) if error.valid_up_to() == 0 && error.error_len().is_none() && !last => {
                self.undecided = rest.to_vec();
                return Ok(());
            }
            Err(error) if error.valid_up_to() == 0 => WINDOWS_1252,
            _ => UTF_8,
        };
        self.decoder = Some(encoding.new_decoder_without_bom_handling());
        self.transcode(rest, last, out)
    }

    fn transcode(&mut self, bytes: &[u8], last: bool, out: &mut String) -> Result<(), Cause> {
        let mixed_at = if self.assumed() == Some(WINDOWS_1252) { self.watch.find(bytes, last) } else { None };
        let bytes = &bytes[..mixed_at.unwrap_or(bytes.len())];
        let Some(decoder) = &mut self.decoder else { return Ok(()) };
        let name = decoder.encoding().name();
        let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
        let mut text = String::with_capacity(room.unwrap_or_default());
        let (result, _) = decoder.decode_to_string_without_replacement(bytes, &mut text, last);
        self.normalize(&text, out)?;
        match result {
            _ if mixed_at.is_some() => Err(Cause::MixedEncodings),
            DecoderResult::InputEmpty => Ok(()),
            _ if self.basis == Basis::Given => Err(Cause::NotInEncoding(name)),
            _ => Err(Cause::Encoding(name)),
        }
    }

    /// Appends `text` with `\n` for each line break. Byte-order marks are dropped anywhere, since files that were joined
    /// have them in the middle.
    fn normalize(&mut self, text: &str, out: &mut String) -> Result<(), Cause> {
        const MARK_START: u8 = 0xef;
        if !self.after_carriage_return && memchr::memchr3(0, b'\r', MARK_START, text.as_bytes()).is_none() {
            out.push_str(text);
            return Ok(());
        }
        for c in text.chars() {
            match c {
                '\0' => return Err(Cause::Binary),
                '\u{feff}' => {}
                '\n' if self.after_carriage_return => {}
                '\r' => out.push('\n'),
                _ => out.push(c),
            }
            self.after_carriage_return = c == '\r';
        }
        Ok(())
    }
}
