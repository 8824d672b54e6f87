//! Builds a named forest from a stream, with ids in preorder.

use std::thread;

use succinct_ett::LabeledForest;

use super::named::NamedForest;
use crate::annex::{Column, CommentTable, Names, PreambleList, Root, Roots, TextList, next_id};
use crate::error::Result;
use crate::sink::{Details, ForestSink, Preamble, Tag, TreeSink, TreeSource};
use crate::storage::Trees;

/// From this many vertices on, a second thread is worth starting.
const MANY_VERTICES: usize = 100_000;

/// A length comes when its vertex closes, and the core needs it when that opens. So the trees wait here.
#[derive(Default)]
pub struct ForestBuilder {
    count: usize,
    open_ids: Vec<u32>,
    parens: Vec<bool>,
    /// By id, with NaN for none.
    lengths: Vec<f64>,
    values: Vec<i64>,
    names: TextList,
    bare_underscores: Vec<u8>,
    comments: TextList,
    preambles: PreambleList,
    tail: String,
}

impl ForestBuilder {
    pub fn finish(self) -> Result<NamedForest> {
        let names =
            Names::new(self.names.finish()).with_bare_underscores(Column::of_bytes(self.bare_underscores));
        let (forest, roots) = thread::scope(|scope| {
            // If no thread can be started, the names are sorted when they are first needed.
            if self.count >= MANY_VERTICES && !names.is_empty() {
                thread::Builder::new().spawn_scoped(scope, || names.sort()).ok();
            }
            plant(self.parens, self.lengths)
        })?;
        let trees = match self.values.is_empty() {
            true => Trees::Plain(forest),
            false => {
                Trees::Valued(forest.with_values(|id| self.values.get(id as usize).copied().unwrap_or(0)))
            }
        };
        let (comments, preambles) =
            (CommentTable::new(self.comments.finish(), self.tail), self.preambles.finish());
        Ok(NamedForest { trees, roots: Roots::new(&roots), names, comments, preambles, unread: None })
    }
}

fn plant(parens: Vec<bool>, lengths: Vec<f64>) -> Result<(LabeledForest, Vec<Root>)> {
    let (mut forest, mut roots) = (LabeledForest::new(), Vec::new());
    let (mut parens, mut lengths) = (parens.into_iter(), lengths.into_iter());
    while parens.next().is_some() {
        let (mut tree, mut depth) = (forest.tree_builder(), 1u32);
        // A root's length is in its preamble.
        lengths.next();
        tree.open()?;
        while depth > 0 {
            if parens.next() == Some(true) {
                let length = lengths.next().filter(|length| !length.is_nan());
                if let Some(length) = length { tree.open_with_length(length) } else { tree.open() }?;
                depth += 1;
            } else {
                tree.close()?;
                depth -= 1;
            }
        }
        let corner = tree.finish()?;
        roots.push(Root::at(&forest, corner)?);
    }
    forest.shrink_to_fit();
    Ok((forest, roots))
}

impl ForestSink for ForestBuilder {
    fn add_tree(&mut self, preamble: Preamble, source: &mut TreeSource) -> Result<()> {
        let root = self.count;
        source(self)?;
        self.preambles.push(preamble, self.lengths.get(root).copied().filter(|length| !length.is_nan()));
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

impl TreeSink for ForestBuilder {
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
            *slot(&mut self.lengths, id as usize, f64::NAN) = length;
        }
        if let Some(value) = details.value {
            *slot(&mut self.values, id as usize, 0) = value;
        }
        Ok(())
    }
}
