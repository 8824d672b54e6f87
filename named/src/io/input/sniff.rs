//! What raw bytes show of their format and encoding.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

use crate::error::Cause;

/// How much of a file is looked at.
pub const HEAD_BYTES: usize = 4096;

const RECOMPRESS: &str = "decompress it, or compress it with gzip";
const SAVE_AS_CSV: &str = "unpack it, or save the sheet as CSV";
const SAVE_AS_UTF8: &str = "save it as UTF-8";

/// This includes the mark of the first block, since a name could start with bzip2's four magic bytes alone.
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

pub fn refuse_foreign(head: &[u8]) -> Result<(), Cause> {
    const TAR_MAGIC_AT: usize = 257;
    let tar_magic = head.get(TAR_MAGIC_AT..).unwrap_or_default();
    if tar_magic.starts_with(b"ustar\0") || tar_magic.starts_with(b"ustar  \0") {
        return Err(Cause::ForeignFormat("a tar archive", "unpack it, and give one of its files"));
    }
    match FOREIGN_SIGNATURES.iter().find(|entry| head.starts_with(entry.0)) {
        Some((_, what, advice)) => Err(Cause::ForeignFormat(what, advice)),
        None => Ok(()),
    }
}

pub fn utf16_from_ascii_start(head: &[u8]) -> Option<&'static Encoding> {
    match head {
        [1..=127, 0, 1..=255, 0, ..] => Some(UTF_16LE),
        [0, 1..=127, 0, 1..=255, ..] => Some(UTF_16BE),
        _ => None,
    }
}

/// Names may be in any script, but what separates them is ASCII, and so shows the order of the bytes.
pub fn utf16_from_separators(head: &[u8]) -> Option<&'static Encoding> {
    let is_control = |c: char| c.is_control() && !matches!(c, '\t' | '\n' | '\r');
    let zeros = head.iter().filter(|&&byte| byte == 0).count();
    let has_stray_zeros = || {
        let is_text = |chunk: std::str::Utf8Chunk| !chunk.valid().contains(|c| c != '\0' && is_control(c));
        let is_valid = str::from_utf8(head).err().is_none_or(|error| error.error_len().is_none());
        is_valid && head.utf8_chunks().all(is_text) && (zeros == 1 || 16 * zeros < head.len())
    };
    if zeros == 0 || has_stray_zeros() {
        return None;
    }
    let separators = |encoding: &'static Encoding| {
        let (text, _) = encoding.decode_without_bom_handling(head);
        // The head may end inside a character.
        let text = text.trim_end_matches(char::REPLACEMENT_CHARACTER);
        let is_text = !text.contains(|c| is_control(c) || c == char::REPLACEMENT_CHARACTER);
        if is_text { text.matches(['\n', '\r', '\t', ' ', ',', ';', '|']).count() } else { 0 }
    };
    let counts = [UTF_16BE, UTF_16LE].map(|encoding| (separators(encoding), encoding));
    counts
        .into_iter()
        .filter(|&(count, _)| count > 0)
        .max_by_key(|&(count, _)| count)
        .map(|(_, encoding)| encoding)
}

/// Looks for UTF-8 in a text that is being read as Windows-1252. Any bytes are valid in that encoding, so the decoder
/// would never report the mixture.
#[derive(Default)]
pub struct Utf8Watch {
    /// The start of the current run of bytes outside ASCII.
    run: Vec<u8>,
    previous: u8,
}

impl Utf8Watch {
    const RUN_BYTES: usize = 12;

    /// Where UTF-8 starts in the next bytes of the text.
    pub fn find(&mut self, bytes: &[u8], is_last: bool) -> Option<usize> {
        for (at, &byte) in bytes.iter().chain(is_last.then_some(&b'\n')).enumerate() {
            let is_accented =
                matches!((std::mem::replace(&mut self.previous, byte), byte), (0xc3, 0x80..=0xbf));
            if is_accented {
                return Some(at.saturating_sub(1));
            } else if byte.is_ascii() {
                if self.run_is_utf8() {
                    return Some(at.saturating_sub(self.run.len()));
                }
                self.run.clear();
            } else if self.run.len() < Self::RUN_BYTES {
                self.run.push(byte);
            }
        }
        None
    }

    fn run_is_utf8(&self) -> bool {
        let Some(chunk) = self.run.utf8_chunks().next() else { return false };
        let (text, is_cut) = (chunk.valid(), self.run.len() == Self::RUN_BYTES);
        let is_valid = text.len() == self.run.len() || is_cut && text.len() + 3 >= self.run.len();
        // A letter and the punctuation after it, as in `ß“`, `É”` and `é »`, can be one valid UTF-8 character by chance.
        is_valid
            && match (text.chars().count(), text.as_bytes()) {
                (1, [0xc2..=0xc5 | 0xce..=0xd1 | 0xe2, ..]) => true,
                (1, [_, _] | [_, 0x85 | 0x92..=0x94 | 0x9a | 0x9e | 0xa0, _]) => false,
                _ => true,
            }
    }
}
