//! Reads any input as a graph.

use super::reading::Reader;
use crate::advice::TREE;
use crate::error::{Cause, Result};
use crate::forest::ForestBuilder;
use crate::formats::reading::Remarks;
use crate::graph::NamedGraph;
use crate::io::input::{Content, Input};
use crate::note::Note;
use crate::summary::{SnapshotSize, Summary};

/// Makes [`Reader::read_graph`] also note how many bridges are repeated rows that counted once. That takes a search for
/// all bridges, so only `ett bridges` asks for it.
pub fn noting_repeated_bridges(mut reader: Reader) -> Reader {
    reader.options.notes_repeated_bridges = true;
    reader
}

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

    /// Whether the input lists a two-way edge once from each end and a one-way edge once, as street networks do. A graph
    /// then has as many edges between two vertices as the direction with more of them, whatever
    /// [`parallel`](Self::parallel) says. O(1).
    ///
    /// ```
    /// let streets = "a b\nb a\nb c\nb c\nc b\n";
    /// let (town, _) = succinct_ett_named::Reader::new().both_ways(true).read_graph(streets.as_bytes())?;
    /// assert_eq!(town.edges(), [(0, 1), (1, 2), (1, 2)]);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    pub fn both_ways(mut self, lists_both_ways: bool) -> Self {
        self.options.both_ways = lists_both_ways;
        self
    }

    /// The [column](Self::columns) that says how many parallel edges each row stands for. A graph keeps them all, and adds
    /// up repeated rows, whatever [`parallel`](Self::parallel) says. A row with 0 only declares its vertices, and an empty
    /// cell counts as 1, with a note. O(1).
    ///
    /// Reading fails with [`Syntax`](crate::ErrorKind::Syntax) at any other cell that is not a whole number, and with
    /// [`Limit`](crate::ErrorKind::Limit) if the counts add up to more than 2²³ and 16 for each row.
    ///
    /// ```
    /// let lines = "from,to,circuits\nplant,mill,2\nmill,farm,1\n";
    /// let (grid, _) = succinct_ett_named::Reader::new().count_column("circuits").read_graph(lines.as_bytes())?;
    /// assert_eq!(grid.bridges(), [(grid.find("mill")?, grid.find("farm")?)]);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    pub fn count_column(mut self, column: impl Into<String>) -> Self {
        self.options.count_column = Some(column.into());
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
        let (mut input, mut size) = (input.into(), SnapshotSize::default());
        if input.content()? == Content::PlaneSnapshot {
            let mut remarks = Remarks::default();
            self.ensure_no_tree_is_picked()?;
            let summary = self.opener(input, &mut remarks, None)?.summarize_plane()?;
            return Ok((summary, remarks.into_notes()));
        }
        let (graph, notes) = self.graph(input, Some(&mut size))?;
        let (vertices, edges, trees) = (graph.vertex_count(), graph.edge_count(), graph.component_count());
        let shape = graph.network.view().memory();
        Ok((
            Summary {
                vertices,
                edges,
                faces: None,
                trees,
                shape,
                snapshot: (size.total > 0).then_some(size),
            },
            notes,
        ))
    }

    fn ensure_no_tree_is_picked(&self) -> Result<()> {
        match self.tree {
            Some(_) => {
                Err(Cause::NotForGraphs(format!("{TREE} picks a tree, and this is read as a graph")).into())
            }
            None => Ok(()),
        }
    }

    fn graph(&self, mut input: Input, size: Option<&mut SnapshotSize>) -> Result<(NamedGraph, Vec<Note>)> {
        let (mut reader, mut builder, mut remarks) =
            (self.clone(), ForestBuilder::default(), Remarks::default());
        reader.options.is_graph = true;
        let graph = match input.content()? {
            Content::GraphSnapshot => {
                self.ensure_no_tree_is_picked()?;
                self.opener(input, &mut remarks, size)?.open_graph()
            }
            Content::Text => match reader.read_text(input, &mut builder, &mut remarks)? {
                Some(list) => {
                    self.ensure_no_tree_is_picked()?;
                    NamedGraph::from_list(list, &self.options, &mut remarks)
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
