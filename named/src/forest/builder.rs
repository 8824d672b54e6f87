//! Builds a named forest from a stream, with ids in preorder.

use succinct_ett::LabeledForest;

use super::named::NamedForest;
use crate::error::Result;
use crate::sink::{Details, ForestSink, Heading, Tag, TreeSink, TreeSource};
use crate::store::{Column, CommentTable, HeadingList, Names, Root, Roots, TextList, Trees, next_id};

#[derive(Default)]
pub struct ForestBuilder {
    forest: LabeledForest,
    roots: Vec<Root>,
    headings: HeadingList,
    tail: String,
    vertices: Vertices,
}

/// A length comes when its vertex closes, and the core needs it when that opens. So each tree waits here.
#[derive(Default)]
struct Vertices {
    count: usize,
    open_ids: Vec<u32>,
    /// Of the current tree: its root, its parentheses, and from the root on its lengths, with NaN for none.
    root: u32,
    parens: Vec<bool>,
    lengths: Vec<f64>,
    names: TextList,
    bare_underscores: Vec<u8>,
    comments: TextList,
    values: Vec<i64>,
}

impl ForestBuilder {
    pub fn finish(mut self) -> NamedForest {
        let Vertices { names, bare_underscores, comments, values, parens, lengths, .. } = self.vertices;
        drop((parens, lengths));
        self.forest.shrink_to_fit();
        let trees = match values.is_empty() {
            true => Trees::Plain(self.forest),
            false => {
                Trees::Valued(self.forest.with_values(|id| values.get(id as usize).copied().unwrap_or(0)))
            }
        };
        NamedForest {
            trees,
            roots: Roots::new(&self.roots),
            names: Names::new(names.finish()).with_bare_underscores(Column::of_bytes(bare_underscores)),
            comments: CommentTable::new(comments.finish(), self.tail),
            headings: self.headings.finish(),
            unread: None,
        }
    }
}

impl ForestSink for ForestBuilder {
    fn add_tree(&mut self, heading: Heading, source: &mut TreeSource) -> Result<()> {
        let tree = &mut self.vertices;
        tree.root = next_id(tree.count)?;
        source(tree)?;
        let mut lengths = tree.lengths.drain(..).map(|length| Some(length).filter(|length| !length.is_nan()));
        self.headings.push(heading, lengths.next().flatten());
        let mut builder = self.forest.tree_builder();
        builder.open()?;
        for opens in tree.parens.drain(..).skip(1) {
            match opens.then(|| lengths.next().flatten()) {
                Some(Some(length)) => _ = builder.open_with_length(length)?,
                Some(None) => _ = builder.open()?,
                None => builder.close()?,
            }
        }
        let corner = builder.finish()?;
        self.roots.push(Root::at(&self.forest, corner)?);
        Ok(())
    }

    fn end_with(&mut self, comments: &str) {
        comments.clone_into(&mut self.tail);
    }
}

/// The item at `index`, in a list that ends with the last one that was asked for.
#[inline]
fn slot<T: Copy>(list: &mut Vec<T>, index: usize, absent: T) -> &mut T {
    if index >= list.len() {
        list.resize(index + 1, absent);
    }
    &mut list[index]
}

impl TreeSink for Vertices {
    fn open(&mut self, _: Tag) -> Result<()> {
        self.open_ids.push(next_id(self.count)?);
        self.count += 1;
        self.parens.push(true);
        Ok(())
    }

    fn close(&mut self, details: &Details) -> Result<()> {
        self.parens.push(false);
        let Some(id) = self.open_ids.pop() else { return Ok(()) };
        self.names.set(id, details.label.text);
        self.comments.set(id, details.comments);
        if details.label.has_bare_underscore {
            *slot(&mut self.bare_underscores, id as usize / 8, 0) |= 1 << (id % 8);
        }
        if let Some(length) = details.length {
            *slot(&mut self.lengths, (id - self.root) as usize, f64::NAN) = length;
        }
        if let Some(value) = details.value {
            *slot(&mut self.values, id as usize, 0) = value;
        }
        Ok(())
    }
}
