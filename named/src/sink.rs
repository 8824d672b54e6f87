//! Trees as a stream of parentheses. Readers and forests produce one; builders and writers consume it.

use crate::error::{Cause, Result};
use crate::spelling::is_plain;

/// What a forest knows of a vertex as it opens.
#[derive(Clone, Copy)]
pub struct Tag {
    pub id: Option<u32>,
    /// The cluster that holds the edge from its parent.
    pub cluster: Option<u32>,
    /// The length of that edge. A root may have a length too.
    pub length: Option<f64>,
}

impl Tag {
    pub const NONE: Self = Self { id: None, cluster: None, length: None };
}

/// A name, and how Newick spelled it. An empty text means that the vertex has no name.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Label<'a> {
    pub text: &'a str,
    pub bare: Bare,
}

/// Whether a name was read without quotes, although it would be written with them if it came from anywhere else.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Bare {
    /// It was quoted, or it needs no quotes in any case.
    #[default]
    No,
    /// It has an underscore, which other Newick readers take for a space unless it is quoted.
    Underscore,
    /// It has no underscore, but is not [plain](is_plain), like `ash{Foreground}`.
    Punctuation,
}

impl<'a> Label<'a> {
    /// A name that means just what it spells, as if it had stood in quotes.
    pub fn literal(text: &'a str) -> Self {
        Self { text, bare: Bare::No }
    }

    /// A name that stood in Newick or NEXUS, with quotes or without.
    pub fn as_read(text: &'a str, is_quoted: bool) -> Self {
        let bare = match text {
            _ if is_quoted => Bare::No,
            _ if text.contains('_') => Bare::Underscore,
            _ if is_plain(text) => Bare::No,
            _ => Bare::Punctuation,
        };
        Self { text, bare }
    }
}

/// What a reader knows of a vertex once it closes.
#[derive(Clone, Copy, Default)]
pub struct Details<'a> {
    pub label: Label<'a>,
    /// The reader has checked that it is finite and within the forest's limit.
    pub length: Option<f64>,
    /// The [mark](crate::spelling::is_mark) after the length, or an empty text.
    pub mark: &'a str,
    /// A record of [`Comments`](crate::annex::Comments).
    pub comments: &'a str,
    pub value: Option<i64>,
}

/// What stands before a tree, as in `TREE title [title_comments] = [comments]`. Comments have their brackets.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Preamble<'a> {
    pub title: Label<'a>,
    pub title_comments: &'a str,
    pub comments: &'a str,
}

/// Receives vertices in depth-first order. The calls are balanced unless their producer fails.
pub trait TreeSink {
    fn open(&mut self, tag: Tag) -> Result<()>;
    /// Ends the innermost open vertex.
    fn close(&mut self, details: &Details) -> Result<()>;
}

/// Produces exactly one tree.
pub type TreeSource<'a> = dyn FnMut(&mut dyn TreeSink) -> Result<()> + 'a;

/// Receives one tree at a time, because a tree builder borrows its forest.
pub trait ForestSink {
    fn add_tree(&mut self, preamble: Preamble, source: &mut TreeSource) -> Result<()>;

    /// Takes the comments that follow the last tree.
    fn end_with(&mut self, _comments: &str) {}

    /// Whether the sink uses names, lengths and comments. If it does not, a reader need not hold or parse them.
    fn keeps_details(&self) -> bool {
        true
    }
}

/// Passes on only the tree with the given number, counted from 1, or every tree if no number is given.
pub struct Picker<'a> {
    sink: &'a mut dyn ForestSink,
    number: Option<u64>,
    count: u64,
}

impl<'a> Picker<'a> {
    pub fn new(sink: &'a mut dyn ForestSink, number: Option<u64>) -> Self {
        Self { sink, number, count: 0 }
    }

    pub fn finish(self) -> Result<()> {
        match self.number {
            Some(number) if !(1..=self.count).contains(&number) => {
                Err(Cause::NoSuchTree { number, count: self.count }.into())
            }
            _ => Ok(()),
        }
    }

    fn wants_latest(&self) -> bool {
        self.number.is_none_or(|number| number == self.count)
    }
}

impl ForestSink for Picker<'_> {
    fn add_tree(&mut self, preamble: Preamble, source: &mut TreeSource) -> Result<()> {
        self.count += 1;
        if self.wants_latest() { self.sink.add_tree(preamble, source) } else { source(&mut Ignored) }
    }

    fn end_with(&mut self, comments: &str) {
        if self.wants_latest() {
            self.sink.end_with(comments);
        }
    }

    fn keeps_details(&self) -> bool {
        self.sink.keeps_details()
    }
}

struct Ignored;

impl TreeSink for Ignored {
    fn open(&mut self, _: Tag) -> Result<()> {
        Ok(())
    }

    fn close(&mut self, _: &Details) -> Result<()> {
        Ok(())
    }
}

/// Passes one tree to `sink`. `parens` has a tag for each opening parenthesis, and `None` for each closing one.
pub fn send_tree(
    sink: &mut dyn ForestSink,
    preamble: Preamble,
    mut parens: impl Iterator<Item = Option<Tag>>,
) -> Result<()> {
    sink.add_tree(preamble, &mut |tree| {
        parens.try_for_each(|tag| match tag {
            Some(tag) => tree.open(tag),
            None => tree.close(&Details::default()),
        })
    })
}
