//! Builds a document from a stream, with ids in preorder.

use succinct_ett::{LabeledForest, LabeledTreeBuilder};

use super::{Document, Trees};
use crate::error::Result;
use crate::names::{NameList, Names};
use crate::roots::{Root, Roots};
use crate::sink::{ForestSink, Label, Tag, TreeSink, TreeSource};

#[derive(Default)]
pub struct DocumentBuilder {
    forest: LabeledForest,
    roots: Vec<Root>,
    labels: Labels,
}

/// Newick names a vertex after its descendants, so names arrive out of the order of ids.
#[derive(Default)]
struct Labels {
    open_ids: Vec<u32>,
    names: NameList,
    ids: Vec<u32>,
    with_bare_underscore: Vec<u32>,
}

impl Labels {
    fn into_names(self) -> Names {
        let mut arrivals = vec![None; self.ids.iter().max().map_or(0, |&id| id as usize + 1)];
        self.ids.iter().zip(0..).for_each(|(&id, arrival)| arrivals[id as usize] = Some(arrival));
        let mut by_id = NameList::default();
        arrivals
            .into_iter()
            .for_each(|arrival| by_id.push(arrival.map_or(&[], |index| self.names.get(index))));
        by_id.into_names().with_bare_underscores(self.with_bare_underscore)
    }
}

impl DocumentBuilder {
    pub fn finish(mut self) -> Document {
        self.forest.shrink_to_fit();
        Document {
            trees: Trees::Plain(self.forest),
            roots: Roots::new(&self.roots),
            names: self.labels.into_names(),
        }
    }
}

impl ForestSink for DocumentBuilder {
    fn add_tree(&mut self, source: &mut TreeSource) -> Result<()> {
        let mut builder = self.forest.tree_builder();
        source(&mut Tree { builder: &mut builder, labels: &mut self.labels })?;
        let corner = builder.finish()?;
        self.roots.push(Root::at(&self.forest, corner)?);
        Ok(())
    }
}

struct Tree<'a, 'forest> {
    builder: &'a mut LabeledTreeBuilder<'forest>,
    labels: &'a mut Labels,
}

impl TreeSink for Tree<'_, '_> {
    fn open(&mut self, _: Tag) -> Result<()> {
        self.labels.open_ids.push(self.builder.open()?);
        Ok(())
    }

    fn close(&mut self, label: Label) -> Result<()> {
        self.builder.close()?;
        if let Some(id) = self.labels.open_ids.pop().filter(|_| !label.text.is_empty()) {
            self.labels.names.push(label.text.as_bytes());
            self.labels.ids.push(id);
            self.labels.with_bare_underscore.extend(label.has_bare_underscore.then_some(id));
        }
        Ok(())
    }
}
