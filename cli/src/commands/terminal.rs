//! Keeps control characters away from terminals, which would take them for commands.
//!
//! A name from a file can hold an escape sequence that clears the screen or sets the clipboard. Every text that may reach
//! a terminal passes through this module. Files and pipes get the exact bytes.

use std::io::{self, Write};

/// In UTF-8, the controls U+0080 to U+009F are this byte followed by their own number.
const C1_LEAD: u8 = 0xc2;

/// Writes UTF-8 to `out`. If that is a terminal, each control character but tab and line feed is shown as `\u{1b}` is.
pub struct Escaping<W> {
    out: W,
    is_terminal: bool,
    /// Whether the last byte was [`C1_LEAD`]. It is held back until the next one shows which character it starts.
    holds_lead: bool,
}

impl<W: Write> Escaping<W> {
    pub fn new(out: W, is_terminal: bool) -> Self {
        Self { out, is_terminal, holds_lead: false }
    }
}

impl<W: Write> Write for Escaping<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if !self.is_terminal {
            return self.out.write(bytes);
        }
        let mut shown = Vec::with_capacity(bytes.len());
        for &byte in bytes {
            let follows_lead = std::mem::replace(&mut self.holds_lead, byte == C1_LEAD);
            let is_control = match byte {
                b'\t' | b'\n' => false,
                0x80..=0x9f => follows_lead,
                _ => byte.is_ascii_control(),
            };
            if is_control {
                write!(shown, "\\u{{{byte:x}}}")?;
            } else {
                shown.extend(follows_lead.then_some(C1_LEAD));
                shown.extend((byte != C1_LEAD).then_some(byte));
            }
        }
        self.out.write_all(&shown).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

#[test]
fn controls_are_escaped_however_the_text_is_split() {
    let text = "a\u{1b}[2J\r\u{7f}\u{9b}\t\u{a0}£ě€\n";
    for piece in 1..=text.len() {
        let [shown, piped] = [true, false].map(|is_terminal| {
            let mut out = Escaping::new(Vec::new(), is_terminal);
            text.as_bytes().chunks(piece).for_each(|bytes| out.write_all(bytes).unwrap());
            String::from_utf8(out.out).unwrap()
        });
        assert_eq!((&*shown, &*piped), ("a\\u{1b}[2J\\u{d}\\u{7f}\\u{9b}\t\u{a0}£ě€\n", text));
    }
}
