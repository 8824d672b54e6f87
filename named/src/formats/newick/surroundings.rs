//! What programs write around Newick: PAML's counts before a tree and its `// end of file`, and the `end;` that MrBayes
//! leaves after the last tree.

use crate::advice::FROM_NEWICK;
use crate::error::{Place, Result, excerpt};
use crate::formats::reading::options::{Opening, Remarks};
use crate::io::input::Text;

const LOOKAHEAD_BYTES: usize = 256;

/// PAML reads no further, and people keep their notes below it.
const END_OF_FILE: &str = "// end of file";

/// The bytes that one or two whole numbers take, if `text` starts with them and a `(` follows.
pub fn numbers_before_tree(text: &str) -> Option<usize> {
    let len = text.find(|c: char| !c.is_ascii_digit() && !c.is_ascii_whitespace())?;
    let numbers = text[..len].split_whitespace().take(3).count();
    (text[len..].starts_with('(') && (1..=2).contains(&numbers)).then_some(len)
}

pub struct Surroundings {
    may_skip_end: bool,
    follows_parentheses: bool,
    numbers: Option<(Place, String)>,
    end: Option<Place>,
    end_of_file: Option<Place>,
}

impl Surroundings {
    pub fn new(may_skip_end: bool) -> Self {
        Self { may_skip_end, follows_parentheses: false, numbers: None, end: None, end_of_file: None }
    }

    /// Call this where a tree would start. If something else stands there, this consumes it and returns true.
    pub fn skip(&mut self, text: &mut Text, opening: Opening) -> Result<bool> {
        let opens = opening.opens > 0 || text.peek()? == Some('(');
        let (may_end, place) = (std::mem::replace(&mut self.follows_parentheses, opens), text.place());
        if opens {
            return Ok(false);
        }
        let (ahead, whole) = text.lookahead(LOOKAHEAD_BYTES);
        if let Some(len) = numbers_before_tree(ahead) {
            self.numbers.get_or_insert_with(|| (place, excerpt(ahead[..len].trim_end())));
            return text.skip_while(|c| c != '(').map(|_| true);
        }
        if may_end
            && ahead.lines().next().is_some_and(|line| line.trim_end().eq_ignore_ascii_case(END_OF_FILE))
        {
            self.end_of_file = Some(place);
            return text.skip_while(|_| true).map(|_| true);
        }
        let is_end = |word: &str| word.trim_end().eq_ignore_ascii_case("end");
        if self.may_skip_end && may_end && whole && ahead.trim_end().strip_suffix(';').is_some_and(is_end) {
            self.end = Some(place);
            return text.skip_while(|_| true).map(|_| true);
        }
        Ok(false)
    }

    pub fn finish(self, remarks: &mut Remarks) {
        if let Some((Place { line, .. }, numbers)) = self.numbers {
            remarks.assume(format!("skipped {numbers} on line {line}, as a count before a tree"));
        }
        if let Some(Place { line, .. }) = self.end_of_file {
            remarks.assume(format!("stopped at `{END_OF_FILE}` on line {line}"));
        }
        if let Some(Place { line, .. }) = self.end {
            remarks.assume(format!("skipped `end;` on line {line} (if that is a tree, give {FROM_NEWICK})"));
        }
    }
}
