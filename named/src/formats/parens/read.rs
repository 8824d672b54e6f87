//! Balanced parentheses: one pair a vertex.

use crate::error::{Cause, Result};
use crate::formats::reading::options::Opening;
use crate::io::input::Text;
use crate::sink::{Details, ForestSink, Preamble, Tag, TreeSink};

pub fn read(text: &mut Text, mut opening: Opening, sink: &mut dyn ForestSink) -> Result<()> {
    loop {
        if opening.opens == 0 {
            match next_parenthesis(text)? {
                None => return Ok(()),
                Some(')') => return Err(Cause::UnmatchedClose.at(text.place())),
                Some(open) => text.skip(open),
            }
            opening.opens = 1;
        }
        sink.add_tree(Preamble::default(), &mut |tree| read_tree(text, std::mem::take(&mut opening), tree))?;
    }
}

fn read_tree(text: &mut Text, opening: Opening, tree: &mut dyn TreeSink) -> Result<()> {
    (0..opening.opens).try_for_each(|_| tree.open(Tag::NONE))?;
    (0..opening.closes).try_for_each(|_| tree.close(&Details::default()))?;
    let mut depth = opening.opens - opening.closes;
    while depth > 0 {
        let parenthesis = next_parenthesis(text)?.ok_or_else(|| Cause::StillOpen(depth).at(text.place()))?;
        text.skip(parenthesis);
        if parenthesis == '(' {
            tree.open(Tag::NONE)?;
            depth += 1;
        } else {
            tree.close(&Details::default())?;
            depth -= 1;
        }
    }
    Ok(())
}

/// Skips white space and comments, and peeks at the parenthesis after them.
fn next_parenthesis(text: &mut Text) -> Result<Option<char>> {
    loop {
        match text.skip_while(char::is_whitespace)? {
            Some('#') => text.skip_while(|c| c != '\n')?,
            next @ (None | Some('(' | ')')) => return Ok(next),
            Some(c) => return Err(Cause::unexpected("`(` or `)`", &c.to_string()).at(text.place())),
        };
    }
}
