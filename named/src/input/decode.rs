//! Turns any supported encoding and line ending into UTF-8 with `\n`, a chunk at a time.

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::Cause;

const RECOMPRESS: &str = "decompress it, or compress it with gzip";
const SAVE_AS_CSV: &str = "unpack it, or save the sheet as CSV";
const SAVE_AS_UTF8: &str = "save it as UTF-8";

/// With the mark of the first block, since a name can start with the four bytes before it.
pub const BZIP2_SIGNATURE: &[u8] = b"BZh91AY&SY";

const FOREIGN_SIGNATURES: [(&[u8], &str, &str); 7] = [
    (b"PK\x03\x04", "a zip archive or a spreadsheet", SAVE_AS_CSV),
    (b"\xd0\xcf\x11\xe0", "an Office document", SAVE_AS_CSV),
    (BZIP2_SIGNATURE, "a bzip2 file", RECOMPRESS),
    (b"\xfd7zX", "an xz file", RECOMPRESS),
    (b"\x28\xb5\x2f\xfd", "a Zstandard file", RECOMPRESS),
    (b"\xff\xfe\0\0", "UTF-32 text", SAVE_AS_UTF8),
    (b"\0\0\xfe\xff", "UTF-32 text", SAVE_AS_UTF8),
];

pub struct Decoder {
    /// `None` while the text is all ASCII. The first other character decides.
    decoder: Option<encoding_rs::Decoder>,
    undecided: Vec<u8>,
    previous_byte: u8,
    after_carriage_return: bool,
}

impl Decoder {
    /// Chooses the encoding from the first four bytes, where they mark it.
    pub fn new(head: &[u8]) -> Result<Self, Cause> {
        if let Some((_, what, advice)) = FOREIGN_SIGNATURES.iter().find(|entry| head.starts_with(entry.0)) {
            return Err(Cause::ForeignFormat(what, advice));
        }
        let encoding = Encoding::for_bom(head).map(|(encoding, _)| encoding).or(match head {
            [1..=127, 0, 1..=255, 0, ..] => Some(UTF_16LE),
            [0, 1..=127, 0, 1..=255, ..] => Some(UTF_16BE),
            _ => None,
        });
        Ok(Self {
            decoder: encoding.map(Encoding::new_decoder_without_bom_handling),
            undecided: Vec::new(),
            previous_byte: 0,
            after_carriage_return: false,
        })
    }

    pub fn assumed_windows_1252(&self) -> bool {
        self.decoder.as_ref().is_some_and(|decoder| decoder.encoding() == WINDOWS_1252)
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
        let mixed_at = if self.assumed_windows_1252() { self.find_utf8(bytes) } else { None };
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
            _ => Err(Cause::Encoding(name)),
        }
    }

    /// Any bytes are valid Windows-1252, but those of UTF-8's accented letters make no sense in it.
    fn find_utf8(&mut self, bytes: &[u8]) -> Option<usize> {
        bytes.iter().position(|&byte| {
            matches!((std::mem::replace(&mut self.previous_byte, byte), byte), (0xc3, 0x80..=0xbf))
        })
    }

    /// Byte-order marks go wherever they are, since joined files have them in the middle.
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
