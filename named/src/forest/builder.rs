//! Builds a named forest from a stream, with ids in preorder.

use std::ops::Range;
use std::thread;

use succinct_ett::LabeledForest;

use super::named::NamedForest;
use crate::annex::{
    BareNameList, BitList, CommentTable, Names, PreambleList, Root, Roots, TextList, next_id,
};
use crate::error::Result;
use crate::sink::{Details, ForestSink, Preamble, Tag, TreeSink, TreeSource};
use crate::storage::Trees;

/// From this many vertices on, a second thread is worth starting.
const MANY_VERTICES: usize = 100_000;

/// Newick gives a length when its vertex closes, but the core's builder needs it when the vertex opens. So this
/// collects all the trees first, and builds the forest at the end.
#[derive(Default)]
pub struct ForestBuilder {
    count: usize,
    /// The ids of the vertices that are still open, outermost first. Consecutive ids share a range, so that a long row
    /// of `(` takes no room here.
    open_ids: Vec<Range<u32>>,
    parens: BitList,
    /// By id, with NaN for none.
    lengths: Vec<f64>,
    values: Vec<i64>,
    names: TextList,
    bare_names: BareNameList,
    comments: TextList,
    marks: TextList,
    preambles: PreambleList,
    last_comments: String,
}

impl ForestBuilder {
    pub fn finish(self) -> Result<NamedForest> {
        let names = Names::of_labels(self.names.finish(), self.bare_names);
        let (forest, roots) = thread::scope(|scope| {
            // If no thread can be started, the names are sorted when they are first needed.
            if self.count >= MANY_VERTICES && !names.is_empty() {
                thread::Builder::new().spawn_scoped(scope, || names.sort()).ok();
            }
            build_trees(self.parens, self.lengths)
        })?;
        let value = |id: u32| self.values.get(id as usize).copied().unwrap_or(0);
        let trees = Trees::of(forest, (!self.values.is_empty()).then_some(&value));
        let (comments, preambles) = (
            CommentTable::new(self.comments.finish(), self.marks.finish(), self.last_comments),
            self.preambles.finish(),
        );
        Ok(NamedForest {
            trees,
            roots: Roots::new(&roots),
            names,
            comments,
            preambles,
            ..NamedForest::default()
        })
    }
}

fn build_trees(parens: BitList, lengths: Vec<f64>) -> Result<(LabeledForest, Vec<Root>)> {
    let (mut forest, mut roots) = (LabeledForest::new(), Vec::new());
    let (mut parens, mut lengths) = (parens.iter(), lengths.into_iter());
    while parens.next().is_some() {
        let (mut tree, mut depth) = (forest.tree_builder(), 1u32);
        // The core has no place for a root's length, so that is kept with the preambles.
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
        comments.clone_into(&mut self.last_comments);
    }
}

/// The item at `index`. A list that is too short is first filled with `absent`, so one that is never used stays empty.
#[inline]
fn slot<T: Copy>(list: &mut Vec<T>, index: usize, absent: T) -> &mut T {
    if index >= list.len() {
        list.resize(index + 1, absent);
    }
    &mut list[index]
}

impl TreeSink for ForestBuilder {
    fn open(&mut self, _: Tag) -> Result<()> {
        let id = next_id(self.count)?;
        match self.open_ids.last_mut() {
            Some(ids) if ids.end == id => ids.end += 1,
            _ => self.open_ids.push(id..id + 1),
        }
        self.count += 1;
        self.parens.push(true);
        Ok(())
    }

    fn close(&mut self, details: &Details) -> Result<()> {
        self.parens.push(false);
        let Some(id) = self.open_ids.last_mut().and_then(Range::next_back) else { return Ok(()) };
        self.open_ids.pop_if(|ids| ids.start == ids.end);
        self.names.set(id, details.label.text);
        self.bare_names.set(id, details.label.bare);
        self.comments.set(id, details.comments);
        self.marks.set(id, details.mark);
        if let Some(length) = details.length {
            *slot(&mut self.lengths, id as usize, f64::NAN) = length;
        }
        if let Some(value) = details.value {
            *slot(&mut self.values, id as usize, 0) = value;
        }
        Ok(())
    }
}
