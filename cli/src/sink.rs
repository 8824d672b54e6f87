//! Trees as a stream of parentheses. Readers and forests produce one; builders and writers consume it.

use crate::error::Result;

/// What is known of a vertex as it opens.
#[derive(Clone, Copy)]
pub struct Tag {
    pub id: Option<u32>,
    /// The cluster that holds the edge from its parent.
    pub cluster: Option<u32>,
}

impl Tag {
    pub const NONE: Self = Self { id: None, cluster: None };
}

/// A vertex's name, and how Newick spelled it. An empty name is none.
#[derive(Clone, Copy)]
pub struct Label<'a> {
    pub text: &'a str,
    /// Whether it has underscores outside quotes, which other Newick readers take for spaces.
    pub has_bare_underscore: bool,
}

impl Label<'_> {
    pub const NONE: Self = Self { text: "", has_bare_underscore: false };
}

/// Receives vertices in depth-first order. The calls are balanced unless their producer fails.
pub trait TreeSink {
    fn open(&mut self, tag: Tag) -> Result<()>;
    /// Ends the innermost open vertex. Only Newick gives a label here.
    fn close(&mut self, label: Label) -> Result<()>;
}

/// Produces exactly one tree.
pub type TreeSource<'a> = dyn FnMut(&mut dyn TreeSink) -> Result<()> + 'a;

/// Receives one tree at a time, because a tree builder borrows its forest.
pub trait ForestSink {
    fn add_tree(&mut self, source: &mut TreeSource) -> Result<()>;
}

impl<T: TreeSink> ForestSink for T {
    fn add_tree(&mut self, source: &mut TreeSource) -> Result<()> {
        source(self)
    }
}

/// Passes one tree to `sink`. `tag` is called for each opening parenthesis, with the step that it stands for,
/// if `steps` gives any: the root has none.
pub fn send_tree<Step>(
    sink: &mut dyn ForestSink,
    mut parens: impl Iterator<Item = bool>,
    steps: Option<impl Iterator<Item = Step>>,
    mut tag: impl FnMut(Option<Step>) -> Result<Tag>,
) -> Result<()> {
    let mut steps = std::iter::once(None).chain(steps.into_iter().flatten().map(Some));
    sink.add_tree(&mut |tree| {
        parens.try_for_each(|opens| {
            let step = steps.next().flatten();
            if opens { tree.open(tag(step)?) } else { tree.close(Label::NONE) }
        })
    })
}
