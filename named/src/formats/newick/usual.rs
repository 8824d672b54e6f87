//! The fast path for the usual spelling of a vertex: `label:1.25`, and then `,` or `)`. It reads that in one pass without a copy.

use crate::sink::{Bare, Label};

/// The most digits that an `f64` holds exactly, so that one division rounds as the standard parser does.
const EXACT_DIGITS: usize = 15;
const POWERS_OF_TEN: [u64; EXACT_DIGITS] = {
    let (mut powers, mut exponent) = ([1; EXACT_DIGITS], 1);
    while exponent < EXACT_DIGITS {
        powers[exponent] = 10 * powers[exponent - 1];
        exponent += 1;
    }
    powers
};

/// The bits of [`CLASSES`]. A byte that is not ordinary has none of them.
const ORDINARY: u8 = 1;
const UNDERSCORE: u8 = 2;
/// A character that keeps a name from being [plain](crate::spelling::is_plain).
const PUNCTUATION: u8 = 4;
/// `#` may mark a hybrid vertex, and `{` may not be closed. Only the general reader looks into those.
const NEEDS_A_LOOK: u8 = 8;

pub const fn ends_label(c: char) -> bool {
    matches!(c, '(' | ')' | ',' | ':' | ';' | '[' | ']')
}

static CLASSES: [u8; 256] = {
    let (mut table, mut byte) = ([0; 256], b'!');
    while byte <= b'~' {
        table[byte as usize] = match byte {
            _ if ends_label(byte as char) => 0,
            b'_' => ORDINARY | UNDERSCORE,
            b'#' | b'{' => ORDINARY | NEEDS_A_LOOK,
            b'-' | b'.' | b'+' | b'/' | b'*' | b'@' => ORDINARY,
            _ if byte.is_ascii_alphanumeric() => ORDINARY,
            _ => ORDINARY | PUNCTUATION,
        };
        byte += 1;
    }
    table
};

/// Whether a byte is part of a bare label or a length, with nothing more to decide.
#[inline]
pub fn is_ordinary(byte: u8) -> bool {
    CLASSES[usize::from(byte)] != 0
}

pub struct UsualVertex<'a> {
    pub label: Label<'a>,
    pub length: Option<f64>,
    /// Whether the length is all digits.
    pub is_whole: bool,
    /// How many bytes come before the `,` or `)`.
    pub len: usize,
}

impl<'a> UsualVertex<'a> {
    /// The vertex at the start of `text`, if it has the usual spelling and `text` holds all of it.
    #[inline]
    pub fn at_start_of(text: &'a str) -> Option<Self> {
        let bytes = text.as_bytes();
        let (mut len, mut classes) = (0, 0);
        while let class @ 1.. = CLASSES[usize::from(*bytes.get(len)?)] {
            (len, classes) = (len + 1, classes | class);
        }
        let bare = match classes {
            _ if classes & UNDERSCORE != 0 => Bare::Underscore,
            _ if classes & PUNCTUATION != 0 => Bare::Punctuation,
            _ => Bare::No,
        };
        let label = Label { text: text.get(..len)?, bare };
        let (mut length, mut is_whole) = (None, false);
        if bytes[len] == b':' {
            let (number, digits);
            (number, digits, is_whole) = read_number(text.get(len + 1..)?)?;
            (length, len) = (Some(number), len + 1 + digits);
        }
        let is_usual = matches!(bytes.get(len)?, b',' | b')')
            && !matches!(bytes[0], b'\'' | b'"' | b'/' | b'*')
            && classes & NEEDS_A_LOOK == 0;
        is_usual.then_some(Self { label, length, is_whole, len })
    }
}

/// The valid length at the start of `text`, how many bytes it takes, and whether it is all digits.
#[inline]
fn read_number(text: &str) -> Option<(f64, usize, bool)> {
    let (bytes, mut digits) = (text.as_bytes(), 0u64);
    let mut digits_from = |mut at: usize| loop {
        let (count, value) = leading_digits(*bytes.get(at..)?.first_chunk()?);
        (digits, at) = (digits.wrapping_mul(POWERS_OF_TEN[count]).wrapping_add(value), at + count);
        if count < 8 {
            return Some(at);
        }
    };
    let point = digits_from(0)?;
    let mut end = if bytes[point] == b'.' { digits_from(point + 1)? } else { point };
    let number = if point > 0 && end <= EXACT_DIGITS && !is_ordinary(bytes[end]) {
        digits as i64 as f64 / POWERS_OF_TEN[end.saturating_sub(point + 1)] as i64 as f64
    } else {
        end += bytes[end..].iter().position(|&byte| !is_ordinary(byte))?;
        text.get(..end)?.parse().ok()?
    };
    (number.abs() <= succinct_ett::MAX_LENGTH).then_some((number, end, end == point))
}

/// How many of the bytes at the start are digits, and the number that those spell. Lengths vary in their number of digits,
/// so a branch here would often be mispredicted.
#[inline]
fn leading_digits(bytes: [u8; 8]) -> (usize, u64) {
    const EACH: u64 = u64::MAX / 255;
    let digits = u64::from_le_bytes(bytes) ^ (EACH * u64::from(b'0'));
    let others = (digits.wrapping_add(EACH * (128 - 10)) | digits) & (EACH * 128);
    let count = others.trailing_zeros() / 8;
    // The shift puts zeros before the digits. Neighbouring digits are then joined into pairs, into fours, and into one number.
    let digits = digits.unbounded_shl(64 - 8 * count);
    let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    (count as usize, (fours & 0xffff) * 10_000 + (fours >> 32))
}

#[test]
fn numbers_are_those_of_the_standard_parser() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..20_000 {
        let mut digits = |most| (0..random.usize(..=most)).map(|_| random.digit(10)).collect::<String>();
        let number = digits(13) + "." + &digits(18);
        let number = [&number[..], number.trim_end_matches('.'), &format!("-{number}e-3")][random.usize(..3)]
            .to_owned();
        let expected = number.parse().ok().filter(|number: &f64| number.abs() <= 1e12);
        assert_eq!(
            UsualVertex::at_start_of(&format!("a:{number},b:1,c:2);")).and_then(|vertex| vertex.length),
            expected,
            "{number}"
        );
    }
}

#[test]
fn labels_are_classed_as_by_the_general_reader() {
    for text in
        (b'!'..=b'~').map(char::from).flat_map(|c| [format!("a{c}"), format!("{c}a"), format!("_{c}")])
    {
        if let Some(vertex) = UsualVertex::at_start_of(&format!("{text},b);")) {
            assert_eq!(vertex.label.bare, Label::as_read(vertex.label.text, false).bare, "{text}");
        }
    }
}
