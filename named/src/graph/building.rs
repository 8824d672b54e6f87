//! A graph from a list of edges or a forest, and a spanning forest from a graph.

use succinct_ett::{Graph, LabeledForest};

use super::named::NamedGraph;
use super::storage::{Network, with_graph};
use crate::annex::Roots;
use crate::error::Result;
use crate::forest::NamedForest;
use crate::formats::edge_list::{EdgeList, GraphEdges, note_on_spanning};
use crate::formats::reading::{ReadOptions, Remarks};
use crate::note::NoteKind;
use crate::storage::{Trees, with_forest};

impl NamedGraph {
    pub(crate) fn from_list(list: EdgeList, options: &ReadOptions, remarks: &mut Remarks) -> Result<Self> {
        let GraphEdges { edges, repeats } = list.graph_edges(options, remarks);
        let graph = Graph::from_edges(list.vertices, edges)?;
        if !repeats.is_empty() {
            remarks.notes.extend(list.note_on_repeated_bridges(&repeats, graph.bridges()));
        }
        let value = (!list.values.is_empty()).then_some(|id: u32| list.values[id as usize]);
        Ok(Self { network: Network::of(graph, value), names: list.names, unread: None })
    }

    pub(crate) fn from_forest(named: NamedForest, remarks: &mut Remarks) -> Result<Self> {
        if named.has_annotations() {
            remarks.notes.push(NoteKind::LeftOut.note("a graph keeps no lengths or comments"));
        }
        let mut graph =
            with_forest!(&named.trees, |forest| Graph::from_edges(forest.id_bound(), forest.edges()))?;
        (0..graph.id_bound()).filter(|&id| !named.contains(id)).try_for_each(|id| graph.remove_vertex(id))?;
        let value = named.trees.has_values().then_some(|id| named.trees.value(id).unwrap_or(0));
        Ok(Self { network: Network::of(graph, value), names: named.names, unread: named.unread })
    }

    pub(crate) fn into_spanning_forest(self, remarks: &mut Remarks) -> Result<NamedForest> {
        let mut forest = with_graph!(self.network, |graph| LabeledForest::from_edges(
            graph.id_bound(),
            graph.spanning_edges()
        ))?;
        (0..forest.id_bound())
            .filter(|&id| self.ensure(id).is_err())
            .try_for_each(|id| forest.remove_vertex(id))?;
        remarks.notes.push(note_on_spanning(self.edge_count() - forest.edge_count()));
        let roots = Roots::lowest_ids(&forest)?;
        let trees = match self.network.has_values() {
            true => Trees::Valued(forest.with_values(|id| self.network.value(id).unwrap_or(0))),
            false => Trees::Plain(forest),
        };
        Ok(NamedForest { trees, roots, names: self.names, unread: self.unread, ..NamedForest::default() })
    }
}
