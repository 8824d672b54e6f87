//! Settles the one case in which Newick's two ways to escape a quote collide.
//!
//! In `'x\'',y'`, the standard sees a backslash, a doubled quote and more of the label. Programs that escape with a
//! backslash mean the label `x'` and then a sibling. What follows shows which reading is well formed.

use crate::spelling::MAX_NAME_BYTES;

/// How far past the label's end a stray quote is looked for.
const CHECKED_BYTES: usize = 256;

/// This covers the rest of the longest label, even if it is all doubled quotes, and the bytes that are checked after it.
pub const LOOKAHEAD_BYTES: usize = 2 * MAX_NAME_BYTES + CHECKED_BYTES;

/// Whether `ahead`, which starts inside a quoted label, goes on as standard Newick: the label closes before a
/// delimiter, and the next quote opens another.
pub fn continues_as_standard(ahead: &str) -> bool {
    let Some(after) = after_closing_quote(ahead) else { return false };
    let (mut previous, mut comment_depth) = (None, 0usize);
    for (at, byte) in
        after.bytes().enumerate().take(CHECKED_BYTES).filter(|(_, byte)| !byte.is_ascii_whitespace())
    {
        match (byte, previous) {
            (b'[', _) => comment_depth += 1,
            _ if comment_depth > 0 => comment_depth -= usize::from(byte == b']'),
            (_, None) if !b",):;".contains(&byte) => return false,
            (_, Some(b';')) if starts_nexus_tree(&after.as_bytes()[at..]) => return true,
            (b'\'', Some(previous)) => return b"(,);".contains(&previous),
            _ => previous = Some(byte),
        }
    }
    // A bracket that opens no comment was inside a sibling's label.
    comment_depth == 0
}

/// Whether a TREE command starts here. A quote in it may follow a word or `=`, and says nothing about the tree before.
fn starts_nexus_tree(text: &[u8]) -> bool {
    text.get(..5).is_some_and(|word| word.eq_ignore_ascii_case(b"tree "))
}

fn after_closing_quote(mut inside: &str) -> Option<&str> {
    loop {
        let (_, after) = inside.split_once('\'')?;
        match after.strip_prefix('\'') {
            Some(after_doubled) => inside = after_doubled,
            None => return Some(after),
        }
    }
}
