//! A graph from the core's, a list of edges or a forest, and a spanning forest from a graph.

use succinct_ett::{Graph, LabeledForest};

use super::named::NamedGraph;
use crate::annex::{Ids, Names, Roots};
use crate::error::Result;
use crate::forest::NamedForest;
use crate::formats::edge_list::{EdgeList, GraphEdges, note_on_spanning};
use crate::formats::reading::{ReadOptions, Remarks};
use crate::note::NoteKind;
use crate::storage::{Network, Trees};

impl NamedGraph {
    /// The core's graph with its ids, and without names. O(1).
    ///
    /// ```
    /// let graph = succinct_ett::Graph::from_edges(2, [(0, 1)])?;
    /// let graph = succinct_ett_named::NamedGraph::from_graph(graph).with_names(["mill", "town"])?;
    /// assert_eq!(graph.find("town")?, 1);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    #[must_use]
    pub fn from_graph(graph: Graph) -> Self {
        Self { network: Network::Plain(graph), ..Self::default() }
    }

    /// Replaces all names, as [`NamedForest::with_names`] does and at its cost. [`from_graph`](Self::from_graph) has an example.
    ///
    /// # Errors
    /// Those of [`set_label`](Self::set_label).
    pub fn with_names(self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let names = Names::of_given(names, &Ids::of(&*self.network.view()))?;
        Ok(Self { names, ..self })
    }

    pub(crate) fn from_list(list: EdgeList, options: &ReadOptions, remarks: &mut Remarks) -> Result<Self> {
        let GraphEdges { edges, repeats } = list.graph_edges(options, remarks);
        let graph = Graph::from_edges(list.vertices, edges)?;
        if !repeats.is_empty() {
            remarks.notes.extend(list.note_on_repeated_bridges(&repeats, graph.bridges()));
        }
        let value = |id: u32| list.values[id as usize];
        let network = Network::of(graph, (!list.values.is_empty()).then_some(&value));
        Ok(Self { network, names: list.names, unread: None })
    }

    pub(crate) fn from_forest(named: NamedForest, remarks: &mut Remarks) -> Result<Self> {
        if named.has_annotations() {
            remarks.notes.push(NoteKind::LeftOut.note("a graph keeps no lengths or comments"));
        }
        let forest = named.trees.view();
        let mut edges = Vec::with_capacity((forest.vertex_count() - forest.tree_count()) as usize);
        forest.visit_edges(&mut |batch| edges.extend_from_slice(batch));
        let mut graph = Graph::from_edges(forest.id_bound(), edges)?;
        (0..graph.id_bound())
            .filter(|&id| !forest.contains(id))
            .try_for_each(|id| graph.remove_vertex(id))?;
        let value = |id| forest.value_or_zero(id);
        let network = Network::of(graph, named.trees.has_values().then_some(&value));
        Ok(Self { network, names: named.names, unread: named.unread })
    }

    pub(crate) fn into_spanning_forest(self, remarks: &mut Remarks) -> Result<NamedForest> {
        let graph = self.network.view();
        let mut forest = LabeledForest::from_edges(graph.id_bound(), graph.list_spanning_edges())?;
        (0..forest.id_bound())
            .filter(|&id| !graph.contains(id))
            .try_for_each(|id| forest.remove_vertex(id))?;
        remarks.notes.push(note_on_spanning(graph.edge_count() - forest.edge_count()));
        let roots = Roots::lowest_ids(&forest)?;
        let value = |id| graph.value_or_zero(id);
        let trees = Trees::of(forest, self.network.has_values().then_some(&value));
        Ok(NamedForest { trees, roots, names: self.names, unread: self.unread, ..NamedForest::default() })
    }
}
