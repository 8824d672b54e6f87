//! Reads any input as a graph.

use super::reading::Reader;
use crate::advice::TREE;
use crate::error::{Cause, Result};
use crate::forest::ForestBuilder;
use crate::formats::reading::Remarks;
use crate::graph::{NamedGraph, with_graph};
use crate::io::input::{Content, Input};
use crate::note::Note;
use crate::summary::{SnapshotSize, Summary};

impl Reader {
    /// Whether a graph keeps each repeat of an edge. Otherwise they count once, with a note. Where a format lists each edge
    /// from both ends, that is no repeat. O(1).
    ///
    /// ```
    /// let (doubled, _) = succinct_ett_named::Reader::new().parallel(true).read_graph("a b\nb a\n".as_bytes())?;
    /// assert_eq!(doubled.edge_count(), 2);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    pub fn parallel(mut self, is_parallel: bool) -> Self {
        self.options.parallel = is_parallel;
        self
    }

    /// Reads all vertices and edges, with their names and values, and notes on what was assumed or left out. Ids are as by
    /// [`read`](Self::read). Nearly linear in the input. [`NamedGraph`] has an example.
    ///
    /// # Errors
    /// Those of [`read`](Self::read), other than for a cycle.
    pub fn read_graph<'a>(&self, input: impl Into<Input<'a>>) -> Result<(NamedGraph, Vec<Note>)> {
        self.graph(input.into(), None)
    }

    /// As [`summarize`](Self::summarize), for the graph that [`read_graph`](Self::read_graph) gives and at its cost.
    ///
    /// ```
    /// let (summary, _) = succinct_ett_named::Reader::new().summarize_graph("a b\nb c\nc a\n".as_bytes())?;
    /// assert_eq!((summary.vertices, summary.edges, summary.trees), (3, 3, 1));
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`read_graph`](Self::read_graph).
    pub fn summarize_graph<'a>(&self, input: impl Into<Input<'a>>) -> Result<(Summary, Vec<Note>)> {
        let mut size = SnapshotSize::default();
        let (graph, notes) = self.graph(input.into(), Some(&mut size))?;
        let (vertices, edges, trees) = (graph.vertex_count(), graph.edge_count(), graph.component_count());
        let shape = with_graph!(graph.network, |graph| graph.memory());
        Ok((Summary { vertices, edges, trees, shape, snapshot: (size.total > 0).then_some(size) }, notes))
    }

    fn graph(&self, mut input: Input, size: Option<&mut SnapshotSize>) -> Result<(NamedGraph, Vec<Note>)> {
        let (mut reader, mut builder, mut remarks) =
            (self.clone(), ForestBuilder::default(), Remarks::default());
        reader.options.is_graph = true;
        let has_no_trees = || match self.tree {
            Some(_) => Err(Cause::NotForGraphs(format!("{TREE} picks a tree, and this is read as a graph"))),
            None => Ok(()),
        };
        let graph = match input.content()? {
            Content::GraphSnapshot => {
                has_no_trees()?;
                self.opener(input, &mut remarks, size)?.open_graph()
            }
            Content::Text => match reader.read_text(input, &mut builder, &mut remarks)? {
                Some(list) => {
                    has_no_trees()?;
                    NamedGraph::from_list(list, self.options.parallel, &mut remarks)
                }
                None => NamedGraph::from_forest(builder.finish()?, &mut remarks),
            },
            _ => {
                let stored = self.opener(input, &mut remarks, size)?.open()?;
                NamedGraph::from_forest(self.forest_of(Some(stored), builder)?, &mut remarks)
            }
        }?;
        Ok((graph, remarks.into_notes()))
    }
}
