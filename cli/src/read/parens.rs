//! Balanced parentheses: one pair a vertex.

use super::{Opening, TreeSink};
use crate::error::{Cause, Result};
use crate::input::Text;

pub fn read(text: &mut Text, opening: Opening, sink: &mut impl TreeSink) -> Result<()> {
    (0..opening.opens).try_for_each(|_| sink.open())?;
    (0..opening.closes).try_for_each(|_| sink.close(""))?;
    let mut depth = opening.opens - opening.closes;
    while let Some(c) = text.skip_while(char::is_whitespace)? {
        match c {
            '(' => {
                sink.open()?;
                depth += 1;
            }
            ')' => {
                depth = depth.checked_sub(1).ok_or_else(|| Cause::UnmatchedClose.at(text.place()))?;
                sink.close("")?;
            }
            '#' => {
                text.skip_while(|c| c != '\n')?;
                continue;
            }
            _ => return Err(Cause::unexpected("`(` or `)`", &c.to_string()).at(text.place())),
        }
        text.skip(c);
    }
    if depth > 0 { Err(Cause::StillOpen(depth).at(text.place())) } else { Ok(()) }
}
